//! Words in generators.

use std::ops::Neg;

use num_traits::Zero;

/// A power of a generator. A word is a list of these, multiplied from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Power<E = i32> {
    /// The generator's index, from 0.
    pub generator: u32,
    /// The exponent, which is never 0.
    pub exponent: E,
}

/// Appends a power, and merges it with the last one where it can.
pub(crate) fn append<E: Zero>(word: &mut Vec<Power<E>>, generator: u32, exponent: E) {
    let exponent = match word.pop_if(|last| last.generator == generator) {
        Some(last) => last.exponent + exponent,
        None => exponent,
    };
    if !exponent.is_zero() {
        word.push(Power { generator, exponent });
    }
}

pub(crate) fn extend<E: Zero>(word: &mut Vec<Power<E>>, tail: impl IntoIterator<Item = Power<E>>) {
    tail.into_iter().for_each(|power| append(word, power.generator, power.exponent));
}

pub(crate) fn inverse<E: Clone + Neg<Output = E>>(
    word: &[Power<E>],
) -> impl Iterator<Item = Power<E>> {
    word.iter()
        .rev()
        .map(|power| Power { generator: power.generator, exponent: -power.exponent.clone() })
}

/// A list of words in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    powers: Vec<Power>,
    ends: Vec<usize>,
}

impl Words {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &[Power] {
        &self.powers[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Power]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn push(&mut self, word: &[Power]) {
        self.powers.extend_from_slice(word);
        self.ends.push(self.powers.len());
    }
}

impl<Word: AsRef<[Power]>> FromIterator<Word> for Words {
    fn from_iter<I: IntoIterator<Item = Word>>(all: I) -> Words {
        let mut words = Words::default();
        all.into_iter().for_each(|word| words.push(word.as_ref()));
        words
    }
}
