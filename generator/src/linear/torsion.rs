//! This finds the torsion T of the group that a core presents.
//!
//! Let B be the core's invertible square, E the rows below it and C the columns beside it. Then T
//! is the kernel of v ↦ vB⁻¹C mod 1, on the finite group that B and E present. Solve By = sw in
//! lowest terms, for any w. At a prime that does not divide det(B)/s, that group is cyclic of order
//! gcd(s, Ey), and the order of its image is the denominator of B⁻¹C. For a random w few primes
//! are left, mostly small, and each gets a Smith form of its own.

use ndarray::{Array1, s};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::condensing::condensed;
use super::determinant::cofactor;
use super::local::{orders_modulo, primary_part};
use super::{Core, Kernel, MODULUS_LIMIT, Pulse, Scalars};
use crate::arithmetic::Int;
use crate::outcome::Error;

/// Returns the orders of cyclic groups whose sum is the torsion. With `Scalars::Halves`, only its
/// odd part is found.
pub(crate) fn torsion(
    core: &Core,
    kernel: &Kernel,
    scalars: Scalars,
    pulse: Pulse,
) -> Result<Vec<BigUint>, Error> {
    let (system, size) = (&kernel.system, kernel.system.size());
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let target = Array1::from_shape_fn(size, |_| random.random_range(-30_000..30_000).into());
    let solution = system.solve(target.view(), pulse)?;
    let mut awkward = cofactor(system.matrix.slice(s![..size, ..]), &solution.denominator, pulse)?;
    let determinant = &awkward * &solution.denominator;

    let images = (size..system.matrix.nrows()).map(|row| system.image(row, &solution.numerators));
    let order = images.fold(solution.denominator.clone(), |gcd, image| image.common_divisor(&gcd));
    let ignored = if scalars == Scalars::Halves { &awkward * 2 } else { awkward.clone() };
    let cyclic = coprime_part(order, &ignored) / coprime_part(kernel.denominator.clone(), &ignored);
    let mut orders = vec![cyclic.into_parts().1];

    for prime in 2..=MODULUS_LIMIT.isqrt() {
        if (&awkward % prime).is_zero() {
            awkward = coprime_part(awkward, &prime.into());
            if prime > 2 || scalars == Scalars::Integers {
                orders.extend(primary_part(core, prime, kernel.dimension, pulse)?);
            }
        }
    }
    if !awkward.is_one() {
        let modulus = &determinant / coprime_part(determinant.clone(), &awkward);
        let (eliminated, rows) = condensed(kernel, &modulus, pulse)?;
        let left = core.generators - eliminated;
        orders.extend(orders_modulo(rows, left, modulus.magnitude(), kernel.dimension, pulse)?);
    }
    Ok(orders)
}

/// Returns the largest divisor of a positive n that is coprime to `other`.
fn coprime_part(mut n: BigInt, other: &BigInt) -> BigInt {
    let mut common = n.common_divisor(other);
    while !common.is_one() {
        n /= &common;
        common = n.common_divisor(&common);
    }
    n
}
