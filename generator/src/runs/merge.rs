//! Joins the tables of shards, and finds what is missing or contradictory.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::Result;

use super::table::Line;
use super::{Record, Table, parse};
use crate::arithmetic::{Discriminant, Group};
use crate::level::Level;

pub(crate) struct Merged<R> {
    pub table: Table<R>,
    pub damaged: Vec<String>,
    pub conflicts: Vec<String>,
}

impl<R: Record> Merged<R> {
    /// Joins the tables. Each input is a file's name and its bytes.
    pub fn new(inputs: &[(PathBuf, Vec<u8>)]) -> Result<Self> {
        let (mut table, mut damaged, mut conflicts) = (Table::default(), Vec::new(), Vec::new());
        let mut origins: HashMap<(Discriminant, Option<Level>, Group), String> = HashMap::new();
        for (path, bytes) in inputs {
            for Line { number, row, .. } in parse::<R>(path, bytes)?.lines {
                let origin = format!("{} line {number}", path.display());
                match row {
                    Err(error) => damaged.push(format!("{origin} is damaged: {error}")),
                    Ok(row) if table.includes(&row) => {}
                    Ok(row) => {
                        let (field, key) = (row.subject(), (row.field(), row.level(), row.group()));
                        let earlier = origins.insert(key, origin.clone());
                        let earlier = earlier.unwrap_or_default();
                        conflicts.extend(table.add(row).map(|difference| {
                            format!("conflict at {field}: {difference} ({earlier}; {origin})")
                        }));
                    }
                }
            }
        }
        Ok(Merged { table, damaged, conflicts })
    }

    /// The range of |Δ| from the first row to the last, if there are any rows.
    pub fn span(&self) -> Option<RangeInclusive<u64>> {
        let mut sizes = self.table.rows().map(|row| row.field().size());
        sizes.next().map(|first| first..=sizes.next_back().unwrap_or(first))
    }

    /// Describes the fields without a row, for each group that has any rows. Unless `bounds_only`
    /// is set, a row without a floor among rows with one is a gap too.
    pub fn gaps(&self, range: &RangeInclusive<u64>, bounds_only: bool) -> Vec<String> {
        let rows = || self.table.rows().filter(|row| range.contains(&row.field().size()));
        let groups: BTreeSet<Group> = self.table.rows().map(R::group).collect();
        let mut gaps = Vec::new();
        for group in groups.iter().copied().map(Some).chain(groups.is_empty().then_some(None)) {
            let named = group.filter(|_| groups.len() > 1).map(|group| format!(" of {group}"));
            let present = rows().filter(|row| Some(row.group()) == group);
            let absent = absent(present.map(|row| row.field().size()), range);
            let gap =
                |fields| format!("gap: no row{} for {fields}", named.as_deref().unwrap_or(""));
            gaps.extend(absent.into_iter().map(gap));
        }
        if !bounds_only && !self.table.rows().all(R::lacks_floor) {
            gaps.extend(rows().filter(|row| row.lacks_floor()).map(|row| {
                format!("gap: {} has no floor, which only ‹bounds-only› allows", row.field())
            }));
        }
        gaps
    }

    /// The levels without a row, for each field and group that has any. Without a norm to end at,
    /// they are sought only between the least norm of that field and the largest.
    pub fn level_gaps(&self, up_to: Option<u64>) -> Vec<String> {
        let rows: Vec<&R> = self.table.rows().collect();
        let mut gaps: Vec<String> = Vec::new();
        for rows in rows.chunk_by(|one, other| one.field() == other.field()) {
            let (field, groups) =
                (rows[0].field(), BTreeSet::from_iter(rows.iter().map(|row| row.group())));
            let Some((first, last)) = rows[0].level().zip(rows[rows.len() - 1].level()) else {
                continue;
            };
            for group in groups {
                let present: Vec<Level> = (rows.iter().filter(|row| row.group() == group))
                    .filter_map(|row| row.level())
                    .collect();
                let norms = up_to.map_or(first.norm()..=last.norm(), |norm| 1..=norm);
                let gap = |levels| format!("gap: no row of {group} for {field}, {levels}");
                gaps.extend(absent_levels(&present, norms).into_iter().map(gap));
            }
        }
        gaps
    }
}

/// Describes each run of absent fields. It looks only at the ends of a run, as a table may be
/// sparse.
fn absent(present: impl Iterator<Item = u64>, range: &RangeInclusive<u64>) -> Vec<String> {
    let (mut runs, mut start) = (Vec::new(), *range.start());
    for end in present.chain([range.end() + 1]) {
        let mut fields = (start..end).filter_map(|size| Discriminant::new(size as i64).ok());
        runs.extend(fields.next().map(|first| match fields.next_back() {
            Some(last) => format!("the fields from {first} to {last}"),
            None => first.to_string(),
        }));
        start = end + 1;
    }
    runs
}

/// The same for levels of one field, of which at least one is present. They are in order.
fn absent_levels(present: &[Level], norms: RangeInclusive<u64>) -> Vec<String> {
    let field = present[0].discriminant();
    let within = present.iter().copied().filter(|level| norms.contains(&level.norm()));
    let (mut runs, mut before): (Vec<String>, Option<Level>) = (Vec::new(), None);
    for after in within.map(Some).chain([None]) {
        let span =
            before.map_or(*norms.start(), Level::norm)..=after.map_or(*norms.end(), Level::norm);
        let is_between =
            |&level: &Level| before < Some(level) && after.is_none_or(|end| level < end);
        let mut levels = span.flat_map(|norm| field.levels_of_norm(norm)).filter(is_between);
        runs.extend(levels.next().map(|first| match levels.next_back() {
            Some(last) => format!("the levels from {} to {}", first.label(), last.label()),
            None => format!("level {}", first.label()),
        }));
        before = after;
    }
    runs
}
