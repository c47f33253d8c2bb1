//! Tables with a row for each certificate.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::Value;

use super::values;
use crate::arithmetic::Root;
use crate::bounds::Bounds;
use crate::certificate::{Certificate, check_floor_limit};
use crate::notation::escape;
use crate::runs::{CertificateRow, ExtendedRow, Psl2Row, Record};
use crate::tables::csv_line;

/// A `tabular` of more rows than this would run off the page.
const ROWS_ON_A_PAGE: usize = 40;

/// These columns hold the ends of [`Bounds`]. A table has them only if it falls back to those
/// bounds for a field.
const THEOREMS: [&str; 2] = ["theorems_at_least", "theorems_at_most"];

/// The values in these columns can pass 2⁵³.
const LARGE: [&str; 5] =
    ["delta_squared", "swan_squared_at_least", "swan_squared_below", THEOREMS[0], THEOREMS[1]];

/// This is one piece of text, spelled in Markdown and in LaTeX.
type Spelled = [&'static str; 2];

const CONDITIONAL: (Spelled, &str) =
    (["†", r"$^\dagger$"], "No floor: this rests on theorems that swancert proves in Coq.");
const FROM_SUMMARY: (Spelled, &str) =
    (["‡", r"$^\ddagger$"], "From a summary, and not reverified.");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Markdown,
    Csv,
    Json,
    Latex,
}

pub(crate) struct Layout {
    pub format: Format,
    /// If this is set, Markdown and LaTeX name the files.
    pub files: bool,
    pub standalone: bool,
    /// If this is set, JSON and CSV hold the [`LARGE`] columns as text.
    pub strings: bool,
}

/// A row of a table, with where it came from.
pub(crate) struct SourcedRow<R> {
    pub row: R,
    pub is_from_summary: bool,
    /// This is `None` for a field that was certified on the spot.
    file: Option<PathBuf>,
}

/// The columns that people read, after Δ.
pub(crate) trait Readable: CertificateRow {
    const HEADINGS: &[Spelled];

    /// `dagger` follows what rests on a theorem and not on a floor.
    fn shown(&self, dagger: &str) -> Vec<Option<String>>;
}

impl Readable for Psl2Row {
    const HEADINGS: &[Spelled] = &[
        ["h", "$h$"],
        [r"\|δ\|²", r"$|\delta|^2$"],
        ["J", "$J$"],
        ["lower", "lower"],
        ["S", r"$\mathcal{S}$"],
        ["upper", "upper"],
        ["S²", r"$\mathcal{S}^2$"],
        ["faces", "faces"],
    ];

    fn shown(&self, dagger: &str) -> Vec<Option<String>> {
        let [swan, swan_squared, faces] = floor_cells(self, dagger);
        let lower = values::lower_bound_rounded(self.field().size(), self.delta_squared) + dagger;
        let upper = format!("{}{dagger}", Root(self.swan_squared_below).up(0));
        let [h, delta, j] = [self.class_number, self.delta_squared, self.j()].map(text);
        vec![h, delta, j, Some(lower), swan, Some(upper), swan_squared, faces]
    }
}

impl Readable for ExtendedRow {
    const HEADINGS: &[Spelled] = &[
        ["h", "$h$"],
        ["extended J", "extended $J$"],
        ["extended S", r"extended $\mathcal{S}$"],
        ["extended S²", r"extended $\mathcal{S}^2$"],
        ["extended faces", "extended faces"],
    ];

    fn shown(&self, dagger: &str) -> Vec<Option<String>> {
        [self.class_number, self.j()]
            .map(text)
            .into_iter()
            .chain(floor_cells(self, dagger))
            .collect()
    }
}

fn text(number: u64) -> Option<String> {
    Some(number.to_string())
}

/// Returns the cells for S, S² and the number of faces. If the field is too large for a floor, S is
/// given as the interval that the theorems prove.
fn floor_cells<R: CertificateRow>(row: &R, dagger: &str) -> [Option<String>; 3] {
    if let Some(floor) = row.floor() {
        let swan = format!("{:.2}", (floor.swan_squared as f64).sqrt());
        return [Some(swan), text(floor.swan_squared), text(floor.faces)];
    }
    let Some(bounds) = bounds(row).filter(|_| is_past_floors(row)) else {
        return Default::default();
    };
    let (lower, upper) = (Root(bounds.lower.square), Root(bounds.upper.square));
    match lower.exact().zip(bounds.swan_squared()) {
        Some((swan, square)) => {
            [Some(format!("{swan}{dagger}")), Some(format!("{square}{dagger}")), None]
        }
        None => [Some(format!("[{}, {}]{dagger}", lower.down(0), upper.up(0))), None, None],
    }
}

