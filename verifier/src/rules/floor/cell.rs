//! Cells by clipping.
//!
//! Give the point at height t over ζ = x + y√Δ the coordinates (x, y, w), w = |ζ|² + t².
//! Then "on or above a hemisphere" is a linear inequality, as are the sides of Q,
//! and a corner is where three planes meet.

use num_integer::Integer;

use crate::int::{Int, Overflow, int};
use crate::ring::{Halves, Ring};

/// `[a, b, c, d]` stands for a·x + b·y + c·w + d ≥ 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HalfSpace([i64; 4]);

/// `[x, y, w, 1]` times a positive number.
type Point = [i128; 4];

/// y ≥ 0, x ≤ 1/2, y ≤ 1/4 and x ≥ 0: the sides of Q, anticlockwise.
const SIDES: [HalfSpace; 4] = [
    HalfSpace([0, 1, 0, 0]),
    HalfSpace([-2, 0, 0, 1]),
    HalfSpace([0, -4, 0, 1]),
    HalfSpace([1, 0, 0, 0]),
];

impl HalfSpace {
    /// |μζ - λ|² + |μ|²t² - 1 ≥ 0. Unit multiples of a pair give the same coefficients.
    pub(super) fn above(ring: Ring, lambda: Halves, mu: Halves) -> Result<HalfSpace, Overflow> {
        let product = ring.times_conjugate(lambda, mu);
        let (x, y) = (-product.re, -product.im * ring.n);
        Ok(HalfSpace([x.to()?, y.to()?, ring.norm(mu).to()?, (ring.norm(lambda) - 1).to()?]))
    }

    /// |μ|², for a hemisphere.
    pub(super) fn curvature_squared(self) -> i64 {
        self.0[2]
    }

    /// λ·conj(μ), which is |μ|² times the centre, for a hemisphere.
    pub(super) fn scaled_centre(self, ring: Ring) -> Halves {
        Halves { re: -int(self.0[0]), im: (-int(self.0[1])).over(ring.n) }
    }

    /// Positive inside, zero on the plane, negative outside.
    fn side(self, [x, y, w, one]: Point) -> Result<i128, Overflow> {
        let [a, b, c, d] = self.0.map(int);
        (a * x + b * y + c * w + d * one).get()
    }
}

/// The common point of three planes, by Cramer's rule.
fn meet(first: HalfSpace, second: HalfSpace, third: HalfSpace) -> Result<Point, Overflow> {
    let [a, b, c, d] = first.0.map(int);
    let [e, f, g, h] = second.0.map(int);
    let [i, j, k, l] = third.0.map(int);
    let (xy, xw, x1) = (e * j - f * i, e * k - g * i, e * l - h * i);
    let (yw, y1, w1) = (f * k - g * j, f * l - h * j, g * l - h * k);
    let one = a * yw - b * xw + c * xy;
    let signed = |value: Int| if one.get()? < 0 { (-value).get() } else { value.get() };
    Ok([
        signed(c * y1 - b * w1 - d * yw)?,
        signed(a * w1 - c * x1 + d * xw)?,
        signed(b * x1 - a * y1 - d * xy)?,
        signed(one)?,
    ])
}

/// The same point. Common factors are slow to find, and are large only at a few corners.
fn shortened(point: Point) -> [Int; 4] {
    if point[3] < 1 << 32 {
        return point.map(int);
    }
    let common = point.iter().fold(0, |common: u128, it| common.gcd(&it.unsigned_abs()));
    point.map(|it| int(it).over(common))
}

/// A corner (x + y√Δ)/denominator of a cell. The fraction need not be in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Corner {
    /// The numerator of x.
    pub x: i64,
    /// The numerator of y.
    pub y: i64,
    /// Positive.
    pub denominator: i64,
    /// t² times the square of the denominator, where t is the height of the cell's hemisphere.
    pub(super) height: i64,
}

impl Corner {
    /// Whether the floor has height 0 here, which in a verified floor means a singular point.
    pub fn is_singular(&self) -> bool {
        self.height == 0
    }
}

/// A convex polygon of positive area on the plane of a hemisphere.
pub(super) struct Cell {
    hemisphere: HalfSpace,
    /// Anticlockwise: a corner, and the half-space that bounds the edge leaving it.
    boundary: Vec<(Point, HalfSpace)>,
}

impl Cell {
    /// The whole of Q.
    pub(super) fn rectangle(hemisphere: HalfSpace) -> Result<Cell, Overflow> {
        let boundary = (SIDES.iter().zip(SIDES.iter().cycle().skip(1)))
            .map(|(&arriving, &leaving)| Ok((meet(hemisphere, arriving, leaving)?, leaving)))
            .collect::<Result<_, Overflow>>()?;
        Ok(Cell { hemisphere, boundary })
    }

    /// Keeps the part inside `cut`, and says whether it has positive area.
    pub(super) fn clip(&mut self, cut: HalfSpace) -> Result<bool, Overflow> {
        let sides = self.boundary.iter().map(|&(corner, _)| cut.side(corner));
        let sides: Vec<i128> = sides.collect::<Result<_, _>>()?;
        if sides.iter().all(|&side| side >= 0) {
            return Ok(true);
        }
        if sides.iter().all(|&side| side <= 0) {
            return Ok(false);
        }
        let mut kept = Vec::with_capacity(sides.len().saturating_add(1));
        let ends = sides.iter().zip(sides.iter().cycle().skip(1));
        for (&(corner, edge), (&start, &end)) in self.boundary.iter().zip(ends) {
            match (start, end) {
                (0, ..0) => kept.push((corner, cut)),
                (1.., ..0) => {
                    kept.extend([(corner, edge), (meet(self.hemisphere, edge, cut)?, cut)])
                }
                (0.., 0..) => kept.push((corner, edge)),
                (..0, 1..) => kept.push((meet(self.hemisphere, cut, edge)?, edge)),
                (..0, ..=0) => {}
            }
        }
        self.boundary = kept;
        Ok(true)
    }

    pub(super) fn corners(&self, ring: Ring) -> Result<Vec<Corner>, Overflow> {
        let mut corners = Vec::with_capacity(self.boundary.len());
        for &(point, _) in &self.boundary {
            let [x, y, w, one] = shortened(point);
            // Any negative height is rejected, so its size must not cause an overflow.
            let height = int((w * one - x.squared() - y.squared() * ring.n).get()?.max(-1));
            corners.push(Corner {
                x: x.to()?,
                y: y.to()?,
                denominator: one.to()?,
                height: height.to()?,
            });
        }
        Ok(corners)
    }
}
