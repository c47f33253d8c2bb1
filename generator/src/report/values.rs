//! Values that follow from a certificate's claims, and how they are written.

use std::path::Path;

use swancert_verify::Floor;
use swancert_verify::format::{Sieve, Witness};

use crate::arithmetic::{Group, Number};
use crate::certificate::Certificate;
use crate::notation::escape;

/// Returns Martin's lower bound max(|δ|/8, (√N - 2)/√3), approximately.
pub(crate) fn lower_bound(n: u64, delta_squared: u64) -> f64 {
    ((delta_squared as f64).sqrt() / 8.0).max(((n as f64).sqrt() - 2.0) / 3f64.sqrt())
}

/// Writes the lower bound to two places, rounded down so that it is still a bound.
#[cfg(feature = "cli")]
pub(super) fn lower_bound_rounded(n: u64, delta_squared: u64) -> String {
    const SCALE: u128 = 100_000_000;
    let root = |value: u64| (u128::from(value) * SCALE * SCALE).isqrt();
    let second = root(3 * n).saturating_sub(root(12) + 1) / 3;
    let hundredths = second.max(root(delta_squared) / 8) / (SCALE / 100);
    format!("{}.{:02}", hundredths / 100, hundredths % 100)
}

/// Returns λ and μ of the first face of curvature S.
pub(super) fn smallest_face(floor: Floor) -> (Number, Number) {
    let face = floor.faces().find(|face| face.curvature_squared == floor.swan_squared());
    let face = face.expect("a face has the largest curvature");
    (face.lambda.into(), face.mu.into())
}

/// Returns the command that checks this certificate in this file.
pub(crate) fn checker(certificate: &Certificate, file: &Path) -> String {
    let flag = match certificate.group() {
        Group::Extended => " --require-group extended",
        _ if certificate.is_conditional() => " --allow-conditional",
        _ => "",
    };
    let name = if file == Path::new("-") { "-".into() } else { escape::shell(file) };
    format!("swancert-verify{flag} {name}")
}

/// Writes the prime factors (p, ω - r) of a witness's ideal.
pub(super) fn prime_ideals(witness: &Witness, omega: &str) -> Vec<String> {
    let prime = |&(p, r): &(u32, u32)| match r {
        0 => format!("({p}, {omega})"),
        _ => format!("({p}, {omega} - {r})"),
    };
    witness.ideal.iter().map(prime).collect()
}

/// The witness rules out every value of J from `first` to the length of its run.
pub(super) struct Exclusion<'a> {
    pub witness: &'a Witness,
    pub first: u32,
    pub ideal_norm: u128,
}

pub(super) fn exclusions(sieve: &Sieve) -> Vec<Exclusion<'_>> {
    let mut next = 1;
    let witnesses = sieve.witnesses.iter();
    witnesses
        .map(|witness| Exclusion {
            witness,
            first: std::mem::replace(&mut next, witness.run + 1),
            ideal_norm: witness.ideal.iter().map(|&(p, _)| u128::from(p)).product(),
        })
        .collect()
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::*;
    use crate::arithmetic::Discriminant;
    use crate::arithmetic::Field;

    #[test]
    fn rounded_bounds_stay_bounds() {
        for field in Discriminant::all_in(3..=2000).map(Field::new) {
            let rounded: f64 = lower_bound_rounded(field.n, field.delta_squared).parse().unwrap();
            let loss = lower_bound(field.n, field.delta_squared) - rounded;
            assert!((0.0..0.01).contains(&loss), "N = {}: {loss}", field.n);
        }
    }
}
