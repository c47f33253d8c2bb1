//! What the verifier refuses to judge. Later releases may raise these.

use crate::Error;

/// The largest |Δ|. It keeps the sieve's norm limit 4d² ≤ Δ² within 63 bits.
pub const DISCRIMINANT: u64 = 2_000_000_000;

/// The largest |Δ| with a floor. Corners then stay well within 128 bits.
pub const FLOOR_DISCRIMINANT: u64 = 250_000;

/// The largest file: above the largest floor, even when saved as UTF-16.
pub const FILE_BYTES: u64 = 1 << 30;

/// The largest J or run. Fields in which every small prime splits stay below half of it.
pub(crate) const J: u64 = 1_000;

/// The longest list of factors, primes or witnesses.
pub(crate) const SHORT_LIST: u64 = 1_000;

/// Steps of the search that proves J admissible.
pub(crate) const SIEVE_STEPS: u64 = 8_000_000_000;

/// Steps that a floor may spend whatever its length.
pub(crate) const FLOOR_STEPS: u64 = 1_000_000;

/// Steps of clipping for each pair of the floor: a pair with k neighbours costs k².
/// Honest floors need about 45.
pub(crate) const CLIPPING_STEPS_PER_PAIR: u64 = 200;

/// Refuses a value above its limit.
pub(crate) fn within(what: &str, value: i128, limit: impl Into<i128>) -> Result<(), Error> {
    let limit = limit.into();
    if value > limit {
        return Err(Error::Limit(format!("{what} is {value}, and the limit is {limit}")));
    }
    Ok(())
}
