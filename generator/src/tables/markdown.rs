//! Tables in Markdown, and the prose around them.

use super::sheet::{Layout, Role, Sheet, check_width};
use crate::notation::without_latex;
use crate::outcome::Error;

/// Reads the text, or gives `None` unless it has the rule of a table or bars around every line.
pub(super) fn sheet(text: &str) -> Result<Option<Sheet>, Error> {
    let is_boxed =
        |line: &str| line.len() > 1 && line.starts_with(['|', '+']) && line.ends_with(['|', '+']);
    let is_rule = |line: &str| {
        (line.contains('|') || line.contains("-+-"))
            && line.contains('-')
            && line.chars().all(|symbol| "|-:+ ".contains(symbol))
    };
    if !text.lines().any(is_rule) && !text.trim().split('\n').all(|line| is_boxed(line.trim())) {
        return Ok(None);
    }
    // Where rows start with a bar, a paragraph does not, though it may speak of |Δ|.
    let rows_are_boxed = text.lines().any(|line| is_rule(line) && line.starts_with(['|', '+']));
    let (mut sheet, mut is_in_table) = (Sheet::new(None, Layout::Grid), false);
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let is_heading = line.starts_with('#') && !line.starts_with("# |");
        let may_be_row = is_in_table || !rows_are_boxed || line.starts_with('|');
        is_in_table = may_be_row && line.contains('|') && !is_heading;
        if let Some(comment) = line.strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->")) {
            sheet.push(number, Role::Comment, &[comment])?;
        } else if is_in_table {
            check_width(line.matches('|').count())?;
            sheet.push(number, Role::Cells, &cells(line))?;
        } else if !line.starts_with("```") {
            let prose = line.trim_start_matches(['#', '>', ' ']).replace('*', "");
            let prose = prose.replace("[^", "[note ");
            sheet.push(number, Role::Prose, &[plain(&prose)])?;
        }
    }
    Ok(Some(sheet))
}

fn cells(line: &str) -> Vec<String> {
    let (mut cells, mut cell) = (Vec::new(), String::new());
    let mut symbols = line.strip_prefix('|').unwrap_or(line).chars().peekable();
    let (mut is_maths, dollars_pair) = (false, line.matches('$').count().is_multiple_of(2));
    while let Some(symbol) = symbols.next() {
        let escaped = (symbol == '\\').then(|| symbols.next_if(char::is_ascii_punctuation));
        match (symbol, escaped.flatten()) {
            (_, Some(escaped)) if is_maths => cell.extend(['\\', escaped]),
            (_, Some(escaped)) => cell.push(escaped),
            ('|', _) if !is_maths => cells.push(plain(&std::mem::take(&mut cell))),
            _ => {
                is_maths ^= symbol == '$' && dollars_pair;
                cell.push(symbol);
            }
        }
    }
    cells.push(plain(&cell));
    cells
}

fn plain(cell: &str) -> String {
    let mut cell = cell.trim();
    for mark in ["**", "*", "__", "_", "`"] {
        let inner = cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        cell = inner.filter(|inner| !inner.is_empty()).unwrap_or(cell);
    }
    let tags = [("<sup>", "^{"), ("<sub>", "_{"), ("</sup>", "}"), ("</sub>", "}"), ("<br>", " ")];
    let cell = tags.iter().fold(cell.to_string(), |cell, (tag, text)| cell.replace(tag, text));
    without_latex(&cell).trim().into()
}
