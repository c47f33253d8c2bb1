//! The expected cost of certifying a field.

use crate::arithmetic::Discriminant;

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
