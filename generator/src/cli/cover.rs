//! `swancert cover`.

use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;
use swancert_verify::limits;

use super::advice::with_flags;
use super::fields::FieldList;
use super::{Status, terminal};
use crate::arithmetic::{Discriminant, Point};
use crate::covering;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Run the Cases of Martin's proof at one point, or at many random ones
    #[command(after_help = "\
Examples:
  swancert cover -55 --point 4583/5835,1/10
  swancert cover -23 --point 0.25,0.125 --nearby --json
  swancert cover --up-to 400 --count 10000 --seed 1

Exit status: 0 every run was verified; 1 a step of the proof failed; 2 bad input.")]
    Cover(Box<Cover>),
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("points").required(true).args(["point", "count"]))]
pub(super) struct Cover {
    /// The field, as -23, 23, 'Q(sqrt(-5))' or 2.0.20.1; a sweep takes several
    #[arg(value_name = "Δ", allow_negative_numbers = true, required_unless_present = "up_to")]
    fields: Vec<FieldList>,
    /// The point X + Y√Δ, in fractions or decimals, which are taken exactly
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    point: Option<Point>,
    /// If the point fails a hypothesis, move it by less than 1/(14Jd) to one that qualifies
    #[arg(long, conflicts_with = "count")]
    nearby: bool,
    /// Sweep this many random points in all, shared evenly among the fields
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// The seed of the sweep
    #[arg(long, value_name = "S", default_value_t = 0, conflicts_with = "point")]
    seed: u64,
    /// The least |Δ| of the range
    #[arg(long, value_name = "N", requires = "up_to", conflicts_with = "point")]
    from: Option<u64>,
    /// Sweep every field with |Δ| up to N
    #[arg(long, value_name = "N", conflicts_with = "point")]
    up_to: Option<u64>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Command {
    pub(super) fn run(self) -> Result<Status> {
        let Command::Cover(cover) = self;
        match &cover.point {
            Some(point) => cover.at_point(point),
            None => cover.sweep(cover.count.unwrap_or_default()),
        }
    }
}

impl Cover {
    fn at_point(&self, point: &Point) -> Result<Status> {
        let named: Vec<Discriminant> = self.named().collect();
        let [field] = named[..] else {
            bail!("--point takes one field, but {} were named", named.len());
        };
        let covering = covering::cover(field, point, self.nearby)?;
        terminal::print(&if self.json { covering.json()? } else { covering.to_string() })?;
        Ok(Status::Done)
    }

    fn sweep(&self, count: u64) -> Result<Status> {
        let fields = self.swept_fields()?;
        ensure!(
            count >= fields.len() as u64,
            "--count {count} would leave some of the {} fields without a point",
            fields.len()
        );
        let bar = ProgressBar::new(count);
        let tally = covering::sweep(&fields, count, self.seed, &|done| bar.inc(done));
        bar.finish_and_clear();
        let tally = tally?;
        let named = match fields[..] {
            [field] => format!("Δ = {field}"),
            _ => format!("{} fields", fields.len()),
        };
        let report = match self.json {
            true => tally.json(fields.len(), self.seed)?,
            false => with_flags(&tally.text(&named, self.seed)?).into_owned(),
        };
        terminal::print(&report)?;
        Ok(if tally.failures == 0 { Status::Done } else { Status::Wrong })
    }

    fn named(&self) -> impl Iterator<Item = Discriminant> {
        self.fields.iter().flat_map(|list| list.0.iter().copied())
    }

    /// Each field once, smallest first.
    fn swept_fields(&self) -> Result<Vec<Discriminant>> {
        let (from, up_to) = (self.from.unwrap_or(3), self.up_to.unwrap_or(0));
        let largest = self.named().map(|field| field.size()).fold(up_to, u64::max);
        ensure!(
            largest <= limits::FLOOR_DISCRIMINANT,
            "a sweep reaches |Δ| = {}, not {largest}; --point works in any field",
            limits::FLOOR_DISCRIMINANT
        );
        let mut fields: Vec<Discriminant> = Discriminant::all_in(from..=up_to).collect();
        ensure!(self.up_to.is_none() || !fields.is_empty(), "no field has {from} ≤ |Δ| ≤ {up_to}");
        fields.extend(self.named());
        fields.sort_unstable_by_key(|field| field.size());
        fields.dedup();
        Ok(fields)
    }
}
