//! The classes of corners under the group, and their stabilisers. The singular ones are the cusps.
//!
//! A node is a corner of one face, known by the edge that starts there. Arrows lead to the same
//! corner of the next face, and to the corner's images. The loops generate the stabiliser.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::letters::{Power, Words, extend, inverse};
use super::raw::{Raw, translation_word};
use crate::arithmetic::Matrix;
use crate::arithmetic::matrix::{adjugate, identity};
use crate::polyhedron::Placed;

/// A node's place in the tree, and the number of an arrow from it.
type Arrow = (usize, usize);

impl Raw {
    /// Lists where the arrows from a corner lead: round the corner, through the face, and by the
    /// rotation.
    fn arrows(&self, corner: usize) -> impl Iterator<Item = usize> {
        let edges = &self.gluing.edges;
        let ending_here = [edges[corner].twin as usize, self.gluing.image(corner)];
        ending_here
            .map(|edge| edges[edge].next as usize)
            .into_iter()
            .chain(self.turns_of(corner).nth(1))
    }

    /// The word that carries the end of an arrow back to this corner, where neither face is
    /// translated.
    fn arrow_word(&self, corner: usize, arrow: usize) -> Vec<Power> {
        let edge = self.gluing.edges[corner];
        let (face, mut word) = (Placed::home(edge.face as usize), Vec::new());
        let arrival = match (arrow, self.stabiliser.rotation) {
            (1, _) => {
                self.cross(&mut word, face);
                self.gluing.mates[face.index()].to
            }
            (2, Some(rotation)) => {
                word.push(Power { generator: rotation.generator, exponent: -1 });
                self.turned_face(face)
            }
            _ => edge.across,
        };
        extend(&mut word, translation_word(arrival.shift));
        word
    }

    /// Finds distinct generators of a corner's stabiliser modulo scalars. `visit` is called for
    /// each corner of its class.
    fn loops(&self, root: usize, mut visit: impl FnMut(usize)) -> Vec<(Vec<Power>, Matrix)> {
        let ring = self.ring();
        // The tree lists each node with the element that carries it to the root, and the arrow that
        // reached it.
        let mut tree: Vec<(usize, Matrix, Option<Arrow>)> = vec![(root, identity(), None)];
        let mut places = FxHashMap::from_iter([(root, 0)]);
        let (mut known, mut closing) = (FxHashSet::from_iter([identity()]), Vec::new());
        let mut at = 0;
        while let Some(&(corner, to_root, _)) = tree.get(at) {
            visit(corner);
            for (arrow, end) in self.arrows(corner).enumerate() {
                let onward =
                    self.multiply(Some(to_root), self.arrow_word(corner, arrow)).unwrap_or(to_root);
                match places.entry(end) {
                    Entry::Vacant(slot) => {
                        slot.insert(tree.len());
                        tree.push((end, onward, Some((at, arrow))));
                    }
                    Entry::Occupied(slot) if tree[*slot.get()].1 != onward => {
                        let element = ring
                            .up_to_scalars(&self.times(&onward, &adjugate(&tree[*slot.get()].1)));
                        if known.insert(element) {
                            known.insert(ring.up_to_scalars(&adjugate(&element)));
                            closing.push((at, arrow, *slot.get(), element));
                        }
                    }
                    Entry::Occupied(_) => {}
                }
            }
            at += 1;
        }
        let path = |last: Option<Arrow>| {
            let arrows: Vec<_> = std::iter::successors(last, |&(from, _)| tree[from].2).collect();
            let mut word = Vec::new();
            for &(from, arrow) in arrows.iter().rev() {
                extend(&mut word, self.arrow_word(tree[from].0, arrow));
            }
            word
        };
        let with_word = |(from, arrow, end, element): (usize, usize, usize, Matrix)| {
            let mut word = path(Some((from, arrow)));
            extend(&mut word, inverse(&path(tree[end].2)));
            (word, element)
        };
        closing.into_iter().map(with_word).collect()
    }

    /// Words that generate the stabiliser of each cusp, beginning with ∞.
    pub fn cusp_stabilisers(&self) -> Vec<Words> {
        let single = |generator| vec![Power { generator, exponent: 1 }];
        let mut cusps = vec![(0..self.stabiliser.len() as u32).map(single).collect()];
        let (edges, mut seen) = (&self.gluing.edges, FxHashSet::default());
        for corner in (0..edges.len()).filter(|&edge| edges[edge].starts_at_singular_point) {
            if !seen.contains(&corner) {
                let loops = self.loops(corner, |node| _ = seen.insert(node));
                let scalar = self.stabiliser.scalar.map(|scalar| single(scalar.generator));
                cusps.push(loops.into_iter().map(|(word, _)| word).chain(scalar).collect());
            }
        }
        cusps
    }

    /// With the relators, these normally generate what cuspidal homology divides out: the cusps'
    /// stabilisers, and the elements that pair a face with itself.
    pub fn cuspidal_words(&self) -> Words {
        let mut words: Words = self.cusp_stabilisers().iter().flat_map(Words::iter).collect();
        let Raw { gluing, stabiliser, .. } = self;
        for (generator, from) in (stabiliser.len() as u32..).zip(gluing.carried()) {
            let mut turns = self.turns_of(gluing.edges.of(from.index()).start);
            if turns.any(|edge| gluing.edges[edge].face == gluing.mates[from.index()].to.face) {
                words.push(&[Power { generator, exponent: 1 }]);
            }
        }
        words
    }
}
