//! These two plots show a table of homology: the excess of the cuspidal rank, and the growth of
//! torsion.

use std::f64::consts::{LN_2, PI};

use num_bigint::BigUint;

use super::page::Page;
use super::palette::{BLUE, ORANGE};
use super::plot::{FEWER_FIELDS, Scatter, Series};
use super::sheet::Sheet;
use crate::arithmetic::float;
use crate::homology::Homology;
use crate::outcome::Error;
use crate::polyhedron::humbert_volume;
use crate::report::counted;

/// Draws both plots. The rows must be those of SL₂, and all come from a summary.
pub(crate) fn draw(rows: &[&Homology], sheet: &Sheet) -> Result<String, Error> {
    let fields = counted(rows.len() as u64, "field");
    let mut page = Page::new(sheet, &format!("The cuspidal homology of SL2(O), for {fields}"));

    let excess = |row: &&Homology| {
        Some((row.discriminant().size() as f64, row.excess().filter(|&excess| excess != 0)? as f64))
    };
    let points: Vec<(f64, f64)> = rows.iter().filter_map(excess).collect();
    let name = format!("{} with an excess", counted(points.len() as u64, "field"));
    let series = vec![Series { name, colour: ORANGE, points }];
    Scatter { across: "$|Δ|$", up: "rank beyond base change", series, reference: None }
        .draw(&mut page);

    let torsion = |row: &&Homology| {
        let order: f64 = row.cuspidal().torsion()?.iter().map(logarithm).sum();
        Some((humbert_volume(row.discriminant()), order))
    };
    let points: Vec<(f64, f64)> = rows.iter().filter_map(torsion).collect();
    let name = format!("{} with torsion computed", counted(points.len() as u64, "field"));
    let series = vec![Series { name, colour: BLUE, points }];
    let reference = Some((1.0 / (6.0 * PI), "volume/6π"));
    Scatter { across: "volume", up: "log of the torsion's order", series, reference }
        .draw(&mut page);

    page.note_summary(rows.len());
    sheet.render(&page.finish(), FEWER_FIELDS)
}

/// Returns the natural logarithm, even of a number that is too large for a float.
fn logarithm(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    float(&(number >> dropped)).ln() + dropped as f64 * LN_2
}