fn is_past_floors(row: &impl CertificateRow) -> bool {
    check_floor_limit(row.field().size()).is_err()
}

/// Returns the row's proved bounds, or `None` if it comes from a summary whose J cannot be right.
fn bounds(row: &impl CertificateRow) -> Option<Bounds> {
    Bounds::of_j(row.field(), row.group(), row.j()).ok()
}

impl<R: CertificateRow> SourcedRow<R> {
    pub fn verified(certificate: &Certificate, file: Option<&Path>) -> Result<Self> {
        Ok(SourcedRow {
            row: R::new(certificate)?,
            is_from_summary: false,
            file: file.map(Into::into),
        })
    }

    /// Takes a row whose values were verified just now, though no certificate holds them.
    pub fn without_file(row: R) -> Self {
        SourcedRow { row, is_from_summary: false, file: None }
    }

    pub fn of_summary(row: R, file: &Path) -> Self {
        SourcedRow { row, is_from_summary: true, file: Some(file.into()) }
    }

    fn verdict(&self) -> &'static str {
        match (self.is_from_summary, self.row.lacks_floor()) {
            (true, _) => "not reverified",
            (false, true) => "conditional",
            (false, false) => "verified",
        }
    }

    fn theorem_cells(&self) -> impl Iterator<Item = (&'static str, String)> {
        let ends = bounds(&self.row).map(|bounds| [bounds.lower, bounds.upper]);
        let cells = ends.map(|ends| ends.map(|end| end.square.to_string()));
        THEOREMS.into_iter().zip(cells.unwrap_or_default())
    }

    fn file_name(&self) -> Option<String> {
        self.file.as_ref().map(|file| file.to_string_lossy().into_owned())
    }
}

impl Layout {
    pub fn write<R: Readable>(&self, entries: &[SourcedRow<R>]) -> String {
        match self.format {
            Format::Markdown => self.markdown(entries),
            Format::Csv => self.csv(entries),
            Format::Json => self.json(entries),
            Format::Latex => self.latex(entries),
        }
    }

    fn csv<R: Readable>(&self, entries: &[SourcedRow<R>]) -> String {
        let quoted = |(name, cell): (&str, String)| {
            if self.strings && LARGE.contains(&name) { format!("=\"{cell}\"") } else { cell }
        };
        let theorems = theorem_columns(entries);
        let mut text = [&[R::HEADER, "verdict", "file"], theorems].concat().join(",") + "\n";
        for entry in entries {
            let own = csv_line(R::HEADER.split(',').zip(entry.row.cells()).map(quoted));
            let file = entry.file.as_deref().map(escape::csv_path).unwrap_or_default();
            text += &format!("{},{},{file}", own.trim_end(), entry.verdict());
            if !theorems.is_empty() {
                text += &format!(",{}", csv_line(entry.theorem_cells().map(quoted)).trim_end());
            }
            text += "\n";
        }
        text
    }

    /// A `Value` could neither keep the keys in order nor hold the largest numbers.
    fn json<R: Readable>(&self, entries: &[SourcedRow<R>]) -> String {
        let member = |(name, cell): (&str, String)| {
            let is_text = name.ends_with("sha256") || self.strings && LARGE.contains(&name);
            match cell.as_str() {
                "" => format!("\"{name}\":null"),
                _ if is_text => format!("\"{name}\":\"{cell}\""),
                _ => format!("\"{name}\":{cell}"),
            }
        };
        let theorems = theorem_columns(entries).len();
        let object = |entry: &SourcedRow<R>| {
            let mut members: Vec<String> =
                R::HEADER.split(',').zip(entry.row.cells()).map(member).collect();
            members.push(format!("\"verdict\":\"{}\"", entry.verdict()));
            members.push(format!("\"file\":{}", Value::from(entry.file_name())));
            members.extend(entry.theorem_cells().take(theorems).map(member));
            format!("{{{}}}", members.join(","))
        };
        format!("[\n{}\n]\n", entries.iter().map(object).collect::<Vec<_>>().join(",\n"))
    }

