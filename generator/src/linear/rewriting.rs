//! In one round of elimination, the rows are rewritten without the pivots, and copies are dropped.

use rustc_hash::FxHashMap;

use super::relations::Term;
use super::{ENTRY_LIMIT, Relations, Scalars};

/// This says what a round does to a generator.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    /// It stays, with this number.
    Kept(u32),
    /// It is expressed by this row, in which it has this sign. Any other generator of the row is
    /// kept, or has a lower number.
    Solved(u32, i32),
}

pub(super) struct Rewriter {
    /// This writes each old generator in terms of the new ones. These rows may be empty, or repeat
    /// one.
    images: Relations,
    /// The row being rewritten has a sum here for each new generator. All are zero between rows.
    sums: Vec<i64>,
    /// This marks the new generators g with a relation 2g = 0. In other rows their coefficients are
    /// taken modulo 2, so that two rows which differ only by multiples of 2g are seen to be copies.
    involutions: Vec<bool>,
    scalars: Scalars,
}

impl Rewriter {
    pub fn new(pivots: &Relations, fates: Vec<Fate>, scalars: Scalars) -> Rewriter {
        let number = |generator: u32| match fates[generator as usize] {
            Fate::Kept(number) => Some(number),
            Fate::Solved(..) => None,
        };
        let kept = fates.iter().filter(|fate| matches!(fate, Fate::Kept(_))).count();
        let mut images = Relations::with_room(kept, fates.len(), 2 * fates.len());
        let mut image: Vec<Term> = Vec::new();
        for (&fate, generator) in fates.iter().zip(0_u32..) {
            match fate {
                Fate::Kept(number) => image.push((number, 1)),
                Fate::Solved(index, sign) => {
                    for term in pivots.row(index as usize).iter().filter(|term| term.0 != generator)
                    {
                        let scaled = |(number, value): Term| (number, -sign * term.1 * value);
                        match number(term.0) {
                            Some(number) => image.push(scaled((number, 1))),
                            None => image
                                .extend(images.row(term.0 as usize).iter().copied().map(scaled)),
                        }
                    }
                }
            }
            images.push_row(image.drain(..));
        }
        let mut involutions = vec![false; kept];
        if scalars == Scalars::Integers {
            let doubles = pivots.rows().filter(|row| matches!(row, [(_, 2 | -2)]));
            doubles
                .filter_map(|row| number(row[0].0))
                .for_each(|index| involutions[index as usize] = true);
        }
        Rewriter { images, sums: vec![0; kept], involutions, scalars }
    }

    /// Returns each old generator in terms of the new ones.
    pub fn into_images(self) -> Relations {
        self.images
    }

    /// Rewrites the rows in the new generators, and keeps each only once up to sign. Returns `None`
    /// if an entry would pass the limit.
    pub fn rewrite(&mut self, parts: &[&Relations]) -> Option<Relations> {
        let rows: usize = parts.iter().map(|part| part.len()).sum();
        let terms: usize = parts.iter().map(|part| part.terms().len()).sum();
        let mut next = Relations::with_room(self.sums.len(), rows, terms + terms / 2);
        let mut seen: FxHashMap<u32, u32> = FxHashMap::default();
        seen.reserve(rows.min(3 * self.sums.len()));
        let mut buffer: Vec<Term> = Vec::new();
        for old in parts.iter().flat_map(|part| part.rows()) {
            let length = self.substitute(old, &mut buffer)?;
            let row = &mut buffer[..length];
            if row.is_empty() {
                continue;
            }
            let hash = self.normalise(row);
            let first = *seen.entry(hash).or_insert(next.len() as u32) as usize;
            if first == next.len() || !self.are_equal(row, next.row(first)) {
                next.push_row(row.iter().copied());
            }
        }
        Some(next)
    }

    /// Writes the new row at the start of the buffer, and returns its length. The two loops are
    /// the hottest of all, and are written so that they need not branch on the data.
    fn substitute(&mut self, old: &[Term], buffer: &mut Vec<Term>) -> Option<usize> {
        let mut touched: usize = 0;
        for &(generator, factor) in old {
            let image = self.images.row(generator as usize);
            if buffer.len() < touched + image.len() {
                buffer.resize(2 * (touched + image.len()), (0, 0));
            }
            for &(number, value) in image {
                let sum = &mut self.sums[number as usize];
                buffer[touched].0 = number;
                touched += usize::from(*sum == 0);
                *sum += i64::from(factor) * i64::from(value);
            }
        }
        let states_order = matches!(old, [(_, 2 | -2)]) && touched == 1;
        let (mut length, mut bits): (usize, u64) = (0, 0);
        for place in 0..touched {
            let number = buffer[place].0;
            let mut sum = std::mem::take(&mut self.sums[number as usize]);
            if self.involutions[number as usize] {
                sum = if states_order { 2 } else { sum & 1 };
            }
            bits |= sum.unsigned_abs();
            buffer[length] = (number, sum as i32);
            length += usize::from(sum != 0);
        }
        if self.scalars == Scalars::Halves && bits != 0 && bits.is_multiple_of(2) {
            buffer[..length].iter_mut().for_each(|term| term.1 >>= bits.trailing_zeros().min(31));
        }
        (bits < ENTRY_LIMIT as u64).then_some(length)
    }

    /// Settles the sign of a row, and returns a hash that does not depend on its order.
    fn normalise(&self, row: &mut [Term]) -> u32 {
        let (mut signed, mut signless) = (0_i64, 0_i64);
        for &(number, value) in &*row {
            let mixed = (i64::from(number) + 1).wrapping_mul(0x5851_f42d_4c95_7f2d);
            let share = (mixed ^ (mixed >> 29)).wrapping_mul(mixed).wrapping_mul(value.into());
            match self.involutions[number as usize] {
                true => signless = signless.wrapping_add(share),
                false => signed = signed.wrapping_add(share),
            }
        }
        let sign: i32 = if signed < 0 { -1 } else { 1 };
        for term in row {
            term.1 = term.1.wrapping_mul(if self.involutions[term.0 as usize] { 1 } else { sign });
        }
        (signed.unsigned_abs().wrapping_add_signed(signless) >> 24) as u32
    }

    fn are_equal(&mut self, row: &[Term], other: &[Term]) -> bool {
        row.iter().for_each(|term| self.sums[term.0 as usize] = term.1.into());
        let is_within = other.iter().all(|term| self.sums[term.0 as usize] == i64::from(term.1));
        row.iter().for_each(|term| self.sums[term.0 as usize] = 0);
        is_within && row.len() == other.len()
    }
}
