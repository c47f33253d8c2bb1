//! Near misses for the rules of the floor.

use std::collections::BTreeSet;

use num_rational::Ratio;
use swancert_verify::format::{Certificate, Element, Label, Pair};

use crate::brute_force::{hemisphere, hemispheres, near_rectangle, with_floor_of};
use crate::support::*;

fn floor(certificate: &mut Certificate) -> &mut Vec<Pair> {
    certificate.floor.as_mut().unwrap()
}

/// Adds a pair that has every other as a neighbour.
fn with_pair(discriminant: i64, lambda: Element, mu: Element) -> Certificate {
    altered(discriminant, |forged| {
        let mut pair = floor(forged)[0].clone();
        (pair.lambda, pair.mu, pair.neighbours) =
            (lambda, mu, (0..floor(forged).len() as u32).collect());
        floor(forged).push(pair);
    })
}

#[test]
fn pairs_must_be_coprime_distinct_and_present() {
    assert_rejected(altered(-23, |forged| floor(forged).clear()), "floor.pairs", "empty");
    assert_rejected(with_pair(-23, (1, 0), (0, 0)), "floor.pairs", "μ is 0");
    assert_rejected(with_pair(-23, (0, 1), (2, 0)), "floor.pairs", "norm 2");
    assert_rejected(with_pair(-20, (1, 1), (2, 0)), "floor.pairs", "norm 2");
    assert_rejected(with_pair(-23, (-2, 4), (8, 0)), "floor.pairs", "norm 4");
    assert_rejected(with_pair(-23, (1, -2), (-4, 0)), "floor.pairs", "same hemisphere as floor[3]");
    assert_rejected(with_pair(-4, (0, 0), (0, 1)), "floor.pairs", "same hemisphere as floor[0]");
    assert_rejected(with_pair(-3, (-1, 1), (0, 1)), "floor.pairs", "same hemisphere as floor[1]");
}

#[test]
fn a_unit_multiple_of_a_pair_is_as_good() {
    let negated = altered(-143, |forged| {
        for pair in floor(forged) {
            (pair.lambda, pair.mu) = ((-pair.lambda.0, -pair.lambda.1), (-pair.mu.0, -pair.mu.1));
        }
    });
    assert!(verify(negated).is_ok());
}

#[test]
fn a_hemisphere_that_only_touches_the_floor_has_no_cell() {
    // The unit hemisphere at 1 meets the floor along the side x = 1/2.
    assert_rejected(with_pair(-23, (1, 0), (1, 0)), "floor.cells", "no area");
    // Over (1 + i)/2, four unit hemispheres and this one all have squared height 1/2.
    assert_rejected(with_pair(-4, (0, 1), (1, 1)), "floor.cells", "no area");
    // This one passes through the singular point (1 + √-5)/2, and would raise S² to 36.
    assert_rejected(with_pair(-20, (2, 3), (6, 0)), "floor.cells", "no area");
}

#[test]
fn no_other_hemisphere_can_join_a_floor() {
    for discriminant in [-3, -7, -15, -20, -23] {
        let faces = hemispheres(&stored(discriminant));
        for (_, lambda, mu) in near_rectangle(-discriminant, 30)
            .into_iter()
            .filter(|candidate| !faces.contains(&candidate.0))
        {
            let mut forged = with_pair(discriminant, lambda, mu);
            assert_eq!(rejection(forged.clone()).rule, "floor.cells");
            // With no neighbours it claims the whole rectangle.
            floor(&mut forged).last_mut().unwrap().neighbours.clear();
            assert_eq!(rejection(forged).rule, "floor.corners");
        }
    }
}

#[test]
fn a_neighbour_must_exist() {
    assert_rejected(
        altered(-23, |forged| floor(forged)[4].neighbours.push(5)),
        "floor.cells",
        "no floor[5]",
    );
}

#[test]
fn every_neighbour_is_needed() {
    for discriminant in [-3, -19, -23, -84] {
        for (position, pair) in stored(discriminant).floor.unwrap().iter().enumerate() {
            for index in 0..pair.neighbours.len() {
                let forged = altered(discriminant, |forged| {
                    _ = floor(forged)[position].neighbours.remove(index)
                });
                let rejection = rejection(forged);
                assert_eq!(
                    (rejection.rule, rejection.entry),
                    ("floor.corners", format!("floor[{position}]"))
                );
            }
        }
    }
}

#[test]
fn naming_itself_or_a_twin_as_neighbour_hides_no_corner() {
    let forged = altered(-23, |forged| floor(forged)[4].neighbours = vec![4]);
    assert_rejected(forged, "floor.corners", "does not reach");
}

#[test]
fn removing_any_face_fails_at_a_corner() {
    let mut reasons = BTreeSet::new();
    for discriminant in [-3, -7, -15, -19, -20, -23, -24, -39, -40, -43, -52, -67, -84] {
        let honest = stored(discriminant);
        let candidate = |pair: &Pair| {
            (hemisphere(-discriminant, pair.lambda, pair.mu).unwrap(), pair.lambda, pair.mu)
        };
        let faces: Vec<_> = honest.floor.iter().flatten().map(candidate).collect();
        for removed in 0..faces.len() {
            let mut rest = faces.clone();
            rest.remove(removed);
            let rejection = rejection(with_floor_of(honest.clone(), &rest));
            assert_eq!(rejection.rule, "floor.corners", "Δ = {discriminant}: {rejection:?}");
            reasons.insert(
                ["is higher", "does not reach", "not singular"]
                    .map(|words| rejection.reason.contains(words)),
            );
        }
    }
    assert!(reasons.contains(&[true, false, false]) && reasons.contains(&[false, true, false]));
}

