//! Points of the upper half-space.

use std::fmt;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use crate::int::Overflow;
use crate::ring::Ring;

/// The point at height t over ζ = x + y√Δ, as (x, y, w, 1) times a positive number,
/// where w = |ζ|² + t².
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub x: i128,
    pub y: i128,
    pub w: i128,
    pub one: i128,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Height {
    /// t² < 0.
    Imaginary,
    Zero,
    /// With the largest integer |μ|² for which |μ|²t² < 1.
    Positive {
        largest_norm: u64,
    },
}

impl Point {
    /// The squares of the coordinates can need more than 128 bits.
    pub(crate) fn height(&self, ring: Ring) -> Result<Height, Overflow> {
        let big = BigInt::from;
        let scaled = big(self.w) * self.one - big(self.x) * self.x - big(self.y) * self.y * ring.n;
        Ok(match scaled.sign() {
            Sign::Minus => Height::Imaginary,
            Sign::NoSign => Height::Zero,
            Sign::Plus => {
                let largest_norm: BigInt = (big(self.one) * self.one - 1) / scaled;
                Height::Positive { largest_norm: largest_norm.try_into().map_err(|_| Overflow)? }
            }
        })
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = |numerator: i128| BigRational::new(numerator.into(), self.one.max(1).into());
        write!(out, "the corner {} + {}·√Δ", ratio(self.x), ratio(self.y))
    }
}
