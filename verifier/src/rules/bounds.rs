//! Martin's inequalities: max(|δ|/8, (√N - 2)/√3) < S < 14Jd.

use crate::Error;
use crate::error::{require, require_equal};
use crate::format::{Bounds, Certificate, Claims};
use crate::int::{Int, Overflow, int};
use crate::ring::Ring;

pub(crate) fn check(ring: Ring, certificate: &Certificate) -> Result<(), Error> {
    values(ring, &certificate.claims, &certificate.bounds)?;
    match certificate.claims.swan_squared {
        Some(swan_squared) => hold(swan_squared, &certificate.bounds),
        None => Ok(()),
    }
}

/// Returns d² = max(|δ|², J²N).
pub(super) fn d_squared(ring: Ring, delta_squared: u64, j: u64) -> Result<Int, Overflow> {
    Ok(int((int(j).squared() * ring.n).get()?.max(delta_squared.into())))
}

/// The stated bounds are those of the theorem.
fn values(ring: Ring, claims: &Claims, stated: &Bounds) -> Result<(), Error> {
    const RULE: &str = "bounds.values";
    let d_squared = d_squared(ring, claims.delta_squared, claims.j)?;
    require_equal(RULE, "bounds.d_squared", stated.d_squared, d_squared.to()?)?;

    // We need the least integers above |δ|²/64 and above (√N - 2)²/3 = (N + 4 - √(16N))/3. At N = 3
    // the second bound on S is negative, but both integers are 1, so squaring it does no harm.
    let above_first: u64 = (int(claims.delta_squared).over(64) + 1).to()?;
    let root_rounded_up = (int(ring.n) * 16 - 1).sqrt() + 1;
    let above_second: u64 = ((int(ring.n) + 4 - root_rounded_up).over(3) + 1).to()?;
    let at_least = above_first.max(above_second);
    require_equal(RULE, "bounds.swan_squared_at_least", stated.swan_squared_at_least, at_least)?;

    let below = ((int(claims.j) * 14).squared() * d_squared).to()?;
    require_equal(RULE, "bounds.swan_squared_below", stated.swan_squared_below, below)
}

/// The claimed S² lies between the bounds. The rule `floor.claims` checks that it is the floor's
/// S².
fn hold(swan_squared: u64, bounds: &Bounds) -> Result<(), Error> {
    let (at_least, below) = (bounds.swan_squared_at_least, bounds.swan_squared_below);
    require!(
        at_least <= swan_squared && u128::from(swan_squared) < below,
        "bounds.hold",
        "claims.swan_squared",
        "{at_least} ≤ {swan_squared} < {below} is false"
    );
    Ok(())
}
