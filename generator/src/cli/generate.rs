//! `swancert generate` and `swancert merge`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::Status;
use crate::arithmetic::Discriminant;
use crate::certificate::Options;
use crate::runs::{self, Plan, RangeEnd, Shard};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Write certificates, after the verifier has accepted them
    #[command(after_help = "\
Examples:
  swancert generate -23                                write disc-23.ron
  swancert generate --up-to 400 --out certs            every field with |Δ| ≤ 400
  swancert generate --up-to 2000 --summary fields.csv  keep only a row for each
  swancert generate -1000003 --bounds-only             J and the bounds, without S

A range resumes when run again: it keeps what verifies and does the rest.
A field that is named is always computed again.")]
    Generate(Generate),
    /// Join tables from `generate --summary`, and report gaps and conflicts
    #[command(after_help = "\
Example:
  swancert merge shard-*.csv --up-to 10000 --out fields.csv

Without --up-to, gaps are sought only between the first row and the last.
Exit status: 0 the table is whole; 1 a gap, a conflict or a damaged line; 2 bad input.")]
    Merge(Merge),
}

#[derive(clap::Args)]
pub(super) struct Generate {
    /// Fields, as -23, 23, 'Q(sqrt(-5))' or 2.0.20.1
    #[arg(value_name = "Δ", allow_negative_numbers = true, required_unless_present_any = ["up_to", "from"])]
    fields: Vec<Discriminant>,
    #[command(flatten)]
    range: Range,
    /// The folder for the certificates; - prints one [default: the current folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Add a row for each field to this CSV table, and keep no certificates unless --out is given
    #[arg(long, value_name = "FILE", conflicts_with = "no_verify")]
    summary: Option<PathBuf>,
    /// Do only part I of K parts of about equal cost, counting from 1
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
    /// Leave out the floor: the bounds then rest on Martin's theorem
    #[arg(long)]
    bounds_only: bool,
    /// Do not run the verifier on new certificates
    #[arg(long)]
    no_verify: bool,
}

#[derive(clap::Args)]
pub(super) struct Merge {
    /// The tables to join
    #[arg(value_name = "TABLE", required = true)]
    tables: Vec<PathBuf>,
    #[command(flatten)]
    range: Range,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Allow rows without a floor among rows with one
    #[arg(long)]
    bounds_only: bool,
}

#[derive(clap::Args)]
struct Range {
    /// The least |Δ| of the range [default: 3]
    #[arg(long, value_name = "N", allow_negative_numbers = true, requires = "up_to")]
    from: Option<RangeEnd>,
    /// Cover every field with |Δ| up to and including N
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    up_to: Option<RangeEnd>,
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        match self {
            Command::Generate(it) => it.run(),
            Command::Merge(it) => {
                runs::merge(&it.tables, it.range.sizes()?, it.bounds_only, it.out.as_deref())
            }
        }
    }
}

impl Generate {
    fn run(self) -> Result<Status> {
        let plan = Plan::new(self.fields, self.range.sizes()?, self.shard, self.bounds_only)?;
        let options = Options {
            bounds_only: self.bounds_only,
            no_verify: self.no_verify,
            ..Options::default()
        };
        let (out, summary) = (self.out.as_deref(), self.summary.as_deref());
        if out == Some(Path::new("-")) {
            ensure!(summary.is_none(), "with --summary, --out needs a folder");
            return runs::print(&plan, &options);
        }
        runs::run(&plan, &options, out.or(summary.is_none().then_some(Path::new(""))), summary)
    }
}

impl Range {
    fn sizes(&self) -> Result<Option<RangeInclusive<u64>>> {
        self.up_to.map(|up_to| runs::sizes(self.from, up_to)).transpose()
    }
}
