//! J is the least integer with 𝒥(2·max(|δ|, J√N)) ≤ J.

mod search;

use super::{bounds, field};
use crate::error::{require, require_equal};
use crate::format::{Certificate, Claims, Witness};
use crate::int::{Int, Overflow, int};
use crate::ring::{Ring, Row};
use crate::{Error, limits};

pub(crate) fn check(ring: Ring, certificate: &Certificate) -> Result<(), Error> {
    let (claims, sieve) = (&certificate.claims, &certificate.sieve);
    limits::within("J", claims.j.into(), limits::J)?;
    limits::within("the number of primes", int(sieve.primes.len()).get()?, limits::SHORT_LIST)?;
    // The witnesses come first: they stop a J that is too large from buying a long search.
    least(ring, claims, &sieve.witnesses)?;
    let limit = norm_limit(ring, claims, claims.j)?;
    let available = available_primes(ring, claims.j, limit)?;
    admissible(&available, claims.j, limit)?;
    primes(&sieve.primes, &available)
}

/// 4d² for this J. Norms must stay strictly below it.
fn norm_limit(ring: Ring, claims: &Claims, j: u64) -> Result<u64, Overflow> {
    (bounds::d_squared(ring, claims.delta_squared, j)? * 4).to()
}

/// Every smaller J fails. The limit grows with J, so a run of r found within the limit of
/// some J ≤ r rules out J, J + 1, ..., r.
fn least(ring: Ring, claims: &Claims, witnesses: &[Witness]) -> Result<(), Error> {
    const RULE: &str = "sieve.least";
    let mut candidate: u64 = 1;
    for (position, stated) in witnesses.iter().enumerate() {
        let (entry, run) = (format!("sieve.witnesses[{position}]"), u64::from(stated.run));
        limits::within("a run", run.into(), limits::J)?;
        require!(run >= candidate, RULE, entry, "a run of {run} does not rule out J = {candidate}");
        witness(ring, stated, norm_limit(ring, claims, candidate)?, &entry)?;
        candidate = (int(run) + 1).to()?;
    }
    let j = claims.j;
    require!(j <= candidate, RULE, "claims.j", "stated {j}, but nothing rules out J = {candidate}");
    Ok(())
}

/// The ideal is a product of non-principal primes, has small norm, and sieves the whole run.
fn witness(ring: Ring, witness: &Witness, limit: u64, entry: &str) -> Result<(), Error> {
    const RULE: &str = "sieve.witness";
    let mut norm = int(1);
    for &(p, r) in &witness.ideal {
        let is_ideal = r < p && is_prime(p)? && divides_minimal_polynomial(ring, p, r)?;
        require!(is_ideal, RULE, entry, "({p}, ω - {r}) is not a prime ideal of norm {p}");
        require!(!is_norm(ring, p)?, RULE, entry, "({p}, ω - {r}) is principal");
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
fn admissible(available: &[(u32, u32)], j: u64, limit: u64) -> Result<(), Error> {
    match search::sieving(available, int(j).to()?, limit, limits::SIEVE_STEPS)? {
        None => Ok(()),
        Some(classes) => Err(Error::rejected(
            "sieve.admissible",
            "claims.j",
            format!(
                "the classes (prime, residue) {classes:?} sieve a run of {j} \
                 with norm below 4d² = {limit}"
            ),
        )),
    }
}

/// The stated primes are the derived ones. They inform the reader; the search never uses them.
fn primes(stated: &[(u32, u32)], available: &[(u32, u32)]) -> Result<(), Error> {
    require_equal("sieve.primes", "sieve.primes", stated, available)
}

/// The primes that can matter, each with the number of classes that it can remove.
///
/// A prime p ≥ J removes one position, so a cheaper such prime can replace it. Once these
/// multiply to the limit, no ideal can afford them all, and the list can stop.
fn available_primes(ring: Ring, j: u64, limit: u64) -> Result<Vec<(u32, u32)>, Overflow> {
    let mut available = Vec::new();
    let mut large_product = int(1);
    for p in 2..limit {
        if large_product.get()? >= limit.into() {
            break;
        }
        let prime: u32 = int(p).to()?;
        let count = classes(ring, prime)?;
        if count > 0 {
            available.push((prime, count));
        }
        if p >= j {
            large_product = (0..count).fold(large_product, |product: Int, _| product * p);
        }
    }
    Ok(available)
}

/// The number of non-principal prime ideals of norm p, counting at most one over 2.
fn classes(ring: Ring, p: u32) -> Result<u32, Overflow> {
    if !is_prime(p)? || is_norm(ring, p)? {
        return Ok(0);
    }
    let mut roots = int(0);
    for r in 0..p {
        roots = roots + u32::from(divides_minimal_polynomial(ring, p, r)?);
    }
    Ok(roots.to::<u32>()?.min(if p == 2 { 1 } else { 2 }))
}

fn is_prime(p: u32) -> Result<bool, Overflow> {
    Ok(field::factorise(p.into())? == [(p.into(), 1)])
}

/// Whether p divides the norm of ω - r, which makes (p, ω - r) an ideal of norm p.
fn divides_minimal_polynomial(ring: Ring, p: u32, r: u32) -> Result<bool, Overflow> {
    Ok(ring.norm(ring.halves(((-int(r)).to()?, 1))).modulo(p).get()? == 0)
}

/// Whether an element has norm p. It would be the last of its row among those of norm ≤ p.
fn is_norm(ring: Ring, p: u32) -> Result<bool, Overflow> {
    for Row { im, last, .. } in ring.rows(int(p))? {
        if (int(last).squared() + int(im).squared() * ring.n).get()? == (int(p) * 4).get()? {
            return Ok(true);
        }
    }
    Ok(false)
}
