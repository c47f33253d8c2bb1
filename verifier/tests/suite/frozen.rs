//! Certificates written by released versions. These files are never regenerated.

use crate::support::*;

#[test]
fn version_1_still_verifies_whole() {
    let outcome = run(&root().join("tests/frozen/v1"), "--json --allow-conditional .", "");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    insta::assert_snapshot!(outcome.stdout);
}
