//! Tables with a row to a line: CSV under any delimiter, and columns set with spaces.

use super::sheet::{Layout, MOST_COLUMNS, Role, Sheet, check_width, unreadable};
use crate::notation::items;
use crate::outcome::{Error, require};

/// Says whether these cells are a header. That shows which delimiter a text has.
pub(crate) type IsHeader<'a> = &'a dyn Fn(&[String]) -> bool;

/// The delimiters in the order in which they are tried. Beside tabs or semicolons, commas may be
/// decimal.
const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// How far down a header may stand, and how long it may be.
const HEADER_LINES: usize = 1000;
const HEADER_BYTES: usize = 10_000;

pub(super) fn sheet(text: &str, is_header: IsHeader) -> Result<Option<Sheet>, Error> {
    let lines = text.lines().take(HEADER_LINES).filter(|line| line.len() < HEADER_BYTES);
    let lines = lines
        .map(|line| line.trim_start_matches(['#', ' ']))
        .filter(|line| line.contains(char::is_alphanumeric));
    // A header may have the bars of |δ|², but the rows then have none.
    let has_bars = text.trim_end().lines().next_back().is_some_and(|line| line.contains('|'));
    for delimiter in DELIMITERS.into_iter().filter(|&delimiter| has_bars || delimiter != '|') {
        let mut rows = lines.clone().filter_map(|mut line| record(&mut line, delimiter).ok());
        // A single cell says nothing about the delimiter.
        if rows.any(|mut cells| {
            cells.retain(|cell| !cell.is_empty());
            cells.len() > 1 && is_header(&cells)
        }) {
            return rows_of(text, Layout::Delimited(delimiter), 0).map(Some);
        }
    }
    for (line, next) in lines.clone().zip(lines.skip(1).chain([""])) {
        let width =
            spaced(next, 0).len().min(columns_apart(next).len().max(columns_apart(line).len()));
        if items(line, &DELIMITERS[..3]).len() == 1 && is_header(&spaced(line, width)) {
            return rows_of(text, Layout::Spaces, width).map(Some);
        }
    }
    Ok(None)
}

/// The line up to any `#`, and the comment after it. A spreadsheet's error is no comment.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let is_error = |rest: &str| {
        let word = rest.split([' ', '\t', ',', ';', '"']).next().unwrap_or_default();
        word == "N/A" || (word.ends_with(['!', '?']) && word == word.to_uppercase())
    };
    match line.split_once('#') {
        Some((before, rest)) if !is_error(rest) => (before, Some(rest)),
        // The fence around a block of Markdown is an empty comment.
        _ if line.starts_with("```") => ("", Some("")),
        _ => (line, None),
    }
}

/// What follows the `#` of a whole line of comment. Before a delimiter, `#` names a column.
fn comment(line: &str, layout: Layout) -> Option<&str> {
    let (before, rest) = split_comment(line);
    let names_column = |rest: &str| rest.chars().next().map(Layout::Delimited) == Some(layout);
    // So is `sep=;`, by which Excel names the delimiter.
    let hint = (line.len() == 5 && line.to_lowercase().starts_with("sep=")).then_some("");
    rest.filter(|rest| before.trim_start_matches(' ').is_empty() && !names_column(rest)).or(hint)
}

/// Splits the text into rows. If its columns are set with spaces, there are `width` of them.
fn rows_of(mut rest: &str, layout: Layout, width: usize) -> Result<Sheet, Error> {
    let (mut sheet, mut number) = (Sheet::new(None, layout), 1);
    while let Some(line) = rest.split_inclusive('\n').next() {
        let (start, remark) = (rest, comment(line.trim_end_matches('\n'), layout));
        rest = &rest[line.len()..];
        let cells = match (layout, remark) {
            (Layout::Delimited(delimiter), Some(remark)) => {
                record(&mut &*remark.replace('"', ""), delimiter)
            }
            (Layout::Delimited(delimiter), None) => {
                rest = start;
                record(&mut rest, delimiter)
            }
            _ => Ok(spaced(remark.unwrap_or(line), width))
                .and_then(|cells| check_width(cells.len()).map(|()| cells)),
        };
        let cells = cells.map_err(|error| Error::Input(format!("line {number}: {error}")))?;
        sheet.push(number, if remark.is_some() { Role::Comment } else { Role::Cells }, &cells)?;
        let taken = &start[..start.len() - rest.len()];
        if matches!(layout, Layout::Delimited(mark) if remark.is_none() && swallows(taken, mark)) {
            let reason = "two quotation marks may have swallowed rows or cells between them";
            sheet.push(number, Role::Prose, &[unreadable(reason)])?;
        }
        number += taken.matches('\n').count();
    }
    Ok(sheet)
}

