//! Machine integers that cannot overflow unnoticed.

use std::ops::{Add, Mul, Neg, Sub};

use crate::Error;

/// A 128-bit integer, or the record that some step towards it overflowed.
///
/// It has no comparisons: the only ways out are [`Int::get`] and [`Int::to`], which can fail.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Int(Option<i128>);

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
    pub(crate) fn get(self) -> Result<i128, Overflow> {
        self.0.ok_or(Overflow)
    }

    pub(crate) fn to<T: TryFrom<i128>>(self) -> Result<T, Overflow> {
        T::try_from(self.get()?).map_err(|_| Overflow)
    }

    pub(crate) fn squared(self) -> Int {
        self * self
    }

    /// The floor of the square root.
    pub(crate) fn sqrt(self) -> Int {
        Int(self.0.and_then(i128::checked_isqrt))
    }

    /// The floor of the quotient by a positive divisor.
    pub(crate) fn over(self, divisor: impl Into<Int>) -> Int {
        self.combine(divisor, i128::checked_div_euclid)
    }

    /// The remainder, which is never negative.
    pub(crate) fn modulo(self, divisor: impl Into<Int>) -> Int {
        self.combine(divisor, i128::checked_rem_euclid)
    }

    #[inline(always)]
    fn combine(self, other: impl Into<Int>, operation: fn(i128, i128) -> Option<i128>) -> Int {
        Int(self.0.zip(other.into().0).and_then(|(a, b)| operation(a, b)))
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline(always)]
            fn from(value: $primitive) -> Int {
                Int(i128::try_from(value).ok())
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:path) => {
        impl<T: Into<Int>> $trait<T> for Int {
            type Output = Int;
            #[inline(always)]
            fn $method(self, other: T) -> Int {
                self.combine(other, $checked)
            }
        }
    };
}
operator!(Add, add, i128::checked_add);
operator!(Sub, sub, i128::checked_sub);
operator!(Mul, mul, i128::checked_mul);

impl Neg for Int {
    type Output = Int;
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
        ] {
            assert_eq!((int(0) * lost).get(), Err(Overflow));
        }
        assert_eq!(int(-1).to::<u64>(), Err(Overflow));
    }
}
