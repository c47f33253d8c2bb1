//! This brings a sum of cyclic groups into its normal form.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

/// Returns the invariant factors above 1 of a sum of finite cyclic groups, in increasing order.
pub(super) fn invariant_factors(orders: Vec<BigUint>) -> Vec<BigUint> {
    let mut falling: Vec<BigUint> = Vec::new();
    for mut order in orders {
        while !order.is_one() {
            let place = falling.partition_point(|factor| factor.is_multiple_of(&order));
            let Some(factor) = falling.get_mut(place) else {
                falling.push(order);
                break;
            };
            let common = order.gcd(&(&*factor % &order));
            *factor *= order / &common;
            order = common;
        }
    }
    falling.reverse();
    falling
}
