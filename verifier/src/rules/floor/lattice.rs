//! The pairs u = (λ, μ) with entries in an ideal 𝔞 of norm k, as a lattice of rank 4.
//!
//! A point at height t over v gives it the form F(u) = |μv - λ|² + |μ|²t².

use super::ideal::Ideal;
use super::point::Point;
use crate::int::{Int, Overflow, dot, int};
use crate::ring::{Halves, Ring};

/// A basis of 𝔞 ⊕ 𝔞 with its Gram matrix. No method can make it anything else, whatever its
/// arguments are.
pub(super) struct Lattice {
    /// `[a, b, c, d]` is the pair (a + bω, c + dω).
    basis: [[i64; 4]; 4],
    /// The Gram matrix of the integral form 2D·F/k, where D is the point's coordinate `one`.
    gram: [[i128; 4]; 4],
}

/// The basis from which every search in one ideal starts. It holds each entry of the Gram matrix as
/// a linear function of the point.
pub(crate) struct Start {
    pub(super) ideal: Ideal,
    basis: [[i64; 4]; 4],
    entries: [[[i64; 4]; 4]; 4],
}

impl Start {
    pub(super) fn new(ring: Ring, ideal: Ideal) -> Result<Start, Overflow> {
        let ([first, second], zero) = (ideal.basis, (0, 0));
        let pairs = [(first, zero), (second, zero), (zero, first), (zero, second)];
        let halves = pairs.map(|(lambda, mu)| (ring.halves(lambda), ring.halves(mu)));
        let mut entries = [[[0; 4]; 4]; 4];
        for (row, (lambda, mu)) in entries.iter_mut().zip(halves) {
            for (entry, (other_lambda, other_mu)) in row.iter_mut().zip(halves) {
                let one = ring.times_conjugate(lambda, other_mu);
                let other = ring.times_conjugate(other_lambda, mu);
                let (w, constant) = (ring.trace(mu, other_mu), ring.trace(lambda, other_lambda));
                let exact = [-one.re - other.re, -one.im - other.im, w, constant];
                for (coefficient, exact) in entry.iter_mut().zip(exact) {
                    *coefficient = exact.over(ideal.norm).to()?;
                }
            }
        }
        let basis = pairs.map(|((a, b), (c, d))| [a, b, c, d]);
        Ok(Start { ideal, basis, entries })
    }

    pub(super) fn at(&self, Point { x, ny, w, one }: Point) -> Result<Lattice, Overflow> {
        let mut gram = [[0; 4]; 4];
        for (row, entries) in gram.iter_mut().zip(&self.entries) {
            for (value, &entry) in row.iter_mut().zip(entries) {
                *value = dot(entry, [x, ny, w, one]).get()?;
            }
        }
        Ok(Lattice { basis: self.basis, gram })
    }
}

impl Lattice {
    pub fn gram(&self) -> &[[i128; 4]; 4] {
        &self.gram
    }

    /// Subtracts `times` times vector j from vector i. It fails if i = j.
    #[inline]
    pub fn subtract(&mut self, i: usize, times: i64, j: usize) -> Result<(), Overflow> {
        subtract_rows(&mut self.basis, i, times, j)?;
        subtract_rows(&mut self.gram, i, times, j)?;
        // The columns need the same step. Off the diagonal, its result follows from symmetry.
        let mut changed = *self.gram.get(i).ok_or(Overflow)?;
        let [target, source] = changed.get_disjoint_mut([i, j]).map_err(|_| Overflow)?;
        *target = (int(*target) - int(*source) * times).get()?;
        for (row, value) in self.gram.iter_mut().zip(changed) {
            *row.get_mut(i).ok_or(Overflow)? = value;
        }
        Ok(())
    }

    /// Exchanges two vectors.
    pub fn swap(&mut self, i: usize, j: usize) {
        if i.max(j) < 4 {
            self.basis.swap(i, j);
            self.gram.swap(i, j);
            self.gram.iter_mut().for_each(|row| row.swap(i, j));
        }
    }

    /// Returns 2D·F/k at the vector with these coordinates.
    pub fn form(&self, x: [i64; 4]) -> Int {
        let [[a, b, c, d], [_, e, f, g], [_, _, h, i], [_, _, _, j]] = self.gram;
        let [p, q, r, s] = x.map(int);
        let squares = dot([a, e, h, j], [p * p, q * q, r * r, s * s]);
        let products = dot([b, c, d, f], [p * q, p * r, p * s, q * r]) + q * s * g + r * s * i;
        squares + products + products
    }

    /// The pair with these coordinates.
    pub fn pair(&self, ring: Ring, x: [i64; 4]) -> Result<[Halves; 2], Overflow> {
        let [p, q, r, s] = &self.basis;
        let lambda =
            (dot([p[0], q[0], r[0], s[0]], x).to()?, dot([p[1], q[1], r[1], s[1]], x).to()?);
        let mu = (dot([p[2], q[2], r[2], s[2]], x).to()?, dot([p[3], q[3], r[3], s[3]], x).to()?);
        Ok([ring.halves(lambda), ring.halves(mu)])
    }
}

#[inline]
fn subtract_rows<T>(
    matrix: &mut [[T; 4]; 4],
    i: usize,
    times: i64,
    j: usize,
) -> Result<(), Overflow>
where
    T: Copy + Into<Int> + TryFrom<i128>,
{
    let [target, source] = matrix.get_disjoint_mut([i, j]).map_err(|_| Overflow)?;
    for (target, &source) in target.iter_mut().zip(&*source) {
        *target = (int(*target) - int(source) * times).to()?;
    }
    Ok(())
}

#[cfg(test)]
#[allow(clippy::restriction)]
mod tests {
    use super::*;

    /// Even fields have corners like this: b₀ - b₁ + b₂ is tiny, and b₃ is long in its direction.
    #[test]
    fn reduction_finds_a_short_sum_before_it_creeps_along_it() {
        let (m, [p, q, r]) = (46_502_790, [30_786_100, -142_741_732, 10_269_184]);
        let gram = [
            [2 * m, m, 3 - m, p],
            [m, 2 * m, m - 9, q],
            [3 - m, m - 9, 2 * m, r],
            [p, q, r, 1 << 55],
        ];
        let basis = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
        let mut lattice = Lattice { basis, gram };
        super::super::reduce::reduce(&mut lattice).unwrap();
        assert_eq!(lattice.gram[0][0], 24);
    }
}
