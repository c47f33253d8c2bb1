//! Summaries in memory, and as CSV.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::{Cells, Kind, Record};
use crate::arithmetic::{Discriminant, Group};
use crate::level::Level;
use crate::notation::{FieldName, Heading, integer, is_value};
use crate::tables::{self, Role, Sheet, csv_line};

/// At most one row for a field, a level and a group, in order of |Δ|.
#[derive(Clone)]
pub(crate) struct Table<R>(BTreeMap<(u64, Option<Level>, Group), R>);

/// A file that was read as a table.
pub(crate) struct Parsed<R> {
    pub lines: Vec<Line<R>>,
    /// Whether it holds anything but the table, such as a title or a column of notes.
    pub has_more: bool,
}

/// A line under the header.
pub(crate) struct Line<R> {
    /// The number of the line, counting from 1.
    pub number: usize,
    /// What the line is about, as far as that can be read even if it is damaged.
    pub field: Option<Discriminant>,
    pub level: Option<Level>,
    pub group: Option<Group>,
    pub row: Result<R>,
}

impl<R> Default for Table<R> {
    fn default() -> Self {
        Table(BTreeMap::new())
    }
}

impl<R: Record> Table<R> {
    pub fn get(&self, field: Discriminant, group: Group) -> Option<&R> {
        self.at_level(field, None, group)
    }

