//! Exact numbers of any size. Fractions stay unreduced, because gcds would take most of the time.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::format::{WideElement, WidePair};
use crate::int::Overflow;
use crate::ring::Ring;

/// A rational number `top/bottom`, where `bottom` is positive.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    top: BigInt,
    bottom: BigInt,
}

pub(super) fn whole(value: impl Into<BigInt>) -> Fraction {
    Fraction { top: value.into(), bottom: 1.into() }
}

/// Returns the fraction 1/`BOTTOM`.
pub(super) fn per<const BOTTOM: u32>() -> Fraction {
    const { assert!(BOTTOM > 0) };
    Fraction { top: 1.into(), bottom: BOTTOM.into() }
}

/// Multiplies in machine integers where they suffice, because they are several times faster.
fn product(a: &BigInt, b: &BigInt) -> BigInt {
    let small = a.to_i64().zip(b.to_i64()).and_then(|(a, b)| a.checked_mul(b));
    small.map_or_else(|| a * b, BigInt::from)
}

impl Fraction {
    pub fn is_zero(&self) -> bool {
        self.top.is_zero()
    }

    pub fn abs(&self) -> Fraction {
        Fraction { top: self.top.abs(), bottom: self.bottom.clone() }
    }

    pub fn squared(&self) -> Fraction {
        self * self
    }

    /// Returns t·|t| for this number t. Unlike t², it increases with t.
    pub fn signed_square(&self) -> Fraction {
        self * self.abs()
    }

    pub fn inverse(&self) -> Result<Fraction, Overflow> {
        let inverse = Fraction { top: &self.bottom * self.top.signum(), bottom: self.top.abs() };
        if self.is_zero() { Err(Overflow) } else { Ok(inverse) }
    }

    pub fn floor(&self) -> BigInt {
        self.top.div_floor(&self.bottom)
    }

    pub fn integer(&self) -> Option<BigInt> {
        let (quotient, remainder) = self.top.div_rem(&self.bottom);
        remainder.is_zero().then_some(quotient)
    }

    pub fn reduced(&self) -> BigRational {
        BigRational::new(self.top.clone(), self.bottom.clone())
    }
}

impl From<&Fraction> for Fraction {
    fn from(value: &Fraction) -> Fraction {
        value.clone()
    }
}

impl From<i64> for Fraction {
    fn from(value: i64) -> Fraction {
        whole(value)
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Fraction) -> Ordering {
        product(&self.top, &other.bottom).cmp(&product(&other.top, &self.bottom))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Fraction) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fraction {}

/// The number x + y√Δ, where Δ = -n.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Number {
    pub x: Fraction,
    pub y: Fraction,
    pub n: i64,
}

impl Number {
    pub fn element(ring: Ring, (a, b): WideElement) -> Number {
        let x = whole(BigInt::from(a) * 2 + BigInt::from(b) * ring.e) * per::<2>();
        Number { x, y: whole(b) * per::<2>(), n: ring.n }
    }

    pub fn is_zero(&self) -> bool {
        self.x.is_zero() && self.y.is_zero()
    }

    pub fn conjugate(&self) -> Number {
        Number { x: self.x.clone(), y: &self.y * -1, n: self.n }
    }

    /// Returns Re(self·conj(other)), the dot product of the two as vectors in the plane.
    pub fn dot(&self, other: &Number) -> Fraction {
        &self.x * &other.x + &self.y * &other.y * self.n
    }

    pub fn norm(&self) -> Fraction {
        self.dot(self)
    }

    pub fn im_squared(&self) -> Fraction {
        self.y.squared() * self.n
    }

    pub fn scaled(&self, factor: &Fraction) -> Number {
        Number { x: &self.x * factor, y: &self.y * factor, n: self.n }
    }

    pub fn inverse(&self) -> Result<Number, Overflow> {
        Ok(self.conjugate().scaled(&self.norm().inverse()?))
    }
}

