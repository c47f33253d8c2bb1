//! LaTeX tables: `tabular`, `longtable` and `array`, ruled or with booktabs, or just their rows.

use rustc_hash::FxHashMap;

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
    (1, &["phantom", "hphantom", "noalign", "pagestyle", "hspace"]),
    (1, &["cellcolor", "textcolor", "scalebox", "bibliography", "bibliographystyle"]),
    (2, &["setlength", "resizebox"]),
];

/// Longer texts and macros are not expanded, so that no file grows much.
const LONGEST_EXPANDED: usize = 2000;
const LONGEST_MACRO: usize = 200;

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
    /// The rows that are held back until their `table` environment ends, so that its caption can go
    /// before them.
    rows: Vec<(usize, Role, Vec<String>)>,
    is_in_float: bool,
    /// The plain text of each macro without parameters that the file defines.
    macros: FxHashMap<&'a str, String>,
}

/// Reads the text, or gives `None` unless it has a table or a line with `&` that ends in `\\`.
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
        let cell = self.cells.pop().unwrap_or_default();
        let ((columns, rows), cell) = (std::mem::take(&mut self.span), self.plain(&cell));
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
            self.rows.push((line, Role::Prose, vec![self.plain(&self.cells[0])]));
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
        self.rows.push((self.line, Role::Comment, vec![self.plain(comment)]));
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
                let has_width = matches!(environment, Some("minipage" | "subtable"));
                let arguments = table.map_or(usize::from(has_width), |table| table.1);
                self.skip_arguments(if name == "begin" { arguments } else { 0 });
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
            "newcommand" | "renewcommand" | "providecommand" | "DeclareMathOperator" | "def" => {
                self.define();
            }
            // Without the space, 2\cite{..}0 would be 20.
            "cite" | "ref" | "eqref" => {
                self.skip_arguments(1);
                self.push(" ");
            }
            // A caption may stand under its table, but speaks of it as a title does.
            "caption" => {
                let (line, short) = (self.line, self.argument('[', ']'));
                for text in short.into_iter().chain(self.argument('{', '}')) {
                    let cells = vec![self.plain(&text.replace(['\n', '~'], " "))];
                    self.rows.insert(0, (line, Role::Prose, cells));
                }
            }
            _ => match SILENT.iter().find(|known| known.1.contains(&name)) {
                Some(&(count, _)) => self.skip_arguments(count),
                None => self.push(&format!("\\{name}")),
            },
        }
    }

    /// Reads the name and the body of a macro, as in `{\G}{\mathrm{GL}_2}` or `\G{..}`.
    fn define(&mut self) {
        self.skip(usize::from(self.rest.starts_with('*')));
        let bare = self.rest.bytes().take(50).position(|byte| b"{[\n".contains(&byte));
        let name = self.argument('{', '}').unwrap_or_else(|| self.skip(bare.unwrap_or(0)));
        let has_parameters = self.rest.starts_with('[');
        // The number of parameters and a default may each stand in square brackets.
        self.argument('[', ']');
        self.argument('[', ']');
        let body = self.argument('{', '}').map(|body| self.plain(body));
        // A body with a command that we do not know would say less than the name does.
        let is_plain = |body: &String| body.len() <= LONGEST_MACRO && !body.contains('\\');
        if let Some(body) = body.filter(|body| is_plain(body) && !has_parameters) {
            self.macros.insert(name.trim().trim_start_matches('\\'), body);
        }
    }

    /// The text with the file's macros expanded, and without markup or braces around the whole.
    fn plain(&self, text: &str) -> String {
        let mut parts = text.split('\\');
        let mut expanded = String::from(parts.next().unwrap_or_default());
        for part in parts {
            let rest = part.trim_start_matches(|symbol: char| symbol.is_ascii_alphabetic());
            match self.macros.get(&part[..part.len() - rest.len()]) {
                // The space ends the name of a command before it, as in `\oplus\Z`.
                Some(body) if text.len() <= LONGEST_EXPANDED => expanded.extend([" ", body, rest]),
                _ => expanded.extend(["\\", part]),
            }
        }
        let text = without_latex(&expanded);
        let inner = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_group = |inner: &&str| {
            inner.find('{').unwrap_or(inner.len()) <= inner.find('}').unwrap_or(inner.len())
        };
        inner.filter(is_group).unwrap_or(&text).trim().into()
    }
}
