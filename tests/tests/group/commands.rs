//! `swancert presentation` and `swancert word`, as users run them.

use serde_json::Value;
use swancert_tests::{generated, run, run_with_input, swancert};

fn transcript(arguments: &[&str]) -> String {
    format!("$ swancert {}\n{}", arguments.join(" "), run(swancert().args(arguments)).transcript())
}

#[test]
fn formats() {
    let formats = ["text", "json", "gap", "magma", "sage", "latex"];
    let raw = formats.map(|format| transcript(&["presentation", "-7", "--format", format]));
    let simplified = formats[..4].iter().map(|format| {
        transcript(&["presentation", "-4", "--group", "sl2", "--simplify", "--format", format])
    });
    let extended = transcript(&["presentation", "-20", "--group", "extended"]);
    insta::assert_snapshot!(raw.concat() + &simplified.collect::<String>() + &extended);
}

#[test]
fn words_and_refusals() {
    let commands: [&[&str]; 13] = [
        &["-23", "--matrix", "3 - 2*w, -1; 1, 0"],
        &["-23", "--matrix", "-1, 0; 0, -1"],
        &["-23", "--group", "sl2", "--matrix", "-1, 10^30; 0, -1", "--json"],
        &["-4", "--group", "gl2", "--simplify", "--matrix", "[[0, w], [1, 0]]"],
        &["-20", "--group", "extended", "--matrix", "1 + w, 2; 2, 1 - w"],
        // These five are refused before the floor, which would take minutes.
        &["-999983", "--matrix", "0, 1; 1, 0"],
        &["-999983", "--group", "gl2", "--matrix", "2, 0; 0, 2"],
        &["-999983", "--group", "extended", "--matrix", "2, 0; 0, 1"],
        &["-999983", "--matrix", "1, w/2; 0, 1"],
        &["-999983", "--matrix", "1, 0; 0"],
        &["-20", "--group", "extended", "--matrix", "0, 0; 0, 0"],
        &["-23", "--matrix", "13, 8; 8, 5", "--max-length", "3"],
        &["-23", "--simplify", "--matrix", "13, 8; 8, 5", "--max-length", "3"],
    ];
    insta::assert_snapshot!(
        commands.map(|arguments| transcript(&[&["word"], arguments].concat())).concat()
    );
}

#[test]
fn the_pairings_are_those_of_the_export() {
    let json = |arguments: &[&str]| -> Value {
        serde_json::from_str(
            &run(swancert().args(arguments).args(["-71", "--format", "json"])).success(),
        )
        .unwrap()
    };
    let export = json(&["export"]);
    for (group, stabiliser) in [("psl2", 2), ("sl2", 3), ("pgl2", 3), ("gl2", 4)] {
        let presentation = json(&["presentation", "--group", group]);
        let generators = presentation["generators"].as_array().unwrap();
        assert_eq!(generators[stabiliser..], export["pairings"].as_array().unwrap()[..]);
    }
}

#[test]
fn only_a_verified_floor_of_the_right_group_gives_a_presentation() {
    let folder = tempfile::tempdir().unwrap();
    run(swancert().current_dir(&folder).args(["generate", "-20", "--group", "extended"])).success();
    let extended = std::fs::read_to_string(folder.path().join("disc-20-extended.ron")).unwrap();
    let honest = generated(-23, false);
    for (input, group, code, cause) in [
        (honest.replace("Some(16)", "Some(9)"), "psl2", 1, "not verified"),
        (generated(-23, true), "psl2", 2, "no floor"),
        (honest.clone(), "extended", 2, "cannot stand in"),
        (extended, "sl2", 2, "cannot stand in"),
    ] {
        let outcome = run_with_input(
            swancert().args(["presentation", "-", "--group", group]),
            input.as_bytes(),
        );
        assert!(
            outcome.code == Some(code)
                && outcome.stderr.contains(cause)
                && outcome.stdout.is_empty(),
            "{outcome:?}"
        );
    }
    let [one, three] = ["1", "3"].map(|threads| {
        let arguments = ["presentation", "-", "--simplify", "--group", "gl2", "--threads", threads];
        run_with_input(swancert().args(arguments), honest.as_bytes()).success()
    });
    assert_eq!(one, three);
}
