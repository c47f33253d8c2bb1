//! Tables of claimed values.

use swancert_tests::reference;

use crate::{audit, report};

/// Checks the verdict on each row under the header.
#[track_caller]
fn check(header: &str, proved: &[&str], refuted: &[&str], unjudged: &[&str]) {
    let groups = [("proved", proved), ("refuted", refuted), ("unjudged", unjudged)];
    let expected: Vec<(&str, &str)> = groups
        .iter()
        .flat_map(|&(verdict, rows)| rows.iter().map(move |&row| (row, verdict)))
        .collect();
    let report =
        report(&[], format!("{header}\n{}", [proved, refuted, unjudged].concat().join("\n")));
    let rows = report["rows"].as_array().unwrap();
    assert_eq!(rows.len(), expected.len(), "{report}");
    for (row, (text, verdict)) in rows.iter().zip(expected) {
        assert_eq!(row["verdict"], verdict, "{header}: {text}: {row}");
    }
}

#[test]
fn the_published_errors_are_refuted() {
    check("Δ,S", &["-388,47"], &["-388,45"], &[]);
    check("d,S² ≤", &["38,289"], &["38,4"], &[]);
}

#[test]
fn the_known_fields_are_proved() {
    for table in reference::FIELDS.tables() {
        let tally = format!("{} proved, 0 refuted, 0 unjudged", table.lines().count() - 1);
        let text = audit(&[], table).success();
        assert!(text.contains(&tally) && !text.contains("not judged"), "{text}");
    }
}

#[test]
fn a_column_may_hold_d_or_the_discriminant() {
    let names = ["-20,20", "20,20", "Q(sqrt(-5)),20", "2.0.20.1,20", "-20.0,20"];
    check("discriminant,S^2", &names, &["-23,20"], &["-5,20", "5,20", "-80,20", "0,1", ",20"]);
    check(
        "D,S^2",
        &["5,20", "-5,20", "-20,20", "1,1", "3,1"],
        &["23,20"],
        &["45,20", "12,1", "0,1"],
    );
    check("d,Δ,|δ|,S^2", &["5,-20,10,20"], &[], &["23,-20,10,20"]);
    assert_eq!(report(&["--discriminant", "-20"], "S^2\n20\n")["verdict"], "proved");
    assert_eq!(report(&["--discriminant", "-20"], "d,S\n23,4\n")["verdict"], "unjudged");
}

#[test]
fn roots_are_exact() {
    check(
        "d,S",
        &["33,sqrt(528)", "33,4√33", "33,4*Sqrt(33)", "33,528^(1/2)", "33,$4\\sqrt{33}$", "23,8/2"],
        &["33,sqrt(529)", "33,23", "33,22", "33,528", "23,-4", "33,2*sqrt(33)/2"],
        &["33,sqrt(-528)", "33,4/0", "33,four", "33,sqrt(528", "33,"],
    );
}

#[test]
fn a_decimal_must_be_correctly_rounded() {
    // √528 = 22.97825058615211463940…
    check(
        "d,S",
        &[
            "33,22.98",
            "33,22.978251",
            "33,22.97...",
            "33,22.978250586152114",
            "23,4.00",
            "33,2.298e1",
        ],
        &[
            "33,22.99",
            "33,22.979",
            "33,22.96…",
            "33,22.978250586152114000",
            "23,4.01",
            "23,3.99...",
        ],
        &["33,22.97", "33,23.0", "33,22,98"],
    );
    check("d,S^2", &["33,528.0", "33,5.28E+02"], &["33,528.01", "33,527.9"], &["33,5.3E+02"]);
}

#[test]
fn separators_count_only_where_the_reading_cannot_matter() {
    check("d;S", &["33;22,98", "33;22,978", "33;22.978"], &["33;22,979"], &[]);
    check(
        "d;S^2",
        &["97;2.209", "97;2,209", "97;2 209", "97;2.209,0"],
        &["97;2.210"],
        &["97;22 09"],
    );
    check("d;S^2 <=", &["97;1.000.000", "97;2,209.5"], &["97;2.208"], &["97;3.000", "97;3,000"]);
}

#[test]
fn bounds_are_weak_unless_they_say_otherwise() {
    for weak in ["S^2 <=", "S² ≤", "swan_squared_at_most", "Upper bound on S**2", "S2 bound"] {
        check(&format!("d,{weak}"), &["38,289", "38,=290", "38,<290"], &["38,288", "38,<289"], &[]);
    }
    for strict in ["S <", "swan_below", "strict upper bound for S"] {
        check(&format!("d,{strict}"), &["38,17.001"], &["38,17", "38,sqrt(289)"], &[]);
    }
    check("d,S", &["33,≤ 22.9783", "38,>= 17", "38,> -18"], &["33,<=22.978", "38,>17"], &[]);
    check("d,claim", &["38,S = 17", "38,J>1", "38,h = 6"], &["38,S² ≤ 4"], &["38,17", "38,x = 6"]);
}

#[test]
fn a_bound_on_either_s_or_its_square_needs_both_to_agree() {
    check("d,upper bound", &["38,289"], &["38,4"], &["38,17", "38,288"]);
}

#[test]
fn j_is_the_least_unless_the_header_says_admissible() {
    check("disc,Swan’s number,J'", &["-23,4,1.5"], &["-23,5,18"], &[]);
    check("disc,J", &["-23,18"], &["-23,17", "-23,19"], &[]);
    check(
        "disc,admissible J",
        &["-23,18", "-23,<=19"],
        &["-23,17", "-23,<18"],
        &["-23,19", "-23,>18"],
    );
}

#[test]
fn a_row_past_a_limit_is_unjudged_and_stops_no_other() {
    let long = format!("-23,{},", "9".repeat(100_000));
    check(
        "disc,S,J",
        &["-23,4,18", "-1100003,,>0"],
        &["-23,4,17", "-1100003,1,0", "-1100003,1,>0"],
        &["-1100003,5000,>0", "-2000000003,1,1", "-99999999999999999999,1,1", "-23,1e999,", &long],
    );
}

/// For these fields S ≥ (|Δ| - 16)/8, and for the larger one that is an equality.
#[test]
fn past_the_limit_for_a_floor_the_theorems_judge() {
    check(
        "disc,S",
        &["-1100008,≥ 137499", "-1100008,< 300000", "-80000008,9999999"],
        &["-1100008,137498", "-1100008,300000", "-80000008,10000000"],
        &["-1100008,137499", "-1100008,200000", "-1100008,< 200000"],
    );
    check("disc,extended S", &["-1100008,< 1e9"], &["-1100008,1000000000"], &["-1100008,1000"]);
}

#[test]
fn a_later_header_replaces_the_first() {
    let report = report(&[], "d,S\n23,4\n\nS^2,d\n16,23\n");
    assert_eq!((&report["verdict"], &report["rows"][1]["line"]), (&"proved".into(), &5.into()));
}

#[test]
fn messages() {
    let table =
        "Claims\nd,S,S^2 <=,J,source\n97,45,,,a\n38,,4,,b\n33,22.98,600,6,c\n23,4,15,x,d\n12,1\n";
    let outcomes = [audit(&[], table), audit(&["--json"], "d,bound\n38,4\n38,20\n")];
    insta::assert_snapshot!(outcomes.map(|outcome| outcome.transcript()).join("\n"));
}
