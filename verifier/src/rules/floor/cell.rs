//! Cells by clipping.
//!
//! In the coordinates of a [`Point`], "on or above a hemisphere" is a linear inequality,
//! as are the sides of Q, and a corner is where three planes meet.

use super::point::Point;
use crate::int::{Overflow, int};
use crate::ring::{Halves, Ring};

/// `[a, b, c, d]` stands for a·x + b·y + c·w + d ≥ 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HalfSpace([i64; 4]);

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

    /// -λ·conj(μ), which is -|μ|² times the centre, for a hemisphere.
    pub(super) fn scaled_centre(self, ring: Ring) -> Halves {
        Halves { re: int(self.0[0]), im: int(self.0[1]).over(ring.n) }
    }

    /// Positive inside, zero on the plane, negative outside.
    fn side(self, Point { x, y, w, one }: Point) -> Result<i128, Overflow> {
        let [a, b, c, d] = self.0.map(int);
        (a * x + b * y + c * w + d * one).get()
    }
}

/// The corner between two edges of a cell, by Cramer's rule. The determinant is |μ|² times
/// the cross product of the edges, so it is positive when the boundary turns anticlockwise.
fn meet(hemisphere: HalfSpace, arriving: HalfSpace, leaving: HalfSpace) -> Result<Point, Overflow> {
    let [a, b, c, d] = hemisphere.0.map(int);
    let [e, f, g, h] = arriving.0.map(int);
    let [i, j, k, l] = leaving.0.map(int);
    let (xy, xw, x1) = (e * j - f * i, e * k - g * i, e * l - h * i);
    let (yw, y1, w1) = (f * k - g * j, f * l - h * j, g * l - h * k);
    Ok(Point {
        x: (c * y1 - b * w1 - d * yw).get()?,
        y: (a * w1 - c * x1 + d * xw).get()?,
        w: (b * x1 - a * y1 - d * xy).get()?,
        one: (a * yw - b * xw + c * xy).get()?,
    })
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

    pub(super) fn corners(&self) -> Vec<Point> {
        self.boundary.iter().map(|&(corner, _)| corner).collect()
    }
}
