//! Two by two matrices over O.

use super::{Int, Number, Ring};

/// A matrix over O, row by row.
pub type Matrix<T = i128> = [[Number<T>; 2]; 2];

pub(crate) fn diagonal<T: Int>(a: Number<T>, d: Number<T>) -> Matrix<T> {
    [[a, Number::rational(T::zero())], [Number::rational(T::zero()), d]]
}

/// Returns the matrix of the translation ζ ↦ ζ + `by`.
pub(crate) fn translation<T: Int>(by: Number<T>) -> Matrix<T> {
    let one = || Number::rational(T::one());
    [[one(), by], [Number::rational(T::zero()), one()]]
}

pub(crate) fn identity<T: Int>() -> Matrix<T> {
    translation(Number::rational(T::zero()))
}

/// The inverse times the determinant.
pub(crate) fn adjugate<T: Int>([[a, b], [c, d]]: &Matrix<T>) -> Matrix<T> {
    [[d.clone(), -b.clone()], [-c.clone(), a.clone()]]
}

pub(crate) fn is_scalar<T: Int>([[a, b], [c, d]]: &Matrix<T>) -> bool {
    b.is_zero() && c.is_zero() && a == d
}

pub(crate) fn map<T, U>(matrix: &Matrix<T>, entry: impl Fn(&Number<T>) -> Number<U>) -> Matrix<U> {
    matrix.each_ref().map(|row| row.each_ref().map(&entry))
}

/// Divides the matrix by the greatest rational integer that divides `multiple` and all its entries.
pub(crate) fn without_content<T: Int>(matrix: Matrix<T>, multiple: T) -> Matrix<T> {
    let mut content = multiple.abs();
    for coordinate in matrix.iter().flatten().flat_map(|entry| [&entry.0, &entry.1]) {
        if content.is_zero() {
            content = coordinate.abs();
        } else if !content.is_one() {
            content = content.common_divisor(&coordinate.mod_floor(&content));
        }
    }
    if content.is_one() { matrix } else { map(&matrix, |entry| entry.over(&content)) }
}

impl Ring {
    pub fn matrix_product<T: Int>(self, left: &Matrix<T>, right: &Matrix<T>) -> Matrix<T> {
        let entry = |row: usize, column: usize| {
            self.product(&left[row][0], &right[0][column])
                + self.product(&left[row][1], &right[1][column])
        };
        [[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]]
    }

    pub fn matrix_determinant<T: Int>(self, [[a, b], [c, d]]: &Matrix<T>) -> Number<T> {
        self.product(a, d) - self.product(b, c)
    }

    /// Returns a normal form of an invertible matrix, which all its multiples by elements of the
    /// field share.
    pub fn up_to_scalars<T: Int>(self, matrix: &Matrix<T>) -> Matrix<T> {
        let first = if matrix[0][0].is_zero() { &matrix[0][1] } else { &matrix[0][0] };
        let factor: Number<T> = self.conjugate(first);
        without_content(map(matrix, |entry| self.product(entry, &factor)), T::zero())
    }

    /// A generator of the units, and their number.
    pub fn units(self) -> (Number, i32) {
        match self.discriminant {
            -3 => (Number::OMEGA, 6),
            -4 => (Number::OMEGA, 4),
            _ => (-Number::ONE, 2),
        }
    }
}
