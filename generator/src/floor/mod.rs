//! Finds the faces over Q = \[0, 1/2\] × \[0, 1/4\], by walking from each cell to its neighbours.
//!
//! Floats propose hemispheres and exact arithmetic decides every cut. A hemisphere that the floats
//! overlooked would give a wrong floor, which the verifier would reject.
//!
//! The group enters only as a list of ideals: its hemispheres are the pairs that generate one.

mod cell;
mod frame;
mod lattice;
mod pair;
mod polygon;
mod singular;
mod strip;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use pair::{Kernel, Pair};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use strip::{Cells, Strip};

use crate::arithmetic::{Field, Group, Mirror, RamifiedIdeal};
use crate::outcome::{Error, Progress, Stage};
pub(crate) use frame::Contact;

/// The part of a face over Q.
pub(crate) struct FoundFace {
    /// The coordinates of λ, and below those of μ, in the basis 1, ω.
    pub lambda: (i64, i64),
    pub mu: (i64, i64),
    /// The norm k of the ideal (λ, μ).
    pub ideal_norm: i64,
    /// The squared curvature |μ|²/k.
    pub curvature_squared: u64,
    pub contact: Contact,
    /// Positions of the faces across its edges, in increasing order.
    pub neighbours: SmallVec<[u32; 8]>,
}

/// The faces, in order of their curvature and then of the centre's y and x.
pub(crate) struct Floor {
    kernel: Kernel,
    strips: Vec<Cells>,
    /// The strip and the id of the face at each position.
    order: Vec<(u32, u32)>,
    /// The position of each id of each strip.
    positions: Vec<Vec<u32>>,
    /// The number of faces in the whole plane, modulo translation.
    pub classes: u64,
}

impl Floor {
    /// Finds the floor of the group. The result does not depend on the number of threads.
    pub fn new(field: &Field, group: Group, progress: Progress) -> Result<Floor, Error> {
        let (kernel, ideals) = (Kernel::new(field.n), field.ideals(group));
        let strips = explore(kernel, &ideals, progress)?;
        let (homes, classes): (Vec<Vec<[u32; 3]>>, u64) = rayon::join(
            || strips.par_iter().map(|strip| strip.homes(&strips)).collect(),
            || count_classes(kernel, &strips),
        );
        let strips: Vec<Cells> = strips.into_par_iter().map(Strip::into_cells).collect();
        let order = sorted(kernel, &strips);
        let mut positions: Vec<Vec<u32>> =
            strips.iter().map(|strip| vec![u32::MAX; strip.len()]).collect();
        for (position, &(index, id)) in (0..).zip(&order) {
            positions[index as usize][id as usize] = position;
        }
        for (index, homes) in homes.iter().enumerate() {
            for &[id, owner, id_there] in homes {
                positions[index][id as usize] = positions[owner as usize][id_there as usize];
            }
        }
        Ok(Floor { kernel, strips, order, positions, classes })
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn face(&self, position: usize) -> FoundFace {
        let (index, id) = self.order[position];
        let (pair, contact, ids) = self.strips[index as usize].face(id);
        let positions = &self.positions[index as usize];
        let mut neighbours: SmallVec<[u32; 8]> =
            ids.iter().map(|&id| positions[id as usize]).collect();
        neighbours.sort_unstable();
        FoundFace {
            lambda: self.kernel.in_omega_basis(pair.lambda),
            mu: self.kernel.in_omega_basis(pair.mu),
            ideal_norm: pair.k,
            curvature_squared: self.kernel.curvature_squared(pair) as u64,
            contact,
            neighbours,
        }
    }

    pub fn swan_squared(&self) -> u64 {
        self.face(self.len() - 1).curvature_squared
    }
}

/// Finds all cells. Each strip computes those whose centres lie in it, and sends the neighbours
/// that lie elsewhere to their own strips.
fn explore<'a>(
    kernel: Kernel,
    ideals: &'a [RamifiedIdeal],
    progress: Progress,
) -> Result<Vec<Strip<'a>>, Error> {
    // Strips are about as tall as they are wide, so that one fits in the cache and few cells lie on
    // a border.
    let count = (kernel.root / (2 * ideals.len().isqrt()) as f64).ceil() as usize;
    let mut strips: Vec<Strip> =
        (0..count).map(|index| Strip::new(kernel, ideals, index, count)).collect();
    let mut post: Vec<Pair> = strips.iter().map(Strip::seed).collect::<Result<_, _>>()?;
    let finished = AtomicUsize::new(0);
    while !post.is_empty() {
        for pair in post {
            strips[strip::owner(kernel, pair, count)].receive(pair);
        }
        let outgoing = strips.par_iter_mut().with_max_len(1).map(|strip| {
            let outgoing = strip.explore()?;
            let done = (finished.fetch_add(1, Relaxed) + 1).min(count);
            progress.report(Stage::Floor, done as f64 / count as f64).map(|()| outgoing)
        });
        post = outgoing.collect::<Result<Vec<_>, Error>>()?.concat();
    }
    Ok(strips)
}

fn sorted(kernel: Kernel, strips: &[Cells]) -> Vec<(u32, u32)> {
    let mut keyed: Vec<([i64; 3], u32, u32)> =
        Vec::with_capacity(strips.iter().map(Cells::len).sum());
    for (strip, index) in strips.iter().zip(0..) {
        keyed.extend(strip.faces().map(|(id, pair, _)| (kernel.sort_key(pair), index, id)));
    }
    keyed.par_sort_unstable();
    keyed.par_iter().map(|&(_, index, id)| (index, id)).collect()
}

/// Counts the faces of the whole plane modulo translation. Q is a fundamental domain for
/// translation, negation and conjugation together, so only a face that meets a side of Q can have
/// fewer than four distinct images.
fn count_classes(kernel: Kernel, strips: &[Strip]) -> u64 {
    let mut inner: u64 = 0;
    let mut images = FxHashSet::default();
    for (_, pair, meets_side) in strips.iter().flat_map(|strip| strip.cells.faces()) {
        if !meets_side {
            inner += 1;
            continue;
        }
        let [norm, im, re] = kernel.sort_key(pair);
        for (x, y) in Mirror::ALL.map(Mirror::signs) {
            let (a, b) =
                kernel.in_omega_basis(pair::Halves { re: re * x as i64, im: im * y as i64 });
            images.insert((norm, a.rem_euclid(norm), b.rem_euclid(norm)));
        }
    }
    4 * inner + images.len() as u64
}
