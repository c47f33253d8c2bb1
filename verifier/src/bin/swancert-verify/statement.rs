//! The theorem that an accepted certificate proves, in words.

use num_bigint::BigInt;
use num_integer::Integer;
use swancert_verify::{AnyVerified, Verified, VerifiedExtended};

pub fn lines(verified: &AnyVerified) -> Vec<String> {
    verified.psl2().map(psl2).or(verified.extended().map(extended)).unwrap_or_default()
}

fn extended(verified: &VerifiedExtended) -> Vec<String> {
    let claims = &verified.certificate().claims;
    let (swan_squared, faces) = (claims.extended_swan_squared, claims.extended_faces);
    vec![
        format!(
            "Δ = {} is fundamental. What follows is about the extended group, not PSL₂.",
            claims.discriminant
        ),
        format!(
            "J = {} is the least value with 𝒥(2J√|Δ|) ≤ J, sieving only non-principal split primes.",
            claims.extended_j
        ),
        format!(
            "The extended group has S = √{swan_squared} {}; faces modulo translation: {faces}.",
            approximately(root(swan_squared))
        ),
    ]
}

fn psl2(verified: &Verified) -> Vec<String> {
    let certificate = verified.certificate();
    let (claims, bounds) = (&certificate.claims, &certificate.bounds);
    let (n, delta_squared, j) =
        (claims.discriminant.unsigned_abs(), claims.delta_squared, claims.j);
    let mut lines = vec![
        format!("Δ = {} is fundamental, and |δ|² = {delta_squared}.", claims.discriminant),
        format!("J = {j} is the least admissible value, so d² = {}.", bounds.d_squared),
    ];
    let inequalities = format!(
        "max(√{delta_squared}/8, (√{n} - 2)/√3) {} < S < 14Jd = √{} {}",
        approximately(lower_bound(n, delta_squared)),
        bounds.swan_squared_below,
        approximately(root(bounds.swan_squared_below)),
    );
    if let (Some(swan_squared), Some(faces)) = (claims.swan_squared, claims.faces) {
        let swan = approximately(root(swan_squared));
        lines.push(format!(
            "Swan's number is S = √{swan_squared} {swan}; faces modulo translation: {faces}."
        ));
        lines.push(format!("Martin's bounds hold: {inequalities}."));
    } else {
        lines.push(format!("By Martin's theorem, which swancert proves in Coq and this program does not recheck: {inequalities}."));
        lines.push("There is no floor, so S itself is not proved.".into());
    }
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

/// The Cases that occur among the coverings, in the proof's order, with their counts.
pub fn coverings_by_case(verified: &Verified) -> Vec<(String, usize)> {
    let mut cases: Vec<_> = verified.certificate().coverings.iter().map(|it| it.case).collect();
    cases.sort_unstable();
    let runs = cases.chunk_by(|one, other| one == other);
    runs.filter_map(|run| Some((format!("{:?}", run.first()?), run.len()))).collect()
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

/// Rounded to three places.
fn approximately(scaled: BigInt) -> String {
    let thousandths: BigInt = (scaled * 2000 / SCALE + 1) / 2;
    let (whole, fraction) = thousandths.div_rem(&1000.into());
    format!("≈ {whole}.{fraction:03}")
}
