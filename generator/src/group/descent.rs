//! Writes a matrix in the raw generators.
//!
//! The cusp M·∞ is not singular, so it lies strictly under a face, whose pairing lowers
//! |c|²/|det M|. That is an integer, so in the end M fixes ∞.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::letters::{Power, append, extend, inverse};
use super::raw::Raw;
use crate::arithmetic::{Discriminant, Group, Int, Matrix, Number, Quotient, Ring, float, matrix};
use crate::notation;
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::{Placed, Shift};

pub(crate) fn too_long(max_length: usize) -> Error {
    Error::Limit(format!("the word would have more than {max_length} factors, which is the limit"))
}

/// The integers of a descent: `i128` for a small matrix, and `BigInt` for any.
pub(super) trait Coordinate: Int + ToPrimitive {
    /// The approximate quotient by a positive number of about the same size.
    fn over(&self, bottom: &Self) -> f64;
}

impl Coordinate for i128 {
    fn over(&self, bottom: &i128) -> f64 {
        float(self) / float(bottom)
    }
}

impl Coordinate for BigInt {
    fn over(&self, bottom: &BigInt) -> f64 {
        let excess = bottom.bits().saturating_sub(64);
        float(&(self >> excess)) / float(&(bottom >> excess))
    }
}

/// The cusp a/c near the origin, as |a|², a·conj(c) and |c|².
struct Cusp<T> {
    top: T,
    scaled: Number<T>,
    bottom: T,
}

/// A squared height as a fraction, with a positive denominator.
struct Height<T>(T, T);

impl<T: Int> PartialEq for Height<T> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other).is_some_and(|order| order.is_eq())
    }
}

impl<T: Int> PartialOrd for Height<T> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        (self.0.clone() * &other.1).partial_cmp(&(other.0.clone() * &self.1))
    }
}

impl<T: Coordinate> Cusp<T> {
    /// The hemisphere's squared height over the cusp, times |c|².
    fn height(&self, ring: Ring, pair: Quotient, k: u32) -> Height<T> {
        let (norm, centre): (i128, Number) = (ring.norm(pair.mu), ring.scaled(pair));
        let [first, second]: [i128; 2] =
            [Number::ONE, Number::OMEGA].map(|unit| ring.dot(unit, centre));
        let constant = i128::from(k) - ring.norm::<i128>(pair.lambda);
        let times = |value: &T, factor: i128| T::from(factor) * value;
        let linear = times(&self.scaled.0, first) + times(&self.scaled.1, second);
        Height(times(&self.bottom, constant) + linear - times(&self.top, norm), norm.into())
    }

    /// The cusp's approximate coordinates in the basis 1, ω.
    fn roughly(&self) -> [f64; 2] {
        [&self.scaled.0, &self.scaled.1].map(|value| value.over(&self.bottom))
    }
}

impl Discriminant {
    /// Reads a matrix over O, typed as `a, b; c, d` or as a list of rows, with entries like `3 - 2*w`.
    ///
    /// # Errors
    ///
    /// [`Error::Input`] if it cannot be read, or an entry is outside O.
    pub fn matrix(self, text: &str) -> Result<Matrix<BigInt>, Error> {
        let [a, b, c, d] = notation::matrix(text, Ring::of_size(self.size()))?;
        Ok([[a, b], [c, d]])
    }
}

impl Group {
    /// Refuses a matrix that is not in the group.
    pub(crate) fn admit(self, field: Discriminant, matrix: &Matrix<BigInt>) -> Result<(), Error> {
        let (ring, [[a, b], [c, d]]) = (Ring::of_size(field.size()), matrix);
        let determinant = ring.matrix_determinant(matrix);
        let norm: BigInt = ring.norm(&determinant);
        let (holds, wanted) = match self {
            Group::Psl2 | Group::Sl2 => (determinant == Number::rational(1), "be 1"),
            Group::Pgl2 | Group::Gl2 => (norm == 1.into(), "be a unit"),
            Group::Extended => (
                !norm.is_zero() && norm == ring.generated_norm(&[a, b, c, d]).pow(2),
                "be nonzero and generate the square of the ideal of the entries",
            ),
        };
        if holds {
            return Ok(());
        }
        let value = if norm.bits() > 256 { "huge".into() } else { format!("{determinant:#}") };
        Err(Error::Input(format!("the determinant is {value}, but in {self} it must {wanted}")))
    }
}

