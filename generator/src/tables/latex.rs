//! LaTeX tables: `tabular`, `longtable` and `array`, ruled or with booktabs, or just their rows.

use super::{Layout, Role, Row, Sheet};
use crate::notation::without_latex;

/// Environments with rows, and how many arguments each has.
const TABLES: [(&str, usize); 5] =
    [("tabular", 1), ("tabular*", 2), ("tabularx", 2), ("longtable", 1), ("array", 1)];

/// Commands that set no text, and how many arguments each has.
const SILENT: &[(usize, &[&str])] = &[
    (0, &["hline", "toprule", "midrule", "bottomrule", "addlinespace", "centering", "noindent"]),
    (0, &["endhead", "endfirsthead", "endfoot", "endlastfoot", "maketitle", "footnotesize"]),
    (1, &["cline", "cmidrule", "label", "documentclass", "usepackage", "rowcolor", "vspace"]),
    (1, &["phantom", "hphantom", "noalign", "pagestyle"]),
    (2, &["setlength", "renewcommand"]),
];

/// Collects the rows of all the text's tables, and the prose between them.
struct Reader<'a> {
    rest: &'a str,
    line: usize,
    /// Where the open row's text began.
    start: Option<usize>,
    cells: Vec<String>,
    /// How many empty cells the open cell spans.
    span: usize,
    is_in_table: bool,
    rows: Vec<Row>,
}

/// `None` unless the text has a table, or a line with `&` that ends in `\\`.
pub(super) fn sheet(text: &str) -> Option<Sheet> {
    let has_table = TABLES.iter().any(|(name, _)| text.contains(&format!("\\begin{{{name}}}")));
    let is_row = |line: &str| line.contains('&') && line.contains("\\\\") && !line.contains('"');
    if !has_table && !text.lines().any(is_row) {
        return None;
    }
    let (cells, rows) = (vec![String::new()], Vec::new());
    let mut reader =
        Reader { rest: text, line: 1, start: None, cells, span: 0, is_in_table: !has_table, rows };
    while let Some(character) = reader.rest.chars().next() {
        reader.skip(character.len_utf8());
        match character {
            '%' => reader.comment(),
            '\\' => reader.command(),
            '&' if reader.is_in_table => reader.next_cell(),
            '\n' if !reader.is_in_table => reader.end_row(),
            '\n' | '~' => reader.push(" "),
            other => reader.push(other.encode_utf8(&mut [0; 4])),
        }
    }
    reader.end_row();
    Some(Sheet { name: None, layout: Layout::Latex, rows: reader.rows })
}

impl<'a> Reader<'a> {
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

    fn next_cell(&mut self) {
        self.start.get_or_insert(self.line);
        self.cells.extend(vec![String::new(); 1 + std::mem::take(&mut self.span)]);
    }

    fn end_row(&mut self) {
        let spans_row = std::mem::take(&mut self.span) > 0 && self.cells.len() == 1;
        let role = if self.is_in_table && !spans_row { Role::Cells } else { Role::Prose };
        let cells = std::mem::replace(&mut self.cells, vec![String::new()]);
        let line = self.start.take().unwrap_or(self.line);
        self.rows.extend(Row::new(line, role, cells.iter().map(|cell| plain(cell))));
    }

    fn comment(&mut self) {
        let comment = self.skip(self.rest.find('\n').unwrap_or(self.rest.len()));
        self.rows.extend(Row::new(self.line, Role::Comment, [plain(comment)]));
    }

    /// The inside of the brackets that open here, if they do.
    fn argument(&mut self, opening: char, closing: char) -> Option<&'a str> {
        let mut depth = 0;
        // The bound keeps a text of unclosed brackets from taking quadratic time.
        let end = self.rest.strip_prefix(opening)?.char_indices().take(1000).find(|&(_, it)| {
            depth += i32::from(it == opening) - i32::from(it == closing);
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
            self.rest.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let name = self.skip(letters.max(self.rest.chars().next().map_or(0, char::len_utf8)));
        match name {
            "\\" | "tabularnewline" => {
                self.end_row();
                self.skip_arguments(0);
            }
            "begin" | "end" => {
                let environment = self.argument('{', '}');
                let table = TABLES.iter().find(|it| Some(it.0) == environment);
                if table.is_some() {
                    self.end_row();
                    self.is_in_table = name == "begin";
                }
                self.skip_arguments(table.filter(|_| name == "begin").map_or(0, |it| it.1));
            }
            "multicolumn" => {
                let count = self.argument('{', '}').and_then(|it| it.trim().parse::<u8>().ok());
                self.span = count.unwrap_or(1).saturating_sub(1).into();
                self.skip_arguments(1);
            }
            "caption" => {
                let caption = self.argument('{', '}').map(plain);
                self.rows.extend(Row::new(self.line, Role::Prose, caption));
            }
            _ => match SILENT.iter().find(|it| it.1.contains(&name)) {
                Some(&(count, _)) => self.skip_arguments(count),
                None => self.push(&format!("\\{name}")),
            },
        }
    }
}

fn plain(cell: &str) -> String {
    let cell = without_latex(cell);
    let cell = cell.trim();
    let inner = cell.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let is_group = |inner: &&str| {
        inner.find('{').unwrap_or(inner.len()) <= inner.find('}').unwrap_or(inner.len())
    };
    inner.filter(is_group).unwrap_or(cell).trim().into()
}
