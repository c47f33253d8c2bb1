//! Lists of hemispheres and singular points.

mod cells;
mod definitions;
mod drafts;
pub(super) mod geodata;
mod judge;
mod script;
mod shapes;
mod statements;
mod table;
mod walk;
mod witness;
mod words;

use num_traits::ToPrimitive;
use serde::Serialize;

pub(super) use judge::{Findings, Judgement, Listed};
pub(super) use script::read_script;
pub(super) use table::read_table;

use super::facts::{Facts, floor_of};
use super::remarks::Remarks;
use super::{AuditOptions, Verdict, refuse};
use crate::arithmetic::{COORDINATE_LIMIT, Discriminant, Group, Number, Quotient};
use crate::notation::{integer, quoted};
use crate::outcome::Error;

/// What a file says is the floor of one field.
pub(super) struct List {
    pub field: Discriminant,
    pub group: Option<Group>,
    /// Of its variable or its worksheet.
    name: Option<String>,
    /// With their line numbers.
    entries: Vec<(usize, Entry)>,
    /// Each entry then stands for its negative too, and denominators up to 3 are implied.
    is_geodata: bool,
    /// Whether the list claims to give them all.
    has_singular_points: bool,
    cells: Vec<(usize, cells::Record)>,
}

#[derive(Clone, Copy)]
enum Entry {
    Hemisphere(Quotient),
    /// The centre of a hemisphere, over any denominator.
    Centre(Quotient),
    /// Two hemispheres, said to satisfy λ₁λ₂ ≡ -1 (mod μ).
    Matched {
        mu: Number,
        lambdas: [Number; 2],
    },
    Singular(Quotient),
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct JudgedList {
    pub discriminant: i64,
    /// Of the floor that it was compared with.
    pub group: &'static str,
    pub name: Option<String>,
    pub verdict: Verdict,
    /// Why it is unjudged.
    pub error: Option<String>,
    #[serde(flatten)]
    pub judgement: Option<Judgement>,
}

impl Entry {
    fn into_singular(self) -> Entry {
        match self {
            Entry::Hemisphere(point) | Entry::Centre(point) => Entry::Singular(point),
            other => other,
        }
    }
}

impl List {
    fn new(field: Discriminant, group: Option<Group>, name: Option<String>) -> List {
        let (entries, cells) = Default::default();
        List { field, group, name, entries, is_geodata: false, has_singular_points: false, cells }
    }

    fn push(&mut self, line: usize, entry: Entry) {
        self.has_singular_points |= matches!(entry, Entry::Singular(_));
        self.entries.push((line, entry));
    }

    /// Only [`Error::Cancelled`] is an error.
    pub fn judge(
        &self,
        facts: &mut Facts,
        options: &AuditOptions,
        remarks: &mut Remarks,
    ) -> Result<JudgedList, Error> {
        let group = floor_of(self.group.unwrap_or_default());
        let judged = match self.group {
            None if remarks.mentions_extended_group && !self.is_geodata => refuse(
                "the file mentions the extended group; give --group psl2 or --group extended",
            ),
            Some(Group::Extended) if self.is_geodata => {
                refuse("geodata does not apply to the extended group")
            }
            _ => facts
                .floor(group)
                .and_then(|it| judge::judge(self, &it, options, &mut remarks.warnings)),
        };
        // What was not read may be the missing faces, but cannot mend a false entry.
        let judged = judged.and_then(|judgement| match remarks.unjudged.first() {
            Some(first) if !judgement.is_exact() && !judgement.has_false_entry() => {
                refuse(format!("{}: {}", first.place, first.reason))
            }
            _ => Ok(judgement),
        });
        let doubt = remarks.unjudged.first().map(|it| format!("{} is not judged", it.place));
        let (verdict, error) = match &judged {
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(error) => (Verdict::Unjudged, Some(error.to_string())),
            Ok(judgement) if judgement.has_false_entry() || judgement.false_cells.count > 0 => {
                (Verdict::Refuted, None)
            }
            Ok(_) if doubt.is_some() => (Verdict::Unjudged, doubt),
            Ok(judgement) if judgement.is_exact() => (Verdict::Proved, None),
            Ok(_) => (Verdict::Refuted, None),
        };
        let (discriminant, name) = (self.field.get(), self.name.clone());
        Ok(JudgedList {
            discriminant,
            group: group.key(),
            name,
            verdict,
            error,
            judgement: judged.ok(),
        })
    }
}

/// An integer that our arithmetic can multiply.
fn coordinate(word: &str) -> Result<i128, Error> {
    match word.parse().or_else(|_| integer(word).map(|it| it.to_i128().unwrap_or(i128::MAX)))? {
        small if (-COORDINATE_LIMIT..=COORDINATE_LIMIT).contains(&small) => Ok(small),
        _ => refuse(format!("{} is past the limit of 10^15", quoted(word))),
    }
}
