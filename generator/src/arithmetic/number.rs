//! Integers of the field and pairs of them, with the operations that need no knowledge of Δ.

use std::borrow::Borrow;
use std::fmt;
use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;
use serde::Serialize;
use swancert_verify::format::Element;

use super::Int;

/// The integer a + bω of the field, where ω = (e + √Δ)/2 and e = Δ mod 2.
///
/// ```
/// assert_eq!(swancert::Number::<i128>(3, -2).to_string(), "3 - 2ω");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Number<T = i128>(pub T, pub T);

/// The pair (λ, μ), which names the point λ/μ and a hemisphere about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Quotient<T = i128> {
    /// The numerator λ.
    pub lambda: Number<T>,
    /// The denominator μ.
    pub mu: Number<T>,
}

impl Number {
    pub(crate) const ZERO: Number = Number(0, 0);
    pub(crate) const ONE: Number = Number(1, 0);
    pub(crate) const OMEGA: Number = Number(0, 1);

    pub(crate) fn widened(self) -> Number<BigInt> {
        Number(self.0.into(), self.1.into())
    }
}

impl<T: Int> Number<T> {
    pub(crate) fn rational(value: impl Into<T>) -> Self {
        Number(value.into(), T::zero())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero() && self.1.is_zero()
    }

    pub(crate) fn times(&self, factor: &T) -> Self {
        Number(self.0.clone() * factor, self.1.clone() * factor)
    }

    /// The quotient by a rational integer that divides this one.
    pub(crate) fn over(&self, divisor: &T) -> Self {
        Number(self.0.clone() / divisor, self.1.clone() / divisor)
    }

    /// Writes a + bω, with the given spellings of the product and of ω.
    pub(crate) fn spelled(&self, times: &str, omega: &str) -> String {
        let Number(a, b) = self;
        let term =
            if b.abs().is_one() { omega.to_string() } else { format!("{}{times}{omega}", b.abs()) };
        match (a.is_zero(), b.is_negative()) {
            _ if b.is_zero() => a.to_string(),
            (true, true) => format!("-{term}"),
            (true, false) => term,
            (false, true) => format!("{a} - {term}"),
            (false, false) => format!("{a} + {term}"),
        }
    }
}

impl Quotient {
    pub(crate) fn new(lambda: Element, mu: Element) -> Quotient {
        Quotient { lambda: lambda.into(), mu: mu.into() }
    }
}

impl<T: Int> Quotient<T> {
    /// Returns the pair (1, 0), which names the point ∞.
    pub(crate) fn infinity() -> Self {
        Quotient { lambda: Number::rational(T::one()), mu: Number::rational(T::zero()) }
    }

    pub(crate) fn entries(&self) -> [Number<T>; 2] {
        [self.lambda.clone(), self.mu.clone()]
    }

    /// This pair plus j times the other.
    pub(crate) fn plus(&self, j: &T, other: &Self) -> Self {
        Quotient { lambda: other.lambda.times(j) + &self.lambda, mu: other.mu.times(j) + &self.mu }
    }
}

impl From<Element> for Number {
    fn from((a, b): Element) -> Number {
        Number(a.into(), b.into())
    }
}

impl<T: Int, Other: Borrow<Number<T>>> Add<Other> for Number<T> {
    type Output = Self;
    fn add(self, other: Other) -> Self {
        Number(self.0 + &other.borrow().0, self.1 + &other.borrow().1)
    }
}

impl<T: Int, Other: Borrow<Number<T>>> Sub<Other> for Number<T> {
    type Output = Self;
    fn sub(self, other: Other) -> Self {
        Number(self.0 - &other.borrow().0, self.1 - &other.borrow().1)
    }
}

impl<T: Int> Neg for Number<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Number(-self.0, -self.1)
    }
}

/// Writes `3 - 2ω` or, with `{:#}`, the form `3 - 2*w` that programs read.
impl<T: Int> fmt::Display for Number<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (times, omega) = if out.alternate() { ("*", "w") } else { ("", "ω") };
        out.write_str(&self.spelled(times, omega))
    }
}
