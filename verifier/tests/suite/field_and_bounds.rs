//! Near misses for the rules of the field and the bounds.

use swancert_verify::is_fundamental;

use crate::support::*;

#[test]
fn the_discriminant_must_be_fundamental() {
    let under = |discriminant| altered(-23, |forged| forged.claims.discriminant = discriminant);
    for (discriminant, words) in [
        (0, "not negative"),
        (5, "not negative"),
        (-1, "15 mod 16"),
        (-5, "11 mod 16"),
        (-12, "4 mod 16"),
        (-16, "0 mod 16"),
        (-92, "4 mod 16"),
        (-27, "3² divides"),
        (-36, "3² divides"),
        (-175, "5² divides"),
    ] {
        assert_rejected(under(discriminant), "field.fundamental", words);
    }
    assert_eq!((-10_000..10).filter(|&field| is_fundamental(field)).count(), 3043);
}

#[test]
fn a_right_certificate_under_another_discriminant_is_rejected() {
    assert_rejected(
        altered(-23, |forged| forged.claims.discriminant = -31),
        "field.factors",
        "[(31, 1)]",
    );
    let relabelled = altered(-23, |forged| {
        (forged.claims.discriminant, forged.claims.delta_squared, forged.field.factors) =
            (-47, 47, vec![(47, 1)]);
    });
    assert_eq!(rejection(relabelled).rule, "sieve.witness");
}

#[test]
fn the_factors_must_be_the_primes_in_order() {
    for factors in [
        vec![],
        vec![(84, 1)],
        vec![(4, 1), (3, 1), (7, 1)],
        vec![(2, 2), (21, 1)],
        vec![(3, 1), (2, 2), (7, 1)],
    ] {
        assert_rejected(
            altered(-84, |forged| forged.field.factors = factors),
            "field.factors",
            "[(2, 2), (3, 1), (7, 1)]",
        );
    }
}

#[test]
fn delta_follows_the_definition() {
    // The wrong values are N, (N/p)², or the next divisor down.
    for (discriminant, wrong, right) in
        [(-4, 4, 8), (-8, 16, 32), (-15, 15, 25), (-23, 529, 23), (-84, 784, 1764)]
    {
        let forged = altered(discriminant, |forged| forged.claims.delta_squared = wrong);
        assert_rejected(forged, "field.delta", &format!("it is {right}"));
    }
}

#[test]
fn each_bound_must_be_the_theorems() {
    for discriminant in [-3, -23, -232] {
        for step in [-1, 1] {
            for forged in [
                altered(discriminant, |forged| {
                    forged.bounds.d_squared = forged.bounds.d_squared.wrapping_add_signed(step)
                }),
                altered(discriminant, |forged| {
                    forged.bounds.swan_squared_at_least =
                        forged.bounds.swan_squared_at_least.wrapping_add_signed(step);
                }),
                altered(discriminant, |forged| {
                    forged.bounds.swan_squared_below =
                        forged.bounds.swan_squared_below.wrapping_add_signed(step.into());
                }),
            ] {
                assert_eq!(rejection(forged).rule, "bounds.values");
            }
        }
    }
}

#[test]
fn both_inequalities_are_strict() {
    // At Δ = -23 the bounds are 2.61 < S² < 473231808.
    for (swan_squared, rule) in [
        (2, "bounds.hold"),
        (3, "floor.claims"),
        (473_231_807, "floor.claims"),
        (473_231_808, "bounds.hold"),
    ] {
        assert_eq!(
            rejection(altered(-23, |forged| forged.claims.swan_squared = Some(swan_squared))).rule,
            rule
        );
    }
}

#[test]
fn the_bounds_of_every_stored_field_are_accepted() {
    for discriminant in (-400..0).filter(|&field| is_fundamental(field)) {
        assert_eq!(verify(bounds_only(discriminant)).err(), None, "{discriminant}");
    }
}
