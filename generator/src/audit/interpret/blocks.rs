//! Finds the headers of a sheet, sorts the rows under them, and hands the rest to the outline.

use std::ops::Range;
use std::rc::Rc;

use super::columns::{Column, Header, column};
use super::neutral::{Setting, neutral};
use super::outline::Outline;
use super::text;
use crate::audit::options::AuditOptions;
use crate::notation::{Term, is_value, words};
use crate::outcome::Error;
use crate::tables::{Layout, Role, Sheet, SheetRow};

/// Rows under one header, with no title among them.
pub(super) struct Block {
    pub header: Rc<Header>,
    /// The positions of its rows in the sheet. Comments among them are no part of the block.
    pub rows: Range<usize>,
    /// The number of its part in the outline.
    pub part: usize,
    /// The entries of blocks that agree in this line belong to one list.
    pub last_break: usize,
}

pub(super) fn joined(row: SheetRow) -> String {
    let mut cells: Vec<&str> = row.cells().filter(|cell| !cell.is_empty()).collect();
    // A merged cell is said once.
    cells.dedup_by(|one, other| one == other && !is_value(one));
    cells.join(" ")
}

fn is_wordy(row: SheetRow) -> bool {
    !row.cells().any(|cell| is_value(cell) && !cell.starts_with("1/"))
}

/// The header that this row is, if it is one. Some programs write theirs as a comment.
pub(super) fn header(row: SheetRow, options: &AuditOptions) -> Option<Header> {
    let may_be = row.role != Role::Prose && (is_wordy(row) || !options.columns.is_empty());
    let header = may_be.then(|| Header::new(&row.to_vec(), options))??;
    (row.role == Role::Cells || header.is_understood())
        .then_some(Header { line: row.line, ..header })
}

/// The header that these rows make together, where the upper ones qualify the last.
fn stacked(rows: &[SheetRow], options: &AuditOptions) -> Option<Header> {
    let ((&last, uppers), corner) = (rows.split_last()?, rows[0].cell(0));
    let is_upper = corner.is_empty() || matches!(column(corner), Column::Field(_) | Column::Group);
    let is_lower = ["", corner].contains(&last.cell(0))
        || header(last, options).is_some()
        || (corner.is_empty() && column(last.cell(0)).is_field());
    let width = rows.iter().map(|row| row.width).max().filter(|_| is_upper && is_lower)?;
    let (mut names, mut carried) = (vec![Vec::new(); width], vec![Vec::new(); width]);
    let adds =
        |term: &Term| !matches!(term, Term::Unknown | Term::Plain | Term::Field(_) | Term::Number);
    for upper in uppers {
        // A cell may span the empty ones to its right, as a merged cell does when it is saved as
        // text.
        let mut spanning = Vec::new();
        for (at, (name, carried)) in names.iter_mut().zip(&mut carried).enumerate() {
            match (upper.cell(at), neutral(upper.cell(at), Setting::Title)) {
                ("", _) => carried.extend(spanning.clone()),
                (cell, Ok(meaning)) if !["", cell].contains(&last.cell(at)) => {
                    let telling = words(cell).into_iter().filter(|word| adds(&word.term));
                    name.extend(telling.map(|word| word.shown));
                    spanning = meaning.facts;
                }
                (cell, _) => {
                    name.push(cell.into());
                    spanning.clear();
                }
            }
        }
    }
    let whole_name = |(at, mut name): (usize, Vec<String>)| {
        name.push(last.cell(at).into());
        name.dedup();
        name.join(" ").trim().to_string()
    };
    let header =
        Header::new(&Vec::from_iter(names.into_iter().enumerate().map(whole_name)), options)?;
    // A title with commas, such as "Discriminant, class number and S", is no upper header.
    let is_title = !corner.is_empty() && !last.cell(0).is_empty() && !header.is_understood();
    (!is_title).then_some(Header { line: last.line, carried, ..header })
}

/// The header that starts at this row, and how many rows it takes.
fn header_at(sheet: &Sheet, at: usize, options: &AuditOptions) -> Option<(Header, usize)> {
    let may_stack = !matches!(sheet.layout, Layout::Spaces | Layout::Json);
    let is_names =
        |row: &SheetRow| may_stack && row.role == Role::Cells && row.width > 1 && is_wordy(*row);
    let rows: Vec<SheetRow> = sheet.rows_in(at..at + 3).take_while(is_names).collect();
    let tall = |count| Some((stacked(&rows[..count], options)?, count));
    (2..=rows.len()).rev().find_map(tall).or_else(|| Some((header(sheet.row(at)?, options)?, 1)))
}

pub(super) fn has_header(sheet: &Sheet, options: &AuditOptions) -> bool {
    let mut positions = 0..sheet.rows().count();
    !options.header.is_empty() || positions.any(|at| header_at(sheet, at, options).is_some())
}

fn pass(outline: &mut Outline, row: SheetRow, setting: Setting) {
    match row.role {
        Role::Comment => outline.comment(row.line, &joined(row)),
        _ => drop(outline.text(row.line, &joined(row), setting)),
    }
}

