//! The text of a certificate: claims first, one entry a line, ASCII only.
//!
//! The comments say how to read the file, and never state anything about the field:
//! the verifier does not check them. They are short, so that mail does not wrap them.

use std::fmt::Write;
use std::ops::Range;

use rayon::prelude::*;

use crate::arithmetic::{Field, Group};
use crate::floor::{Contact, Floor, FoundFace};
use crate::martin::{Sieve, SievedRun};
use crate::outcome::Error;

/// A position is written beside every tenth pair, to help a reader follow the neighbours.
const MARK_EVERY: usize = 10;

/// One thread formats this many pairs at a time.
const BATCH: usize = 1024;

/// At most this many pairs are formatted before they are appended, so the text is never held twice.
const ROUND: usize = 16 * BATCH;

/// Returns the start of the certificate of Δ = -n, up to the line that names its field.
pub(crate) fn opening(n: u64, group: Group) -> String {
    let (title, format) = match group {
        Group::Extended => (" of the extended Bianchi group.\n//", "2,\n  group: Extended"),
        _ => (".", "1"),
    };
    format!(
        "\
// A certificate of Swan's number{title} Check it with swancert-verify.
// D is the discriminant, w = ((D mod 2) + sqrt(D))/2, and an integer
// (a, b) of the field is a + b w.
Certificate(
  version: {format},
  claims: (
    discriminant: -{n},
"
    )
}

/// Writes a certificate for PSL₂, in format version 1.
pub(crate) fn psl2(
    field: &Field,
    sieve: &Sieve,
    floor: Option<&Floor>,
    coverings: &[String],
) -> Result<String, Error> {
    let d_squared = field.d_squared(sieve.j);
    let mut text = format!(
        "\
{opening}    delta_squared: {delta_squared},
    j: {j},
    swan_squared: {swan_squared:?},
    faces: {faces:?},
  ),
  bounds: (
    d_squared: {d_squared},
    swan_squared_at_least: {at_least},
    swan_squared_below: {below},
  ),
{evidence}",
        opening = opening(field.n, Group::Psl2),
        delta_squared = field.delta_squared,
        j = sieve.j,
        swan_squared = floor.map(Floor::swan_squared),
        faces = floor.map(|floor| floor.classes),
        at_least = field.least_swan_squared(),
        below = field.upper_bound_squared(sieve.j),
        evidence = field_and_sieve(field, sieve),
    );
    let closing = format!("  coverings: {},\n)\n", list("  ", coverings.iter().cloned()));
    let Some(floor) = floor else { return Ok(text + "  floor: None,\n" + &closing) };
    text += &floor_opening("label", "Some([");
    let label = |line: &mut String, face: &FoundFace| {
        line.push_str(match face.contact {
            Contact::SingularOnRealAxis => "Case3",
            Contact::Singular => "Case5",
            Contact::None if face.curvature_squared < 8 * d_squared => "FirstStep",
            Contact::None => "Other",
        });
    };
    with_pairs(text, floor, label, &format!("  ]),\n{closing}"))
}

/// Writes a certificate for the extended group, in format version 2.
pub(crate) fn extended(field: &Field, sieve: &Sieve, floor: &Floor) -> Result<String, Error> {
    let text = format!(
        "\
{opening}    extended_j: {j},
    extended_swan_squared: {swan_squared},
    extended_faces: {faces},
  ),
{evidence}{floor}",
        opening = opening(field.n, Group::Extended),
        j = sieve.j,
        swan_squared = floor.swan_squared(),
        faces = floor.classes,
        evidence = field_and_sieve(field, sieve),
        floor = floor_opening("ideal norm", "["),
    );
    let ideal_norm = |line: &mut String, face: &FoundFace| {
        line.push_str(itoa::Buffer::new().format(face.ideal_norm))
    };
    with_pairs(text, floor, ideal_norm, "  ],\n)\n")
}

fn field_and_sieve(field: &Field, sieve: &Sieve) -> String {
    let primes = sieve
        .primes
        .chunks(6)
        .map(|line| line.iter().map(|prime| format!("{prime:?}")).collect::<Vec<_>>().join(", "));
    let witness = |SievedRun { run, alpha, ideal }: &SievedRun| {
        format!("(run: {run}, alpha: {alpha:?}, ideal: {ideal:?})")
    };
    format!(
        "  field: (factors: {factors:?}),
  sieve: (
    // (p, residue classes that the non-principal primes over p remove)
    primes: {primes},
    // Each of alpha, ..., alpha + run - 1 is in a prime (p, w - r).
    witnesses: {witnesses},
  ),
",
        factors = field.factors,
        primes = list("    ", primes),
        witnesses = list("    ", sieve.witnesses.iter().map(witness)),
    )
}

fn floor_opening(third: &str, bracket: &str) -> String {
    format!(
        "  // The faces over 0 <= x <= 1/2, 0 <= y <= 1/4 at x + y sqrt(D), as
  // (lambda, mu, {third}, neighbours); neighbours count from 0.
  floor: {bracket}\n"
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

/// Appends the floor's lines and the closing. `third` writes what follows λ and μ.
fn with_pairs(
    mut text: String,
    floor: &Floor,
    third: impl Fn(&mut String, &FoundFace) + Sync,
    closing: &str,
) -> Result<String, Error> {
    let mut append = |part: &str| {
        text.try_reserve(part.len()).map(|()| text.push_str(part)).map_err(|_| {
            Error::Limit(format!("memory was refused for the text of {} cells", floor.len()))
        })
    };
    for start in (0..floor.len()).step_by(ROUND) {
        let end = floor.len().min(start + ROUND);
        let batches = (start..end).into_par_iter().step_by(BATCH);
        let batches = batches.map(|first| pair_lines(floor, first..end.min(first + BATCH), &third));
        batches.collect::<Vec<String>>().iter().try_for_each(|lines| append(lines))?;
    }
    append(closing)?;
    Ok(text)
}

/// Writes the lines of these pairs. They are most of the file, so this avoids the cost of
/// `format!`.
fn pair_lines(
    floor: &Floor,
    positions: Range<usize>,
    third: &impl Fn(&mut String, &FoundFace),
) -> String {
    let mut lines = String::with_capacity(100 * positions.len());
    let mut digits = itoa::Buffer::new();
    for position in positions {
        let face = floor.face(position);
        let numbers = [face.lambda.0, face.lambda.1, face.mu.0, face.mu.1];
        for (before, number) in ["    ((", ", ", "), (", ", "].into_iter().zip(numbers) {
            lines.extend([before, digits.format(number)]);
        }
        lines.push_str("), ");
        third(&mut lines, &face);
        lines.push_str(", [");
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
