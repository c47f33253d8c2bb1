//! The ways to name a field.

use swancert::Discriminant;
use swancert_tests::*;

/// One name a line, after the discriminant that they all have.
const NAMES: &[(i64, &str)] = &[
    (
        -23,
        "-23\n23\n\u{2212}23\n \u{2013}23 \nQ(sqrt(-23))\nQ(sqrt(-92))\n2.0.23.1\nd=23\nD = -23
        x^2 - x + 6\nx^2+23\n2*y^2+y+3\nx² − x + 6\n[6, -1, 1]\nQ((1+sqrt(-23))/2)\nquadgen(-23)",
    ),
    (
        -20,
        r#"Q(sqrt(-5))
        q( sqrt( −5 ) )
        ℚ(√-5)
        QQ(sqrt-5)
        Q(i√5)
        QQ[sqrt(-5)]
        Qsqrt-5
        Qsqrt(-5)
        "2.0.20.1"
        https://www.lmfdb.org/NumberField/2.0.20.1
        d=5
        d=-5
        D=20
        Δ = -20
        disc=-20
        x^2+5
        x**2 + 5
        5 + t^2
        x^2 + 5 = 0
        \mathbb{Q}(\sqrt{-5})
        $\mathbb Q\left(\sqrt{-5}\right)$
        \(\Q(\sqrt{-5}) \)
        \( x^{2} + 5 \)
        QuadraticField(-5)
        QuadraticField(-5, 'a')
        K.<a> = NumberField(x^2 + 5, names='a')
        Number Field in a with defining polynomial x^2 + 5 with a = 2.236067977499790?*I
        K<w> := QuadraticField(-5);
        NumberField(Polynomial([5, 0, 1]))
        ext<Rationals() | x^2 + 5>
        Quadratic Field with defining polynomial $.1^2 + 5 over the Rational Field
        K = bnfinit(y^2 + 5, 1)
        nfinit(quadpoly(-20))"#,
    ),
    (-4, "Q(i)\nQi\nQQ[I]\nQ(sqrt(-1))\n4\nd=1\nx^2+1\nCyclotomicField(4)\n\\mathbb{Q}(i)"),
    (-3, "Q(zeta3)\nQzeta3\nQ(ζ₃)\n\\Q(\\zeta_{6})\npolcyclo(3)\nx^2+3\nx^2+x+1"),
    (-8, "Q(sqrt(-2))"),
];

#[test]
fn accepted_names() {
    for &(discriminant, names) in NAMES {
        for name in names.lines() {
            assert_eq!(name.parse().map(Discriminant::get), Ok(discriminant), "{name}");
        }
    }
}

/// The fields that `generate` takes from the arguments and standard input, or its complaint.
fn taken(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = swancert();
    command.current_dir(&folder).args(["generate", "--bounds-only", "--no-verify"]).args(arguments);
    let outcome = run_with_input(&mut command, input);
    let fields =
        outcome.stdout.lines().filter_map(|line| line.strip_prefix("Δ = ")?.split(':').next());
    match outcome.code {
        Some(0) => Ok(fields.collect::<Vec<_>>().join(" ")),
        _ => Err(outcome.stderr),
    }
}

#[test]
fn fields_come_between_commas() {
    for arguments in [
        &["-3, -4, -7"][..],
        &["-3,-4,-7"],
        &["-3,", "-4,", "-7"],
        &["-3 -4", "7"],
        &["[-3, -4, -7]"],
        &["--threads", "1", "3;4;7"],
        &["x^2 + 3, QuadraticField(-1, 'i'), 2.0.7.1"],
    ] {
        assert_eq!(taken(arguments, b""), Ok("-3 -4 -7".into()), "{arguments:?}");
    }
    assert!(taken(&["-7,163"], b"").unwrap_err().contains("may be one number or several"));
    assert!(taken(&["-3, -5"], b"").unwrap_err().contains("Did you mean -20"));
}

#[test]
fn fields_come_from_a_list() {
    let utf16: Vec<u8> = "\u{feff}-3\r\n-4\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for list in [
        "-3\n\n# a remark\n-4 # another".as_bytes(),
        b"3 4",
        b"-3.0\n-4.0\n",
        b"[-3,\n -4]\n",
        b"x^2 - x + 1\nQ(i)\n",
        b"# Fields: label, coefficients, discriminant\n\"2.0.3.1\"\t[1, -1, 1]\t-3\n\"2.0.4.1\"\t[1, 0, 1]\t-4\n",
        b"2.0.3.1\t7\t2T1\n2.0.4.1\t8\t2T1\n",
        b"My fields\nh;Discriminant\n7;-3\n8;-4\n",
        b"d\n3\n1\n",
        b"[{\"discriminant\": -3, \"h\": 7}, {\"discriminant\": -4, \"h\": 8}]",
        &utf16,
    ] {
        assert_eq!(taken(&["-"], list), Ok("-3 -4".into()), "{}", String::from_utf8_lossy(list));
    }
    for (list, reason) in [
        ("", "names no field"),
        ("-3\nbanana\n-4", "line 2"),
        ("banana\n-3\n-4", "line 1"),
        ("-23 3\n", "only some of its numbers have a sign"),
        ("2.0.3.1\t[1, 0, 1]\t-4", "beside a name of -4"),
        ("discriminant,h\n-3,1\n,1\n", "line 3"),
    ] {
        let complaint = taken(&["-"], list.as_bytes()).unwrap_err();
        assert!(complaint.contains(reason), "{list:?}: {complaint}");
    }
}

#[test]
fn every_command_that_takes_a_certificate_takes_a_field() {
    let folder = tempfile::tempdir().unwrap();
    let swancert =
        |line: String| run(swancert().current_dir(&folder).args(line.split(' '))).success();
    swancert("generate -23".into());
    for command in
        ["statement", "table", "export --format json", "presentation", "draw floor", "draw bounds"]
    {
        let of_file = swancert(format!("{command} disc-23.ron"));
        for name in ["-23", "x^2-x+6", "2.0.23.1"] {
            assert_eq!(swancert(format!("{command} {name}")), of_file, "{command} {name}");
        }
    }
    assert_eq!(swancert("table -3,-4 -23 disc-23.ron".into()).lines().count(), 2 + 4);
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
        "d=12",
        "Δ=-5",
        "n=5",
        "Q(zeta5)",
        "Q(w)",
        "Q(i, sqrt(5))",
        "Q(sqrt(-2 3))",
        "x^2-5",
        "x^3+5",
        "x^4+x^2+1",
        "x^2+y^2+1",
        "QuadraticField(5)",
        "quadgen(-12)",
        "Number Field in b with defining polynomial x^2 + 5 over its base field",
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
