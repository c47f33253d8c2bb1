//! A horizontal strip of Q, which one thread explores at a time. It owns the faces whose centres
//! lie in it.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use num_complex::Complex64;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::cell::{Border, CellFinder, Hint};
use super::frame::{Contact, usual_height_squared};
use super::lattice::Basis;
use super::pair::{Kernel, Packed, Pair};
use crate::arithmetic::RamifiedIdeal;
use crate::outcome::Error;

pub(super) struct Strip<'a> {
    kernel: Kernel,
    ideals: &'a [RamifiedIdeal],
    index: usize,
    count: usize,
    /// The ids of the known pairs, hashed by their pairs. A map would store each pair a second
    /// time.
    ids: HashTable<u32>,
    queue: VecDeque<u32>,
    pub cells: Cells,
}

/// What a strip has found.
#[derive(Default)]
pub(super) struct Cells {
    /// Each known pair and its state, indexed by its id.
    nodes: Vec<(Packed, State)>,
    /// The ids of the neighbours of all faces, end to end.
    neighbours: Vec<u32>,
}

enum State {
    /// Another strip owns it.
    Foreign,
    Waiting(Box<Start>),
    /// Its cell is being computed, or it was a seed that touches the floor without being a face.
    NoFace,
    Face {
        first_neighbour: u32,
        neighbour_count: u32,
        contact: Contact,
        meets_side: bool,
    },
}

/// What the finished neighbours already know about a cell.
struct Start {
    /// A reduced basis for each ideal, from which the cell's searches start.
    bases: SmallVec<[Basis; 1]>,
    hints: SmallVec<[Hint; 8]>,
}

/// The strip that holds the pair's centre, or the nearest one.
pub(super) fn owner(kernel: Kernel, pair: Pair, count: usize) -> usize {
    let index = 2 * count as i64 * kernel.scaled_centre(pair).im / kernel.norm(pair.mu);
    index.clamp(0, count as i64 - 1) as usize
}

impl<'a> Strip<'a> {
    pub fn new(kernel: Kernel, ideals: &'a [RamifiedIdeal], index: usize, count: usize) -> Self {
        let (ids, queue, cells) = Default::default();
        Strip { kernel, ideals, index, count, ids, queue, cells }
    }

    /// The highest hemisphere over an arbitrary point near the middle of the strip.
    pub fn seed(&self) -> Result<Pair, Error> {
        let kernel = self.kernel;
        let up = (self.index as f64 + 0.5113) / self.count as f64 * kernel.root / 4.0;
        let mut bases = self.standard_bases();
        let mut probe = usual_height_squared(kernel, self.ideals);
        loop {
            let mut best: Option<(Pair, f64)> = None;
            for basis in &mut bases {
                basis.search(kernel, Complex64::new(0.2371, up), probe, 1.0, |pair, height| {
                    if best.is_none_or(|(_, most)| height > most) && kernel.is_hemisphere(pair) {
                        best = Some((pair, height));
                    }
                    Ok(())
                })?;
            }
            if let Some((pair, _)) = best {
                return Ok(kernel.normalised(pair));
            }
            probe /= 3.0;
        }
    }

    fn standard_bases(&self) -> Vec<Basis> {
        self.ideals.iter().map(|ideal| Basis::standard(self.kernel, ideal)).collect()
    }

    /// Takes a pair that this strip owns.
    pub fn receive(&mut self, pair: Pair) {
        if self.id(pair).is_none() {
            self.intern(pair, &self.standard_bases());
        }
    }

    /// Computes every cell that can be reached, and returns the new pairs of other strips.
    pub fn explore(&mut self) -> Result<Vec<Pair>, Error> {
        let known = self.cells.len() as u32;
        let mut finder = CellFinder::new(self.kernel, self.ideals);
        let mut around: Vec<Option<u32>> = Vec::new();
        while let Some(id) = self.queue.pop_front() {
            let (pair, state) = &mut self.cells.nodes[id as usize];
            let (pair, State::Waiting(mut start)) =
                (pair.unpacked(), std::mem::replace(state, State::NoFace))
            else {
                continue;
            };
            let Start { bases, hints } = &mut *start;
            let hints =
                hints.iter().map(|&hint| (self.cells.nodes[hint.id as usize].0.unpacked(), hint));
            let Some(contact) = finder.find(pair, hints, bases)? else { continue };
            around.clear();
            around.extend(finder.borders().map(|border| match border {
                Border::Side => None,
                Border::Known(hint) => Some(hint.id),
                Border::Found(other) => Some(self.intern(self.kernel.normalised(other), bases)),
            }));
            self.tell_neighbours(id, &around);
            self.cells.finish(id, contact, &around);
        }
        self.cells.nodes.shrink_to_fit();
        self.cells.neighbours.shrink_to_fit();
        Ok(self.foreign().filter(|&(id, _)| id >= known).map(|(_, pair)| pair).collect())
    }

