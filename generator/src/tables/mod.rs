//! From the bytes of a table, however it was saved, to rows of plain cells.

mod decode;
mod delimited;
mod json;
mod latex;
mod workbook;

pub(crate) use decode::{Decoded, decode};
pub(crate) use delimited::split_comment;

use crate::outcome::Error;

/// Says whether these cells are a header. That shows which delimiter a text has.
pub(crate) type IsHeader<'a> = &'a dyn Fn(&[String]) -> bool;

/// Rows that belong together: a text, a worksheet, a LaTeX table or a JSON array.
pub(crate) struct Sheet {
    /// Only in a workbook of several.
    pub name: Option<String>,
    pub layout: Layout,
    /// Every line that is neither blank nor a rule.
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Delimited(u8),
    /// Runs of spaces, which cannot show an empty cell.
    Spaces,
    Markdown,
    Latex,
    Json,
    Workbook,
}

pub(crate) struct Row {
    /// From 1. In a workbook it is the number of the row.
    pub line: usize,
    pub role: Role,
    /// Without padding, quotation marks and markup, and without empty cells at the end.
    pub cells: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Cells,
    /// What follows a `#`, split as a row would be.
    Comment,
    /// Text beside a Markdown or LaTeX table, or a caption, as one cell.
    Prose,
}

/// A file, decoded.
pub(crate) enum Contents {
    Text(Decoded),
    Workbook(Vec<Sheet>),
}

impl Contents {
    pub fn new(bytes: &[u8]) -> Result<Contents, Error> {
        if bytes.starts_with(b"PK\x03\x04") {
            return workbook::sheets(bytes).map(Contents::Workbook);
        }
        decode(bytes).map(Contents::Text)
    }
}

/// The sheets of a file of any supported kind. A text in which no row is a header has none.
pub(crate) fn read(bytes: &[u8], is_header: IsHeader) -> Result<Vec<Sheet>, Error> {
    match Contents::new(bytes)? {
        Contents::Text(decoded) => sheets(&decoded.text, is_header),
        Contents::Workbook(sheets) => Ok(sheets),
    }
}

/// The same for a decoded text.
pub(crate) fn sheets(text: &str, is_header: IsHeader) -> Result<Vec<Sheet>, Error> {
    if let Some(sheets) = json::sheets(text)? {
        return Ok(sheets);
    }
    Ok(match latex::sheet(text) {
        Some(sheet) => vec![sheet],
        None => delimited::sheet(text, is_header)?.into_iter().collect(),
    })
}

impl Row {
    /// `None` if the cells are blank, or draw a rule.
    fn new(line: usize, role: Role, cells: impl IntoIterator<Item = String>) -> Option<Row> {
        let mut cells: Vec<String> = cells.into_iter().collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        let is_rule = cells.iter().all(|cell| cell.chars().all(|it| "-=:+ ".contains(it)));
        (!is_rule).then_some(Row { line, role, cells })
    }

    /// Empty past the end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(text: &str) -> Vec<(usize, String)> {
        let sheets = read(text.as_bytes(), &|cells| cells.iter().any(|it| it == "d")).unwrap();
        let rows = sheets.into_iter().flat_map(|sheet| sheet.rows);
        rows.filter(|row| row.role == Role::Cells).map(|it| (it.line, it.cells.join("~"))).collect()
    }

    #[test]
    fn every_layout_gives_the_same_cells_and_their_lines() {
        for (text, lines) in [
            ("d,|δ|²\n\n# remark\n=\"5\", -1.0,,\n", [1, 4]),
            ("sep=;\r\nd;|δ|²\r\n'5;\u{2212}1.0", [2, 3]),
            ("d  |δ|²\n----\n5 -1.0", [1, 3]),
            ("Title\n\n| **d** | \\|δ\\|² |\n|:-|--:|\n| `5` | $-1.0$ |\n\nNote", [3, 5]),
            ("d | $|\\delta|$²\n--|--\n5 | -1.0", [1, 3]),
            (
                "\\begin{tabular}{@{}r|r@{}}\\toprule\n\\multicolumn{1}{c}{$d$} &\n$|\\delta|$² \\\\[2pt] \
                 \\cmidrule(lr){1-2} % 7 & 8\n\\textbf{5} & $-1.0$\n\\bottomrule\\end{tabular}",
                [2, 4],
            ),
            ("[\n{\"d\": \"5\", \"|δ|²\": -1.0}]", [2, 2]),
            ("{\"d\": 5, \"rows\": [\n{\"|δ|²\": -1.0}]}", [2, 2]),
            ("{\"d\": [5], \"|δ|²\": [-1.0]}", [1, 1]),
            ("{\"d\": {\"0\": 5}, \"|δ|²\": {\"0\": -1.0}}", [1, 1]),
            ("{\"columns\": [\"d\", \"|δ|²\"], \"data\": [\n[5, -1.0]]}", [1, 2]),
            ("[[\"d\", \"|δ|²\"],\n[5, -1.0]]", [1, 2]),
        ] {
            let expected = [(lines[0], "d~|δ|²".into()), (lines[1], "5~-1.0".into())];
            assert_eq!(rows(text), expected, "{text}");
        }
    }
}
