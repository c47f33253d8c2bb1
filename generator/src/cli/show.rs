//! `swancert show`.

use anyhow::Result;

use super::source::{GroupFlag, Named, Source};
use super::{Status, terminal};
use crate::arithmetic::Group;
use crate::bounds::bounds;
use crate::report::values;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert show disc-23.ron
  swancert show -388                    certify the field on the spot
  swancert show -1999999995             too large for a floor: what theorems say of S
  swancert show x^2+5 --group extended")]
pub(super) struct Show {
    #[command(flatten)]
    source: Named,
    #[command(flatten)]
    group: GroupFlag,
}

impl Show {
    pub(super) fn run(self) -> Result<Status> {
        if let Some(field) = self.source.out_of_reach(self.group.given())? {
            let bounds = bounds(field, Group::Extended)?.explanation();
            terminal::print(&format!(
                "{bounds}The verifier has checked J. The field is too large for a floor, so there \
                 is no certificate.\n"
            ))?;
            return Ok(Status::Done);
        }
        let source = self.source.load_reachable(self.group.given())?;
        terminal::print(&format!("{}\nFile\n{}", source.certificate.explanation(), file(&source)))?;
        Ok(Status::Done)
    }
}

/// Says how to keep the certificate, or how to check it again.
fn file(Source { certificate, origin }: &Source) -> String {
    if let Some(path) = &origin.file {
        let command = values::checker(certificate, path);
        return format!("  SHA-256   {}\n  Recheck   {command}\n", origin.sha256);
    }
    let flag = match certificate.group() {
        Group::Extended => " --group extended",
        _ if certificate.is_conditional() => " --bounds-only",
        _ => "",
    };
    let field = certificate.discriminant();
    format!("  Made and verified just now. To keep it: swancert generate {field}{flag}\n")
}
