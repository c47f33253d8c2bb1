//! Exit codes, and the claims that a run can be required to prove.

use crate::support::*;

#[test]
fn conditional_succeeds_only_when_allowed() {
    let (folder, conditional) = (folder(&[]), text(&bounds_only(-23)));
    for (arguments, code) in
        [("-", 2), ("--allow-conditional -", 0), ("--allow-conditional --require-floor -", 1)]
    {
        assert_eq!(run(folder.path(), arguments, &conditional).code, code, "{arguments}");
    }
    assert_eq!(
        run(folder.path(), "--allow-conditional --require-discriminant -23 -", &conditional).code,
        0
    );
    assert_eq!(run(folder.path(), "--require-floor -", text(&stored(-23))).code, 0);
}

#[test]
fn a_missing_field_fails_the_run() {
    let [three, four, eight] = [-3, -4, -8].map(|field| text(&stored(field)));
    let folder = folder(&[("disc-3.ron", &three), ("disc4.ron", &four), ("disc0.ron", &eight)]);
    for (arguments, code) in [
        ("--require-discriminant -4 --require-discriminant 8", 0),
        ("--require-discriminant \u{2212}3", 0),
        ("--require-discriminant \u{2013}3 --require-range \u{2014}3..\u{2011}4", 0),
        ("--require-discriminant \u{2013}7", 1),
        ("--require-discriminant -4 --require-discriminant -7", 1),
        ("--require-range 1..6 --require-range 8..10", 0),
        ("--require-range 3..7", 1),
        ("--require-range 7..8", 1),
        ("--require-range 8..11", 1),
        ("--require-discriminant -5", 2),
        ("--require-discriminant 2000000003", 2),
        ("--require-range 5..6", 2),
        ("--require-range 8..3", 2),
        ("--require-range 3..2000000001", 2),
        ("--require-range 400", 2),
    ] {
        assert_eq!(run(folder.path(), &format!("{arguments} ."), "").code, code, "{arguments}");
    }
    let outcome = run(folder.path(), "--require-range 3..2000000000 .", "");
    assert_eq!(outcome.stderr.lines().count(), 22);
    assert!(outcome.stderr.starts_with("requirement not met: no certificate for Δ = -7 "));
}

#[test]
fn a_swapped_file_fails_the_run() {
    let [three, four] = [-3, -4].map(|field| text(&stored(field)));
    let folder = folder(&[("disc-3.ron", &four), ("DISC-4.RON", &three)]);
    assert_eq!(run(folder.path(), ".", "").code, 0);
    let outcome = run(folder.path(), "--json --require-range 3..4 .", "");
    assert_eq!(outcome.verdicts(), ["verified", "verified", "rejected", "rejected"]);
    assert_eq!(outcome.code, 1);
}
