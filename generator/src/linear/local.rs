//! This finds the torsion at given primes, from a Smith form modulo a power of them.

use ndarray::{ArrayView1, ArrayView2, CowArray, s};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::factors::invariant_factors;
use super::modular::{Echelon, Modulus};
use super::{COLUMN_LIMIT, Core, MODULUS_LIMIT, PRIME_LIMIT, Presented, Pulse, Relations};
use crate::outcome::Error;

/// Returns the orders of the cyclic parts of the p-torsion, for a core whose group has the given
/// rank.
pub(super) fn primary_part(
    core: &Core,
    prime: u32,
    rank: usize,
    pulse: Pulse,
) -> Result<Vec<BigUint>, Error> {
    let power = (prime, precision(core, prime));
    let found = within_a_word(core.matrix.view(), core.generators, power, rank, pulse)?;
    found.map_or_else(|| beyond_a_word(core, prime, rank, pulse), Ok)
}

/// Finds the p-torsion of a group and of its quotient, given their ranks. The pivots that are units
/// serve both, and are eliminated once.
pub(crate) fn primary_parts(
    presented: &Presented,
    prime: u32,
    ranks: [usize; 2],
    pulse: Pulse,
) -> Result<[Vec<BigUint>; 2], Error> {
    let parts = [&presented.relations, &presented.further];
    let core = Core::wide(&parts)?;
    let precision = precision(&core, prime);
    let modulus = Modulus::new(prime, precision);
    let echelon = Echelon::new(core.matrix.slice(s![..parts[0].len(), ..]), modulus, pulse)?;
    let (rest, pivots) = (echelon.leftover(core.matrix.view(), pulse)?, echelon.rows.len());
    let torsion = |parts: &[&Relations], rank: usize| {
        let rows = parts.iter().map(|part| part.len()).sum::<usize>() - pivots;
        let found = within_a_word(
            rest.slice(s![..rows, ..]),
            core.generators - pivots,
            (prime, precision),
            rank,
            pulse,
        )?;
        found.map_or_else(|| beyond_a_word(&Core::new(parts)?, prime, rank, pulse), Ok)
    };
    Ok([torsion(&parts[..1], ranks[0])?, torsion(&parts, ranks[1])?])
}

/// Returns the exponent of the largest power of the prime modulo which the core can be eliminated
/// without rounding.
fn precision(core: &Core, prime: u32) -> u32 {
    if core.matrix.ncols() <= COLUMN_LIMIT { MODULUS_LIMIT } else { PRIME_LIMIT }.ilog(prime)
}

/// Finds the p-torsion modulo p to the power `precision`, and gives up if an order reaches that
/// modulus. Once the pivots that are units are eliminated, every entry is a multiple of p. Dividing
/// by p then turns the pivots of the next order into units.
fn within_a_word(
    matrix: ArrayView2<f64>,
    generators: usize,
    (prime, precision): (u32, u32),
    rank: usize,
    pulse: Pulse,
) -> Result<Option<Vec<BigUint>>, Error> {
    let mut orders: Vec<BigUint> = Vec::new();
    let mut rest = CowArray::from(matrix);
    for exponent in 0..precision {
        let echelon = Echelon::new(rest.view(), Modulus::new(prime, precision - exponent), pulse)?;
        orders.resize(orders.len() + echelon.rows.len(), prime.pow(exponent).into());
        let leftover = echelon.leftover(rest.view(), pulse)?;
        if orders.len() + rank >= generators {
            let agrees = orders.len() + rank == generators && leftover.iter().all(|&x| x == 0.0);
            return if agrees { Ok(Some(orders)) } else { Err(disagreement(prime, rank)) };
        }
        rest = (leftover / f64::from(prime)).into();
    }
    Ok(None)
}

