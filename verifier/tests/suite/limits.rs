//! A small file must not buy long work.

use swancert_verify::format::Certificate;
use swancert_verify::{Error, limits, read};

use crate::support::*;

#[track_caller]
fn assert_refused(certificate: Certificate, words: &str) {
    match verify(certificate) {
        Err(Error::Limit(cause)) => assert!(cause.contains(words), "{cause}"),
        other => panic!("{other:?}"),
    }
}

/// Runs the program with 256 MB of address space and 10 s of processor time.
#[track_caller]
fn assert_exits_confined(contents: &str, code: i32) {
    assert_folder_exits_confined(folder(&[("hostile.ron", contents)]), code, "");
}

#[track_caller]
fn assert_folder_exits_confined(folder: tempfile::TempDir, code: i32, words: &str) {
    if cfg!(target_os = "linux") {
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            "ulimit -v 262144 && ulimit -t 10 && exec \"$0\" --threads 1 hostile.ron",
        ]);
        let output = shell.arg(program().get_program()).current_dir(&folder).output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{output:?}");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.len() < 1000 && message.contains(words), "{message}");
    }
}

#[track_caller]
fn assert_refused_confined(certificate: Certificate, words: &str) {
    assert_exits_confined(&text(&certificate), 2);
    assert_refused(certificate, words);
}

#[test]
fn a_huge_discriminant_is_not_factorised() {
    for discriminant in [-2_000_000_003, -9_223_372_036_854_775_783, i64::MIN] {
        assert_refused_confined(
            altered(-23, |forged| forged.claims.discriminant = discriminant),
            "|Δ| is",
        );
    }
    assert_eq!(
        rejection(altered(-23, |forged| forged.claims.discriminant = -2_000_000_000)).rule,
        "field.fundamental"
    );
}

#[test]
fn a_huge_j_or_run_is_not_searched() {
    assert_refused_confined(altered(-23, |forged| forged.claims.j = u64::MAX), "J is");
    assert_refused_confined(
        altered(-23, |forged| forged.sieve.witnesses[0].run = u32::MAX),
        "a run is",
    );
    assert_eq!(rejection(altered(-23, |forged| forged.claims.j = 1000)).rule, "sieve.least");
}

#[test]
fn long_lists_are_refused() {
    assert_refused(altered(-23, |forged| forged.field.factors = vec![(2, 1); 1001]), "factors");
    assert_refused(altered(-23, |forged| forged.sieve.primes = vec![(2, 1); 1001]), "primes");
    let neighbours = |count| {
        altered(-23, |forged| forged.floor.as_mut().unwrap()[4].neighbours = vec![1; count])
    };
    assert_refused_confined(neighbours(50_000), "clipping");
    // Five pairs may spend 1,001,000 steps.
    assert_refused(neighbours(1001), "the limit is 1001000");
    assert!(verify(neighbours(1000)).is_ok());
}

#[test]
fn a_floor_is_refused_past_its_own_limit() {
    let path = frozen("v1/bounds-only-1000001999.ron");
    let mut certificate = read(std::fs::File::open(path).unwrap()).unwrap();
    certificate.floor = stored(-23).floor;
    assert_refused(certificate, "with a floor");
}

#[test]
fn a_corner_of_tiny_height_is_not_enumerated() {
    // One face is replaced by ever smaller hemispheres that run into the singular point
    // (1 + √-5)/2. All heights are real, and the least leaves 10¹⁰ values of μ.
    let chain = "[
        ((0, 0), (1, 0), FirstStep, [1, 2]),
        ((0, 1), (2, 0), FirstStep, [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]),
        ((0, 2), (4, 1), FirstStep, [0, 1, 3]),
        ((1, 3), (6, 1), FirstStep, [1, 2, 4]),
        ((1, 6), (11, 2), FirstStep, [1, 3, 5]),
        ((1, 21), (36, 7), FirstStep, [1, 4, 6]),
        ((1, 81), (136, 27), FirstStep, [1, 5, 7]),
        ((1, 327), (546, 109), FirstStep, [1, 6, 8]),
        ((1, 1314), (2191, 438), FirstStep, [1, 7, 9]),
        ((1, 5475), (9126, 1825), FirstStep, [1, 8, 10]),
        ((0, 21908), (36514, 7303), FirstStep, [1, 9, 11]),
        ((-111799, 22360), (0, 44720), FirstStep, [1, 10]),
    ]";
    let forged = altered(-20, |forged| forged.floor = Some(ron::from_str(chain).unwrap()));
    assert_exits_confined(&text(&forged), 1);
    assert_rejected(forged, "floor.corners", "is higher");
}

#[test]
fn huge_pairs_overflow_nothing() {
    for size in [1 << 20, 1 << 31, 1 << 40, i64::MAX - 1] {
        for sign in [1, -1] {
            let forged = altered(-23, |forged| {
                let pair = &mut forged.floor.as_mut().unwrap()[1];
                (pair.lambda, pair.mu) = ((sign * size, size), (size + 1, sign * size));
            });
            assert!(verify(forged).is_err());
        }
    }
    assert_refused(
        altered(-23, |forged| forged.floor.as_mut().unwrap()[1].mu = (i64::MIN, i64::MIN)),
        "too large",
    );
}

#[test]
fn deep_nesting_and_long_tokens_are_refused_at_once() {
    let long = |piece: &str| piece.repeat(2_000_000);
    for value in [
        long("("),
        long("["),
        long("Some("),
        long("9"),
        long("/*"),
        long("x"),
        format!("\"{}\"", long("\\n")),
    ] {
        assert_exits_confined(&stored_text(-23).replace("j: 18", &format!("j: {value}")), 2);
        assert_exits_confined(&format!("Certificate({value}: 1)"), 2);
    }
}

#[test]
fn an_oversized_file_is_not_read() {
    for (excess, words) in [(1, "the file has 8589934593 bytes"), (0, "out of memory")] {
        let folder = folder(&[]);
        let sparse = std::fs::File::create(folder.path().join("hostile.ron")).unwrap();
        sparse.set_len(limits::FLOOR_FILE_BYTES + excess).unwrap();
        assert_folder_exits_confined(folder, 2, words);
    }
}

#[test]
fn refused_memory_names_the_file_and_is_no_verdict() {
    let honest = stored_text(-23);
    let with = |key: &str, entry: &str, count| {
        honest.replace(key, &format!("{key}{}", entry.repeat(count)))
    };
    for contents in [
        with("floor: Some([\n", "((0, 0), (1, 0), Other, [0]),\n", 3_000_000),
        with("floor: Some([\n", "((0,0),(1,0),Other,[0]),", 3_000_000),
        with(
            "coverings: [",
            "(case:Case1,zeta:(0,0,0),denominator:(0,0),thue:((0,0),(0,0)),pairs:[]),",
            400_000,
        ),
    ] {
        let folder = folder(&[("hostile.ron", &contents)]);
        assert_folder_exits_confined(folder, 2, "hostile.ron: past a limit: out of memory");
    }
}

#[test]
fn a_fifth_pair_in_a_covering_is_a_limit_and_no_fault() {
    let with_pairs = |count| {
        let mut certificate = whole(-23);
        let pairs = &mut certificate.coverings[0].pairs;
        *pairs = vec![pairs[0].clone(); count as usize];
        certificate
    };
    assert_eq!(rejection(with_pairs(limits::COVERING_PAIRS)).rule, "coverings.cover");
    assert_refused(with_pairs(limits::COVERING_PAIRS + 1), "pairs of a covering");
}
