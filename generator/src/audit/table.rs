//! Tables with a header, whatever their delimiter.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};

use super::text;

/// `None` is any run of spaces. A tab or semicolon goes first, as commas may then be decimal.
const DELIMITERS: [Option<u8>; 4] = [Some(b'\t'), Some(b';'), Some(b','), None];

/// How far down a header may stand.
const HEADER_LINES: usize = 100;

/// Follows the text into the CSV reader, which accepts a quotation that never closes.
const END_MARK: &str = "\0";

/// What a header row says about the rows below it.
pub(super) trait Header: Sized {
    /// `None` unless the cells name enough columns.
    fn new(cells: &[String]) -> Option<Self>;

    /// The names of the columns that will not be judged.
    fn ignored(&self) -> &[String];
}

pub(super) struct Row<'a, H> {
    pub line: usize,
    pub header: &'a H,
    /// The number of columns in the header.
    pub width: usize,
    /// Without empty cells at the end.
    pub cells: &'a [String],
    pub delimiter: Option<u8>,
}

impl<H> Row<'_, H> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Refuses a row whose cells may have slipped into other columns.
    pub fn check_width(&self) -> Result<()> {
        let (count, width) = (self.cells.len(), self.width);
        let fits = count == width || (count < width && self.delimiter.is_some());
        ensure!(fits, "the header has {width} columns, and this row has {count}");
        Ok(())
    }
}

/// A column's name in lower case, without the spaces and punctuation that carry no meaning.
pub(super) fn key(name: &str) -> String {
    let name = name.to_lowercase().replace("**", "").replace('²', "2");
    // Any other apostrophe is a prime, and J' is not J.
    let name = name.replace('’', "'").replace("'s", "s");
    name.chars().filter(|&it| !it.is_whitespace() && !"_-^|$\\.:(){}[]".contains(it)).collect()
}

pub(super) fn has_header<H: Header>(text: &str) -> bool {
    find_header::<H>(text).is_some()
}

/// Visits the rows under the header. A later header replaces an earlier one.
pub(super) fn read<H: Header>(
    text: &str,
    notes: &mut Vec<String>,
    mut visit: impl FnMut(Row<H>) -> Result<()>,
) -> Result<()> {
    let (start, delimiter) = find_header::<H>(text).context("no row is a header")?;
    let mut titles = Vec::new();
    for (line, title) in (1..).zip(text.lines().take(start)) {
        if text::words(title).next().is_some() && comment(title, delimiter).is_none() {
            ensure!(!text::is_record(title), "line {line} holds data, and is above the header");
            titles.push((line, title));
        }
    }
    text::note_titles(&titles, notes);

    let mut current: Option<(H, usize)> = None;
    let (mut ignored, mut is_first_row) = (BTreeSet::new(), false);
    for_each_record(text, start, delimiter, |line, cells, is_comment| {
        if let Some(header) = header_of::<H>(cells, is_comment) {
            (current, is_first_row) = (Some((header, cells.len())), true);
        } else if let (false, Some((header, width))) = (is_comment, &current) {
            if std::mem::take(&mut is_first_row) {
                ignored.extend(header.ignored().iter().map(|name| text::quoted(name)));
            }
            visit(Row { line, header, width: *width, cells, delimiter })
                .with_context(|| format!("line {line}"))?;
        }
        Ok(())
    })?;
    if !ignored.is_empty() {
        notes.push(format!("Columns that are not judged: {}.", Vec::from_iter(ignored).join(", ")));
    }
    Ok(())
}

/// The position of a header line, and the delimiter that makes it one.
fn find_header<H: Header>(text: &str) -> Option<(usize, Option<u8>)> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let is_header = |line: &str| {
            // A single cell says nothing about the delimiter, so it waits for the last one.
            let mut found = false;
            let parsed = for_each_record(line, 0, delimiter, |_, cells, is_comment| {
                found = (cells.len() > 1 || delimiter.is_none())
                    && header_of::<H>(cells, is_comment).is_some();
                Ok(())
            });
            parsed.is_ok() && found
        };
        Some((text.lines().take(HEADER_LINES).position(is_header)?, delimiter))
    })
}

/// Some programs write the header as a comment, which then holds nothing else.
fn header_of<H: Header>(cells: &[String], is_comment: bool) -> Option<H> {
    if cells.iter().any(|cell| text::is_integer(cell)) {
        return None;
    }
    H::new(cells).filter(|header| !is_comment || header.ignored().is_empty())
}

/// What follows the `#` of a comment. Before a delimiter, `#` is the name of a column.
fn comment(line: &str, delimiter: Option<u8>) -> Option<&str> {
    let (before, rest) = text::split_comment(line);
    rest.filter(|it| {
        before.trim_start_matches(' ').is_empty()
            && (it.is_empty() || it.bytes().next() != delimiter)
    })
}

/// Visits each record that is not blank, with its line number and whether it is a comment.
fn for_each_record(
    text: &str,
    skipped_lines: usize,
    delimiter: Option<u8>,
    mut visit: impl FnMut(usize, &[String], bool) -> Result<()>,
) -> Result<()> {
    let separator = delimiter.unwrap_or(b' ');
    let mut prepared = String::new();
    let mut comments = Vec::new();
    for line in text.lines().skip(skipped_lines) {
        let remark = comment(line, delimiter).map(|rest| rest.replace('"', ""));
        comments.push(remark.is_some());
        let line = remark.as_deref().unwrap_or(line);
        match delimiter {
            Some(_) => prepared += line,
            None => prepared += &line.split_whitespace().collect::<Vec<_>>().join(" "),
        }
        // The reader would skip an empty line, and number the next record wrongly.
        prepared.extend([char::from(separator), '\n']);
    }
    prepared += END_MARK;

    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    for record in builder.from_reader(prepared.as_bytes()).records() {
        let record = record?;
        let index = record.position().map_or(0, |it| it.line() as usize - 1);
        let line = skipped_lines + index + 1;
        let Some(&is_comment) = comments.get(index) else { break };
        if record.as_slice().ends_with(END_MARK) {
            bail!("line {line} opens a quotation that never closes");
        }
        let mut cells: Vec<String> = record.iter().map(|cell| bare(cell).into()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        let is_rule = |cell: &String| cell.chars().all(|it| matches!(it, '-' | '='));
        if !cells.iter().all(is_rule) {
            visit(line, &cells, is_comment)?;
        }
    }
    Ok(())
}

/// Without padding, or the marks that make a spreadsheet keep a cell as text.
fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    let cell = cell.strip_prefix("=\"").unwrap_or(cell).trim_matches('"');
    cell.strip_prefix('\'').map_or(cell, |rest| rest.trim_end_matches('\'')).trim()
}
