//! `swancert homology`.

use std::fs::{read_to_string, write};
use std::path::Path;

use serde_json::{Value, json};
use swancert_tests::{Outcome, run, swancert};

fn typed(line: &str, folder: &Path) -> Outcome {
    run(swancert().current_dir(folder).args(line.split(' ')))
}

fn transcript(lines: &[&str], folder: &Path) -> String {
    lines.iter().map(|line| format!("$ {line}\n{}", typed(line, folder).transcript())).collect()
}

#[test]
fn each_format() {
    let folder = tempfile::tempdir().unwrap();
    insta::assert_snapshot!(transcript(
        &[
            "homology -1747 --group sl2",
            "homology -3 -40 --group gl2,psl2",
            "homology -643 --rank-only",
            "homology -420 --group extended",
            "homology --up-to 8 --group sl2,gl2 --format csv",
            "homology -2471 --group sl2 --format latex",
        ],
        folder.path()
    ));
}

#[test]
fn json_has_a_line_for_each_field() {
    let folder = tempfile::tempdir().unwrap();
    let lines = |line| -> Vec<Value> {
        let text = typed(line, folder.path()).success();
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let whole = json!({
        "discriminant": -40, "group": "psl2", "rank": 3, "torsion": ["2", "2"],
        "cuspidal_rank": 1, "cuspidal_torsion": [], "base_change": 1, "excess": 0,
    });
    assert_eq!(lines("homology -23 -40 --json")[1], whole);
    let mut ranks = whole;
    (ranks["torsion"], ranks["cuspidal_torsion"]) = (Value::Null, Value::Null);
    assert_eq!(lines("homology -40 --rank-only --json"), [ranks]);
}

#[test]
fn a_certificate_is_used_only_if_it_verifies_and_fits() {
    let folder = tempfile::tempdir().unwrap();
    let at = |line| typed(line, folder.path());
    at("generate -23").success();
    at("generate -20 --group extended").success();
    at("generate -24 --bounds-only").success();
    assert_eq!(at("homology disc-23.ron").success(), at("homology -23").success());
    let extended = at("homology -20 --group extended").success();
    assert_eq!(at("homology disc-20-extended.ron").success(), extended);

    let text = read_to_string(folder.path().join("disc-23.ron")).unwrap();
    write(folder.path().join("forged.ron"), text.replace("Some(16)", "Some(9)")).unwrap();
    for (line, code, cause) in [
        ("homology forged.ron", 1, "forged.ron"),
        ("homology disc-24.ron", 2, "no floor"),
        ("homology disc-20-extended.ron --group sl2", 2, "extended"),
        ("homology disc-23.ron --group extended", 2, "extended"),
        ("homology disc-23.ron --out disc-23.ron --format csv", 2, "input"),
    ] {
        let outcome = at(line);
        assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(code), ""), "{line}");
        assert!(outcome.stderr.contains(cause), "{line}: {}", outcome.stderr);
    }
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    insta::assert_snapshot!(transcript(
        &[
            "homology -23 -20003",
            "homology --up-to 30000",
            "homology -99995 --rank-only",
            "homology -23 --group sl2,extended",
            "homology -23 --summary a.csv --out a.csv",
            "homology -23 --summary a.csv --out ./a.csv",
        ],
        folder.path()
    ));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_table_resumes_deepens_and_merges_from_shards() {
    let folder = tempfile::tempdir().unwrap();
    let at = |line: &str| typed(line, folder.path());
    let table = |name: &str| read_to_string(folder.path().join(name)).unwrap();
    let tally = |flags: &str| {
        let outcome = at(&format!("homology --summary h.csv {flags}"));
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
        outcome.stderr
    };
    let whole = at("homology --up-to 40 --group sl2,gl2 --format csv").success();
    assert!(tally("--up-to 20 --group sl2,gl2").contains("8 computed, 0 kept"));
    assert!(tally("--up-to 40 --group sl2,gl2 --rank-only").contains("6 computed, 8 kept"));
    assert!(table("h.csv").contains("-20,sl2,2,[2 6],0,[],0,0\n-20,gl2,0,[2 2 2 2 2],"));
    assert!(table("h.csv").contains("-40,sl2,3,,1,,1,0\n-40,gl2,0,,0,,,\n"));
    assert!(tally("--up-to 40 --group sl2,gl2").contains("6 computed, 8 kept"));
    assert_eq!(table("h.csv"), whole);

    for damage in ["-20,sl2,3,[2 6]", "-20,sl2,2,[6 2]", "-20,sl2,2,[2 6", "-20,sl2,2,"] {
        write(folder.path().join("h.csv"), whole.replace("-20,sl2,2,[2 6]", damage)).unwrap();
        assert!(tally("--up-to 40 --group sl2,gl2").contains("1 computed, 13 kept"), "{damage}");
        assert_eq!(table("h.csv"), whole);
    }

    for part in 1..=2 {
        at(&format!("homology --up-to 40 --group sl2,gl2 --shard {part}/2 --summary {part}.csv"))
            .success();
    }
    assert_eq!(at("merge 1.csv 2.csv").success(), whole);
}

#[test]
fn out_replaces_only_a_table_that_it_holds() {
    let folder = tempfile::tempdir().unwrap();
    let at = |line| typed(line, folder.path());
    at("homology -23 --out h.csv").success();
    at("homology -23 -24 --out h.csv").success();
    for line in ["homology -23 --out h.csv", "homology -23 -24 --rank-only --out h.csv"] {
        assert_eq!(at(line).code, Some(2), "{line}");
    }
    let kept = read_to_string(folder.path().join("h.csv")).unwrap();
    assert_eq!(kept, at("homology -23 -24 --format csv").success());
}

#[cfg(target_os = "linux")]
#[test]
fn torsion_is_refused_when_memory_is_short() {
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -v 600000 && exec \"$0\" homology -8999 --threads 1"]);
    let outcome = run(limited.arg(swancert().get_program()));
    assert_eq!(outcome.code, Some(2));
    assert!(outcome.stderr.contains("refuses; --rank-only skips"), "{}", outcome.stderr);
}
