//! `swancert homology`.

use std::borrow::Borrow;
use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::batch::Batch;
use super::fields::Fields;
use super::levels::{Latest, LevelRange};
use super::meter::Stages;
use super::out::{self, Out, Sink};
use super::{Status, choice, merge, source, terminal};
use crate::arithmetic::{Discriminant, Group};
use crate::homology::{Depth, Homology};
use crate::level::Level;
use crate::outcome::Stage;
use crate::runs::{self, Done, Effort, LevelHomology, Record, Table, Task};
use crate::tables::csv_line;

const STAGES: Stages =
    &[(Stage::Floor, 0.1), (Stage::Verifying, 0.15), (Stage::Group, 0.15), (Stage::Homology, 0.6)];

/// The levels of a field share its floor, and only the first waits for that.
const LEVEL_STAGES: Stages = &[(Stage::Homology, 1.0)];

/// The field and the level of a row.
type Subject = (Discriminant, Option<Level>);

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    /// A line for each field, level and group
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
  swancert homology -3 --level 73.1 --group sl2      of the subgroup Γ0(73.1)
  swancert homology -23 --levels-up-to 200 --group gl2 --rank-only --summary levels.csv

The results are exact. They are computed from a certified presentation, but are not themselves
certified. A range with --summary resumes when run again. Torsion is computed up to |Δ| = 20000 and
250000 faces, and ranks up to 50000 and 1000000. With a level, index·|Δ|^(3/2) may be up to 2·10^6
for torsion, and 10^7 for ranks (8·10^6 in a few fields).")]
pub(super) struct Arguments {
    #[command(flatten)]
    fields: Fields,
    /// The group, or several between commas [default: a certificate's own, or psl2]
    #[arg(long, value_name = "G", ignore_case = true, value_delimiter = ',')]
    #[arg(value_parser = choice::one_of(&Group::ALL.map(|group| (group, group.key(), ""))))]
    group: Vec<Group>,
    #[command(flatten)]
    levels: LevelRange,
    /// Skip the torsion
    #[arg(long)]
    rank_only: bool,
    /// [default: by the ending of --out, or text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Add a row for each field, level and group to this CSV table, as soon as it is done
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
    #[command(flatten)]
    out: Out,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        if self.levels.is_given() { self.rows::<LevelHomology>() } else { self.rows::<Homology>() }
    }

    fn rows<R: Record + From<Homology> + Borrow<Homology>>(&self) -> Result<Status> {
        let format = self.format()?;
        let depth = if self.rank_only { Depth::Ranks } else { Depth::Torsion };
        let sink = self.sink::<R>(format)?;
        let (mut plan, stock) = self.fields.plan(Effort::Floor(runs::homology_cost))?;
        let groups = self.groups(stock.group())?;
        let stages = if self.levels.is_given() {
            groups.iter().try_for_each(|group| group.check_has_levels())?;
            plan.levels = self.levels.within_limits(&plan, depth)?;
            LEVEL_STAGES
        } else {
            plan.tasks().try_for_each(|task| depth.check(task.field))?;
            STAGES
        };

        let is_streamed = self.out.out.is_none() && format != Format::Latex;
        let (mut table, mut is_first) = (Table::<R>::default(), true);
        let (latest, mut kept) = (Latest::default(), HashSet::<Subject>::new());
        let (groups, summary) = (groups.as_slice(), self.summary.as_deref());
        let status = Batch { plan: &plan, groups, summary, stages, lines_are_data: true }.run(
            |Task { field, level, resumes }, earlier: &Table<R>, progress| {
                let old = groups.iter().map(|&group| {
                    let row: &Homology = earlier.at_level(field, level, group)?.borrow();
                    row.to_depth(depth).map(R::from)
                });
                if let Some(rows) = old.collect::<Option<_>>().filter(|_| resumes) {
                    return Ok(Done::kept(rows));
                }
                let rows = match level {
                    None => (stock.certificate(field, groups[0], progress)?)
                        .homologies(groups, depth, progress)?,
                    Some(level) => (latest.subgroups((field, groups[0]), &stock, progress)?)
                        .homologies(level, groups, depth, progress)?,
                };
                Ok(Done::computed(rows.into_iter().map(R::from).collect()))
            },
            |done| {
                done.rows.iter().for_each(|row| warn_of_odd_excess(row.borrow()));
                if done.is_kept {
                    kept.extend(done.rows.iter().map(|row| (row.field(), row.level())));
                }
                if !is_streamed {
                    done.rows.iter().for_each(|row| _ = table.add(row.clone()));
                }
                let is_first = std::mem::take(&mut is_first);
                is_streamed.then(|| written(done.rows.iter(), &kept, format, is_first))
            },
        )?;
        // A run in which everything failed leaves an old file alone.
        if !is_streamed && (status == Status::Done || table.rows().next().is_some()) {
            match format {
                Format::Csv => merge::write(&sink, &table)?,
                _ => sink.write(&written(table.rows(), &kept, format, true))?,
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

    /// Opens the output. CSV may replace an old table only if it has all its rows, which is known
    /// only at the end.
    fn sink<R: Record>(&self, format: Format) -> Result<Sink> {
        let [summary, out] =
            [&self.summary, &self.out.out].map(|path| std::path::absolute(path.as_ref()?).ok());
        ensure!(
            summary.is_none() || summary != out,
            "--out and --summary name the same file; --summary alone writes the table"
        );
        let sink = self.out.writable()?;
        if let (Format::Csv, Some(path)) = (format, sink.guarded())
            && runs::parse::<R>(path, &source::bytes(path)?).is_ok()
        {
            out::refuse_input(path, self.summary.as_slice())?;
            return Ok(sink);
        }
        self.out.open(&self.fields.names.iter().chain(&self.summary).collect::<Vec<_>>())
    }

    fn groups(&self, of_certificates: Option<Group>) -> Result<Vec<Group>> {
        let groups: Vec<Group> =
            Group::ALL.into_iter().filter(|group| self.group.contains(group)).collect();
        ensure!(
            groups.len() < 2 || !groups.contains(&Group::Extended),
            "the extended group has a floor of its own: ask for it in a separate run"
        );
        Ok(if groups.is_empty() { vec![of_certificates.unwrap_or_default()] } else { groups })
    }
}

/// Text and LaTeX say which rows were kept. For JSON and CSV, the tally on standard error does.
fn written<'a, R: Record + Borrow<Homology> + 'a>(
    rows: impl Iterator<Item = &'a R>,
    kept: &HashSet<Subject>,
    format: Format,
    is_first: bool,
) -> String {
    let header = is_first.then(|| format!("{}\n", R::HEADER));
    let is_kept = |row: &Homology| kept.contains(&(row.discriminant(), row.level()));
    let text = |row: &Homology| if is_kept(row) { row.kept_text() } else { row.to_string() };
    match format {
        Format::Text => rows.map(|row| text(row.borrow()) + "\n").collect(),
        Format::Json => rows.map(|row| Homology::json(row.borrow()) + "\n").collect(),
        Format::Csv => header.into_iter().chain(rows.map(|row| csv_line(row.cells()))).collect(),
        Format::Latex => {
            let rows: Vec<&Homology> = rows.map(R::borrow).collect();
            let note = match rows.iter().filter(|row| is_kept(row)).count() {
                0 => String::new(),
                count => format!("% Rows kept from the summary, not computed again: {count}.\n"),
            };
            note + &Homology::latex_table(rows)
        }
    }
}

/// Warns of an odd excess. It should be even, as forms that are not base changes come in conjugate
/// pairs.
fn warn_of_odd_excess(row: &Homology) {
    if let Some(excess) = row.excess().filter(|&excess| excess < 0 || excess % 2 != 0) {
        terminal::warn(&format!(
            "Δ = {}: the excess over base change is {excess}, but should be even and not \
             negative. This is a bug or a finding: please report it",
            row.discriminant()
        ));
    }
}
