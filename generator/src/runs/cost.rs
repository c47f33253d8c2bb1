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
