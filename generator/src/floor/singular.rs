//! The rare corners at or near height 0, which floats cannot judge.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::pair::{Pair, Ring};
use super::polygon::Point;

/// 1 - |μζ - λ|², with the right sign and full relative precision.
pub(super) fn depth(ring: Ring, point: Point) -> f64 {
    let [x, u, denominator] = point.map(BigInt::from);
    let scale = denominator.pow(2) * ring.n;
    let float = |value: &BigInt| value.to_f64().unwrap_or(f64::NAN);
    float(&(&scale - x.pow(2) * ring.n - u.pow(2))) / float(&scale)
}

/// Whether this point, in the coordinates of `pair`, is singular.
///
/// Let q be the least positive integer with qζ in O. Then ζ is singular exactly when q > 1 and
/// qζ lies in the ideal of a reduced form (q, b, c).
pub(super) fn is_singular(ring: Ring, pair: Pair, point: Point) -> bool {
    let n = ring.n;
    let [x, u, denominator] = point.map(BigInt::from);
    // ζ = (z + λ)·conj(μ)/|μ|² = (re + im·√Δ)/(2·scale)
    let centre = ring.scaled_centre(pair);
    let re = (&x * pair.mu.re + &u * pair.mu.im + &denominator * centre.re) * n;
    let im = u * pair.mu.re - x * pair.mu.im * n + &denominator * centre.im * n;
    let scale = denominator * ring.norm(pair.mu) * n;
    // In the basis 1, ω the coordinates are (re - e·im)/(2·scale) and im/scale.
    let common = (&re - &im * (n & 1)).gcd(&(&im * 2)).gcd(&(&scale * 2));
    let reduced = |value: BigInt| (value * 2u8 / &common).to_i64();
    let (Some(q), Some(re), Some(im)) = (reduced(scale), reduced(re), reduced(im)) else {
        return false;
    };
    let is_reduced_form = |b: i64| (b * b + n) % (4 * q) == 0 && b * b + n >= 4 * q * q;
    (2..=(n / 3).isqrt()).contains(&q)
        && (1 - q..=q).any(|b| is_reduced_form(b) && (re - im * b) % (2 * q) == 0)
}
