//! Near misses for the extended group, and the ways in which it must not pass for PSL₂.

use swancert_verify::format::{AnyCertificate, ExtendedCertificate};
use swancert_verify::{AnyVerified, Error, Group};

use crate::brute_force::{candidates, extended_hemisphere, with_extended_floor_of};
use crate::support::*;

fn changed(
    discriminant: i64,
    change: impl FnOnce(&mut ExtendedCertificate),
) -> ExtendedCertificate {
    let mut certificate = extended(discriminant);
    change(&mut certificate);
    certificate
}

/// Adds a pair that has every other as a neighbour.
fn with_pair(discriminant: i64, lambda: (i64, i64), mu: (i64, i64), k: u32) -> ExtendedCertificate {
    changed(discriminant, |forged| {
        let mut pair = forged.floor[0].clone();
        (pair.lambda, pair.mu, pair.ideal_norm) = (lambda, mu, k);
        pair.neighbours = (0..forged.floor.len() as u32).collect();
        forged.floor.push(pair);
    })
}

#[test]
fn an_ideal_must_be_a_product_of_distinct_ramified_primes() {
    let not_ramified = "do not generate a product of distinct ramified primes";
    // A split prime, both primes over one, an inert prime, a ramified one twice, and a mixture.
    for (discriminant, lambda, mu, k) in [
        (-20, (1, 1), (3, 0), 3),
        (-39, (0, 1), (2, 0), 2),
        (-20, (0, 3), (3, 0), 9),
        (-20, (0, 11), (11, 0), 121),
        (-20, (0, 2), (4, 0), 4),
        (-20, (1, 1), (6, 0), 6),
    ] {
        for stated in [k, 1] {
            assert_rejected(
                with_pair(discriminant, lambda, mu, stated),
                "floor.pairs",
                not_ramified,
            );
        }
    }
    assert_rejected(with_pair(-20, (1, 1), (0, 0), 2), "floor.pairs", "μ is 0");
    assert_rejected(changed(-20, |forged| forged.floor.clear()), "floor.pairs", "empty");
}

#[test]
fn the_norm_of_an_ideal_is_derived() {
    for (position, pair) in extended(-84).floor.iter().enumerate() {
        for stated in [0, 1, 2, 3, 6, 7, 42].into_iter().filter(|&norm| norm != pair.ideal_norm) {
            let forged = changed(-84, |forged| forged.floor[position].ideal_norm = stated);
            assert_rejected(forged, "floor.pairs", &format!("but it is {}", pair.ideal_norm));
        }
    }
}

#[test]
fn either_pair_of_a_hemisphere_will_do_but_not_both() {
    // This multiplies by √-5, which is ω.
    let other = |(a, b): (i64, i64)| (-5 * b, a);
    let multiplied = changed(-20, |forged| {
        for pair in &mut forged.floor {
            (pair.lambda, pair.mu) = (other(pair.lambda), other(pair.mu));
            pair.ideal_norm *= 5;
        }
    });
    for pair in &multiplied.floor {
        let doubled = with_pair(-20, pair.lambda, pair.mu, pair.ideal_norm);
        assert_rejected(doubled, "floor.pairs", "the same hemisphere");
    }
    assert!(verify_any(multiplied).is_ok());
}

/// The forger knows nothing of ideal classes: it takes every pair of every allowed norm.
#[test]
fn the_floor_by_brute_force_is_accepted_and_none_with_a_hemisphere_left_out() {
    let mut ramified = 0;
    for discriminant in [-4, -15, -20, -24, -39, -84] {
        let (honest, n) = (extended(discriminant), -discriminant);
        let all = candidates(n, honest.claims.extended_swan_squared as i64 + 6, Group::Extended);
        let rebuilt = with_extended_floor_of(honest.clone(), &all);
        assert_eq!((&rebuilt.claims, rebuilt.floor.len()), (&honest.claims, honest.floor.len()));
        verify_any(rebuilt).unwrap();
        for pair in &honest.floor {
            let face = extended_hemisphere(n, pair.lambda, pair.mu).unwrap();
            let rest: Vec<_> =
                all.iter().copied().filter(|candidate| candidate.0 != face).collect();
            assert_eq!(
                rejection(with_extended_floor_of(honest.clone(), &rest)).rule,
                "floor.corners"
            );
            ramified += usize::from(pair.ideal_norm > 1);
        }
    }
    assert!(ramified >= 6, "{ramified}");
}

