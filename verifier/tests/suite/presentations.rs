//! Near misses for each rule `presentation.*`.

use std::collections::BTreeSet;

use swancert_verify::Error;
use swancert_verify::format::{
    Base, MatrixGroup, Move, Presentation, PresentationCertificate, Round, Word,
};

use crate::support::*;

const GROUPS: [MatrixGroup; 5] = [
    MatrixGroup::Psl2,
    MatrixGroup::Sl2,
    MatrixGroup::Pgl2,
    MatrixGroup::Gl2,
    MatrixGroup::Extended,
];

fn forged(name: &str, change: impl FnOnce(&mut Presentation)) -> PresentationCertificate {
    let mut certificate = presented(name);
    change(&mut certificate.presentation);
    certificate
}

fn rounds(presentation: &mut Presentation) -> &mut Vec<Round> {
    &mut presentation.derivation.as_mut().unwrap().rounds
}

fn names(are_simplified: bool) -> impl Iterator<Item = String> {
    let all = presentation_names().into_iter();
    all.filter(move |name| name.ends_with("simplified") == are_simplified)
}

fn inverse(word: &Word) -> Word {
    word.iter().rev().map(|&(generator, exponent)| (generator, -exponent)).collect()
}

#[track_caller]
fn assert_limited(certificate: PresentationCertificate, words: &str) {
    let outcome = verify_any(certificate).map(drop);
    assert!(matches!(&outcome, Err(Error::Limit(why)) if why.contains(words)), "{outcome:?}");
}

#[test]
fn a_relator_that_is_dropped_squared_or_weakened_is_missed() {
    let mut rules = BTreeSet::new();
    for name in names(false) {
        let honest = presented(&name).presentation.relators;
        for (position, relator) in honest.iter().enumerate() {
            let other = &honest[(position + 1) % honest.len()];
            let commutator = [relator.clone(), vec![(0, 1)], inverse(relator), vec![(0, -1)]];
            let consequences = [vec![], relator.repeat(2), commutator.concat(), other.clone()];
            for consequence in consequences {
                let near_miss = forged(&name, |claim| claim.relators[position] = consequence);
                rules.insert(rejection(near_miss).rule);
            }
        }
    }
    let expected = ["edges", "squares", "stabiliser", "turns"];
    assert!(rules.iter().map(|rule| &rule["presentation.".len()..]).eq(expected), "{rules:?}");
}

/// At Δ = -3 the rotation, which is generator 2, has order 6. Generator 3 inverts it.
#[test]
fn a_true_relator_with_the_wrong_powers_of_the_rotation_is_no_substitute() {
    for (position, substitute, rule) in [
        (1, vec![(2, 6), (3, 2)], "presentation.stabiliser"),
        (4, vec![(3, 1), (2, 2), (3, 1), (2, 2)], "presentation.squares"),
        (5, vec![(2, 4), (3, 1), (2, 3), (3, -1), (2, -1)], "presentation.turns"),
    ] {
        let near_miss = forged("3-pgl2", |claim| claim.relators[position] = substitute);
        assert_eq!(rejection(near_miss).rule, rule);
    }
}

#[test]
fn relators_may_be_reordered_inverted_rotated_and_added_to() {
    for name in names(false) {
        let harmless = forged(&name, |claim| {
            let last = claim.relators.pop().unwrap();
            let mut other = inverse(&last);
            other.rotate_left(1);
            claim.relators.extend([other, last.repeat(2), vec![]]);
            claim.relators.reverse();
        });
        assert_eq!(verify_any(harmless).err(), None, "{name}");
    }
}

#[test]
fn a_presentation_does_not_pass_for_another_groups() {
    for name in presentation_names() {
        let own = presented(&name).presentation.group;
        for group in GROUPS.into_iter().filter(|&group| group != own) {
            let rule = rejection(forged(&name, |claim| claim.group = group)).rule;
            let changes_floor = [own, group].contains(&MatrixGroup::Extended);
            assert_eq!(rule == "presentation.group", changes_floor, "{name} as {group:?}: {rule}");
        }
    }
}

#[test]
fn the_base_must_be_true_and_have_the_fields_own_floor() {
    let with_base = |base| {
        let mut certificate = presented("23-psl2");
        certificate.base = Base::Psl2(base);
        certificate
    };
    assert!(verify_any(with_base(whole(-23))).is_ok());
    assert_rejected(with_base(bounds_only(-23)), "presentation.group", "there is no floor");
    assert_rejected(with_base(stored(-31)), "presentation.matrices", "not in psl2");
    let overstated = altered(-23, |base| base.claims.swan_squared = Some(9));
    assert_rejected(with_base(overstated), "floor.claims", "stated 9, but it is 16");
}

