//! `--level`, `--levels-up-to` and `swancert hecke`.

use std::fs::{read_to_string, write};
use std::process::Command;

use serde_json::{Value, json};
use swancert_tests::{Outcome, has_program, run, swancert};
use tempfile::{TempDir, tempdir};

/// A table of levels as the first release that had them wrote it. Never edit it.
const FROZEN: &str = include_str!("../runs/frozen/levels.csv");

fn typed(line: &str, folder: &TempDir) -> Outcome {
    run(swancert().current_dir(folder).args(line.split(' ')))
}

fn transcript(lines: &[&str], folder: &TempDir) -> String {
    lines.iter().map(|line| format!("$ {line}\n{}", typed(line, folder).transcript())).collect()
}

fn parsed(line: &str) -> Value {
    serde_json::from_str(&typed(line, &tempdir().unwrap()).success()).unwrap()
}

#[test]
fn each_format() {
    let lines = [
        "homology -3 --level 73.1 --group sl2,gl2",
        "homology -23 --level -2*w --rank-only --format csv",
        "homology -20 --levels-up-to 2 --format latex",
        "hecke -643 --primes-up-to 9",
        "hecke -20 --level 8 --primes-up-to 9",
        "hecke -643 --level 7.1 --primes-up-to 9 --format latex",
        "hecke -4",
        "presentation -7 --level w --simplify",
        "presentation -7 --level w --simplify --format latex",
    ];
    insta::assert_snapshot!(transcript(&lines, &tempdir().unwrap()));
}

