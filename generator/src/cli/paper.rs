//! `swancert show`, `table`, `statement` and `draw`: what a paper needs from certificates.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::{Status, draw, source};
use crate::files::output;
use crate::report::{show, statement, table};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Verify a certificate and explain it in words
    #[command(after_help = "\
Examples:
  swancert show disc-23.ron
  swancert show -388               certify the field on the spot")]
    Show(Show),
    /// Verify certificates and tabulate them as Markdown, CSV, JSON or LaTeX
    #[command(after_help = "\
Examples:
  swancert table certs
  swancert table certs --out fields.csv
  swancert table disc-23.ron disc-388.ron --format latex")]
    Table(Table),
    /// Verify a certificate and write its theorem and proof in LaTeX
    #[command(after_help = "\
Examples:
  swancert statement disc-388.ron --out theorem.tex
  swancert statement disc-388.ron --standalone --out proof.tex && pdflatex proof.tex")]
    Statement(Statement),
    /// Verify certificates and draw them, as SVG or TikZ
    #[command(
        subcommand,
        after_help = "\
Examples:
  swancert draw floor disc-23.ron --out floor.svg
  swancert draw bounds certs --out bounds.tex"
    )]
    Draw(Box<draw::Command>),
}

#[derive(clap::Args)]
pub(super) struct Show {
    /// A certificate, - for standard input, or a field to certify on the spot
    #[arg(allow_negative_numbers = true, value_hint = clap::ValueHint::FilePath)]
    certificate: PathBuf,
}

#[derive(clap::Args)]
pub(super) struct Table {
    /// Certificates, folders to search for .ron files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// [default: by the ending of --out, or else markdown]
    #[arg(long, ignore_case = true)]
    format: Option<TableFormat>,
    /// Add the file names to Markdown and LaTeX; CSV and JSON always have them
    #[arg(long)]
    files: bool,
    /// Write a whole LaTeX document
    #[arg(long)]
    standalone: bool,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum TableFormat {
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
    #[value(alias = "tex")]
    Latex,
}

#[derive(clap::Args)]
pub(super) struct Statement {
    /// A certificate, or - for standard input
    certificate: PathBuf,
    /// Write a whole document, not a part to \input
    #[arg(long)]
    standalone: bool,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {
            Command::Show(it) => {
                output::emit(None, &show::explain(&source::file_or_field(&it.certificate)?))
            }
            Command::Table(it) => it.run(),
            Command::Statement(it) => it.run(),
            Command::Draw(it) => return it.run(),
        }?;
        Ok(Status::Done)
    }
}

impl Table {
    fn run(self) -> Result<()> {
        let out = self.out.as_deref();
        let by_ending = clap::ValueEnum::from_str(&ending(out), true).ok();
        let otherwise = if self.standalone { TableFormat::Latex } else { TableFormat::Markdown };
        let format = self.format.or(by_ending).unwrap_or(otherwise);
        ensure!(!self.standalone || format == TableFormat::Latex, "--standalone is for LaTeX only");
        refuse_pdf(out)?;
        let files = source::expand(&self.paths)?;
        source::protect(&files, out)?;
        let mut entries = source::each(&files, table::Entry::new)?;
        entries.sort_by_key(|entry| entry.row.discriminant.unsigned_abs());
        let text = match format {
            TableFormat::Markdown => table::markdown(&entries, self.files),
            TableFormat::Csv => table::csv(&entries),
            TableFormat::Json => table::json(&entries)?,
            TableFormat::Latex => table::latex(&entries, self.files, self.standalone),
        };
        output::emit(out, &text)
    }
}

impl Statement {
    fn run(self) -> Result<()> {
        let out = self.out.as_deref();
        refuse_pdf(out)?;
        source::protect(std::slice::from_ref(&self.certificate), out)?;
        let (verified, file) = source::file(&self.certificate)?;
        output::emit(out, &statement::latex(&verified, &file, self.standalone))
    }
}

/// The extension, in lower case; empty if there is none.
pub(super) fn ending(out: Option<&Path>) -> String {
    out.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(super) fn refuse_pdf(out: Option<&Path>) -> Result<()> {
    ensure!(
        ending(out) != "pdf",
        "for a PDF, use --standalone --out NAME.tex and run pdflatex on that"
    );
    Ok(())
}
