//! The judging of all that was read, and its result.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::claims::{JudgedRow, Need};
use super::facts::{Facts, Source};
use super::list::JudgedList;
use super::reading::{Reading, Unreadable};
use super::remarks::Remarks;
use super::{AuditFormat, AuditOptions};
use crate::arithmetic::{Discriminant, Group};
use crate::notation::escape::printable;
use crate::outcome::Error;

/// The outcome of an audit. The verdict on several things is the largest of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every list is exactly the floor, and every claim is true.
    Proved,
    /// Something is unreadable, ambiguous or past a limit.
    Unjudged,
    /// Something is wrong, whatever else could not be judged.
    Refuted,
}

/// What an [`audit`](crate::audit()) found. It displays as the report that the command prints.
#[derive(Clone, Debug, Serialize)]
pub struct Audit {
    pub(super) file: String,
    pub(super) verdict: Verdict,
    format: Option<AuditFormat>,
    /// Why the file could not be read.
    pub(super) error: Option<String>,
    #[serde(flatten)]
    pub(super) remarks: Remarks,
    pub(super) lists: Vec<JudgedList>,
    pub(super) rows: Vec<JudgedRow>,
}

impl Verdict {
    /// Nothing proves nothing.
    pub(super) fn of_all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
        verdicts.max().unwrap_or(Verdict::Unjudged)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Verdict::Proved => "proved",
            Verdict::Unjudged => "unjudged",
            Verdict::Refuted => "refuted",
        })
    }
}

impl Audit {
    /// The verdict on the whole of the data.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// How the data was read, and which titles were passed over.
    pub fn notes(&self) -> &[String] {
        &self.remarks.notes
    }

    /// What bianchi-progs would misread in geodata. These do not change the verdict.
    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// The columns that plainly claim nothing, and were not judged.
    pub fn ignored_columns(&self) -> &[String] {
        &self.remarks.ignored_columns
    }

    /// Every list, row and fault, as one line of JSON in which no character can redraw a terminal.
    pub fn json(&self) -> String {
        let mut line = String::new();
        for character in serde_json::to_string(self).expect("the keys are strings").chars() {
            let mut buffer = [0; 4];
            let text = character.encode_utf8(&mut buffer);
            if character.is_ascii_graphic() || printable(text) == *text {
                line.push(character);
            } else {
                let _ = write!(line, "\\u{:04x}", u32::from(character));
            }
        }
        line
    }

    /// The report on a file that could not be read. Its text is empty.
    pub(crate) fn of_unreadable(
        Unreadable { format, error }: Unreadable,
        options: &AuditOptions,
    ) -> Audit {
        Audit { error: Some(error.to_string()), ..Audit::empty(format, options) }
    }

    fn empty(format: Option<AuditFormat>, options: &AuditOptions) -> Audit {
        let (remarks, lists, rows) = Default::default();
        let file = options.name.clone().unwrap_or("-".into());
        Audit { file, verdict: Verdict::Unjudged, format, error: None, remarks, lists, rows }
    }
}

impl Reading {
    /// Only [`Error::Cancelled`] stops it.
    pub fn judge(mut self, options: &AuditOptions, source: &dyn Source) -> Result<Audit, Error> {
        // A field at a time, so that its certificate is made once and then dropped.
        let mut work: BTreeMap<Option<u64>, [Vec<usize>; 2]> = BTreeMap::new();
        for (at, list) in self.lists.iter().enumerate() {
            work.entry(Some(list.field.size())).or_default()[0].push(at);
        }
        for (at, row) in self.rows.iter().enumerate() {
            work.entry(row.field().map(Discriminant::size)).or_default()[1].push(at);
        }
        let (mut lists, mut rows) = (BTreeMap::new(), BTreeMap::new());
        for (size, [of_lists, of_rows]) in work {
            let field = size.map(|it| Discriminant::already_checked(-(it as i64)));
            let mut facts = field.map(|field| Facts::new(field, source));
            for at in of_lists {
                let facts = facts.as_mut().expect("a list has a field");
                lists.insert(at, self.lists[at].judge(facts, options, &mut self.remarks)?);
            }
            for at in of_rows {
                rows.insert(at, self.rows[at].judge(facts.as_mut(), &self.remarks)?);
            }
        }
        let (lists, rows): (Vec<_>, Vec<_>) =
            (lists.into_values().collect(), rows.into_values().collect());
        let verdicts = lists.iter().map(|it| it.verdict).chain(rows.iter().map(|it| it.verdict));
        let verdict = Verdict::of_all(
            verdicts.chain(self.remarks.unjudged.first().map(|_| Verdict::Unjudged)),
        );
        Ok(Audit {
            verdict,
            remarks: self.remarks,
            lists,
            rows,
            ..Audit::empty(self.format, options)
        })
    }

    /// Roughly how many seconds of processor time the judging takes, and the largest field.
    pub fn cost(&self) -> (f64, Option<Discriminant>) {
        let floors = self
            .lists
            .iter()
            .map(|list| (list.field, Need::Floor(list.group.unwrap_or(Group::Psl2))));
        // Each list is compared with the whole floor, so those count again when a field repeats.
        let compared: f64 = floors.clone().map(|(field, need)| need.seconds(field)).sum();
        let needs: FxHashSet<_> =
            floors.chain(self.rows.iter().flat_map(|row| row.needs())).collect();
        let costs = needs.into_iter().map(|(field, need)| (need.seconds(field), field));
        let costs: Vec<(f64, Discriminant)> = costs.filter(|it| it.0 > 0.0).collect();
        let largest = costs.iter().map(|it| it.1).max_by_key(|field| field.size());
        (compared + costs.iter().map(|it| it.0).sum::<f64>(), largest)
    }
}
