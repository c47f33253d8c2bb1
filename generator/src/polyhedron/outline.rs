//! The polygon under a whole face.
//!
//! A face's own coordinate is v = (μζ - λ)/k, in which its disc is k|v|² ≤ 1. There the sides have
//! coefficients of about the size of the squared curvatures, wherever the face lies.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::Ratio;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::placed::{Hemisphere, Placed, Shift};
use super::{Face, Polyhedron};
use crate::arithmetic::{Mirror, Number, Point, Quotient, Ring};

/// A corner of a face, seen from above.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corner {
    /// Where it lies.
    pub point: Point,
    /// Whether the floor has height 0 there.
    pub is_singular: bool,
}

/// The half-plane p·x + q·y ≤ e, at v = x + (y/|Δ|)√Δ, where a face is at least as high as another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub p: i64,
    pub q: i64,
    pub e: i64,
    pub across: Placed,
}

pub(super) type Outline = SmallVec<[Side; 12]>;

/// For odd Δ, the cells whose discs meet the line y = 1/4, by the x of their centres.
///
/// That line is no mirror: beyond it lies the image of Q under ζ ↦ ω - ζ. Two faces that meet
/// along it have centres with the same x.
#[derive(Default)]
pub(super) struct TopCells(FxHashMap<Ratio<i64>, Vec<usize>>);

impl TopCells {
    pub fn offer(&mut self, ring: Ring, hemisphere: Hemisphere, position: usize) {
        if ring.omega_trace == 1 && sides_met(ring, hemisphere)[3] {
            let Hemisphere { m, a, b } = hemisphere;
            self.0.entry(Ratio::new(2 * a + b, m)).or_default().push(position);
        }
    }

    fn opposite(&self, Hemisphere { m, a, b }: Hemisphere) -> &[usize] {
        self.0.get(&Ratio::new(m - 2 * a - b, m)).map_or(&[], Vec::as_slice)
    }
}

/// Whether the disc meets the lines x = 0, x = 1/2, y = 0 and y = 1/4.
fn sides_met(ring: Ring, Hemisphere { m, a, b }: Hemisphere) -> [bool; 4] {
    let [m, a, b, n] = [m, a, b, -ring.discriminant].map(i128::from);
    let trace: i128 = ring.trace(Number(a, b));
    let (right, top) = (trace - m, 2 * b - m);
    [4 * trace * trace, 4 * right * right, 4 * n * b * b, n * top * top]
        .map(|distance| distance <= 16 * m)
}

fn minor(a: i64, b: i64, c: i64, d: i64) -> i128 {
    i128::from(a) * i128::from(d) - i128::from(b) * i128::from(c)
}

impl Side {
    fn cross(&self, other: &Side) -> i128 {
        minor(self.p, self.q, other.p, other.q)
    }

    /// Returns the corner of two sides as a multiple of (x, y, 1). The factor is positive if the
    /// boundary turns left from this side to the next.
    pub fn meet(&self, next: &Side) -> [i128; 3] {
        [
            minor(self.e, self.q, next.e, next.q),
            minor(self.p, self.e, next.p, next.e),
            self.cross(next),
        ]
    }

    /// Orders sides anticlockwise by their outward normals.
    fn by_direction(&self, other: &Side) -> Ordering {
        let is_down = |side: &Side| (side.q, side.p) < (0, 0);
        is_down(self).cmp(&is_down(other)).then_with(|| 0.cmp(&self.cross(other)))
    }

    /// Of two parallel sides, the one that cuts off more comes first.
    fn by_distance(&self, other: &Side) -> Ordering {
        let length = |side: &Side| side.p.abs() + side.q.abs();
        minor(self.e, length(self), other.e, length(other)).cmp(&0)
    }

    fn is_implied(&self, before: &Side, after: &Side) -> bool {
        let [x, y, one] = before.meet(after);
        one > 0 && x * i128::from(self.p) + y * i128::from(self.q) <= one * i128::from(self.e)
    }
}

impl Ring {
    /// The direction from one centre to another, in the coordinate of the first pair.
    pub(super) fn towards(self, pair: &Quotient, other: &Quotient) -> Number {
        self.product(self.determinant(other, pair), self.conjugate::<i128>(other.mu))
    }
}

impl Polyhedron {
    /// The exact corners, anticlockwise, of the face with this index in [`Self::faces`].
    ///
    /// # Panics
    ///
    /// It panics if there is no such face.
    pub fn corners(&self, index: usize) -> Vec<Corner> {
        let (ring, face, sides) = (self.ring, &self.faces()[index], self.outline(index));
        let corner = |meet: [i128; 3]| {
            let [x, y, one] = meet.map(BigInt::from);
            let (n, twice_k) = (-ring.discriminant, 2 * u64::from(face.ideal_norm));
            let (top, bottom) = (ring.of_halves(x * n * twice_k, y * twice_k), one * n);
            let [lambda, mu] = face.pair.entries().map(|entry| entry.widened().times(&bottom));
            let point = ring.point(&Quotient { lambda: lambda + top, mu });
            Corner { point, is_singular: self.is_singular(face, meet) }
        };
        starts(&sides).map(corner).collect()
    }

