//! What a certificate says about its floor: the labels, S² and the number of faces.

use super::{HalfSpace, Proved, entry, listed};
use crate::Error;
use crate::error::require;
use crate::format::{Claims, Group, Label, Pair};
use crate::int::{Overflow, int};
use crate::ring::{Halves, Ring};
use crate::rules::{bounds, claim};

/// Each label is the one that the cell's singular corners and |μ| determine.
pub(crate) fn labels(
    ring: Ring,
    claims: &Claims,
    floor: &[Pair],
    proved: &Proved,
) -> Result<(), Error> {
    let threshold = (bounds::d_squared(ring, claims.delta_squared, claims.j)? * 8).get()?;
    let mut singular = proved.singular.iter().peekable();
    for (position, pair) in floor.iter().enumerate() {
        let (lambda, mu) = (ring.halves(pair.lambda), ring.halves(pair.mu));
        let is_small = ring.norm(mu).get()? < threshold;
        let mut derived = if is_small { Label::FirstStep } else { Label::Other };
        while let Some((_, corner)) = singular.next_if(|(cell, _)| *cell == position) {
            // Here |μσ - λ| = 1, so the difference is ±1 exactly when it is real.
            let is_real = (mu.re * corner.ny).get()? == (lambda.im * corner.one * ring.n).get()?;
            let is_case_3 = derived == Label::Case3 || (pair.mu.1 == 0 && is_real);
            derived = if is_case_3 { Label::Case3 } else { Label::Case5 };
        }
        let stated = pair.label;
        require!(
            stated == derived,
            "floor.labels",
            entry(position),
            "stated {stated:?}, but it is {derived:?}"
        );
    }
    Ok(())
}

/// S² and the number of faces are claimed exactly when there is a floor, and are the floor's.
pub(crate) fn claims(
    group: Group,
    swan_squared: Option<u64>,
    faces: Option<u64>,
    proved: Option<&Proved>,
) -> Result<(), Error> {
    let text = |value: Option<u64>| value.map_or("nothing".into(), |value| value.to_string());
    for (name, stated, derived) in [
        ("swan_squared", swan_squared, proved.map(|proved| proved.swan_squared)),
        ("faces", faces, proved.map(|proved| proved.faces)),
    ] {
        let truth = derived.map_or("there is no floor".into(), |value| format!("it is {value}"));
        let entry = claim(group, name);
        require!(stated == derived, "floor.claims", entry, "stated {}, but {truth}", text(stated));
    }
    Ok(())
}

/// The number of classes modulo O among the centres ±λ/μ and their conjugates, for the
/// hemispheres at these positions, which have one curvature.
pub(super) fn count_faces(
    ring: Ring,
    hemispheres: &[HalfSpace],
    positions: &[u32],
) -> Result<usize, Overflow> {
    let mut centres: Vec<(i64, i64)> = Vec::new();
    for &position in positions {
        let hemisphere = listed(hemispheres, position).ok_or(Overflow)?;
        let (norm, centre) = (hemisphere.curvature_squared(), hemisphere.scaled_centre());
        for (re, im) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
            let (a, b) = ring.element(Halves { re: centre.re * re, im: centre.im * im })?;
            centres.push((int(a).modulo(norm).to()?, int(b).modulo(norm).to()?));
        }
    }
    centres.sort_unstable();
    centres.dedup();
    Ok(centres.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No known floor has a face this small, so no stored certificate tests the threshold.
    #[test]
    fn a_curvature_of_8_d_squared_is_other() {
        let claims =
            Claims { discriminant: -4, delta_squared: 4, j: 1, swan_squared: None, faces: None };
        let proved = Proved { swan_squared: 0, faces: 0, singular: vec![] };
        for (mu, label) in [((4, 2), Label::FirstStep), ((4, 4), Label::Other)] {
            let pair = Pair { lambda: (1, 0), mu, label, neighbours: vec![] };
            assert_eq!(labels(Ring::new(4), &claims, &[pair], &proved), Ok(()));
        }
    }
}
