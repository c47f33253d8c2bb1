//! This finds characteristic polynomials modulo a prime, and integer roots. A polynomial is the
//! list of its coefficients, with the constant first.

use ndarray::{Zip, s};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::Dense;
use super::modular::Modulus;

/// Finds the characteristic polynomial of a reduced matrix, by way of its Hessenberg form.
pub(super) fn characteristic(matrix: Dense, modulus: Modulus) -> Vec<f64> {
    let form = hessenberg(matrix, modulus);
    // These are the polynomials of the leading squares. Each expands along its last column.
    let mut leading: Vec<Vec<f64>> = vec![vec![1.0]];
    for last in 0..form.nrows() {
        let mut next: Vec<f64> = [&[0.0], &leading[last][..]].concat();
        let mut below: f64 = 1.0;
        for row in (0..=last).rev() {
            let factor = modulus.reduce(below * form[[row, last]]);
            next.iter_mut().zip(&leading[row]).for_each(|(x, y)| *x -= factor * y);
            below = if row == 0 { 0.0 } else { modulus.reduce(below * form[[row, row - 1]]) };
        }
        leading.push(next.into_iter().map(|x| modulus.reduce(x)).collect());
    }
    leading.swap_remove(form.nrows())
}

/// Returns a similar matrix with zeros below its subdiagonal.
fn hessenberg(mut matrix: Dense, modulus: Modulus) -> Dense {
    let size = matrix.nrows();
    for pivot in 1..size {
        let column = pivot - 1;
        let Some(found) = (pivot..size).find(|&row| matrix[[row, column]] != 0.0) else { continue };
        (0..size).for_each(|other| matrix.swap([pivot, other], [found, other]));
        (0..size).for_each(|other| matrix.swap([other, pivot], [other, found]));
        let inverse = modulus.inverse(matrix[[pivot, column]]);
        let factors = matrix.slice(s![pivot + 1.., column]).mapv(|x| modulus.reduce(x * inverse));
        let pivot_row = matrix.slice(s![pivot, column..]).to_owned();
        for (index, mut row) in matrix.rows_mut().into_iter().enumerate() {
            if let Some(&factor) = index.checked_sub(pivot + 1).map(|place| &factors[place]) {
                Zip::from(row.slice_mut(s![column..]))
                    .and(&pivot_row)
                    .for_each(|x, y| *x = modulus.reduce(*x - factor * y));
            }
            row[pivot] = modulus.reduce(row[pivot] + row.slice(s![pivot + 1..]).dot(&factors));
        }
    }
    matrix
}

/// Returns a function that evaluates the polynomial at an integer, modulo a prime.
pub(super) fn evaluator(polynomial: &[BigInt], modulus: Modulus) -> impl Fn(i64) -> f64 + use<> {
    let residue =
        |coefficient: &BigInt| (coefficient % modulus.prime).to_f64().expect("it is small");
    let falling: Vec<f64> = polynomial.iter().rev().map(residue).collect();
    move |at: i64| {
        let at = modulus.reduce(at as f64);
        falling.iter().fold(0.0, |sum, coefficient| modulus.reduce(sum * at + coefficient))
    }
}

/// Finds the integer roots of a monic polynomial whose magnitude is within the bound. Returns them
/// in increasing order with their multiplicities, and also the polynomial that is left when they
/// are divided out.
pub(crate) fn integer_roots(polynomial: &[BigInt], bound: u64) -> (Vec<(i64, usize)>, Vec<BigInt>) {
    let value = evaluator(polynomial, Modulus::primes().next().expect("there are primes"));
    let (mut roots, mut rest): (Vec<(i64, usize)>, _) = (Vec::new(), polynomial.to_vec());
    for candidate in (-(bound as i64)..=bound as i64).filter(|&at| value(at) == 0.0) {
        let mut times: usize = 0;
        while let Some(quotient) = without_root(&rest, candidate) {
            (rest, times) = (quotient, times + 1);
        }
        roots.extend((times > 0).then_some((candidate, times)));
    }
    (roots, rest)
}

/// Returns the quotient by x - `root`, if that divides the polynomial.
fn without_root(polynomial: &[BigInt], root: i64) -> Option<Vec<BigInt>> {
    let horner = |sum: &mut BigInt, coefficient: &BigInt| {
        *sum = &*sum * root + coefficient;
        Some(sum.clone())
    };
    let mut sums: Vec<BigInt> = polynomial.iter().rev().scan(BigInt::ZERO, horner).collect();
    sums.pop().filter(BigInt::is_zero)?;
    sums.reverse();
    Some(sums)
}