fn beyond_a_word(
    core: &Core,
    prime: u32,
    rank: usize,
    pulse: Pulse,
) -> Result<Vec<BigUint>, Error> {
    let mut modulus = BigUint::from(prime).pow(MODULUS_LIMIT.ilog(prime));
    // By Hadamard's bound, no order has 32 bits for each column.
    while modulus.bits() < 64 * core.matrix.ncols() as u64 {
        modulus = modulus.pow(2);
        let wide = |row: ArrayView1<f64>| row.iter().map(|&x| BigInt::from(x as i32)).collect();
        let rows = core.matrix.rows().into_iter().map(wide).collect();
        let orders = orders_modulo(rows, core.generators, &modulus, rank, pulse)?;
        if !orders.contains(&modulus) {
            return Ok(orders);
        }
    }
    Err(disagreement(prime, rank))
}

fn disagreement(prime: u32, rank: usize) -> Error {
    Error::Internal(format!("the Smith form at {prime} does not have the rank {rank}"))
}

/// Returns the invariant factors of T/mT, for T the torsion of a group of the given rank. The
/// modulus m need not be factored. This is slow for many columns.
pub(super) fn orders_modulo(
    mut rows: Vec<Vec<BigInt>>,
    generators: usize,
    modulus: &BigUint,
    rank: usize,
    pulse: Pulse,
) -> Result<Vec<BigUint>, Error> {
    let signed = BigInt::from(modulus.clone());
    rows.iter_mut().flatten().for_each(|x| *x %= &signed);
    let mut orders: Vec<BigUint> = Vec::new();
    while let Some(mut pivot) = rows.pop() {
        if let Some(column) = pivot.iter().position(|x| !x.is_zero()) {
            pulse()?;
            orders.push(isolate(&mut pivot, column, &mut rows, &signed));
            rows.iter_mut().for_each(|row| drop(row.swap_remove(column)));
        }
    }
    orders.resize(generators, modulus.clone());
    let mut factors = invariant_factors(orders);
    factors.truncate(factors.len().saturating_sub(rank));
    Ok(factors)
}

/// Clears a column outside the pivot row, and works on until its entry there divides that row.
/// Returns the order of the cyclic part that then splits off.
fn isolate(
    pivot: &mut [BigInt],
    column: usize,
    rows: &mut [Vec<BigInt>],
    modulus: &BigInt,
) -> BigUint {
    loop {
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let step = Step::clearing(&pivot[column], &row[column]);
            pivot.iter_mut().zip(row).for_each(|(x, y)| step.apply(x, y, modulus));
        }
        let order = pivot[column].gcd(modulus);
        let Some(other) = pivot.iter().position(|x| !x.is_multiple_of(&order)) else {
            return order.into_parts().1;
        };
        let step = Step::clearing(&pivot[column], &pivot[other]);
        for row in rows.iter_mut().map(Vec::as_mut_slice).chain([&mut *pivot]) {
            let [x, y] = row.get_disjoint_mut([column, other]).expect("the columns differ");
            step.apply(x, y, modulus);
        }
    }
}

/// A step is a matrix of determinant 1 that acts on two rows or two columns.
enum Step {
    Subtract(BigInt),
    Mix([[BigInt; 2]; 2]),
}

impl Step {
    /// Returns the step that carries (a, b) to (their greatest common divisor, 0).
    fn clearing(a: &BigInt, b: &BigInt) -> Step {
        if b.is_multiple_of(a) {
            return Step::Subtract(b / a);
        }
        let bezout = a.extended_gcd(b);
        Step::Mix([[bezout.x, bezout.y], [-b / &bezout.gcd, a / &bezout.gcd]])
    }

    fn apply(&self, x: &mut BigInt, y: &mut BigInt, modulus: &BigInt) {
        match self {
            Step::Subtract(_) if x.is_zero() => {}
            Step::Subtract(factor) => *y = (&*y - factor * &*x) % modulus,
            Step::Mix(rows) => {
                [*x, *y] = rows.each_ref().map(|[a, b]| (a * &*x + b * &*y) % modulus)
            }
        }
    }
}
