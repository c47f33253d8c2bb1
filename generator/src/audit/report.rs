//! The judging of all that was read, and its result.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

use rustc_hash::FxHashSet;
use serde::Serialize;
use serde::ser::Serializer;

use super::claims::{Assertion, Claims};
use super::interpret::Unreadable;
use super::judge::{Answer, Facts, Finding, JudgedList, Question, Source, finding, verdict};
use super::options::{AuditFormat, AuditOptions};
use super::reading::Reading;
use super::remarks::{Place, Remarks};
use super::verdict::Verdict;
use crate::arithmetic::Discriminant;
use crate::homology::Depth;
use crate::notation::escape::is_unprintable;
use crate::outcome::Error;

/// What an [`audit`](crate::audit()) found. It displays as the report that the command prints.
#[derive(Clone, Debug, Serialize)]
pub struct Audit {
    pub(super) file: String,
    pub(super) verdict: Verdict,
    format: Option<AuditFormat>,
    /// Why the file could not be read.
    error: Option<String>,
    #[serde(flatten)]
    pub(super) remarks: Remarks,
    pub(super) lists: Vec<JudgedList>,
    pub(super) rows: JudgedClaims,
}

/// The claims with their answers. The sentences about them would take far more memory, so they
/// are made as they are printed.
#[derive(Clone, Debug, Default)]
pub(super) struct JudgedClaims {
    claims: Claims,
    /// For each claim, its verdict and the position of its answer.
    outcomes: Vec<(Verdict, u32)>,
    answers: Vec<Answer>,
}

#[derive(Serialize)]
pub(super) struct JudgedRow<'a> {
    #[serde(flatten)]
    pub place: &'a Place,
    pub discriminant: Option<i64>,
    pub verdict: Verdict,
    pub claims: Vec<Finding>,
    /// Why the row as a whole could not be read.
    pub error: Option<&'a str>,
}

impl JudgedClaims {
    fn verdict(&self, row: &Assertion) -> Verdict {
        Verdict::of_all(row.claims.clone().map(|number| self.outcomes[number as usize].0))
    }

    pub fn verdicts(&self) -> impl Iterator<Item = Verdict> {
        self.claims.rows.iter().map(|row| self.verdict(row))
    }

    pub fn rows(&self) -> impl Iterator<Item = JudgedRow<'_>> {
        let answer = |number: u32| &self.answers[self.outcomes[number as usize].1 as usize];
        let finding = move |number| finding(self.claims.get(number), answer(number));
        self.claims.rows.iter().map(move |row| JudgedRow {
            place: &row.place,
            discriminant: row.field.as_ref().ok().map(|field| field.get()),
            verdict: self.verdict(row),
            claims: row.claims.clone().map(finding).collect(),
            error: row.fault(),
        })
    }
}

impl Serialize for JudgedClaims {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.rows())
    }
}

type Written = io::Result<()>;

/// Rewrites a sentence of the report, as the command does to name its own options.
pub(crate) type Rewording = fn(&str) -> Cow<str>;

/// Writes JSON in which no character can redraw a terminal.
struct Inert(Rewording);

impl serde_json::ser::Formatter for Inert {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Written {
        self.0(text).chars().try_for_each(|symbol| match symbol {
            _ if symbol == '\\' || is_unprintable(symbol) => {
                write!(out, "\\u{:04x}", symbol as u32)
            }
            _ => out.write_all(symbol.encode_utf8(&mut [0; 4]).as_bytes()),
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
        let mut line = Vec::new();
        self.write_json(&mut line, |text| text.into()).expect("memory takes any text");
        String::from_utf8(line).expect("JSON is UTF-8")
    }

    pub(crate) fn write_json(&self, out: impl Write, reword: Rewording) -> Written {
        Ok(self.serialize(&mut serde_json::Serializer::with_formatter(out, Inert(reword)))?)
    }

    /// The report on a file that could not be read. Its text is empty.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn of_unreadable(file: Unreadable, options: &AuditOptions) -> Audit {
        Audit { error: Some(file.error.to_string()), ..Audit::empty(file.format, options) }
    }

