//! The cells of geodata, and what its author's reader would misread.

use swancert::{AuditOptions, Verdict};

use crate::{exported, judged, report};

#[test]
fn a_cell_with_any_integer_changed_is_refuted() {
    let mut letters = std::collections::BTreeSet::new();
    for discriminant in [-11, -20, -23] {
        let text = exported("geodata", discriminant);
        assert_eq!(report(&[], &text)["warnings"], serde_json::json!([]));
        for line in text
            .lines()
            .filter(|line| line.contains(['T', 'U', 'Q', 'H']) && !line.starts_with('0'))
        {
            let words: Vec<&str> = line.split(' ').collect();
            if !letters.insert(words[1].to_string()) {
                continue;
            }
            for at in 2..words.len() {
                // An index then leaves its range, and a translation moves a vertex far away.
                let changed = [&words[..at], &["77"], &words[at + 1..]].concat().join(" ");
                let (verdict, report) =
                    judged(format!("{text}{changed}\n"), &AuditOptions::default());
                assert!(
                    verdict == Verdict::Refuted && report.contains("False cells: 1"),
                    "{changed}: {report}"
                );
            }
        }
    }
    assert_eq!(Vec::from_iter(letters), ["H", "Q", "T", "U"]);
}

#[test]
fn a_true_file_that_would_be_misread_is_proved_with_a_warning() {
    let (text, orbit) = (exported("geodata", -23), "23 A 4 0 -1 2 1 -2\n");
    let first = text.lines().find(|line| line.contains(" A ")).unwrap();
    let is_opposite = |line: &&str| {
        let numbers: Vec<i64> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        line.contains(" A ") && numbers[3..5] == [-numbers[5], -numbers[6]]
    };
    let opposite = text.lines().find(is_opposite).unwrap();
    let [_, s0, s1, r0, r1, ..] =
        opposite.split(' ').filter_map(|word| word.parse::<i64>().ok()).collect::<Vec<_>>()[..]
    else {
        unreachable!()
    };
    let congruent = format!("23 A {s0} {s1} {r0} {r1} {} {}", s0 - r0, s1 - r1);
    let without_cells: String =
        text.split_inclusive('\n').filter(|line| !line.contains(['T', 'U', 'Q', 'H'])).collect();
    for (changed, warning) in [
        (text.trim_end().to_string(), "no final newline"),
        (format!("{text}\n"), "blank line"),
        (text.replacen(" A ", " a ", 1), "small letter"),
        (text.replacen(first, &format!("{first}\n{first}"), 1), "repeated orbit"),
        (format!("{text}{orbit}"), "repeated orbit"),
        (format!("{text}23 S 0 1 2 0\n"), "or an implied one"),
        (text.replace(opposite, &congruent), "only congruent"),
        (without_cells, "no cells"),
        (text.replacen(first, &first.replace(' ', ","), 1), "not plain"),
        (text.clone() + &exported("geodata", -20), "larger d"),
        (format!("{text}-1\n23 S 1 0 5 0\n"), "after the end mark"),
    ] {
        let report = report(&[], &changed);
        let warnings = report["warnings"].as_array().unwrap();
        assert_eq!(report["verdict"], "proved", "{warning}: {report}");
        assert!(
            warnings.len() == 1 && warnings[0].as_str().unwrap().contains(warning),
            "{warning}: {report}"
        );
    }
}

#[test]
fn comments_follow_the_rules_of_the_format() {
    let text = "0 d,S\n0 A 'orbit' + 6 integers: s, r1, r2\n0000 0\n0 5 A 7 0 0 1 0 1\n5 A 0 2 4 1 -4 -1 the only one\n-1 EOA\n";
    let (verdict, report) = judged(text, &AuditOptions::default());
    assert!(
        verdict == Verdict::Proved && report.contains("claims or data, not judged: 1, from line 4"),
        "{report}"
    );
}
