//! A panel shows a rectangle of the plane on the page, in true proportion.

use super::drawing::{Anchor, Frame, Position, Shape};
use super::geometry::{Disc, Rect, ratio};
use super::markup::FONT;
use super::page::{LINE, MARGIN, Page, RULE, round_values};
use super::window::aspect;
use crate::arithmetic::{Point, float};

/// This much room is kept for the tick labels to the left of a panel.
pub(super) const GUTTER: f64 = 1.75 * FONT;

/// This much room is kept between panels, for tick labels and for labels that overhang a corner.
const GAP: f64 = GUTTER + FONT;

/// The visible part of a large circle is drawn with this many segments. The error is under a tenth
/// of a point.
const SEGMENTS: i32 = 48;

pub(super) struct Panel {
    pub frame: Frame,
    pub rect: Rect,
    n: u64,
    centre: Point,
    /// Cells are clipped to this larger rectangle, which keeps the cut out of sight and the
    /// coordinates small.
    surround: Rect,
}

impl Panel {
    fn new(n: u64, rect: Rect, frame: Frame) -> Panel {
        Panel { frame, n, centre: rect.centre(), surround: rect.enlarged(), rect }
    }

    /// Places rectangles of one shape side by side, as large as the page allows.
    pub fn row(page: &Page, n: u64, rects: Vec<Rect>, gap: f64) -> Vec<Panel> {
        let (count, aspect) = (rects.len() as f64, aspect(n, &rects[0]));
        let width = width_in_row(page, count, aspect, gap);
        let spare = room(page) - count * width - (count - 1.0) * gap;
        let first = MARGIN + LINE + GUTTER + spare / 2.0;
        let place = |(position, rect): (usize, Rect)| {
            let left = first + position as f64 * (width + gap);
            Panel::new(
                n,
                rect,
                Frame { left, top: page.used + MARGIN, width, height: width * aspect },
            )
        };
        rects.into_iter().enumerate().map(place).collect()
    }

    /// Places a small square panel in the middle of the page.
    pub fn inset(page: &Page, n: u64, rect: Rect) -> Panel {
        let side = 0.4 * page.width;
        let (left, top) = ((page.width - side) / 2.0, page.used + MARGIN);
        Panel::new(n, rect, Frame { left, top, width: side, height: side })
    }

    /// Places the window in one panel. A tall window is instead cut into the number of columns that
    /// shows it largest.
    pub fn folded(page: &Page, n: u64, window: &Rect) -> Vec<Panel> {
        let aspect = aspect(n, window);
        let width = |&count: &i64| width_in_row(page, count as f64, aspect / count as f64, GAP);
        let counts = if aspect > 2.5 { 1..=10 } else { 1..=1 };
        let count = counts.max_by(|one, other| width(one).total_cmp(&width(other))).unwrap_or(1);
        let level = |part: i64| &window.low.y + window.size().y * ratio(part, count);
        let column = |part: i64| Rect {
            low: Point { x: window.low.x.clone(), y: level(part) },
            high: Point { x: window.high.x.clone(), y: level(part + 1) },
        };
        Panel::row(page, n, (0..count).map(column).collect(), GAP)
    }

    /// Returns the number of points on the page for a unit of length in the plane.
    pub fn scale(&self) -> f64 {
        self.frame.width / float(&self.rect.size().x)
    }

    pub fn position(&self, point: &Point) -> Position {
        let (centre, offset) =
            (self.frame.centre(), self.offset(&point.minus(&self.centre), self.scale()));
        (centre.0 + offset.0, centre.1 + offset.1)
    }

    fn offset(&self, vector: &Point, scale: f64) -> Position {
        (float(&vector.x) * scale, -float(&vector.y) * (self.n as f64).sqrt() * scale)
    }

    /// Returns the shape of a convex polygon, or `None` if it is out of sight.
    pub fn polygon(&self, corners: Vec<Point>) -> Option<Shape> {
        let Rect { low, high } = &self.rect;
        if corners.iter().all(|corner| corner.y <= low.y)
            || corners.iter().all(|corner| corner.y >= high.y)
            || corners.iter().all(|corner| corner.x <= low.x)
            || corners.iter().all(|corner| corner.x >= high.x)
        {
            return None;
        }
        let corners = self.surround.clip(corners);
        (corners.len() >= 3)
            .then(|| Shape::Polygon(corners.iter().map(|corner| self.position(corner)).collect()))
    }

