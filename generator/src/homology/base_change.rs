//! The dimension of the cusp forms of weight 2 and level 1 that are twists of base changes.

use crate::arithmetic::{Discriminant, class_number, factorise};

/// The formula of Finis, Grunewald and Tirao, as `docs/homology.md` states it.
pub(super) fn dimension(field: Discriminant) -> u64 {
    let n = field.size();
    if n <= 4 {
        return 0;
    }
    let factors = factorise(n);
    let powers = || factors.iter().map(|&(prime, exponent)| prime.pow(exponent));
    let odd_primes = || factors.iter().map(|factor| factor.0).filter(|&prime| prime > 2);
    let halved_if = |prime: u64| if n.is_multiple_of(prime) { 1 } else { 2 };
    let only_if = |holds: bool, value: u64| if holds { value } else { 0 };
    // Everything is in 48ths, and the last three terms are multiples of 2^r.
    let c2 = only_if(n.is_multiple_of(2) && odd_primes().all(|p| p % 4 == 1), 3);
    let c3 = only_if(powers().all(|power| power % 3 != 2), 4 * halved_if(3));
    let c4 = only_if(odd_primes().all(|p| matches!(p % 8, 1 | 3)), 6 * halved_if(2));
    let index: u64 = powers().map(|power| power + 1).product();
    (2 * index + 48 - 24 * class_number(n) - ((12 + c2 + c3 + c4) << factors.len())) / 48
}
