//! The rules that prove that J is the least integer with 𝒥(2·max(|δ|, J√N)) ≤ J.
//!
//! For the extended group δ is 0, and 𝒥 sieves no ramified prime.

mod search;

use super::field::{self, Setting};
use super::{bounds, claim};
use crate::error::{require, require_equal};
use crate::format::{Group, Sieve, Witness};
use crate::int::{Int, Overflow, int};
use crate::ring::{ElementRow, Ring};
use crate::{Error, limits};

pub(crate) fn check(
    setting: &Setting,
    delta_squared: u64,
    j: u64,
    sieve: &Sieve,
) -> Result<(), Error> {
    limits::within("J", j.into(), limits::J)?;
    limits::within("the number of primes", int(sieve.primes.len()).get()?, limits::SHORT_LIST)?;
    // The witnesses are checked first, so that a J that is too large cannot start a long search.
    least(setting, delta_squared, j, &sieve.witnesses)?;
    let limit = norm_limit(setting.ring, delta_squared, j)?;
    let available = available_primes(setting, j, limit)?;
    admissible(setting.group, &available, j, limit)?;
    primes(&sieve.primes, &available)
}

/// Returns 4d² for this J. The norm of an ideal must stay strictly below it.
fn norm_limit(ring: Ring, delta_squared: u64, j: u64) -> Result<u64, Overflow> {
    (bounds::d_squared(ring, delta_squared, j)? * 4).to()
}

/// Every smaller J fails. The limit grows with J, so a run of r found within the limit of
/// some J ≤ r rules out J, J + 1, ..., r.
fn least(
    setting: &Setting,
    delta_squared: u64,
    j: u64,
    witnesses: &[Witness],
) -> Result<(), Error> {
    const RULE: &str = "sieve.least";
    let mut candidate: u64 = 1;
    for (position, stated) in witnesses.iter().enumerate() {
        let (entry, run) = (format!("sieve.witnesses[{position}]"), u64::from(stated.run));
        limits::within("a run", run.into(), limits::J)?;
        require!(run >= candidate, RULE, entry, "a run of {run} does not rule out J = {candidate}");
        witness(setting, stated, norm_limit(setting.ring, delta_squared, candidate)?, &entry)?;
        candidate = (int(run) + 1).to()?;
    }
    let entry = claim(setting.group, "j");
    require!(j <= candidate, RULE, entry, "stated {j}, but nothing rules out J = {candidate}");
    Ok(())
}

/// The ideal is a product of non-principal primes, has small norm, and sieves the whole run.
fn witness(setting: &Setting, witness: &Witness, limit: u64, entry: &str) -> Result<(), Error> {
    const RULE: &str = "sieve.witness";
    let (ring, mut norm) = (setting.ring, int(1));
    for &(p, r) in &witness.ideal {
        let is_ideal = r < p && is_prime(p)? && ring.is_root(p, r)?;
        require!(is_ideal, RULE, entry, "({p}, ω - {r}) is not a prime ideal of norm {p}");
        require!(!is_norm(ring, p)?, RULE, entry, "({p}, ω - {r}) is principal");
        require!(!setting.allowed.contains(&p.into()), RULE, entry, "({p}, ω - {r}) is ramified");
        norm = norm * p;
        require!(norm.get()? < limit.into(), RULE, entry, "the norm is not below 4d² = {limit}");
    }
    // With both primes over 2 the definition restricts α, and the second gains nothing.
    let over_two = witness.ideal.iter().filter(|&&(p, _)| p == 2).count();
    require!(over_two <= 1, RULE, entry, "{over_two} prime factors lie over 2");
    let (a, b) = witness.alpha;
    for j in 0..witness.run {
        let mut sieved = false;
        for &(p, r) in &witness.ideal {
            sieved |= (int(a) + int(b) * r + j).modulo(p).get()? == 0;
        }
        require!(sieved, RULE, entry, "α + {j} is coprime to the ideal, for α = ({a}, {b})");
    }
    Ok(())
}

/// No ideal of norm below the limit sieves J consecutive integers.
fn admissible(group: Group, available: &[(u32, u32)], j: u64, limit: u64) -> Result<(), Error> {
    const RULE: &str = "sieve.admissible";
    require!(j > 0, RULE, claim(group, "j"), "0 is never admissible, since 𝒥 is at least 1");
    match search::sieving(available, int(j).to()?, limit, limits::SIEVE_STEPS)? {
        None => Ok(()),
        Some(classes) => Err(Error::rejected(
            RULE,
            claim(group, "j"),
            format!(
                "the classes (prime, residue) {classes:?} sieve a run of {j} \
                 with norm below 4d² = {limit}"
            ),
        )),
    }
}

/// The stated primes are the derived ones. They are only for people to read, and the search never
/// uses them.
fn primes(stated: &[(u32, u32)], available: &[(u32, u32)]) -> Result<(), Error> {
    require_equal("sieve.primes", "sieve.primes", stated, available)
}

/// Lists the primes that can matter, each with the number of classes that it can remove.
///
/// A prime p ≥ J removes one position, so a cheaper such prime can replace it. Once these
/// multiply to the limit, no ideal can afford them all, and the list can stop.
fn available_primes(setting: &Setting, j: u64, limit: u64) -> Result<Vec<(u32, u32)>, Overflow> {
    let mut available = Vec::new();
    let mut large_product = int(1);
    for p in 2..limit {
        if large_product.get()? >= limit.into() {
            break;
        }
        let prime: u32 = int(p).to()?;
        let count = classes(setting, prime)?;
        if count > 0 {
            available.push((prime, count));
        }
        if p >= j {
            large_product = (0..count).fold(large_product, |product: Int, _| product * p);
        }
    }
    Ok(available)
}

/// The number of prime ideals of norm p that 𝒥 sieves, counting at most one over 2.
fn classes(setting: &Setting, p: u32) -> Result<u32, Overflow> {
    let ring = setting.ring;
    if !is_prime(p)? || is_norm(ring, p)? || setting.allowed.contains(&p.into()) {
        return Ok(0);
    }
    let mut roots = int(0);
    for r in 0..p {
        roots = roots + u32::from(ring.is_root(p, r)?);
    }
    Ok(roots.to::<u32>()?.min(if p == 2 { 1 } else { 2 }))
}

fn is_prime(p: u32) -> Result<bool, Overflow> {
    Ok(field::factorise(p.into())? == [(p.into(), 1)])
}

/// Whether an element has norm p. Among the elements of norm at most p, it would be the last of its
/// row.
fn is_norm(ring: Ring, p: u32) -> Result<bool, Overflow> {
    for ElementRow { im, last, .. } in ring.rows(int(p))? {
        if (int(last).squared() + int(im).squared() * ring.n).get()? == (int(p) * 4).get()? {
            return Ok(true);
        }
    }
    Ok(false)
}
