//! Looks for a hemisphere above a point of height t > 0.
//!
//! A pair that generates 𝔞 is higher when F < k. The search lists the lattice's vectors with
//! F < k one coordinate at a time, from the last, as Fincke and Pohst do. It is right in any basis.

use super::lattice::{Lattice, Start};
use super::point::Point;
use super::reduce::reduce;
use crate::format::Element;
use crate::int::{Int, Overflow, dot, int};
use crate::ring::Ring;
use crate::{Error, limits};

/// The search scales the form so that the first basis vector has this value.
const UNIT: i64 = 1 << 12;

/// If a coordinate has more values than this, we first try a gcd that may dismiss them all.
const WIDE: i128 = 8;

/// If the search has more room than this, we first ask whether the plane of the first two basis
/// vectors holds only one cusp, which shortens the search.
const SPACIOUS: i128 = 1 << 14;

const BASIS: [[i64; 4]; 4] = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];

/// Finds a pair (λ, μ) that generates the ideal and is strictly higher than the point, if there is
/// one.
pub(super) fn higher_pair(
    ring: Ring,
    start: &Start,
    point: Point,
) -> Result<Option<[Element; 2]>, Error> {
    let mut lattice = start.at(point)?;
    reduce(&mut lattice)?;
    in_basis(ring, start.ideal.norm, &lattice, point)
}

/// Does the search of `higher_pair` in the given basis, without reducing it.
pub(super) fn in_basis(
    ring: Ring,
    ideal_norm: u32,
    lattice: &Lattice,
    point: Point,
) -> Result<Option<[Element; 2]>, Error> {
    let bound = (int(point.one) * 2).get()?;
    let (squares, room) = scaled(lattice.gram(), bound)?;
    let mut search = Search { ring, ideal_norm, lattice, bound, squares, steps: 0 };
    let Some(x) = search.complete([0; 4], 4, room)? else { return Ok(None) };
    let [lambda, mu] = lattice.pair(ring, x)?;
    Ok(Some([ring.element(lambda)?, ring.element(mu)?]))
}

/// Converts the form and its bound to the units of the search. The form is rounded down and the
/// bound up, so that no vector is missed.
fn scaled(gram: &[[i128; 4]; 4], bound: i128) -> Result<([Square; 4], i128), Overflow> {
    let scale = |value: i128| (int(value) * UNIT).over(gram[0][0]);
    Ok((squares(gram, scale)?, (scale(bound) + 1).get()?))
}

/// `(p, row)` at position i stands for (p·xᵢ + row·x)²/p, where `row` involves only later coordinates.
type Square = (i128, [i128; 4]);

/// Returns four squares whose sum is nowhere above the scaled form.
///
/// Each step completes a square, and rounds the entries of what is left down. With n variables
/// left, taking n - 1 off the diagonal makes the part dropped diagonally dominant, so not negative.
fn squares(gram: &[[i128; 4]; 4], scale: impl Fn(i128) -> Int) -> Result<[Square; 4], Overflow> {
    let [[a, b, c, d], [_, e, f, g], [_, _, h, i], [_, _, _, j]] = *gram;
    let (a, b, c, d) = (scale(a) - 3, scale(b), scale(c), scale(d));
    let (e, f, g, h, i, j) =
        (scale(e) - 3, scale(f), scale(g), scale(h) - 3, scale(i), scale(j) - 3);

    let less = |entry: Int, left: Int, right: Int, pivot: Int| entry + (-left * right).over(pivot);
    let (e, f, g) = (less(e, b, b, a) - 2, less(f, b, c, a), less(g, b, d, a));
    let (h, i, j) = (less(h, c, c, a) - 2, less(i, c, d, a), less(j, d, d, a) - 2);
    let (h, i, j) = (less(h, f, f, e) - 1, less(i, f, g, e), less(j, g, g, e) - 1);
    let j = less(j, i, i, h);

    // In a poor basis, rounding can leave no positive pivot.
    let pivot = |entry: Int| entry.get().ok().filter(|&value| value > 0).ok_or(Overflow);
    Ok([
        (pivot(a)?, [0, b.get()?, c.get()?, d.get()?]),
        (pivot(e)?, [0, 0, f.get()?, g.get()?]),
        (pivot(h)?, [0, 0, 0, i.get()?]),
        (pivot(j)?, [0; 4]),
    ])
}

struct Search<'a> {
    ring: Ring,
    ideal_norm: u32,
    lattice: &'a Lattice,
    /// A vector has F < k when the lattice's form is below this.
    bound: i128,
    squares: [Square; 4],
    steps: u64,
}

