//! PARI/GP and GAP read what we write, and check it their own way.

use std::process::Command;

use serde_json::Value;
use swancert_tests::{generated, has_program, run, run_with_input, swancert};

use crate::{exported, stored_fields};

/// Both parities, extra units, and class numbers from 1 to 10.
const FIELDS: [i64; 10] = [-3, -4, -7, -8, -15, -19, -20, -23, -132, -143];

fn run_script(command: &mut Command, script: &str) -> String {
    let outcome = run_with_input(command, script.as_bytes());
    // Both programs report an error and read on.
    assert_eq!(outcome.stderr, "");
    outcome.success()
}

fn gp(script: &str) -> String {
    let script = format!("{}{script}", include_str!("check.gp"));
    run_script(Command::new("gp").args(["-q", "-f", "-s", "64M"]), &script)
}

fn gap(script: &str) -> String {
    let script = format!("{}{script}", include_str!("check.g"));
    run_script(Command::new("gap").args(["-q", "-A", "-r", "--quitonbreak"]), &script)
}

fn generator_count(discriminant: i64) -> usize {
    let json: Value = serde_json::from_str(&exported("json", discriminant)).unwrap();
    ["stabiliser", "pairings"].iter().map(|&key| json[key].as_array().unwrap().len()).sum()
}

#[test]
fn in_pari_the_generators_have_determinant_one_and_map_onto_finite_groups() {
    if !has_program("gp") {
        return;
    }
    let script = FIELDS.map(|it| format!("{}check_generators({it});\n", exported("pari", it)));
    let expected = FIELDS.map(|it| format!("{it} {} 1 []\n", generator_count(it)));
    assert_eq!(gp(&script.concat()), expected.concat());

    for false_list in ["stabiliser", "concat(generators, [[211, 0; 0, 1]])"] {
        let script = format!(
            "{}generators = {false_list};\ncheck_generators(-23);\n",
            exported("pari", -23)
        );
        assert!(!gp(&script).ends_with(" []\n"), "{false_list}");
    }
}

#[test]
fn in_gap_the_generators_have_determinant_one_and_map_onto_finite_groups() {
    if !has_program("gap") {
        return;
    }
    let script =
        FIELDS.map(|it| format!("{}CheckGenerators({it}, w, generators);\n", exported("gap", it)));
    let expected = FIELDS.map(|it| format!("{it} {} true 0\n", generator_count(it)));
    // The translations alone fail at each of the 8 primes, and a false determinant is found.
    let controls = "CheckGenerators(-143, w, stabiliser);\n\
        CheckGenerators(-143, w, Concatenation(stabiliser, [pairings[1], [[211, 0], [0, 1]]]));\n";
    assert_eq!(
        gap(&(script.concat() + controls)),
        expected.concat() + "-143 2 true 8\n-143 4 true 1\n"
    );
}

#[test]
fn pari_agrees_on_class_numbers_and_on_which_primes_are_principal() {
    if !has_program("gp") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let summary = folder.path().join("summary.csv");
    let fields: Vec<i64> = stored_fields().chain([-427, -2471, -5460, -9988, -10007]).collect();
    let mut generate = swancert();
    generate.args(["generate", "--bounds-only", "--summary"]).arg(&summary);
    run(generate.args(fields.iter().map(i64::to_string)).current_dir(folder.path())).success();
    let summary = std::fs::read_to_string(summary).unwrap();
    assert!(summary.contains("discriminant,class_number,"));

    let (mut script, mut expected) = (String::new(), String::new());
    for discriminant in fields {
        let row = summary.lines().find_map(|it| it.strip_prefix(&format!("{discriminant},")));
        let (class_number, _) = row.unwrap().split_once(',').unwrap();
        let text = generated(discriminant, true);
        let primes = swancert_verify::read(text.as_bytes()).unwrap().sieve.primes;
        // A list stops once later primes cannot matter. An empty one says that all are principal.
        let last = primes.last().map_or(1000, |&(p, _)| p);
        script += &format!("sieve_primes({discriminant}, {last});\n");
        let primes: Vec<[u32; 2]> = primes.into_iter().map(Into::into).collect();
        expected += &format!("{discriminant} {class_number} {primes:?}\n");
    }
    assert_eq!(gp(&script), expected);
}
