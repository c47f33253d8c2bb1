//! Values that follow from a certificate's claims, and how they are written.

use swancert_verify::format::{Certificate, Element, Pair, Witness};

/// max(|δ|/8, (√N - 2)/√3), approximately.
pub(crate) fn lower_bound(n: u64, delta_squared: u64) -> f64 {
    ((delta_squared as f64).sqrt() / 8.0).max(((n as f64).sqrt() - 2.0) / 3f64.sqrt())
}

/// The lower bound to two places, rounded down so that it is still a bound.
pub(super) fn lower_bound_rounded(n: u64, delta_squared: u64) -> String {
    const SCALE: u128 = 100_000_000;
    let root = |value: u64| (u128::from(value) * SCALE * SCALE).isqrt();
    let second = root(3 * n).saturating_sub(root(12) + 1) / 3;
    let hundredths = second.max(root(delta_squared) / 8) / (SCALE / 100);
    format!("{}.{:02}", hundredths / 100, hundredths % 100)
}

/// The least integer that is not below the square root.
pub(super) fn root_rounded_up(square: u128) -> u128 {
    square.checked_sub(1).map_or(0, |below| below.isqrt() + 1)
}

/// The square root, if it is an integer.
pub(super) fn exact_root(square: u128) -> Option<u128> {
    Some(square.isqrt()).filter(|root| root * root == square)
}

/// The d of Q(√-d).
pub(crate) fn radicand(n: u64) -> u64 {
    if n.is_multiple_of(4) { n / 4 } else { n }
}

/// |a + bω|².
pub(crate) fn norm(n: u64, (a, b): Element) -> i128 {
    let (a, b) = (i128::from(a), i128::from(b));
    a * a + i128::from(n % 2) * a * b + i128::from(n.div_ceil(4)) * b * b
}

/// The first face of curvature S.
pub(super) fn smallest_face(certificate: &Certificate) -> Option<&Pair> {
    let n = certificate.claims.discriminant.unsigned_abs();
    certificate.floor.as_ref()?.iter().rev().max_by_key(|pair| norm(n, pair.mu))
}

/// a + bω, with the given spelling of ω.
pub(super) fn element((a, b): Element, omega: &str) -> String {
    let size = if b.unsigned_abs() == 1 { String::new() } else { b.unsigned_abs().to_string() };
    match (a, b) {
        (_, 0) => a.to_string(),
        (0, _) => format!("{}{size}{omega}", if b < 0 { "-" } else { "" }),
        _ => format!("{a} {} {size}{omega}", if b < 0 { '-' } else { '+' }),
    }
}

/// The prime factors (p, ω - r) of a witness's ideal.
pub(super) fn prime_ideals(witness: &Witness, omega: &str) -> Vec<String> {
    let prime = |&(p, r): &(u32, u32)| match r {
        0 => format!("({p}, {omega})"),
        _ => format!("({p}, {omega} - {r})"),
    };
    witness.ideal.iter().map(prime).collect()
}

/// A witness, with the least value of J that it rules out. It rules out all from there to its run.
pub(super) struct Exclusion<'a> {
    pub witness: &'a Witness,
    pub first: u32,
    pub ideal_norm: u128,
}

pub(super) fn exclusions(certificate: &Certificate) -> Vec<Exclusion<'_>> {
    let mut next = 1;
    let witnesses = certificate.sieve.witnesses.iter();
    witnesses
        .map(|witness| Exclusion {
            witness,
            first: std::mem::replace(&mut next, witness.run + 1),
            ideal_norm: witness.ideal.iter().map(|&(p, _)| u128::from(p)).product(),
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Discriminant, field::Field};

    #[test]
    fn rounded_bounds_stay_bounds() {
        for field in Discriminant::all_in(3..=2000).map(Field::new) {
            let rounded: f64 = lower_bound_rounded(field.n, field.delta_squared).parse().unwrap();
            let loss = lower_bound(field.n, field.delta_squared) - rounded;
            assert!((0.0..0.01).contains(&loss), "N = {}: {loss}", field.n);
        }
        assert_eq!([0, 1, 2, 4, 5].map(root_rounded_up), [0, 1, 2, 2, 3]);
    }

    #[test]
    fn elements_read_as_mathematics() {
        let written = [(0, 0), (-3, 0), (0, 1), (0, -2), (5, -1), (-1, 2)].map(|z| element(z, "ω"));
        assert_eq!(written, ["0", "-3", "ω", "-2ω", "5 - ω", "-1 + 2ω"]);
    }
}
