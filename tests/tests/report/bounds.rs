//! `swancert bounds`, and the other commands past the limit for a floor.

use std::fs::read_to_string;

use serde_json::Value;
use swancert::{Bounds, Discriminant, Group};
use swancert_tests::root;

use crate::samples::place_with_samples;

fn bounds(discriminant: i64, group: Group) -> Bounds {
    swancert::bounds(Discriminant::new(discriminant).unwrap(), group).unwrap()
}

/// Holds each row of a stored summary to the line that the program prints for its field.
fn assert_rows_lie_in_their_intervals(table: &str, group: &str, prefix: &str) {
    let printed =
        place_with_samples().run(&format!("bounds --json --group {group} {table}")).success();
    let text = read_to_string(root().join(table)).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((rows.len(), printed.lines().count()), (3044, 3043));
    for (row, line) in rows[1..].iter().zip(printed.lines()) {
        let cell = |name: &str| -> i64 {
            row[rows[0].iter().position(|heading| *heading == name).unwrap()].parse().unwrap()
        };
        let json: Value = serde_json::from_str(line).unwrap();
        let [least, most] = ["swan_squared_at_least", "swan_squared_at_most"]
            .map(|key| json[key].as_i64().unwrap());
        assert_eq!(json["discriminant"], cell("discriminant"));
        assert_eq!(json["j"], cell(&format!("{prefix}j")), "{line}");
        assert!((least..=most).contains(&cell(&format!("{prefix}swan_squared"))), "{line}");
        assert_eq!(json["swan_squared"].as_i64(), (least == most).then_some(least), "{line}");
        if group == "psl2" {
            assert!(cell("swan_squared_at_least") <= least && most < cell("swan_squared_below"));
        }
    }
}

#[test]
fn every_stored_swan_number_lies_in_its_interval() {
    assert_rows_lie_in_their_intervals("certs/fields.csv", "psl2", "");
}

#[test]
fn every_stored_swan_number_of_the_extended_group_lies_in_its_interval() {
    assert_rows_lie_in_their_intervals("certs/extended.csv", "extended", "extended_");
}

#[test]
fn the_extended_group_has_bounds_past_the_limit_for_a_floor() {
    let place = place_with_samples();
    let lines =
        ["bounds", "bounds --json", "show", "table", "table --format json", "draw extended"]
            .map(|command| place.run(&format!("{command} -1100003 --group extended")).transcript());
    insta::assert_snapshot!(lines.concat());
}

#[test]
fn an_extended_certificate_stands_for_its_field_and_group() {
    let place = place_with_samples();
    place.run("generate -84 --group extended").success();
    let expected = bounds(-84, Group::Extended);
    assert_eq!(place.run("bounds disc-84-extended.ron").success(), expected.explanation());
    assert_eq!(place.run("bounds disc-84-extended.ron --group psl2").code, Some(2));
    assert_eq!(place.run("bounds full.ron --group extended").code, Some(2));
}

#[test]
fn the_ends_meet_exactly_when_the_formula_reaches_the_threshold() {
    let place = place_with_samples();
    let printed = place.run("bounds --from 100000000 --up-to 100000100 --json").success();
    let mut exact = 0;
    for line in printed.lines() {
        let json: Value = serde_json::from_str(line).unwrap();
        let (n, j) = (-json["discriminant"].as_i64().unwrap(), json["j"].as_i64().unwrap());
        let p = (2..=n.isqrt()).find(|p| n % p == 0).unwrap_or(n);
        let formula = if n % 8 == 0 { (n - 16) / 8 } else { (n - 3 * p * p) / (4 * p) };
        let threshold = (j * j + 3) as f64 * (n as f64).sqrt() / 2.0;
        if formula as f64 >= threshold {
            exact += 1;
            assert_eq!(json["swan_squared"], formula * formula, "{line}");
            assert_eq!(json["upper_theorem"], "swan_number_formula");
        } else {
            let most = json["swan_squared_at_most"].as_f64().unwrap();
            assert!(json["swan_squared"].is_null() && (most.sqrt() - threshold).abs() < 0.01);
        }
    }
    assert!((1..printed.lines().count()).contains(&exact));
}

