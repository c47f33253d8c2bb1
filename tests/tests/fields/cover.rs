//! `swancert cover`, as a user runs it.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use serde_json::Value;
use swancert_tests::{Outcome, certificate, reference, run, swancert, verify};

fn cover(arguments: &str) -> Outcome {
    run(swancert().arg("cover").args(arguments.split(' ')))
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&cover(&format!("{arguments} --json")).success()).unwrap()
}

fn dialogue(commands: &[&str]) -> String {
    let one = |line: &&str| format!("$ swancert cover {line}\n{}\n", cover(line).transcript());
    commands.iter().map(one).collect()
}

fn coordinates(point: &str) -> [BigRational; 2] {
    let (x, y) = point.split_once(',').unwrap();
    [x, y].map(|text| text.parse().unwrap())
}

#[test]
fn a_run_shows_its_witnesses_inequalities_and_pairs() {
    insta::assert_snapshot!(dialogue(&[
        "-55 --point 4583/5835,1/10",
        "-40 --point 4429/39232102,9808025/39232102",
        "-31 --point 3903/31358,3923/31358",
        "-55 --point 8321/11748,204/979",
        "-15 --point 7721/8424,5/12",
        "-15 --point 8475/11302,2829/11302",
        "-23 --point -1/2,0.25 --nearby",
        "-15 --point 8079/16162,1/16162 --json",
    ]));
}

#[test]
fn bad_requests_name_their_cause() {
    insta::assert_snapshot!(dialogue(&[
        "-23 --point 1/4,1/4",
        "-23 --point -1/2,1/3",
        "-23 --point 1/2",
        "-23 --point 1/0,1",
        "-23 --point x,1",
        "-23 --point 1e-50,0",
        "-23 -15 --point 1,1",
        "-12 --point 1,1",
        "-23 --count 0",
        "--up-to 400 --count 100",
        "--from 5 --up-to 6 --count 10",
        "-1100003 --count 10",
    ]));
}

/// The examples of docs/paper-differences.md, each with the witness that shows its correction.
#[test]
fn the_corrections_to_the_printed_proof_are_in_force() {
    for (arguments, case, key, value) in [
        ("-40 --point 4429/39232102,9808025/39232102", "Case5", "/pairs/1/mu", "[10,-1400]"),
        ("-55 --point 4583/5835,1/10", "Case4", "/doubled/1", "[-2,14]"),
        ("-55 --point 4583/5835,1/10", "Case4", "/kappa", "[2,1]"),
        ("-15 --point 3380/5631,1/3", "Case4", "/doubled", "null"),
        ("-40 --point 4932/9869,1974/9869", "Case4", "/second/1", "[5,2]"),
        ("-15 --point 8399/8400,1/3", "Case5", "/second/1", "[1,1]"),
        ("-15 --point 7721/8424,5/12", "Case2", "/convergent", "[5,6]"),
        ("-55 --point 8321/11748,204/979", "Case1", "/other_convergent", "[408,979]"),
        ("-31 --point 3903/31358,3923/31358", "Case3Reduced", "/shifted/1", "[3,1]"),
        ("-40 --point -1/9538,1193/4769", "Case3Ramified", "/dirichlet/1", "[2,0]"),
    ] {
        let run = json(arguments);
        assert_eq!(run["case"], case, "{arguments}");
        assert_eq!(run.pointer(key).unwrap_or(&Value::Null).to_string(), value, "{arguments}");
    }
}

#[test]
fn each_probe_reaches_a_branch_that_it_may() {
    let name = |branch: &str| match branch {
        "first" => "FirstStep".into(),
        "rotA" => "Case3Ramified".into(),
        "rotB" => "Case3Reduced".into(),
        "last" => "LastCase".into(),
        other => other[..1].to_uppercase() + &other[1..],
    };
    for table in reference::PROBES.tables() {
        let mut reached = BTreeSet::new();
        for row in table.lines().skip(1) {
            let [field, j, x, y, branch, choice, others, ..] =
                row.split('\t').collect::<Vec<_>>()[..]
            else {
                panic!("short row: {row}");
            };
            let run = json(&format!("{field} --point {x},{y}"));
            assert_eq!(run["j"].to_string(), j, "{row}");
            let mut allowed =
                [branch].into_iter().chain(others.split(',').filter(|_| choice != "forced"));
            assert!(allowed.any(|branch| run["case"] == name(branch)), "{row}: {}", run["case"]);
            reached.insert(run["case"].to_string());
        }
        assert_eq!(reached.len(), 10);
    }
}

