//! A certificate explained in words.

use std::collections::BTreeMap;

use swancert_verify::format::{Certificate, Label};

use super::values;
use crate::arithmetic::class_number;
use crate::arithmetic::{Number, Ring};
use crate::certificate::load::Source;
use crate::notation::escape;

const WIDTH: usize = 78;

pub(crate) fn explain(source: &Source) -> String {
    let certificate = source.verified.certificate();
    let verdict = match certificate.claims.swan_squared {
        Some(swan_squared) => format!(
            "Verified: Swan's number is S = {}, and Martin's bounds hold. Nothing is assumed.",
            root(swan_squared.into())
        ),
        None => "Conditional: |δ| and J are proved. The certificate has no floor, so S is not \
                 determined and the bounds on it rest on Martin's theorem."
            .into(),
    };
    let discriminant = certificate.claims.discriminant;
    let radicand = Ring::new(discriminant).squarefree();
    let mut text =
        format!("PSL2(O) for Q(√-{radicand}), Δ = {discriminant}\n{}", wrap(&verdict, ""));
    for (heading, paragraphs) in [
        ("Field", field(certificate)),
        ("Sieve", sieve(certificate)),
        ("Floor", floor(certificate)),
        ("Bounds", bounds(certificate)),
        ("Coverings", coverings(certificate)),
    ] {
        if !paragraphs.is_empty() {
            text += &format!("\n{heading}\n");
            text.extend(paragraphs.iter().map(|it| wrap(it, "  ")));
        }
    }
    text + "\nFile\n" + &file(source)
}

fn field(certificate: &Certificate) -> Vec<String> {
    let claims = &certificate.claims;
    let n = claims.discriminant.unsigned_abs();
    let factors: Vec<String> = (certificate.field.factors.iter())
        .map(|&(p, exponent)| if exponent == 1 { p.to_string() } else { format!("{p}^{exponent}") })
        .collect();
    let omega = if n % 2 == 1 { format!("(1 + √-{n})/2") } else { format!("√-{}", n / 4) };
    vec![
        format!(
            "Δ = -{} is a fundamental discriminant, and O = Z[ω] with ω = {omega}. \
             A largest proper divisor δ of Δ in O has |δ|² = {}.",
            factors.join("·"),
            claims.delta_squared
        ),
        format!("The class number is {} (counted now; not in the certificate).", class_number(n)),
    ]
}

fn sieve(certificate: &Certificate) -> Vec<String> {
    let (j, d_squared) = (certificate.claims.j, certificate.bounds.d_squared);
    let mut paragraphs = vec![format!(
        "J = {j} is the least admissible value in Martin's theorem, so d² = max(|δ|², J²|Δ|) = \
         {d_squared}. The verifier searched the products of non-principal primes, at most one of \
         them over 2, with norm below 4d² = {}: none sieves out a run of {j}.",
        4 * u128::from(d_squared)
    )];
    for values::Exclusion { witness, first, ideal_norm } in values::exclusions(certificate) {
        let run = witness.run;
        let (which, which_run) = match (first == run, run) {
            (_, 1) => ("J = 1 fails".into(), "is not coprime to".into()),
            (true, _) => (format!("J = {run} fails"), none_of(run)),
            (false, _) => (format!("J = {first} to {run} fail"), none_of(run)),
        };
        paragraphs.push(format!(
            "- {which}: {}, of norm {ideal_norm}, {which_run} α = {}.",
            values::prime_ideals(witness, "ω").join(" ").replace(", ", ",\u{a0}"),
            Number::from(witness.alpha),
        ));
    }
    paragraphs
}

fn none_of(run: u32) -> String {
    format!("is coprime to none of α, ..., α + {} for", run - 1)
}

