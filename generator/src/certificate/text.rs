//! The text of a certificate: claims first, one entry a line, ASCII only.
//!
//! The comments say how to read the file, and never state anything about the field:
//! the verifier does not check them. They are short, so that mail does not wrap them.

use std::fmt::Write;

use rayon::prelude::*;

use crate::arithmetic::Field;
use crate::floor::{Contact, Face, Floor};
use crate::martin::{Sieve, Witness};

/// A position is written beside every tenth pair, to help a reader follow the neighbours.
const MARK_EVERY: usize = 10;

/// Pairs that one thread formats at a time.
const BATCH: usize = 2048;

pub(crate) fn certificate(
    field: &Field,
    sieve: &Sieve,
    floor: Option<&Floor>,
    coverings: &[String],
) -> String {
    let mut parts = vec![head(field, sieve, floor)];
    if let Some(floor) = floor {
        parts.push(FLOOR_OPENING.into());
        let d_squared = field.d_squared(sieve.j);
        let batches = floor.faces.par_chunks(BATCH).enumerate();
        parts.par_extend(batches.map(|(batch, faces)| pair_lines(faces, batch * BATCH, d_squared)));
        parts.push("  ]),\n".into());
    } else {
        parts.push("  floor: None,\n".into());
    }
    parts.push(format!("  coverings: {},\n)\n", list("  ", coverings.iter().cloned())));
    concatenate(&parts)
}

/// `concat` on all threads: touching fresh memory is a noticeable part of a run.
fn concatenate(parts: &[String]) -> String {
    let mut bytes: Vec<u8> = vec![0; parts.iter().map(String::len).sum()];
    let mut rest = bytes.as_mut_slice();
    let places: Vec<&mut [u8]> =
        parts.iter().filter_map(|part| rest.split_off_mut(..part.len())).collect();
    places
        .into_par_iter()
        .zip(parts)
        .for_each(|(place, part)| place.copy_from_slice(part.as_bytes()));
    String::from_utf8(bytes).expect("the parts are strings")
}

const FLOOR_OPENING: &str = "  // The faces over 0 <= x <= 1/2, 0 <= y <= 1/4 at x + y sqrt(D), as
  // (lambda, mu, label, neighbours); neighbours count from 0.
  floor: Some([\n";

fn head(field: &Field, sieve: &Sieve, floor: Option<&Floor>) -> String {
    let primes = sieve
        .primes
        .chunks(6)
        .map(|line| line.iter().map(|prime| format!("{prime:?}")).collect::<Vec<_>>().join(", "));
    let witness = |Witness { run, alpha, ideal }: &Witness| {
        format!("(run: {run}, alpha: {alpha:?}, ideal: {ideal:?})")
    };
    format!(
        "\
// A certificate of Swan's number. Check it with swancert-verify.
// D is the discriminant, w = ((D mod 2) + sqrt(D))/2, and an integer
// (a, b) of the field is a + b w.
Certificate(
  version: 1,
  claims: (
    discriminant: -{n},
    delta_squared: {delta_squared},
    j: {j},
    swan_squared: {swan_squared:?},
    faces: {faces:?},
  ),
  bounds: (
    d_squared: {d_squared},
    swan_squared_at_least: {at_least},
    swan_squared_below: {below},
  ),
  field: (factors: {factors:?}),
  sieve: (
    // (p, residue classes that the non-principal primes over p remove)
    primes: {primes},
    // Each of alpha, ..., alpha + run - 1 is in a prime (p, w - r).
    witnesses: {witnesses},
  ),
",
        n = field.n,
        delta_squared = field.delta_squared,
        j = sieve.j,
        swan_squared = floor.map(Floor::swan_squared),
        faces = floor.map(|floor| floor.classes),
        d_squared = field.d_squared(sieve.j),
        at_least = field.least_swan_squared(),
        below = field.upper_bound_squared(sieve.j),
        factors = field.factors,
        primes = list("    ", primes),
        witnesses = list("    ", sieve.witnesses.iter().map(witness)),
    )
}

/// A list with one item a line, whose closing bracket has this indentation.
fn list(indent: &str, items: impl Iterator<Item = String>) -> String {
    let mut lines = String::new();
    for item in items {
        let _ = writeln!(lines, "{indent}  {item},");
    }
    if lines.is_empty() { "[]".into() } else { format!("[\n{lines}{indent}]") }
}

/// This is most of the file, so it avoids the cost of `format!`.
fn pair_lines(faces: &[Face], first_position: usize, d_squared: u64) -> String {
    let mut lines = String::with_capacity(100 * faces.len());
    let mut digits = itoa::Buffer::new();
    for (face, position) in faces.iter().zip(first_position..) {
        let label = match face.contact {
            Contact::SingularOnRealAxis => "Case3",
            Contact::Singular => "Case5",
            Contact::None if face.norm < 8 * d_squared => "FirstStep",
            Contact::None => "Other",
        };
        let numbers = [face.lambda.0, face.lambda.1, face.mu.0, face.mu.1];
        for (before, number) in ["    ((", ", ", "), (", ", "].into_iter().zip(numbers) {
            lines.extend([before, digits.format(number)]);
        }
        lines.extend(["), ", label, ", ["]);
        for (index, &neighbour) in face.neighbours.iter().enumerate() {
            lines.extend([if index == 0 { "" } else { ", " }, digits.format(neighbour)]);
        }
        lines.push_str("]),");
        if position.is_multiple_of(MARK_EVERY) {
            lines.extend([" // ", digits.format(position)]);
        }
        lines.push('\n');
    }
    lines
}
