//! This shrinks a core to a small matrix with the same torsion at the primes of a large modulus.
//!
//! Old forms repeat their torsion, so large primes often need a Smith form, which takes the cube of
//! the width in operations on large numbers. But a leading square that lacks only a few rows and
//! columns nearly always has a determinant prime to the modulus. Its Schur complement then presents
//! the same group there, and costs one linear system for each of its few columns.

use ndarray::{ArrayView1, s};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::determinant::cofactor;
use super::lifting::Solution;
use super::{Kernel, Pulse};
use crate::arithmetic::Int;
use crate::outcome::Error;

/// Returns the number of generators that were eliminated, and the relations among the others.
pub(super) fn condensed(
    kernel: &Kernel,
    modulus: &BigInt,
    pulse: Pulse,
) -> Result<(usize, Vec<Vec<BigInt>>), Error> {
    let (matrix, mut left_out) = (&kernel.system.matrix, 2);
    loop {
        let size = kernel.system.size().saturating_sub(left_out);
        let system = kernel.system.leading(size, pulse)?;
        let columns: Vec<ArrayView1<f64>> =
            matrix.columns().into_iter().skip(size).chain(kernel.others.columns()).collect();
        let solve = |column: &ArrayView1<f64>| system.solve(column.view(), pulse);
        let solutions: Vec<Solution> = columns.iter().map(solve).collect::<Result<_, _>>()?;
        let divisor = solutions
            .iter()
            .fold(BigInt::one(), |common, solution| common.lcm(&solution.denominator));
        let is_unit = |number: &BigInt| number.common_divisor(modulus).is_one();
        if is_unit(&divisor)
            && is_unit(&cofactor(matrix.slice(s![..size, ..size]), &divisor, pulse)?)
        {
            // Each column is scaled by its denominator, which is a unit.
            let complement = |row: usize| {
                let entry = |(column, solution): (&ArrayView1<f64>, &Solution)| {
                    let scaled = &solution.denominator * column[row] as i32;
                    (scaled - system.image(row, &solution.numerators)) % modulus
                };
                pulse().map(|()| columns.iter().zip(&solutions).map(entry).collect())
            };
            return Ok((size, (size..matrix.nrows()).map(complement).collect::<Result<_, _>>()?));
        }
        left_out *= 3;
    }
}