impl Search<'_> {
    /// Tries to choose the first `free` coordinates of x, which are 0 so far, so that x is a higher
    /// pair. The squares that belong to those coordinates may add up to at most `room`.
    fn complete(
        &mut self,
        mut x: [i64; 4],
        free: usize,
        mut room: i128,
    ) -> Result<Option<[i64; 4]>, Error> {
        let (is_zero, level) = (x == [0; 4], free.checked_sub(1).ok_or(Overflow)?);
        // Among the pairs of one cusp, F grows with the norm of the ideal. So one that generates 𝔞
        // is no longer than the first basis vector.
        if is_zero && free == 2 && room > SPACIOUS && self.starts_with_one_cusp()? {
            room = UNIT.into();
        }
        let (pivot, row) = *self.squares.get(level).ok_or(Overflow)?;
        let (offset, reach) = (dot(row, x), (int(pivot) * room).sqrt());
        // Of x and -x, the one whose last nonzero coordinate is positive will do.
        let first = if is_zero { int(0) } else { -(reach + offset).over(pivot) };
        let last = (reach - offset).over(pivot);
        if (last - first).get()? >= WIDE && !self.generates(x, free)? {
            return Ok(None);
        }
        for value in first.to()?..=last.to()? {
            self.steps = self.steps.saturating_add(1);
            limits::within("the work at a corner", self.steps.into(), limits::CORNER_STEPS)?;
            *x.get_mut(level).ok_or(Overflow)? = value;
            let found = if level == 0 {
                self.is_higher(x)?.then_some(x)
            } else {
                let used = (int(pivot) * value + offset).squared().over(pivot);
                self.complete(x, level, (int(room) - used).get()?)?
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Decides exactly whether x is a pair that generates 𝔞 and is higher than the point.
    fn is_higher(&self, x: [i64; 4]) -> Result<bool, Overflow> {
        Ok(x != [0; 4]
            && self.lattice.form(x).get()? < self.bound
            && self.ring.ideal_norm(&self.lattice.pair(self.ring, x)?)? == self.ideal_norm.into())
    }

    /// Whether the entries of x and of the first `free` basis vectors generate 𝔞.
    /// If they do not, then no combination of these vectors does.
    fn generates(&self, x: [i64; 4], free: usize) -> Result<bool, Overflow> {
        let mut entries = self.lattice.pair(self.ring, x)?.to_vec();
        for vector in BASIS.into_iter().take(free) {
            entries.extend(self.lattice.pair(self.ring, vector)?);
        }
        Ok(self.ring.ideal_norm(&entries)? == self.ideal_norm.into())
    }

    /// Whether the first two basis vectors have the same λ/μ.
    fn starts_with_one_cusp(&self) -> Result<bool, Overflow> {
        let [lambda, mu] = self.lattice.pair(self.ring, BASIS[0])?;
        let [other_lambda, other_mu] = self.lattice.pair(self.ring, BASIS[1])?;
        let left = self.ring.times_conjugate(lambda, other_mu.conjugate());
        let right = self.ring.times_conjugate(other_lambda, mu.conjugate());
        Ok(left.re.get()? == right.re.get()? && left.im.get()? == right.im.get()?)
    }
}

#[cfg(test)]
#[allow(clippy::restriction)]
mod tests {
    use num_rational::Ratio;

    use super::super::ideal::Ideal;
    use super::*;

    #[test]
    fn the_bound_is_rounded_up() {
        let gram = [[3, 0, 0, 0], [0, 3, 0, 0], [0, 0, 3, 0], [0, 0, 0, 3]];
        // 4096/3 and 8192/3 are not integers.
        assert_eq!([1, 2].map(|bound| scaled(&gram, bound).unwrap().1), [1366, 2731]);
    }

    #[test]
    fn each_step_leaves_room_for_its_rounding() {
        let diagonal = |d| [[d, 0, 0, 0], [0, d, 0, 0], [0, 0, d, 0], [0, 0, 0, d]];
        assert_eq!(squares(&diagonal(7), int).unwrap().map(|square| square.0), [4, 2, 1, 1]);
        assert_eq!(squares(&diagonal(6), int), Err(Overflow));
        let mut short_last = diagonal(7);
        short_last[3][3] = 6;
        assert_eq!(squares(&short_last, int), Err(Overflow));
    }

    #[test]
    fn a_plane_holds_one_cusp_only_if_both_parts_of_the_determinant_vanish() {
        let ring = Ring::new(20);
        let start = Start::new(ring, Ideal::new(ring, 1).unwrap()).unwrap();
        // The first vector is (1, 0), and the second (ω, 0), (0, 1) or (0, ω).
        for (second, is_one_cusp) in [(1, true), (2, false), (3, false)] {
            let lattice = &mut start.at(Point { x: 0, ny: 0, w: 1, one: 1 }).unwrap();
            lattice.swap(1, second);
            let squares = [(1, [0; 4]); 4];
            let search = Search { ring, ideal_norm: 1, lattice, bound: 2, squares, steps: 0 };
            assert_eq!(search.starts_with_one_cusp(), Ok(is_one_cusp));
        }
    }

    #[test]
    fn the_squares_never_exceed_the_form() {
        let gram = [
            [409, -199, 169, -89],
            [-199, 499, 109, 229],
            [169, 109, 599, -179],
            [-89, 229, -179, 799],
        ];
        let squares = squares(&gram, |entry| int(entry).over(10)).unwrap();
        for index in 0..7_i128.pow(4) {
            let x = [1, 7, 49, 343].map(|place| index / place % 7 - 3);
            let product = |row: [i128; 4]| dot(row, x).get().unwrap();
            let term =
                |((p, row), own): (Square, i128)| Ratio::new((p * own + product(row)).pow(2), p);
            let sum: Ratio<i128> = squares.into_iter().zip(x).map(term).sum();
            assert!(sum <= Ratio::new(product(gram.map(product)), 10), "{x:?}");
        }
    }
}
