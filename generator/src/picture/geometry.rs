//! This is exact plane geometry, in which (x, y) stands for the point x + y√Δ.

use num_rational::BigRational;
use num_traits::Signed;

use crate::arithmetic::{Point, float};

/// Writes the point as the right side of an equation, such as `= 1/2`. It is rounded only if the
/// exact value would not fit on a line.
pub(super) fn equation(point: &Point) -> String {
    let exact = point.formula().replace('Δ', "{Δ}");
    if exact.len() <= 56 {
        return format!("= {exact}");
    }
    let sign = if point.y.is_negative() { '-' } else { '+' };
    format!("≈ {:.12} {sign} {:.12}√{{Δ}}", float(&point.x), float(&point.y).abs())
}

pub(super) fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// This is the disc that lies under a hemisphere.
#[derive(Clone, Debug)]
pub(super) struct Disc {
    pub centre: Point,
    pub radius_squared: BigRational,
}

/// This is a closed rectangle, given by its bottom left and top right corners.
#[derive(Clone, Debug)]
pub(crate) struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    /// Returns the least rectangle that holds these points, of which there must be at least one.
    pub(super) fn around(points: &[Point]) -> Rect {
        let corner = |pick: fn(BigRational, BigRational) -> BigRational| {
            let of_two = |one: Point, other: Point| Point {
                x: pick(one.x, other.x),
                y: pick(one.y, other.y),
            };
            points.iter().cloned().reduce(of_two).expect("there are points")
        };
        Rect { low: corner(Ord::min), high: corner(Ord::max) }
    }

    pub(super) fn size(&self) -> Point {
        self.high.minus(&self.low)
    }

    pub(super) fn centre(&self) -> Point {
        self.low.plus(&self.high).times(&ratio(1, 2))
    }

    pub(super) fn contains(&self, point: &Point) -> bool {
        (&self.low.x..=&self.high.x).contains(&&point.x)
            && (&self.low.y..=&self.high.y).contains(&&point.y)
    }

    /// Returns the rectangle with the same centre that is 1.5 times as wide and as high.
    pub(super) fn enlarged(&self) -> Rect {
        let margin = self.size().times(&ratio(1, 4));
        Rect { low: self.low.minus(&margin), high: self.high.plus(&margin) }
    }

    /// Returns the part of a convex polygon that lies inside the rectangle.
    pub(super) fn clip(&self, polygon: Vec<Point>) -> Vec<Point> {
        if polygon.iter().all(|corner| self.contains(corner)) {
            return polygon;
        }
        let polygon = keep(polygon, |corner| &corner.x - &self.low.x);
        let polygon = keep(polygon, |corner| &self.high.x - &corner.x);
        let polygon = keep(polygon, |corner| &corner.y - &self.low.y);
        keep(polygon, |corner| &self.high.y - &corner.y)
    }
}

/// Returns the part of a convex polygon where the affine function `side` is not negative.
fn keep(polygon: Vec<Point>, side: impl Fn(&Point) -> BigRational) -> Vec<Point> {
    let mut kept = Vec::new();
    for (start, end) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (from, to) = (side(start), side(end));
        if !from.is_negative() {
            kept.push(start.clone());
        }
        if from.numer().sign() * to.numer().sign() == num_bigint::Sign::Minus {
            kept.push(start.plus(&end.minus(start).times(&(&from / (&from - &to)))));
        }
    }
    kept
}