#[test]
fn each_matrix_lies_in_the_group_and_the_first_are_the_standard_ones() {
    let rule = "presentation.matrices";
    assert_rejected(forged("23-psl2", |claim| claim.generators.swap(0, 1)), rule, "must be");
    assert_rejected(forged("23-sl2", |claim| claim.generators.truncate(2)), rule, "must be");
    let diagonal = |top, bottom| (top, (0, 0), (0, 0), bottom);
    for (name, outsider) in [
        ("23-psl2", diagonal((-1, 0), (1, 0))),
        ("4-sl2", diagonal((0, 1), (0, 1))),
        ("23-gl2", diagonal((23, 0), (1, 0))),
        ("23-gl2", diagonal((0, 0), (1, 0))),
        // The determinant has the norm 4·21, 5² or 4², or the entries are not all in the ideal.
        ("84-extended", diagonal((0, 1), (2, 0))),
        ("84-extended", diagonal((2, 1), (2, -1))),
        ("84-extended", diagonal((2, 0), (2, 0))),
        ("84-extended", diagonal((2, 0), (1, 0))),
    ] {
        assert_rejected(forged(name, |claim| claim.generators.push(outsider)), rule, "not in");
    }
}

#[test]
fn each_face_has_one_letter() {
    let rule = "presentation.letters";
    for name in names(false) {
        let pairings = presented(&name).presentation.generators.into_iter().enumerate();
        for (position, pairing) in pairings.filter(|(_, matrix)| matrix.2 != (0, 0)) {
            let dropped = forged(&name, |claim| _ = claim.generators.remove(position));
            assert_rejected(dropped, rule, "has no letter");
            assert_rejected(forged(&name, |claim| claim.generators.push(pairing)), rule, "shares");
        }
    }
    let (one, zero) = ((1, 0), (0, 0));
    for (added, words) in
        [((one, zero, (5, 0), one), "is no face"), ((one, one, zero, one), "fixes ∞")]
    {
        assert_rejected(forged("23-psl2", |claim| claim.generators.push(added)), rule, words);
    }
}

#[test]
fn each_relator_multiplies_out() {
    let rule = "presentation.products";
    let adding = |name, word: Word| forged(name, |claim| claim.relators.push(word));
    assert_rejected(adding("23-psl2", vec![(0, 1)]), rule, "its product is");
    assert_rejected(adding("23-psl2", vec![(8, 0)]), rule, "no generator 8");
    // These are -1 and diag(-1, 1).
    assert_rejected(adding("23-sl2", vec![(2, 1)]), rule, "its product is");
    assert_rejected(adding("20-pgl2", vec![(2, 1)]), rule, "its product is");
    assert!(verify_any(adding("23-sl2", vec![(2, 100), (0, i32::MAX), (0, -i32::MAX)])).is_ok());
    assert_limited(adding("23-sl2", vec![(2, 102)]), "the length of a raw relator");
}

#[test]
fn a_move_that_is_dropped_or_changed_is_noticed() {
    for name in names(true) {
        let honest = rounds(&mut presented(&name).presentation).clone();
        let round = honest.iter().position(|round| !round.moves.is_empty()).unwrap();
        for (position, &step) in honest[round].moves.iter().enumerate() {
            let wrong = match step {
                Move::Multiply(i, a, j, b, is_inverse) => Move::Multiply(i, a, j, b, !is_inverse),
                Move::Substitute(i, _, j) => Move::Multiply(i, 0, j, 0, false),
                _ => unreachable!(),
            };
            let dropped = forged(&name, |claim| _ = rounds(claim)[round].moves.remove(position));
            let changed = forged(&name, |claim| rounds(claim)[round].moves[position] = wrong);
            // Only a move that happens to leave the same relators can pass.
            let refusals = [dropped, changed].into_iter().filter_map(|log| verify_any(log).err());
            assert!(refusals.count() > 0, "{name}: {step:?}");
        }
    }
}

#[test]
fn an_impossible_move_is_rejected() {
    for (step, words) in [
        (Move::Multiply(1, 0, 1, 0, true), "two distinct relators"),
        (Move::Multiply(1, 0, 99, 0, true), "two distinct relators"),
        (Move::Multiply(0, 5, 1, 0, true), "rotates too far"),
        (Move::Multiply(1, 0, 0, 5, true), "rotates too far"),
        (Move::Substitute(1, 0, 0), "just once"),
        (Move::Substitute(1, 5, 0), "just once"),
    ] {
        let near_miss =
            forged("23-psl2-simplified", |claim| rounds(claim)[0].moves.insert(0, step));
        assert_rejected(near_miss, "presentation.moves", words);
    }
}

