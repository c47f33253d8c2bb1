//! Which part of the plane to show.

use anyhow::{Context, Result, ensure};
use num_rational::BigRational;
use num_traits::Signed;
use swancert_verify::format::Pair;

use super::geometry::{Rect, ratio};
use super::hemisphere::{Hemisphere, Region};
use crate::arithmetic::{Point, float};

/// More cells than this are too small to tell apart on a page.
const LEGIBLE_CELLS: usize = 6000;

/// The floor repeats, and floats locate a point this far out well enough to propose faces.
const FARTHEST: i64 = 1000;

#[derive(Clone, Debug)]
pub(crate) enum Window {
    Automatic,
    Rect(Rect),
    /// A square, by its centre and half its side.
    Around(Point, BigRational),
}

impl Window {
    /// The rectangle, and a note if it leaves out part of the floor unasked.
    pub(super) fn resolve(&self, n: u64, floor: &[Pair]) -> Result<(Rect, Option<String>)> {
        let rect = match self {
            Window::Automatic => return Ok(automatic(n, floor)),
            Window::Rect(rect) => rect.clone(),
            Window::Around(centre, radius) => square(n, centre, float(radius))?,
        };
        let Rect { low, high } = &rect;
        ensure!(
            low.x < high.x && low.y < high.y,
            "the window is empty: it needs X0 < X1 and Y0 < Y1"
        );
        ensure!(
            [&low.x, &low.y, &high.x, &high.y].iter().all(|it| it.abs() <= ratio(FARTHEST, 1)),
            "the window must lie within |x|, |y| ≤ {FARTHEST}; the floor repeats under translation"
        );
        let aspect = aspect(n, &rect);
        ensure!(
            aspect <= 400.0,
            "the window is over 400 times as high as wide (y counts √{n} times)"
        );
        ensure!(aspect >= 0.02, "the window is over 50 times as wide as high");
        Ok((rect, None))
    }
}

/// Height over width, in the complex plane.
pub(super) fn aspect(n: u64, rect: &Rect) -> f64 {
    let size = rect.size();
    float(&(size.y / size.x)) * (n as f64).sqrt()
}

pub(super) fn square(n: u64, centre: &Point, radius: f64) -> Result<Rect> {
    ensure!(radius > 0.0, "the radius must be positive");
    let exact = |value: f64| BigRational::from_float(value).context("the radius is too large");
    let reach = Point { x: exact(radius)?, y: exact(radius / (n as f64).sqrt())? };
    Ok(Rect { low: centre.minus(&reach), high: centre.plus(&reach) })
}

/// Several copies of Q for a small field, then Q itself, then as much of its top as is legible.
fn automatic(n: u64, floor: &[Pair]) -> (Rect, Option<String>) {
    if n < 256 {
        let (bottom, top) = match n {
            ..12 => (-2, 2),
            12..64 => (0, 2),
            _ => (0, 1),
        };
        // In quarters: a landscape that ends on a line of symmetry.
        let reach = 2 * ((top - bottom) as f64 * (n as f64).sqrt() * 0.36).round() as i64;
        return (
            Rect { low: Point::new(-reach, bottom, 4), high: Point::new(reach, top, 4) },
            None,
        );
    }
    let mut parts: i64 = 1;
    loop {
        let rect = Rect { low: Point::new(0, parts - 1, 4 * parts), high: Point::new(2, 1, 4) };
        let region = Region::new(&rect);
        let inside =
            floor.iter().filter(|it| Hemisphere::new(n, it.lambda, it.mu).is_near(n, region));
        if inside.count() <= LEGIBLE_CELLS || aspect(n, &rect) < 0.5 {
            let note = format!("Only the top 1/{parts} of the range $0 ≤ y ≤ 1/4$ is shown.");
            return (rect, (parts > 1).then_some(note));
        }
        parts *= 2;
    }
}
