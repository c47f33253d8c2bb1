//! The verifier, the Coq checker and the program extracted from it give the same verdicts.
//!
//! These are unit tests because a forged certificate must reach Coq without passing the verifier.
//! They need the compiled proofs, so `verifier/proof/check` runs them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::Command;

use swancert_verify::Error;
use swancert_verify::format::{Certificate, Label};

use super::IMPORTS;
use super::forgeries::{Case, Forger, floor, honest};
use super::record::Record;

const ACCEPTED: &str = "accepted";

/// The rule that rejects the certificate, or [`ACCEPTED`].
fn rust_verdict((name, certificate): &Case) -> &'static str {
    match swancert_verify::verify(certificate.clone(), NonZeroUsize::MIN) {
        Ok(_) => ACCEPTED,
        Err(Error::Rejected(rejection)) => rejection.rule,
        Err(other) => panic!("{name}: not judged: {other}"),
    }
}

fn proofs() -> PathBuf {
    std::env::var_os("SWANCERT_PROOFS").expect("run by verifier/proof/check").into()
}

/// Whether the extracted program proves a theorem from the certificate.
fn extracted_verdict((name, certificate): &Case) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, ron::to_string(certificate).unwrap()).unwrap();
    let mut program = Command::new(proofs().join("../../target/proof/swancert-proved"));
    let output = program.arg("--allow-conditional").arg(file.path()).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{name}: not judged: {output:?}");
    output.status.success()
}

/// The verdicts of `coqc`, which the extracted program must share.
fn coq_verdicts(cases: &[Case]) -> Vec<bool> {
    let mut source = IMPORTS.to_owned();
    for (_, certificate) in cases {
        let check = if certificate.floor.is_some() { "check" } else { "check_without_floor" };
        writeln!(source, "Eval vm_compute in {check} {}.", Record(certificate)).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Agreement.v");
    std::fs::write(&file, source).unwrap();
    let mut coq = Command::new("coqc");
    let output = coq.args(["-noglob", "-R"]).arg(proofs()).arg("Swancert").arg(file).output();
    let output = output.expect("coqc starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let values = printed.lines().filter_map(|line| line.trim().strip_prefix("= "));
    let verdicts: Vec<bool> = values.map(|value| value.parse().unwrap()).collect();
    assert_eq!(verdicts.len(), cases.len());
    for (case, &verdict) in cases.iter().zip(&verdicts) {
        assert_eq!(extracted_verdict(case), verdict, "the extracted program, on {}", case.0);
    }
    verdicts
}

#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn on_honest_and_forged_certificates() {
    let mut cases = Vec::new();
    for discriminant in [-3, -4, -15, -19, -20, -23, -40, -51, -84] {
        let mut forger = Forger::new(honest(discriminant, false));
        forger.alter("honest", |_| {});
        forger.alter("without a floor", |it| *it = honest(discriminant, true));
        forger.claims();
        forger.sieve();
        forger.floor();
        cases.append(&mut forger.cases);
    }
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let mut disagreements = Vec::new();
    for (case, coq_accepts) in cases.iter().zip(coq_verdicts(&cases)) {
        let verdict = rust_verdict(case);
        *counts.entry(verdict).or_default() += 1;
        if (verdict == ACCEPTED) != coq_accepts {
            disagreements.push(format!("{}: Rust says {verdict}, Coq {coq_accepts}", case.0));
        }
    }
    println!("{} certificates: {counts:?}", cases.len());
    assert!(disagreements.is_empty(), "{disagreements:#?}");
    // The set must keep reaching every rule that both sides have.
    let shared = "field.fundamental field.delta sieve.witness sieve.least sieve.admissible \
                  sieve.primes floor.pairs floor.cells floor.corners floor.claims";
    for verdict in shared.split(' ').chain([ACCEPTED]) {
        assert!(counts.contains_key(verdict), "no case ends in {verdict}");
    }
}

/// The theorems stay true under these changes, so only the verifier objects.
#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn except_on_what_the_theorems_do_not_mention() {
    type Change = fn(&mut Certificate);
    let changes: [(&str, Change); 7] = [
        ("field.factors", |it| it.field.factors.clear()),
        ("sieve.primes", |it| _ = it.sieve.primes.pop()),
        ("sieve.witness", |it| it.sieve.witnesses.reverse()),
        ("bounds.values", |it| it.bounds.d_squared += 1),
        ("floor.labels", |it| floor(it)[0].label = Label::Other),
        ("floor.claims", |it| it.claims.faces = Some(12)),
        ("floor.pairs", |it| floor(it).extend_from_within(..1)),
    ];
    let mut forger = Forger::new(honest(-23, false));
    for (rule, change) in changes {
        forger.alter(rule, change);
    }
    let verdicts: Vec<&str> = forger.cases.iter().map(rust_verdict).collect();
    assert_eq!(verdicts, changes.map(|(rule, _)| rule));
    assert_eq!(coq_verdicts(&forger.cases), [true; 7]);
}
