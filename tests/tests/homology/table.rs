//! `certs/homology.csv`.

use std::fs::read_to_string;

use swancert_tests::{root, run, swancert};

use crate::rows;

fn table() -> String {
    read_to_string(root().join("certs/homology.csv")).unwrap()
}

#[test]
fn the_table_is_whole() {
    let (text, path) = (table(), root().join("certs/homology.csv"));
    assert_eq!(run(swancert().arg("merge").arg(path).args(["--up-to", "10000"])).success(), text);
    let rows = rows(&text, ',');
    assert_eq!(rows.len(), 2 * 3043);
    for row in rows {
        assert!(!row[3].is_empty() && !row[5].is_empty(), "{row:?}");
        if row[1] == "sl2" {
            let excess: i64 = row[7].parse().unwrap();
            assert!(excess >= 0 && excess % 2 == 0, "{row:?}");
        }
    }
}

#[test]
fn a_sample_is_computed_again() {
    let text = table();
    for (fields, flags) in [
        (&["-3", "-4", "-104", "-643", "-1155", "-1879", "-3003", "-4003"][..], &[][..]),
        (&["-9988"], &["--rank-only"]),
    ] {
        let mut command = swancert();
        command
            .args(["homology", "--group", "sl2,gl2", "--format", "csv"])
            .args(fields)
            .args(flags);
        let fresh = run(&mut command).success();
        let mut stored = rows(&text, ',');
        stored.retain(|row| fields.contains(&row[0]));
        if !flags.is_empty() {
            stored.iter_mut().for_each(|row| (row[3], row[5]) = ("", ""));
        }
        assert_eq!(rows(&fresh, ','), stored);
    }
}

#[test]
fn the_ranks_equal_those_of_an_independent_program() {
    let text = table();
    for start in ["-1747,sl2,75,", "-4999,sl2,225,", "-9988,sl2,582,"] {
        assert!(text.lines().any(|line| line.starts_with(start)), "{start}");
    }
}
