//! Excel workbooks (xlsx). A cell is the value that it holds, whatever its format shows.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, Xlsx, XlsxError};

use super::delimited::bare;
use super::{Layout, Role, Row, Sheet, split_comment};
use crate::notation::plain;
use crate::outcome::Error;

/// A small file can place a few cells so far apart that filling the gaps takes all memory.
const MOST_CELLS: usize = 50_000_000;

/// Every worksheet that is not empty, the hidden ones too.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let damaged = |error: XlsxError| {
        Error::Input(format!(
            "this is a zip archive, but no xlsx workbook that can be read: {error}"
        ))
    };
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|it| it.name.clone()).collect();
    let (mut sheets, mut count) = (Vec::new(), 0);
    for name in names {
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut grid: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let (text, column) = (text(cell.get_value().clone().into()), column as usize);
            if text.is_empty() {
                continue;
            }
            let cells = grid.entry(row).or_default();
            count += (column + 1).saturating_sub(cells.len()) + text.len().div_ceil(16);
            if count > MOST_CELLS {
                return Err(Error::Limit(format!(
                    "the workbook is past the limit of {MOST_CELLS} cells"
                )));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        let rows: Vec<Row> = grid.into_iter().filter_map(row).collect();
        sheets.extend((!rows.is_empty()).then_some(Sheet {
            name: Some(name),
            layout: Layout::Workbook,
            rows,
        }));
    }
    if let [only] = &mut sheets[..] {
        only.name = None;
    }
    Ok(sheets)
}

fn row((index, cells): (u32, Vec<String>)) -> Option<Row> {
    let is_comment = matches!(split_comment(&cells[0]), ("", Some(rest)) if rest.starts_with(' '));
    Row::new(index as usize + 1, if is_comment { Role::Comment } else { Role::Cells }, cells)
}

fn text(value: Data) -> String {
    match value {
        // A spreadsheet keeps 15 digits, so the form shows that more were lost.
        Data::Float(number) if number.abs() >= 1e15 => format!("{number:e}"),
        // As its serial number, a value that was mistaken for a date would pass for another.
        Data::DateTime(_) => "(a date)".into(),
        other => bare(&plain(&other.to_string())).into(),
    }
}
