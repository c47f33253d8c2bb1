//! The invariants of a field that Martin's theorem uses.

use super::{Discriminant, Ring, factorise};

/// An imaginary quadratic field, with N = |Δ|, e = N mod 2 and ω = (e + √Δ)/2.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub n: u64,
    /// The factorisation of N, as `(prime, exponent)` in increasing order.
    pub factors: Vec<(u64, u32)>,
    /// The value |δ|², where δ is a largest proper divisor of Δ.
    pub delta_squared: u64,
}

impl Field {
    pub fn new(discriminant: Discriminant) -> Field {
        let n = discriminant.size();
        let factors = factorise(n);
        let least_prime = factors[0].0;
        // Δ/δ is a least non-unit divisor of Δ: the prime over the least p if that is
        // principal, and otherwise p or √Δ.
        let cofactor_norm =
            if is_norm(n, least_prime) { least_prime } else { n.min(least_prime.pow(2)) };
        Field { n, factors, delta_squared: n * n / cofactor_norm }
    }

    pub fn ring(&self) -> Ring {
        Ring::of_size(self.n)
    }

    /// Returns d² = max(|δ|², J²N).
    pub fn d_squared(&self, j: u64) -> u64 {
        self.delta_squared.max(j * j * self.n)
    }

    /// Returns (14Jd)², which S² is strictly below.
    pub fn upper_bound_squared(&self, j: u64) -> u128 {
        u128::from(196 * j * j) * u128::from(self.d_squared(j))
    }

    /// The least integer whose square root exceeds max(|δ|/8, (√N - 2)/√3).
    pub fn least_swan_squared(&self) -> u64 {
        // This is the inequality √(3s) + 2 > √N, squared twice to remove the roots.
        let exceeds = |s: u64| self.n.checked_sub(3 * s + 4).is_none_or(|gap| gap * gap < 48 * s);
        let mut least = self.n / 3 + 1;
        while least > 1 && exceeds(least - 1) {
            least -= 1;
        }
        least.max(self.delta_squared / 64 + 1)
    }

    /// The r mod p for which (p, ω - r) is a prime ideal: none if p is inert, one if it ramifies.
    pub fn roots(&self, p: u64) -> Vec<u64> {
        let (e, omega_norm) = (self.n % 2, self.n.div_ceil(4));
        (0..p).filter(|r| (r * r - e * r + omega_norm).is_multiple_of(p)).collect()
    }

    /// Whether the ideals of norm p are principal.
    pub fn is_norm(&self, p: u64) -> bool {
        is_norm(self.n, p)
    }
}

/// Whether 4p = a² + Nb² has a solution.
fn is_norm(n: u64, p: u64) -> bool {
    (1..).map_while(|b: u64| (4 * p).checked_sub(n * b * b)).any(|rest| rest.isqrt().pow(2) == rest)
}

/// The Kronecker symbol (Δ/a), for Δ = -n and a > 0.
pub(crate) fn character(n: u64, a: u64) -> i8 {
    let twos = a.trailing_zeros();
    if twos > 0 && n.is_multiple_of(2) {
        return 0;
    }
    let (mut top, mut bottom) = (n, a >> twos);
    let mut is_negative = (twos % 2 == 1 && n % 8 == 3) != (bottom % 4 == 3);
    while !top.is_multiple_of(bottom) {
        top %= bottom;
        let twos = top.trailing_zeros();
        top >>= twos;
        is_negative ^= twos % 2 == 1 && matches!(bottom % 8, 3 | 5);
        is_negative ^= top % 4 == 3 && bottom % 4 == 3;
        (top, bottom) = (bottom, top);
    }
    match (bottom, is_negative) {
        (1, false) => 1,
        (1, true) => -1,
        _ => 0,
    }
}