/// The values of S² are from certificates with floors, which take too long to make here.
#[test]
fn large_floors_agree_with_the_bounds() {
    for (discriminant, square) in [(-1_000_003, 1_294_852), (-1_000_024, 15_625_250_001)] {
        let bounds = bounds(discriminant, Group::Psl2);
        assert!((bounds.swan_squared_at_least()..=bounds.swan_squared_at_most()).contains(&square));
    }
}

#[test]
fn large_squares_are_written_exactly() {
    let (place, square) = (place_with_samples(), 166_666_664_u128.pow(2));
    let line = |flags: &str| place.run(&format!("bounds -1999999995 {flags}")).success();
    assert!(line("--json").contains(&format!(r#""swan_squared":{square},"#)));
    assert!(line("--json --strings").contains(&format!(r#""swan_squared":"{square}","#)));
}

#[test]
fn a_table_gives_what_the_theorems_say_past_the_limit_for_a_floor() {
    let place = place_with_samples();
    let table = |flags: &str| place.run(&format!("table -23 -1100003 -1100008 {flags}")).success();
    insta::assert_snapshot!(table("") + &table("--format csv") + &table("--format json"));
}

#[test]
fn the_plot_of_the_formula_needs_true_values_of_s() {
    let place = place_with_samples();
    let refusal = |line: &str| {
        let outcome = place.run(line);
        assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(2), ""));
        outcome.stderr
    };
    assert!(refusal("draw formula conditional.ron").contains("Δ = -4 has none"));
    place.run("generate -388 --summary true.csv").success();
    place.write("false.csv", &place.read("true.csv").replace(",2209,", ",2025,"));
    assert!(refusal("draw formula false.csv").contains("S² = 2025 is outside the proved bounds"));
}

#[test]
fn the_library_and_a_certificate_agree_with_the_program() {
    let (place, expected) = (place_with_samples(), bounds(-388, Group::Psl2));
    assert_eq!(bounds(-388, Group::Gl2), expected);
    assert_eq!(swancert::certify(expected.discriminant()).unwrap().bounds(), Ok(expected));
    for name in ["-388", "certs/disc-388.ron", "--from -388 --up-to -388"] {
        assert_eq!(place.run(&format!("bounds {name}")).success(), expected.explanation());
        assert_eq!(place.run(&format!("bounds {name} --json")).success(), expected.json() + "\n");
    }
    let outcome = place.run("bounds false.ron");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), ""));
}

#[test]
fn each_theorem_that_is_named_is_in_the_proof() {
    let proof = read_to_string(root().join("verifier/proof/Martin.v")).unwrap();
    let source = read_to_string(root().join("generator/src/bounds/theorems.rs")).unwrap();
    let names: Vec<&str> = ["theorem: \"", "theorem = \""]
        .into_iter()
        .flat_map(|start| source.split(start).skip(1))
        .map(|rest| rest.split('"').next().unwrap())
        .collect();
    for group in [Group::Psl2, Group::Extended] {
        assert!(names.contains(&bounds(-388, group).upper_theorem()));
    }
    for name in names {
        assert!(proof.contains(&format!("\nTheorem {name} ")), "{name}");
    }
}

#[test]
fn a_field_past_the_limit_for_a_floor_is_shown_and_stated() {
    let place = place_with_samples();
    let shown = place.run("show -1100003").success();
    assert!(shown.contains("\nConditional: ") && shown.ends_with("-1100003 --bounds-only\n"));
    place.run("generate -1100003 --bounds-only").success();
    let [from_field, from_file] = ["-1100003", "disc-1100003.ron"]
        .map(|name| place.run(&format!("statement {name}")).success());
    assert_eq!(from_field, from_file);
}
