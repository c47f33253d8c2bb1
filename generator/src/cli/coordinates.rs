//! Coordinates for pictures, written as `cover` takes them.

use num_rational::BigRational;

use crate::arithmetic::Point;
use crate::picture::Rect;

/// A coordinate may have this many bits. That keeps every length on a page, and its square, within
/// the range of a float.
const MOST_BITS: u64 = 200;

pub(super) fn point(text: &str) -> Result<Point, String> {
    let Point { x, y } = text.parse()?;
    let is_short =
        |value: &BigRational| value.numer().bits().max(value.denom().bits()) <= MOST_BITS;
    if !is_short(&x) || !is_short(&y) {
        return Err("a numerator or denominator has more than 60 digits".into());
    }
    Ok(Point { x, y })
}

pub(super) fn number(text: &str) -> Result<BigRational, String> {
    let expected = "expected a number of at most 60 digits, such as 1/3, 0.25 or 1e-6";
    point(&format!("{text},0")).map(|point| point.x).map_err(|_| expected.into())
}

pub(super) fn rect(text: &str) -> Result<Rect, String> {
    let [x0, y0, x1, y1] = text.split(',').collect::<Vec<_>>()[..] else {
        return Err("expected 4 numbers, for two opposite corners X + Y√Δ".into());
    };
    Ok(Rect { low: point(&format!("{x0},{y0}"))?, high: point(&format!("{x1},{y1}"))? })
}
