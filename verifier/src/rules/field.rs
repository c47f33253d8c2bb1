//! The rules about the field: Δ is fundamental, and |δ|² is right.

use crate::error::{require, require_equal};
use crate::format::{Field, Group};
use crate::int::{Overflow, int};
use crate::ring::{ElementRow, Ring};
use crate::{Error, limits};

/// The field and the group, as the other rules see them.
pub(crate) struct Setting {
    pub ring: Ring,
    pub group: Group,
    /// The primes that the ideal of a pair may hold, in increasing order: none for PSL₂, and
    /// those of N for the extended group.
    pub allowed: Vec<u64>,
}

/// Checks every rule about the field except [`delta`].
pub(crate) fn check(group: Group, discriminant: i64, field: &Field) -> Result<Setting, Error> {
    let ring = fundamental(discriminant)?;
    factors(ring, &field.factors)?;
    let allowed = match group {
        Group::Psl2 => Vec::new(),
        Group::Extended => field.factors.iter().map(|&(p, _)| p).collect(),
    };
    Ok(Setting { ring, group, allowed })
}

/// Whether this is the discriminant of an imaginary quadratic field, within the verifier's limit.
pub fn is_fundamental(discriminant: i64) -> bool {
    fundamental(discriminant).is_ok()
}

/// Δ is negative and squarefree away from 2, with Δ ≡ 1 (mod 4) or Δ ≡ 8, 12 (mod 16).
fn fundamental(discriminant: i64) -> Result<Ring, Error> {
    const RULE: &str = "field.fundamental";
    const ENTRY: &str = "claims.discriminant";
    require!(discriminant < 0, RULE, ENTRY, "{discriminant} is not negative");
    let n = -int(discriminant);
    limits::within("|Δ|", n.get()?, limits::DISCRIMINANT)?;
    let residue = int(discriminant).modulo(16).get()?;
    let allowed = matches!(residue, 1 | 5 | 9 | 13 | 8 | 12);
    require!(allowed, RULE, ENTRY, "{discriminant} is {residue} mod 16, so it is not fundamental");
    for (p, exponent) in factorise(n.to()?)? {
        require!(p == 2 || exponent == 1, RULE, ENTRY, "{p}² divides {discriminant}");
    }
    Ok(Ring::new(n.to()?))
}

/// The stated factorisation is that of N.
fn factors(ring: Ring, stated: &[(u64, u32)]) -> Result<(), Error> {
    limits::within("the number of factors", int(stated.len()).get()?, limits::SHORT_LIST)?;
    require_equal("field.factors", "field.factors", stated, &factorise(int(ring.n).to()?)?)
}

/// |δ|² = N²/|ε|², for ε a least divisor of Δ that is not a unit. √Δ is such a divisor.
pub(crate) fn delta(ring: Ring, stated: u64) -> Result<(), Error> {
    let n = int(ring.n);
    let mut least = n.get()?;
    for candidate in ring.rows(n)?.into_iter().flat_map(ElementRow::elements) {
        let norm = ring.norm(candidate).get()?;
        // Δ/ε = Δ·conj(ε)/|ε|², and O is closed under conjugation.
        let (a, b) = ring.element(candidate)?;
        if norm > 1 && (n * a).modulo(norm).get()? == 0 && (n * b).modulo(norm).get()? == 0 {
            least = least.min(norm);
        }
    }
    require_equal("field.delta", "claims.delta_squared", stated, n.squared().over(least).to()?)
}

/// Returns the primes of n with their exponents, in increasing order, by trial division.
pub(super) fn factorise(n: u64) -> Result<Vec<(u64, u32)>, Overflow> {
    let mut factors = Vec::new();
    let mut rest = n;
    for p in 2..=n.isqrt() {
        let mut exponent = int(0);
        while rest.is_multiple_of(p) {
            rest = int(rest).over(p).to()?;
            exponent = exponent + 1;
        }
        if exponent.get()? > 0 {
            factors.push((p, exponent.to()?));
        }
    }
    if rest > 1 {
        factors.push((rest, 1));
    }
    Ok(factors)
}
