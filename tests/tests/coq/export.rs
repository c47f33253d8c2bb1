//! `swancert export --format coq`, as far as it can be tested without Coq.
//! `verifier/proof/check` compiles the exported files.

use swancert_tests::{Outcome, certificate, generated, run, run_with_input, swancert};

fn export(text: &str) -> Outcome {
    run_with_input(swancert().args(["export", "--format", "coq", "-"]), text.as_bytes())
}

fn theorems(source: &str) -> Vec<&str> {
    source.lines().filter(|line| line.starts_with("Theorem")).collect()
}

#[test]
fn a_whole_file() {
    insta::assert_snapshot!(export(&generated(-23, false)).success());
}

#[test]
fn a_long_floor_keeps_its_order_and_ends_in_swans_number() {
    let source = export(&generated(-388, false)).success();
    assert_eq!(theorems(&source).last(), Some(&"Theorem swan : swan_number (-388) (sqrt 2209)."));
    let lines: Vec<&str> = source.lines().filter(|line| line.contains("Pair (")).collect();
    let floor = certificate(-388).floor.unwrap();
    assert_eq!(lines.len(), floor.len());
    for (line, pair) in lines.iter().zip(floor) {
        let neighbours = format!("{:?}", pair.neighbours).replace(',', ";");
        let expected = format!("Pair ({:?}, {:?}) {neighbours}", pair.lambda, pair.mu);
        assert!(line.trim().starts_with(&expected), "{line} is not {expected}");
    }
}

#[test]
fn without_a_floor_swans_number_is_only_bounded() {
    let source = export(&generated(-23, true)).success();
    let expected = [
        "Theorem sieve : field_and_sieve (-23) (sqrt 23) 18.",
        "Theorem entries : bounded_generators (-23) (14 * 18 * Rmax (sqrt 23) (18 * root_D (-23))).",
        "Theorem bounds : exists S, swan_number (-23) S /\\ martin_bounds (-23) (sqrt 23) 18 S.",
        "Theorem interval : exists S, swan_number (-23) S /\\ (sqrt 3 <= S <= sqrt 614841)%R.",
    ];
    assert_eq!(theorems(&source), expected);
}

#[test]
fn without_a_floor_the_formula_can_give_swans_number() {
    let source = export(&generated(-1_999_999_995, true)).success();
    let swan: u64 = (1_999_999_995 - 3 * 3 * 3) / (4 * 3);
    let expected = format!("Theorem swan : swan_number (-1999999995) (sqrt {}).", swan * swan);
    assert_eq!(theorems(&source).last(), Some(&expected.as_str()));
}

#[test]
fn a_presentation_follows_the_theorems_of_its_floor() {
    let present = ["presentation", "-7", "--group", "sl2", "--simplify", "--format", "certificate"];
    let source = export(&run(swancert().args(present)).success()).success();
    let floor = export(&generated(-7, false)).success();
    insta::assert_snapshot!(source.strip_prefix(&floor).unwrap());
}

#[test]
fn an_extended_certificate_says_nothing_of_psl2() {
    let generate = ["generate", "-20", "--group", "extended", "--out", "-"];
    insta::assert_snapshot!(export(&run(swancert().args(generate)).success()).success());
}

#[test]
fn a_rejected_certificate_is_not_exported() {
    let forged = generated(-23, false).replace("swan_squared: Some(16)", "swan_squared: Some(17)");
    let outcome = export(&forged);
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), ""));
    assert!(outcome.stderr.contains("floor.claims"), "{}", outcome.stderr);
}