#[test]
fn a_consistent_floor_below_a_cutoff_fails_at_a_corner() {
    for discriminant in [-15, -19, -20, -23, -24, -31, -35, -43, -67] {
        let honest = stored(discriminant);
        let swan_squared = honest.claims.swan_squared.unwrap() as i128;
        let all = near_rectangle(-discriminant, swan_squared as i64 + 5);
        for cutoff in all.iter().map(|candidate| candidate.0.norm).collect::<BTreeSet<_>>() {
            let below: Vec<_> =
                all.iter().copied().filter(|candidate| candidate.0.norm <= cutoff).collect();
            let forged = with_floor_of(honest.clone(), &below);
            if cutoff < swan_squared {
                assert_eq!(rejection(forged).rule, "floor.corners", "Δ = {discriminant}, {cutoff}");
            } else {
                // The forger is sound: with enough hemispheres it finds the stored floor.
                assert_eq!(
                    (hemispheres(&forged), &forged.claims),
                    (hemispheres(&honest), &honest.claims)
                );
                verify(forged).unwrap();
            }
        }
    }
}

/// With a face struck out, the hemispheres just beneath it close the gap, so only the search
/// for a higher pair can notice, and it must name that very face.
#[test]
fn a_face_hidden_by_lower_hemispheres_is_found() {
    for discriminant in [-3, -7, -11, -19, -23, -31, -40, -43, -67] {
        let honest = stored(discriminant);
        let all = near_rectangle(-discriminant, honest.claims.swan_squared.unwrap() as i64 + 12);
        for face in hemispheres(&honest) {
            let rest: Vec<_> =
                all.iter().copied().filter(|candidate| candidate.0 != face).collect();
            let rejection = rejection(with_floor_of(honest.clone(), &rest));
            assert_eq!(rejection.rule, "floor.corners");
            if let Some((pair, _)) = rejection.reason.split_once(" is higher") {
                let numbers =
                    pair.split(['(', ')', ',']).filter_map(|number| number.trim().parse().ok());
                let [a, b, c, d] = numbers.collect::<Vec<i64>>()[..] else { panic!("{pair}") };
                let named = hemisphere(-discriminant, (a, b), (c, d)).unwrap();
                assert!(
                    named == face || rest.iter().all(|candidate| candidate.0 != named),
                    "{rejection:?}"
                );
            }
        }
    }
}

#[test]
fn a_right_floor_under_another_discriminant_is_rejected() {
    for (own, other) in
        [(-23, -31), (-4, -8), (-8, -20), (-7, -11), (-11, -15), (-20, -24), (-19, -43)]
    {
        let (donor, mut forged) = (stored(own), stored(other));
        (forged.claims.swan_squared, forged.claims.faces) =
            (donor.claims.swan_squared, donor.claims.faces);
        forged.floor = donor.floor;
        let is_also_right = forged.floor == stored(other).floor;
        assert!(is_also_right || rejection(forged).rule.starts_with("floor."), "{own} as {other}");
    }
}

#[test]
fn every_wrong_label_is_rejected() {
    for discriminant in [-4, -23, -84] {
        for (position, pair) in stored(discriminant).floor.unwrap().iter().enumerate() {
            for label in [Label::FirstStep, Label::Case3, Label::Case5, Label::Other] {
                if label != pair.label {
                    let forged =
                        altered(discriminant, |forged| floor(forged)[position].label = label);
                    assert_rejected(forged, "floor.labels", &format!("it is {:?}", pair.label));
                }
            }
        }
    }
}

#[test]
fn claims_must_be_the_floors() {
    for wrong in [Some(15), Some(17), None] {
        assert_rejected(
            altered(-23, |forged| forged.claims.swan_squared = wrong),
            "floor.claims",
            "but it is 16",
        );
    }
    for wrong in [Some(10), Some(12), None] {
        assert_rejected(
            altered(-23, |forged| forged.claims.faces = wrong),
            "floor.claims",
            "but it is 11",
        );
    }
    assert_rejected(
        altered(-23, |forged| forged.floor = None),
        "floor.claims",
        "there is no floor",
    );
    let mut faces_alone = bounds_only(-23);
    faces_alone.claims.faces = Some(11);
    assert_rejected(faces_alone, "floor.claims", "there is no floor");
}

#[test]
fn cells_tile_the_rectangle_and_mark_the_singular_points() {
    let verified = verify(stored(-132)).unwrap();
    let (mut area, mut singular) = (num_rational::BigRational::default(), BTreeSet::new());
    for cell in (0..).map_while(|position| verified.cell(position)) {
        for (from, to) in cell.iter().zip(cell.iter().cycle().skip(1)) {
            area += Ratio::new(
                (from.x * to.y - from.y * to.x).into(),
                (2 * from.denominator * to.denominator).into(),
            );
            let point =
                [from.x, from.y].map(|value| Ratio::new(value, from.denominator).to_string());
            singular.extend(from.is_singular().then(|| point.join(" ")));
        }
    }
    assert_eq!(area.to_string(), "1/8");
    // The paper's Figure 2: √-33/3, (3 + √-33)/6 and (1 + √-33)/2.
    assert_eq!(Vec::from_iter(singular), ["0 1/6", "1/2 1/12", "1/2 1/4"]);
    assert!(verify(bounds_only(-132)).unwrap().cell(0).is_none());
}
