//! The subcommands that exchange data with other programs.

mod export;

use anyhow::Result;

use super::Status;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Write generators of PSL2(O), or the floor, for another program
    Export(export::Export),
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {
            Command::Export(it) => it.run(),
        }
    }
}
