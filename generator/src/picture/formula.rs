//! This plot shows Swan's number of PSL₂ against its closed form F.

use super::page::Page;
use super::palette::{BLUE, GREEN, ORANGE};
use super::plot::{FEWER_FIELDS, Scatter, Series, no_floor};
use super::sheet::Sheet;
use crate::arithmetic::Field;
use crate::bounds::{Bounds, Formula};
use crate::outcome::{Error, require};
use crate::report::counted;
use crate::runs::{CertificateRow, Psl2Row, Record};

/// Draws the plot. `not_reverified` counts the rows that come from a summary, and not from a
/// certificate.
pub(crate) fn draw(
    rows: &[Psl2Row],
    not_reverified: usize,
    sheet: &Sheet,
) -> Result<String, Error> {
    let [mut by_theorem, mut by_floor, mut above] = [Vec::new(), Vec::new(), Vec::new()];
    let mut not_positive = 0;
    for row in rows {
        let (field, formula) = (row.field(), Formula::new(&Field::new(row.field())).value);
        let swan_squared = row.floor().ok_or_else(|| no_floor(field))?.swan_squared;
        let bounds = Bounds::of_j(field, row.group(), row.j())?;
        require!(
            (bounds.lower.square..=bounds.upper.square).contains(&swan_squared.into()),
            Input,
            "S² = {swan_squared} is outside the proved bounds for Δ = {field}"
        );
        if formula <= 0 {
            not_positive += 1;
            continue;
        }
        let kind = match bounds.swan_squared() {
            Some(_) => &mut by_theorem,
            None if i128::from(formula).pow(2) == swan_squared.into() => &mut by_floor,
            None => &mut above,
        };
        let root = (field.size() as f64).sqrt();
        kind.push((formula as f64 / root, (swan_squared as f64).sqrt() / root));
    }

    let fields = counted(rows.len() as u64, "field");
    let mut page = Page::new(sheet, &format!("Swan's number against $F$, for {fields}"));
    let series = [
        ("$S > F$", ORANGE, above),
        ("$S = F$", BLUE, by_floor),
        ("$S = F$, as the theorem foretells", GREEN, by_theorem),
    ];
    let series = (series.into_iter().filter(|(_, _, points)| !points.is_empty()))
        .map(|(name, colour, points)| Series {
            name: format!("{name} ({})", points.len()),
            colour,
            points,
        })
        .collect();
    Scatter { across: "$F/√{|Δ|}$", up: "$S/√{|Δ|}$", series, reference: None }.draw(&mut page);
    if not_positive > 0 {
        page.note(&format!("Not shown: {} with $F ≤ 0$.", counted(not_positive, "field")));
    }
    page.note_summary(not_reverified);
    sheet.render(&page.finish(), FEWER_FIELDS)
}
