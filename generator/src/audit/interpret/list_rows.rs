//! Turns the rows of a table into the entries of lists.

use rustc_hash::FxHashMap;

use super::columns::{Column, key};
use super::context::Saying;
use super::definitions::{Definitions, coordinate, on_line};
use super::drafts::Draft;
use super::shapes::Shape;
use super::table::{About, Table};
use super::walk::Walk;
use crate::arithmetic::{Number, Quotient};
use crate::notation::{Fact, expression, integer, quoted, without_latex};
use crate::outcome::{Error, require};
use crate::tables::{SheetRow, why_unreadable};

/// Reads the rows as entries. Those that say the same of their subject make one draft.
pub(super) fn read(table: &Table, definitions: &mut Definitions) -> Result<Vec<Draft>, Error> {
    let (mut drafts, mut positions) = (Vec::new(), FxHashMap::default());
    for row in table.rows() {
        let About { mut own, field, caveats } = table
            .about(row, 0..table.header.columns.len())
            .map_err(|fault| on_line(row.line, fault))?;
        let shape =
            definitions.set_field(field).and_then(|()| shape(table, row, definitions, &mut own));
        let name = Some(table.cell(row, Column::ListName)).filter(|name| !name.is_empty());
        let facts: Vec<Fact> = own.iter().flat_map(|saying| saying.facts.clone()).collect();
        let at = *positions.entry((field, name, facts)).or_insert(drafts.len());
        if at == drafts.len() {
            let since = name.is_none().then_some(table.block.last_break);
            let (name, field, part) = (name.map(String::from), Some(field), table.block.part);
            let mu_first = Some(false);
            drafts.push(Draft { name, part, own, field, mu_first, since, ..Draft::default() });
        }
        drafts[at].shapes.items.push((row.line, shape.map_err(|error| on_line(row.line, error))?));
        drafts[at].caveats.add(&caveats);
    }
    Ok(drafts)
}

/// Reads the entry in a row. If a column gives its kind, that is added to `own`.
fn shape(
    table: &Table,
    row: SheetRow,
    definitions: &mut Definitions,
    own: &mut Vec<Saying>,
) -> Result<Shape, Error> {
    let (ring, mut walk) = (definitions.ring(), Walk::new(definitions, &|_| 0, true));
    let (mut values, mut centre, mut norm, mut is_centre) = ([Number::ZERO; 2], None, None, false);
    for (column, cell) in table.header.columns.iter().zip((0..).map(|at| row.cell(at))) {
        match *column {
            Column::ListEntry(..) | Column::Cusp if why_unreadable(cell).is_some() => {
                return Err(Error::Input(why_unreadable(cell).unwrap_or_default().into()));
            }
            Column::ListEntry(at, None) => {
                values[at] = walk.element(&expression(&without_latex(cell))?)?
            }
            Column::ListEntry(at, Some(0)) => values[at].0 = coordinate(cell)?,
            Column::ListEntry(at, Some(_)) => values[at].1 = coordinate(cell)?,
            Column::Cusp => centre = Some(walk.cusp(&expression(&without_latex(cell))?)?),
            Column::Norm if !cell.is_empty() => norm = Some(integer(cell)?),
            Column::Kind => {
                let kind = key(cell);
                let is_point = ["singular", "singularpoint", "sigma", "s"].contains(&&*kind);
                let is_face = ["face", "hemisphere", "alpha", "a", "centre"].contains(&&*kind);
                require!(
                    is_point || is_face,
                    Input,
                    "{} is neither face nor singular",
                    quoted(cell)
                );
                own.push(Saying::of("the row", [Fact::Singular(is_point)]));
                is_centre = kind == "centre";
            }
            _ => {}
        }
    }
    let [lambda, mu] = values;
    let is_right = norm.is_none_or(|norm| norm == ring.norm(mu.widened()));
    require!(
        is_right,
        Input,
        "the norm is not |{mu}|²; if it is another, give ‹column: norm=ignore›"
    );
    let centre = centre.or(is_centre.then_some(Quotient { lambda, mu }));
    Ok(centre.map_or(Shape::Two { values, are_plain: false }, Shape::Cusp))
}
