//! The theorem that an accepted certificate proves, in words.

use num_bigint::BigInt;
use num_integer::Integer;
use swancert_verify::format::{MatrixGroup, Presentation};
use swancert_verify::{AnyVerified, Verified, VerifiedExtended};

pub fn lines(verified: &AnyVerified) -> Vec<String> {
    let swan = verified.psl2().map(psl2).or(verified.extended().map(extended)).unwrap_or_default();
    verified.presentation().map(presented).into_iter().chain(swan).collect()
}

fn presented(presentation: &Presentation) -> String {
    let group = match presentation.group {
        MatrixGroup::Psl2 => "PSL₂(O)",
        MatrixGroup::Sl2 => "SL₂(O)",
        MatrixGroup::Pgl2 => "PGL₂(O)",
        MatrixGroup::Gl2 => "GL₂(O)",
        _ => "the extended group",
    };
    let (generators, relators) = (presentation.generators.len(), presentation.relators.len());
    format!("The {generators} matrices generate {group}, and the {relators} relators define it.")
}

fn extended(verified: &VerifiedExtended) -> Vec<String> {
    let claims = &verified.certificate().claims;
    let (swan, faces) = (square_root(claims.extended_swan_squared), claims.extended_faces);
    vec![
        format!(
            "Δ = {} is fundamental. What follows is about the extended group, not PSL₂.",
            claims.discriminant
        ),
        format!("The extended group has S = {swan}; faces modulo translation: {faces}."),
        format!(
            "J = {} is the least value with 𝒥(2J√|Δ|) ≤ J, sieving only non-principal split primes.",
            claims.extended_j
        ),
    ]
}

fn psl2(verified: &Verified) -> Vec<String> {
    let certificate = verified.certificate();
    let (claims, bounds) = (&certificate.claims, &certificate.bounds);
    let (n, delta_squared, j) =
        (claims.discriminant.unsigned_abs(), claims.delta_squared, claims.j);
    let mut lines = vec![match claims.swan_squared.zip(claims.faces) {
        Some((swan_squared, faces)) => format!(
            "Swan's number is S = {}; faces modulo translation: {faces}.",
            square_root(swan_squared)
        ),
        None => "There is no floor, so S itself is not proved.".into(),
    }];
    lines.push(format!("Δ = {} is fundamental, and |δ|² = {delta_squared}.", claims.discriminant));
    lines.push(format!("J = {j} is the least admissible value."));
    let inequalities = format!(
        "max(|δ|/8, (√|Δ| - 2)/√3) {} < S < 14J·max(|δ|, J√|Δ|) {}",
        approximately(lower_bound(n, delta_squared)),
        approximately(root(bounds.swan_squared_below)),
    );
    lines.push(match verified.is_conditional() {
        true => format!("By Martin's theorem, which swancert proves in Coq and this program does not recheck: {inequalities}."),
        false => format!("Martin's bounds hold: {inequalities}."),
    });
    if !certificate.coverings.is_empty() {
        let counts: Vec<String> = coverings_by_case(verified)
            .iter()
            .map(|(case, count)| format!("{case} {count}"))
            .collect();
        let total = certificate.coverings.len();
        lines.push(format!(
            "Martin's construction covers at {total} listed points: {}.",
            counts.join(", ")
        ));
    }
    lines
}

/// Lists the Cases that occur among the coverings, in the proof's order, with their counts.
pub fn coverings_by_case(verified: &Verified) -> Vec<(String, usize)> {
    let mut cases: Vec<_> =
        verified.certificate().coverings.iter().map(|covering| covering.case).collect();
    cases.sort_unstable();
    let runs = cases.chunk_by(|one, other| one == other);
    runs.filter_map(|run| Some((format!("{:?}", run.first()?), run.len()))).collect()
}

/// Writes the square root as an integer if it is one, and otherwise as a radical with its decimal
/// value.
fn square_root(square: u64) -> String {
    match square.isqrt() {
        whole if whole.checked_pow(2) == Some(square) => whole.to_string(),
        _ => format!("√{square} {}", approximately(root(square))),
    }
}

/// Decimals are computed in units of 1/SCALE.
const SCALE: u64 = 1_000_000_000_000;

fn root(square: impl Into<BigInt>) -> BigInt {
    (square.into() * SCALE * SCALE).sqrt()
}

fn lower_bound(n: u64, delta_squared: u64) -> BigInt {
    let second = (root(n) - root(4)) * SCALE / root(3);
    second.max(root(delta_squared) / 8)
}

/// Writes a number that is given in units of 1/SCALE, rounded to three decimal places.
fn approximately(scaled: BigInt) -> String {
    let thousandths: BigInt = (scaled * 2000 / SCALE + 1) / 2;
    let (whole, fraction) = thousandths.div_rem(&1000.into());
    format!("≈ {whole}.{fraction:03}")
}
