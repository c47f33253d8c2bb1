//! Lists of hemispheres, true and false.

use num_rational::BigRational;
use serde_json::{Value, json};
use swancert_tests::{certificate, root, run, shared, swancert};

use crate::{audit, exported, report};

const FAULTS: [&str; 7] = [
    "missing_faces",
    "redundant",
    "not_coprime",
    "zero_denominator",
    "unmatched",
    "not_singular",
    "missing_singular_points",
];

/// λ = a + bω and μ = c + dω.
pub type Pair = [i64; 4];

/// The kinds of fault in the report's one list, each with its count.
#[track_caller]
fn faults(arguments: &[&str], input: &str) -> Vec<(&'static str, usize)> {
    let report = report(arguments, input);
    let count = |kind: &str| report["lists"][0][kind].as_array().expect("a judgement").len();
    let found: Vec<_> =
        FAULTS.map(|kind| (kind, count(kind))).into_iter().filter(|fault| fault.1 > 0).collect();
    assert_eq!(report["verdict"], if found.is_empty() { "proved" } else { "refuted" });
    found
}

pub fn faces(discriminant: i64) -> Vec<Pair> {
    let text = exported("csv", discriminant);
    let rows = text.lines().filter_map(|line| Some(line.split_once(",face,")?.1));
    let numbers =
        |row: &str| row.split(',').map(|number| number.parse().unwrap()).collect::<Vec<_>>();
    rows.map(|row| numbers(row).try_into().unwrap()).collect()
}

fn lines(pairs: impl IntoIterator<Item = Pair>) -> String {
    pairs.into_iter().map(|[a, b, c, d]| format!("{a} {b} {c} {d}\n")).collect()
}

fn product(discriminant: i64, [a, b]: [i64; 2], [c, d]: [i64; 2]) -> [i64; 2] {
    let trace = discriminant & 1;
    [a * c - b * d * ((trace - discriminant) / 4), a * d + b * c + b * d * trace]
}

pub fn translate(discriminant: i64, [a, b, c, d]: Pair, by: [i64; 2]) -> Pair {
    let [p, q] = product(discriminant, [c, d], by);
    [a + p, b + q, c, d]
}

/// (1 - |μζ - λ|²)/|μ|² at ζ = x + y√Δ.
fn height_squared(discriminant: i64, [a, b, c, d]: Pair, [x, y]: &[BigRational; 2]) -> BigRational {
    let half = |n: i64| BigRational::new(n.into(), 2.into());
    let parts = |a, b| (half(2 * a + b * (discriminant & 1)), half(b));
    let delta = half(2 * discriminant);
    let norm = |re: &BigRational, im: &BigRational| re * re - im * im * &delta;
    let ((lambda_re, lambda_im), (mu_re, mu_im)) = (parts(a, b), parts(c, d));
    let re = &mu_re * x + &mu_im * y * &delta - lambda_re;
    let im = &mu_re * y + &mu_im * x - lambda_im;
    (half(2) - norm(&re, &im)) / norm(&mu_re, &mu_im)
}

/// Each triple (s, r₁, r₂) stands for the hemispheres at ±r₁/s and ±r₂/s. They are those that John
/// Cremona gives for Δ = -23 in <https://github.com/JohnCremona/bianchi-progs>.
#[test]
fn cremonas_hemispheres_pass_and_none_can_be_left_out() {
    let triples = [
        [(-2, 1), (1, 1), (-1, -1)],
        [(1, 1), (2, -1), (-2, 1)],
        [(-3, 1), (2, 1), (-2, -1)],
        [(2, 1), (3, -1), (-3, 1)],
        [(4, 0), (1, 2), (-1, -2)],
    ];
    let lines = triples.map(|[(a, b), (c, d), (e, f)]| format!("23 A {a} {b} {c} {d} {e} {f}\n"));
    assert!(audit(&[], lines.concat()).success().contains("is exactly the floor"));
    for left_out in &lines {
        assert_eq!(faults(&[], &lines.concat().replace(left_out, "")), [("missing_faces", 2)]);
    }
}

#[test]
fn cremonas_files_pass_and_the_incomplete_one_does_not() {
    let Some(folder) = shared("data/geodata") else { return };
    let mut passed = 0;
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let outcome = run(swancert().arg("audit").arg(&path));
        if path.ends_with("incomplete_947.dat") {
            assert_eq!(outcome.code, Some(1));
            assert!(outcome.stdout.contains("listed hemisphere: 2282\n"), "{}", outcome.stdout);
        } else {
            assert!(outcome.success().contains("is exactly the floor"));
            passed += 1;
        }
    }
    assert!(passed >= 10);
}

