//! The ways to name a field.

use swancert::Discriminant;
use swancert_tests::*;

#[test]
fn accepted_names() {
    for (names, discriminant) in [
        (
            &[
                "-23",
                "23",
                "\u{2212}23",
                " \u{2013}23 ",
                "Q(sqrt(-23))",
                "Q(sqrt(-92))",
                "2.0.23.1",
            ][..],
            -23,
        ),
        (&["Q(sqrt(-5))", "q( sqrt( \u{2212}5 ) )", "ℚ(√-5)", "QQ(sqrt-5)", "2.0.20.1"], -20),
        (&["Q(i)", "Q(sqrt(-1))", "4"], -4),
        (&["Q(sqrt(-2))"], -8),
    ] {
        for name in names {
            assert_eq!(name.parse().map(Discriminant::get), Ok(discriminant), "{name}");
        }
    }
}

#[test]
fn refusals_say_why_and_suggest() {
    let names = [
        "-5",
        "5",
        "-12",
        "-92",
        "-1",
        "-16",
        "-45",
        "0",
        "",
        "banana",
        "d=5",
        "-23.0",
        "Q(sqrt(5))",
        "Q(sqrt(0))",
        "2.2.5.1",
        "2.0.5.1",
        "2.0.20.2",
        "2000000003",
        "Q(sqrt(-1999999997))",
        "99999999999999999999999",
    ];
    let line = |name: &str| format!("{name:?}: {}\n", name.parse::<Discriminant>().unwrap_err());
    insta::assert_snapshot!(names.map(line).concat());
}

#[test]
fn the_program_echoes_the_field_that_it_understood() {
    let folder = tempfile::tempdir().unwrap();
    let generate = |name| run(swancert().args(["generate", "-3", name]).current_dir(&folder));
    let refused = generate("-5");
    assert!(refused.code == Some(2) && refused.stderr.contains("Did you mean -20"), "{refused:?}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    assert!(generate("Q(sqrt(-5))").success().contains("Δ = -20"));
    assert!(folder.path().join("disc-20.ron").exists());
}

#[test]
fn both_programs_agree_on_which_numbers_are_fundamental() {
    for discriminant in (-20_000..0).chain(-2_000_000_010..-1_999_999_900) {
        assert_eq!(
            Discriminant::new(discriminant).is_ok(),
            swancert_verify::is_fundamental(discriminant)
        );
    }
}
