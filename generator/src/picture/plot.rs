//! The plots over many fields share this frame, with its axes and dots.

use super::drawing::{Anchor, Colour, Frame, Position, Shape, Style};
use super::markup::FONT;
use super::page::{Key, LINE, MARGIN, Page, RULE, round_values};
use super::palette::{INK, PALE};
use crate::arithmetic::Discriminant;
use crate::outcome::Error;

const GUTTER: f64 = 3.2 * FONT;

pub(super) const FEWER_FIELDS: &str = "choose a narrower range of fields";

const REFERENCE: Style = Style::stroked(INK, 0.6).dashed();

/// A plot is a frame, with the ranges of the values that fill it.
pub(super) struct Plot {
    frame: Frame,
    across: (f64, f64),
    pub up: (f64, f64),
}

impl Plot {
    /// Makes a plot that is as wide as the page, and `aspect` times as high as it is wide.
    pub fn new(page: &Page, aspect: f64, across: (f64, f64), up: (f64, f64)) -> Plot {
        let left = MARGIN + LINE + GUTTER;
        let width = page.width - left - MARGIN - FONT;
        Plot { frame: Frame { left, top: page.used, width, height: aspect * width }, across, up }
    }

    pub fn position(&self, across: f64, up: f64) -> Position {
        let share = |value: f64, (low, high): (f64, f64)| (value - low) / (high - low);
        let Frame { left, width, height, .. } = self.frame;
        (
            left + width * share(across, self.across),
            self.frame.bottom() - height * share(up, self.up),
        )
    }

    /// Draws the frame and its named axes, with a horizontal line at each of the labelled levels.
    pub fn axes(&self, page: &mut Page, levels: Vec<(f64, String)>, across: &str, up: &str) {
        let frame = self.frame;
        let levels: Vec<(f64, String)> =
            levels.into_iter().map(|(level, label)| (self.position(0.0, level).1, label)).collect();
        for &(y, _) in &levels {
            page.items.shape(
                Style::stroked(PALE, 0.5),
                Shape::Line(vec![(frame.left, y), (frame.right(), y)]),
            );
        }
        page.items.shape(RULE, frame.shape());
        page.ticks_beside(frame, levels, Anchor::End);
        let ticks = round_values(self.across.0, self.across.1, frame.width, 1.0).into_iter();
        page.ticks_below(
            frame,
            ticks.map(|(value, label)| (self.position(value, 0.0).0, label)).collect(),
        );
        page.name_axes(frame, GUTTER, across, up);
    }
}

/// Returns the error for a plot that needs S and is given a field without a floor.
pub(super) fn no_floor(field: Discriminant) -> Error {
    Error::NotApplicable(format!("this plot needs S from a floor, and Δ = {field} has none"))
}

/// Chooses the radius of the dots, which is smaller when there are more of them.
pub(super) fn dot_radius(count: usize) -> f64 {
    (11.0 / (count as f64).sqrt()).clamp(0.4, 2.2)
}

/// A scatter plot has dots on linear axes that start at 0.
pub(super) struct Scatter<'a> {
    pub across: &'a str,
    pub up: &'a str,
    pub series: Vec<Series>,
    /// A line through the origin may be drawn for comparison, with this slope and name.
    pub reference: Option<(f64, &'a str)>,
}

pub(super) struct Series {
    pub name: String,
    pub colour: Colour,
    pub points: Vec<(f64, f64)>,
}

impl Scatter<'_> {
    pub fn draw(self, page: &mut Page) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (right, top) =
            points().fold((1.0, 1.0), |(x, y): (f64, f64), point| (x.max(point.0), y.max(point.1)));
        let bottom = points().map(|point| point.1).fold(0.0, f64::min);
        let top = self.reference.map_or(top, |(slope, _)| top.max(slope * right));
        let pad = 0.03 * (top - bottom);
        let plot = Plot::new(page, 0.5, (0.0, 1.02 * right), (bottom - pad, top + pad));
        plot.axes(
            page,
            round_values(plot.up.0, plot.up.1, plot.frame.height, 0.0),
            self.across,
            self.up,
        );

        let radius = 1.5 * dot_radius(points().count().max(50));
        let mut legend = Vec::new();
        for Series { name, colour, points } in self.series {
            for (across, up) in points {
                page.items
                    .shape(Style::filled(colour), Shape::Circle(plot.position(across, up), radius));
            }
            legend.push((Key::Dot(Style::filled(colour)), name));
        }
        if let Some((slope, name)) = self.reference {
            let ends = [0.0, right].map(|across| plot.position(across, slope * across));
            page.items.shape(REFERENCE, Shape::Line(ends.into()));
            legend.push((Key::Stroke(REFERENCE), name.into()));
        }
        page.legend(legend);
        page.used += MARGIN;
    }
}
