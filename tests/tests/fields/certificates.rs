//! The generator's results against published values, and the stored certificates.

use swancert::Discriminant;
use swancert_tests::*;
use swancert_verify::format::{Element, Label};

fn fields_up_to(size: i64) -> impl Iterator<Item = i64> {
    (1..=size).filter_map(|n| Discriminant::new(n).ok()).map(Discriminant::get)
}

/// Verifies the field, and returns Δ, S², the number of faces, |δ|² and J with tabs between them.
fn proved(discriminant: i64) -> String {
    let verified = verify(certificate(discriminant)).unwrap();
    let claims = &verified.certificate().claims;
    let (swan_squared, faces) = (claims.swan_squared.unwrap(), claims.faces.unwrap());
    format!(
        "{}\t{swan_squared}\t{faces}\t{}\t{}",
        claims.discriminant, claims.delta_squared, claims.j
    )
}

#[test]
fn fields_below_1000_match_the_known_values() {
    for row in reference::FIELDS.tables().iter().flat_map(|table| table.lines().skip(1)) {
        assert_eq!(proved(row.split('\t').next().unwrap().parse().unwrap()), row);
    }
}

#[test]
fn the_stored_certificates_verify_and_regenerate_to_the_same_bytes() {
    let mut verifier = swancert_verify();
    verifier
        .args(["--json", "--require-floor", "--require-range", "3..399"])
        .arg(root().join("certs"));
    assert_eq!(run(&mut verifier).success().lines().count(), 122);
    for discriminant in fields_up_to(399) {
        let stored =
            std::fs::read_to_string(root().join(format!("certs/disc{discriminant}.ron"))).unwrap();
        assert!(stored == generated(discriminant, false), "Δ = {discriminant}");
    }
}

#[test]
fn claims_below_400() {
    let rows: Vec<String> = fields_up_to(399).map(proved).collect();
    insta::assert_snapshot!(format!("Δ\tS²\tfaces\t|δ|²\tJ\n{}", rows.join("\n")));
}

#[test]
fn whole_certificates() {
    for discriminant in [-3, -4, -19, -20, -23] {
        insta::assert_snapshot!(format!("disc{discriminant}"), generated(discriminant, false));
    }
    insta::assert_snapshot!("bounds-only-388", generated(-388, true));
}

#[test]
fn the_papers_examples() {
    let last = |discriminant| -> (u64, Element, Element, Label) {
        let verified = verify(certificate(discriminant)).unwrap();
        let pair = verified.certificate().floor.as_ref().unwrap().last().unwrap();
        (verified.certificate().claims.swan_squared.unwrap(), pair.lambda, pair.mu, pair.label)
    };
    assert_eq!([last(-23).0, last(-132).0], [16, 528]);
    // 3 + 2√-143 = 1 + 4ω.
    assert_eq!(last(-143), (576, (1, 4), (24, 0), Label::Case3));
    assert_eq!(last(-228), (912, (-37, 2), (0, 4), Label::Case5));
    // The paper prints S = 45.
    assert_eq!(last(-388), (2209, (23, 23), (47, 0), Label::FirstStep));
}

/// The values of S² and the faces are those of a separately written program.
#[test]
fn larger_fields() {
    for start in ["-2471\t6889\t19723\t", "-9988\t1555009\t90558\t", "-20036\t6265009\t347676\t"] {
        let discriminant = start.split('\t').next().unwrap().parse().unwrap();
        assert!(proved(discriminant).starts_with(start));
    }
}

#[test]
fn the_hardest_sieves_known() {
    for (discriminant, j) in [(-1_000_001_999, 300), (-1_000_007_711, 276)] {
        let verified =
            verify(swancert_verify::read(generated(discriminant, true).as_bytes()).unwrap())
                .unwrap();
        assert!(verified.is_conditional());
        assert_eq!(verified.certificate().claims.j, j);
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let folder = tempfile::tempdir().unwrap();
    for threads in ["1", "2", "5"] {
        run(swancert().args(["generate", "-2471", "--threads", threads]).current_dir(&folder))
            .success();
        let written = std::fs::read_to_string(folder.path().join("disc-2471.ron")).unwrap();
        assert!(written == generated(-2471, false));
    }
}

#[test]
fn a_floor_past_the_limit_is_refused() {
    let error = swancert::generate(Discriminant::new(-1_100_003).unwrap(), &Default::default())
        .unwrap_err();
    assert!(error.to_string().contains("limit of 1100000"), "{error}");
}