fn floor(certificate: &Certificate) -> Vec<String> {
    let claims = &certificate.claims;
    let (Some(floor), Some(smallest), Some(faces), Some(swan_squared)) =
        (&certificate.floor, values::smallest_face(certificate), claims.faces, claims.swan_squared)
    else {
        return Vec::new();
    };
    let mut paragraphs = vec![
        format!(
            "Seen from above, the hemispheres of centre λ/μ and radius 1/|μ|, for coprime λ and μ, \
             show {} modulo translation. The certificate lists the {} over the rectangle \
             0 ≤ x ≤ 1/2, 0 ≤ y ≤ 1/4 of points x + y√Δ; the rest follow by symmetry.",
            if faces == 1 { "1 face".into() } else { format!("{faces} faces") },
            floor.len()
        ),
        format!(
            "S is the largest curvature |μ| of a face: S² = {swan_squared}, reached at \
             λ = {}, μ = {}.",
            Number::from(smallest.lambda),
            Number::from(smallest.mu),
        ),
        "The listed faces by form (a label does not say that Martin's construction returns the \
         face):"
            .into(),
    ];
    paragraphs.extend(tally(floor.iter().map(|pair| pair.label)).into_iter().map(
        |(label, count)| {
            let meaning = match label {
                Label::FirstStep => "no singular corner, and |μ|² < 8d²",
                Label::Case3 => "μ is a rational integer, and μσ - λ = ±1 at a singular corner σ",
                Label::Case5 => "a singular corner, but not of the form Case3",
                _ => "no singular corner, and |μ|² ≥ 8d²",
            };
            format!("- {count} {label:?}: {meaning}")
        },
    ));
    paragraphs
}

fn bounds(certificate: &Certificate) -> Vec<String> {
    let (claims, bounds) = (&certificate.claims, &certificate.bounds);
    let lower = values::lower_bound(claims.discriminant.unsigned_abs(), claims.delta_squared);
    let (at_least, below) = (bounds.swan_squared_at_least, bounds.swan_squared_below);
    let (status, swan) = match claims.swan_squared {
        Some(value) => ("Proved from the floor, without Martin's theorem", format!("S² = {value}")),
        None => ("Assuming Martin's theorem, which this certificate does not prove", "S²".into()),
    };
    vec![
        format!("{status}:"),
        format!("max(|δ|/8, (√|Δ| - 2)/√3) ≈ {lower:.3} < S < 14Jd = {}.", root(below)),
        format!("In integers: {at_least} ≤ {swan} < {below}."),
    ]
}

fn coverings(certificate: &Certificate) -> Vec<String> {
    let total = certificate.coverings.len();
    if total == 0 {
        return Vec::new();
    }
    let cases = tally(certificate.coverings.iter().map(|covering| covering.case));
    let cases: Vec<String> =
        cases.iter().map(|(case, count)| format!("{case:?}\u{a0}{count}")).collect();
    vec![
        format!(
            "Martin's construction was checked at {total} listed point{}. At each, the pairs that \
             it returns cover the hemisphere centred there. This audits his proof at those \
             points; no claim above depends on it.",
            if total == 1 { "" } else { "s" }
        ),
        format!("Branches taken: {}.", cases.join(", ")),
    ]
}

fn file(source: &Source) -> String {
    let Some(file) = &source.file else {
        let discriminant = source.verified.certificate().claims.discriminant;
        return format!(
            "  Made and verified just now. To keep it: swancert generate {discriminant}\n"
        );
    };
    let name = file.path.as_deref().map_or("-".into(), escape::shell);
    let flag = if source.verified.is_conditional() { " --allow-conditional" } else { "" };
    format!("  SHA-256   {}\n  Recheck   swancert-verify{flag} {name}\n", file.sha256)
}

fn tally<T: Ord>(items: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

fn root(square: u128) -> String {
    let approximately = || format!("√{square} ≈ {:.3}", (square as f64).sqrt());
    values::exact_root(square).map_or_else(approximately, |root| root.to_string())
}

/// Fills lines without breaking at a sign or a no-break space. A bullet gets a hanging indent.
fn wrap(paragraph: &str, indent: &str) -> String {
    let bound =
        ["=", "≈", "≤", "≥", "<", "+", "-"].iter().fold(paragraph.to_owned(), |text, sign| {
            text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}"))
        });
    let hanging = if paragraph.starts_with("- ") { "  " } else { "" };
    let (mut text, mut line) = (String::new(), indent.to_owned());
    for (position, word) in bound.split(' ').enumerate() {
        if position > 0 && line.chars().count() + 1 + word.chars().count() > WIDTH {
            text += &(std::mem::replace(&mut line, format!("{indent}{hanging}")) + "\n");
        } else if position > 0 {
            line.push(' ');
        }
        line += word;
    }
    (text + &line + "\n").replace('\u{a0}', " ")
}