#[test]
fn a_floor_that_lacks_one_class_of_ideals_is_rejected() {
    let honest = extended(-84);
    let all = candidates(84, 24, Group::Extended);
    for class in [[2, 42], [3, 7], [6, 14]] {
        let is_kept =
            |candidate: &&_| !class.contains(&crate::brute_force::ideal_norm(84, candidate));
        let rest: Vec<_> = all.iter().filter(is_kept).copied().collect();
        assert_eq!(rejection(with_extended_floor_of(honest.clone(), &rest)).rule, "floor.corners");
    }
}

#[test]
fn a_psl2_floor_relabelled_passes_only_for_one_ramified_prime() {
    for discriminant in EXTENDED.into_iter().filter(|&field| field > -400) {
        let psl2 = stored(discriminant);
        let forged = changed(discriminant, |forged| {
            let blank = forged.floor[0].clone();
            forged.floor.clear();
            for pair in psl2.floor.unwrap() {
                let mut copy = blank.clone();
                (copy.lambda, copy.mu, copy.ideal_norm, copy.neighbours) =
                    (pair.lambda, pair.mu, 1, pair.neighbours);
                forged.floor.push(copy);
            }
            forged.claims.extended_swan_squared = psl2.claims.swan_squared.unwrap();
            forged.claims.extended_faces = psl2.claims.faces.unwrap();
        });
        if psl2.field.factors.len() == 1 {
            assert_eq!(forged, extended(discriminant));
        } else {
            assert_eq!(rejection(forged).rule, "floor.corners", "{discriminant}");
        }
    }
}

#[test]
fn an_extended_floor_relabelled_as_psl2_is_rejected() {
    let forged = altered(-20, |forged| {
        for (pair, donor) in forged.floor.iter_mut().flatten().zip(extended(-20).floor) {
            (pair.lambda, pair.mu, pair.neighbours) = (donor.lambda, donor.mu, donor.neighbours);
        }
    });
    assert_rejected(forged, "floor.pairs", "not coprime");
}

#[test]
fn claims_must_be_the_floors_and_the_sieves() {
    type Claim = fn(&mut ExtendedCertificate) -> &mut u64;
    let changes: [(Claim, _, _); 3] = [
        (|forged| &mut forged.claims.extended_swan_squared, ["floor.claims"; 2], "swan_squared"),
        (|forged| &mut forged.claims.extended_faces, ["floor.claims"; 2], "faces"),
        (|forged| &mut forged.claims.extended_j, ["sieve.admissible", "sieve.least"], "j"),
    ];
    for (claim, rules, name) in changes {
        for (step, rule) in [-1, 1].into_iter().zip(rules) {
            let rejection = rejection(changed(-39, |forged| {
                *claim(forged) = claim(forged).wrapping_add_signed(step)
            }));
            assert_eq!(
                (rejection.rule, rejection.entry),
                (rule, format!("claims.extended_{name}"))
            );
        }
    }
    assert_rejected(
        changed(-39, |forged| forged.claims.extended_j = 0),
        "sieve.admissible",
        "0 is never",
    );
    assert_rejected(
        changed(-39, |forged| forged.field.factors.truncate(1)),
        "field.factors",
        "(13, 1)",
    );
}

#[test]
fn the_sieve_neither_uses_nor_lists_a_ramified_prime() {
    let ramified = changed(-20, |forged| forged.sieve.witnesses[0].ideal.insert(0, (2, 1)));
    assert_rejected(ramified, "sieve.witness", "(2, ω - 1) is ramified");
    assert_eq!(
        rejection(changed(-20, |forged| forged.sieve.primes.insert(0, (2, 1)))).rule,
        "sieve.primes"
    );
    let psl2 = stored(-20);
    let borrowed = changed(-20, |forged| {
        (forged.claims.extended_j, forged.sieve) = (psl2.claims.j, psl2.sieve)
    });
    assert_rejected(borrowed, "sieve.witness", "is ramified");
}