/// Whether a quotation in this row holds what looks like further rows or cells.
fn swallows(row: &str, delimiter: char) -> bool {
    let is_row = |line: &str| line.contains(delimiter) && line.contains(char::is_numeric);
    row.split('"').skip(1).step_by(2).any(|inside| {
        let is_cells = inside.starts_with(delimiter) && inside.ends_with(delimiter);
        (is_cells && is_row(inside)) || inside.lines().skip(1).any(is_row)
    })
}

/// Takes one row off the text. Quotation marks and matching brackets hide a comma.
fn record(rest: &mut &str, delimiter: char) -> Result<Vec<String>, Error> {
    let line = rest.split('\n').next().unwrap_or_default();
    let step = |symbol: char| i32::from("([{".contains(symbol)) - i32::from(")]}".contains(symbol));
    let depths = line
        .chars()
        .try_fold(0, |depth, symbol| Some(depth + step(symbol)).filter(|&depth| depth >= 0));
    let brackets_match = delimiter == ',' && depths == Some(0);
    let (mut cells, mut cell, mut depth, mut is_quoted) = (Vec::new(), String::new(), 0, false);
    let mut symbols = rest.chars();
    while let Some(symbol) = symbols.next() {
        match symbol {
            '"' if is_quoted && symbols.as_str().starts_with('"') => cell.extend(symbols.next()),
            '"' if is_quoted => is_quoted = false,
            '"' if cell.trim().is_empty() => is_quoted = true,
            _ if is_quoted => cell.push(symbol),
            '\n' => break,
            _ if symbol == delimiter && depth <= 0 => {
                check_width(cells.len() + 2)?;
                cells.push(bare(&std::mem::take(&mut cell)).into());
            }
            _ => {
                depth += if brackets_match { step(symbol) } else { 0 };
                cell.push(symbol);
            }
        }
    }
    require!(!is_quoted, Input, "a quotation opens, and never closes");
    *rest = symbols.as_str();
    cells.push(bare(&cell).into());
    Ok(cells)
}

fn columns_apart(line: &str) -> Vec<&str> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).take(MOST_COLUMNS + 1).collect()
}

/// The cells of a line. Two spaces part them if that gives `width` cells, and otherwise one space
/// does.
fn spaced(line: &str, width: usize) -> Vec<String> {
    let mut cells = columns_apart(line);
    if cells.len() != width || width < 2 {
        let (mut depth, mut is_quoted) = (0, false);
        let parts = line.split(|symbol: char| {
            is_quoted ^= symbol == '"';
            depth += i32::from("([".contains(symbol)) - i32::from(")]".contains(symbol));
            symbol.is_whitespace() && depth <= 0 && !is_quoted
        });
        cells = parts.filter(|cell| !cell.is_empty()).take(MOST_COLUMNS + 1).collect();
    }
    cells.into_iter().map(|cell| bare(cell).into()).collect()
}

/// The cell without padding, or the marks that make a spreadsheet keep it as text. A ditto mark
/// stays.
pub(super) fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    let inner = cell.strip_prefix("=\"").unwrap_or(cell).trim_matches('"');
    let inner = inner.strip_prefix('\'').map_or(inner, |rest| rest.trim_end_matches('\'')).trim();
    if inner.is_empty() && cell != "=\"\"" { cell } else { inner }
}

/// Writes the cells as a line of CSV, with its newline.
pub(crate) fn csv_line(cells: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes any record");
    String::from_utf8_lossy(&writer.into_inner().expect("memory needs no flush")).into_owned()
}
