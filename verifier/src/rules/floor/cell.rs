//! Computes the cell of a pair, the polygon on which it is highest, by clipping a rectangle.
//!
//! In the coordinates of a [`Point`], "on or above a hemisphere" is a linear inequality,
//! as are the sides of Q, and a corner is where three planes meet.

use std::cmp::Reverse;

use super::point::Point;
use crate::int::{Int, Overflow, dot, int};
use crate::pairs::Listed;
use crate::ring::{Halves, Ring};

/// `[a, b, c, d]` stands for a·x + b·Ny + c·w + d ≥ 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HalfSpace(pub [i64; 4]);

impl HalfSpace {
    /// Returns the half-space (|μζ - λ|² + |μ|²t² - k)/k ≥ 0, which lies on or above the pair's
    /// hemisphere. All pairs of one hemisphere give the same coefficients.
    pub(crate) fn above(ring: Ring, (lambda, mu, k, _): Listed) -> Result<HalfSpace, Overflow> {
        let (lambda, mu) = (ring.halves(lambda), ring.halves(mu));
        let product = ring.times_conjugate(lambda, mu);
        let divide = |value: Int| value.over(k).to();
        let (w, constant) = (ring.norm(mu), ring.norm(lambda) - k);
        Ok(HalfSpace([divide(-product.re)?, divide(-product.im)?, divide(w)?, divide(constant)?]))
    }

    /// The sides of Q in anticlockwise order: y ≥ 0, x ≤ 1/2, y ≤ 1/4 and x ≥ 0.
    pub(crate) fn sides_of_q(ring: Ring) -> [HalfSpace; 4] {
        [[0, 1, 0, 0], [-2, 0, 0, 1], [0, -4, 0, ring.n], [1, 0, 0, 0]].map(HalfSpace)
    }

    /// Returns |μ|²/k. The half-space must be that of a hemisphere.
    pub(super) fn curvature_squared(self) -> i64 {
        self.0[2]
    }

    /// Returns -λ·conj(μ)/k, which is the centre times minus the squared curvature. The half-space
    /// must be that of a hemisphere.
    pub(super) fn scaled_centre(self) -> Halves {
        Halves { re: int(self.0[0]), im: int(self.0[1]) }
    }

    /// Orders hemispheres by curvature and then by centre, as the generator lists them.
    pub(super) fn rank(self) -> impl Ord {
        let [a, b, c, d] = self.0;
        (c, Reverse(b), Reverse(a), d)
    }

    /// Returns a number that is positive if the point is inside, zero on the plane, and negative
    /// outside.
    #[inline(always)]
    pub(crate) fn side(self, Point { x, ny, w, one }: Point) -> Result<i128, Overflow> {
        dot(self.0, [x, ny, w, one]).get()
    }
}

/// The corner between two edges of a cell, by Cramer's rule. The determinant is a positive
/// multiple of the cross product of the edges, and the boundary turns anticlockwise.
fn meet(hemisphere: HalfSpace, arriving: HalfSpace, leaving: HalfSpace) -> Result<Point, Overflow> {
    let [a, b, c, d] = hemisphere.0.map(int);
    let [e, f, g, h] = arriving.0.map(int);
    let [i, j, k, l] = leaving.0.map(int);
    let (xy, xw, x1) = (e * j - f * i, e * k - g * i, e * l - h * i);
    let (yw, y1, w1) = (f * k - g * j, f * l - h * j, g * l - h * k);
    Ok(Point {
        x: (c * y1 - b * w1 - d * yw).get()?,
        ny: (a * w1 - c * x1 + d * xw).get()?,
        w: (b * x1 - a * y1 - d * xy).get()?,
        one: (a * yw - b * xw + c * xy).get()?,
    })
}

/// A convex polygon of positive area on the plane of a hemisphere.
pub(crate) struct Cell {
    hemisphere: HalfSpace,
    /// The corners in anticlockwise order, each with the half-space that bounds the edge leaving
    /// it.
    boundary: Vec<(Point, HalfSpace)>,
}

impl Cell {
    /// Returns the cell that fills a rectangle, whose sides are listed anticlockwise.
    pub(crate) fn inside(sides: [HalfSpace; 4], hemisphere: HalfSpace) -> Result<Cell, Overflow> {
        let boundary = (sides.iter().zip(sides.iter().cycle().skip(1)))
            .map(|(&arriving, &leaving)| Ok((meet(hemisphere, arriving, leaving)?, leaving)))
            .collect::<Result<_, Overflow>>()?;
        Ok(Cell { hemisphere, boundary })
    }

    /// Keeps the part inside `cut`, and says whether it has positive area.
    pub(crate) fn clip(&mut self, cut: HalfSpace) -> Result<bool, Overflow> {
        let (mut has_inside, mut has_outside) = (false, false);
        let mut kept = Vec::with_capacity(self.boundary.len().saturating_add(1));
        let mut start = cut.side(self.boundary.first().ok_or(Overflow)?.0)?;
        for (&(corner, edge), &(next, _)) in
            self.boundary.iter().zip(self.boundary.iter().cycle().skip(1))
        {
            let end = cut.side(next)?;
            match (start, end) {
                (0, ..0) => kept.push((corner, cut)),
                (1.., ..0) => {
                    kept.extend([(corner, edge), (meet(self.hemisphere, edge, cut)?, cut)])
                }
                (0.., 0..) => kept.push((corner, edge)),
                (..0, 1..) => kept.push((meet(self.hemisphere, cut, edge)?, edge)),
                (..0, ..=0) => {}
            }
            (has_inside, has_outside) = (has_inside || start > 0, has_outside || start < 0);
            start = end;
        }
        self.boundary = kept;
        Ok(has_inside || !has_outside)
    }

    pub(crate) fn corners(&self) -> impl Iterator<Item = Point> {
        self.boundary.iter().map(|&(corner, _)| corner)
    }
}
