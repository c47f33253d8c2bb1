//! The columns of a table that name the field.

use anyhow::{Result, bail};

use super::table::{self, Row};
use super::text;
use crate::arithmetic::Discriminant;

/// In lower case, Δ is δ.
const DISCRIMINANT_NAMES: [&str; 11] = [
    "discriminant",
    "disc",
    "delta",
    "δ",
    "∆",
    "absdisc",
    "absdiscriminant",
    "fundamentaldiscriminant",
    "field",
    "lmfdb",
    "lmfdblabel",
];

type Reader = fn(&str) -> Result<Discriminant>;

pub(super) struct FieldColumns(Vec<(usize, Reader)>);

impl FieldColumns {
    pub fn new(cells: &[String]) -> FieldColumns {
        let mut columns: Vec<(usize, Reader)> = Vec::new();
        for (column, key) in cells.iter().map(|cell| table::key(cell)).enumerate() {
            if DISCRIMINANT_NAMES.contains(&key.as_str()) {
                columns.push((column, text::field_of_discriminant));
            } else if key == "d" {
                columns.push((column, text::field_of_d));
            }
        }
        // Beside another name of the field, a small δ is Martin's divisor of Δ.
        if columns.len() > 1 {
            columns.retain(|&(column, _)| !cells[column].contains('δ'));
        }
        FieldColumns(columns)
    }

    pub fn contains(&self, column: usize) -> bool {
        self.0.binary_search_by_key(&column, |&(it, _)| it).is_ok()
    }

    /// The field that all these columns name; `None` if there are none.
    pub fn read<H>(&self, row: &Row<H>) -> Result<Option<Discriminant>> {
        let mut named = None;
        for &(column, read) in &self.0 {
            let field = read(row.cell(column))?;
            if let Some(other) = named.replace(field).filter(|&other| other != field) {
                bail!("the row names two fields, Δ = {other} and Δ = {field}");
            }
        }
        Ok(named)
    }
}

/// The field that the file names, or else the one from the command line.
pub(super) fn choose(
    named: Option<Discriminant>,
    given: Option<Discriminant>,
) -> Result<Discriminant> {
    match (named, given) {
        (Some(named), Some(given)) if named != given => {
            bail!("the file names Δ = {named}, but --discriminant says {given}")
        }
        (Some(field), _) | (_, Some(field)) => Ok(field),
        (None, None) => bail!("the file does not name its field; give --discriminant"),
    }
}
