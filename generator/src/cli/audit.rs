//! `swancert audit`.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};
use swancert_verify::{Verified, limits};

use crate::arithmetic::Discriminant;
use crate::audit::{self, Format, Options, Symmetry, Verdict};
use crate::certificate::load;
use crate::cli::Status;
use crate::files::output;

/// Faults of each kind that are named without `--all`.
const FIRST_FAULTS: usize = 10;

/// The |Δ| from which a floor takes long enough to deserve a word.
const SLOW_FLOOR: u64 = 40_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert audit geodata_23.dat
  swancert audit --discriminant -23 pairs.txt      lines \"a b c d\": λ = a + bω, μ = c + dω
  swancert audit --symmetry all quarter.csv        only the faces over a quarter of the plane
  printf 'discriminant,S\\n-388,45\\n' | swancert audit -

A table of claims has a column discriminant, Δ or d, and any of S, S^2, J, faces and
delta_squared. A bound is headed like \"S <\" or \"S^2 <=\".

Exit status: 0 everything was proved; 1 something is wrong; 2 something could not be judged.")]
pub(super) struct Audit {
    /// Geodata, a list of pairs or a table of claims; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The field, where the file does not name it
    #[arg(long, value_name = "Δ", allow_negative_numbers = true)]
    discriminant: Option<Discriminant>,
    /// What each entry of a list stands for, besides its translates; geodata always has sign
    #[arg(long, default_value = "translation", ignore_case = true)]
    symmetry: Symmetry,
    /// The kind of file [default: recognised from its contents]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Verify and use the certificates in this folder, and generate only those that it lacks
    #[arg(long, value_name = "DIR")]
    certificates: Option<PathBuf>,
    /// Name every fault, not only the first ten of each kind
    #[arg(long)]
    all: bool,
    /// Print one JSON object for each file, with every fault
    #[arg(long)]
    json: bool,
}

impl Audit {
    pub(super) fn run(self) -> Result<Status> {
        if let Some(folder) = &self.certificates {
            ensure!(folder.is_dir(), "--certificates: {} is not a folder", folder.display());
        }
        let options = Options {
            format: self.format,
            discriminant: self.discriminant,
            symmetry: self.symmetry,
            named_faults: if self.all || self.json { usize::MAX } else { FIRST_FAULTS },
        };
        let source = |field, with_floor| self.certificate(field, with_floor).map(Arc::new);
        let mut status = Status::Done;
        for path in &self.files {
            let report = audit::audit(path, load::open(path), options, &source);
            if let Some(error) = &report.error {
                output::warn(&format!("{}: {error}", path.display()));
            }
            status = status.max(match report.verdict {
                Verdict::Proved => Status::Done,
                Verdict::Unjudged => Status::Unjudged,
                Verdict::Refuted => Status::Wrong,
            });
            output::emit(None, &if self.json { report.json() } else { report.text() })?;
        }
        Ok(status)
    }

    fn certificate(&self, field: Discriminant, with_floor: bool) -> Result<Verified> {
        let stored = self
            .certificates
            .as_ref()
            .map(|folder| folder.join(field.file_name(Default::default())));
        if let Some(path) = stored.filter(|path| path.exists()) {
            let verified = load::file(&path)?;
            let found = verified.certificate().claims.discriminant;
            ensure!(found == field.get(), "{} is a certificate of Δ = {found}", path.display());
            if !(with_floor && verified.is_conditional()) {
                return Ok(verified);
            }
        }
        if with_floor && (SLOW_FLOOR..=limits::FLOOR_DISCRIMINANT).contains(&field.size()) {
            output::warn(&format!("certifying Δ = {field}, which can take minutes"));
        }
        load::field(field, !with_floor)
    }
}
