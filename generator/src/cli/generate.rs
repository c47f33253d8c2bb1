//! `swancert generate`.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::Status;
use crate::certify::Draft;
use crate::{Discriminant, output};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Write certificates, after the verifier has accepted them
    Generate(Generate),
}

#[derive(clap::Args)]
pub(super) struct Generate {
    /// Fields, as -23, 23, 'Q(sqrt(-5))' or 2.0.20.1
    #[arg(value_name = "Δ", allow_negative_numbers = true, required_unless_present = "up_to")]
    fields: Vec<Discriminant>,
    /// The least |Δ| of the range
    #[arg(long, value_name = "N", requires = "up_to")]
    from: Option<u64>,
    /// Certify every field with |Δ| up to N
    #[arg(long, value_name = "N")]
    up_to: Option<u64>,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// Leave out the floor: the bounds then rest on Martin's theorem
    #[arg(long)]
    bounds_only: bool,
    /// Do not run the verifier
    #[arg(long)]
    no_verify: bool,
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        let Command::Generate(it) = self;
        std::fs::create_dir_all(&it.out)
            .with_context(|| format!("cannot create {}", it.out.display()))?;
        let range = Discriminant::all_in(it.from.unwrap_or(3)..=it.up_to.unwrap_or(0));
        for discriminant in it.fields.iter().copied().chain(range) {
            let draft = Draft::new(discriminant, it.bounds_only, &|_| {})?;
            if !it.no_verify {
                draft.verify()?;
            }
            let path = it.out.join(discriminant.file_name());
            output::write_atomically(&path, draft.text.as_bytes())?;
            output::emit(
                None,
                &format!("Δ = {discriminant}: J = {}, {:?}\n", draft.j, draft.floor),
            )?;
        }
        Ok(Status::Done)
    }
}
