//! The least admissible J, with witnesses against every smaller one.

mod search;
#[cfg(test)]
mod tests;

use search::Class;

use crate::arithmetic::{Field, Group, factorise};

pub(crate) struct Sieve {
    pub j: u64,
    /// Each `(p, n)` says that the non-principal ideals over p can remove n residue classes.
    pub primes: Vec<(u64, usize)>,
    pub witnesses: Vec<SievedRun>,
}

/// A run α, α + 1, ..., α + run - 1, each of which lies in one of the prime ideals (p, ω - r) that
/// `ideal` lists as `(p, r)`.
pub(crate) struct SievedRun {
    pub run: u64,
    pub alpha: (u64, u64),
    pub ideal: Vec<(u64, u64)>,
}

impl Sieve {
    /// Finds J for the group. For the extended group δ plays no part, and no ramified prime is
    /// sieved.
    pub fn new(field: &Field, group: Group) -> Sieve {
        let is_extended = group == Group::Extended;
        let norm_limit =
            |j: u64| 4 * if is_extended { j * j * field.n } else { field.d_squared(j) };
        let is_sieved = |p: u64| !(field.is_norm(p) || (is_extended && field.n.is_multiple_of(p)));
        // Any run of J or more rules J out, so only the last search has to be exhaustive.
        let mut found: Vec<Vec<Class>> = Vec::new();
        let mut j: u64 = 1;
        let primes = loop {
            let limit = norm_limit(j);
            let primes = useful_primes(field, is_sieved, j, limit);
            match search::cover(&primes, j, limit) {
                Some(classes) => {
                    j = run(&classes) + 1;
                    found.push(classes);
                }
                None => break primes,
            }
        };
        Sieve { j, primes, witnesses: shortest_chain(field, norm_limit, &found) }
    }
}

/// The sieved primes below J, and the next ones until they alone multiply to the limit.
fn useful_primes(
    field: &Field,
    is_sieved: impl Fn(u64) -> bool,
    j: u64,
    limit: u64,
) -> Vec<(u64, usize)> {
    let mut primes = Vec::new();
    let mut large_product: u64 = 1;
    for p in (2..limit).filter(|&p| factorise(p) == [(p, 1)] && is_sieved(p)) {
        let count = field.roots(p).len().min(if p == 2 { 1 } else { 2 });
        if count > 0 {
            primes.push((p, count));
        }
        if p >= j {
            large_product = large_product.saturating_mul(p.pow(count as u32));
        }
        if large_product >= limit {
            break;
        }
    }
    primes
}

/// How many of 0, 1, 2, ... the classes cover before the first gap.
fn run(classes: &[Class]) -> u64 {
    (0..).take_while(|i| classes.iter().any(|class| i % class.p == class.residue)).count() as u64
}

/// Picks the witnesses to store. Taking the longest run within each limit leaves two to five out of
/// dozens.
fn shortest_chain(
    field: &Field,
    norm_limit: impl Fn(u64) -> u64,
    found: &[Vec<Class>],
) -> Vec<SievedRun> {
    let norm = |classes: &[Class]| classes.iter().map(|class| class.p).product::<u64>();
    let mut chain = Vec::new();
    let mut j: u64 = 1;
    while let Some(classes) =
        found.iter().rfind(|classes| run(classes) >= j && norm(classes) < norm_limit(j))
    {
        chain.push(witness(field, classes));
        j = run(classes) + 1;
    }
    chain
}

/// Solves a + b·r + residue ≡ 0 (mod p) for α = a + bω, one prime at a time.
fn witness(field: &Field, classes: &[Class]) -> SievedRun {
    let mut ideal = Vec::new();
    let (mut a, mut b, mut modulus): (u64, u64, u64) = (0, 0, 1);
    for over_p in classes.chunk_by(|one, other| one.p == other.p) {
        let p = over_p[0].p;
        let roots = field.roots(p);
        let solves = |&(a, b): &(u64, u64)| {
            over_p
                .iter()
                .zip(&roots)
                .all(|(class, r)| (a + b * r + class.residue).is_multiple_of(p))
        };
        let mut residues = (0..p).map(|b| ((p - (b * roots[0] + over_p[0].residue) % p) % p, b));
        let (a_mod_p, b_mod_p) = residues.find(solves).expect("conjugate primes are comaximal");
        for (value, wanted) in [(&mut a, a_mod_p), (&mut b, b_mod_p)] {
            while *value % p != wanted {
                *value += modulus;
            }
        }
        modulus *= p;
        ideal.extend(roots.iter().take(over_p.len()).map(|&r| (p, r)));
    }
    SievedRun { run: run(classes), alpha: (a, b), ideal }
}
