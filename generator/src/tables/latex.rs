//! LaTeX tables: `tabular`, `longtable` and `array`, ruled or with booktabs, or just their rows.

use super::sheet::{Layout, Role, Sheet, check_width};
use crate::notation::without_latex;
use crate::outcome::Error;

/// Environments with rows, and how many arguments each has.
const TABLES: [(&str, usize); 5] =
    [("tabular", 1), ("tabular*", 2), ("tabularx", 2), ("longtable", 1), ("array", 1)];

/// Commands that set no text, and how many arguments each has.
const SILENT: &[(usize, &[&str])] = &[
    (0, &["hline", "toprule", "midrule", "bottomrule", "addlinespace", "centering", "noindent"]),
    (0, &["endhead", "endfirsthead", "endfoot", "endlastfoot", "maketitle", "footnotesize"]),
    (0, &["[", "]"]),
    (1, &["cline", "cmidrule", "label", "documentclass", "usepackage", "rowcolor", "vspace"]),
    (1, &["phantom", "hphantom", "noalign", "pagestyle", "cite", "ref", "eqref", "hspace"]),
    (1, &["cellcolor", "textcolor", "scalebox", "bibliography", "bibliographystyle"]),
    (2, &["setlength", "renewcommand", "newcommand", "DeclareMathOperator", "resizebox"]),
];

/// Collects the rows of all the text's tables, and the prose between them.
#[derive(Default)]
struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    /// Where the open row's text began.
    start: Option<usize>,
    cells: Vec<String>,
    /// How many further columns and rows the open cell spans.
    span: (usize, usize),
    /// For each column, the cell that spans into it from above, and for how many more rows.
    hanging: Vec<(String, usize)>,
    is_in_table: bool,
    /// The rows since the last float began or ended, before which a caption goes.
    rows: Vec<(usize, Role, Vec<String>)>,
    is_in_float: bool,
}

/// `None` unless the text has a table, or a line with `&` that ends in `\\`.
pub(super) fn sheet(text: &str) -> Result<Option<Sheet>, Error> {
    let has_table = TABLES.iter().any(|(name, _)| text.contains(&format!("\\begin{{{name}}}")));
    let is_row = |line: &str| line.contains('&') && line.contains("\\\\") && !line.contains('"');
    if !has_table && !text.lines().any(is_row) {
        return Ok(None);
    }
    let (cells, is_in_table) = (vec![String::new()], !has_table);
    let mut scanner = Scanner { rest: text, line: 1, cells, is_in_table, ..Scanner::default() };
    let mut sheet = Sheet::new(None, Layout::Grid);
    let mut flush = |scanner: &mut Scanner| {
        scanner.rows.drain(..).try_for_each(|(line, role, cells)| sheet.push(line, role, &cells))
    };
    while let Some(character) = scanner.rest.chars().next() {
        scanner.skip(character.len_utf8());
        match character {
            '%' => scanner.comment(),
            '\\' => scanner.command(),
            '&' if scanner.is_in_table => scanner.next_cell(),
            '\n' if !scanner.is_in_table => scanner.end_row(),
            '\n' | '~' => scanner.push(" "),
            other => scanner.push(other.encode_utf8(&mut [0; 4])),
        }
        check_width(scanner.cells.len())?;
        if !scanner.is_in_float {
            flush(&mut scanner)?;
        }
    }
    scanner.end_row();
    flush(&mut scanner)?;
    Ok(Some(sheet))
}