    /// Returns the shape of a disc, or `None` if it is out of sight. If the disc is far larger than
    /// the frame, the shape is only the part near the frame.
    pub fn disc(&self, disc: &Disc) -> Option<Shape> {
        let (scale, frame, middle) = (self.scale(), self.frame, self.frame.centre());
        let to_centre = disc.centre.minus(&self.centre);
        let ((x, y), radius) =
            (self.offset(&to_centre, scale), float(&disc.radius_squared).sqrt() * scale);
        let reach = length(frame.width, frame.height) / 2.0 + FONT;
        if radius <= 2.0 * reach {
            let outside = |offset: f64, size: f64| (offset.abs() - size / 2.0).max(0.0);
            let is_seen = length(outside(x, frame.width), outside(y, frame.height)) < radius;
            return is_seen.then_some(Shape::Circle((middle.0 + x, middle.1 + y), radius));
        }
        // The exact power of the point gives its distance to the rim, so that we need not subtract
        // two nearly equal floats.
        let (distance, power) = (length(x, y), to_centre.norm(self.n) - &disc.radius_squared);
        let gap = float(&power) * scale * scale / (distance + radius);
        if gap.abs() >= reach {
            return (gap < 0.0).then(|| frame.grown(FONT).shape());
        }
        let (u, v) = (x / distance, y / distance);
        let place = |inward: f64, along: f64| {
            (middle.0 + u * inward - v * along, middle.1 + v * inward + u * along)
        };
        let rim = (0..=SEGMENTS).map(|step| {
            let along = reach * f64::from(2 * step - SEGMENTS) / f64::from(SEGMENTS);
            place(gap + along * along / (radius + (radius * radius - along * along).sqrt()), along)
        });
        Some(Shape::Polygon(
            rim.chain([place(2.0 * reach, reach), place(2.0 * reach, -reach)]).collect(),
        ))
    }

    /// Draws the frame, with ticks for the coordinates of (ζ - origin)·unit.
    fn ticks(&self, page: &mut Page, origin: &Point, unit: (f64, f64)) {
        let (low, high, frame) =
            (self.rect.low.minus(origin), self.rect.high.minus(origin), self.frame);
        let along = |low: f64, high: f64, start: f64, length: f64| {
            let values = round_values(low, high, length.abs(), 0.0).into_iter();
            values
                .map(|(value, label)| (start + length * (value - low) / (high - low), label))
                .collect()
        };
        page.items.shape(RULE, frame.shape());
        page.ticks_below(
            frame,
            along(float(&low.x) * unit.0, float(&high.x) * unit.0, frame.left, frame.width),
        );
        let up =
            along(float(&low.y) * unit.1, float(&high.y) * unit.1, frame.bottom(), -frame.height);
        page.ticks_beside(frame, up, Anchor::Upright);
    }
}

/// Draws the axes for x and y around a row of panels.
pub(super) fn absolute_axes(page: &mut Page, panels: &[Panel]) {
    panels.iter().for_each(|panel| panel.ticks(page, &Point::new(0, 0, 1), (1.0, 1.0)));
    let up = format!("$y = Im ζ/√{{{}}}$", panels[0].n);
    page.name_axes(extent(panels), GUTTER, "$x = Re ζ$", &up);
}

/// Draws axes that show the offset from `origin`, magnified by a power of 10. The formula `offset`
/// names that offset.
pub(super) fn relative_axes(page: &mut Page, panels: &[Panel], origin: &Point, offset: &str) {
    let power = (0.3 - float(&panels[0].rect.size().x).log10()).ceil().max(0.0) as i32;
    let unit = 10f64.powi(power);
    panels
        .iter()
        .for_each(|panel| panel.ticks(page, origin, (unit, unit * (panel.n as f64).sqrt())));
    let factor = match power {
        0 => String::new(),
        1 => "10 ".into(),
        _ => format!("10^{{{power}}} "),
    };
    page.name_axes(
        extent(panels),
        GUTTER,
        &format!("${factor}Re({offset})$"),
        &format!("${factor}Im({offset})$"),
    );
}

fn extent(panels: &[Panel]) -> Frame {
    let (first, last) = (panels[0].frame, panels[panels.len() - 1].frame);
    Frame { width: last.right() - first.left, ..first }
}

/// Returns the width that remains beside the margins, the name of an axis and its tick labels.
fn room(page: &Page) -> f64 {
    page.width - 2.0 * MARGIN - LINE - GUTTER - FONT
}

fn width_in_row(page: &Page, count: f64, aspect: f64, gap: f64) -> f64 {
    ((room(page) - (count - 1.0) * gap) / count).min(1.1 * page.width / aspect)
}

/// Returns the length of a vector. It avoids `hypot`, whose last digit differs between platforms.
fn length(x: f64, y: f64) -> f64 {
    (x * x + y * y).sqrt()
}
