//! Joins the tables of shards, and finds what is missing or contradictory.

use std::collections::HashMap;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::log::counted;
use super::row::Row;
use super::table::{self, Line, Table};
use crate::arithmetic::Discriminant;
use crate::cli::Status;
use crate::files::output;

/// Faults of one kind that are spelt out.
const SHOWN: usize = 20;

/// Without a range, gaps are sought between the first row and the last.
pub(crate) fn merge(
    inputs: &[PathBuf],
    range: Option<RangeInclusive<u64>>,
    bounds_only: bool,
    out: Option<&Path>,
) -> Result<Status> {
    let Union { table, damaged, conflicts } = Union::read(inputs)?;
    let ends = table.rows().next().zip(table.rows().next_back());
    let range = (range.or(ends.map(|(first, last)| first.size()..=last.size())))
        .context("the tables hold no rows")?;
    let mut gaps = gaps(&table, &range);
    if !bounds_only && table.rows().any(Row::has_floor) {
        let bare = table.rows().filter(|row| !row.has_floor() && range.contains(&row.size()));
        gaps.extend(bare.map(|row| {
            format!("gap: {} has no floor, which only --bounds-only allows", row.discriminant)
        }));
    }
    let tally = [(&gaps, "gap"), (&conflicts, "conflict"), (&damaged, "damaged line")]
        .map(|(faults, kind)| report(faults, kind))
        .join(", ");
    if conflicts.is_empty() {
        out.map_or(Ok(()), |out| check_nothing_is_lost(out, &table))?;
        output::emit(out, &table.csv())?;
    }
    output::warn(&format!(
        "{}; checked {} ≤ |Δ| ≤ {}: {tally}{}",
        counted(table.rows().count() as u64, "field"),
        range.start().max(&3),
        range.end(),
        if conflicts.is_empty() { "" } else { "; wrote nothing" },
    ));
    let is_whole = gaps.is_empty() && conflicts.is_empty() && damaged.is_empty();
    Ok(if is_whole { Status::Done } else { Status::Wrong })
}

#[derive(Default)]
struct Union {
    table: Table,
    damaged: Vec<String>,
    conflicts: Vec<String>,
}

impl Union {
    fn read(inputs: &[PathBuf]) -> Result<Union> {
        let mut union = Union::default();
        let mut origins: HashMap<i64, String> = HashMap::new();
        for path in inputs {
            let name = path.display();
            let bytes = fs::read(path).with_context(|| format!("cannot read {name}"))?;
            for Line { number, row, .. } in table::parse(path, &bytes)? {
                let origin = format!("{name} line {number}");
                match row {
                    Err(error) => union.damaged.push(format!("{origin} is damaged: {error}")),
                    Ok(row) if union.table.includes(&row) => {}
                    Ok(row) => {
                        let field = row.discriminant;
                        let earlier = origins.insert(field, origin.clone()).unwrap_or_default();
                        union.conflicts.extend(union.table.add(row).map(|difference| {
                            format!("conflict at {field}: {difference} ({earlier}; {origin})")
                        }));
                    }
                }
            }
        }
        Ok(union)
    }
}

/// Each run of fields without a row. It looks at their ends only, as a table may be sparse.
fn gaps(table: &Table, range: &RangeInclusive<u64>) -> Vec<String> {
    let present = table.rows().map(Row::size).filter(|size| range.contains(size));
    let (mut gaps, mut start) = (Vec::new(), *range.start());
    for end in present.chain([range.end() + 1]) {
        let mut absent = (start..end).filter_map(|size| Discriminant::new(size as i64).ok());
        gaps.extend(absent.next().map(|first| match absent.next_back() {
            Some(last) => format!("gap: no row for the fields from {first} to {last}"),
            None => format!("gap: no row for {first}"),
        }));
        start = end + 1;
    }
    gaps
}

/// Warns of the faults, and returns their number in words.
fn report(faults: &[String], kind: &str) -> String {
    faults.iter().take(SHOWN).for_each(|fault| output::warn(fault));
    if faults.len() > SHOWN {
        output::warn(&format!(
            "and {}",
            counted((faults.len() - SHOWN) as u64, &format!("more {kind}"))
        ));
    }
    counted(faults.len() as u64, kind)
}

/// `merge --out a.csv b.csv c.csv` is an easy slip, and a.csv may have cost days.
fn check_nothing_is_lost(out: &Path, merged: &Table) -> Result<()> {
    let bytes = if out.is_file() { fs::read(out).unwrap_or_default() } else { Vec::new() };
    let lines = table::parse(out, &bytes).unwrap_or_default();
    if let Some(row) =
        lines.into_iter().filter_map(|line| line.row.ok()).find(|row| !merged.includes(row))
    {
        bail!(
            "{} has a row for {} that would be lost; name that table as an input too, or delete it",
            out.display(),
            row.discriminant
        );
    }
    Ok(())
}
