//! Sparse elimination removes generators that have a coefficient ±1 in some relation.
//!
//! Each round picks cheap pivots that do not interfere, and rewrites all rows in one pass. A
//! presentation from a polyhedron has about twice the relations that it needs. The spare ones
//! offer cheaper pivots, and most of them end as copies of other rows, which are dropped.

use super::relations::Term;
use super::rewriting::{Fate, Rewriter};
use super::{Pulse, Relations, Scalars};
use crate::outcome::Error;

/// A generator's weight is about the sum of the squares of its coefficients. The generator is heavy
/// if that is more than this many times the mean.
const HEAVY: f32 = 50.0;

/// A round takes its pivots from the cheapest rows, which are one row in this many.
const SHARE: usize = 4;

/// This holds the relations of a group, and further relations that give a quotient of it.
#[derive(Clone)]
pub(crate) struct Presented {
    pub relations: Relations,
    pub further: Relations,
}

impl From<Relations> for Presented {
    fn from(relations: Relations) -> Presented {
        Presented { further: Relations::new(relations.generators()), relations }
    }
}

impl Presented {
    /// Returns the quotient by more relations, most of which express a generator by earlier ones.
    /// Only the ranks and the odd torsion of the result are right.
    pub fn with(&self, definitions: &Relations) -> Result<Presented, Error> {
        let fates = assign(definitions, 0..definitions.len() as u32, |index, fates| {
            let row = definitions.row(index as usize);
            let is_zero = matches!(row, [term] if term.1.unsigned_abs().is_power_of_two());
            let mut unsolved = row.iter().rev().take_while(|term| !is_solved(term, fates));
            unsolved.find(|term| is_zero || is_unit(term)).copied()
        });
        let mut rewriter = Rewriter::new(definitions, fates, Scalars::Halves);
        let relations = rewriter.rewrite(&[definitions, &self.relations]);
        let both = relations.zip(rewriter.rewrite(&[&self.further]));
        let too_large = || Error::Limit("a relation has too large a coefficient".into());
        both.map(|(relations, further)| Presented { relations, further }).ok_or_else(too_large)
    }

    /// Presents the same two groups with fewer generators. It stops when the relations are so dense
    /// that dense methods are faster.
    pub fn eliminated(self, scalars: Scalars, pulse: Pulse) -> Result<Presented, Error> {
        self.eliminated_with(scalars, pulse, drop)
    }

    /// Does the same as `eliminated`, and gives `record` each round's old generators in terms of
    /// its new ones.
    pub(super) fn eliminated_with(
        mut self,
        scalars: Scalars,
        pulse: Pulse,
        mut record: impl FnMut(Relations),
    ) -> Result<Presented, Error> {
        // The dense work on a block solves many systems, so there it pays to go on for longer.
        let dense = if scalars == Scalars::Halves { 0.45 } else { 0.2 };
        loop {
            pulse()?;
            let old = &self.relations;
            let mut rewriter = Rewriter::new(old, choose_pivots(old), scalars);
            let both = rewriter.rewrite(&[old]).zip(rewriter.rewrite(&[&self.further]));
            let Some((relations, further)) = both else { return Ok(self) };
            record(rewriter.into_images());
            let cells = relations.len() * relations.generators();
            let is_done = relations.generators() == old.generators()
                || relations.terms().len() as f64 > cells as f64 * dense;
            self = Presented { relations, further };
            if is_done {
                return Ok(self);
            }
        }
    }
}

fn is_unit(term: &&Term) -> bool {
    term.1.unsigned_abs() == 1
}

fn is_solved(term: &Term, fates: &[Option<Fate>]) -> bool {
    matches!(fates[term.0 as usize], Some(Fate::Solved(..)))
}

/// Chooses pivots from the cheapest rows. A pivot's cost is Markowitz's estimate of the fill-in,
/// but with sums of squares in place of counts, so that entries stay small.
fn choose_pivots(relations: &Relations) -> Vec<Fate> {
    let mut weights: Vec<f32> = vec![-2.0; relations.generators()];
    for &(generator, value) in relations.terms() {
        weights[generator as usize] += (value as f32).powi(2);
    }
    weights.iter_mut().for_each(|weight| *weight = weight.max(0.0));
    // A few generators, such as the translations, are in most rows already and cannot fill in.
    let heavy = HEAVY * weights.iter().sum::<f32>() / weights.len() as f32;
    // Floats that are not negative have the order of their bits.
    let (mut offers, mut lengths): (Vec<u64>, Vec<f32>) = (Vec::new(), Vec::new());
    for (row, index) in relations.rows().zip(0_u64..) {
        let (mut length, mut lightest) = (-2.0_f32, u32::MAX);
        for term in row {
            let weight = weights[term.0 as usize];
            length += if weight <= heavy { (term.1 as f32).powi(2) } else { 0.0 };
            lightest = lightest.min(if is_unit(&term) { weight.to_bits() } else { u32::MAX });
        }
        length = length.max(0.0);
        lengths.push(length);
        if lightest != u32::MAX {
            offers.push(u64::from((f32::from_bits(lightest) * length).to_bits()) << 32 | index);
        }
    }
    let share = offers.len() / SHARE;
    let dearest = if offers.is_empty() { 0 } else { *offers.select_nth_unstable(share).1 >> 32 };
    offers.retain(|offer| offer >> 32 <= dearest);
    offers.sort_unstable();
    assign(relations, offers.iter().map(|&offer| offer as u32), |index, fates| {
        let row = relations.row(index as usize);
        if row.iter().any(|term| is_solved(term, fates)) {
            return None;
        }
        let open = row.iter().filter(is_unit).filter(|term| fates[term.0 as usize].is_none());
        let pivot = *open.min_by_key(|term| weights[term.0 as usize].to_bits())?;
        let cost = weights[pivot.0 as usize] * lengths[index as usize];
        (u64::from(cost.to_bits()) <= dearest).then_some(pivot)
    })
}

/// Takes from each row in turn the pivot that `pick` names, unless an earlier pivot's row has that
/// generator. The generators that stay are numbered afresh.
fn assign(
    relations: &Relations,
    rows: impl Iterator<Item = u32>,
    pick: impl Fn(u32, &[Option<Fate>]) -> Option<Term>,
) -> Vec<Fate> {
    let mut fates: Vec<Option<Fate>> = vec![None; relations.generators()];
    for index in rows {
        if let Some(pivot) = pick(index, &fates).filter(|pivot| fates[pivot.0 as usize].is_none()) {
            for term in relations.row(index as usize) {
                fates[term.0 as usize].get_or_insert(Fate::Kept(0));
            }
            fates[pivot.0 as usize] = Some(Fate::Solved(index, pivot.1.signum()));
        }
    }
    let mut numbers = 0_u32..;
    let numbered = fates.into_iter().filter_map(|fate| match fate {
        Some(Fate::Solved(..)) => fate,
        _ => numbers.next().map(Fate::Kept),
    });
    numbered.collect()
}
