//! Branch and bound for residue classes that cover a run at a small norm.

use smallvec::SmallVec;

#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub p: u64,
    pub residue: u64,
}

/// Finds classes, in order of their primes, that cover `0..length` but not -1, with norm below
/// `limit`. Any covered run can be moved to start after a gap, so `None` means that no run of this
/// length can be covered.
pub(super) fn cover(primes: &[(u64, usize)], length: u64, limit: u64) -> Option<Vec<Class>> {
    let primes: Vec<Prime> = (primes.iter())
        .map(|&(p, ideals)| Prime {
            p,
            ideals,
            residues: (0..length).map(|i| (i % p) as u16).collect(),
        })
        .collect();
    let mut search = Search { chosen: Vec::new(), tally: vec![0; length as usize] };
    let open: Positions = (0..length as u16).collect();
    search.extend(&primes, &open, limit - 1).then_some(search.chosen)
}

type Positions = SmallVec<[u16; 64]>;

struct Prime {
    p: u64,
    ideals: usize,
    /// The residue of each position modulo p.
    residues: Vec<u16>,
}

struct Search {
    chosen: Vec<Class>,
    /// Scratch space for counting positions by residue. It is all zero between uses.
    tally: Vec<u16>,
}

impl Search {
    /// Tries to cover the open positions with two, one or no classes of the first prime, largest
    /// first, and then with the other primes.
    fn extend(&mut self, primes: &[Prime], open: &[u16], budget: u64) -> bool {
        if open.is_empty() {
            return true;
        }
        let Some((prime, rest)) = primes.split_first() else { return false };
        let p = prime.p;
        if p > budget {
            return false;
        }
        let classes = self.classes(prime, open);
        let cost = self.least_cost(rest, open, budget);
        let can_finish =
            |removed: u16, budget: u64| cost[open.len() - usize::from(removed)] <= budget;
        let (after_one, after_two) =
            (budget / p, if prime.ideals == 2 { budget / p / p } else { 0 });
        for (index, &(size, residue)) in classes.iter().enumerate() {
            for &(other_size, other) in &classes[index + 1..] {
                if !can_finish(size + other_size, after_two) {
                    break;
                }
                if self.descend(prime, &[residue, other], rest, open, after_two) {
                    return true;
                }
            }
            if can_finish(size, after_one) && self.descend(prime, &[residue], rest, open, after_one)
            {
                return true;
            }
        }
        can_finish(0, budget) && self.extend(rest, open, budget)
    }

    fn descend(
        &mut self,
        prime: &Prime,
        residues: &[u16],
        rest: &[Prime],
        open: &[u16],
        budget: u64,
    ) -> bool {
        let survives = |&i: &u16| !residues.contains(&prime.residues[usize::from(i)]);
        let left: Positions = open.iter().copied().filter(survives).collect();
        let depth = self.chosen.len();
        self.chosen
            .extend(residues.iter().map(|&residue| Class { p: prime.p, residue: residue.into() }));
        let found = self.extend(rest, &left, budget);
        if !found {
            self.chosen.truncate(depth);
        }
        found
    }

    /// Lists `(size, residue)` for the classes that meet `open` and avoid -1, largest first.
    fn classes(&mut self, prime: &Prime, open: &[u16]) -> SmallVec<[(u16, u16); 32]> {
        let mut classes = SmallVec::new();
        self.for_each_class(prime, open, |size, residue| classes.push((size, residue)));
        classes.sort_unstable_by_key(|&(size, residue)| (std::cmp::Reverse(size), residue));
        classes
    }

    fn for_each_class(&mut self, prime: &Prime, open: &[u16], mut visit: impl FnMut(u16, u16)) {
        let residues = open.iter().map(|&i| prime.residues[usize::from(i)]);
        residues.clone().for_each(|residue| self.tally[usize::from(residue)] += 1);
        for residue in residues {
            let size = std::mem::take(&mut self.tally[usize::from(residue)]);
            if size > 0 && u64::from(residue) + 1 != prime.p {
                visit(size, residue);
            }
        }
    }

    /// Computes a knapsack bound: removing k open positions takes a norm of at least entry k.
    fn least_cost(&mut self, primes: &[Prime], open: &[u16], budget: u64) -> SmallVec<[u64; 64]> {
        let mut cost: SmallVec<[u64; 64]> = smallvec::smallvec![u64::MAX; open.len() + 1];
        cost[0] = 1;
        for prime in primes.iter().take_while(|prime| prime.p <= budget) {
            let (mut best, mut second): (u16, u16) = (0, 0);
            self.for_each_class(prime, open, |size, _| {
                (best, second) = (best.max(size), second.max(best.min(size)))
            });
            let cost = cost.as_mut_slice();
            for &gain in &[best, second][..prime.ideals] {
                for count in (1..cost.len()).rev() {
                    let with = cost[count.saturating_sub(gain.into())].saturating_mul(prime.p);
                    cost[count] = cost[count].min(with);
                }
            }
        }
        cost
    }
}