    fn markdown<R: Readable>(&self, entries: &[SourcedRow<R>]) -> String {
        let line = |mut cells: Vec<String>, file: String| {
            cells.extend(self.files.then_some(file));
            format!("| {} |\n", cells.join(" | "))
        };
        let headings = ["Δ"].into_iter().chain(R::HEADINGS.iter().map(|heading| heading[0]));
        let mut text = line(headings.clone().map(String::from).collect(), "file".into());
        text += &line(headings.map(|_| "--:".into()).collect(), ":--".into());
        for entry in entries {
            let cells = marked(entry, |mark| mark[0].into());
            let file = escape::markdown(&entry.file_name().unwrap_or_default());
            text += &line(cells.map(|cell| cell.unwrap_or("–".into())).collect(), file);
        }
        text.extend(notes(entries).map(|(mark, note)| format!("\n{} {note}\n", mark[0])));
        text
    }

    fn latex<R: Readable>(&self, entries: &[SourcedRow<R>]) -> String {
        let line = |mut cells: Vec<String>, file: String| {
            cells.extend(self.files.then_some(file));
            format!("{} \\\\\n", cells.join(" & "))
        };
        let is_long = entries.len() > ROWS_ON_A_PAGE;
        let environment = if is_long { "longtable" } else { "tabular" };
        let columns = "r".repeat(1 + R::HEADINGS.len()) + if self.files { "l" } else { "" };
        let headings =
            [r"$\Delta$"].into_iter().chain(R::HEADINGS.iter().map(|heading| heading[1]));
        let mut text = format!("\\begin{{{environment}}}{{{columns}}}\n\\hline\n");
        text += &line(headings.map(String::from).collect(), "file".into());
        text += if is_long { "\\hline\n\\endhead\n" } else { "\\hline\n" };
        for entry in entries {
            let cells = marked(entry, |mark| format!(r"\rlap{{{}}}", mark[1]));
            let cells = cells.map(|cell| cell.map_or("--".into(), |value| format!("${value}$")));
            text += &line(cells.collect(), escape::latex(&entry.file_name().unwrap_or_default()));
        }
        text += "\\hline\n";
        for (mark, note) in notes(entries) {
            text +=
                &format!("\\multicolumn{{{}}}{{l}}{{{} {note}}} \\\\\n", columns.len(), mark[1]);
        }
        text += &format!("\\end{{{environment}}}\n");
        match (self.standalone, is_long) {
            (true, _) => format!(
                "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{longtable}}\n\
                 \\begin{{document}}\n\\centering\n{text}\\end{{document}}\n"
            ),
            (false, true) => format!("% Needs longtable.\n{text}"),
            (false, false) => text,
        }
    }
}

fn theorem_columns<R: Readable>(entries: &[SourcedRow<R>]) -> &'static [&'static str] {
    // Programs read the tables of certificates and summaries, so those keep their columns.
    let is_fallback = |entry: &SourcedRow<R>| entry.file.is_none() && is_past_floors(&entry.row);
    if entries.iter().any(is_fallback) { &THEOREMS } else { &[] }
}

/// Returns the cells of a row, with the marks that point to its notes.
fn marked<R: Readable>(
    entry: &SourcedRow<R>,
    spell: impl Fn(Spelled) -> String,
) -> impl Iterator<Item = Option<String>> {
    let mark = |applies: bool, mark| if applies { spell(mark) } else { String::new() };
    let field = format!("{}{}", entry.row.field(), mark(entry.is_from_summary, FROM_SUMMARY.0));
    [Some(field)].into_iter().chain(entry.row.shown(&mark(entry.row.lacks_floor(), CONDITIONAL.0)))
}

fn notes<R: Readable>(entries: &[SourcedRow<R>]) -> impl Iterator<Item = (Spelled, &'static str)> {
    let conditional = entries.iter().any(|entry| entry.row.lacks_floor()).then_some(CONDITIONAL);
    let from_summary = entries.iter().any(|entry| entry.is_from_summary).then_some(FROM_SUMMARY);
    conditional.into_iter().chain(from_summary)
}
