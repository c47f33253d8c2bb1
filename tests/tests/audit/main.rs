//! `swancert audit`, as users run it.

mod cases;
mod claims;
mod closed_world;
mod damage;
mod forms;
mod geodata;
mod imports;
mod inputs;
mod levels;
mod limits;
mod lists;
mod plain_form;
mod property;
mod scripts;
mod tables;
mod word;
mod workbooks;

use serde_json::Value;
use swancert::{AuditOptions, Discriminant, Progress, Verdict};
use swancert_tests::{Outcome, root, run, run_with_input, swancert};

/// Audits standard input.
fn audit(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run_with_input(swancert().args(["audit", "-"]).args(arguments), input.as_ref())
}

/// The JSON report, after checking that the exit status goes with its verdict.
#[track_caller]
fn report(arguments: &[&str], input: impl AsRef<[u8]>) -> Value {
    let outcome = audit(&[arguments, &["--json"]].concat(), input);
    let report: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    let position =
        ["proved", "refuted", "unjudged"].iter().position(|&word| report["verdict"] == word);
    assert_eq!(outcome.code, Some(position.unwrap() as i32), "{report}");
    report
}

/// The library's verdict, with its report or its error.
fn judged(data: impl AsRef<[u8]>, options: &AuditOptions) -> (Verdict, String) {
    match swancert::audit(data, options, Progress::default()) {
        Ok(audit) => (audit.verdict(), audit.to_string()),
        Err(error) => (Verdict::Unjudged, error.to_string()),
    }
}

fn options(discriminant: i64) -> AuditOptions {
    let mut options = AuditOptions::default();
    options.discriminant = Some(Discriminant::new(discriminant).unwrap());
    options
}

fn exported(format: &str, discriminant: i64) -> String {
    let certificate = root().join(format!("certs/disc{discriminant}.ron"));
    run(swancert().args(["export", "--format", format]).arg(certificate)).success()
}
