//! The verifier, the Coq checker and the program extracted from it give the same verdicts.
//!
//! These tests need the compiled proofs, so `verifier/proof/check` runs them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::Command;

use swancert::Group;
use swancert_verify::format::{AnyCertificate, Base, Certificate, Label};
use swancert_verify::{Error, Verifier};

use crate::forgeries::{Case, Forger, floor, honest, honest_extended};
use crate::record::{ExtendedRecord, IMPORTS, PresentationRecord, Record, sieve_lists};

const ACCEPTED: &str = "accepted";

/// The rule that rejects the certificate, or [`ACCEPTED`].
fn rust_verdict((name, certificate): &Case) -> &'static str {
    match Verifier::new(NonZeroUsize::MIN).verify(certificate.clone()) {
        Ok(_) => ACCEPTED,
        Err(Error::Rejected(rejection)) => rejection.rule,
        Err(other) => panic!("{name}: not judged: {other}"),
    }
}

fn proofs() -> PathBuf {
    std::env::var_os("SWANCERT_PROOFS").expect("run by verifier/proof/check").into()
}

/// The extracted program's reason for rejecting each certificate, or [`ACCEPTED`].
fn extracted_verdicts(cases: &[Case]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let mut program = Command::new(proofs().join("../../target/proof/swancert-proved"));
    program.current_dir(&folder).arg("--allow-conditional");
    for (number, (_, certificate)) in cases.iter().enumerate() {
        let text = match certificate {
            AnyCertificate::Psl2(certificate) => ron::to_string(certificate),
            AnyCertificate::Extended(certificate) => ron::to_string(certificate),
            AnyCertificate::Presentation(certificate) => ron::to_string(certificate),
            other => panic!("{other:?} is of an unknown version"),
        };
        std::fs::write(folder.path().join(number.to_string()), text.unwrap()).unwrap();
        program.arg(number.to_string());
    }
    let output = program.output().unwrap();
    let [printed, reasons] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let lines: Vec<&str> = printed.lines().filter(|line| !line.starts_with(' ')).collect();
    assert_eq!(lines.len(), cases.len());
    let mut reasons = reasons.lines();
    let verdict = |(line, (name, _)): (&str, &Case)| match line.split(' ').next() {
        Some("proved") => ACCEPTED.to_owned(),
        Some("rejected") => reasons.next().unwrap().to_owned(),
        _ => panic!("{name}: not judged: {:?}", reasons.next()),
    };
    lines.into_iter().zip(cases).map(verdict).collect()
}

/// The call of Coq's checker on the part of the certificate that its forgeries alter.
fn coq_call(certificate: &AnyCertificate) -> String {
    match certificate {
        AnyCertificate::Psl2(psl2) if psl2.floor.is_some() => format!("check {}", Record(psl2)),
        AnyCertificate::Psl2(psl2) => format!("check_without_floor {}", Record(psl2)),
        AnyCertificate::Extended(extended) => {
            let (claims, sieve) = (&extended.claims, sieve_lists(&extended.sieve));
            format!("check_extended_sieve ({}) {} {sieve}", claims.discriminant, claims.extended_j)
        }
        AnyCertificate::Presentation(presented) => {
            let (check, fault, base) = match &presented.base {
                Base::Psl2(base) => ("check", "presentation_fault", Record(base).to_string()),
                Base::Extended(base) => (
                    "check_extended",
                    "extended_presentation_fault",
                    ExtendedRecord(base).to_string(),
                ),
                other => panic!("{other:?} is of an unknown version"),
            };
            let claim = PresentationRecord(&presented.presentation);
            format!("let base := {base} in if {fault} base {claim} then false else {check} base")
        }
        other => panic!("{other:?} is of an unknown version"),
    }
}

