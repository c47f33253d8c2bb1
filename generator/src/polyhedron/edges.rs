//! How the faces fit together.

use std::ops::Range;

use super::outline::starts;
use super::{Placed, Polyhedron};
use crate::arithmetic::{Mirror, Number, Quotient};
use crate::outcome::{Error, Progress, Stage};

/// An edge as one of its two faces sees it. It runs anticlockwise round that face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub face: u32,
    /// The face on the other side, when this one is not translated.
    pub across: Placed,
    /// The same edge as that face sees it.
    pub twin: u32,
    /// The edge of the same face that starts where this one ends.
    pub next: u32,
    pub starts_at_singular_point: bool,
}

/// The edges of every face in turn. An edge also stands for the corner at which it starts.
///
/// A mirror image has the edges of its original, in reverse order if the mirror is a reflection.
pub(crate) struct Edges {
    edges: Vec<Edge>,
    /// Where each face's edges begin, and where the last one's end.
    first: Vec<u32>,
}

impl Edges {
    /// Finds all edges. Its progress runs from 0 to `share` of [`Stage::Group`].
    pub fn new(polyhedron: &Polyhedron, progress: Progress, share: f64) -> Result<Edges, Error> {
        let faces = polyhedron.faces();
        // A tiling of a torus has at most 3 edges for each face, and each edge is listed twice.
        let mut all = Edges { edges: Vec::with_capacity(6 * faces.len()), first: vec![0] };
        for (index, face) in faces.iter().enumerate() {
            if index.is_multiple_of(1 << 14) {
                progress.report(Stage::Group, share * index as f64 / faces.len() as f64)?;
            }
            let edge = |across, starts_at_singular_point| Edge {
                face: index as u32,
                across,
                twin: 0,
                next: 0,
                starts_at_singular_point,
            };
            if face.mirror == Mirror::Identity {
                let sides = polyhedron.outline(index);
                for (side, start) in sides.iter().zip(starts(&sides)) {
                    all.edges.push(edge(side.across, polyhedron.is_singular(face, start)));
                }
            } else {
                let original = all.of(polyhedron.image(face.position, Mirror::Identity).index());
                let is_reversed = face.mirror.is_reflection();
                for step in 0..original.len() {
                    let from =
                        if is_reversed { original.end - 1 - step } else { original.start + step };
                    let start = if is_reversed { all[from].next as usize } else { from };
                    let across = polyhedron.mirrored(all[from].across, face.mirror);
                    all.edges.push(edge(across, all[start].starts_at_singular_point));
                }
            }
            let (first, end) = (all.first[index], all.edges.len() as u32);
            for (edge, next) in
                all.edges[first as usize..].iter_mut().zip((first + 1..end).chain([first]))
            {
                edge.next = next;
            }
            all.first.push(end);
        }
        for index in 0..all.len() {
            let Edge { face, across, .. } = all[index];
            if face <= across.face {
                let back = Placed { face, shift: -across.shift };
                let twin = all.of(across.index()).find(|&edge| all[edge].across == back);
                let twin = twin.ok_or_else(|| Error::Internal("an edge has one side".into()))?;
                (all.edges[index].twin, all.edges[twin].twin) = (twin as u32, index as u32);
            }
        }
        Ok(all)
    }

    pub fn len(&self) -> usize {
        self.edges.len()
    }

    pub fn of(&self, face: usize) -> Range<usize> {
        self.first[face] as usize..self.first[face + 1] as usize
    }

    /// The outward normal of an edge, in the coordinate μζ - λ of any pair for its face at `place`.
    pub fn normal(
        &self,
        polyhedron: &Polyhedron,
        edge: usize,
        place: Placed,
        pair: &Quotient,
    ) -> Number {
        polyhedron.ring.towards(pair, &polyhedron.pair(self[edge].across + place.shift))
    }

    /// The number, within its face, of the edge whose [`Self::normal`] has this direction.
    pub fn facing(
        &self,
        polyhedron: &Polyhedron,
        direction: Number,
        place: Placed,
        pair: &Quotient,
    ) -> Result<usize, Error> {
        let is_alike = |Number(a, b): Number| {
            (a.signum(), b.signum()) == (direction.0.signum(), direction.1.signum())
                && a * direction.1 == b * direction.0
        };
        (self.of(place.index()))
            .position(|edge| is_alike(self.normal(polyhedron, edge, place, pair)))
            .ok_or_else(|| Error::Internal(format!("an edge has no image on {pair:?}")))
    }
}

impl std::ops::Index<usize> for Edges {
    type Output = Edge;
    fn index(&self, edge: usize) -> &Edge {
        &self.edges[edge]
    }
}
