//! The whole floor modulo translation, unfolded from the rectangle that a certificate covers.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use swancert_verify::{Corner, Verified};

use crate::arithmetic::{Class, Mirror, Number, Quotient, Ring};

pub(crate) struct Plane {
    pub ring: Ring,
    /// One of each class, in the order of the certificate.
    pub faces: Vec<Face>,
    pub singular_points: BTreeSet<Class>,
}

/// The image under `mirror` of the pair at `position` in the certificate's floor.
pub(crate) struct Face {
    pub pair: Quotient,
    pub class: Class,
    pub position: usize,
    pub mirror: Mirror,
}

impl Plane {
    pub fn new(verified: &Verified) -> Result<Plane> {
        let certificate = verified.certificate();
        let floor = (certificate.floor.as_ref())
            .context("the certificate has no floor; generate it without --bounds-only")?;
        let ring = Ring::new(certificate.claims.discriminant);

        let mut seen = FxHashSet::default();
        let mut faces = Vec::new();
        for (position, listed) in floor.iter().enumerate() {
            let listed = Quotient::new(listed.lambda, listed.mu);
            for mirror in Mirror::ALL {
                let pair = ring.reflect(mirror, listed);
                let class = ring.class(pair);
                if seen.insert(class) {
                    faces.push(Face { pair, class, position, mirror });
                }
            }
        }
        ensure!(
            certificate.claims.faces == Some(faces.len() as u64),
            "internal error: the floor unfolds to {} faces, which is not the certified number",
            faces.len()
        );

        // A cell lies in the closed disc of its hemisphere, so it has height 0 only at corners.
        let singular_points = (0..floor.len())
            .into_par_iter()
            .flat_map_iter(|position| verified.cell(position).expect("the floor is verified"))
            .filter(|corner| corner.is_singular())
            .flat_map_iter(|corner| {
                // √Δ = 2ω - Tr ω
                let Corner { x, y, denominator, .. } = corner;
                let numerator = Number(x - y * ring.omega_trace, 2 * y);
                let class = Class::new(numerator, denominator);
                Mirror::ALL.map(|mirror| ring.reflect_class(mirror, class))
            })
            .collect();
        Ok(Plane { ring, faces, singular_points })
    }
}
