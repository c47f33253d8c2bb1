//! `swancert export`, as users run it.

mod geodata;
mod matrices;
mod programs;

use std::path::PathBuf;

use swancert_tests::{generated, root, run, run_with_input, swancert};

fn stored(discriminant: i64) -> PathBuf {
    root().join(format!("certs/disc{discriminant}.ron"))
}

fn stored_fields() -> impl Iterator<Item = i64> {
    (-399..0).rev().filter(|&field| swancert_verify::is_fundamental(field))
}

fn exported(format: &str, discriminant: i64) -> String {
    run(swancert().args(["export", "--format", format]).arg(stored(discriminant))).success()
}

#[test]
fn formats() {
    let formats = ["pari", "gap", "sage", "magma", "json", "geodata", "csv"];
    let texts = formats.iter().flat_map(|&format| {
        [-3, -20].map(|field| format!("=== {format} {field}\n{}", exported(format, field)))
    });
    insta::assert_snapshot!(texts.collect::<String>());
}

#[test]
fn a_file_gets_the_export_and_the_terminal_the_largest_entry() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = swancert();
    command.current_dir(folder.path()).args(["export", "--format", "gap", "--out", "out.g"]);
    let summary = run(command.arg(stored(-23))).success();
    assert_eq!(summary, "out.g: Δ = -23, 8 generators; the largest entry is 6, of norm 36\n");
    assert_eq!(std::fs::read_to_string(folder.path().join("out.g")).unwrap(), exported("gap", -23));
}

#[test]
fn a_failure_leaves_the_target_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (path, honest) = (folder.path().join("kept"), generated(-23, false));
    std::fs::write(&path, "earlier").unwrap();
    for (source, input, code, cause) in [
        ("-", honest.replace("Some(16)", "Some(9)"), 1, "not verified"),
        ("-", generated(-23, true), 2, "no floor"),
        ("./kept", String::new(), 2, "is an input"),
    ] {
        let mut command = swancert();
        command
            .current_dir(folder.path())
            .args(["export", "--format", "csv", "--out", "kept", source]);
        let outcome = run_with_input(&mut command, input.as_bytes());
        assert!(outcome.code == Some(code) && outcome.stderr.contains(cause), "{outcome:?}");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "earlier");
    }
}

#[test]
fn the_extended_group_has_names_of_its_own_or_is_refused() {
    let texts = ["pari", "json", "csv", "geodata"].map(|format| {
        run(swancert().args(["export", "-20", "--group", "extended", "--format", format]))
            .transcript()
    });
    let other = run(swancert().args(["export", "-20", "--group", "gl2", "--format", "pari"]));
    insta::assert_snapshot!(texts.concat() + &other.transcript());
}
