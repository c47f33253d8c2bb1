//! `swancert merge`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::fields::Range;
use super::out::{self, Out, Sink};
use super::{Status, source, terminal};
use crate::homology::Homology;
use crate::level::NORM_LIMIT;
use crate::report::counted;
use crate::runs::{self, ExtendedRow, Kind, LevelHomology, Merged, Psl2Row, Record, Table};

/// At most this many faults of one kind are spelt out.
const SHOWN: usize = 20;

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  swancert merge shard-*.csv --up-to 10000 --out fields.csv

Without --up-to, gaps are sought only between the first row and the last. In a table of levels they
are then sought within each field alone, between its norms or up to --levels-up-to.
Exit status: 0 the table is whole; 1 a gap, a conflict or a damaged line; 2 bad input.")]
pub(super) struct Merge {
    /// Summaries of one kind, also as a spreadsheet has saved them; - is standard input
    #[arg(value_name = "TABLE", required = true)]
    tables: Vec<PathBuf>,
    #[command(flatten)]
    range: Range,
    /// In a table of levels, expect every level up to this norm
    #[arg(long, value_name = "NORM", value_parser = clap::value_parser!(u64).range(1..=NORM_LIMIT))]
    levels_up_to: Option<u64>,
    #[command(flatten)]
    out: Out,
    /// Allow rows without a floor among rows with one
    #[arg(long)]
    bounds_only: bool,
}

impl Merge {
    pub(super) fn run(self) -> Result<Status> {
        self.out.ending()?;
        let sink = self.out.writable()?;
        let read = |path: &PathBuf| Ok((path.clone(), source::bytes(path)?));
        let inputs: Vec<(PathBuf, Vec<u8>)> =
            self.tables.iter().map(read).collect::<Result<_>>()?;
        let kind = inputs.iter().find_map(|(_, bytes)| Kind::of(bytes));
        ensure!(
            self.levels_up_to.is_none() || kind == Some(Kind::Levels),
            "--levels-up-to is for tables of levels, and these are not"
        );
        match kind {
            Some(Kind::Levels) => self.judge(Merged::<LevelHomology>::new(&inputs)?, &sink),
            Some(Kind::Psl2) | None => self.judge(Merged::<Psl2Row>::new(&inputs)?, &sink),
            Some(Kind::Homology) => self.judge(Merged::<Homology>::new(&inputs)?, &sink),
            Some(Kind::Extended) => self.judge(Merged::<ExtendedRow>::new(&inputs)?, &sink),
        }
    }

    fn judge<R: Record>(&self, merged: Merged<R>, sink: &Sink) -> Result<Status> {
        let (asked, has_levels) =
            (self.range.sizes()?, merged.table.rows().any(|row| row.level().is_some()));
        let range = asked.clone().or(merged.span());
        // Levels are mostly wanted in a few fields, and not in all between them.
        let expected = if has_levels { &asked } else { &range };
        let mut gaps: Vec<String> =
            expected.iter().flat_map(|sizes| merged.gaps(sizes, self.bounds_only)).collect();
        gaps.extend(merged.level_gaps(self.levels_up_to));
        let Merged { table, damaged, conflicts } = &merged;
        let tally = [(&gaps, "gap"), (conflicts, "conflict"), (damaged, "damaged line")]
            .map(|(faults, kind)| report(faults, kind))
            .join(", ");
        let range = range.context("the tables hold no sound rows")?;
        if conflicts.is_empty() {
            write(sink, table)?;
        }
        let mut fields: Vec<_> = table.rows().map(R::field).collect();
        fields.dedup();
        let checked = match (has_levels && asked.is_none(), self.levels_up_to) {
            (true, Some(norm)) => format!("their levels up to the norm {norm}"),
            (true, None) => "their levels from the least norm to the largest".into(),
            (false, _) => format!("{} ≤ |Δ| ≤ {}", range.start().max(&3), range.end()),
        };
        terminal::warn(&format!(
            "{}; checked {checked}: {tally}{}",
            counted(fields.len() as u64, "field"),
            if conflicts.is_empty() { "" } else { "; wrote nothing" },
        ));
        let is_whole = gaps.is_empty() && conflicts.is_empty() && damaged.is_empty();
        Ok(if is_whole { Status::Done } else { Status::Wrong })
    }
}

/// Warns of the faults, and returns their number in words.
fn report(faults: &[String], kind: &str) -> String {
    faults.iter().take(SHOWN).for_each(|fault| terminal::warn(fault));
    if faults.len() > SHOWN {
        let more = counted((faults.len() - SHOWN) as u64, &format!("more {kind}"));
        terminal::warn(&format!("and {more}"));
    }
    counted(faults.len() as u64, kind)
}

/// Writes the table, but replaces an old one only if the new one holds all of it.
/// `merge --out a.csv b.csv c.csv` is an easy slip, and a.csv may have cost days.
pub(super) fn write<R: Record>(sink: &Sink, table: &Table<R>) -> Result<()> {
    let loses_nothing = |path: &Path| {
        let not_ours = || out::refusal(path, &format!("not {}", R::WHAT));
        let old = runs::parse::<R>(path, &source::bytes(path)?).ok().with_context(not_ours)?;
        ensure!(!old.has_more, out::refusal(path, "more than a table"));
        for line in old.lines {
            let row_again =
                |field| table.rows().any(|row| (row.field(), row.level()) == (field, line.level));
            match line.row {
                Ok(row) if !table.includes(&row) => bail!(
                    "{} has a row for {} that would be lost; name that table as an input too, \
                     or give --force",
                    path.display(),
                    row.subject()
                ),
                Err(_) if !line.field.is_some_and(row_again) => {
                    bail!(out::refusal(path, &format!("damaged at line {}", line.number)))
                }
                _ => {}
            }
        }
        Ok(())
    };
    sink.write_if(|out| out.write_all(table.csv().as_bytes()), loses_nothing)
}
