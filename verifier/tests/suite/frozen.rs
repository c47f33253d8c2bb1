//! Certificates written by released versions. These files are never regenerated.

use std::collections::BTreeMap;

use crate::support::*;

/// Windows joins a folder and a name with a backslash, which JSON doubles.
fn with_slashes(json: &str) -> String {
    json.replace(r"\\", "/")
}

#[test]
fn version_1_still_verifies_whole() {
    let outcome = run(&frozen("v1"), "--json --allow-conditional .", "");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    insta::assert_snapshot!(with_slashes(&outcome.stdout));
}

#[test]
fn version_3_still_verifies_whole() {
    let outcome = run(&frozen("v3"), "--json --require-presentation .", "");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    insta::assert_snapshot!(with_slashes(&outcome.stdout));
}

#[test]
fn version_2_still_verifies_whole() {
    let outcome = run(&frozen("v2"), "--json --require-group extended .", "");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    insta::assert_snapshot!(with_slashes(&outcome.stdout));
}

/// A constant that grew in an inequality would still accept these files, but not with these sides.
#[test]
fn version_1_is_held_to_the_same_inequalities() {
    let mut digests: BTreeMap<&str, (usize, u64)> = BTreeMap::new();
    for name in ["disc-39.ron", "disc-132.ron"] {
        let text = std::fs::read(frozen("v1").join(name)).unwrap();
        let verified = verify_bytes(text).unwrap();
        for inequality in (0..).map_while(|position| verified.inequalities(position)).flatten() {
            let shown =
                format!("{:?}", (inequality.sides(), inequality.is_guard, inequality.holds));
            record(digests.entry(inequality.statement).or_default(), &shown);
        }
    }
    insta::assert_snapshot!(listed(&digests));
}
