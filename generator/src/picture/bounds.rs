//! Both of Martin's bounds, with S between them, over many fields.

use std::collections::BTreeMap;

use super::Sheet;
use super::drawing::{Colour, Position, Shape, Style};
use super::page::{Key, Page};
use super::palette::{BLUE, INK, ORANGE, WHITE};
use super::plot::{FEWER_FIELDS, Plot, dot_radius};
use crate::outcome::Error;
use crate::report::values;
use crate::runs::{CertificateRow, Record, Row};

/// Lines through more fields than this would merge into a blot.
const MOST_JOINED: usize = 400;

/// One field's values, as logarithms to base 10.
#[derive(Clone, Copy)]
struct Field {
    n: u64,
    lower: f64,
    swan: Option<f64>,
    upper: f64,
}

impl Field {
    fn new(row: &Row) -> Field {
        let n = row.field().size();
        Field {
            n,
            lower: values::lower_bound(n, row.delta_squared).log10(),
            swan: row.floor().map(|floor| (floor.swan_squared as f64).log10() / 2.0),
            upper: (row.swan_squared_below as f64).log10() / 2.0,
        }
    }
}

impl Plot {
    /// |Δ| across, and the logarithm up.
    fn of_bounds(page: &Page, fields: &[Field]) -> Plot {
        let (first, last) = (fields[0].n as f64, fields[fields.len() - 1].n as f64);
        let pad = ((last - first) / 70.0).max(1.0);
        let least = fields.iter().map(|it| it.lower).fold(f64::INFINITY, f64::min);
        let most = fields.iter().map(|it| it.upper).fold(f64::NEG_INFINITY, f64::max);
        Plot::new(page, 0.6, (first - pad, last + pad), (least - 0.25, most + 0.25))
    }

    fn series(&self, fields: &[Field], value: impl Fn(&Field) -> Option<f64>) -> Vec<Position> {
        fields.iter().filter_map(|it| Some(self.position(it.n as f64, value(it)?))).collect()
    }

    fn logarithmic_axes(&self, page: &mut Page) {
        let powers = self.up.0.ceil() as i32..=self.up.1.floor() as i32;
        let label = |power: i32| {
            if power <= 1 { 10f64.powi(power).to_string() } else { format!("10^{{{power}}}") }
        };
        self.axes(
            page,
            powers.map(|power| (power.into(), label(power))).collect(),
            "$|Δ|$",
            "curvature",
        );
    }

    /// Lines and bands along each stretch of fields that have a floor.
    fn join(&self, page: &mut Page, fields: &[Field]) {
        let is_next = |one: &Field, other: &Field| {
            let mut between = crate::arithmetic::Discriminant::all_in(one.n + 1..=other.n - 1);
            one.swan.is_some() && other.swan.is_some() && between.next().is_none()
        };
        for stretch in fields.chunk_by(is_next).filter(|stretch| stretch.len() > 1) {
            let swan = self.series(stretch, |it| it.swan);
            let (upper, lower) = (
                self.series(stretch, |it| Some(it.upper)),
                self.series(stretch, |it| Some(it.lower)),
            );
            for (bound, colour) in [(upper, ORANGE), (lower, BLUE)] {
                let band = bound.iter().chain(swan.iter().rev()).copied().collect();
                page.items.shape(Style::filled(colour).translucent(0.18), Shape::Polygon(band));
                page.items.shape(Style::stroked(colour, 0.5), Shape::Line(bound));
            }
            page.items.shape(Style::stroked(INK, 0.5), Shape::Line(swan));
        }
    }
}

/// There must be rows. `not_reverified` counts the those that come from a summary.
pub(crate) fn draw(rows: &[Row], not_reverified: usize, sheet: &Sheet) -> Result<String, Error> {
    let mut fields: Vec<Field> = rows.iter().map(Field::new).collect();
    // Of two certificates for one field, the one with a floor is kept.
    fields.sort_by_key(|it| it.swan.is_some());
    let by_size: BTreeMap<u64, Field> = fields.into_iter().map(|it| (it.n, it)).collect();
    let fields: Vec<Field> = by_size.into_values().collect();

    let (proved, conditional): (Vec<Field>, Vec<Field>) =
        fields.iter().partition(|it| it.swan.is_some());
    let subject =
        if proved.is_empty() { "Martin's bounds" } else { "Swan's number between Martin's bounds" };
    let plural = if fields.len() == 1 { "" } else { "s" };
    let mut page = Page::new(sheet, &format!("{subject}, for {} field{plural}", fields.len()));
    let plot = Plot::of_bounds(&page, &fields);
    plot.logarithmic_axes(&mut page);
    if fields.len() <= MOST_JOINED {
        plot.join(&mut page, &fields);
    }
    // A hollow dot needs room for its hole.
    let least = if conditional.is_empty() { 0.4 } else { 0.8 };
    let radius = dot_radius(fields.len()).max(least);
    let mut dots = |style: Style, series: Vec<Position>| {
        series.into_iter().for_each(|at| page.items.shape(style, Shape::Circle(at, radius)));
    };
    let hollow = |colour: Colour, radius: f64| Style::filled(WHITE).edged(colour, 0.45 * radius);
    dots(hollow(ORANGE, radius), plot.series(&conditional, |it| Some(it.upper)));
    dots(hollow(BLUE, radius), plot.series(&conditional, |it| Some(it.lower)));
    dots(Style::filled(ORANGE), plot.series(&proved, |it| Some(it.upper)));
    dots(Style::filled(BLUE), plot.series(&proved, |it| Some(it.lower)));
    dots(Style::filled(INK), plot.series(&proved, |it| it.swan));

    let key = |colour| {
        Key::Dot(if proved.is_empty() { hollow(colour, 1.5) } else { Style::filled(colour) })
    };
    let mut legend = vec![(key(ORANGE), "$14J max(|δ|, J√{|Δ|})$".into())];
    legend.extend((!proved.is_empty()).then(|| (key(INK), "$S$".into())));
    legend.push((key(BLUE), "$max(|δ|/8, (√{|Δ|} - 2)/√{3})$".into()));
    page.legend(legend);
    if !conditional.is_empty() {
        page.note("Hollow dots: no floor was checked, so these bounds rest on Martin's theorem.");
    }
    page.note_summary(not_reverified);
    sheet.render(&page.finish(), FEWER_FIELDS)
}
