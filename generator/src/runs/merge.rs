//! Joins the tables of shards, and finds what is missing or contradictory.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::Result;

use super::table::Line;
use super::{Record, Table, parse};
use crate::arithmetic::{Discriminant, Group};

pub(crate) struct Merged<R> {
    pub table: Table<R>,
    pub damaged: Vec<String>,
    pub conflicts: Vec<String>,
}

impl<R: Record> Merged<R> {
    /// Each input is a file's name and its bytes.
    pub fn new(inputs: &[(PathBuf, Vec<u8>)]) -> Result<Self> {
        let (mut table, mut damaged, mut conflicts) = (Table::default(), Vec::new(), Vec::new());
        let mut origins: HashMap<(Discriminant, Group), String> = HashMap::new();
        for (path, bytes) in inputs {
            for Line { number, row, .. } in parse::<R>(path, bytes)?.lines {
                let origin = format!("{} line {number}", path.display());
                match row {
                    Err(error) => damaged.push(format!("{origin} is damaged: {error}")),
                    Ok(row) if table.includes(&row) => {}
                    Ok(row) => {
                        let field = row.field();
                        let earlier = origins.insert((field, row.group()), origin.clone());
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

    /// From the first row to the last.
    pub fn span(&self) -> Option<RangeInclusive<u64>> {
        let mut sizes = self.table.rows().map(|row| row.field().size());
        sizes.next().map(|first| first..=sizes.next_back().unwrap_or(first))
    }

    /// The fields without a row, for each group that has any. Unless `bounds_only`, a row without
    /// a floor among rows with one is a gap too.
    pub fn gaps(&self, range: &RangeInclusive<u64>, bounds_only: bool) -> Vec<String> {
        let rows = || self.table.rows().filter(|row| range.contains(&row.field().size()));
        let groups: BTreeSet<Group> = self.table.rows().map(R::group).collect();
        let mut gaps = Vec::new();
        for group in groups.iter().copied().map(Some).chain(groups.is_empty().then_some(None)) {
            let named = group.filter(|_| groups.len() > 1).map(|it| format!(" of {it}"));
            let present = rows().filter(|row| Some(row.group()) == group);
            let absent = absent(present.map(|row| row.field().size()), range);
            let gap =
                |fields| format!("gap: no row{} for {fields}", named.as_deref().unwrap_or(""));
            gaps.extend(absent.into_iter().map(gap));
        }
        if !bounds_only && !self.table.rows().all(R::lacks_floor) {
            gaps.extend(rows().filter(|row| row.lacks_floor()).map(|row| {
                format!("gap: {} has no floor, which only --bounds-only allows", row.field())
            }));
        }
        gaps
    }
}

/// Each run of fields that are not present. It looks at their ends only, as a table may be sparse.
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
