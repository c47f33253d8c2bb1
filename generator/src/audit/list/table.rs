//! Reads lists whose columns a header names.

use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::shapes::Shapes;
use super::walk::Walk;
use super::{Entry, List};
use crate::arithmetic::{Number, Quotient, Ring};
use crate::audit::columns::{Column, key};
use crate::audit::remarks::Remarks;
use crate::audit::table::Block;
use crate::audit::{AuditOptions, on_line, refuse};
use crate::notation::{self, integer, quoted, without_latex};
use crate::outcome::Error;
use crate::tables::{Role, Row, Sheet};

/// A list for each field and group, in order of appearance.
pub(in crate::audit) fn read_table(
    blocks: &[Block],
    sheet: &Sheet,
    options: &AuditOptions,
    remarks: &mut Remarks,
) -> Result<Vec<List>, Error> {
    let mut definitions = Definitions::new(options)?;
    for row in sheet.rows.iter().filter(|row| row.role != Role::Cells && !blocks.is_empty()) {
        definitions.define_in_comment(&row.cells.join(", ")).map_err(|it| on_line(row.line, it))?;
    }
    let defined = AuditOptions { discriminant: definitions.field, ..options.clone() };
    let (mut lists, mut positions) = (Vec::new(), FxHashMap::default());
    for (block, row) in
        blocks.iter().flat_map(|block| block.rows.iter().map(move |row| (block, row)))
    {
        let mut read = || {
            let has_column = block.header.columns.iter().any(|it| matches!(it, Column::Field(_)));
            let (field, group) = block.subject(row, if has_column { options } else { &defined })?;
            definitions.set_field(field)?;
            let entry = entry(block, row, &mut definitions, Ring::new(field.get()))?;
            let position = *positions.entry((field, group)).or_insert(lists.len());
            if position == lists.len() {
                lists.push(List::new(field, group, sheet.name.clone()));
            }
            lists[position].push(row.line, entry);
            Ok(())
        };
        read().map_err(|it: Error| on_line(row.line, it))?;
    }
    definitions.report(remarks);
    Ok(lists)
}

fn entry(
    block: &Block,
    row: &Row,
    definitions: &mut Definitions,
    ring: Ring,
) -> Result<Entry, Error> {
    let shapes = &mut Shapes::default();
    let mut walk = Walk { definitions, shapes, line_of: &|_| row.line, has_header: true };
    let (mut pair, mut centre, mut norm, mut is_singular) = ([Number::ZERO; 2], None, None, false);
    for (column, cell) in block.cells(row) {
        match column {
            Column::Entry(at, None) => {
                pair[at] = walk.element(&notation::expression(&without_latex(cell))?)?
            }
            Column::Entry(at, Some(0)) => pair[at].0 = super::coordinate(cell)?,
            Column::Entry(at, Some(_)) => pair[at].1 = super::coordinate(cell)?,
            Column::Cusp => centre = Some(walk.cusp(&notation::expression(&without_latex(cell))?)?),
            Column::Norm if !cell.is_empty() => norm = Some(integer(cell)?),
            Column::Kind => match key(cell).as_str() {
                "face" | "hemisphere" | "alpha" | "a" => {}
                "singular" | "singularpoint" | "sigma" | "s" => is_singular = true,
                _ => {
                    return refuse(format!(
                        "the kind {} is neither face nor singular",
                        quoted(cell)
                    ));
                }
            },
            _ => {}
        }
    }
    let [lambda, mu] = pair;
    if let Some(norm) = norm.filter(|it| *it != ring.norm(mu.widened())) {
        return refuse(format!(
            "the norm {norm} is not that of μ = {mu}; if it is another, give --column 'norm=ignore'"
        ));
    }
    let entry = centre.map_or(Entry::Hemisphere(Quotient { lambda, mu }), Entry::Centre);
    Ok(if is_singular { entry.into_singular() } else { entry })
}
