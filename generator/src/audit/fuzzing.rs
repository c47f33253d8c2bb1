//! Runs every reader and judge on arbitrary bytes.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use anyhow::Context;
use swancert_verify::Verified;

use super::{Format, Options, Symmetry, audit};
use crate::arithmetic::Discriminant;
use crate::certificate::load;

/// Extra units, both parities of Δ, and a singular point that geodata does not imply.
static FIELDS: LazyLock<[(Discriminant, Arc<Verified>); 5]> = LazyLock::new(|| {
    [-3, -4, -20, -23, -132].map(|value| {
        let field = Discriminant::new(value).expect("it is fundamental");
        (field, Arc::new(load::field(field, false).expect("it is small")))
    })
});

/// Audits the bytes with options that their length chooses. Fields other than five small ones go unjudged.
///
/// # Panics
///
/// Only on a fault of the audit, such as output that is not safe for a terminal.
pub fn fuzz(bytes: &[u8]) {
    let source = |field, _| {
        let cached = FIELDS.iter().find(|(it, _)| *it == field);
        cached.map(|(_, verified)| Arc::clone(verified)).context("the field is not cached")
    };
    let symmetries = [Symmetry::Translation, Symmetry::Sign, Symmetry::Conjugation, Symmetry::All];
    let given = Some(FIELDS[bytes.len() % 5].0);
    let symmetry = symmetries[bytes.len() % 4];
    let readings = [
        (None, None),
        (None, given),
        (Some(Format::Geodata), None),
        (Some(Format::Pairs), given),
        (Some(Format::Claims), given),
        (Some(Format::Pairs), None),
        (Some(Format::Claims), None),
    ];
    let (format, discriminant) = readings[bytes.len() % 7];
    let options = Options { format, discriminant, symmetry, named_faults: 2 };
    let report = audit(Path::new("input"), Ok(bytes), options, &source);
    let (text, json) = (report.text(), report.json());
    assert!(text.chars().chain(json.chars()).all(|it| it == '\n' || !it.is_control()));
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
            "lambda;mu\n1 + 2*w;4\n(0, 1);w\n",
            "d;S;S^2 <=;J;claim;bound\n33;22,98;1.000;6;S = 4*sqrt(33)/1;2.3e1\n23;4.0...;<17;;;\n",
        ];
        let pieces = [
            "999999999999999",
            "-1000000000000000",
            "170141183460469231731687303715884105728",
            "0",
            "-",
            "\"",
            "\n",
            "\r",
            ",",
            ";",
            ".",
            "#",
            " ",
            "\t",
            "(",
            ")",
            "e127",
            "e-128",
            "/0",
            "√",
            "ω",
            "<",
            "\u{1b}",
            "\u{9b}",
            "\u{feff}",
            "…",
            "İ",
        ];
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..10_000 {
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
