//! The account of everything in a file that is not judged.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::prose;
use crate::notation::quoted;

/// How many titles and commands are quoted. The rest are counted.
const QUOTED: usize = 10;

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Remarks {
    /// How the file was read, and what was passed over as words.
    pub notes: Vec<String>,
    /// What another program would misread.
    pub warnings: Vec<String>,
    /// Columns that plainly claim nothing of ours.
    pub ignored_columns: Vec<String>,
    /// What may be data. Any of it keeps the file from being proved.
    pub unjudged: Vec<Unjudged>,
    /// The worksheet that is being read.
    #[serde(skip)]
    pub sheet: Option<String>,
    #[serde(skip)]
    pub mentions_extended_group: bool,
    #[serde(skip)]
    passed: Vec<usize>,
    #[serde(skip)]
    hidden: Vec<usize>,
    #[serde(skip)]
    said: FxHashSet<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Unjudged {
    #[serde(flatten)]
    pub place: Place,
    pub reason: String,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Place {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    pub line: usize,
}

impl std::fmt::Display for Place {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.sheet {
            Some(sheet) => write!(out, "sheet {}, line {}", quoted(sheet), self.line),
            None => write!(out, "line {}", self.line),
        }
    }
}

impl Remarks {
    pub fn place(&self, line: usize) -> Place {
        Place { sheet: self.sheet.clone(), line }
    }

    /// Once, however often it is said.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        self.notes.extend(self.said.insert(note.clone()).then_some(note));
    }

    pub fn ignore_column(&mut self, name: &str) {
        self.ignored_columns.extend(self.said.insert(name.into()).then(|| name.into()));
    }

    pub fn leave_unjudged(&mut self, line: usize, reason: impl ToString) {
        self.unjudged.push(Unjudged { place: self.place(line), reason: reason.to_string() });
    }

    /// For a line that cannot be data. `what` is "a title" or the like.
    pub fn pass_over(&mut self, line: usize, what: &str, text: &str) {
        self.heed(text);
        self.passed.push(line);
        if self.passed.len() <= QUOTED {
            let place = self.place(line).to_string();
            self.notes.push(format!(
                "{}{} is taken as {what}: {}.",
                place[..1].to_uppercase(),
                &place[1..],
                quoted(text)
            ));
        }
    }

    pub fn comment(&mut self, line: usize, text: &str) {
        self.heed(text);
        self.hidden.extend(prose::is_record(text).then_some(line));
    }

    /// Words that are not judged can still say which group the data is about.
    pub fn heed(&mut self, text: &str) {
        self.mentions_extended_group |= text.to_lowercase().contains("extended");
    }

    /// Sums up what was only counted.
    pub fn finish(&mut self) {
        if let Some(rest @ [first, ..]) = self.passed.get(QUOTED..) {
            let count = rest.len();
            self.notes
                .push(format!("More titles and commands, not judged: {count}, from line {first}."));
        }
        if let all @ [first, ..] = &self.hidden[..] {
            let count = all.len();
            self.notes.push(format!(
                "Comments that look like data, not judged: {count}, from line {first}."
            ));
        }
    }
}
