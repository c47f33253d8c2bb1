//! The expected cost of a field, for balancing shards and for the progress bar.

use crate::arithmetic::Discriminant;

/// The cost of any field without a floor. The true cost follows J, which is not known in advance.
pub(super) const BOUNDS_ONLY: u64 = 1_000;

/// What a run does with each field.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    BoundsOnly,
    /// It computes the floor. The function estimates the cost, and must use no floats, so that
    /// every machine cuts the same shards.
    Floor(fn(Discriminant) -> u64),
}

/// Estimates the time to compute and verify the field, up to a constant. The formula is fitted to
/// measured times.
///
/// Changing it moves fields between the shards of runs in progress.
pub(crate) fn floor_cost(field: Discriminant) -> u64 {
    let (n, root) = (field.size(), field.size().isqrt());
    // A prime that splits makes the orbifold larger, and an inert one smaller.
    let at_two = match n % 8 {
        7 => 5,
        3 => 3,
        _ => 4,
    };
    let at_three = [9, 8, 11][(n % 3) as usize];
    3_000_000 + n * root * root.isqrt() * at_two * at_three
}
