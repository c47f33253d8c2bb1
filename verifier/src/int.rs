//! Machine integers that cannot overflow unnoticed.

use std::ops::{Add, Mul, Neg, Sub};

use crate::Error;

/// A 128-bit integer that remembers whether any step of its computation overflowed.
///
/// It has no comparisons: the only ways out are [`Int::get`] and [`Int::to`], which can fail.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Int {
    value: i128,
    is_lost: bool,
}

#[inline(always)]
pub(crate) fn int(value: impl Into<Int>) -> Int {
    value.into()
}

/// A result did not fit, so the certificate cannot be judged.
#[derive(Debug, PartialEq)]
pub(crate) struct Overflow;

impl From<Overflow> for Error {
    fn from(_: Overflow) -> Self {
        Error::Limit("the numbers are too large for the verifier's integers".into())
    }
}

impl Int {
    #[inline(always)]
    pub(crate) fn get(self) -> Result<i128, Overflow> {
        if self.is_lost { Err(Overflow) } else { Ok(self.value) }
    }

    #[inline(always)]
    pub(crate) fn to<T: TryFrom<i128>>(self) -> Result<T, Overflow> {
        T::try_from(self.get()?).map_err(|_| Overflow)
    }

    #[inline(always)]
    pub(crate) fn squared(self) -> Int {
        self * self
    }

    /// The floor of the square root.
    pub(crate) fn sqrt(self) -> Int {
        self.combine(0, |a, _| a.checked_isqrt().into())
    }

    /// The floor of the quotient by a positive divisor.
    #[inline(always)]
    pub(crate) fn over(self, divisor: impl Into<Int>) -> Int {
        self.combine(divisor, |a, b| match narrow(a, b) {
            Some((a, b @ 1..)) => a.checked_div_euclid(b).map(i128::from).into(),
            _ => wide(move || a.checked_div_euclid(b).into()),
        })
    }

    /// The remainder, which is never negative.
    #[inline(always)]
    pub(crate) fn modulo(self, divisor: impl Into<Int>) -> Int {
        self.combine(divisor, |a, b| match narrow(a, b) {
            Some((a, b @ 1..)) => a.checked_rem_euclid(b).map(i128::from).into(),
            _ => wide(move || a.checked_rem_euclid(b).into()),
        })
    }

    #[inline(always)]
    fn combine(self, other: impl Into<Int>, operation: fn(i128, i128) -> Int) -> Int {
        let other = other.into();
        let Int { value, is_lost } = operation(self.value, other.value);
        Int { value, is_lost: self.is_lost | other.is_lost | is_lost }
    }
}

/// Converts both numbers to 64 bits if they fit. Most do, and the processor is much faster on
/// those.
#[inline(always)]
fn narrow(a: i128, b: i128) -> Option<(i64, i64)> {
    let (Ok(a), Ok(b)) = (i64::try_from(a), i64::try_from(b)) else { return None };
    Some((a, b))
}

/// Runs the rare 128-bit case of an operation out of line, so that the common case stays short.
#[cold]
#[inline(never)]
fn wide(operation: impl FnOnce() -> Int) -> Int {
    operation()
}

#[inline(always)]
fn multiply(a: i128, b: i128) -> Int {
    match narrow(a, b) {
        Some((a, b)) => flagged(i128::from(a).overflowing_mul(b.into())),
        None => wide(move || flagged(a.overflowing_mul(b))),
    }
}

#[inline(always)]
fn flagged((value, is_lost): (i128, bool)) -> Int {
    Int { value, is_lost }
}

impl From<Option<i128>> for Int {
    #[inline(always)]
    fn from(result: Option<i128>) -> Int {
        Int { value: result.unwrap_or(0), is_lost: result.is_none() }
    }
}

/// The sum of the products of corresponding entries.
#[inline(always)]
pub(crate) fn dot([a, b, c, d]: [impl Into<Int>; 4], [e, f, g, h]: [impl Into<Int>; 4]) -> Int {
    int(a) * e + int(b) * f + int(c) * g + int(d) * h
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline(always)]
            fn from(value: $primitive) -> Int {
                i128::try_from(value).ok().into()
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

macro_rules! operator {
    ($trait:ident, $method:ident, $operation:expr) => {
        impl<T: Into<Int>> $trait<T> for Int {
            type Output = Int;
            #[inline(always)]
            fn $method(self, other: T) -> Int {
                self.combine(other, $operation)
            }
        }
    };
}
operator!(Add, add, |a, b| flagged(a.overflowing_add(b)));
operator!(Sub, sub, |a, b| flagged(a.overflowing_sub(b)));
operator!(Mul, mul, multiply);

impl Neg for Int {
    type Output = Int;
    #[inline(always)]
    fn neg(self) -> Int {
        int(0) - self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_rounds_down_for_negative_numbers() {
        for (a, b, quotient, remainder) in
            [(-7, 2, -4, 1), (-6, 3, -2, 0), (-1, 5, -1, 4), (7, 2, 3, 1)]
        {
            assert_eq!(int(a).over(b).get(), Ok(quotient));
            assert_eq!(int(a).modulo(b).get(), Ok(remainder));
            let large: i128 = 1 << 70;
            assert_eq!((int(a) * large).over(int(b) * large).get(), Ok(quotient));
            let rest = (int(a) * large).modulo(int(b) * large);
            assert_eq!(rest.get(), (int(remainder) * large).get());
        }
    }

    #[test]
    fn overflow_survives_later_steps() {
        let largest = int(i128::MAX);
        for lost in [
            largest + 1,
            -largest - 2,
            largest * 2,
            -int(i128::MIN),
            int(1).over(0),
            int(-1).sqrt(),
            int(1).modulo(0),
            int(u128::MAX),
        ] {
            for later in [
                int(0) * lost,
                lost.over(0),
                int(1).over(lost),
                lost - lost,
                lost.over(1),
                lost.modulo(1),
                (lost * int(0)).sqrt(),
            ] {
                assert_eq!(later.get(), Err(Overflow));
            }
        }
        assert_eq!(int(-1).to::<u64>(), Err(Overflow));
    }
}
