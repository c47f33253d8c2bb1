//! The sizes past which the verifier refuses to judge. Later releases may raise these limits.

use crate::Error;
use crate::int::Int;

/// The largest |Δ|. It keeps the sieve's norm limit 4d² ≤ Δ² within 63 bits.
pub const DISCRIMINANT: u64 = 2_000_000_000;

/// The largest |Δ| with a floor. Corners then stay within 128 bits.
pub const FLOOR_DISCRIMINANT: u64 = 1_100_000;

/// The most bytes in a file, after unpacking, not counting pairs in the generator's layout.
pub const FILE_BYTES: u64 = 1 << 30;

/// The most bytes in a file, after unpacking, counting those pairs too. The largest floor fits.
pub const FLOOR_FILE_BYTES: u64 = 1 << 33;

/// The most pairs in one covering. Each is chosen where those before it fail, and nothing is known
/// to bound how many that takes, so a covering that needs more is not a failed proof.
pub const COVERING_PAIRS: u64 = 4;

/// The largest J or run. Fields in which every small prime splits stay below half of it.
pub(crate) const J: u64 = 1_000;

/// The longest list of factors, primes or witnesses.
pub(crate) const SHORT_LIST: u64 = 1_000;

/// The most steps that the search which proves J admissible may take.
pub(crate) const SIEVE_STEPS: u64 = 8_000_000_000;

/// Every floor may spend this many steps on clipping cells, whatever its length.
pub(crate) const CLIPPING_STEPS: u64 = 1_000_000;

/// Each pair of the floor adds this many steps to that allowance. A pair with k neighbours costs k²
/// steps, and honest floors need about 45 for each pair.
pub(crate) const CLIPPING_STEPS_PER_PAIR: u64 = 200;

/// The most steps that the search for a higher pair may take, at one corner and for one ideal.
/// Honest floors need about 20, and rarely 100.
pub(crate) const CORNER_STEPS: u64 = 10_000;

/// The memory that checking a floor takes for each pair: its hemisphere, its rank, and some to
/// spare.
pub(crate) const BYTES_PER_PAIR: u64 = 64;

/// The most factors in a raw relator, apart from translations. The generator's have fewer than 20.
pub(crate) const RELATOR_FACTORS: u64 = 100;

/// Every derivation may write this many letters, whatever its length.
pub(crate) const LETTERS: u64 = 10_000_000;

/// Each raw relator adds this many letters to that allowance.
pub(crate) const LETTERS_PER_RELATOR: u64 = 10_000;

/// The memory that checking a presentation takes for each of its parts, with room to spare.
pub(crate) const BYTES_PER_GENERATOR: u64 = 400;
pub(crate) const BYTES_PER_RELATOR: u64 = 600;
pub(crate) const BYTES_PER_LETTER: u64 = 32;

/// Asks the system for this much memory and gives it back. Most allocations abort the program when
/// they are refused, so we call this before large ones to get an error instead.
pub(crate) fn memory(bytes: Int) -> Result<(), Error> {
    let mut probe: Vec<u8> = Vec::new();
    probe.try_reserve_exact(bytes.to()?)?;
    std::hint::black_box(probe);
    Ok(())
}

/// Refuses a value above its limit.
pub(crate) fn within(what: &str, value: i128, limit: impl Into<i128>) -> Result<(), Error> {
    let limit = limit.into();
    if value > limit {
        return Err(Error::Limit(format!("{what} is {value}, and the limit is {limit}")));
    }
    Ok(())
}
