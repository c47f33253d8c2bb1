//! A window says which part of the plane a picture shows.

use num_rational::BigRational;
use num_traits::Signed;

use super::faces::Nearby;
use super::geometry::{Rect, ratio};
use super::hemisphere::Region;
use crate::arithmetic::{Point, float};
use crate::outcome::{Error, require};
use crate::polyhedron::Polyhedron;

/// More cells than this are too small to tell apart on a page.
const LEGIBLE_CELLS: usize = 6000;

/// A window may lie this far from the origin. The floor repeats, and up to here floats are precise
/// enough to find the nearby faces.
const FARTHEST: i64 = 1000;

#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) enum Window {
    #[default]
    Automatic,
    Rect(Rect),
    /// This is a square, given by its centre and half its side.
    Around(Point, BigRational),
}

impl Window {
    /// Returns the rectangle to show. An automatic window holds `focus`, a point of the rectangle
    /// Q, and comes with a note if it leaves out part of the floor.
    pub(super) fn resolve(
        &self,
        polyhedron: &Polyhedron,
        focus: &Point,
    ) -> Result<(Rect, Option<String>), Error> {
        let n = polyhedron.discriminant().size();
        let rect = match self {
            Window::Automatic => return Ok(automatic(polyhedron, focus)),
            Window::Rect(rect) => rect.clone(),
            Window::Around(centre, radius) => square(n, centre, float(radius))?,
        };
        let Rect { low, high } = &rect;
        require!(
            low.x < high.x && low.y < high.y,
            Input,
            "the window is empty: it needs X0 < X1 and Y0 < Y1"
        );
        require!(
            [&low.x, &low.y, &high.x, &high.y].iter().all(|end| end.abs() <= ratio(FARTHEST, 1)),
            Input,
            "the window must lie within |x|, |y| ≤ {FARTHEST}; the floor repeats under translation"
        );
        let aspect = aspect(n, &rect);
        require!(
            aspect <= 400.0,
            Input,
            "the window is over 400 times as high as wide (y counts √{n} times)"
        );
        require!(aspect >= 0.02, Input, "the window is over 50 times as wide as high");
        Ok((rect, None))
    }
}

/// Returns the rectangle's height divided by its width, both measured in the complex plane.
pub(super) fn aspect(n: u64, rect: &Rect) -> f64 {
    let size = rect.size();
    float(&(size.y / size.x)) * (n as f64).sqrt()
}

pub(super) fn square(n: u64, centre: &Point, radius: f64) -> Result<Rect, Error> {
    require!(radius > 0.0, Input, "the radius must be positive");
    let exact = |value: f64| {
        BigRational::from_float(value).ok_or_else(|| Error::Input("the radius is too large".into()))
    };
    let reach = Point { x: exact(radius)?, y: exact(radius / (n as f64).sqrt())? };
    Ok(Rect { low: centre.minus(&reach), high: centre.plus(&reach) })
}

/// Chooses a window: several copies of the rectangle Q for a small field, Q itself for a larger
/// one, and otherwise as wide a band of Q as is legible.
fn automatic(polyhedron: &Polyhedron, focus: &Point) -> (Rect, Option<String>) {
    let n = polyhedron.discriminant().size();
    if n < 256 {
        let (bottom, top) = match n {
            ..12 => (-2, 2),
            12..64 => (0, 2),
            _ => (0, 1),
        };
        // The ends are counted in quarters. The window is wider than high, and its sides lie on
        // lines of symmetry.
        let reach = 2 * ((top - bottom) as f64 * (n as f64).sqrt() * 0.36).round() as i64;
        return (
            Rect { low: Point::new(-reach, bottom, 4), high: Point::new(reach, top, 4) },
            None,
        );
    }
    let mut parts: i64 = 1;
    loop {
        let part = ((float(&focus.y) * (4 * parts) as f64) as i64).clamp(0, parts - 1);
        let rect = Rect {
            low: Point::new(0, part, 4 * parts),
            high: Point::new(2 * parts, part + 1, 4 * parts),
        };
        if aspect(n, &rect) < 0.5
            || Nearby::new(polyhedron, Region::new(&rect)).count(LEGIBLE_CELLS) <= LEGIBLE_CELLS
        {
            let note = format!(
                "Of the range $0 ≤ y ≤ 1/4$, only ${} ≤ y ≤ {}$ is shown.",
                rect.low.y, rect.high.y
            );
            return (rect, (parts > 1).then_some(note));
        }
        parts *= 2;
    }
}
