//! Sorts the rows of a sheet under their headers, and accounts for the rest.

use super::columns::{Column, Header};
use super::fields::{self, FieldName};
use super::prose::{self, has_digit};
use super::remarks::Remarks;
use super::{AuditOptions, refuse};
use crate::arithmetic::{Discriminant, Group};
use crate::notation::quoted;
use crate::outcome::Error;
use crate::tables::{Layout, Role, Row, Sheet};

/// A header, and the rows between it and the next.
pub(super) struct Block<'a> {
    pub header: Header,
    pub layout: Layout,
    pub rows: Vec<&'a Row>,
    names: &'a Row,
}

/// The blocks that have rows. A later header replaces an earlier one.
pub(super) fn blocks<'a>(
    sheet: &'a Sheet,
    options: &AuditOptions,
    remarks: &mut Remarks,
) -> Result<Vec<Block<'a>>, Error> {
    let mut blocks: Vec<Block> = Vec::new();
    for row in &sheet.rows {
        let text = || row.cells.join(" ");
        // Some programs write their headers as comments, which then hold nothing else.
        let may_be_comment = blocks.last().is_none_or(|it| it.names.role == Role::Comment);
        let header = header(row, options).filter(|_| row.role == Role::Cells || may_be_comment);
        match (header, row.role, blocks.last_mut()) {
            (Some(header), ..) => {
                blocks.push(Block { header, layout: sheet.layout, rows: Vec::new(), names: row });
            }
            (_, Role::Comment, _) => remarks.comment(row.line, &text()),
            (_, Role::Prose, _) if prose::is_running_text(&text()) => {
                remarks.pass_over(row.line, "prose", &text());
            }
            (_, Role::Prose, _) => {
                let reason = format!("{} may be data, and is outside the table", quoted(&text()));
                remarks.leave_unjudged(row.line, reason);
            }
            (_, _, Some(block)) if !block.is_footnote(row) => block.rows.push(row),
            _ if prose::is_title(&text()) => remarks.pass_over(row.line, "a title", &text()),
            _ => {
                return refuse(format!(
                    "line {} holds data, and is above the header: {}. If it is a title, start it with #",
                    row.line,
                    quoted(&text())
                ));
            }
        }
    }
    for block in &blocks {
        let Row { line, role, cells } = block.names;
        match (block.rows.is_empty(), role) {
            (false, _) => block.account_for_columns(remarks),
            (true, Role::Cells) => {
                remarks.pass_over(*line, "a header without rows", &cells.join(" "))
            }
            (true, _) => {}
        }
    }
    blocks.retain(|block| !block.rows.is_empty());
    Ok(blocks)
}

/// The header that this row is, if it is one.
pub(super) fn header(row: &Row, options: &AuditOptions) -> Option<Header> {
    let header = Header::new(&row.cells, options)?;
    (row.role == Role::Cells || (row.role == Role::Comment && header.is_understood()))
        .then_some(header)
}

impl Block<'_> {
    fn is_footnote(&self, row: &Row) -> bool {
        let is_one_text = row.cells.len() == 1
            || (self.layout == Layout::Spaces && row.cells.len() != self.header.columns.len());
        is_one_text && self.header.columns.len() > 1 && prose::is_title(&row.cells.join(" "))
    }

    fn account_for_columns(&self, remarks: &mut Remarks) {
        let mut has_number = vec![false; self.header.columns.len()];
        for (found, cell) in self.rows.iter().flat_map(|row| row.cells.iter().enumerate()) {
            if let Some(found) = has_number.get_mut(found) {
                *found |= has_digit(cell);
            }
        }
        for (at, (column, name)) in self.header.columns.iter().zip(&self.names.cells).enumerate() {
            let reason = match column {
                // Programs number their rows in a first column without a name.
                Column::Unknown if name.is_empty() && (at == 0 || !has_number[at]) => {
                    if has_number[at] {
                        remarks.note("The first column has no name, and is not judged.");
                    }
                    continue;
                }
                Column::Unknown if name.is_empty() => {
                    format!("column {} holds numbers, and has no name", at + 1)
                }
                Column::Doubtful | Column::Unknown
                    if has_number[at] || matches!(column, Column::Doubtful) =>
                {
                    format!(
                        "the column {} may be a claim, and is not understood; say what it holds with \
                     --column '{name}=S' or the like, or pass it over with --column '{name}=ignore'",
                        quoted(name)
                    )
                }
                Column::Unknown | Column::Unrelated => {
                    remarks.ignore_column(name);
                    continue;
                }
                _ => continue,
            };
            remarks.leave_unjudged(self.names.line, reason);
        }
    }

    /// Each column with its cell. Empty cells at the end may be left out.
    pub fn cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = (Column, &'r str)> {
        self.header.columns.iter().enumerate().map(|(at, &column)| (column, row.cell(at)))
    }

    /// What the row is about. It is refused if its cells may have slipped into other columns.
    pub fn subject(
        &self,
        row: &Row,
        options: &AuditOptions,
    ) -> Result<(Discriminant, Option<Group>), Error> {
        let (count, width) = (row.cells.len(), self.header.columns.len());
        if count > width || (count < width && self.layout == Layout::Spaces) {
            return refuse(format!("the header has {width} columns, and this row has {count}"));
        }
        let (mut named, mut group) = (None, options.group);
        for (column, cell) in self.cells(row) {
            let field = match column {
                Column::Group => {
                    group = Some(fields::group(cell, group)?);
                    continue;
                }
                Column::Field(FieldName::Label) if self.is_own_label(cell) => continue,
                Column::Field(name) => name.read(without_footnote(cell))?,
                _ => continue,
            };
            if let Some(other) = named.replace(field).filter(|&other| other != field) {
                return refuse(format!("the row names two fields, Δ = {other} and Δ = {field}"));
            }
        }
        Ok((fields::choose(named, options.discriminant)?, group))
    }

    /// Beside another name of the field, a label such as `run 7` is the writer's own.
    fn is_own_label(&self, cell: &str) -> bool {
        let names_field =
            |it: &Column| matches!(it, Column::Field(name) if *name != FieldName::Label);
        !cell.contains(['.', '(']) && self.header.columns.iter().any(names_field)
    }
}

/// The cell without a mark that points to a footnote.
pub(super) fn without_footnote(cell: &str) -> &str {
    match cell.contains(['†', '‡']) {
        true => cell.trim_end_matches(['†', '‡', '^', '{', '}', ' ']),
        false => cell,
    }
}