/// The verdicts of the extracted program. `coqc` is slower, and must share each `stride`th.
fn coq_verdicts(cases: &[Case], stride: usize) -> Vec<String> {
    let mut source =
        format!("{IMPORTS}From Swancert Require Import SieveCheck PresentationCheck.\n");
    for (_, certificate) in cases.iter().step_by(stride) {
        writeln!(source, "Eval vm_compute in {}.", coq_call(certificate)).unwrap();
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
    let computed: Vec<bool> = values.map(|value| value.parse().unwrap()).collect();
    assert_eq!(computed.len(), cases.len().div_ceil(stride));
    let verdicts = extracted_verdicts(cases);
    for ((case, verdict), by_coqc) in cases.iter().zip(&verdicts).step_by(stride).zip(computed) {
        assert_eq!(verdict == ACCEPTED, by_coqc, "the extracted program and coqc, on {}", case.0);
    }
    verdicts
}

/// The verdicts are the same, and the cases reach each of the rules, which spaces separate.
fn assert_agreement(cases: &[Case], stride: usize, rules: &str) {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let mut disagreements = Vec::new();
    for (case, by_coq) in cases.iter().zip(coq_verdicts(cases, stride)) {
        let verdict = rust_verdict(case);
        *counts.entry(verdict).or_default() += 1;
        // The rules for a presentation have the same names and the same order on both sides.
        let is_named = verdict == ACCEPTED || verdict.starts_with("presentation.");
        let agree = if is_named { by_coq.ends_with(verdict) } else { by_coq != ACCEPTED };
        if !agree {
            disagreements.push(format!("{}: Rust says {verdict}, Coq {by_coq}", case.0));
        }
    }
    println!("{} certificates: {counts:?}", cases.len());
    assert!(disagreements.is_empty(), "{disagreements:#?}");
    for verdict in rules.split(' ').chain([ACCEPTED]) {
        assert!(counts.contains_key(verdict), "no case ends in {verdict}");
    }
}

#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn on_honest_and_forged_certificates() {
    let mut cases = Vec::new();
    for discriminant in [-3, -4, -15, -19, -20, -23, -40, -51, -84] {
        let mut forger = Forger::new(format!("Δ = {discriminant}"), honest(discriminant, false));
        forger.alter("honest", |_| {});
        forger.alter("without a floor", |forged| *forged = honest(discriminant, true));
        forger.claims();
        forger.sieve();
        forger.floor();
        cases.append(&mut forger.cases);
    }
    let rules = "field.fundamental field.delta sieve.witness sieve.least sieve.admissible \
                 sieve.primes floor.pairs floor.cells floor.corners floor.claims";
    assert_agreement(&cases, 1, rules);
}

#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn on_the_extended_groups_j() {
    let mut cases = Vec::new();
    for discriminant in [-4, -15, -20, -39, -56, -84] {
        let mut forger = Forger::new(format!("Δ = {discriminant}"), honest_extended(discriminant));
        forger.alter("honest", |_| {});
        forger.sieve();
        cases.append(&mut forger.cases);
    }
    assert_agreement(&cases, 3, "sieve.witness sieve.least sieve.admissible sieve.primes");
}

#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn on_presentations() {
    let mut cases = Vec::new();
    for discriminant in [-3, -4, -7, -20, -23, -84] {
        for group in [Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2, Group::Extended] {
            for is_simplified in [false, true] {
                // The log of a larger field has too many moves to forge each one.
                if !is_simplified || discriminant >= -23 {
                    cases.extend(Forger::presenting(discriminant, group, is_simplified).cases);
                }
            }
        }
    }
    let names = "group matrices letters products stabiliser squares turns edges moves \
                 eliminations result";
    let rules: Vec<String> = names.split(' ').map(|name| format!("presentation.{name}")).collect();
    assert_agreement(&cases, 53, &rules.join(" "));
}

/// The theorems stay true under these changes, so only the verifier objects.
#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn except_on_what_the_theorems_do_not_mention() {
    type Change = fn(&mut Certificate);
    let changes: [(&str, Change); 7] = [
        ("field.factors", |forged| forged.field.factors.clear()),
        ("sieve.primes", |forged| _ = forged.sieve.primes.pop()),
        ("sieve.witness", |forged| forged.sieve.witnesses.reverse()),
        ("bounds.values", |forged| forged.bounds.d_squared += 1),
        ("floor.labels", |forged| floor(forged)[0].label = Label::Other),
        ("floor.claims", |forged| forged.claims.faces = Some(12)),
        ("floor.pairs", |forged| floor(forged).extend_from_within(..1)),
    ];
    let mut forger = Forger::new("Δ = -23".into(), honest(-23, false));
    for (rule, change) in changes {
        forger.alter(rule, change);
    }
    let verdicts: Vec<&str> = forger.cases.iter().map(rust_verdict).collect();
    assert_eq!(verdicts, changes.map(|(rule, _)| rule));
    assert_eq!(coq_verdicts(&forger.cases, 1), [ACCEPTED; 7]);
}
