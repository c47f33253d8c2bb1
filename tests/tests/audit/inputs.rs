//! Small files that an earlier release misjudged. Each stands for a kind of input.

use std::path::PathBuf;

use swancert_tests::{root, run, swancert};

fn input(number: usize) -> PathBuf {
    let files = std::fs::read_dir(root().join("tests/tests/audit/inputs")).unwrap();
    let mut paths = files.map(|entry| entry.unwrap().path());
    paths
        .find(|path| {
            path.file_name().unwrap().to_str().unwrap().starts_with(&format!("{number:02}-"))
        })
        .unwrap()
}

#[test]
fn each_input_gets_its_right_verdict() {
    let exact = "is exactly the floor of Δ = -20";
    let lists = [1, 4, 13, 14, 15, 16, 17, 18, 27].map(|number| (number, "-20", 0, exact));
    let tables = [19, 20, 21, 22].map(|number| (number, "", 0, "Δ = -388: proved: S = 47"));
    let others = [
        (2, "-19", 1, "above every listed hemisphere: 2\n"),
        (3, "-20", 1, "not faces: 1\n    line 1: (λ, μ) = (ω, 7)"),
        (5, "-20", 2, "the columns \"c\", \"d\""),
        (6, "", 0, "proved: 1/S² = 1/20"),
        (7, "", 1, "refuted: 1/S² = 20"),
        (8, "", 2, "nor a pair is among the columns \"d\", \"Δ²\""),
        (9, "", 2, "rows: 0 proved, 0 refuted, 2 unjudged"),
        (10, "-7", 1, "four integers a, b, c, d are one pair"),
        (11, "", 0, exact),
        (12, "", 0, "is exactly the floor of Δ = -24"),
        (13, "-23", 2, "line 2: unjudged: \"a\" is ambiguous"),
        (25, "", 1, "refuted: S = 45"),
        (26, "", 1, "refuted: h = 7"),
        (28, "", 0, "rows: 3 proved, 0 refuted, 0 unjudged\n"),
        (29, "", 0, "rows: 3 proved, 0 refuted, 0 unjudged\n"),
    ];
    for (number, field, code, phrase) in [&lists[..], &tables, &others].concat() {
        let mut command = swancert();
        command.arg("audit").arg(input(number));
        if !field.is_empty() {
            command.args(["--discriminant", field]);
        }
        let outcome = run(&mut command);
        assert!(
            outcome.code == Some(code) && outcome.transcript().contains(phrase),
            "{number}: {outcome:?}"
        );
    }
}

#[test]
fn summaries_that_went_through_a_spreadsheet_merge() {
    let folder = tempfile::tempdir().unwrap();
    let clean = std::fs::read_to_string(input(28)).unwrap().replace(';', ",");
    for number in [28, 29] {
        let out = folder.path().join(format!("{number}.csv"));
        run(swancert().arg("merge").arg(input(number)).arg("--out").arg(&out)).success();
        assert_eq!(std::fs::read_to_string(out).unwrap(), clean);
    }
}