#[test]
fn the_exports_of_every_stored_field_pass() {
    let fields = (-399..0).filter(|&field| swancert_verify::is_fundamental(field));
    let folder = tempfile::tempdir().unwrap();
    let mut command = swancert();
    command.args(["audit", "--certificates"]).arg(root().join("certs"));
    for (discriminant, format) in fields.flat_map(|field| [(field, "csv"), (field, "geodata")]) {
        let path = folder.path().join(format!("{format}{discriminant}"));
        std::fs::write(&path, exported(format, discriminant)).unwrap();
        command.arg(path);
    }
    let text = run(&mut command).success();
    assert_eq!(text.matches("is exactly the floor").count(), 2 * 122);
    assert!(!text.contains("repeat"));
}

#[test]
fn every_line_of_an_export_is_needed() {
    for format in ["csv", "geodata"] {
        let text = exported(format, -132);
        for line in text
            .lines()
            .skip(1)
            .filter(|line| format == "csv" || line.contains(" A ") || line.contains(" S "))
        {
            let is_point = line.contains("singular") || line.contains('S');
            let kind = if is_point { "missing_singular_points" } else { "missing_faces" };
            let found = faults(&[], &text.replace(&format!("\n{line}\n"), "\n"));
            assert!(matches!(found[..], [(it, _)] if it == kind), "{line}: {found:?}");
        }
    }
}

#[test]
fn at_its_witness_a_missing_face_is_above_every_other() {
    for discriminant in [-3, -4, -15, -20, -23, -43, -84] {
        let all = faces(discriminant);
        // With one pair that is no face, every face is missing.
        let report = report(&["--discriminant", &discriminant.to_string()], "1 0 97 0");
        let missing = report["lists"][0]["missing_faces"].as_array().unwrap();
        assert_eq!(missing.len(), all.len());
        for face in missing {
            let exact = |key: &str| face["witness"][key].as_str().unwrap().parse().unwrap();
            let (point, height) = ([exact("x"), exact("y")], exact("height_squared"));
            let [[a, b], [c, d]] =
                serde_json::from_value(json!([face["lambda"], face["mu"]])).unwrap();
            assert_eq!(height_squared(discriminant, [a, b, c, d], &point), height);
            assert!(height > BigRational::default());
            let shifts = (-2..=2).flat_map(|a| (-2..=2).map(move |b| [a, b]));
            let near = shifts
                .flat_map(|by| all.iter().map(move |&pair| translate(discriminant, pair, by)));
            let as_high = near.filter(|&pair| height_squared(discriminant, pair, &point) >= height);
            assert_eq!(as_high.count(), 1, "{face}");
        }
    }
}

#[test]
fn translates_and_unit_multiples_are_the_same_hemisphere() {
    for (discriminant, unit) in [(-3, [0, 1]), (-4, [0, 1]), (-23, [-1, 0]), (-132, [-1, 0])] {
        let all = faces(discriminant);
        let moved = all.iter().map(|&pair| {
            let [a, b, c, d] = translate(discriminant, pair, [7_000_000_000, -31]);
            let [[a, b], [c, d]] =
                [[a, b], [c, d]].map(|element| product(discriminant, element, unit));
            [a, b, c, d]
        });
        let (moved, arguments) = (lines(moved), ["--discriminant", &discriminant.to_string()]);
        assert_eq!(faults(&arguments, &moved), []);
        let twice = report(&arguments, moved + &lines(all.clone()));
        assert_eq!(twice["verdict"], "proved");
        assert_eq!(twice["lists"][0]["repeated"], all.len());
    }
}

#[test]
fn mirror_images_are_supplied_only_on_request() {
    let floor = certificate(-23).floor.unwrap();
    let quarter = floor.iter().map(|pair| [pair.lambda.0, pair.lambda.1, pair.mu.0, pair.mu.1]);
    let negatives = quarter.clone().map(|[a, b, c, d]| [-a, -b, c, d]);
    let conjugates = quarter.clone().map(|[a, b, c, d]| [a + b, -b, c + d, -d]);
    let quarter = lines(quarter);
    for (text, enough) in [
        (quarter.clone(), "all"),
        (quarter.clone() + &lines(negatives), "conjugation"),
        (quarter + &lines(conjugates), "sign"),
    ] {
        let plain = report(&["--discriminant", "-23"], &text);
        assert_eq!(plain["lists"][0]["complete_under"], enough);
        for symmetry in ["translation", "sign", "conjugation", "all"] {
            let found = faults(&["--discriminant", "-23", "--symmetry", symmetry], &text);
            assert_eq!(found.is_empty(), symmetry == enough || symmetry == "all", "{symmetry}");
        }
    }
}

