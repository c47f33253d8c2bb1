//! No input may crash the verifier, or make it accept claims or a group that the generator contradicts.

#![no_main]

use std::cell::RefCell;
use std::collections::HashMap;
use std::num::NonZeroUsize;

use swancert::{PresentationFormat, Progress};
use swancert_verify::format::{AnyCertificate, MatrixGroup, PresentationCertificate};
use swancert_verify::{AnyVerified, Group, Verifier};

#[path = "../../../verifier/tests/suite/quotients.rs"]
mod quotients;
use quotients::Oracle;

/// The group, Δ, and whether there is no floor.
type Subject = (Group, i64, bool);

thread_local! {
    static TRUE_CLAIMS: RefCell<HashMap<Subject, String>> = RefCell::default();
    static TRUE_GROUPS: RefCell<HashMap<(i64, &'static str), Oracle>> = RefCell::default();
}

fn claims(verified: &AnyVerified) -> String {
    let psl2 = verified.psl2().map(|proved| &proved.certificate().claims);
    format!("{psl2:?} {:?}", verified.extended().map(|proved| &proved.certificate().claims))
}

fn true_claims((group, discriminant, bounds_only): Subject) -> String {
    let mut options = swancert::Options::default();
    (options.bounds_only, options.no_verify) = (bounds_only, true);
    if group == Group::Extended {
        options.group = swancert::Group::Extended;
    }
    let field = swancert::Discriminant::new(discriminant).expect("an accepted Δ is fundamental");
    let text = swancert::generate(field, &options).expect("an accepted Δ is within the limits");
    claims(&Verifier::new(NonZeroUsize::MIN).check(text.as_bytes()).expect("the text verifies"))
}

fn presentation(bytes: &[u8]) -> PresentationCertificate {
    match Verifier::new(NonZeroUsize::MIN).read(bytes) {
        Ok(AnyCertificate::Presentation(certificate)) => *certificate,
        _ => panic!("this text holds a presentation"),
    }
}

fn true_group(discriminant: i64, group: MatrixGroup) -> Oracle {
    let mut options = swancert::Options::default();
    options.group = group.name().parse().expect("both programs use the same names");
    let field = swancert::Discriminant::new(discriminant).expect("an accepted Δ is fundamental");
    let text = swancert::certify_with(field, &options, Progress::default())
        .and_then(|certificate| certificate.presentation(options.group, Progress::default()))
        .expect("an accepted Δ is within the limits")
        .text(PresentationFormat::Certificate);
    Oracle::new(&presentation(text.as_bytes()))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(verified) = Verifier::new(NonZeroUsize::MIN).check(bytes) else { return };
    let subject = (verified.group(), verified.discriminant(), verified.floor().is_none());
    TRUE_CLAIMS.with_borrow_mut(|known| {
        assert_eq!(
            &claims(&verified),
            known.entry(subject).or_insert_with(|| true_claims(subject))
        );
    });
    if let Some(group) = verified.presentation().map(|presentation| presentation.group) {
        TRUE_GROUPS.with_borrow_mut(|known| {
            let oracle = known.entry((subject.1, group.name()));
            assert!(
                oracle.or_insert_with(|| true_group(subject.1, group)).agrees(&presentation(bytes))
            );
        });
    }
});
