//! Points of the upper half-space.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::int::{Overflow, int};
use crate::ring::{Ring, gcd};

/// The point at height t over ζ = x + y√Δ, as (x, Ny, w, 1) times a positive number,
/// where w = |ζ|² + t². Taking Ny for y keeps a factor N out of every hemisphere's equation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub x: i128,
    pub ny: i128,
    pub w: i128,
    pub one: i128,
}

impl Point {
    /// Compares t² with 0. It is negative at a point that a hemisphere does not reach.
    pub(crate) fn height(self, ring: Ring) -> Ordering {
        let Point { x, ny, w, one } = self;
        match ((int(w) * one - int(x) * x) * ring.n - int(ny) * ny).get() {
            Ok(scaled) => scaled.cmp(&0),
            Err(Overflow) => {
                let big = BigInt::from;
                ((big(w) * one - big(x) * x) * ring.n).cmp(&(big(ny) * ny))
            }
        }
    }

    /// Returns ζ as `[x, y, denominator]`.
    pub(crate) fn fraction(self, ring: Ring) -> Result<[i128; 3], Overflow> {
        Ok([(int(self.x) * ring.n).get()?, self.ny, (int(self.one) * ring.n).get()?])
    }

    /// Returns ζ as `[x, y, denominator]`, without a common factor.
    pub(crate) fn lowest_terms(self, ring: Ring) -> Result<[i128; 3], Overflow> {
        let [x, y, denominator] = self.fraction(ring)?;
        let common = [x, y, denominator].map(i128::unsigned_abs).into_iter().fold(0, gcd);
        let divide = |value: i128| int(value).over(common).get();
        Ok([divide(x)?, divide(y)?, divide(denominator)?])
    }

    pub(super) fn name(self, ring: Ring) -> String {
        let ratio = |numerator: i128| BigRational::new(numerator.into(), self.one.max(1).into());
        format!("the corner {} + {}·√Δ", ratio(self.x), ratio(self.ny) / BigInt::from(ring.n))
    }
}
