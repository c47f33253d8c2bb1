//! Runs the readers, and the judging that follows them, on arbitrary bytes.

use std::sync::LazyLock;

use super::interpret::interpret;
use super::judge::Source;
use super::options::{AuditFormat, AuditOptions, Symmetry};
use crate::arithmetic::Discriminant;
use crate::certificate::{Certificate, Options, certify};
use crate::outcome::Error;

/// These fields have extra units, both parities of Δ, and a singular point that geodata does not
/// imply.
const FIELDS: [i64; 5] = [-3, -4, -20, -23, -132];

static CERTIFICATES: LazyLock<[Certificate; 5]> = LazyLock::new(|| {
    FIELDS.map(|field| certify(Discriminant::already_checked(field)).expect("it is small"))
});

/// A source that has the five fields, and leaves every other unjudged.
struct Cached;

impl Source for Cached {
    fn certificate(&self, field: Discriminant, _: &Options) -> Result<Certificate, Error> {
        CERTIFICATES.iter().find(|own| own.discriminant() == field).cloned().ok_or(Error::NoFloor)
    }
}

/// The options for an input of this length, so that the fuzzer varies them too.
fn options(length: usize) -> AuditOptions {
    let symmetries = [Symmetry::Translation, Symmetry::Sign, Symmetry::Conjugation, Symmetry::All];
    let formats = [AuditFormat::Geodata, AuditFormat::Pairs, AuditFormat::Claims];
    AuditOptions {
        format: formats.get(length % 11).copied(),
        discriminant: FIELDS.get(length % 7).map(|&field| Discriminant::already_checked(field)),
        symmetry: symmetries[length % 4],
        generator: length.is_multiple_of(9).then(|| "sqrt".into()),
        named_faults: Some(2),
        ..AuditOptions::default()
    }
}

/// Reads the bytes, and judges nothing.
pub fn fuzz_readers(bytes: &[u8]) {
    drop(interpret(bytes, &options(bytes.len())));
}

/// Audits the bytes.
///
/// # Panics
///
/// Only on a fault of the audit, such as output that is not safe for a terminal.
pub fn fuzz(bytes: &[u8]) {
    let options = options(bytes.len());
    let Ok(reading) = interpret(bytes, &options) else { return };
    reading.csv().into_iter().flatten().for_each(drop);
    let audit = reading.judge(&options, &Cached).expect("nothing cancels it");
    let (text, json) = (audit.to_string(), audit.json());
    assert!(text.chars().chain(json.chars()).all(|symbol| symbol == '\n' || !symbol.is_control()));
    assert!(serde_json::from_str::<serde_json::Value>(&json).is_ok());
}
