//! Two by two matrices over O.

use super::Number;

/// A matrix over O, row by row.
pub type Matrix<T = i128> = [[Number<T>; 2]; 2];