#[test]
fn a_point_may_be_written_in_many_ways() {
    let expected = json("-40 --point -12347/100000,1/8");
    for point in ["-0.12347,.125", "\u{2212}0.12347,2/16", "(-1.2347e-1,+0.125)"] {
        assert_eq!(json(&format!("40 --point {point}")), expected, "{point}");
    }
}

#[test]
fn nearby_moves_only_a_point_that_fails_and_only_a_little() {
    for (n, point) in [
        (3, "0,0"),
        (4, "1/2,1/4"),
        (23, "1/4,1/4"),
        (388, "-7/2,1/4"),
        (9988, "1/3,1/7"),
        (249_995, "1/10,1/10"),
        (1_999_999_999, "1/4,1/4"),
    ] {
        let refusal = cover(&format!("{n} --point {point}"));
        let moved = json(&format!("{n} --point {point} --nearby"));
        let place = moved["point"].as_str().unwrap();
        assert_eq!((refusal.code, &moved["moved_from"]), (Some(2), &point.into()));
        assert!(refusal.stderr.contains(place), "{}", refusal.stderr);

        let ([x, y], [u, v]) = (coordinates(point), coordinates(place));
        let distance = (x - u).pow(2) + (y - v).pow(2) * BigInt::from(n);
        let [j, d_squared] =
            ["j", "d_squared"].map(|key| BigInt::from(moved[key].as_u64().unwrap()));
        assert!(distance * (j.pow(2) * d_squared * 196) < BigRational::from(BigInt::from(1)));

        let again = json(&format!("{n} --point {place} --nearby"));
        assert_eq!((&again["moved_from"], &again["pairs"]), (&Value::Null, &moved["pairs"]));
    }
}

#[test]
fn certificates_hold_every_branch_and_cover_repeats_their_runs() {
    for field in [-39, -55, -56, -87, -231, -388] {
        let verified = verify(certificate(field)).unwrap();
        let mut cases = BTreeSet::new();
        for covering in &verified.certificate().coverings {
            if cases.insert(covering.case) {
                let (x, y, z) = covering.zeta;
                let run = json(&format!("{field} --point {x}/{z},{y}/{z}"));
                assert_eq!(run["case"], format!("{:?}", covering.case));
                assert_eq!(run["thue"], serde_json::to_value(covering.thue).unwrap());
            }
        }
        assert_eq!(cases.len(), 10, "{field}: {cases:?}");
    }
}

#[test]
fn a_small_sweep_verifies_every_branch() {
    insta::assert_snapshot!(dialogue(&[
        "--up-to 400 --count 10000 --seed 1",
        "-163 --count 50",
        "-39 --count 30 --seed 2 --json",
    ]));
}

#[test]
fn a_sweep_depends_on_its_seed_and_not_on_the_threads() {
    let sweep = |options: &str| json(&format!("-39 -9988 -249995 --count 3301 {options}"));
    let first = sweep("--seed 7 --threads 1");
    assert_eq!(first["verified"], 3301);
    assert_eq!(first, sweep("--seed 7 --threads 5"));
    assert_ne!(first["branches"], sweep("--seed 8")["branches"]);
}

#[test]
fn the_largest_ratio_of_a_sweep_is_that_of_the_point_it_names() {
    let sweep = json("-15 -56 --count 1200");
    for branch in sweep["branches"].as_array().unwrap() {
        let Some(ratio) = branch["largest_ratio"].as_f64() else {
            assert!(branch["case"] == "Case5" || branch["case"] == "LastCase", "{branch}");
            continue;
        };
        let place = &branch["largest_ratio_at"];
        let (field, point) =
            (place["discriminant"].as_f64().unwrap(), place["point"].as_str().unwrap());
        let run = json(&format!("{field} --point {point}"));
        assert_eq!(run["case"], branch["case"]);

        let number = |pointer: &str| run.pointer(pointer).unwrap().as_f64().unwrap();
        let complex = |name: &str| {
            let [a, b] = [0, 1].map(|i| number(&format!("/pairs/0/{name}/{i}")));
            (a + b * (-field % 2.0) / 2.0, b * (-field).sqrt() / 2.0)
        };
        let (lambda, mu) = (complex("lambda"), complex("mu"));
        let [x, y] = ["/zeta/0", "/zeta/1"].map(|pointer| number(pointer) / number("/zeta/2"));
        let y = y * (-field).sqrt();
        let error = (mu.0 * x - mu.1 * y - lambda.0).hypot(mu.0 * y + mu.1 * x - lambda.1);
        let bound = 14.0 * number("/j") * number("/d_squared").sqrt();
        assert!((mu.0.hypot(mu.1) / (1.0 - error) / bound - ratio).abs() < 1e-6, "{branch}");
    }
}