#[test]
fn each_false_entry_is_named_for_what_it_is() {
    for (format, line, expected) in [
        ("csv", "-23,face,1,0,2,0", &[("redundant", 1)][..]),
        ("csv", "-23,face,1,0,1000000000000000,-1000000000000000", &[("redundant", 1)]),
        ("csv", "-23,face,0,1,2,0", &[("not_coprime", 1)]),
        // Twice a face has the same centre, and half the radius.
        ("csv", "-23,face,2,4,8,0", &[("not_coprime", 1)]),
        ("csv", "-23,face,1,0,0,0", &[("zero_denominator", 1)]),
        ("csv", "-23,singular,1,0,2,0", &[("not_singular", 1)]),
        ("csv", "-23,singular,0,0,1,0", &[("not_singular", 1)]),
        // In the class of a singular point, but under a hemisphere.
        ("csv", "-23,singular,0,1,3,0", &[("not_singular", 1)]),
        ("csv", "-23,singular,0,3,6,0", &[]),
        ("geodata", "23 A 3 0 1 1 -1 -1", &[("redundant", 1)]),
        ("geodata", "23 A 1 0 0 0 0 0", &[]),
        ("geodata", "23 A 4 0 1 2 1 2", &[("unmatched", 1)]),
        ("geodata", "23 A 4 0 1 2 0 1", &[("not_coprime", 1), ("unmatched", 1)]),
        ("geodata", "23 A 0 0 1 0 -1 0", &[("zero_denominator", 1)]),
        ("geodata", "23 S 1 0 5 0", &[("not_singular", 1)]),
        ("geodata", "23 S 0 1 2 0", &[]),
        ("geodata", "-1\n23 S 1 0 5 0", &[]),
    ] {
        assert_eq!(faults(&[], &(exported(format, -23) + line)), expected, "{line}");
    }
}

#[test]
fn only_geodata_implies_small_denominators() {
    assert_eq!(faults(&[], "0 d=43\n"), []);
    assert_eq!(faults(&["--discriminant", "-43"], "0 0 1 0\n"), [("missing_faces", 8)]);
    assert_eq!(faults(&[], "0 d=5\n"), [("missing_faces", 2)]);
}

#[test]
fn an_empty_file_is_geodata_only_by_name_or_on_request() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, arguments, code) in [
        ("geodata_1.dat", "", &[][..], 0),
        ("GEODATA_3.DAT", "\r\n", &[], 0),
        ("geodata_5.dat", "", &[], 1),
        ("geodata_4.dat", "", &[], 2),
        ("geodata_1.dat", "404: Not Found", &[], 2),
        ("geodata_1.dat", "0 d=2", &[], 2),
        ("geodata_5.dat", "", &["--discriminant", "-4"], 0),
        ("list.csv", "", &["--discriminant", "-4"], 2),
        ("list.csv", "", &["--discriminant", "-4", "--format", "pairs"], 2),
        ("list.csv", "", &["--discriminant", "-4", "--format", "geodata"], 0),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        let outcome = run(swancert().arg("audit").arg(path).args(arguments));
        assert_eq!(outcome.code, Some(code), "{name} {text:?} {arguments:?}: {outcome:?}");
    }
}

#[test]
fn each_field_of_a_file_has_its_own_verdict() {
    let report = report(&[], exported("geodata", -23) + "1100003 T 0 0 0 0 0\n5 T 0 0 0 0 0\n");
    let lists = report["lists"].as_array().unwrap().iter();
    let verdicts: Value =
        lists.map(|list| json!([list["discriminant"], list["verdict"]])).collect();
    assert_eq!(verdicts, json!([[-23, "proved"], [-1100003, "unjudged"], [-20, "refuted"]]));
}

#[test]
fn a_stored_certificate_is_verified_and_must_be_of_the_field() {
    let folder = tempfile::tempdir().unwrap();
    let stored =
        |field: i64| std::fs::read_to_string(root().join(format!("certs/disc{field}.ron")));
    let forged = stored(-23).unwrap().replace("Some(16)", "Some(20)");
    for text in [forged, stored(-20).unwrap()] {
        std::fs::write(folder.path().join("disc-23.ron"), text).unwrap();
        let arguments = ["--certificates", folder.path().to_str().unwrap()];
        assert_eq!(report(&arguments, "disc,S^2\n-23,20\n")["verdict"], "unjudged");
    }
}

#[test]
fn messages() {
    let damaged = exported("csv", -23)
        .replace("-23,face,-1,2,4,0\n", "")
        .replace("-23,singular,0,1,2,0\n", "")
        + "-23,face,1,0,2,0\n-23,face,0,1,2,0\n-23,face,1,0,0,0\n-23,singular,1,0,2,0\n-23,face,1,0,1,0\n";
    let outcomes = [
        audit(&[], exported("geodata", -132)),
        audit(&[], &damaged),
        audit(&["--json"], &damaged),
        audit(&[], "0 d=33\n33 A 4 0 0 1 0 -1\n"),
    ];
    insta::assert_snapshot!(outcomes.map(|outcome| outcome.transcript()).join("\n"));
}
