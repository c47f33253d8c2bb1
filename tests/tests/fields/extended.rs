//! The generator's results for the extended Bianchi group.

use swancert::{Certificate, Discriminant, Error, Group, Options};
use swancert_tests::{reference, root, run, swancert};

fn fields_up_to(size: i64) -> impl Iterator<Item = Discriminant> {
    (1..=size).filter_map(|n| Discriminant::new(n).ok())
}

fn options() -> Options {
    let mut options = Options::default();
    options.group = Group::Extended;
    options
}

fn extended(field: Discriminant) -> Certificate {
    swancert::certify_with(field, &options(), Default::default()).unwrap()
}

fn prime_factors(field: Discriminant) -> Vec<i64> {
    (2..=-field.get()).filter(|&p| field.get() % p == 0 && (2..p).all(|q| p % q != 0)).collect()
}

#[test]
fn fields_below_1000_match_the_known_values() {
    for row in reference::EXTENDED_FIELDS.tables().iter().flat_map(|table| table.lines().skip(1)) {
        let field: Discriminant = row.split('\t').next().unwrap().parse().unwrap();
        let certificate = extended(field);
        let swan_squared = certificate.extended_swan_squared().unwrap();
        let faces = certificate.extended_face_count().unwrap();
        assert_eq!(format!("{field}\t{swan_squared}\t{faces}"), row);
    }
}

#[test]
fn with_one_ramified_prime_the_floor_is_that_of_psl2() {
    for field in fields_up_to(500).filter(|&field| prime_factors(field).len() == 1) {
        let (ours, plain) = (extended(field), swancert::certify(field).unwrap());
        assert_eq!(ours.faces_sha256().unwrap(), plain.faces_sha256().unwrap(), "{field}");
    }
}

/// Modulo translation only, so the half turn leaves a factor 2 of the index 2^r.
#[test]
fn the_volume_falls_by_the_index() {
    let large = [-5460, -9240].map(|value| Discriminant::new(value).unwrap());
    for field in fields_up_to(300).skip(2).chain(large) {
        let volume = |certificate: Certificate| certificate.polyhedron().unwrap().volume();
        let ratio = volume(swancert::certify(field).unwrap()) / volume(extended(field));
        let index = f64::from(1 << (prime_factors(field).len() - 1));
        assert!((ratio / index - 1.0).abs() < 1e-9, "{field}: {ratio}");
    }
}

#[test]
fn no_accessor_passes_its_values_off_as_those_of_psl2() {
    let field = Discriminant::new(-388).unwrap();
    let (ours, plain) = (extended(field), swancert::certify(field).unwrap());
    assert_eq!([ours.j(), ours.swan_squared(), ours.face_count(), ours.delta_squared()], [None; 4]);
    assert_eq!((ours.swan_squared_bounds(), ours.group()), (None, Group::Extended));
    assert_eq!(
        [plain.extended_j(), plain.extended_swan_squared(), plain.extended_face_count()],
        [None; 3]
    );
    assert!(swancert_verify::read(ours.text().unwrap().as_bytes()).is_err());
}

#[test]
fn there_are_no_bounds_to_certify_without_a_floor() {
    let mut options = options();
    options.bounds_only = true;
    let outcome = swancert::certify_with("-23".parse().unwrap(), &options, Default::default());
    assert!(matches!(outcome, Err(Error::NotApplicable(_))));
}

#[test]
fn the_stored_table_is_whole_and_a_sample_is_computed_again() {
    let table = std::fs::read_to_string(root().join("certs/extended.csv")).unwrap();
    let merge = ["merge", "certs/extended.csv", "--up-to", "10000"];
    assert!(run(swancert().current_dir(root()).args(merge)).success() == table);
    assert_eq!(table.lines().count(), 3044);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sample.csv");
    let sample = ["-3", "-4", "-20", "-84", "-388", "-1155", "-2471", "-5460", "-9240", "-9988"];
    run(swancert()
        .args(["generate", "--group", "extended"])
        .args(sample)
        .arg("--summary")
        .arg(&path))
    .success();
    let fresh = std::fs::read_to_string(path).unwrap();
    assert_eq!(
        fresh.lines().filter(|&row| table.lines().any(|line| line == row)).count(),
        1 + sample.len()
    );
}
