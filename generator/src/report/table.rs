//! Tables with a row for each certificate.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Serialize;
use swancert_verify::Verified;

use super::values;
use crate::notation::escape;
use crate::runs::row::{HEADER, Row};

/// A `tabular` of more rows than this would run off the page.
const ROWS_ON_A_PAGE: usize = 40;

/// The heading of each column that people read, in Markdown and in LaTeX.
const COLUMNS: [(&str, &str); 9] = [
    ("Δ", r"$\Delta$"),
    ("h", "$h$"),
    (r"\|δ\|²", r"$|\delta|^2$"),
    ("J", "$J$"),
    ("lower", "lower"),
    ("S", r"$\mathcal{S}$"),
    ("upper", "upper"),
    ("S²", r"$\mathcal{S}^2$"),
    ("faces", "faces"),
];

const CONDITIONAL_NOTE: &str = "No floor: these bounds rest on Martin's theorem.";

#[derive(Serialize)]
pub(crate) struct Entry {
    #[serde(flatten)]
    pub row: Row,
    verdict: &'static str,
    #[serde(serialize_with = "lossily")]
    file: PathBuf,
}

fn lossily<S: serde::Serializer>(path: &Path, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&path.to_string_lossy())
}

impl Entry {
    pub fn new(file: &Path, verified: &Verified) -> Entry {
        let verdict = if verified.is_conditional() { "conditional" } else { "verified" };
        Entry { row: Row::new(verified), verdict, file: file.into() }
    }

    fn is_conditional(&self) -> bool {
        self.row.swan_squared.is_none()
    }

    /// The values under [`COLUMNS`]; `dagger` follows a conditional bound.
    fn cells(&self, dagger: &str) -> [Option<String>; 9] {
        let row = &self.row;
        let dagger = if self.is_conditional() { dagger } else { "" };
        let lower = values::lower_bound_rounded(row.discriminant.unsigned_abs(), row.delta_squared);
        [
            Some(row.discriminant.to_string()),
            Some(row.class_number.to_string()),
            Some(row.delta_squared.to_string()),
            Some(row.j.to_string()),
            Some(lower + dagger),
            row.swan_squared.map(|square| format!("{:.2}", (square as f64).sqrt())),
            Some(format!("{}{dagger}", values::root_rounded_up(row.swan_squared_below))),
            row.swan_squared.map(|it| it.to_string()),
            row.faces.map(|it| it.to_string()),
        ]
    }
}

pub(crate) fn csv(entries: &[Entry]) -> String {
    let mut text = format!("{HEADER},verdict,file\n");
    for Entry { row, verdict, file } in entries {
        text += &format!("{},{verdict},{}\n", row.csv().trim_end(), escape::csv_path(file));
    }
    text
}

pub(crate) fn json(entries: &[Entry]) -> Result<String> {
    let objects: Vec<String> =
        entries.iter().map(serde_json::to_string).collect::<Result<_, _>>()?;
    Ok(format!("[\n{}\n]\n", objects.join(",\n")))
}

pub(crate) fn markdown(entries: &[Entry], with_files: bool) -> String {
    let line = |cells: [String; 9], file: &str| {
        let file = if with_files { format!(" {file} |") } else { String::new() };
        format!("| {} |{file}\n", cells.join(" | "))
    };
    let mut text = line(COLUMNS.map(|(heading, _)| heading.into()), "file");
    text += &line(COLUMNS.map(|_| "--:".into()), ":--");
    for entry in entries {
        let cells = entry.cells("†").map(|cell| cell.unwrap_or("–".into()));
        text += &line(cells, &escape::markdown(&entry.file.to_string_lossy()));
    }
    if entries.iter().any(Entry::is_conditional) {
        text += &format!("\n† {CONDITIONAL_NOTE}\n");
    }
    text
}

pub(crate) fn latex(entries: &[Entry], with_files: bool, standalone: bool) -> String {
    let line = |cells: [String; 9], file: &str| {
        let file = if with_files { format!(" & {file}") } else { String::new() };
        format!("{}{file} \\\\\n", cells.join(" & "))
    };
    let is_long = entries.len() > ROWS_ON_A_PAGE;
    let environment = if is_long { "longtable" } else { "tabular" };
    let columns = "r".repeat(COLUMNS.len()) + if with_files { "l" } else { "" };
    let mut text = format!("\\begin{{{environment}}}{{{columns}}}\n\\hline\n");
    text += &line(COLUMNS.map(|(_, heading)| heading.into()), "file");
    text += if is_long { "\\hline\n\\endhead\n" } else { "\\hline\n" };
    for entry in entries {
        let cells = entry.cells(r"\rlap{$^\dagger$}");
        let cells = cells.map(|cell| cell.map_or("--".into(), |it| format!("${it}$")));
        text += &line(cells, &escape::latex(&entry.file.to_string_lossy()));
    }
    text += "\\hline\n";
    if entries.iter().any(Entry::is_conditional) {
        let span = columns.len();
        text += &format!("\\multicolumn{{{span}}}{{l}}{{$^\\dagger$ {CONDITIONAL_NOTE}}} \\\\\n");
    }
    text += &format!("\\end{{{environment}}}\n");
    match (standalone, is_long) {
        (true, _) => format!(
            "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{longtable}}\n\
             \\begin{{document}}\n\\centering\n{text}\\end{{document}}\n"
        ),
        (false, true) => format!("% Needs longtable.\n{text}"),
        (false, false) => text,
    }
}
