//! `swancert table`.

use anyhow::{Result, ensure};

use super::out::Out;
use super::rows::{Rows, Sources};
use super::{Status, choice};
use crate::report::table::{Format, Layout};

const FORMATS: [(Format, &str, &str); 4] = [
    (Format::Markdown, "markdown|md", ""),
    (Format::Csv, "csv", ""),
    (Format::Json, "json", ""),
    (Format::Latex, "latex|tex", ""),
];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert table certs
  swancert table -23 -132 -388 --format latex
  swancert table certs/fields.csv --out fields.md    a summary's rows are marked as not reverified")]
pub(super) struct Table {
    #[command(flatten)]
    sources: Sources,
    /// [default: by the ending of --out, or else markdown]
    #[arg(long, ignore_case = true, value_parser = choice::one_of(&FORMATS))]
    format: Option<Format>,
    /// Add the file names to Markdown and LaTeX; CSV and JSON always have them
    #[arg(long)]
    files: bool,
    /// Write a whole LaTeX document
    #[arg(long)]
    standalone: bool,
    /// In JSON and CSV, write |δ|² and the bounds as exact strings: JavaScript and spreadsheets
    /// round numbers of over 15 digits
    #[arg(long)]
    strings: bool,
    #[command(flatten)]
    out: Out,
}

impl Table {
    pub(super) fn run(self) -> Result<Status> {
        let Table { files, standalone, strings, .. } = self;
        let endings: Vec<(&str, Format)> = (FORMATS.iter())
            .flat_map(|&(format, names, _)| names.split('|').map(move |name| (name, format)))
            .collect();
        let found = self.sources.find()?;
        let sink = self.out.open(&found.paths)?;
        let otherwise = if standalone { Format::Latex } else { Format::Markdown };
        let format = self.out.format(self.format, &endings, otherwise)?;
        ensure!(!standalone || format == Format::Latex, "--standalone is for LaTeX only");
        let is_data = matches!(format, Format::Json | Format::Csv);
        ensure!(!strings || is_data, "--strings is for JSON and CSV only");
        let layout = Layout { format, files, standalone, strings };
        sink.write(&match found.rows()? {
            Rows::Psl2(entries) => layout.write(&entries),
            Rows::Extended(entries) => layout.write(&entries),
        })?;
        Ok(Status::Done)
    }
}
