//! `swancert homology`.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::batch::Batch;
use super::fields::Fields;
use super::meter::Stages;
use super::out::{self, Out, Sink};
use super::{Status, choice, merge, source, terminal};
use crate::arithmetic::Group;
use crate::homology::{Depth, Homology};
use crate::outcome::Stage;
use crate::runs::{self, Done, Effort, Record, Table};

const STAGES: Stages =
    &[(Stage::Floor, 0.1), (Stage::Verifying, 0.15), (Stage::Group, 0.15), (Stage::Homology, 0.6)];

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    /// A line for each field and group
    Json,
    Csv,
    #[value(alias = "tex")]
    Latex,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert homology -1747                            the abelianisation of PSL2(O)
  swancert homology disc-388.ron --group gl2 --json  from a certificate
  swancert homology -9988 --rank-only                without the torsion
  swancert homology --up-to 2000 --group sl2,gl2 --summary homology.csv

The results are exact, and are computed from a verified floor, but are not themselves certified.
A range with --summary resumes when run again. Torsion is computed up to |Δ| = 20000 and 250000
faces, and ranks up to 50000 and 1000000.")]
pub(super) struct Arguments {
    #[command(flatten)]
    fields: Fields,
    /// The group, or several between commas [default: a certificate's own, or psl2]
    #[arg(long, value_name = "G", ignore_case = true, value_delimiter = ',')]
    #[arg(value_parser = choice::one_of(&Group::ALL.map(|it| (it, it.key(), ""))))]
    group: Vec<Group>,
    /// Skip the torsion
    #[arg(long)]
    rank_only: bool,
    /// [default: by the ending of --out, or text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Add a row for each field and group to this CSV table, as soon as it is done
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
    #[command(flatten)]
    out: Out,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        let format = self.format()?;
        let depth = if self.rank_only { Depth::Ranks } else { Depth::Torsion };
        let sink = self.sink(format)?;
        let (plan, stock) = self.fields.plan(Effort::Floor(runs::homology_cost))?;
        plan.tasks().try_for_each(|task| depth.check(task.field))?;
        let groups = self.groups(stock.group())?;

        let is_streamed = self.out.out.is_none() && format != Format::Latex;
        let (mut table, mut is_first) = (Table::<Homology>::default(), true);
        let (groups, summary) = (groups.as_slice(), self.summary.as_deref());
        let status = Batch { plan: &plan, groups, summary, stages: STAGES, lines_are_data: true }
            .run(
            |task, earlier: &Table<Homology>, progress| {
                let old = groups.iter().map(|&it| earlier.get(task.field, it)?.to_depth(depth));
                if let Some(rows) = old.collect::<Option<_>>().filter(|_| task.resumes) {
                    return Ok(Done::kept(rows));
                }
                let certificate = stock.certificate(task.field, groups[0], progress)?;
                Ok(Done::computed(certificate.homologies(groups, depth, progress)?))
            },
            |done| {
                done.rows.iter().for_each(warn_of_odd_excess);
                if !is_streamed {
                    done.rows.iter().for_each(|row| _ = table.add(row.clone()));
                }
                is_streamed.then(|| written(&done.rows, format, std::mem::take(&mut is_first)))
            },
        )?;
        // A run in which everything failed leaves an old file alone.
        if !is_streamed && (status == Status::Done || table.rows().next().is_some()) {
            match format {
                Format::Csv => merge::write(&sink, &table)?,
                _ => sink.write(&written(table.rows(), format, true))?,
            }
        }
        Ok(status)
    }

    fn format(&self) -> Result<Format> {
        let endings = [
            ("json", Format::Json),
            ("jsonl", Format::Json),
            ("csv", Format::Csv),
            ("tex", Format::Latex),
        ];
        self.out.format(self.format.or(self.json.then_some(Format::Json)), &endings, Format::Text)
    }

    /// CSV may replace a table that it holds all of, which is known only at the end.
    fn sink(&self, format: Format) -> Result<Sink> {
        let [summary, out] =
            [&self.summary, &self.out.out].map(|it| std::path::absolute(it.as_ref()?).ok());
        ensure!(
            summary.is_none() || summary != out,
            "--out and --summary name the same file; --summary alone writes the table"
        );
        let sink = self.out.writable()?;
        if let (Format::Csv, Some(path)) = (format, sink.guarded())
            && runs::parse::<Homology>(path, &source::bytes(path)?).is_ok()
        {
            out::refuse_input(path, self.summary.as_slice())?;
            return Ok(sink);
        }
        self.out.open(&self.fields.names.iter().chain(&self.summary).collect::<Vec<_>>())
    }

    fn groups(&self, of_certificates: Option<Group>) -> Result<Vec<Group>> {
        let groups: Vec<Group> =
            Group::ALL.into_iter().filter(|it| self.group.contains(it)).collect();
        ensure!(
            groups.len() < 2 || !groups.contains(&Group::Extended),
            "the extended group has a floor of its own: ask for it in a separate run"
        );
        Ok(if groups.is_empty() { vec![of_certificates.unwrap_or_default()] } else { groups })
    }
}

fn written<'a>(
    rows: impl IntoIterator<Item = &'a Homology>,
    format: Format,
    is_first: bool,
) -> String {
    let header = is_first.then(|| format!("{}\n", Homology::HEADER));
    match format {
        Format::Text => rows.into_iter().map(|row| format!("{row}\n")).collect(),
        Format::Json => rows.into_iter().map(|row| row.json() + "\n").collect(),
        Format::Csv => header
            .into_iter()
            .chain(rows.into_iter().map(|row| runs::csv_line(row.cells())))
            .collect(),
        Format::Latex => Homology::latex_table(rows),
    }
}

/// Forms that are no base changes come in conjugate pairs.
fn warn_of_odd_excess(row: &Homology) {
    if let Some(excess) = row.excess().filter(|&it| it < 0 || it % 2 != 0) {
        terminal::warn(&format!(
            "Δ = {}: the excess over base change is {excess}, but should be even and not \
             negative. This is a bug or a finding: please report it",
            row.discriminant()
        ));
    }
}
