//! Matrices that generate PSL2(O), by Poincaré's polyhedron theorem.

use rustc_hash::FxHashSet;

use crate::arithmetic::{Matrix, Number, Quotient, Ring};
use crate::polyhedron::plane::Plane;

pub(crate) struct Generators {
    pub ring: Ring,
    /// They generate the stabiliser of infinity.
    pub stabiliser: Vec<Matrix>,
    /// One for each pair of matched faces, modulo translation.
    pub pairings: Vec<Matrix>,
}

impl Generators {
    pub fn new(plane: &Plane) -> Generators {
        let ring = plane.ring;
        let translation = |by| [[Number::ONE, by], [Number::ZERO, Number::ONE]];
        let mut stabiliser = vec![translation(Number::ONE), translation(Number::OMEGA)];
        // Only at -3 and -4 are there units besides ±1, and there ω generates them.
        if ring.omega_norm == 1 {
            let inverse = ring.conjugate(Number::OMEGA);
            stabiliser.push([[Number::OMEGA, Number::ZERO], [Number::ZERO, inverse]]);
        }

        let mut matched = FxHashSet::default();
        let mut pairings = Vec::new();
        for face in &plane.faces {
            if matched.contains(&face.class) {
                continue;
            }
            let mu = face.pair.mu;
            let lambda = ring.least_residue(face.pair.lambda, mu);
            let beta = ring.inverse(Quotient { lambda, mu });
            // The matrix carries the hemisphere at λ/μ to the one at -β/μ.
            matched.insert(ring.class(Quotient { lambda: -beta, mu }));
            let remainder = Number::ONE - ring.product(beta, lambda);
            pairings.push([[beta, ring.divide(Quotient { lambda: remainder, mu })], [-mu, lambda]]);
        }
        Generators { ring, stabiliser, pairings }
    }

    pub fn count(&self) -> usize {
        self.stabiliser.len() + self.pairings.len()
    }

    /// An entry of the largest magnitude, and its norm.
    pub fn largest_entry(&self) -> (Number, i128) {
        let entries = self.stabiliser.iter().chain(&self.pairings).flatten().flatten();
        let with_norms = entries.map(|&entry| (entry, self.ring.norm(entry)));
        with_norms.max_by_key(|&(_, norm)| norm).expect("there are translations")
    }
}
