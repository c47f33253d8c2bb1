//! Points of the field, in exact coordinates.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::{Number, Quotient, Ring};

/// The point x + y√Δ. It parses from `X,Y`, with fractions or decimals that are taken exactly.
///
/// ```
/// let point: swancert::Point = "0.25,1/8".parse()?;
/// assert_eq!(point.to_string(), "1/4,1/8");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Point {
    /// The real part.
    pub x: BigRational,
    /// The imaginary part, divided by √|Δ|.
    pub y: BigRational,
}

impl Point {
    pub(crate) fn new(
        x: impl Into<BigInt>,
        y: impl Into<BigInt>,
        denominator: impl Into<BigInt>,
    ) -> Point {
        let denominator = denominator.into();
        Point {
            x: BigRational::new(x.into(), denominator.clone()),
            y: BigRational::new(y.into(), denominator),
        }
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn plus(&self, other: &Point) -> Point {
        Point { x: &self.x + &other.x, y: &self.y + &other.y }
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn minus(&self, other: &Point) -> Point {
        Point { x: &self.x - &other.x, y: &self.y - &other.y }
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn times(&self, factor: &BigRational) -> Point {
        Point { x: &self.x * factor, y: &self.y * factor }
    }

    /// The squared absolute value, for Δ = -n.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn norm(&self, n: u64) -> BigRational {
        &self.x * &self.x + &self.y * &self.y * BigInt::from(n)
    }

    /// Writes the point as a formula, such as `1/2 - (1/3)√Δ`.
    pub(crate) fn formula(&self) -> String {
        let sign = if self.y.is_negative() { '-' } else { '+' };
        format!("{} {sign} ({})√Δ", self.x, self.y.abs())
    }
}

impl Ring {
    /// Returns the point λ/μ. μ must not be 0.
    pub fn point(self, pair: &Quotient<BigInt>) -> Point {
        let scaled: Number<BigInt> = self.scaled(pair);
        Point::new(self.trace::<BigInt>(&scaled), scaled.1, self.norm::<BigInt>(&pair.mu) * 2)
    }

    /// The point as λ/μ, with a rational integer μ > 0.
    pub fn quotient(self, Point { x, y }: &Point) -> Quotient<BigInt> {
        let bottom = num_integer::lcm(x.denom().clone(), y.denom().clone());
        let [re, im] = [x, y].map(|value| (value * &bottom).to_integer() * 2);
        Quotient { lambda: self.of_halves(re, im), mu: Number::rational(bottom) }
    }
}

/// Writes `X,Y`, which parses as the same point.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.x, self.y)
    }
}
