//! Rational integers, of 128 bits or of any size.

use std::fmt::{Debug, Display};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{NumRef, Signed, ToPrimitive, Zero};

/// The coordinates of a [`Number`](super::Number): `i128`, or `BigInt` where that could overflow.
pub trait Int: Integer + Signed + NumRef + Clone + From<i128> + Debug + Display {
    /// The greatest common divisor, by whatever method suits the size.
    fn common_divisor(&self, other: &Self) -> Self;
}

impl Int for i128 {
    fn common_divisor(&self, other: &i128) -> i128 {
        self.gcd(other)
    }
}

impl Int for BigInt {
    /// Takes Euclid's steps until the numbers fit in machine words, where a gcd is far cheaper.
    fn common_divisor(&self, other: &BigInt) -> BigInt {
        let (mut a, mut b) = (self.abs(), other.abs());
        loop {
            if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
                return a.gcd(&b).into();
            }
            if b.is_zero() {
                return a;
            }
            (b, a) = (a % &b, b);
        }
    }
}

/// The integer nearest to top/bottom; a half goes up.
pub(crate) fn round<T: Int>(top: &T, bottom: &T) -> T {
    (top.clone() + top + bottom).div_floor(&(bottom.clone() + bottom))
}

/// The nearest float. It serves to draw pictures and to choose points, never to decide anything.
pub(crate) fn float(value: &impl ToPrimitive) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// Factorises n into `(prime, exponent)`, in increasing order.
pub(crate) fn factorise(mut n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    let mut p: u64 = 2;
    while n > 1 {
        if p * p > n {
            p = n;
        }
        let mut exponent: u32 = 0;
        while n.is_multiple_of(p) {
            n /= p;
            exponent += 1;
        }
        if exponent > 0 {
            factors.push((p, exponent));
        }
        p += 1;
    }
    factors
}
