//! A determinant, of which a large divisor is known.

use ndarray::{Array1, ArrayView2, s};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::modular::{Echelon, Modulus};
use super::{Dense, Pulse};
use crate::outcome::Error;

/// |det|/`divisor` for an invertible matrix, from its residues modulo enough primes.
pub(super) fn cofactor(
    square: ArrayView2<f64>,
    divisor: &BigInt,
    pulse: Pulse,
) -> Result<BigInt, Error> {
    let bits = (bit_bound(square, pulse)? + 3).saturating_sub(divisor.bits());
    let (mut value, mut product) = (BigInt::zero(), BigInt::one());
    for modulus in Modulus::primes() {
        if product.bits() > bits {
            return Ok(value.abs().min(product - value.abs()));
        }
        let residue = |n: &BigInt| (n % modulus.prime).to_f64().expect("it is below the prime");
        if residue(divisor) != 0.0 {
            let over = |top: f64, bottom: f64| modulus.reduce(top * modulus.inverse(bottom));
            let wanted = over(determinant(square, modulus, pulse)?, residue(divisor));
            value += &product * over(wanted - residue(&value), residue(&product)) as i32;
            product *= modulus.prime;
        }
    }
    Err(Error::Internal("a determinant needs more primes than there are".into()))
}

fn determinant(square: ArrayView2<f64>, modulus: Modulus, pulse: Pulse) -> Result<f64, Error> {
    let Echelon { columns, free, minor, .. } = Echelon::new(square, modulus, pulse)?;
    let inversions = (columns.iter().enumerate())
        .map(|(place, column)| columns[..place].iter().filter(|&it| it > column).count());
    let sign = if inversions.sum::<usize>().is_multiple_of(2) { 1.0 } else { -1.0 };
    Ok(if free.is_empty() { sign * minor } else { 0.0 })
}

/// A b with |det| < 2ᵇ.
///
/// Hadamard's bound is far too large for rows that elimination has made nearly parallel. So it is
/// applied to LB, which has the same determinant for any unit triangular L, however L was rounded.
/// Each entry of the computed LB is off by less than nε times that of |L||B|.
fn bit_bound(square: ArrayView2<f64>, pulse: Pulse) -> Result<u64, Error> {
    let lengths = |matrix: ArrayView2<f64>| -> Array1<f64> {
        matrix.rows().into_iter().map(|row| row.dot(&row).sqrt()).collect()
    };
    let (lower, plain) = (orthogonaliser(square, pulse)?, lengths(square));
    let errors = lower.mapv(f64::abs).dot(&plain) * (square.nrows() as f64 * f64::EPSILON);
    let close = lengths(lower.dot(&square).view()) + errors;
    let [plain, close] = [plain, close].map(|it| it.iter().map(|x| x.log2()).sum::<f64>());
    // `min` passes over a NaN, and the added bit covers the rounding of these sums.
    Ok(plain.min(close).ceil() as u64 + 1)
}

/// The unit lower triangular L for which the rows of LB are nearly orthogonal, by Gram-Schmidt.
fn orthogonaliser(square: ArrayView2<f64>, pulse: Pulse) -> Result<Dense, Error> {
    let (mut rows, mut lower) = (square.to_owned(), Dense::eye(square.nrows()));
    for done in 0..square.nrows() {
        pulse()?;
        let (row, recipe) = (rows.row(done).to_owned(), lower.slice(s![done, ..=done]).to_owned());
        let squared = row.dot(&row);
        for later in done + 1..square.nrows() {
            let factor = -rows.row(later).dot(&row) / squared;
            rows.row_mut(later).scaled_add(factor, &row);
            lower.slice_mut(s![later, ..=done]).scaled_add(factor, &recipe);
        }
    }
    Ok(lower)
}
