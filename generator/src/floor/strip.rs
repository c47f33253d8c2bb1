//! A horizontal strip of Q: the unit of parallel work. It owns the faces whose centres it holds.

use std::collections::VecDeque;

use anyhow::Result;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cell::{Border, CellFinder, Contact, Hint};
use super::lattice::Basis;
use super::pair::{Pair, Ring};

pub(super) struct Strip {
    ring: Ring,
    index: usize,
    count: usize,
    ids: FxHashMap<Pair, u32>,
    /// By id.
    nodes: Vec<(Pair, State)>,
    queue: VecDeque<u32>,
}

enum State {
    /// Another strip owns it.
    Foreign,
    Waiting(Box<Start>),
    /// Its cell is being computed, or was a seed that only touches the floor.
    NoFace,
    Face(Outline),
}

/// What the finished neighbours already know about a cell.
struct Start {
    basis: Basis,
    hints: SmallVec<[Hint; 8]>,
}

pub(super) struct Outline {
    /// Ids in this strip.
    pub neighbours: SmallVec<[u32; 8]>,
    pub contact: Contact,
    pub meets_side: bool,
}

/// The strip that holds the pair's centre, or the nearest one.
pub(super) fn owner(ring: Ring, pair: Pair, count: usize) -> usize {
    let index = 2 * count as i64 * ring.scaled_centre(pair).im / ring.norm(pair.mu);
    index.clamp(0, count as i64 - 1) as usize
}

impl Strip {
    pub fn new(ring: Ring, index: usize, count: usize) -> Strip {
        Strip {
            ring,
            index,
            count,
            ids: FxHashMap::default(),
            nodes: Vec::new(),
            queue: VecDeque::new(),
        }
    }

    /// The highest hemisphere over an arbitrary point near the middle of the strip.
    pub fn seed(&self) -> Result<Pair> {
        let ring = self.ring;
        let zeta = (0.2371, (self.index as f64 + 0.5113) / self.count as f64 * ring.root / 4.0);
        let mut basis = Basis::standard(ring);
        let mut probe = 1.0 / ring.n as f64;
        loop {
            let mut best: Option<(Pair, f64)> = None;
            basis.search(ring, zeta, probe, 1.0, |pair, height| {
                if best.is_none_or(|(_, highest)| height > highest) && ring.is_coprime(pair) {
                    best = Some((pair, height));
                }
                Ok(())
            })?;
            if let Some((pair, _)) = best {
                return Ok(ring.normalised(pair));
            }
            probe /= 3.0;
        }
    }

    /// Takes a pair that this strip owns.
    pub fn receive(&mut self, pair: Pair) {
        self.intern(pair, &Basis::standard(self.ring));
    }

    /// Computes every cell that can be reached, and returns the new pairs of other strips.
    pub fn explore(&mut self) -> Result<Vec<Pair>> {
        let known = self.nodes.len() as u32;
        let mut finder = CellFinder::new(self.ring);
        let mut around: Vec<Option<u32>> = Vec::new();
        while let Some(id) = self.queue.pop_front() {
            let (pair, state) = &mut self.nodes[id as usize];
            let (pair, State::Waiting(mut start)) =
                (*pair, std::mem::replace(state, State::NoFace))
            else {
                continue;
            };
            let Start { basis, hints } = &mut *start;
            let hints = hints.iter().map(|&hint| (self.nodes[hint.id as usize].0, hint));
            let Some(contact) = finder.find(pair, hints, basis)? else { continue };
            around.clear();
            around.extend(finder.borders().map(|border| match border {
                Border::Side => None,
                Border::Known(hint) => Some(hint.id),
                Border::Found(other) => Some(self.intern(self.ring.normalised(other), basis)),
            }));
            self.tell_neighbours(id, &around);
            let neighbours = around.iter().flatten().copied().collect();
            let outline = Outline { neighbours, contact, meets_side: around.contains(&None) };
            self.nodes[id as usize].1 = State::Face(outline);
        }
        Ok(self.foreign().filter(|&(id, _)| id >= known).map(|(_, pair)| pair).collect())
    }

    /// Gives each waiting neighbour the common edge, and the two pairs that end it.
    fn tell_neighbours(&mut self, id: u32, around: &[Option<u32>]) {
        for (index, neighbour) in around.iter().enumerate() {
            let Some(neighbour) = neighbour else { continue };
            let State::Waiting(start) = &mut self.nodes[*neighbour as usize].1 else { continue };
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

    fn intern(&mut self, pair: Pair, basis: &Basis) -> u32 {
        *self.ids.entry(pair).or_insert_with(|| {
            let id = self.nodes.len() as u32;
            let state = if owner(self.ring, pair, self.count) == self.index {
                self.queue.push_back(id);
                State::Waiting(Box::new(Start { basis: *basis, hints: SmallVec::new() }))
            } else {
                State::Foreign
            };
            self.nodes.push((pair, state));
            id
        })
    }

    /// The number of ids.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The id of a pair that the strip has received.
    pub fn id(&self, pair: Pair) -> u32 {
        self.ids[&pair]
    }

    /// The face with an id that [`Self::faces`] gave.
    pub fn face(&self, id: u32) -> (Pair, &Outline) {
        match &self.nodes[id as usize] {
            (pair, State::Face(outline)) => (*pair, outline),
            _ => unreachable!("the id is that of a face"),
        }
    }

    pub fn faces(&self) -> impl Iterator<Item = (u32, Pair, &Outline)> {
        self.nodes.iter().zip(0..).filter_map(|((pair, state), id)| match state {
            State::Face(outline) => Some((id, *pair, outline)),
            _ => None,
        })
    }

    pub fn foreign(&self) -> impl Iterator<Item = (u32, Pair)> {
        let is_foreign = |((_, state), _): &(&(Pair, State), u32)| matches!(state, State::Foreign);
        self.nodes.iter().zip(0..).filter(is_foreign).map(|((pair, _), id)| (id, *pair))
    }
}