impl<'a> Scanner<'a> {
    fn skip(&mut self, bytes: usize) -> &'a str {
        let skipped;
        (skipped, self.rest) = self.rest.split_at(bytes);
        self.line += skipped.matches('\n').count();
        skipped
    }

    fn push(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.start.get_or_insert(self.line);
        }
        self.cells.last_mut().expect("a cell is open").push_str(text);
    }

    /// Closes the open cell, and repeats it wherever it spans.
    fn next_cell(&mut self) {
        self.start.get_or_insert(self.line);
        let ((columns, rows), cell) =
            (std::mem::take(&mut self.span), plain(&self.cells.pop().unwrap_or_default()));
        for _ in 0..=columns {
            let column = self.cells.len();
            self.hanging.resize(self.hanging.len().max(column + 1), Default::default());
            let (above, left) = &mut self.hanging[column];
            if cell.is_empty() && *left > 0 {
                *left -= 1;
            } else {
                (*above, *left) = (cell.clone(), rows);
            }
            self.cells.push(above.clone());
        }
        self.cells.push(String::new());
    }

    fn end_row(&mut self) {
        let is_title = self.cells.len() == 1 && (self.span.0 > 0 || !self.is_in_table);
        let line = self.start.unwrap_or(self.line);
        if is_title {
            self.rows.push((line, Role::Prose, vec![plain(&self.cells[0])]));
        } else if self.start.is_some() {
            self.next_cell();
            while self.hanging.iter().skip(self.cells.len() - 1).any(|cell| cell.1 > 0) {
                self.next_cell();
            }
            self.rows.push((line, Role::Cells, std::mem::take(&mut self.cells)));
        }
        (self.cells, self.start, self.span) = (vec![String::new()], None, (0, 0));
    }

    fn comment(&mut self) {
        let comment = self.skip(self.rest.find('\n').unwrap_or(self.rest.len()));
        self.rows.push((self.line, Role::Comment, vec![plain(comment)]));
    }

    /// The inside of the brackets that open here, if they do.
    fn argument(&mut self, opening: char, closing: char) -> Option<&'a str> {
        let mut depth = 0;
        // The bound keeps a text of unclosed brackets from taking quadratic time.
        let end =
            self.rest.strip_prefix(opening)?.char_indices().take(1000).find(|&(_, symbol)| {
                depth += i32::from(symbol == opening) - i32::from(symbol == closing);
                depth < 0
            })?;
        Some(&self.skip(end.0 + 2)[1..=end.0])
    }

    fn skip_arguments(&mut self, count: usize) {
        self.argument('[', ']');
        for _ in 0..count {
            self.argument('(', ')');
            self.argument('{', '}');
            self.argument('[', ']');
        }
    }

    fn command(&mut self) {
        let letters =
            self.rest.find(|symbol: char| !symbol.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let name = self.skip(letters.max(self.rest.chars().next().map_or(0, char::len_utf8)));
        match name {
            "\\" | "tabularnewline" => {
                self.end_row();
                self.skip_arguments(0);
            }
            "begin" | "end" => {
                let environment = self.argument('{', '}');
                let table = TABLES.iter().find(|table| Some(table.0) == environment);
                if table.is_some() {
                    self.end_row();
                    self.is_in_table = name == "begin";
                    self.hanging.clear();
                } else if environment.is_some_and(|name| name.starts_with("table")) {
                    self.is_in_float = name == "begin";
                }
                self.skip_arguments(table.filter(|_| name == "begin").map_or(0, |table| table.1));
            }
            "multicolumn" | "multirow" => {
                self.skip_arguments(0);
                let count =
                    self.argument('{', '}').and_then(|count| count.trim().parse::<u8>().ok());
                let span = if name == "multirow" { &mut self.span.1 } else { &mut self.span.0 };
                *span = count.unwrap_or(1).saturating_sub(1).into();
                if count.is_none() {
                    self.push("\\multirow");
                }
                self.skip_arguments(1);
            }
            // A caption may stand under its table, but speaks of it as a title does.
            "caption" => {
                let (line, short) = (self.line, self.argument('[', ']'));
                for text in short.into_iter().chain(self.argument('{', '}')) {
                    let cells = vec![plain(&text.replace(['\n', '~'], " "))];
                    self.rows.insert(0, (line, Role::Prose, cells));
                }
            }
            _ => match SILENT.iter().find(|known| known.1.contains(&name)) {
                Some(&(count, _)) => self.skip_arguments(count),
                None => self.push(&format!("\\{name}")),
            },
        }
    }
}

fn plain(cell: &str) -> String {
    let cell = without_latex(cell);
    let cell = cell.trim();
    let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_group = |inner: &&str| {
        inner.find('{').unwrap_or(inner.len()) <= inner.find('}').unwrap_or(inner.len())
    };
    inner.filter(is_group).unwrap_or(cell).trim().into()
}
