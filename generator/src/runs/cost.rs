//! The expected cost of a field, for balancing shards and for the progress bar.

use crate::Discriminant;

/// Without a floor the cost follows J, which is not known in advance.
pub(super) const BOUNDS_ONLY: u64 = 1_000;

/// In arbitrary units. It uses no floats, so that every machine cuts the same shards.
pub(super) fn expected(field: Discriminant, bounds_only: bool) -> u64 {
    if bounds_only {
        return BOUNDS_ONLY;
    }
    let n = field.size();
    // The volume of the orbifold has a factor for each prime, by how it splits.
    let at_two = match n % 8 {
        7 => 15,
        3 => 9,
        _ => 15,
    };
    let at_three = [10, 9, 11][(n % 3) as usize];
    1_000_000 + n * n * at_two * at_three / 128
}
