//! Tables of fields, as CSV.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use csv::ByteRecord;

use super::row::{HEADER, Row};
use crate::arithmetic::Discriminant;

/// At most one row a field, in order of |Δ|.
#[derive(Clone, Default)]
pub(super) struct Table(BTreeMap<u64, Row>);

/// A line under the header.
pub(super) struct Line {
    /// From 1.
    pub number: u64,
    /// The field that the first cell names.
    pub field: Option<Discriminant>,
    pub row: Result<Row>,
}

impl Table {
    pub fn get(&self, field: Discriminant) -> Option<&Row> {
        self.0.get(&field.size())
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &Row> {
        self.0.values()
    }

    /// Whether adding the row would change nothing.
    pub fn includes(&self, row: &Row) -> bool {
        let old = self.0.get(&row.size());
        old.is_some_and(|old| old.difference(row).is_none() && old.has_floor() >= row.has_floor())
    }

    /// Adds the row, unless it says less than the one there. Returns how it contradicts that one.
    pub fn add(&mut self, row: Row) -> Option<String> {
        if self.includes(&row) {
            return None;
        }
        self.0.insert(row.size(), row.clone())?.difference(&row)
    }

    pub fn remove(&mut self, field: Discriminant) {
        self.0.remove(&field.size());
    }

    pub fn csv(&self) -> String {
        std::iter::once(format!("{HEADER}\n")).chain(self.rows().map(Row::csv)).collect()
    }
}

/// Fails only if this is no table at all. A run that died early may have left part of a header.
pub(super) fn parse(path: &Path, bytes: &[u8]) -> Result<Vec<Line>> {
    if HEADER.as_bytes().starts_with(bytes) {
        return Ok(Vec::new());
    }
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(bytes);
    ensure!(
        reader.byte_headers()?.iter().eq(HEADER.split(',').map(str::as_bytes)),
        "{} is not a table of fields, whose first line is {HEADER}",
        path.display()
    );
    let line = |record: ByteRecord| Line {
        number: record.position().map_or(0, csv::Position::line),
        field: record.get(0).and_then(|cell| str::from_utf8(cell).ok()?.parse().ok()),
        row: row(&record),
    };
    reader.byte_records().map(|record| Ok(line(record?))).collect()
}

fn row(record: &ByteRecord) -> Result<Row> {
    let columns: Vec<&str> = HEADER.split(',').collect();
    ensure!(record.len() == columns.len(), "it has {} of {} cells", record.len(), columns.len());
    let row: Row = record.deserialize(None).map_err(|error| {
        let column = match error.kind() {
            csv::ErrorKind::Deserialize { err, .. } => err.field(),
            _ => None,
        };
        let name = column.and_then(|index| columns.get(index as usize));
        anyhow!("{} is unreadable", name.unwrap_or(&"a cell"))
    })?;
    row.check()?;
    Ok(row)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::load;

    #[test]
    fn a_row_reads_back_whole_and_never_when_cut_short() {
        for bounds_only in [false, true] {
            let row = Row::new(&load::field("-23".parse().unwrap(), bounds_only).unwrap());
            let text = format!("{HEADER}\n{}", row.csv());
            for length in 0..=text.len() {
                let lines = parse(Path::new("t"), &text.as_bytes()[..length]).unwrap();
                let read = lines.into_iter().find_map(|line| line.row.ok());
                assert_eq!(read.as_ref(), (length + 1 >= text.len()).then_some(&row), "{length}");
            }
        }
    }
}
