//! How the pairings carry faces and edges. This is the same for all groups of one floor.

use std::sync::Arc;

use crate::arithmetic::{Matrix, Quotient};
use crate::certificate::Certificate;
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::{Edges, Placed, Polyhedron, Shift};

/// The fraction of [`Stage::Group`] that is done once there is a gluing.
pub(super) const GLUED: f64 = 0.2;

pub(crate) struct Gluing {
    pub certificate: Certificate,
    pub polyhedron: Polyhedron,
    pub edges: Edges,
    pub pairings: Vec<Matrix>,
    /// For each face, the face with which it is paired.
    pub mates: Vec<Mate>,
    images: Vec<u32>,
}

/// A pairing, or its inverse, carries a face that is shifted by `from` to `to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mate {
    pub pairing: u32,
    pub is_inverse: bool,
    pub from: Shift,
    pub to: Placed,
}

impl Gluing {
    pub fn new(certificate: &Certificate, progress: Progress) -> Result<Arc<Gluing>, Error> {
        progress.report(Stage::Group, 0.0)?;
        let polyhedron = certificate.polyhedron()?;
        let (edges, generators) = rayon::join(
            || Edges::new(&polyhedron, progress, GLUED * 0.75),
            || polyhedron.generators(),
        );
        let (edges, generators) = (edges?, generators?);
        let mut mates = vec![Mate::default(); polyhedron.faces().len()];
        let mut images = vec![0; edges.len()];
        let mut last: Option<([Placed; 2], usize)> = None;
        for (pairing, (matrix, &faces @ [from, to])) in
            (0..).zip(generators.pairings.iter().zip(&generators.carried))
        {
            let (ours, theirs) = (edges.of(from.index()), edges.of(to.index()));
            // Seen from above a pairing is a reflection: edge i goes to edge `offset` - i.
            let mirrored = last.and_then(|(known, offset)| {
                let mirror = polyhedron.mirror_between(known[0], from)?;
                let offset = if mirror.is_reflection() {
                    (2 * ours.len() - 2 - offset) % ours.len()
                } else {
                    offset
                };
                (polyhedron.mirror_between(known[1], to)? == mirror).then_some(offset)
            });
            let offset =
                mirrored.map_or_else(|| first_image(&polyhedron, &edges, matrix, faces), Ok)?;
            last = Some((faces, offset));
            let middle = theirs.start + offset + 1;
            for (edge, image) in
                ours.zip((theirs.start..middle).rev().chain((middle..theirs.end).rev()))
            {
                (images[edge], images[image]) = (image as u32, edge as u32);
            }
            mates[to.index()] = Mate { pairing, is_inverse: true, from: to.shift, to: from };
            mates[from.index()] = Mate { pairing, is_inverse: false, from: from.shift, to };
        }
        progress.report(Stage::Group, GLUED)?;
        let (certificate, pairings) = (certificate.clone(), generators.pairings);
        Ok(Arc::new(Gluing { certificate, polyhedron, edges, pairings, mates, images }))
    }

    /// The image of an edge under the pairing of its face. It runs the other way.
    pub fn image(&self, edge: usize) -> usize {
        self.images[edge] as usize
    }

    /// Walks round an edge through the tiles that meet there, without end. Each step gives the face
    /// by which a tile is left, that face's side of the edge, and the side by which the next tile
    /// is entered. Each tile has the coordinates that the last pairing gave it.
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

/// The number, within its face, of the edge to which a pairing carries the first edge.
fn first_image(
    polyhedron: &Polyhedron,
    edges: &Edges,
    pairing: &Matrix,
    [from, to]: [Placed; 2],
) -> Result<usize, Error> {
    // In the coordinates μζ - λ and μζ + β, the pairing is u ↦ -conj(u) on the hemisphere.
    let [[beta, _], [minus_mu, lambda]] = *pairing;
    let [pair, image] = [lambda, -beta].map(|lambda| Quotient { lambda, mu: -minus_mu });
    let normal = edges.normal(polyhedron, edges.of(from.index()).start, from, &pair);
    edges.facing(polyhedron, -polyhedron.ring.conjugate(normal), to, &image)
}
