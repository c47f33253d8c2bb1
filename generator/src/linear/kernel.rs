//! This finds the rank of a matrix over Q.
//!
//! A minor that is a unit modulo p bounds the rank from below. To bound it from above, every other
//! column is written in that minor's columns, over Z and in all rows: each gives a kernel vector.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::lifting::System;
use super::modular::{Echelon, Modulus, submatrix};
use super::{Core, Dense, Pulse};
use crate::outcome::Error;

/// This describes the kernel of a core, and has been checked over Z.
pub(crate) struct Kernel {
    /// This is the rank of the group that the core presents.
    pub dimension: usize,
    /// These columns are a basis of all columns. Their rows are ordered so that the top square is
    /// invertible.
    pub(super) system: System,
    /// These are the other columns, with their rows in the same order.
    pub(super) others: Dense,
    /// This is the least common denominator of the other columns in that basis.
    pub(super) denominator: BigInt,
}

impl Kernel {
    pub fn of(core: &Core, pulse: Pulse) -> Result<Kernel, Error> {
        at_a_good_prime(core, pulse, |echelon, modulus| confirmed(core, &echelon, modulus, pulse))
    }
}

impl Core {
    /// Returns the rank of the group that this presents.
    pub fn free_rank(&self, pulse: Pulse) -> Result<usize, Error> {
        at_a_good_prime(self, pulse, |echelon, modulus| {
            let can_grow = !echelon.free.is_empty() && echelon.rows.len() < self.matrix.nrows();
            let holds = !can_grow || confirmed(self, &echelon, modulus, pulse)?.is_some();
            Ok(holds.then_some(self.generators - echelon.rows.len()))
        })
    }
}

/// Finds an echelon form with as many pivots as there are over Q. If any column has no pivot, the
/// kernel is returned too.
pub(super) fn profile(core: &Core, pulse: Pulse) -> Result<(Echelon, Option<Kernel>), Error> {
    at_a_good_prime(core, pulse, |echelon, modulus| {
        if echelon.free.is_empty() {
            return Ok(Some((echelon, None)));
        }
        Ok(confirmed(core, &echelon, modulus, pulse)?.map(|kernel| (echelon, Some(kernel))))
    })
}

/// Offers the core's echelon form modulo each prime in turn, until one is accepted.
fn at_a_good_prime<T>(
    core: &Core,
    pulse: Pulse,
    accept: impl Fn(Echelon, Modulus) -> Result<Option<T>, Error>,
) -> Result<T, Error> {
    for modulus in Modulus::primes() {
        if let Some(found) = accept(Echelon::new(core.matrix.view(), modulus, pulse)?, modulus)? {
            return Ok(found);
        }
    }
    Err(Error::Internal("the rank falls modulo every prime".into()))
}

/// Returns the kernel, or `None` if the rank is lower modulo this prime than over Q.
fn confirmed(
    core: &Core,
    echelon: &Echelon,
    modulus: Modulus,
    pulse: Pulse,
) -> Result<Option<Kernel>, Error> {
    let order = [echelon.rows.clone(), echelon.spare_rows(core.matrix.nrows())].concat();
    let [basis, others] = [&echelon.columns, &echelon.free]
        .map(|columns| submatrix(core.matrix.view(), &order, columns));
    let system = System::new(basis, modulus, pulse)?;
    let dimension = core.generators - system.size();
    let denominator = common_denominator(&system, &others, pulse)?;
    Ok(denominator.map(|denominator| Kernel { dimension, system, others, denominator }))
}

/// Finds the least d for which d times each target is an integral combination of the system's
/// columns. There is none if the prime lowered the rank.
///
/// Solving one column in fractions reveals nearly all of d. The other columns are then multiplied
/// by d and solved in integers, many at a time. A column for which that fails is solved in
/// fractions too.
fn common_denominator(
    system: &System,
    targets: &Dense,
    pulse: Pulse,
) -> Result<Option<BigInt>, Error> {
    let mut pending: Vec<usize> = (0..targets.ncols()).collect();
    let mut denominator = BigInt::one();
    let (mut whole_bits, mut batch): (u64, usize) = (0, 8);
    while let Some(column) = pending.pop() {
        let solution = system.solve(targets.column(column), pulse)?;
        if !system.carries(&solution, targets.column(column)) {
            return Ok(None);
        }
        denominator = denominator.lcm(&solution.denominator);
        let top_bits = solution.numerators.iter().map(BigInt::bits).max().unwrap_or(0);
        whole_bits = whole_bits.max(top_bits.saturating_sub(solution.denominator.bits()));
        while !pending.is_empty() {
            let columns = pending.split_off(pending.len().saturating_sub(batch));
            let bits = denominator.bits() + whole_bits;
            let failed = system.unreached((targets, &columns), &denominator, bits, pulse)?;
            if !failed.is_empty() {
                pending.extend(failed);
                break;
            }
            batch = (4 * batch).min(128);
        }
    }
    Ok(Some(denominator))
}
