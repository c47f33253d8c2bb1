//! `swancert show`.

use anyhow::Result;

use super::source::{GroupFlag, Named};
use super::{Status, terminal};
use crate::report;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert show disc-23.ron
  swancert show -388                    certify the field on the spot
  swancert show x^2+5 --group extended")]
pub(super) struct Show {
    #[command(flatten)]
    source: Named,
    #[command(flatten)]
    group: GroupFlag,
}

impl Show {
    pub(super) fn run(self) -> Result<Status> {
        let source = self.source.load(self.group.given())?;
        terminal::print(&report::explain_with(&source.certificate, &source.origin))?;
        Ok(Status::Done)
    }
}
