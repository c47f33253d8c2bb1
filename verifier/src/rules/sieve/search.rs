//! An exhaustive search for residue classes that cover 0, 1, ..., J - 1 at a small norm.
//!
//! The classes never cover all integers, so a run can be moved to start just after an uncovered
//! one. The search may therefore leave out every class that holds -1.

use crate::int::{Overflow, int};
use crate::{Error, limits};

/// `(p, r)`: the class r mod p, which multiplies the norm by p.
type Class = (u32, u32);

/// Finds classes that cover `0..length` with norm below `limit`, if there are any. `primes` holds
/// pairs `(p, n)` in increasing order, where p offers n ≤ 2 classes.
pub(super) fn sieving(
    primes: &[(u32, u32)],
    length: u32,
    limit: u64,
    step_limit: u64,
) -> Result<Option<Vec<Class>>, Error> {
    let ideals: Vec<u32> = primes.iter().flat_map(|&(p, n)| (0..n).map(move |_| p)).collect();
    let open: Vec<u32> = (0..length).collect();
    Search { steps: 0, step_limit }.cover(&ideals, &open, (int(limit) - 1).to()?, 0)
}

struct Search {
    steps: u64,
    step_limit: u64,
}

impl Search {
    /// Covers the `open` positions with some of `ideals`, whose norms multiply to at most
    /// `budget`. Two classes of one prime are taken in increasing order, so the first of
    /// `ideals` has a residue of at least `from`.
    fn cover(
        &mut self,
        ideals: &[u32],
        open: &[u32],
        budget: u64,
        from: u32,
    ) -> Result<Option<Vec<Class>>, Error> {
        if open.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let Some((&p, rest)) = ideals.split_first() else { return Ok(None) };
        if u64::from(p) > budget {
            return Ok(None);
        }
        self.steps = (int(self.steps) + int(ideals.len()) * open.len()).to()?;
        limits::within("the work of the sieve search", self.steps.into(), self.step_limit)?;

        let cheapest = cheapest_removals(rest, open, budget)?;
        let affordable =
            |count: usize, budget: u64| cheapest.get(count).is_some_and(|&norm| norm <= budget);
        let has_twin = rest.first() == Some(&p);

        // Either this ideal removes a class that holds an open position...
        let budget_left: u64 = int(budget).over(p).to()?;
        for (residue, size) in (0..p.saturating_sub(1)).zip(class_sizes(open, p)?) {
            if residue < from
                || size == 0
                || !affordable(open.len().saturating_sub(size), budget_left)
            {
                continue;
            }
            let left: Vec<u32> =
                open.iter().copied().filter(|i| i.checked_rem(p) != Some(residue)).collect();
            let next_from = if has_twin { residue } else { 0 };
            if let Some(mut classes) = self.cover(rest, &left, budget_left, next_from)? {
                classes.push((p, residue));
                return Ok(Some(classes));
            }
        }
        // ...or no further class mod p is used.
        if !affordable(open.len(), budget) {
            return Ok(None);
        }
        self.cover(rest.strip_prefix(&[p]).unwrap_or(rest), open, budget, 0)
    }
}

/// The counting bound: removing k open positions with `ideals` costs a norm of at least entry k.
/// It credits each ideal with the largest class of its prime (the second largest for the second
/// ideal), as if no two classes overlapped.
fn cheapest_removals(ideals: &[u32], open: &[u32], budget: u64) -> Result<Vec<u64>, Overflow> {
    let mut cheapest: Vec<u64> = std::iter::once(1).chain(open.iter().map(|_| u64::MAX)).collect();
    for twins in ideals.chunk_by(|p, q| p == q) {
        let Some(&p) = twins.first().filter(|&&p| u64::from(p) <= budget) else { break };
        let mut largest = [0, 0];
        for size in class_sizes(open, p)? {
            let [first, second] = largest;
            largest = [first.max(size), second.max(first.min(size))];
        }
        for &size in largest.iter().take(twins.len()) {
            for count in (1..cheapest.len()).rev() {
                let before = *cheapest.get(count.saturating_sub(size)).ok_or(Overflow)?;
                let entry = cheapest.get_mut(count).ok_or(Overflow)?;
                // Saturation only lowers a lower bound.
                *entry = before.saturating_mul(p.into()).min(*entry);
            }
        }
    }
    Ok(cheapest)
}

