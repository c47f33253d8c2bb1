use std::collections::BTreeSet;

use num_integer::Integer;

use super::*;
use crate::martin::construction::aim::{WANTED, entries};

/// Counts the branches that the field can reach: the first seven, and one more for each kind
/// (ramified, reduced or neither) of quadratic form (q, a, c) of discriminant Δ with 1 < q < √N.
fn reachable(n: u64) -> usize {
    let forms = (2..=(n - 1).isqrt()).flat_map(|q| (0..2 * q).map(move |a| (q, a)));
    let kinds = forms.filter(|(q, a)| (a * a + n).is_multiple_of(4 * q)).map(|(q, a)| {
        let c = (a.min(2 * q - a).pow(2) + n) / (4 * q);
        (q.gcd(&n) == 1).then_some(c < q)
    });
    7 + kinds.collect::<BTreeSet<_>>().len()
}

#[test]
fn every_reachable_branch_gets_its_entries_up_to_the_largest_floor() {
    let large = Discriminant::all_in(1000..=1_100_000).step_by(11_003);
    let ends = [3..=1000, 1_099_980..=1_100_000].into_iter().flat_map(Discriminant::all_in);
    for discriminant in ends.chain(large) {
        let field = Field::new(discriminant);
        let sieve = Sieve::new(&field, Group::Psl2);
        let setting = Setting::new(&field, sieve.j);
        let entries = entries(&setting).unwrap();
        // Case 5 has two aims.
        let aims = if sieve.j == 1 { 1 } else { reachable(field.n) + 1 };
        assert_eq!(entries.len(), WANTED * aims, "{discriminant}");
        verify(&setting, &sieve, &entries).unwrap();
    }
}
