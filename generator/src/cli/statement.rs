//! `swancert statement`.

use anyhow::Result;

use super::Status;
use super::out::Out;
use super::source::{GroupFlag, Named};
use crate::report;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert statement disc-388.ron --out theorem.tex
  swancert statement -388 --standalone --out proof.tex && pdflatex proof.tex")]
pub(super) struct Statement {
    #[command(flatten)]
    source: Named,
    #[command(flatten)]
    group: GroupFlag,
    /// Write a whole document, not a part to \input
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    out: Out,
}

impl Statement {
    pub(super) fn run(self) -> Result<Status> {
        let sink = self.out.open(&[self.source.path()])?;
        let source = self.source.load_reachable(self.group.given())?;
        sink.write(&report::statement(&source.certificate, &source.origin, self.standalone))?;
        Ok(Status::Done)
    }
}
