//! Subcommands.

use anyhow::Result;

use super::Status;

#[derive(clap::Subcommand)]
pub(super) enum Command {}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {}
    }
}
