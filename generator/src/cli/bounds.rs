//! `swancert bounds`.

use anyhow::Result;

use super::Status;
use super::batch::Batch;
use super::fields::Fields;
use super::source::{self, GroupFlag};
use crate::bounds::{self, Bounds};
use crate::runs::{Done, Effort, Psl2Row};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert bounds -1999999995
  swancert bounds -1000000003 --group extended
  swancert bounds --from 1000000 --up-to 1000100 --json

No floor is computed, so this reaches |Δ| = 2000000000. The verifier checks J, and theorems that
are proved in Coq then give an interval for S. A certificate may stand for its field.")]
pub(super) struct Arguments {
    #[command(flatten)]
    fields: Fields,
    #[command(flatten)]
    group: GroupFlag,
    /// Print a line of JSON for each field
    #[arg(long)]
    json: bool,
    /// In JSON, write the values of S² as exact strings: JavaScript rounds numbers of over 15 digits
    #[arg(long, requires = "json")]
    strings: bool,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        let (plan, stock) = self.fields.plan(Effort::BoundsOnly)?;
        let group = source::certified(self.group.given().or(stock.group()));
        let batch = Batch {
            plan: &plan,
            groups: &[group],
            summary: None,
            stages: &[],
            lines_are_data: true,
        };
        batch.run::<Psl2Row, Bounds>(
            |task, _, progress| {
                let bounds = match stock.named(task.field, group, progress)? {
                    Some(certificate) => certificate.bounds(),
                    None => bounds::bounds(task.field, group),
                }?;
                Ok(Done { rows: Vec::new(), is_kept: false, note: bounds })
            },
            |done| Some(self.text(&done.note)),
        )
    }

    fn text(&self, bounds: &Bounds) -> String {
        match (self.json, self.strings) {
            (false, _) => bounds.explanation(),
            (true, false) => bounds.json(),
            (true, true) => bounds.json_with(|square| format!("\"{square}\"")),
        }
    }
}