impl From<&Number> for Number {
    fn from(value: &Number) -> Number {
        value.clone()
    }
}

/// Defines an operator for values and for references.
macro_rules! operator {
    ($type:ident, $trait:ident, $method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<T: Into<$type>> $trait<T> for $type {
            type Output = $type;
            fn $method(self, other: T) -> $type {
                let ($a, $b): ($type, $type) = (self, other.into());
                $result
            }
        }
        impl<T: Into<$type>> $trait<T> for &$type {
            type Output = $type;
            fn $method(self, other: T) -> $type {
                self.clone().$method(other)
            }
        }
    };
}
operator!(Fraction, Add, add, |a, b| if a.bottom == b.bottom {
    Fraction { top: a.top + b.top, bottom: a.bottom }
} else {
    let top = product(&a.top, &b.bottom) + product(&b.top, &a.bottom);
    Fraction { top, bottom: product(&a.bottom, &b.bottom) }
});
operator!(Fraction, Sub, sub, |a, b| a + Fraction { top: -b.top, bottom: b.bottom });
operator!(Fraction, Mul, mul, |a, b| Fraction {
    top: product(&a.top, &b.top),
    bottom: product(&a.bottom, &b.bottom)
});
operator!(Number, Add, add, |a, b| Number { x: a.x + b.x, y: a.y + b.y, n: a.n });
operator!(Number, Sub, sub, |a, b| Number { x: a.x - b.x, y: a.y - b.y, n: a.n });
operator!(Number, Mul, mul, |a, b| Number {
    x: &a.x * &b.x - &a.y * &b.y * a.n,
    y: a.x * b.y + a.y * b.x,
    n: a.n
});

/// A pair (λ, μ), which stands for the point λ/μ.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub lambda: Number,
    pub mu: Number,
}

impl Pair {
    pub fn new(ring: Ring, (lambda, mu): WidePair) -> Pair {
        Pair { lambda: Number::element(ring, lambda), mu: Number::element(ring, mu) }
    }

    pub fn times(&self, factor: &Number) -> Pair {
        Pair { lambda: &self.lambda * factor, mu: &self.mu * factor }
    }

    /// Returns this pair plus j times the other.
    pub fn plus(&self, j: &Fraction, other: &Pair) -> Pair {
        Pair { lambda: &self.lambda + other.lambda.scaled(j), mu: &self.mu + other.mu.scaled(j) }
    }

    /// Returns λμ' - μλ', where the other pair is (λ', μ').
    pub fn determinant(&self, other: &Pair) -> Number {
        &self.lambda * &other.mu - &self.mu * &other.lambda
    }

    /// Returns ε = μζ - λ, which measures how well λ/μ approximates ζ.
    pub fn error(&self, zeta: &Number) -> Number {
        &self.mu * zeta - &self.lambda
    }

    pub fn centre(&self) -> Result<Number, Overflow> {
        Ok(&self.lambda * self.mu.inverse()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_exact_on_both_sides_of_64_bits() {
        let values = [0, 1, -1, 2, -3, 1 << 31, 1 << 32, i64::MAX.into(), i64::MIN.into(), 1 << 63];
        for (a, b) in values.into_iter().flat_map(|a: i128| values.map(|b| (a, b))) {
            assert_eq!(Some(product(&a.into(), &b.into())), a.checked_mul(b).map(BigInt::from));
        }
    }

    #[test]
    fn negative_fractions_order_round_and_invert() {
        let value = whole(-7) * per::<2>();
        assert_eq!(value.floor(), (-4).into());
        assert_eq!(value.integer(), None);
        assert_eq!(value.signed_square(), whole(-49) * per::<4>());
        assert!(value.inverse().unwrap() < whole(-1) * per::<4>());
        assert_eq!(value.inverse().unwrap() * 7, whole(-2));
        assert_eq!(whole(0).inverse(), Err(Overflow));
    }
}