    pub fn at_level(&self, field: Discriminant, level: Option<Level>, group: Group) -> Option<&R> {
        self.0.get(&(field.size(), level, group))
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &R> {
        self.0.values()
    }

    /// Whether adding the row would change nothing.
    pub fn includes(&self, row: &R) -> bool {
        self.at_level(row.field(), row.level(), row.group()).is_some_and(|old| {
            old.cells().iter().zip(row.cells()).all(|(old, new)| new.is_empty() || new == *old)
        })
    }

    /// Adds the row, unless it says less than the row already there. Returns how it contradicts
    /// that row, if it does.
    pub fn add(&mut self, row: R) -> Option<String> {
        if self.includes(&row) {
            return None;
        }
        let cells = row.cells();
        let old = self.0.insert((row.field().size(), row.level(), row.group()), row)?.cells();
        let (name, (old, new)) = (R::HEADER.split(',').zip(old.iter().zip(&cells)))
            .find(|(_, (old, new))| old != new && !old.is_empty() && !new.is_empty())?;
        Some(format!("{name} is {old}, then {new}"))
    }

    pub(super) fn remove(&mut self, field: Discriminant, level: Option<Level>, group: Group) {
        self.0.remove(&(field.size(), level, group));
    }

    pub fn csv(&self) -> String {
        let rows = self.rows().map(|row| csv_line(row.cells()));
        std::iter::once(csv_line(R::HEADER.split(','))).chain(rows).collect()
    }
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    Ok(tables::read(bytes, &|cells| Kind::of_header(&columns(cells)).is_some())?)
}

/// The cells of a header, as [`Record::HEADER`] spells them.
pub(super) fn columns(cells: &[String]) -> Vec<String> {
    let mut names: Vec<String> =
        cells.iter().map(|cell| cell.trim().to_lowercase().replace(' ', "_")).collect();
    let is_header = !cells.iter().any(|cell| is_value(cell));
    for (at, cell) in cells.iter().enumerate().filter(|_| is_header) {
        let field = FieldName::of_column(cell).filter(|&name| name != FieldName::Label);
        let key = field.map(|_| "discriminant".into()).or_else(|| Heading::new(cell)?.key());
        // A column that was added beside one of ours does not replace it.
        if let Some(key) = key.filter(|key| !names.contains(key)) {
            names[at] = key;
        }
    }
    names
}

/// Reads a summary, and fails only if the file is not one at all. A run that died early may have
/// left half a header.
pub(crate) fn parse<R: Record>(path: &Path, bytes: &[u8]) -> Result<Parsed<R>> {
    let mut parsed = Parsed { lines: Vec::new(), has_more: false };
    if R::HEADER.as_bytes().starts_with(bytes) {
        return Ok(parsed);
    }
    let (name, wanted) = (path.display(), R::HEADER.split(','));
    let mut has_header = false;
    // A killed run may have stopped within a quoted cell, which damages that line alone.
    let quotes = last_line(bytes).iter().filter(|&&byte| byte == b'"').count();
    let closed = (is_torn::<R>(bytes) && quotes % 2 == 1).then(|| [bytes, b"\""].concat());
    for sheet in
        sheets(closed.as_deref().unwrap_or(bytes)).with_context(|| format!("cannot read {name}"))?
    {
        let mut header: Option<Vec<String>> = None;
        for row in sheet.rows() {
            let (number, role, cells) = (row.line, row.role, row.to_vec());
            let names = columns(&cells);
            if wanted.clone().all(|column| names.iter().any(|name| name == column)) {
                let named = names.iter().filter(|name| !name.is_empty()).count();
                parsed.has_more |= named > wanted.clone().count();
                (header, has_header) = (Some(names), true);
            } else if let Some(other) = Kind::of_header(&names) {
                bail!("{name} is {}, and not {}", other.what(), R::WHAT);
            } else if let Some(header) = header.as_ref().filter(|_| role == Role::Cells) {
                let cells = Cells { header, cells: &cells };
                let row = R::read(&cells);
                parsed.has_more |= row.is_ok() && cells.cells.len() > header.len();
                let level = R::read_level(&cells).ok();
                let field = cells.field().ok().filter(|_| level.is_some());
                let (level, group) = (level.flatten(), cells.group().ok());
                parsed.lines.push(Line { number, field, level, group, row });
            } else {
                // A row above the header would be passed over.
                let is_row = role == Role::Cells && cells.len() > 2 && integer(&cells[0]).is_ok();
                let row = Err(anyhow!("it stands above the header"));
                parsed.lines.extend(is_row.then_some(Line {
                    number,
                    field: None,
                    level: None,
                    group: None,
                    row,
                }));
                parsed.has_more = true;
            }
        }
    }
    ensure!(has_header, "{name} is not {}, whose first line is {}", R::WHAT, R::HEADER);
    if let Some(last) = parsed.lines.last_mut().filter(|_| is_torn::<R>(bytes)) {
        last.row = Err(anyhow!("it was cut short"));
    }
    Ok(parsed)
}

/// Whether a table in our own layout ends in the middle of a line, whose missing cells would pass
/// for empty ones.
fn is_torn<R: Record>(bytes: &[u8]) -> bool {
    let commas = |line: &[u8]| line.iter().filter(|&&byte| byte == b',').count();
    let last = last_line(bytes);
    is_as_written::<R>(bytes)
        && last.get(1).is_some_and(u8::is_ascii_digit)
        && commas(last) < commas(R::HEADER.as_bytes())
}

fn last_line(bytes: &[u8]) -> &[u8] {
    bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default()
}

pub(super) fn is_as_written<R: Record>(bytes: &[u8]) -> bool {
    bytes.strip_prefix(R::HEADER.as_bytes()).is_some_and(|rest| rest.starts_with(b"\n"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::{Options, certify_with};
    use crate::runs::{CertificateRow, ExtendedRow, Psl2Row};

    fn reads_back<R: CertificateRow>(options: Options) {
        let certificate = certify_with("-23".parse().unwrap(), &options, Default::default());
        let row = R::new(&certificate.unwrap()).unwrap();
        let text = format!("{}\n{}", R::HEADER, csv_line(row.cells()));
        for length in 0..=text.len() {
            let parsed = parse::<R>(Path::new("t"), &text.as_bytes()[..length]).unwrap();
            let read = parsed.lines.into_iter().find_map(|line| line.row.ok());
            let expected = (length + 1 >= text.len()).then(|| row.cells());
            assert_eq!(read.map(|row| row.cells()), expected, "{length}");
        }
    }

    #[test]
    fn a_row_reads_back_whole_and_never_when_cut_short() {
        reads_back::<Psl2Row>(Options::default());
        reads_back::<Psl2Row>(Options { bounds_only: true, ..Options::default() });
        reads_back::<ExtendedRow>(Options { group: Group::Extended, ..Options::default() });
    }
}
