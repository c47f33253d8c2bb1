//! Near misses for the rules of the sieve. At Δ = -23, J = 18, from runs of 5 and 17.

use swancert_verify::format::{Certificate, Witness};

use crate::support::*;

/// Claims this J, with the bounds to match.
fn with_j(discriminant: i64, j: u64) -> Certificate {
    let mut forged = bounds_only(discriminant);
    forged.claims.j = j;
    forged.bounds.d_squared = forged.claims.delta_squared.max(j * j * discriminant.unsigned_abs());
    forged.bounds.swan_squared_below = (196 * j * j * forged.bounds.d_squared).into();
    forged
}

fn with_first_witness(change: impl FnOnce(&mut Witness)) -> Certificate {
    altered(-23, |forged| change(&mut forged.sieve.witnesses[0]))
}

#[test]
fn every_lower_j_is_refuted_by_the_search() {
    for discriminant in [-15, -20, -23, -56, -143, -232, -267, -388] {
        for j in 1..stored(discriminant).claims.j {
            let mut forged = with_j(discriminant, j);
            forged.sieve.witnesses.truncate(
                forged.sieve.witnesses.partition_point(|witness| u64::from(witness.run) < j) + 1,
            );
            assert_rejected(forged, "sieve.admissible", &format!("sieve a run of {j} "));
        }
    }
    assert_eq!(rejection(with_j(-163, 0)).rule, "sieve.admissible");
}

#[test]
fn a_raised_j_is_not_least_even_when_admissible() {
    assert_rejected(with_j(-15, 11), "sieve.least", "nothing rules out J = 10");
    assert_rejected(with_j(-163, 2), "sieve.least", "nothing rules out J = 1");
}

#[test]
fn the_witnesses_must_form_a_chain() {
    assert_rejected(altered(-23, |forged| forged.sieve.witnesses.clear()), "sieve.least", "J = 1");
    assert_rejected(
        altered(-23, |forged| forged.sieve.witnesses[1].run = 16),
        "sieve.least",
        "J = 17",
    );
    assert_rejected(
        altered(-23, |forged| forged.sieve.witnesses[1].run = 5),
        "sieve.least",
        "not rule out J = 6",
    );
    assert_rejected(
        with_first_witness(|witness| witness.run = 0),
        "sieve.least",
        "not rule out J = 1",
    );
    // The second ideal is within the limit of J = 6, but not of J = 1.
    assert_rejected(
        altered(-23, |forged| _ = forged.sieve.witnesses.remove(0)),
        "sieve.witness",
        "4d² = 92",
    );
}

#[test]
fn a_witness_must_sieve_its_whole_run() {
    assert_rejected(
        with_first_witness(|witness| witness.run = 6),
        "sieve.witness",
        "α + 5 is coprime",
    );
    assert_rejected(
        with_first_witness(|witness| witness.alpha.0 -= 1),
        "sieve.witness",
        "α + 0 is coprime",
    );
    assert_rejected(
        with_first_witness(|witness| witness.ideal.clear()),
        "sieve.witness",
        "α + 0 is coprime",
    );
    assert!(
        verify(with_first_witness(
            |witness| witness.alpha = (witness.alpha.0 - 600, witness.alpha.1 - 6)
        ))
        .is_ok()
    );
}

#[test]
fn a_witness_may_use_only_non_principal_prime_ideals() {
    for (factor, words) in [
        ((6, 0), "not a prime ideal"),
        ((4, 2), "not a prime ideal"),
        ((1, 0), "not a prime ideal"),
        ((0, 0), "not a prime ideal"),
        ((5, 1), "not a prime ideal"),
        ((3, 2), "not a prime ideal"),
        ((3, 3), "not a prime ideal"),
        ((23, 12), "is principal"),
        ((59, 27), "is principal"),
        ((2, 1), "2 prime factors lie over 2"),
    ] {
        assert_rejected(
            with_first_witness(|witness| witness.ideal.insert(0, factor)),
            "sieve.witness",
            words,
        );
    }
}

#[test]
fn a_norm_equal_to_the_limit_is_too_large() {
    // At Δ = -15 and J = 1 the limit is 100, which is the norm of 𝔭₂²𝔭₅².
    let forged = altered(-15, |forged| {
        forged.sieve.witnesses[0].ideal = vec![(2, 0), (2, 0), (5, 3), (5, 3)]
    });
    assert_rejected(forged, "sieve.witness", "not below 4d² = 100");
}

#[test]
fn no_prime_can_be_left_out_added_or_miscounted() {
    for position in 0..stored(-23).sieve.primes.len() {
        assert_eq!(
            rejection(altered(-23, |forged| _ = forged.sieve.primes.remove(position))).rule,
            "sieve.primes"
        );
        assert_eq!(
            rejection(altered(-23, |forged| forged.sieve.primes[position].1 ^= 3)).rule,
            "sieve.primes"
        );
    }
    assert_eq!(
        rejection(altered(-23, |forged| forged.sieve.primes.push((41, 2)))).rule,
        "sieve.primes"
    );
}

#[test]
fn leaving_out_a_prime_does_not_lower_j() {
    // Without the primes over 13, the longest run would be 11.
    let mut forged = with_j(-23, 12);
    forged.sieve.primes.retain(|&(p, _)| p != 13);
    assert_eq!(rejection(forged).rule, "sieve.admissible");
}