#[test]
fn the_sieves_limit_has_no_delta() {
    // At Δ = -84 and J = 1 the limit is 4N = 336, where PSL₂ has 4|δ|² = 7,056.
    let forged =
        changed(-84, |forged| forged.sieve.witnesses[0].ideal = vec![(5, 2), (5, 3), (17, 8)]);
    assert_rejected(forged, "sieve.witness", "not below 4d² = 336");
}

#[test]
fn the_versions_do_not_mix() {
    let (one, two) = (stored_text(-20), extended_text(-20));
    for forged in [
        one.replace("version: 1", "version: 2"),
        one.replace("version: 1", "version: 2, group: Extended"),
        one.replace("version: 1", "version: 1, group: Extended"),
        two.replace("version: 2", "version: 1"),
        two.replace("group: Extended,", ""),
        two.replace("group: Extended", "group: Psl2"),
        two.replace("extended_swan_squared", "swan_squared"),
        two.replace("field:", "coverings: [], field:"),
    ] {
        let outcome = verifier().read(forged.as_bytes());
        assert!(matches!(outcome, Err(Error::Unreadable(_))), "{outcome:?}");
    }
    assert!(ron::from_str::<swancert_verify::format::Certificate>(&two).is_err());
}

#[test]
fn no_accessor_for_psl2_gives_an_extended_certificate() {
    // At Δ = -23 even the floors are the same.
    let text = extended_text(-23);
    assert!(matches!(swancert_verify::read(text.as_bytes()), Err(Error::OtherGroup(_))));
    assert!(matches!(verifier().read(text.as_bytes()), Ok(AnyCertificate::Extended(_))));
    let verified = verifier().check(text.as_bytes()).unwrap();
    assert_eq!(
        (verified.group(), verified.floor().unwrap().group()),
        (Group::Extended, Group::Extended)
    );
    assert!(verified.psl2().is_none() && verified.extended().is_some());
    assert!(matches!(verified.into_psl2(), Err(Error::OtherGroup(_))));

    let verified: AnyVerified = verify(stored(-23)).unwrap().into();
    assert_eq!((verified.group(), verified.floor().unwrap().group()), (Group::Psl2, Group::Psl2));
    assert!(verified.extended().is_none() && verified.into_psl2().is_ok());
}

#[test]
fn no_requirement_takes_one_group_for_the_other() {
    let (one, two) = (text(&stored(-23)), extended_text(-23));
    let folder = folder(&[
        ("both/disc-23.ron", &one),
        ("both/disc-23-extended.ron", &two),
        ("one.ron", &one),
        ("two.ron", &two),
        ("disc-23.ron", &two),
        ("disc-23-extended.ron", &one),
        ("disc-20-extended.ron", &two),
    ]);
    for (arguments, code) in [
        ("two.ron", 0),
        ("--require-discriminant -23 two.ron", 1),
        ("--require-range 21..23 two.ron", 1),
        ("--require-floor two.ron", 1),
        ("--require-group psl2 two.ron", 1),
        ("--require-group psl2 one.ron", 0),
        ("--require-group extended one.ron", 1),
        ("--require-group extended --require-floor --require-range 21..23 two.ron", 0),
        ("--require-group extended --require-range 20..23 two.ron", 1),
        ("--require-floor --require-discriminant -23 both", 0),
        ("--require-group psl2 both", 1),
        ("--require-group extended both", 1),
        ("--require-group extended disc-23.ron", 1),
        ("--require-group extended disc-20-extended.ron", 1),
        ("--require-floor disc-23-extended.ron", 1),
        ("--require-group sl2 one.ron", 2),
    ] {
        assert_eq!(run(folder.path(), arguments, "").code, code, "{arguments}");
    }
}
