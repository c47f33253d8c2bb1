//! The rows and cells that every reader gives, held compactly, and the limits on their number.

use std::io::{BufRead, BufReader, Read};
use std::ops::Range;

use crate::outcome::{Error, require};

pub(crate) const MOST_BYTES: usize = 1 << 30;
const MOST_ROWS: usize = 5_000_000;
const MOST_CELLS: usize = 50_000_000;

/// A spreadsheet has the same limit.
pub(super) const MOST_COLUMNS: usize = 16_384;

/// This marks an unreadable cell. No number, name or word starts with it.
const UNREADABLE: char = '\u{fffd}';

/// Many short texts in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    joined: String,
    ends: Vec<u32>,
}

/// Rows that belong together: a text or a worksheet. No row is blank or draws a rule.
pub(crate) struct Sheet {
    /// The name of a worksheet. A text has none.
    pub name: Option<String>,
    pub layout: Layout,
    cells: Texts,
    /// The line, the role and the first cell of each row.
    rows: Vec<(u32, Role, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Delimited(char),
    /// Runs of spaces, which cannot show an empty cell.
    Spaces,
    Json,
    /// Markdown, LaTeX or a workbook.
    Grid,
}

/// One row of a sheet. Its cells have no padding, quotation marks or markup, and the last is not
/// empty.
#[derive(Clone, Copy)]
pub(crate) struct SheetRow<'a> {
    /// The line, counted from 1. In a workbook it is the number of the row.
    pub line: usize,
    pub role: Role,
    pub width: usize,
    first: usize,
    texts: &'a Texts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Cells,
    /// What follows the mark of a comment, split as a row would be.
    Comment,
    /// Text beside a table, or a caption, as one cell.
    Prose,
}

/// The cell that stands for one whose contents are not known.
pub(super) fn unreadable(reason: &str) -> String {
    format!("{UNREADABLE} {reason}")
}

pub(crate) fn why_unreadable(cell: &str) -> Option<&str> {
    cell.strip_prefix(UNREADABLE)?.strip_prefix(' ')
}

/// Refuses a stream of too many bytes or lines, and holds none of it.
pub(crate) fn check_size(stream: impl Read) -> Result<(), Error> {
    let (mut stream, mut bytes, mut line_ends) = (BufReader::new(stream), 0, [0; 2]);
    while let buffer @ [_, ..] =
        stream.fill_buf().map_err(|error| Error::Input(error.to_string()))?
    {
        let length = buffer.len();
        for (count, end) in line_ends.iter_mut().zip(b"\n\r") {
            *count += buffer.iter().filter(|&byte| byte == end).count();
        }
        bytes += length;
        check_counts(bytes, line_ends[0].max(line_ends[1]), 0)?;
        stream.consume(length);
    }
    Ok(())
}

pub(super) fn check_counts(bytes: usize, rows: usize, cells: usize) -> Result<(), Error> {
    require!(bytes <= MOST_BYTES, Limit, "unpacked, it is past the limit of 1 GiB");
    require!(rows <= MOST_ROWS, Limit, "it is past the limit of {MOST_ROWS} rows");
    require!(cells <= MOST_CELLS, Limit, "it is past the limit of {MOST_CELLS} cells");
    Ok(())
}

pub(super) fn check_width(columns: usize) -> Result<(), Error> {
    require!(columns <= MOST_COLUMNS, Limit, "it is past the limit of {MOST_COLUMNS} columns");
    Ok(())
}

impl Texts {
    /// Adds a text, and returns its number.
    pub fn push(&mut self, text: &str) -> Result<u32, Error> {
        check_counts(self.joined.len() + text.len(), 0, self.ends.len() + 1)?;
        self.joined.push_str(text);
        self.ends.push(self.joined.len() as u32);
        Ok(self.ends.len() as u32 - 1)
    }

    /// The text with this number, or an empty one if there is none.
    pub fn get(&self, number: u32) -> &str {
        let end = |number: u32| Some(*self.ends.get(number as usize)? as usize);
        let start = number.checked_sub(1).and_then(end).unwrap_or(0);
        end(number).map_or("", |end| &self.joined[start..end])
    }
}

impl Sheet {
    pub fn new(name: Option<String>, layout: Layout) -> Sheet {
        Sheet { name, layout, cells: Texts::default(), rows: Vec::new() }
    }

    /// Adds a row, unless its cells are blank or draw a rule.
    pub fn push(
        &mut self,
        line: usize,
        role: Role,
        cells: &[impl AsRef<str>],
    ) -> Result<(), Error> {
        if cells.iter().all(|cell| cell.as_ref().chars().all(|symbol| "-=:+ ".contains(symbol))) {
            return Ok(());
        }
        check_counts(0, self.rows.len() + 1, 0)?;
        self.rows.push((line as u32, role, self.cells.ends.len() as u32));
        let last = cells.iter().rposition(|cell| !cell.as_ref().is_empty()).unwrap_or(0);
        cells[..=last].iter().try_for_each(|cell| self.cells.push(cell.as_ref()).map(drop))
    }

    pub fn row(&self, at: usize) -> Option<SheetRow<'_>> {
        let &(line, role, first) = self.rows.get(at)?;
        let end = self.rows.get(at + 1).map_or(self.cells.ends.len(), |next| next.2 as usize);
        let (line, first) = (line as usize, first as usize);
        Some(SheetRow { line, role, width: end - first, first, texts: &self.cells })
    }

    pub fn rows(&self) -> impl Iterator<Item = SheetRow<'_>> + Clone {
        self.rows_in(0..self.rows.len())
    }

    pub fn rows_in(&self, positions: Range<usize>) -> impl Iterator<Item = SheetRow<'_>> + Clone {
        positions.map_while(|at| self.row(at))
    }
}

impl<'a> SheetRow<'a> {
    /// The cell in this column, or an empty one past the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        if column < self.width { self.texts.get((self.first + column) as u32) } else { "" }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.cell(column))
    }

    pub fn to_vec(self) -> Vec<String> {
        self.cells().map(String::from).collect()
    }
}
