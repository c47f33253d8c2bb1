//! The account of everything in a file that is not judged.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::options::{advised, nameable};
use crate::notation::quoted;

/// How many titles and commands are quoted. The rest are counted.
const QUOTED: usize = 10;

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Remarks {
    /// How the file was read, and what was passed over as neutral.
    pub notes: Vec<String>,
    /// What another program would misread.
    pub warnings: Vec<String>,
    /// Columns that plainly claim nothing of ours.
    pub ignored_columns: Vec<String>,
    /// What was not understood. Any of it keeps the file from being proved.
    pub unjudged: Vec<Unjudged>,
    /// How many cells claim nothing in a column of claims.
    pub empty_cells: usize,
    /// Why nothing in the file is judged: some text in it may change the meaning of the rest.
    #[serde(skip)]
    pub doubt: Option<String>,
    /// The worksheet that is being read, in a workbook of several.
    #[serde(skip)]
    pub sheet: Option<Arc<String>>,
    /// The lines that were passed over, and those of comments that are not neutral.
    #[serde(skip)]
    passed: Vec<usize>,
    #[serde(skip)]
    pub hidden: Vec<usize>,
    #[serde(skip)]
    said: FxHashSet<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Unjudged {
    #[serde(flatten)]
    pub place: Place,
    pub reason: String,
}

/// A line of a file. Line 0 of a worksheet is its name, and the margins of its printed pages.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Place {
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_name")]
    pub sheet: Option<Arc<String>>,
    pub line: usize,
}

fn as_name<S: serde::Serializer>(sheet: &Option<Arc<String>>, out: S) -> Result<S::Ok, S::Error> {
    sheet.as_deref().serialize(out)
}

impl Place {
    /// The place as the option `ignored` names it.
    pub fn key(&self) -> String {
        let sheet = self.sheet.as_ref().map(|sheet| nameable(sheet) + "!");
        format!("{}{}", sheet.unwrap_or_default(), self.line)
    }

    pub fn advice(&self) -> String {
        format!("if it says nothing about the data, give {}", advised("ignore", &self.key()))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.sheet, self.line) {
            (Some(sheet), 0) => write!(out, "the name of sheet {}", quoted(sheet)),
            (None, 0) => write!(out, "the name of the sheet"),
            (Some(sheet), line) => write!(out, "sheet {}, line {line}", quoted(sheet)),
            (None, line) => write!(out, "line {line}"),
        }
    }
}

impl fmt::Display for Unjudged {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.place, self.reason)
    }
}

impl Remarks {
    pub fn place(&self, line: usize) -> Place {
        Place { sheet: self.sheet.clone(), line }
    }

    /// Adds a note, unless it has been made already.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        self.notes.extend(self.said.insert(note.clone()).then_some(note));
    }

    pub fn ignore_column(&mut self, name: &str) {
        self.ignored_columns.extend(self.said.insert(name.into()).then(|| name.into()));
    }

    /// Records a fault that touches only some of the data. Returns the doubt to attach to that.
    pub fn leave_unjudged(&mut self, line: usize, reason: impl ToString) -> String {
        let (place, reason) = (self.place(line), reason.to_string());
        let doubt = format!("{place} is not understood");
        // A header is looked at again for each run of rows under it.
        if self.said.insert(format!("{place}: {reason}")) {
            self.unjudged.push(Unjudged { place, reason });
        }
        doubt
    }

    /// Records a fault that may change the meaning of anything in the file.
    pub fn doubt(&mut self, line: usize, reason: impl ToString) {
        let doubt = self.leave_unjudged(line, reason);
        self.doubt.get_or_insert(doubt);
    }

    /// Records such a fault in a line that the options could pass over. The message is its text and
    /// then `fault`.
    pub fn doubt_text(&mut self, line: usize, text: &str, fault: &str) {
        self.doubt(line, format!("{} {fault}; {}", quoted(text), self.place(line).advice()));
    }

    /// Names a neutral line. `what` is "a title" or the like.
    pub fn pass_over(&mut self, line: usize, what: &str, text: &str) {
        self.passed.push(line);
        if self.passed.len() <= QUOTED {
            let place = self.place(line).to_string();
            let place = place[..1].to_uppercase() + &place[1..];
            self.notes.push(format!("{place} is taken as {what}: {}.", quoted(text)));
        }
    }

    /// Sums up what was only counted.
    pub fn finish(&mut self) {
        let passed = ("More titles and commands", self.passed.get(QUOTED..).unwrap_or_default());
        for (what, lines) in [passed, ("Comments that may hold claims or data", &self.hidden)] {
            let note = |first| format!("{what}, not judged: {}, from line {first}.", lines.len());
            self.notes.extend(lines.first().map(note));
        }
    }
}
