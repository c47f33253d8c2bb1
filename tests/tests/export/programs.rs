//! PARI/GP and GAP read what we write, and check it their own way.

use std::process::Command;

use serde_json::Value;
use swancert_tests::{generated, has_program, run, run_with_input, sage_python, swancert};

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
    let script =
        FIELDS.map(|field| format!("{}check_generators({field});\n", exported("pari", field)));
    let expected = FIELDS.map(|field| format!("{field} {} 1 []\n", generator_count(field)));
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
    let script = FIELDS.map(|field| {
        format!("{}CheckGenerators({field}, K, w, generators);\n", exported("gap", field))
    });
    let expected = FIELDS.map(|field| format!("{field} {} true 0\n", generator_count(field)));
    // The translations alone fail at each of the 8 primes, and a false determinant is found.
    let controls = "CheckGenerators(-143, K, w, stabiliser);\n\
        CheckGenerators(-143, K, w, Concatenation(stabiliser, [pairings[1], [[211, 0], [0, 1]] * One(w)]));\n";
    assert_eq!(
        gap(&(script.concat() + controls)),
        expected.concat() + "-143 2 true 8\n-143 4 true 1\n"
    );
}

#[test]
fn in_gap_an_entry_is_as_small_in_a_large_field() {
    if !has_program("gap") {
        return;
    }
    let size = "Print(MemoryUsage(stabiliser[2]), \"\\n\");\n";
    let sizes = gap(&[-7, -395].map(|field| exported("gap", field) + size).concat());
    let (small, large) = sizes.trim().split_once('\n').unwrap();
    assert_eq!(small, large);
}

#[test]
fn sage_loads_the_generators_with_their_complex_embedding() {
    let Some(python) = sage_python() else { return };
    let folder = tempfile::tempdir().unwrap();
    let mut script =
        String::from("from passagemath_flint import *\nfrom sage.repl.load import load\n");
    for field in FIELDS {
        std::fs::write(folder.path().join(format!("{field}.sage")), exported("sage", field))
            .unwrap();
        script += &format!(
            "load('./{field}.sage', globals())\n\
             print(K.discriminant(), len(generators), all(matrix.det() == 1 for matrix in generators), \
             CDF(w).imag() > 0, stabiliser[1][0, 1] == w)\n"
        );
    }
    let mut command = Command::new(python);
    let printed = run_script(command.current_dir(&folder).arg("-"), &script);
    assert_eq!(
        printed,
        FIELDS.map(|field| format!("{field} {} True True True\n", generator_count(field))).concat()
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
        let row = summary.lines().find_map(|line| line.strip_prefix(&format!("{discriminant},")));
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