    fn empty(format: Option<AuditFormat>, options: &AuditOptions) -> Audit {
        let (remarks, lists, rows) = Default::default();
        let file = options.name.clone().unwrap_or("-".into());
        Audit { file, verdict: Verdict::Unjudged, format, error: None, remarks, lists, rows }
    }
}

/// A field, and the position of a list or a row about it. The rows are numbered after the lists.
type Task = (Discriminant, usize);

impl Reading {
    /// A task for each list and each row, by increasing |Δ|.
    fn tasks(&self) -> Vec<Task> {
        let rows = self.claims.rows.iter().map(|row| row.field.as_ref().ok().copied());
        let fields = self.lists.iter().map(|list| Some(list.field)).chain(rows).zip(0..);
        let mut tasks: Vec<Task> = fields.filter_map(|(field, at)| Some((field?, at))).collect();
        tasks.sort_unstable_by_key(|&(field, at)| (field.size(), at));
        tasks
    }

    /// The numbers of the claims in these tasks.
    fn numbers(&self, tasks: &[Task]) -> impl Iterator<Item = u32> {
        let rows = tasks.iter().filter_map(|task| task.1.checked_sub(self.lists.len()));
        rows.flat_map(|row| self.claims.rows[row].claims.clone())
    }

    fn questions(&self, tasks: &[Task]) -> impl Iterator<Item = Question> {
        self.numbers(tasks).map(|number| Question::of(self.claims.get(number), tasks[0].0))
    }

    /// Roughly how many seconds the tasks of one field take.
    fn seconds(&self, tasks: &[Task]) -> f64 {
        // Each list is compared with the whole floor, which takes about as long as finding it.
        let lists = tasks.iter().filter_map(|task| self.lists.get(task.1));
        let lists = lists.map(|list| Question::Faces(list.group));
        let questions = FxHashSet::from_iter(self.questions(tasks)).into_iter().chain(lists);
        1e-3 + questions.map(|question| question.seconds(tasks[0].0)).sum::<f64>()
    }

    /// Roughly how many seconds of processor time the judging takes, and the dearest field.
    pub(crate) fn cost(&self) -> (f64, Option<Discriminant>) {
        let tasks = self.tasks();
        let by_field = tasks.chunk_by(|one, other| one.0 == other.0);
        let costs: Vec<_> = by_field.map(|tasks| (self.seconds(tasks), tasks[0].0)).collect();
        let dearest = costs.iter().max_by(|one, other| one.0.total_cmp(&other.0));
        (costs.iter().map(|cost| cost.0).sum(), dearest.map(|cost| cost.1))
    }

    /// Judges all that was read. Only [`Error::Cancelled`] stops it.
    pub(crate) fn judge(self, options: &AuditOptions, source: &dyn Source) -> Result<Audit, Error> {
        let (mut lists, mut warnings, mut answers) = (BTreeMap::new(), Vec::new(), Vec::new());
        let mut outcomes = vec![(Verdict::Unjudged, 0); self.claims.count() as usize];
        let (total, mut done) = (self.cost().0, 0.0);
        // We take one field at a time, so that its certificate is made once and then dropped.
        for tasks in self.tasks().chunk_by(|one, other| one.0 == other.0) {
            let facts = &mut Facts::new(tasks[0].0, source, &mut answers);
            for &(_, at) in tasks.iter().filter(|task| task.1 < self.lists.len()) {
                lists.insert(at, self.lists[at].judge(facts, options, &mut warnings)?);
            }
            // Torsion comes first, as it also answers the questions about ranks.
            for question in self.questions(tasks) {
                if let Question::Homology(.., Depth::Torsion) = question {
                    facts.ask(question)?;
                }
            }
            for number in self.numbers(tasks) {
                outcomes[number as usize] = verdict(self.claims.get(number), facts)?;
            }
            done += self.seconds(tasks);
            source.advance(facts.field, done / total);
        }
        let Reading { format, claims, mut remarks, .. } = self;
        remarks.warnings.append(&mut warnings);
        let lists: Vec<JudgedList> = lists.into_values().collect();
        let rows = JudgedClaims { claims, outcomes, answers };
        let doubt = remarks.unjudged.first().map(|_| Verdict::Unjudged);
        let verdicts = lists.iter().map(|list| list.verdict).chain(rows.verdicts()).chain(doubt);
        let verdict = Verdict::of_all(verdicts);
        Ok(Audit { verdict, remarks, lists, rows, ..Audit::empty(format, options) })
    }
}