/// Sorts the rows of a sheet into blocks. A later header replaces an earlier one.
pub(super) fn blocks(sheet: &Sheet, outline: &mut Outline) -> Vec<Block> {
    let (options, is_spaced) = (outline.options, sheet.layout == Layout::Spaces);
    let mut current = Header::new(&options.header, options).map(Rc::new);
    // `unused` are the rows of a header that no data has followed yet.
    let (mut blocks, mut unused, mut at) = (Vec::<Block>::new(), 0..0, 0);
    let (mut is_parted, mut takes_comment) = (true, options.header.is_empty());
    while let Some(row) = sheet.row(at) {
        let (next, is_cells) = (sheet.row(at + 1), row.role == Role::Cells);
        // Words set with spaces, or in one cell, head only rows of as many cells.
        let fits = (row.width > 1 && !is_spaced) || next.is_none_or(|next| next.width <= row.width);
        let may_head = (fits || current.is_none()) && (is_cells || takes_comment);
        let data_of = |header: &&Rc<Header>| is_cells && !is_text(row, header, is_spaced);
        if outline.ignores(row.line, || joined(row)) {
            is_parted = true;
        } else if may_head && let Some((new, count)) = header_at(sheet, at, options) {
            sheet.rows_in(unused).for_each(|row| pass(outline, row, Setting::Title));
            let is_same =
                |old: &Rc<Header>| (&old.names, &old.carried) == (&new.names, &new.carried);
            if !current.as_ref().is_some_and(is_same) && sheet.layout != Layout::Json {
                outline.last_break = row.line;
            }
            current = current.filter(is_same).or(Some(Rc::new(new)));
            (unused, is_parted, takes_comment) = (at..at + count, true, !is_cells);
            at += count - 1;
        } else if let Some(header) = current.as_ref().filter(data_of) {
            let goes_on = |last: &Block| {
                let is_same = Rc::ptr_eq(&last.header, header) || sheet.layout == Layout::Json;
                (is_same && outline.pending.is_empty()).then_some(last.part)
            };
            let last_break = outline.last_break;
            let breaks_list = |last: &Block| header.is_list && last.last_break != last_break;
            if is_parted || blocks.last().is_some_and(breaks_list) {
                let part = blocks.last().and_then(goes_on).unwrap_or_else(|| outline.open_part());
                blocks.push(Block { header: header.clone(), rows: at..at, part, last_break });
            }
            blocks.last_mut().expect("one is open").rows.end = at + 1;
            (unused, is_parted) = (0..0, false);
        } else {
            let width = current.as_ref().map(|header| header.names.len());
            let is_row_like = width.is_some_and(|width| !is_spaced || row.width == width)
                && (is_cells && row.cells().any(|cell| cell != row.cell(0)));
            if is_row_like && next.is_some_and(|next| next.role == Role::Cells && !is_wordy(next)) {
                let fault = "is neither a row nor a header that is understood";
                outline.remarks.doubt_text(row.line, &joined(row), fault);
            } else {
                pass(outline, row, if is_row_like { Setting::UnderHeader } else { Setting::Title });
            }
            is_parted |= row.role != Role::Comment || !outline.pending.is_empty();
        }
        at += 1;
    }
    sheet.rows_in(unused).for_each(|row| pass(outline, row, Setting::Title));
    outline.close();
    blocks
}

/// Whether a row under this header is a title or a note.
fn is_text(row: SheetRow, header: &Header, is_spaced: bool) -> bool {
    let (width, first) = (header.columns.len(), row.cell(0));
    let mut fields = header.columns.iter().zip(0..).filter_map(|(column, at)| match column {
        Column::Field(name) => Some((name, row.cell(at))),
        _ => None,
    });
    match fields.clone().next() {
        _ if fields.any(|(name, cell)| is_value(cell) || name.read(cell).is_ok()) => false,
        _ if row.width > 1 && header.columns.contains(&Column::Doubt) => false,
        Some((_, cell)) => !cell.is_empty() || is_wordy(row),
        None if width == 1 || is_value(first) || !text::has_prose(first) => false,
        None => row.width == 1 || (is_spaced && row.width != width),
    }
}

/// The sheet with its tables upright, if some have their header in the first column.
pub(super) fn upright(sheet: Sheet, options: &AuditOptions) -> Result<Sheet, Error> {
    let (mut turned, mut at, count) = (Vec::new(), 0, sheet.rows().count());
    while let Some(first) = sheet.row(at).filter(|_| options.header.is_empty()) {
        // Such a table ends where its first name returns.
        let is_named = |&(row, after): &(SheetRow, usize)| {
            let is_name = !is_value(row.cell(0)) || row.cell(0).starts_with("1/");
            let is_new = after == 0 || row.cell(0) != first.cell(0);
            row.role == Role::Cells && row.width > 1 && is_name && is_new
        };
        let named = sheet.rows_in(at..count).zip(0..).take_while(is_named);
        let rows: Vec<SheetRow> = named.map(|(row, _)| row).collect();
        // Titles may stand above the table, and a header above them shows that it is upright.
        let is_header = |row: SheetRow| header(row, options).is_some();
        let start = rows.iter().position(|&row| is_value(row.cell(1)) || is_header(row));
        if let Some(start) = start.filter(|&start| !is_header(rows[start])) {
            let names: Vec<&str> = rows[start..].iter().map(|row| row.cell(0)).collect();
            turned.extend(Header::new(&names, options).map(|_| at + start..at + rows.len()));
        }
        at += rows.len().max(1);
    }
    if turned.is_empty() {
        return Ok(sheet);
    }
    let (mut new, mut at) = (Sheet::new(sheet.name.clone(), sheet.layout), 0);
    for range in turned.into_iter().chain(std::iter::once(count..count)) {
        for row in sheet.rows_in(std::mem::replace(&mut at, range.end)..range.start) {
            new.push(row.line, row.role, &row.to_vec())?;
        }
        let rows: Vec<SheetRow> = sheet.rows_in(range).collect();
        for column in 0..rows.iter().map(|row| row.width).max().unwrap_or(0) {
            let cells: Vec<&str> = rows.iter().map(|row| row.cell(column)).collect();
            new.push(rows[0].line, Role::Cells, &cells)?;
        }
    }
    Ok(new)
}