impl Raw {
    /// Writes a matrix as a word in the raw generators. The caller has checked that it is in the
    /// group.
    pub(super) fn descend<T: Coordinate>(
        &self,
        mut rest: Matrix<T>,
        max_length: usize,
        progress: Progress,
    ) -> Result<Vec<Power<T>>, Error> {
        let (ring, mut word, mut start) = (self.ring(), Vec::new(), Placed::home(0));
        let wide = |value: i32| T::from(value.into());
        for step in 0_usize.. {
            if word.len() > max_length {
                return Err(too_long(max_length));
            }
            if rest[1][0].is_zero() {
                break;
            }
            if step.is_multiple_of(256) {
                progress.report(Stage::Group, word.len() as f64 / max_length.max(1) as f64)?;
            }
            let (c, bottom): (_, T) = (rest[1][0].clone(), ring.norm(&rest[1][0]));
            let scaled: Number<T> = ring.product(&rest[0][0], ring.conjugate::<T>(&c));
            let by = ring.nearest(&scaled, &bottom);
            if !by.is_zero() {
                rest = ring.matrix_product(&matrix::translation(-by.clone()), &rest);
            }
            let cusp =
                Cusp { top: ring.norm(&rest[0][0]), scaled: scaled - by.times(&bottom), bottom };
            // When progress is slow, the cusp stays near the face by which it came.
            if let (Some(a @ -2..=2), Some(b @ -2..=2)) = (by.0.to_i16(), by.1.to_i16()) {
                start = start + -Shift(a, b);
            }
            let face = self.face_over(&cusp, start)?;
            let crossing = self.crossing(face);
            let undone =
                self.multiply::<i128>(None, inverse(&crossing)).unwrap_or_else(matrix::identity);
            rest = self
                .times(&matrix::map(&undone, |&Number(x, y)| Number(x.into(), y.into())), &rest);
            append(&mut word, 0, by.0 + wide(crossing[0].exponent));
            append(&mut word, 1, by.1 + wide(crossing[1].exponent));
            append(&mut word, crossing[2].generator, wide(crossing[2].exponent));
            start = self.gluing.mates[face.index()].to;
        }
        let stray = || Error::Internal("the descent ends outside the stabiliser of ∞".into());
        extend(&mut word, self.stabiliser.word(&rest).ok_or_else(stray)?);
        Ok(word)
    }

    /// Finds a face that is strictly over the cusp. Floats find the way, and the last steps are
    /// exact.
    fn face_over<T: Coordinate>(&self, cusp: &Cusp<T>, start: Placed) -> Result<Placed, Error> {
        let (ring, polyhedron) = (self.ring(), &self.gluing.polyhedron);
        let [a, b] = cusp.roughly();
        let small = |value: i128| value as i64 as f64;
        let (trace, omega_norm) = (small(ring.omega_trace), small(ring.omega_norm));
        // Hecke operators spend most of their time here, so this avoids 128-bit products.
        let roughly = |placed: Placed| {
            let face = &polyhedron.faces()[placed.index()];
            let Quotient { lambda: Number(x, y), mu: Number(u, v) } = face.pair;
            let (x, y, u, v) = (small(x), small(y), small(u), small(v));
            let norm = u * (u + v * trace) + v * v * omega_norm;
            // The centre is λ·conj(μ)/|μ|² plus the shift.
            let first = x * (u + v * trace) + y * v * omega_norm + f64::from(placed.shift.0) * norm;
            let second = y * u - x * v + f64::from(placed.shift.1) * norm;
            let (a, b) = (a - first / norm, b - second / norm);
            f64::from(face.ideal_norm) / norm - (a * (a + b * trace) + b * b * omega_norm)
        };
        let exactly = |placed: Placed| {
            let ideal_norm = polyhedron.faces()[placed.index()].ideal_norm;
            cusp.height(ring, polyhedron.pair(placed), ideal_norm)
        };
        let (near, _) = self.climb(start, roughly, |_| false);
        match self.climb(near, exactly, |height| height.0.is_positive()) {
            (face, height) if height.0.is_positive() => Ok(face),
            _ => Err(Error::Internal("no face lies over a cusp that is not singular".into())),
        }
    }

    /// Moves to the highest neighbour while that is higher. The floor is convex in the sense that
    /// a face which no neighbour beats at a point is highest there.
    fn climb<H: PartialOrd>(
        &self,
        start: Placed,
        height: impl Fn(Placed) -> H,
        is_enough: impl Fn(&H) -> bool,
    ) -> (Placed, H) {
        let (edges, mut best) = (&self.gluing.edges, (start, height(start)));
        while !is_enough(&best.1) {
            let from = best.0;
            for neighbour in edges.of(from.index()).map(|edge| edges[edge].across + from.shift) {
                let other = height(neighbour);
                if other > best.1 {
                    best = (neighbour, other);
                }
            }
            if best.0 == from {
                break;
            }
        }
        best
    }
}
