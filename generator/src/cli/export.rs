//! `swancert export`.

use anyhow::Result;

use super::out::{Out, Sink};
use super::source::{GroupFlag, Named};
use super::{Status, choice, meter, terminal};
use crate::arithmetic::{Discriminant, Group};
use crate::formats::ExportFormat;
use crate::notation::escape::printable;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert export --format pari disc-23.ron --out generators.gp
  swancert export --format geodata -23 --out geodata_23.dat
  swancert export --format csv disc-23.ron | swancert audit -

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Export {
    #[command(flatten)]
    source: Named,
    /// What to write
    #[arg(long, ignore_case = true, value_parser = choice::one_of(ExportFormat::CHOICES))]
    format: ExportFormat,
    #[command(flatten)]
    group: GroupFlag,
    #[command(flatten)]
    out: Out,
}

impl Export {
    pub(super) fn run(self) -> Result<Status> {
        use ExportFormat::{Coq, Csv, Geodata};
        if let Some(group @ (Group::Sl2 | Group::Pgl2 | Group::Gl2)) = self.group.given() {
            anyhow::ensure!(
                matches!(self.format, Coq | Csv | Geodata),
                "for generators of {group}, use `swancert presentation --group {}`",
                group.key()
            );
        }
        let sink = self.out.open(&[self.source.path()])?;
        let certificate = self.source.load(self.group.given())?.certificate;
        let field = certificate.discriminant();
        let export = meter::watch(&format!("Δ = {field}"), |progress| {
            certificate.export(self.format, progress)
        })?;
        deliver(&sink, field, &export.text, &export.summary)
    }
}

/// Writes the text to a file and prints a summary, or writes the text alone to a stream.
pub(super) fn deliver(
    sink: &Sink,
    field: Discriminant,
    text: &str,
    summary: &str,
) -> Result<Status> {
    sink.write(text)?;
    if let Some(path) = sink.file() {
        let line = format!("{}: Δ = {field}, {summary}", path.display());
        terminal::print(&(printable(&line) + "\n"))?;
    }
    Ok(Status::Done)
}
