//! This plot shows Swan's number of the extended group, against the size that Martin expects of it.

use super::page::Page;
use super::palette::{BLUE, ORANGE};
use super::plot::{FEWER_FIELDS, Scatter, Series, no_floor};
use super::sheet::Sheet;
use crate::arithmetic::Field;
use crate::outcome::Error;
use crate::report::counted;
use crate::runs::{CertificateRow, ExtendedRow, Record};

/// Draws the plot of at least one row. `not_reverified` counts the rows that come from a summary,
/// and not from a certificate.
pub(crate) fn draw(
    rows: &[ExtendedRow],
    not_reverified: usize,
    sheet: &Sheet,
) -> Result<String, Error> {
    if let Some(row) = rows.iter().find(|row| row.lacks_floor()) {
        return Err(no_floor(row.field()));
    }
    let fields = counted(rows.len() as u64, "field");
    let mut page =
        Page::new(sheet, &format!("Swan's number of the extended Bianchi group, for {fields}"));
    let series = |name: &str, colour, is_alone: bool| {
        let kind =
            rows.iter().filter(|row| (Field::new(row.field()).factors.len() == 1) == is_alone);
        let points = kind.map(|row| (row.field().size() as f64, over_root(row))).collect();
        Series { name: name.into(), colour, points }
    };
    let series = vec![
        series("several ramified primes", BLUE, false),
        series("one, as for PSL2", ORANGE, true),
    ];
    Scatter { across: "$|Δ|$", up: "$S/√{|Δ|}$", series, reference: None }.draw(&mut page);

    let constant = |row: &ExtendedRow| over_root(row) / row.j().pow(2) as f64;
    if let Some(row) = rows.iter().max_by(|one, other| constant(one).total_cmp(&constant(other))) {
        let (largest, field) = (constant(row), row.field());
        page.note(&format!(
            "The largest $S/(J²√{{|Δ|}})$ here is about {largest:.4}, at $Δ = {field}$."
        ));
    }
    page.note_summary(not_reverified);
    sheet.render(&page.finish(), FEWER_FIELDS)
}

/// Returns S/√|Δ|.
fn over_root(row: &ExtendedRow) -> f64 {
    (row.floor().map_or(0, |floor| floor.swan_squared) as f64 / row.field().size() as f64).sqrt()
}
