//! Both of Martin's bounds, with S between them, over many fields.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use super::Sheet;
use super::drawing::{Anchor, Colour, FONT, Frame, Position, Shape, Style};
use super::page::{Key, LINE, MARGIN, Page, RULE, round_values};
use super::palette::{BLUE, INK, ORANGE, PALE, WHITE};
use crate::report::values;

/// Lines through more fields than this would merge into a blot.
const MOST_JOINED: usize = 400;

const GUTTER: f64 = 2.5 * FONT;

/// One field's values, as logarithms to base 10.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub n: u64,
    lower: f64,
    swan: Option<f64>,
    upper: f64,
}

impl Field {
    pub fn new(n: u64, delta_squared: u64, swan_squared: Option<u64>, below: u128) -> Field {
        Field {
            n,
            lower: values::lower_bound(n, delta_squared).log10(),
            swan: swan_squared.map(|square| (square as f64).log10() / 2.0),
            upper: (below as f64).log10() / 2.0,
        }
    }
}

/// The frame, and the ranges of |Δ| and of the logarithm that fill it.
struct Plot {
    frame: Frame,
    across: (f64, f64),
    up: (f64, f64),
}

impl Plot {
    fn new(page: &Page, fields: &[Field]) -> Plot {
        let (first, last) = (fields[0].n as f64, fields[fields.len() - 1].n as f64);
        let pad = ((last - first) / 70.0).max(1.0);
        let least = fields.iter().map(|it| it.lower).fold(f64::INFINITY, f64::min);
        let most = fields.iter().map(|it| it.upper).fold(f64::NEG_INFINITY, f64::max);
        let left = MARGIN + LINE + GUTTER;
        let width = page.width - left - MARGIN - FONT;
        let frame = Frame { left, top: page.used, width, height: 0.6 * width };
        Plot { frame, across: (first - pad, last + pad), up: (least - 0.25, most + 0.25) }
    }

    fn position(&self, n: f64, logarithm: f64) -> Position {
        let share = |value: f64, (low, high): (f64, f64)| (value - low) / (high - low);
        let Frame { left, width, height, .. } = self.frame;
        (
            left + width * share(n, self.across),
            self.frame.bottom() - height * share(logarithm, self.up),
        )
    }

    fn series(&self, fields: &[Field], value: impl Fn(&Field) -> Option<f64>) -> Vec<Position> {
        fields.iter().filter_map(|it| Some(self.position(it.n as f64, value(it)?))).collect()
    }

    fn axes(&self, page: &mut Page) {
        let frame = self.frame;
        let powers = self.up.0.ceil() as i32..=self.up.1.floor() as i32;
        let tick = |power: i32| {
            let label =
                if power <= 1 { 10f64.powi(power).to_string() } else { format!("10^{{{power}}}") };
            (self.position(0.0, power.into()).1, label)
        };
        let levels: Vec<(f64, String)> = powers.map(tick).collect();
        for &(y, _) in &levels {
            page.items.shape(
                Style::stroked(PALE, 0.5),
                Shape::Line(vec![(frame.left, y), (frame.right(), y)]),
            );
        }
        page.items.shape(RULE, frame.shape());
        page.ticks_beside(frame, levels, Anchor::End);
        let sizes = round_values(self.across.0, self.across.1, frame.width, 1.0).into_iter();
        page.ticks_below(frame, sizes.map(|(n, label)| (self.position(n, 0.0).0, label)).collect());
        page.name_axes(frame, GUTTER, "$|Δ|$", "curvature");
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

/// `not_reverified` counts the fields whose values come from a summary, without their certificate.
pub(crate) fn draw(mut fields: Vec<Field>, not_reverified: usize, sheet: &Sheet) -> Result<String> {
    // Of two certificates for one field, the one with a floor is kept.
    fields.sort_by_key(|it| it.swan.is_some());
    let by_size: BTreeMap<u64, Field> = fields.into_iter().map(|it| (it.n, it)).collect();
    let fields: Vec<Field> = by_size.into_values().collect();
    ensure!(!fields.is_empty(), "no certificate lies in that range of |Δ|");

    let (proved, conditional): (Vec<Field>, Vec<Field>) =
        fields.iter().partition(|it| it.swan.is_some());
    let subject =
        if proved.is_empty() { "Martin's bounds" } else { "Swan's number between Martin's bounds" };
    let plural = if fields.len() == 1 { "" } else { "s" };
    let mut page = Page::new(sheet, &format!("{subject}, for {} field{plural}", fields.len()));
    let plot = Plot::new(&page, &fields);
    plot.axes(&mut page);
    if fields.len() <= MOST_JOINED {
        plot.join(&mut page, &fields);
    }
    // A hollow dot needs room for its hole.
    let least = if conditional.is_empty() { 0.4 } else { 0.8 };
    let radius = (11.0 / (fields.len() as f64).sqrt()).clamp(least, 2.2);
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
    if not_reverified > 0 {
        page.note(&format!("Rows taken from a summary, and not reverified: {not_reverified}."));
    }
    sheet.render(&page.finish(), "choose fewer fields with --from and --up-to")
}
