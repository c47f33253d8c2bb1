//! The matrices that pair the faces. With the stabiliser of ∞ they generate the group.

use super::stabiliser::Stabiliser;
use crate::arithmetic::{Group, Matrix, Number, Quotient, Ring};
use crate::outcome::Error;
use crate::polyhedron::{Placed, Polyhedron};

/// Generators of PSL₂(O), or of the extended group.
///
/// ```
/// let generators = swancert::certify("-23".parse()?)?.polyhedron()?.generators()?;
/// assert_eq!((generators.stabiliser().len(), generators.pairings().len()), (2, 6));
/// assert_eq!(generators.largest_entry(), (swancert::Number(6, 0), 36));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generators {
    pub(crate) ring: Ring,
    group: Group,
    stabiliser: Vec<Matrix>,
    pub(super) pairings: Vec<Matrix>,
    /// The face that each pairing carries, and its image.
    pub(super) carried: Vec<[Placed; 2]>,
}

impl Polyhedron {
    /// Finds generators of this polyhedron's group.
    ///
    /// # Errors
    ///
    /// Only [`Error::Internal`], which would be a bug.
    pub fn generators(&self) -> Result<Generators, Error> {
        let (ring, group) = (self.ring, self.group());
        let mut is_matched = vec![false; self.faces().len()];
        let (mut pairings, mut carried) = (Vec::new(), Vec::<[Placed; 2]>::new());
        for (index, face) in self.faces().iter().enumerate() {
            if is_matched[index] {
                continue;
            }
            let (mu, k) = (face.pair.mu, face.ideal_norm);
            let pair = Quotient { lambda: ring.least_residue(face.pair.lambda, mu), mu };
            // βλ ≡ k (mod μ), and the matrix carries the hemisphere at λ/μ to the one at -β/μ.
            let beta = ring.inverse(pair);
            let remainder = Number::rational(k) - ring.product(beta, pair.lambda);
            let gamma = ring.divide(Quotient { lambda: remainder, mu });
            pairings.push([[beta, gamma], [-mu, pair.lambda]]);
            let (from, image) = (self.place(index, pair, k), Quotient { lambda: -beta, mu });
            // Mirror images of a face are paired with mirror images of its mate, which spares most
            // of the searches.
            let known = carried.last().and_then(|&[last, mate]| {
                Some(self.mirrored(mate, self.mirror_between(last, from)?))
            });
            let to = match known {
                Some(mate) => self.place(mate.index(), image, k),
                None => self.locate(image, k)?,
            };
            is_matched[to.index()] = true;
            carried.push([from, to]);
        }
        let stabiliser = Stabiliser::new(ring, group).matrices();
        Ok(Generators { ring, group, stabiliser, pairings, carried })
    }
}

impl Generators {
    /// The group that is generated: [`Group::Psl2`] or [`Group::Extended`].
    pub fn group(&self) -> Group {
        self.group
    }

    /// Generators of the stabiliser of ∞: the translations by 1 and ω, then any rotation.
    pub fn stabiliser(&self) -> &[Matrix] {
        &self.stabiliser
    }

    /// One matrix for each pair of matched faces, modulo translation. Its determinant is the norm
    /// of the faces' ideal, which is 1 for PSL₂.
    pub fn pairings(&self) -> &[Matrix] {
        &self.pairings
    }

    /// An entry of the largest magnitude, and its norm.
    pub fn largest_entry(&self) -> (Number, i128) {
        let entries = self.stabiliser.iter().chain(&self.pairings).flatten().flatten();
        let with_norms = entries.map(|&entry| (entry, self.ring.norm(entry)));
        with_norms.max_by_key(|&(_, norm)| norm).expect("there are translations")
    }

    pub(crate) fn count(&self) -> usize {
        self.stabiliser.len() + self.pairings.len()
    }
}
