//! How the pairings carry faces and edges. This is the same for all groups of one floor.

use std::sync::Arc;

use crate::arithmetic::{Matrix, Quotient};
use crate::certificate::Certificate;
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::{Edges, Placed, Polyhedron, Shift};

/// The fraction of [`Stage::Group`] that is done once there is a gluing.
pub(super) const GLUED: f64 = 0.4;

pub(crate) struct Gluing {
    pub polyhedron: Polyhedron,
    pub edges: Edges,
    pub pairings: Vec<Matrix>,
    /// For each face.
    pub mates: Vec<Mate>,
}

/// A pairing, or its inverse, carries a face that is shifted by `from` to `to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mate {
    pub pairing: u32,
    pub is_inverse: bool,
    pub from: Shift,
    pub to: Placed,
    /// Seen from above the map is a reflection: edge i goes to edge `offset` - i.
    offset: u32,
}

impl Gluing {
    pub fn new(certificate: &Certificate, progress: Progress) -> Result<Arc<Gluing>, Error> {
        progress.report(Stage::Group, 0.0)?;
        let polyhedron = certificate.polyhedron()?;
        let (edges, generators) = rayon::join(
            || Edges::new(&polyhedron, progress, GLUED * 0.75),
            || polyhedron.generators(),
        );
        let (ring, edges, generators) = (polyhedron.ring, edges?, generators?);
        let mut mates = vec![Mate::default(); polyhedron.faces().len()];
        for (pairing, (&[[beta, _], [minus_mu, lambda]], &[from, to])) in
            (0..).zip(generators.pairings.iter().zip(&generators.carried))
        {
            // In the coordinates μζ - λ and μζ + β, the pairing is u ↦ -conj(u) on the hemisphere.
            let [pair, image] = [lambda, -beta].map(|lambda| Quotient { lambda, mu: -minus_mu });
            let normal = edges.normal(&polyhedron, edges.of(from.index()).start, from, &pair);
            let offset = edges.facing(&polyhedron, -ring.conjugate(normal), to, &image)? as u32;
            mates[to.index()] =
                Mate { pairing, is_inverse: true, from: to.shift, to: from, offset };
            mates[from.index()] = Mate { pairing, is_inverse: false, from: from.shift, to, offset };
        }
        progress.report(Stage::Group, GLUED)?;
        Ok(Arc::new(Gluing { polyhedron, edges, pairings: generators.pairings, mates }))
    }

    /// The image of an edge under the pairing of its face. It runs the other way.
    pub fn image(&self, edge: usize) -> usize {
        let face = self.edges[edge].face as usize;
        let Mate { to, offset, .. } = self.mates[face];
        let (number, images) = (edge - self.edges.of(face).start, self.edges.of(to.index()));
        let ahead = images.start + offset as usize;
        if number <= offset as usize { ahead - number } else { ahead + images.len() - number }
    }

    /// The tiles round an edge, endlessly: for each, the face by which it is left, that face's side
    /// of the edge, and the side by which the next tile is entered. Each tile has the coordinates
    /// that the last pairing gave it.
    pub fn round(&self, start: usize) -> impl Iterator<Item = Step> {
        let face = self.edges[start].face;
        let mut next = (Placed { face, shift: self.mates[face as usize].from }, start);
        std::iter::repeat_with(move || {
            let (face, leaving) = next;
            let entering = self.image(leaving);
            let edge = self.edges[entering];
            next = (edge.across + self.mates[face.index()].to.shift, edge.twin as usize);
            Step { face, edges: [leaving, entering] }
        })
    }

    /// The face that each pairing carries, where it lies, in the order of the pairings.
    pub fn carried(&self) -> impl Iterator<Item = Placed> {
        let forward = (0..).zip(&self.mates).filter(|(_, mate)| !mate.is_inverse);
        forward.map(|(face, mate)| Placed { face, shift: mate.from })
    }
}

pub(crate) struct Step {
    pub face: Placed,
    pub edges: [usize; 2],
}
