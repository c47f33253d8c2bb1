//! The subcommands that exchange data with other programs.

mod export;
mod judge;

use anyhow::Result;

use super::Status;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Judge someone else's list of hemispheres, or table of claimed values
    Audit(judge::Audit),
    /// Write generators of PSL2(O), or the floor, for another program
    Export(export::Export),
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {
            Command::Audit(it) => it.run(),
            Command::Export(it) => it.run(),
        }
    }
}