    /// The edges of a face, anticlockwise.
    pub(super) fn outline(&self, index: usize) -> Outline {
        let face = &self.faces()[index];
        let mut sides = Outline::new();
        for (position, mirror) in self.pieces(face) {
            let back = -self.image(position, mirror).shift;
            self.around_cell(position, mirror, |across| {
                let across = across + back;
                if across != Placed::home(index) && sides.iter().all(|side| side.across != across) {
                    sides.extend(self.side(face, across));
                }
            });
        }
        sides.sort_unstable_by(|a, b| a.by_direction(b).then_with(|| a.by_distance(b)));
        sides.dedup_by(|a, b| a.by_direction(b).is_eq());

        let (mut at, mut needed) = (0, 0);
        while needed < sides.len() {
            let count = sides.len();
            at %= count;
            if sides[at].is_implied(&sides[(at + count - 1) % count], &sides[(at + 1) % count]) {
                sides.remove(at);
                (at, needed) = (at + count - 2, 0);
            } else {
                (at, needed) = (at + 1, needed + 1);
            }
        }
        sides
    }

    /// Whether a corner of the face, from [`Side::meet`], has height 0.
    pub(super) fn is_singular(&self, face: &Face, corner: [i128; 3]) -> bool {
        let (n, k) = (-self.ring.discriminant, face.ideal_norm);
        // The floats err by far less than this margin, so they only spare most of the exact tests.
        let [x, y, one] = corner.map(|value| value as f64);
        f64::from(k) * (x * x + y * y / n as f64) > one * one * (1.0 - 1e-9) && {
            let [x, y, one] = corner.map(|value| BigInt::from(value).pow(2));
            (x * n + y) * k == one * n
        }
    }

    /// Visits every face that shares an edge with the mirror image of a cell, and a few others.
    fn around_cell(&self, position: usize, mirror: Mirror, mut visit: impl FnMut(Placed)) {
        let listed = self.floor().face(position).expect("the position is that of a cell");
        listed
            .neighbours
            .iter()
            .for_each(|&neighbour| visit(self.image(neighbour as usize, mirror)));

        let mut beyond = |position, turn, shift: Shift| {
            visit(self.mirrored(self.image(position, turn) + shift, mirror));
        };
        let hemisphere = Hemisphere::listed(self.ring, &listed);
        let [left, right, bottom, top] = sides_met(self.ring, hemisphere);
        let is_odd = self.ring.omega_trace == 1;
        for (is_met, turn, shift) in [
            (left, Mirror::NegatedConjugation, Shift::ZERO),
            (right, Mirror::NegatedConjugation, Shift(1, 0)),
            (bottom, Mirror::Conjugation, Shift::ZERO),
            (top && !is_odd, Mirror::Conjugation, Shift(0, 1)),
        ] {
            if is_met {
                beyond(position, turn, shift);
            }
        }
        if top && is_odd {
            for &other in self.top_cells.opposite(hemisphere) {
                beyond(other, Mirror::Negation, Shift(0, 1));
            }
        }
    }

    /// Returns the side that a face has towards another, or `None` if their discs are far apart.
    /// The coefficients would then be large.
    fn side(&self, face: &Face, across: Placed) -> Option<Side> {
        let (ring, other, pair) = (self.ring, &self.faces()[across.index()], self.pair(across));
        let (m, other_m) = (face.curvature_squared() as i64, other.curvature_squared() as i64);
        let (k, other_k) = (i64::from(face.ideal_norm), i64::from(other.ideal_norm));
        let determinant = ring.determinant(&pair, &face.pair);
        let gap = i64::try_from(ring.norm::<i128>(determinant)).ok()? / (k * other_k);
        (gap <= 2 * (m + other_m)).then(|| {
            let normal = ring.product(determinant, ring.conjugate::<i128>(pair.mu));
            let [p, q] = [ring.trace(normal), normal.1].map(|value: i128| value as i64 / other_k);
            Side { p, q, e: gap + other_m - m, across }
        })
    }
}

/// The corner at which each side starts.
pub(super) fn starts(sides: &[Side]) -> impl Iterator<Item = [i128; 3]> {
    sides.iter().cycle().skip(sides.len() - 1).zip(sides).map(|(before, side)| before.meet(side))
}
