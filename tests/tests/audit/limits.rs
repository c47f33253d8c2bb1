//! Files that are large, or only unpack to something large.

use std::io::Write;

use flate2::write::GzEncoder;
use swancert_tests::{Outcome, run, swancert};

/// Audits the file with this many megabytes of data, where the system can cap them.
fn capped(megabytes: usize, file: &[u8]) -> Outcome {
    let path = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&path, file).unwrap();
    if !cfg!(target_os = "linux") {
        return run(swancert().arg("audit").arg(path.path()));
    }
    let script = format!("ulimit -d {}; exec \"$0\" audit --threads 1 \"$1\"", megabytes * 1000);
    let mut shell = std::process::Command::new("sh");
    run(shell.args(["-c", &script]).arg(swancert().get_program()).arg(path.path()))
}

#[test]
fn half_a_million_rows_fit_in_200_megabytes() {
    let report = capped(200, format!("d,S\n{}", "23,4\n".repeat(500_000)).as_bytes()).success();
    assert!(report.contains("rows: 500000 proved"));
}

#[test]
fn half_a_million_pairs_in_one_bracket_fit_in_200_megabytes() {
    let pairs: String = (0..500_000).map(|shift| format!("({shift} + w, 1),\n")).collect();
    let outcome = capped(200, format!("d = 1\nL = [{pairs}(w, 7)]").as_bytes());
    assert!(outcome.code == Some(1) && outcome.stdout.contains("line 500002"), "{outcome:?}");
}

#[test]
fn what_is_past_a_limit_is_refused_without_being_held() {
    // The members of a gzip file follow one another, so one can be packed once and repeated.
    let repeated = |text: String, count: usize| {
        let mut archive = GzEncoder::new(Vec::new(), Default::default());
        archive.write_all(text.as_bytes()).unwrap();
        archive.finish().unwrap().repeat(count)
    };
    for (file, limit) in [
        (repeated("23,4\n".repeat(100_000), 200), "5000000 rows"),
        (format!("d,S\n23,4{}", ",4".repeat(20_000)).into(), "16384 columns"),
    ] {
        let outcome = capped(60, &file);
        assert!(outcome.code == Some(2) && outcome.stderr.contains(limit), "{outcome:?}");
    }
}
