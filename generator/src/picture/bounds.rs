//! This plot shows S between Martin's bounds and the sharper ones, over many fields.

use std::collections::BTreeMap;

use super::drawing::{Colour, Position, Shape, Style};
use super::page::{Key, Page};
use super::palette::{BLUE, GREEN, INK, ORANGE, PURPLE, WHITE};
use super::plot::{FEWER_FIELDS, Plot, dot_radius};
use super::sheet::Sheet;
use crate::bounds::Bounds;
use crate::outcome::Error;
use crate::report::{counted, values};
use crate::runs::{CertificateRow, Psl2Row, Record};

/// Lines through more fields than this would merge into a blot.
const MOST_JOINED: usize = 400;

/// These are the colour and the name of each bound, in the order of [`PlottedField::bounds`].
const BOUNDS: [(Colour, &str); 4] = [
    (ORANGE, "$14J max(|δ|, J√{|Δ|})$"),
    (PURPLE, "$max(F, (J² + 3)√{|Δ|}/2)$"),
    (GREEN, "the larger of $F$ and Martin's lower bound"),
    (BLUE, "$max(|δ|/8, (√{|Δ|} - 2)/√{3})$"),
];

/// This holds what is plotted for one field. S and the bounds are logarithms to base 10.
#[derive(Clone, Copy)]
struct PlottedField {
    n: u64,
    swan: Option<f64>,
    /// The four bounds are listed from the highest to the lowest.
    bounds: [f64; 4],
}

impl PlottedField {
    fn new(row: &Psl2Row) -> Result<PlottedField, Error> {
        let (n, root) = (row.field().size(), |square: u128| (square as f64).log10() / 2.0);
        let sharper = Bounds::of_j(row.field(), row.group(), row.j())?;
        Ok(PlottedField {
            n,
            swan: row.floor().map(|floor| root(floor.swan_squared.into())),
            bounds: [
                root(row.swan_squared_below),
                root(sharper.upper.square),
                root(sharper.lower.square),
                values::lower_bound(n, row.delta_squared).log10(),
            ],
        })
    }
}

impl Plot {
    /// Makes a plot that fits these fields, with |Δ| across and the logarithm of the curvature up.
    fn of_bounds(page: &Page, fields: &[PlottedField]) -> Plot {
        let (first, last) = (fields[0].n as f64, fields[fields.len() - 1].n as f64);
        let pad = ((last - first) / 70.0).max(1.0);
        let least = fields.iter().map(|field| field.bounds[3]).fold(f64::INFINITY, f64::min);
        let most = fields.iter().map(|field| field.bounds[0]).fold(f64::NEG_INFINITY, f64::max);
        Plot::new(page, 0.6, (first - pad, last + pad), (least - 0.25, most + 0.25))
    }

    fn series(
        &self,
        fields: &[PlottedField],
        value: impl Fn(&PlottedField) -> Option<f64>,
    ) -> Vec<Position> {
        fields
            .iter()
            .filter_map(|field| Some(self.position(field.n as f64, value(field)?)))
            .collect()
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

    /// Joins the dots of consecutive fields that have a floor, and shades the band between S and
    /// each bound.
    fn join(&self, page: &mut Page, fields: &[PlottedField]) {
        let is_next = |one: &PlottedField, other: &PlottedField| {
            let mut between = crate::arithmetic::Discriminant::all_in(one.n + 1..=other.n - 1);
            one.swan.is_some() && other.swan.is_some() && between.next().is_none()
        };
        for stretch in fields.chunk_by(is_next).filter(|stretch| stretch.len() > 1) {
            let swan = self.series(stretch, |field| field.swan);
            for (index, (colour, _)) in BOUNDS.into_iter().enumerate() {
                let bound = self.series(stretch, |field| Some(field.bounds[index]));
                let band = bound.iter().chain(swan.iter().rev()).copied().collect();
                page.items.shape(Style::filled(colour).translucent(0.14), Shape::Polygon(band));
                page.items.shape(Style::stroked(colour, 0.5), Shape::Line(bound));
            }
            page.items.shape(Style::stroked(INK, 0.5), Shape::Line(swan));
        }
    }
}

/// Draws the plot of at least one row. `not_reverified` counts the rows that come from a summary,
/// and not from a certificate.
pub(crate) fn draw(
    rows: &[Psl2Row],
    not_reverified: usize,
    sheet: &Sheet,
) -> Result<String, Error> {
    let mut fields: Vec<PlottedField> =
        rows.iter().map(PlottedField::new).collect::<Result<_, _>>()?;
    // Of two certificates for one field, the one with a floor is kept.
    fields.sort_by_key(|field| field.swan.is_some());
    let by_size: BTreeMap<u64, PlottedField> =
        fields.into_iter().map(|field| (field.n, field)).collect();
    let fields: Vec<PlottedField> = by_size.into_values().collect();

    let (proved, conditional): (Vec<PlottedField>, Vec<PlottedField>) =
        fields.iter().partition(|field| field.swan.is_some());
    let subject = if proved.is_empty() {
        "Bounds on Swan's number"
    } else {
        "Swan's number between its bounds"
    };
    let count = counted(fields.len() as u64, "field");
    let mut page = Page::new(sheet, &format!("{subject}, for {count}"));
    let plot = Plot::of_bounds(&page, &fields);
    plot.logarithmic_axes(&mut page);
    if fields.len() <= MOST_JOINED {
        plot.join(&mut page, &fields);
    }
    // A hollow dot needs room for its hole.
    let least = if conditional.is_empty() { 0.4 } else { 0.8 };
    let radius = dot_radius(fields.len()).max(least);
    let mut dots = |style: Style, radius: f64, series: Vec<Position>| {
        series
            .into_iter()
            .for_each(|centre| page.items.shape(style, Shape::Circle(centre, radius)));
    };
    let hollow = |colour: Colour, radius: f64| Style::filled(WHITE).edged(colour, 0.45 * radius);
    for (index, (colour, _)) in BOUNDS.into_iter().enumerate() {
        // S often equals the sharper lower bound, which then shows as a ring around it.
        let radius = if colour == GREEN { 1.5 * radius } else { radius };
        let bound = |field: &PlottedField| Some(field.bounds[index]);
        dots(hollow(colour, radius), radius, plot.series(&conditional, bound));
        dots(Style::filled(colour), radius, plot.series(&proved, bound));
    }
    dots(Style::filled(INK), radius, plot.series(&proved, |field| field.swan));

    let key = |colour| {
        Key::Dot(if proved.is_empty() { hollow(colour, 1.5) } else { Style::filled(colour) })
    };
    let mut legend = BOUNDS.map(|(colour, name)| (key(colour), name.to_owned())).to_vec();
    if !proved.is_empty() {
        legend.insert(2, (key(INK), "$S$".into()));
    }
    page.legend(legend);
    page.note("The outer bounds are Martin's. The inner ones, with the closed form $F$, are proved in Coq.");
    if !conditional.is_empty() {
        page.note(
            "Hollow dots: no floor was checked, so Martin's bounds too rest on their proof in Coq.",
        );
    }
    page.note_summary(not_reverified);
    sheet.render(&page.finish(), FEWER_FIELDS)
}