/// Returns a list whose entry r is the number of open positions congruent to r mod p.
fn class_sizes(open: &[u32], p: u32) -> Result<Vec<usize>, Overflow> {
    let mut sizes: Vec<usize> = vec![0; int(p).to()?];
    for position in open {
        let residue: usize = int(position.checked_rem(p).ok_or(Overflow)?).to()?;
        let size = sizes.get_mut(residue).ok_or(Overflow)?;
        *size = size.checked_add(1).ok_or(Overflow)?;
    }
    Ok(sizes)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PRIMES: [u32; 10] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

    fn assert_least_unsievable(primes: &[(u32, u32)], length: u32) {
        let search = |length| sieving(primes, length, u64::MAX, u64::MAX).unwrap();
        assert_eq!(search(length), None, "{primes:?}");
        let shorter = length.saturating_sub(1);
        let classes = search(shorter).unwrap();
        assert!((0..shorter).all(|i| classes.iter().any(|&(p, r)| i.checked_rem(p) == Some(r))));
    }

    #[test]
    fn agrees_with_oeis_a048670() {
        let once = PRIMES.map(|p| (p, 1));
        for (last, length) in [2, 4, 6, 10, 14, 22, 26, 34, 40, 46].into_iter().enumerate() {
            assert_least_unsievable(&once[..=last], length);
        }
    }

    #[test]
    fn agrees_with_oeis_a288815() {
        let twice = PRIMES.map(|p| (p, if p == 2 { 1 } else { 2 }));
        for (last, length) in [2, 6, 18, 30, 66, 150, 192, 258].into_iter().enumerate() {
            assert_least_unsievable(&twice[..=last], length);
        }
    }

    /// The least norm that covers `open`, trying every class of every ideal.
    fn least_norm(ideals: &[u32], open: &[u32]) -> Option<u64> {
        let Some((&p, rest)) = ideals.split_first() else { return open.is_empty().then_some(1) };
        let using = |residue: u32| {
            let left: Vec<u32> =
                open.iter().copied().filter(|i| i.checked_rem(p) != Some(residue)).collect();
            least_norm(rest, &left)?.checked_mul(p.into())
        };
        (0..p).filter_map(using).chain(least_norm(rest, open)).min()
    }

    #[test]
    fn finds_the_least_norm_and_nothing_at_the_limit() {
        let sets: [&[(u32, u32)]; 5] = [
            &[(2, 1), (3, 2), (5, 2), (7, 1)],
            &[(2, 1), (3, 1), (5, 1), (7, 2)],
            &[(3, 2), (5, 1), (11, 2)],
            &[(2, 1), (5, 2), (13, 2)],
            &[(5, 2), (7, 2)],
        ];
        for (primes, length) in
            sets.iter().flat_map(|&set| (1..=42).map(move |length| (set, length)))
        {
            let ideals: Vec<u32> =
                primes.iter().flat_map(|&(p, n)| (0..n).map(move |_| p)).collect();
            let least = least_norm(&ideals, &Vec::from_iter(0..length));
            let search = |limit: u64| sieving(primes, length, limit, u64::MAX).unwrap();
            assert_eq!(search(least.unwrap_or(u64::MAX)), None, "{primes:?} {length}");
            assert!(
                least.is_none_or(|norm| search(norm.saturating_add(1)).is_some()),
                "{primes:?} {length}"
            );
        }
    }

    #[test]
    fn a_cheaper_prime_or_its_second_class_may_go_unused() {
        let search = |open: &[u32], budget: u64| {
            Search { steps: 0, step_limit: u64::MAX }.cover(&[3, 3, 5], open, budget, 0).unwrap()
        };
        assert_eq!(search(&[0, 5, 10], 5), Some(vec![(5, 0)]));
        assert_eq!(search(&[0, 1, 3, 11], 15), Some(vec![(5, 1), (3, 0)]));
    }

    #[test]
    fn a_long_search_is_refused() {
        let outcome = sieving(&PRIMES.map(|p| (p, 1)), 46, u64::MAX, 500);
        // The steps count ten ideals on 46 positions, nine on the 23 that the prime 2 leaves, and
        // so on.
        assert!(matches!(outcome, Err(Error::Limit(cause)) if cause.contains("search is 667,")));
    }
}