#[test]
fn a_generator_goes_only_with_a_relator_that_defines_it() {
    let (name, rule) = ("23-psl2-simplified", "presentation.eliminations");
    let first = |name, pair| forged(name, |claim| rounds(claim)[0].eliminated.insert(0, pair));
    assert_rejected(first(name, (0, 0)), rule, "does not define");
    assert_rejected(first(name, (0, 99)), rule, "does not define");
    assert_rejected(first("23-sl2-simplified", (2, 1)), rule, "the scalar cannot go");
    let twice = forged(name, |claim| rounds(claim)[0].eliminated.extend_from_within(..1));
    assert_rejected(twice, rule, "does not define");
    // Without its substitutions, the generator is left in other relators.
    let hasty = forged(name, |claim| {
        let Round { moves, eliminated, .. } = &mut rounds(claim)[0];
        moves.truncate(moves.iter().position(|step| matches!(step, Move::Substitute(..))).unwrap());
        eliminated.truncate(1);
    });
    assert_rejected(hasty, rule, "still holds");
}

#[test]
fn the_claim_is_what_the_moves_leave() {
    let rule = "presentation.result";
    for name in names(true) {
        for position in 0..presented(&name).presentation.relators.len() {
            let dropped = forged(&name, |claim| _ = claim.relators.remove(position));
            let squared = forged(&name, |claim| claim.relators[position].extend_from_within(..));
            assert_rejected(dropped, rule, "that the moves leave");
            assert_rejected(squared, rule, "that the moves leave");
        }
        assert_rejected(forged(&name, |claim| claim.generators.swap(0, 1)), rule, "raw generators");
        assert_rejected(forged(&name, |claim| _ = claim.generators.pop()), rule, "raw generators");
        assert!(verify_any(forged(&name, |claim| claim.relators.reverse())).is_ok());
        assert!(verify_any(forged(&name, |claim| claim.derivation = None)).is_err());
        let weakened =
            forged(&name, |claim| _ = claim.derivation.as_mut().unwrap().raw_relators.pop());
        assert_eq!(rejection(weakened).rule, "presentation.edges");
    }
}

#[test]
fn words_that_grow_without_end_are_refused() {
    let name = "23-psl2-simplified";
    let doubling = [Move::Multiply(0, 0, 1, 0, false), Move::Multiply(1, 0, 0, 0, false)];
    assert_limited(
        forged(name, |claim| rounds(claim)[0].moves = doubling.repeat(50)),
        "too many letters",
    );
    assert_limited(
        forged(name, |claim| claim.relators.push(vec![(0, i32::MIN)])),
        "too many letters",
    );
}

#[test]
fn the_program_states_the_presentation_and_can_require_one() {
    let (with, without) = (presentation_text("23-sl2-simplified"), stored_text(-23));
    let folder = folder(&[("with.ron", &with), ("without.ron", &without)]);
    let stated = run(folder.path(), "--require-presentation with.ron", "");
    assert_eq!(stated.code, 0, "{stated:?}");
    insta::assert_snapshot!(stated.stdout);
    let refused = run(folder.path(), "--json --require-presentation with.ron without.ron", "");
    assert!(refused.code == 1 && refused.stdout.contains("without.ron has no presentation"));
    assert_eq!(refused.json()[0]["presentation"]["group"], "sl2");
    assert!(refused.json()[1]["presentation"].is_null());
}

#[test]
fn another_groups_presentation_does_not_meet_the_requirement() {
    let (special, extended) = (presentation_text("23-sl2"), presentation_text("84-extended"));
    let folder = folder(&[("sl2.ron", &special), ("extended.ron", &extended)]);
    for (arguments, code) in [
        ("--require-presentation=SL2 --require-discriminant -23 sl2.ron", 0),
        ("--require-presentation=psl2 sl2.ron", 1),
        ("--require-presentation --require-group psl2 sl2.ron", 1),
        ("--require-presentation=sl2 --require-group psl2 sl2.ron", 0),
        ("--require-presentation=extended --require-discriminant -84 extended.ron", 0),
        ("--require-presentation=sl3 sl2.ron", 2),
    ] {
        assert_eq!(run(folder.path(), arguments, "").code, code, "{arguments}");
    }
}

#[test]
fn a_reader_of_version_1_does_not_pass_over_a_presentation() {
    let outcome = swancert_verify::read(presentation_text("23-psl2").as_bytes());
    assert!(matches!(outcome, Err(Error::UnknownVersion(_))));
}

#[test]
fn the_reader_of_lines_agrees_with_the_reader_of_ron() {
    for name in presentation_names() {
        let whole = presentation_text(&name);
        let mixed = whole.replacen("[(0, 1), (1, 1), ", "[(0,1),(1,1),", 1).replace('\n', "\r\n");
        for text in [whole, mixed] {
            assert_eq!(verifier().read(text.as_bytes()), Ok(presented(&name).into()), "{name}");
        }
    }
    // An error after three lists that were taken out still names its own line.
    let text = presentation_text("23-psl2").replace("    ],\n  ),\n)\n", "    ],\n  ),\n  ?)\n");
    let message = verifier().read(text.as_bytes()).unwrap_err().to_string();
    assert!(message.contains(&format!("line {},", text.lines().count())), "{message}");
}
