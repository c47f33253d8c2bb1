//! Runs the readers, and the judging that follows them, on arbitrary bytes.

use std::sync::LazyLock;

use super::interpret::interpret;
use super::judge::Source;
use super::options::{AuditFormat, AuditOptions, Symmetry};
use crate::arithmetic::Discriminant;
use crate::certificate::{Certificate, Options, certify};
use crate::outcome::Error;

/// Extra units, both parities of Δ, and a singular point that geodata does not imply.
const FIELDS: [i64; 5] = [-3, -4, -20, -23, -132];

static CERTIFICATES: LazyLock<[Certificate; 5]> = LazyLock::new(|| {
    FIELDS.map(|field| certify(Discriminant::already_checked(field)).expect("it is small"))
});

/// Has the five fields, and leaves every other unjudged.
struct Cached;

impl Source for Cached {
    fn certificate(&self, field: Discriminant, _: &Options) -> Result<Certificate, Error> {
        CERTIFICATES.iter().find(|own| own.discriminant() == field).cloned().ok_or(Error::NoFloor)
    }
}

/// The length of the input chooses them.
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
#[cfg(fuzzing)]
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

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    #[test]
    fn damaged_files_cause_no_panic() {
        let samples = [
            "0 d=33\n33 A 4 0 0 -1 0 -1\n33 S 3 1 6 0\n33 T 4 2 4 -1 0\n-1\n",
            "discriminant,kind,lambda_a,lambda_b,mu_a,mu_b\n-23,face,-1,2,4,0\n-23,singular,0,1,2,0\n",
            "Title\n[[0, 0], [1, 0]]\n1 2 4 0\n",
            "sage: K.<a> = QuadraticField(-23)\nL = {<0, 1>, [a:2], (a + 1)/2^3, Mod(y, y^2 + 23)}\n",
            "| d | group | torsion |\n|--|--|--|\n| 5 | sl2 | (Z/2)^2 + Z |\n",
            "\\begin{tabular}{rr}\n$d$ & \\multicolumn{1}{c}{$S$} \\\\\n5 & $\\sqrt{20}$\n",
            "[{\"d\": 5, \"lambda\": [0, 1], \"mu\": \"2\"}]",
            "lambda;mu\n1 + 2*w;4\n(0, 1);w\n",
            "d;S;S^2 <=;J;claim;bound\n33;22,98;1.000;6;S = 4*sqrt(33)/1;2.3e1\n23;4.0...;<17;;;\n",
        ];
        let pieces = "999999999999999|-1000000000000000|170141183460469231731687303715884105728|\
            0|-|\"|\n|\r|,|;|.|#| |\t|(|)|e127|e-128|/0|√|ω|<|\u{1b}|\u{9b}|\u{feff}|…|İ";
        let pieces = Vec::from_iter(pieces.split('|'));
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..3000 {
            let mut bytes = samples.choose(&mut random).unwrap().as_bytes().to_vec();
            for _ in 0..random.random_range(1..4) {
                let start = random.random_range(0..bytes.len());
                let end = bytes.len().min(start + random.random_range(0..3));
                bytes.splice(start..end, pieces.choose(&mut random).unwrap().bytes());
            }
            super::fuzz(&bytes);
        }
    }
}
