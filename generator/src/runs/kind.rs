//! Telling the kinds of summary from each other, and from other files.

use super::table::{columns, sheets};
use super::{ExtendedRow, LevelHomology, Psl2Row, Record};
use crate::files;
use crate::homology::Homology;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Psl2,
    Extended,
    Homology,
    Levels,
}

/// Each kind with its header and its name.
const KINDS: [(Kind, &str, &str); 4] = [
    (Kind::Psl2, Psl2Row::HEADER, Psl2Row::WHAT),
    (Kind::Extended, ExtendedRow::HEADER, ExtendedRow::WHAT),
    (Kind::Levels, LevelHomology::HEADER, LevelHomology::WHAT),
    (Kind::Homology, Homology::HEADER, Homology::WHAT),
];

impl Kind {
    pub fn of(bytes: &[u8]) -> Option<Kind> {
        let sheets = sheets(bytes).ok()?;
        sheets
            .iter()
            .flat_map(|sheet| sheet.rows())
            .find_map(|row| Kind::of_header(&columns(&row.to_vec())))
    }

    pub(super) fn of_header(names: &[String]) -> Option<Kind> {
        let has = |column: &str| names.iter().any(|name| name == column);
        KINDS.iter().find(|(_, header, _)| header.split(',').all(has)).map(|kind| kind.0)
    }

    pub fn what(self) -> &'static str {
        KINDS.iter().find(|kind| kind.0 == self).map_or("", |kind| kind.2)
    }
}

/// Whether the [`head`](files::head) of a file is that of a summary. A table that the command
/// `table` wrote does not count: it has a column of verdicts too, and can be written again.
pub(crate) fn is_summary(head: &[u8]) -> bool {
    let is_header = |words: &Vec<String>| {
        Kind::of_header(words).is_some()
            && !words.iter().any(|word| word == "verdict" || word == "{")
    };
    files::words(head).iter().any(is_header)
}
