//! The class number.

/// The number of reduced forms (a, b, c) of the fundamental discriminant -n.
pub(crate) fn class_number(n: u64) -> u64 {
    let with_middle = |b: u64| -> u64 {
        let ac = (b * b + n) / 4;
        let divisors = (b.max(1)..=ac.isqrt()).filter(|&a| ac.is_multiple_of(a));
        // (a, -b, c) is reduced too, except on the boundary.
        divisors.map(|a| if b == 0 || b == a || a * a == ac { 1 } else { 2 }).sum()
    };
    (n % 2..=(n / 3).isqrt()).step_by(2).map(with_middle).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Discriminant, factorise};

    #[test]
    fn class_numbers_obey_dirichlets_formula() {
        let kronecker_at_prime = |n: u64, p: u64| {
            let roots = (0..2 * p).filter(|b| (b * b + n).is_multiple_of(4 * p));
            roots.count() as i64 - 1
        };
        for n in Discriminant::all_in(5..=500).map(Discriminant::size) {
            let kronecker = |a: u64| -> i64 {
                let factors = factorise(a).into_iter();
                factors.map(|(p, exponent)| kronecker_at_prime(n, p).pow(exponent)).product()
            };
            let sum: i64 = (1..n).map(|a| a as i64 * kronecker(a)).sum();
            assert_eq!((class_number(n) * n) as i64, -sum, "n = {n}");
        }
        assert_eq!([3, 4].map(class_number), [1, 1]);
    }
}