#[test]
fn json_names_the_level_both_ways() {
    let status = "computed from a certified presentation, not itself certified";
    assert_eq!(
        parsed("homology -3 --level 8+w --group sl2 --rank-only --json"),
        json!({
            "discriminant": -3, "group": "sl2", "level": "73.1", "level_generators": "(73, 8 + w)",
            "index": 74, "cusps": 2, "status": status, "rank": 1, "torsion": null,
            "cuspidal_rank": 1, "cuspidal_torsion": null, "base_change": null, "excess": null,
        })
    );
    assert_eq!(
        parsed("hecke -3 --level 73.1 --primes-up-to 3 --json"),
        json!({
            "discriminant": -3, "level": "73.1", "level_generators": "(73, 8 + w)",
            "status": status, "dimension": 1,
            "operators": [{
                "prime": "3.1", "prime_generators": "(3, 1 + w)", "squared": false,
                "polynomial": ["2", "1"],
            }],
            "rational_systems": [{"eigenvalues": [-2], "multiplicity": 1}],
        })
    );
    let subgroup = parsed("presentation -3 --level 8+w --format json");
    assert_eq!((&subgroup["level"], &subgroup["index"]), (&json!("73.1"), &json!(74)));
    assert!(subgroup["assumed"].as_str().unwrap().contains(status));
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let folder = tempdir().unwrap();
    let lines = [
        "homology -4 --level 3.1 --summary a.csv",
        "homology -4 -7 --level 5.1",
        "homology -4 --level 0",
        "homology -4 --level 1/2",
        "homology -4 --level 1009",
        "homology -4 --level 10007 --rank-only",
        "homology -479 --level 941.1 --rank-only",
        "homology -4 --levels-up-to 1000000000 --rank-only",
        "homology -20 --level 2.1 --group extended",
        "homology -4 --level 2.1 --levels-up-to 5",
        "hecke -99995 --level 2",
        "hecke -20 --primes-up-to 501",
        "hecke -23 --primes-up-to 10001",
        "presentation -99995 --level 2",
        "presentation -9988 --level 1 --simplify",
        "presentation -4 --level 2 --format certificate",
    ];
    insta::assert_snapshot!(transcript(&lines, &folder));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_certificate_is_used_only_if_it_verifies() {
    let folder = tempdir().unwrap();
    let at = |line: &str| typed(line, &folder);
    at("generate -20").success();
    let text = read_to_string(folder.path().join("disc-20.ron")).unwrap();
    write(folder.path().join("forged.ron"), text.replace("Some(20)", "Some(9)")).unwrap();
    for command in ["homology", "hecke", "presentation"] {
        let of = |source: &str| at(&format!("{command} {source} --level 16.1"));
        assert_eq!(of("disc-20.ron").success(), of("-20").success());
        assert_eq!(of("forged.ron").code, Some(1), "{command}");
    }
}

#[test]
fn a_table_of_levels_resumes_deepens_and_merges_from_shards() {
    let folder = tempdir().unwrap();
    let (at, path) = (|line: &str| typed(line, &folder), folder.path().join("l.csv"));
    let range = "homology -4 -23 --group sl2,gl2 --levels-up-to";
    let resumed = |flags: &str| {
        let outcome = at(&format!("{range} {flags} --summary l.csv"));
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
        outcome
    };
    assert!(resumed("4").stderr.contains("11 levels: 11 computed, 0 kept"));
    assert!(resumed("6 --rank-only").stderr.contains("6 computed, 11 kept"));
    let last = resumed("6");
    assert!(last.stderr.contains("6 computed, 11 kept"));
    let count = |words: &str| last.stdout.matches(words).count();
    assert_eq!((count("(computed from"), count("(kept from")), (2 * 6, 2 * 11));
    assert_eq!(read_to_string(&path).unwrap(), FROZEN);

    let sound = "-23,sl2,2.1,\"(2, w)\",3,6,6,[4]";
    for damaged in [sound.replace("3,6,6", "4,6,6"), sound.replace("6,[4]", "7,[4]")] {
        write(&path, FROZEN.replace(sound, &damaged)).unwrap();
        assert!(resumed("6").stderr.contains("1 computed, 16 kept"), "{damaged}");
        assert_eq!(read_to_string(&path).unwrap(), FROZEN);
    }
    for length in (FROZEN.len() - 66..FROZEN.len()).step_by(2) {
        write(&path, &FROZEN[..length]).unwrap();
        resumed("6");
        assert_eq!(read_to_string(&path).unwrap(), FROZEN, "{length}");
    }

    for part in 1..=2 {
        at(&format!("{range} 6 --shard {part}/2 --summary {part}.csv")).success();
    }
    assert_eq!(at("merge 1.csv 2.csv --levels-up-to 6").success(), FROZEN);
}

#[test]
fn merge_finds_what_a_table_of_levels_lacks_and_keeps_it_from_other_kinds() {
    let folder = tempdir().unwrap();
    let save = |name: &str, text: &str| write(folder.path().join(name), text).unwrap();
    let kept = FROZEN.lines().filter(|line| !line.starts_with("-23,gl2,3."));
    save("holed.csv", &kept.map(|line| format!("{line}\n")).collect::<String>());
    save("relabelled.csv", &FROZEN.replace("-23,sl2,2.1,", "-23,sl2,2.2,"));
    save("other.csv", &FROZEN.replace("3,6,6,[4]", "3,6,6,[8]"));
    save("levels.csv", FROZEN);
    typed("homology -4 --summary whole.csv", &folder).success();
    let lines = [
        "merge holed.csv --out m1.csv",
        "merge levels.csv --levels-up-to 9 --out m2.csv",
        "merge levels.csv --up-to 8 --out m3.csv",
        "merge relabelled.csv --out m4.csv",
        "merge levels.csv other.csv",
        "merge levels.csv whole.csv",
        "merge whole.csv --levels-up-to 5",
        "homology -4 --summary levels.csv",
        "homology -4 --level 2 --summary whole.csv",
        "hecke -4 --out levels.csv --json",
    ];
    insta::assert_snapshot!(transcript(&lines, &folder));
    assert_eq!(typed("merge levels.csv", &folder).success(), FROZEN);
}

#[test]
fn latex_compiles() {
    if !has_program("pdflatex") {
        return;
    }
    let folder = tempdir().unwrap();
    let parts = [
        "hecke -643 --level 7.1 --format latex",
        "hecke -20 --level 8 --format latex",
        "homology -23 --levels-up-to 3 --format latex",
        "presentation -7 --level w --format latex",
    ];
    let body: String = parts.map(|line| typed(line, &folder).success()).concat();
    let document = typed("hecke -4 --format latex --standalone", &folder).success();
    let document = document.replace("\\end{document}", &(body + "\\end{document}"));
    write(folder.path().join("all.tex"), document).unwrap();
    let mut latex = Command::new("pdflatex");
    run(latex.current_dir(&folder).args(["-halt-on-error", "all.tex"])).success();
}
