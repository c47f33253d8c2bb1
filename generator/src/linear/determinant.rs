//! This computes a determinant of which a large divisor is already known.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView1, ArrayView2, ArrayViewMut1, Axis, s};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::modular::{Echelon, Modulus};
use super::{Dense, Pulse};
use crate::outcome::Error;

/// Finds |det|/`divisor` for an invertible matrix, from its residues modulo enough primes.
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
        .map(|(place, column)| columns[..place].iter().filter(|&earlier| earlier > column).count());
    let sign = if inversions.sum::<usize>().is_multiple_of(2) { 1.0 } else { -1.0 };
    Ok(if free.is_empty() { sign * minor } else { 0.0 })
}

/// Returns a b with |det| < 2ᵇ, from Hadamard's inequality in integers.
///
/// That inequality is far too weak for rows that elimination has made nearly parallel. So it is
/// applied to LB, where L is a triangular matrix of integers with powers of 2 on its diagonal.
/// Floating point only suggests L: any such matrix gives a true bound.
fn bit_bound(square: ArrayView2<f64>, pulse: Pulse) -> Result<u64, Error> {
    let largest = |row: ArrayView1<f64>| row.fold(0_u128, |most, &x| most.max(x.abs() as u128));
    let heights: Vec<u128> = square.rows().into_iter().map(largest).collect();
    let mut lower = orthogonaliser(square, pulse)?;
    let mut shifts: u64 = 0;
    for (place, row) in lower.rows_mut().into_iter().enumerate() {
        shifts += u64::from(make_integral(row, place, &heights));
    }
    let squared_length = |row: ArrayView1<f64>| -> u128 {
        row.iter().map(|&x| u128::from(x.abs() as u64).pow(2)).sum()
    };
    let product: BigUint = lower.dot(&square).rows().into_iter().map(squared_length).product();
    Ok(product.bits().div_ceil(2).saturating_sub(shifts))
}

/// Turns a row of L into integers that end with 2ᵏ on the diagonal, and returns k. They are so
/// small that their product with B, whose rows have these heights, has no sum to round.
fn make_integral(mut row: ArrayViewMut1<f64>, diagonal: usize, heights: &[u128]) -> u32 {
    let weight = |row: &ArrayViewMut1<f64>| {
        let terms = row.iter().zip(heights).map(|(x, height)| u128::from(x.abs() as u64) * height);
        terms.sum::<u128>()
    };
    let estimate: f64 = row.iter().zip(heights).map(|(x, &height)| x.abs() * height as f64).sum();
    let shift = (estimate as u64).leading_zeros().saturating_sub(13);
    let scale = (1_u64 << shift) as f64;
    row.mapv_inplace(|x| (x * scale) as i64 as f64);
    row.slice_mut(s![diagonal..]).fill(0.0);
    row[diagonal] = scale;
    if weight(&row) < 1 << f64::MANTISSA_DIGITS {
        return shift;
    }
    row.fill(0.0);
    row[diagonal] = 1.0;
    0
}

/// Finds the unit lower triangular L for which the rows of LB are nearly orthogonal, by
/// Gram-Schmidt.
fn orthogonaliser(square: ArrayView2<f64>, pulse: Pulse) -> Result<Dense, Error> {
    const BATCH: usize = 32;
    let size = square.nrows();
    let (mut rows, mut lower) = (square.to_owned(), Dense::eye(size));
    // This makes the later rows orthogonal to the rows in `done`, which are orthogonal to each
    // other.
    let mut project = |done: Range<usize>, end: usize| {
        let (basis, mut later) =
            rows.multi_slice_mut((s![done.clone(), ..], s![done.end..end, ..]));
        let (recipes, mut later_recipes) =
            lower.multi_slice_mut((s![done.clone(), ..done.end], s![done.end..end, ..done.end]));
        let factors = later.dot(&basis.t()) / basis.map_axis(Axis(1), |row| row.dot(&row));
        general_mat_mul(-1.0, &factors, &basis, 1.0, &mut later);
        general_mat_mul(-1.0, &factors, &recipes, 1.0, &mut later_recipes);
    };
    for start in (0..size).step_by(BATCH) {
        pulse()?;
        let end = size.min(start + BATCH);
        // Within a batch, each finished run of 2ᵏ rows clears the next 2ᵏ.
        for next in start + 1..end {
            let run: usize = 1 << (next - start).trailing_zeros();
            project(next - run..next, end.min(next + run));
        }
        project(start..end, size);
    }
    Ok(lower)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// Row operations make the rows nearly parallel, and keep the determinant of a diagonal matrix.
    #[test]
    fn the_bound_holds_and_is_close_for_nearly_parallel_rows() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for size in [0, 1, 2, 5, 33, 70] {
            let diagonal: Vec<u32> = (0..size).map(|_| random.random_range(1..9)).collect();
            let mut square = Dense::from_diag(
                &diagonal.iter().map(|&x| f64::from(x)).collect::<ndarray::Array1<_>>(),
            );
            for _ in 0..6 * size {
                let [from, to] = [(); 2].map(|()| random.random_range(0..size));
                let sum = &square.row(to) + &square.row(from);
                if from != to && sum.iter().all(|x| x.abs() < 300.0) {
                    square.row_mut(to).assign(&sum);
                }
            }
            let determinant: BigUint = diagonal.into_iter().product();
            let bound = bit_bound(square.view(), &|| Ok(())).unwrap();
            assert!(
                (determinant.bits()..determinant.bits() + 8).contains(&bound),
                "{size}: {bound}"
            );
            let found = cofactor(square.view(), &BigInt::one(), &|| Ok(())).unwrap();
            assert_eq!(found, determinant.into());
        }
    }

    #[test]
    fn a_useless_suggestion_leaves_the_row_as_it_is() {
        for wild in [f64::NAN, f64::INFINITY, 1e300, -1e17] {
            let mut row = ndarray::array![wild, 1.0, wild];
            let shift = make_integral(row.view_mut(), 1, &[3, 3, 3]);
            assert_eq!(row, ndarray::array![0.0, (1_u64 << shift) as f64, 0.0], "{wild}");
        }
    }
}
