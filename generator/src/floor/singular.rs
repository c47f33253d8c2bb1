//! Exact tests for the rare corners at or near height 0, which floats cannot judge.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::pair::{Kernel, Pair};
use super::polygon::Corner;
use crate::arithmetic::{Number, Quotient, RamifiedIdeal, Ring, float};

/// Returns k - |μζ - λ|² at the corner, with the right sign and full relative precision.
pub(super) fn depth(kernel: Kernel, pair: Pair, corner: Corner) -> f64 {
    let [x, u, denominator] = corner.map(BigInt::from);
    let scale = denominator.pow(2) * kernel.n;
    float(&(&scale * pair.k - x.pow(2) * kernel.n - u.pow(2))) / float(&scale)
}

/// Whether this corner ζ, in the coordinates of `pair`, is singular: it is outside O, and for no
/// ideal 𝔞 does 𝔞·(O + Oζ) have a vector shorter than the root of the norm of 𝔞.
pub(super) fn is_singular(
    kernel: Kernel,
    ideals: &[RamifiedIdeal],
    pair: Pair,
    corner: Corner,
) -> bool {
    let ring = Ring::of_size(kernel.n as u64);
    with_small_denominator(kernel, pair, corner).is_some_and(|point| {
        let least = |ideal: RamifiedIdeal| ring.norm(point.mu) * i128::from(ideal.norm);
        ideals.iter().all(|&ideal| ring.least_norm_in_product(ideal, &point) >= least(ideal))
    })
}

/// Writes the corner as λ/q for the least integer q. Returns `None` unless 1 < q² ≤ N/3, which
/// holds at every singular point.
fn with_small_denominator(kernel: Kernel, pair: Pair, corner: Corner) -> Option<Quotient> {
    let n = kernel.n;
    let [x, u, denominator] = corner.map(BigInt::from);
    // The corner is ζ = (z + λ)·conj(μ)/|μ|² = (re + im·√Δ)/(2·scale).
    let centre = kernel.scaled_centre(pair);
    let re = (&x * pair.mu.re + &u * pair.mu.im + &denominator * centre.re) * n;
    let im = u * pair.mu.re - x * pair.mu.im * n + &denominator * centre.im * n;
    let scale = denominator * kernel.norm(pair.mu) * n;
    let [a, b, q]: [BigInt; 3] = [re - &im * (n & 1), im * 2, scale * 2];
    let common = a.gcd(&b).gcd(&q);
    let [a, b, q] = [a, b, q].map(|value| (value / &common).to_i128());
    let q = q.filter(|q| (2..=i128::from(n / 3).isqrt()).contains(q))?;
    Some(Quotient { lambda: Number(a?, b?), mu: Number(q, 0) })
}
