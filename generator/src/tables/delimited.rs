//! Tables with a row to a line: CSV under any delimiter, columns set with spaces, and Markdown.

use super::{IsHeader, Layout, Role, Row, Sheet};
use crate::notation::without_latex;
use crate::outcome::Error;

/// A tab or semicolon goes before a comma, as commas may then be decimal.
const LAYOUTS: [Layout; 5] = [
    Layout::Delimited(b'\t'),
    Layout::Delimited(b';'),
    Layout::Delimited(b','),
    Layout::Delimited(b'|'),
    Layout::Spaces,
];

/// How far down a header may stand, and how long it may be.
const HEADER_LINES: usize = 1000;
const HEADER_BYTES: usize = 10_000;

/// Follows the text into the CSV reader, which accepts a quotation that never closes.
const END_MARK: &str = "\0";

pub(super) fn sheet(text: &str, is_header: IsHeader) -> Result<Option<Sheet>, Error> {
    let is_boxed = |line: &str| line.len() > 1 && line.starts_with('|') && line.ends_with('|');
    let is_rule = |line: &str| {
        line.contains('|') && line.contains('-') && line.chars().all(|it| "|-:+ ".contains(it))
    };
    if text.lines().any(is_rule) || text.trim().lines().all(|line| is_boxed(line.trim())) {
        // Where rows start with a bar, a paragraph does not, though it may speak of |Δ|.
        let rows_are_boxed = text.lines().any(|line| is_rule(line) && line.starts_with('|'));
        let lines = (1..).zip(text.lines()).zip([""].into_iter().chain(text.lines()));
        let row = |((line, text), above): ((usize, &str), &str)| {
            let starts_paragraph = above.trim().is_empty() && !text.trim_start().starts_with('|');
            markdown_row(line, text, rows_are_boxed && starts_paragraph)
        };
        let rows: Vec<Row> = lines.filter_map(row).collect();
        return Ok((!rows.is_empty()).then_some(Sheet {
            name: None,
            layout: Layout::Markdown,
            rows,
        }));
    }
    let has_header = |&layout: &Layout| {
        let lines = text.lines().take(HEADER_LINES).filter(|it| it.len() < HEADER_BYTES);
        // A single cell says nothing about the delimiter, so it waits for the last one.
        let delimiter = char::from(delimiter(layout));
        let mut lines = lines.filter(|it| layout == Layout::Spaces || it.contains(delimiter));
        lines.any(|line| {
            let cells = line.split(delimiter).map(|it| bare(it.trim_start_matches(['#', ' '])));
            let cells = cells.filter(|it| !it.is_empty());
            let cells: Vec<String> = cells.map(String::from).collect();
            (cells.len() > 1 || layout == Layout::Spaces) && is_header(&cells)
        })
    };
    // A header may have the bars of |δ|², but the rows then have none.
    let has_bars = text.trim_end().lines().next_back().is_some_and(|line| line.contains('|'));
    let mut layouts = LAYOUTS.into_iter().filter(|&it| has_bars || it != Layout::Delimited(b'|'));
    let Some(layout) = layouts.find(has_header) else { return Ok(None) };
    Ok(Some(Sheet { name: None, layout, rows: rows(text, layout)? }))
}

fn delimiter(layout: Layout) -> u8 {
    match layout {
        Layout::Delimited(delimiter) => delimiter,
        _ => b' ',
    }
}

/// The line up to any `#`, and the comment after it. A spreadsheet's error is no comment.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let is_error = |rest: &str| {
        let word = rest.split([' ', '\t', ',', ';', '"']).next().unwrap_or_default();
        word == "N/A" || (word.ends_with(['!', '?']) && word == word.to_uppercase())
    };
    match line.split_once('#') {
        Some((before, rest)) if !is_error(rest) => (before, Some(rest)),
        // The fence around a block of Markdown.
        _ if line.starts_with("```") => ("", Some("")),
        _ => (line, None),
    }
}

/// What follows the `#` of a whole line of comment. Before a delimiter, `#` names a column.
fn comment(line: &str, layout: Layout) -> Option<&str> {
    let (before, rest) = split_comment(line);
    let names_column = |rest: &str| rest.bytes().next().map(Layout::Delimited) == Some(layout);
    // Excel's hint at the delimiter.
    let hint = (line.len() == 5 && line.to_lowercase().starts_with("sep=")).then_some("");
    rest.filter(|it| before.trim_start_matches(' ').is_empty() && !names_column(it)).or(hint)
}

fn rows(text: &str, layout: Layout) -> Result<Vec<Row>, Error> {
    let mut prepared = String::new();
    let mut roles = Vec::new();
    for line in text.lines() {
        let remark = comment(line, layout).map(|rest| rest.replace('"', ""));
        roles.push(if remark.is_some() { Role::Comment } else { Role::Cells });
        let line = remark.as_deref().unwrap_or(line);
        match layout {
            Layout::Spaces => prepared += &line.split_whitespace().collect::<Vec<_>>().join(" "),
            _ => prepared += line,
        }
        // The reader would skip an empty line, and number the next record wrongly.
        prepared.extend([char::from(delimiter(layout)), '\n']);
    }
    prepared += END_MARK;

    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter(layout));
    let mut rows = Vec::new();
    for record in builder.from_reader(prepared.as_bytes()).records() {
        let record = record.map_err(|error| Error::Input(error.to_string()))?;
        let line = record.position().map_or(1, |it| it.line() as usize);
        let Some(&role) = roles.get(line - 1) else { break };
        if record.as_slice().ends_with(END_MARK) {
            return Err(Error::Input(format!("line {line} opens a quotation that never closes")));
        }
        rows.extend(Row::new(line, role, record.iter().map(|cell| bare(cell).into())));
    }
    Ok(rows)
}

/// Without padding, or the marks that make a spreadsheet keep a cell as text.
pub(super) fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    let cell = cell.strip_prefix("=\"").unwrap_or(cell).trim_matches('"');
    cell.strip_prefix('\'').map_or(cell, |rest| rest.trim_end_matches('\'')).trim()
}

fn markdown_row(line: usize, text: &str, is_prose: bool) -> Option<Row> {
    let text = text.trim();
    if is_prose || !text.contains('|') || (text.starts_with('#') && !text.starts_with("# |")) {
        let prose = if text.starts_with("```") { "" } else { text.trim_start_matches(['#', ' ']) };
        return Row::new(line, Role::Prose, [without_latex(prose)]);
    }
    let mut cells = vec![String::new()];
    let mut characters = text.strip_prefix('|').unwrap_or(text).chars().peekable();
    let (mut is_maths, dollars_pair) = (false, text.matches('$').count().is_multiple_of(2));
    while let Some(character) = characters.next() {
        let escaped = (character == '\\').then(|| characters.next_if(char::is_ascii_punctuation));
        let cell = cells.last_mut()?;
        match (character, escaped.flatten()) {
            (_, Some(escaped)) if is_maths => cell.extend(['\\', escaped]),
            (_, Some(escaped)) => cell.push(escaped),
            ('|', _) if !is_maths => cells.push(String::new()),
            _ => {
                is_maths ^= character == '$' && dollars_pair;
                cell.push(character);
            }
        }
    }
    let plain = |cell: &String| {
        let mut cell = cell.trim();
        for mark in ["**", "*", "__", "_", "`"] {
            cell = cell.strip_prefix(mark).and_then(|it| it.strip_suffix(mark)).unwrap_or(cell);
        }
        without_latex(&cell.replace("<sup>", "^").replace("</sup>", "")).trim().to_string()
    };
    Row::new(line, Role::Cells, cells.iter().map(plain))
}
