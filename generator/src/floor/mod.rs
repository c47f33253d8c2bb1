//! Finds the faces over Q = \[0, 1/2\] × \[0, 1/4\], by walking from each cell to its neighbours.
//!
//! Floats propose hemispheres and exact arithmetic decides every cut. A hemisphere that the floats
//! overlooked would give a wrong floor, which the verifier would reject.

mod cell;
mod lattice;
mod pair;
mod polygon;
mod singular;
mod strip;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use pair::{Pair, Ring};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use strip::Strip;

pub(crate) use cell::Contact;

/// The part of a face over Q.
pub(crate) struct Face {
    /// In the basis 1, ω.
    pub lambda: (i64, i64),
    pub mu: (i64, i64),
    /// |μ|².
    pub norm: u64,
    pub contact: Contact,
    /// Positions of the faces across its edges, in increasing order.
    pub neighbours: SmallVec<[u32; 8]>,
}

pub(crate) struct Floor {
    /// In order of |μ|², then of the centre's y and x.
    pub faces: Vec<Face>,
    /// The number of faces in the whole plane, modulo translation.
    pub classes: u64,
}

impl Floor {
    /// The result does not depend on the threads. `progress` gets the fraction done.
    pub fn new(n: u64, progress: &(dyn Fn(f64) + Sync)) -> Result<Floor> {
        let ring = Ring::new(n);
        let strips = explore(ring, progress)?;
        let (faces, classes) =
            rayon::join(|| number(ring, &strips), || count_classes(ring, &strips));
        // Freeing the strips takes long enough to be worth sharing.
        strips.into_par_iter().for_each(drop);
        Ok(Floor { faces, classes })
    }

    pub fn swan_squared(&self) -> u64 {
        self.faces.last().map_or(0, |face| face.norm)
    }
}

/// Each strip computes the cells of the centres in it, and posts other neighbours to their strips.
fn explore(ring: Ring, progress: &(dyn Fn(f64) + Sync)) -> Result<Vec<Strip>> {
    // About as tall as they are wide: small enough for the cache, with few cells on a border.
    let count = (ring.root / 2.0).ceil() as usize;
    let mut strips: Vec<Strip> = (0..count).map(|index| Strip::new(ring, index, count)).collect();
    let mut post: Vec<Pair> = strips.iter().map(Strip::seed).collect::<Result<_>>()?;
    let finished = AtomicUsize::new(0);
    while !post.is_empty() {
        for pair in post {
            strips[strip::owner(ring, pair, count)].receive(pair);
        }
        let outgoing = strips.par_iter_mut().with_max_len(1).map(|strip| {
            let outgoing = strip.explore();
            progress((finished.fetch_add(1, Relaxed) + 1).min(count) as f64 / count as f64);
            outgoing
        });
        post = outgoing.collect::<Result<Vec<_>>>()?.concat();
    }
    Ok(strips)
}

/// Sorts the faces, and turns each strip's own numbering into positions.
fn number(ring: Ring, strips: &[Strip]) -> Vec<Face> {
    let mut order: Vec<([i64; 3], u32, u32)> =
        Vec::with_capacity(strips.iter().map(Strip::len).sum());
    for (strip, index) in strips.iter().zip(0..) {
        order.extend(strip.faces().map(|(id, pair, _)| (ring.sort_key(pair), index, id)));
    }
    order.par_sort_unstable();
    let mut positions: Vec<Vec<u32>> =
        strips.iter().map(|strip| vec![u32::MAX; strip.len()]).collect();
    for (position, &(_, index, id)) in order.iter().enumerate() {
        positions[index as usize][id as usize] = position as u32;
    }
    for (index, strip) in strips.iter().enumerate() {
        for (id, pair) in strip.foreign() {
            let owner = strip::owner(ring, pair, strips.len());
            positions[index][id as usize] = positions[owner][strips[owner].id(pair) as usize];
        }
    }
    let face = |&(key, index, id): &([i64; 3], u32, u32)| {
        let (pair, outline) = strips[index as usize].face(id);
        let position = |&neighbour: &u32| positions[index as usize][neighbour as usize];
        let mut neighbours: SmallVec<[u32; 8]> = outline.neighbours.iter().map(position).collect();
        neighbours.sort_unstable();
        Face {
            lambda: ring.in_omega_basis(pair.lambda),
            mu: ring.in_omega_basis(pair.mu),
            norm: key[0] as u64,
            contact: outline.contact,
            neighbours,
        }
    };
    order.par_iter().map(face).collect()
}

/// Q is a fundamental domain for translation, negation and conjugation together,
/// so only a face that meets a side of Q can have fewer than four images of its own.
fn count_classes(ring: Ring, strips: &[Strip]) -> u64 {
    let mut inner: u64 = 0;
    let mut images = FxHashSet::default();
    for (_, pair, outline) in strips.iter().flat_map(Strip::faces) {
        if !outline.meets_side {
            inner += 1;
            continue;
        }
        let [norm, im, re] = ring.sort_key(pair);
        for (re, im) in [(re, im), (re, -im), (-re, im), (-re, -im)] {
            let (a, b) = ring.in_omega_basis(pair::Number { re, im });
            images.insert((norm, a.rem_euclid(norm), b.rem_euclid(norm)));
        }
    }
    4 * inner + images.len() as u64
}
