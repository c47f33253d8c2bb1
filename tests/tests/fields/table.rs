//! The stored table of the fields up to 10,000.

use std::collections::HashMap;
use std::fs;

use sha2::{Digest, Sha256};
use swancert_tests::{reference, root, run, swancert};

/// The smallest fields, the paper's examples, each way for 2 and 3 to split, and the table's end.
const SAMPLE: [&str; 16] = [
    "-3", "-4", "-23", "-132", "-163", "-228", "-388", "-1003", "-1555", "-2471", "-3315", "-4004",
    "-5460", "-7751", "-9988", "-9995",
];

fn table() -> String {
    fs::read_to_string(root().join("certs/fields.csv")).unwrap()
}

/// Each row as a map from the column's name, by discriminant.
fn rows(text: &str, separator: char) -> HashMap<&str, HashMap<&str, &str>> {
    let mut lines = text.lines().map(|line| line.split(separator));
    let header = lines.next().unwrap();
    let rows = lines.map(|cells| header.clone().zip(cells).collect::<HashMap<_, _>>());
    rows.map(|row| (row["discriminant"], row)).collect()
}

#[test]
fn every_field_has_one_sound_row_with_a_floor() {
    let merge = ["merge", "certs/fields.csv", "--up-to", "10000"];
    let table = table();
    assert!(run(swancert().current_dir(root()).args(merge)).success() == table);
    let rows = rows(&table, ',');
    assert_eq!((rows.len(), table.lines().count()), (3043, 3044));
    assert!(rows.values().all(|row| row["faces_sha256"].len() == 64));
}

#[test]
fn a_fixed_sample_of_rows_is_computed_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sample.csv");
    run(swancert().arg("generate").args(SAMPLE).arg("--summary").arg(&path)).success();
    let (fresh, table) = (fs::read_to_string(path).unwrap(), table());
    let (fresh, stored) = (rows(&fresh, ','), rows(&table, ','));
    for field in SAMPLE {
        assert_eq!(fresh[field], stored[field]);
    }
}

#[test]
fn the_documented_face_list_has_the_stored_hash() {
    let page = fs::read_to_string(root().join("docs/results.md")).unwrap();
    let list = page.split_once("printf '%s\\n' ").unwrap().1.split_once('|').unwrap().0;
    let lines: String = list.split('\'').skip(1).step_by(2).flat_map(|line| [line, "\n"]).collect();
    let hash = format!("{:x}", Sha256::digest(lines));
    assert_eq!(rows(&table(), ',')["-23"]["faces_sha256"], hash);
    assert!(page.contains(&hash));
}

#[test]
fn the_rows_agree_with_the_known_fields() {
    let (known, table) = (reference::FIELDS.tables(), table());
    let stored = rows(&table, ',');
    for (field, row) in known.iter().flat_map(|known| rows(known, '\t')) {
        for (column, value) in row {
            assert_eq!(stored[field][column], value, "{column} of {field}");
        }
    }
}