    /// Gives each waiting neighbour the common edge, and the two pairs that end it.
    fn tell_neighbours(&mut self, id: u32, around: &[Option<u32>]) {
        for (index, neighbour) in around.iter().enumerate() {
            let Some(neighbour) = neighbour else { continue };
            let State::Waiting(start) = &mut self.cells.nodes[*neighbour as usize].1 else {
                continue;
            };
            let before = around[index.checked_sub(1).unwrap_or(around.len() - 1)];
            let after = *around.get(index + 1).unwrap_or(&around[0]);
            for (other, is_finished) in [(Some(id), true), (before, false), (after, false)] {
                let Some(id) = other else { continue };
                match start.hints.iter_mut().find(|hint| hint.id == id) {
                    Some(hint) => hint.is_finished |= is_finished,
                    None => start.hints.push(Hint { id, is_finished }),
                }
            }
        }
    }

    fn id(&self, pair: Pair) -> Option<u32> {
        let packed = pair.packed();
        let is_it = |&id: &u32| self.cells.nodes[id as usize].0 == packed;
        self.ids.find(FxBuildHasher.hash_one(packed), is_it).copied()
    }

    fn intern(&mut self, pair: Pair, bases: &[Basis]) -> u32 {
        if let Some(id) = self.id(pair) {
            return id;
        }
        let id = self.cells.len() as u32;
        let state = if owner(self.kernel, pair, self.count) == self.index {
            self.queue.push_back(id);
            let bases = SmallVec::from_slice(bases);
            State::Waiting(Box::new(Start { bases, hints: SmallVec::new() }))
        } else {
            State::Foreign
        };
        self.cells.nodes.push((pair.packed(), state));
        let hash = |&id: &u32| FxBuildHasher.hash_one(self.cells.nodes[id as usize].0);
        self.ids.insert_unique(hash(&id), id, hash);
        id
    }

    fn foreign(&self) -> impl Iterator<Item = (u32, Pair)> {
        let nodes = (0..).zip(&self.cells.nodes);
        let foreign = nodes.filter(|(_, (_, state))| matches!(state, State::Foreign));
        foreign.map(|(id, (pair, _))| (id, pair.unpacked()))
    }

    /// Lists, for each pair that another strip owns, its id here, that strip's index, and its id
    /// there.
    pub fn homes(&self, strips: &[Strip]) -> Vec<[u32; 3]> {
        let home = |(id, pair): (u32, Pair)| {
            let owner = owner(self.kernel, pair, self.count);
            [id, owner as u32, strips[owner].id(pair).expect("it was posted")]
        };
        self.foreign().map(home).collect()
    }

    pub fn into_cells(self) -> Cells {
        self.cells
    }
}

impl Cells {
    /// The number of ids.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    fn finish(&mut self, id: u32, contact: Contact, around: &[Option<u32>]) {
        let first_neighbour = self.neighbours.len() as u32;
        self.neighbours.extend(around.iter().flatten());
        let neighbour_count = self.neighbours.len() as u32 - first_neighbour;
        let meets_side = around.contains(&None);
        self.nodes[id as usize].1 =
            State::Face { first_neighbour, neighbour_count, contact, meets_side };
    }

    /// The face with an id that [`Self::faces`] gave, with the ids of its neighbours.
    pub fn face(&self, id: u32) -> (Pair, Contact, &[u32]) {
        let (pair, State::Face { first_neighbour, neighbour_count, contact, .. }) =
            self.nodes[id as usize]
        else {
            unreachable!("the id is that of a face");
        };
        let neighbours = &self.neighbours[first_neighbour as usize..][..neighbour_count as usize];
        (pair.unpacked(), contact, neighbours)
    }

    /// Each face's id and pair, and whether it meets a side of Q.
    pub fn faces(&self) -> impl Iterator<Item = (u32, Pair, bool)> {
        (0..).zip(&self.nodes).filter_map(|(id, (pair, state))| match state {
            State::Face { meets_side, .. } => Some((id, pair.unpacked(), *meets_side)),
            _ => None,
        })
    }
}
