//! A shorter presentation on some of the raw generators, with the maps both ways.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;
use swancert_verify::format::{self, Round};

use super::letters::{Power, Words, append, extend, inverse};
use super::raw::Raw;
use super::tietze::{Letter, Tietze, generator};
use crate::arithmetic::Matrix;
use crate::outcome::{Error, Progress, Stage};

pub(super) struct Simplified {
    pub generators: Vec<Matrix>,
    pub words: Shortened,
    rounds: Vec<Round>,
}

/// What Tietze moves leave of an abstract presentation.
pub(crate) struct Shortened {
    /// The raw index of each generator.
    pub kept: Vec<u32>,
    pub relators: Words,
    /// Each raw generator as a word in the new ones.
    pub from_raw: Words,
}

fn letters(word: &[Power]) -> Vec<Letter> {
    let letter = |power: &Power| (power.generator as Letter + 1) * power.exponent.signum();
    word.iter()
        .flat_map(|power| {
            std::iter::repeat_n(letter(power), power.exponent.unsigned_abs() as usize)
        })
        .collect()
}

fn powers(word: &[Letter]) -> Vec<Power> {
    let mut powers = Vec::new();
    word.iter().for_each(|&letter| append(&mut powers, generator(letter) as u32, letter.signum()));
    powers
}

/// Writes a cyclic word as powers, rotated so that no power is split between its ends.
fn cyclic_powers(relator: &[Letter]) -> Vec<Power> {
    let start = relator.iter().position(|letter| Some(letter) != relator.last()).unwrap_or(0);
    powers(&[&relator[start..], &relator[..start]].concat())
}

fn substituted(word: &[Power], images: &[Vec<Power>]) -> Vec<Power> {
    let mut result = Vec::new();
    for power in word {
        let image = &images[power.generator as usize];
        for _ in 0..power.exponent.abs() {
            match power.exponent > 0 {
                true => extend(&mut result, image.iter().copied()),
                false => extend(&mut result, inverse(image)),
            }
        }
    }
    result
}

impl Simplified {
    pub fn new(raw: &Raw, progress: Progress) -> Result<Simplified, Error> {
        let report = |from: f64, to: f64| {
            move |done: f64| progress.report(Stage::Simplifying, from + (to - from) * done)
        };
        let (count, scalar) = (raw.generators.len(), raw.stabiliser.scalar);
        // The scalar commutes with everything, which the search for common parts would not see.
        // So the moves are made without it, and the matrices then tell which power of it is due.
        let is_scalar = |letter: &Letter| {
            scalar.is_some_and(|scalar| generator(*letter) == scalar.generator as usize)
        };
        let projective = raw
            .relators
            .iter()
            .map(|word| letters(word).into_iter().filter(|letter| !is_scalar(letter)).collect());
        let mut tietze = Tietze::new(count, projective).simplified(report(0.0, 0.5))?;
        let mut rounds = vec![std::mem::take(&mut tietze.log)];
        if scalar.is_some() {
            tietze = with_scalar(raw, &tietze)?.simplified(report(0.5, 0.6))?;
            rounds.push(std::mem::take(&mut tietze.log));
        }
        let words = Shortened::after(tietze);
        let generators = words.kept.iter().map(|&index| raw.generators[index as usize]).collect();
        let simplified = Simplified { generators, words, rounds };
        raw.verify(&simplified.claim(raw), report(0.6, 0.8))?;
        simplified.words.check_raw_words(raw, report(0.8, 1.0))?;
        Ok(simplified)
    }

    pub fn claim(&self, raw: &Raw) -> format::Presentation {
        raw.claim(&self.generators, &self.words.relators, Some(&self.rounds))
    }
}

impl Shortened {
    /// The moves are not replayed by the verifier. `report` is told the fraction done.
    pub fn new(
        generators: usize,
        relators: &Words,
        report: impl Fn(f64) -> Result<(), Error>,
    ) -> Result<Shortened, Error> {
        Tietze::new(generators, relators.iter().map(letters)).simplified(report).map(Self::after)
    }

    fn after(tietze: Tietze) -> Shortened {
        let kept = left_over(&tietze);
        let mut images = vec![Vec::new(); tietze.generators];
        for (generator, &index) in (0..).zip(&kept) {
            images[index as usize] = vec![Power { generator, exponent: 1 }];
        }
        for (index, definition) in tietze.definitions.iter().rev() {
            images[*index] = substituted(&powers(definition), &images);
        }
        let mut relators = tietze.relators;
        relators.sort_by_key(Vec::len);
        let renumbered =
            relators.iter().map(|relator| substituted(&cyclic_powers(relator), &images));
        Shortened { kept, relators: renumbered.collect(), from_raw: images.into_iter().collect() }
    }

    /// Checks the word of each raw generator by multiplying it out, since these words are no part
    /// of a certificate.
    fn check_raw_words(
        &self,
        raw: &Raw,
        report: impl Fn(f64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        const BATCH: usize = 1 << 12;
        let total = self.from_raw.len();
        let holds = |index: usize| {
            let in_raw = (self.from_raw.get(index).iter())
                .map(|power| Power { generator: self.kept[power.generator as usize], ..*power });
            let ending = Power { generator: index as u32, exponent: -1 };
            let product = raw.multiply::<BigInt>(None, in_raw.chain([ending]));
            product.is_some_and(|product| raw.stabiliser.is_identity(&product))
        };
        for start in (0..total).step_by(BATCH) {
            report(start as f64 / total as f64)?;
            if !(start..total.min(start + BATCH)).into_par_iter().all(holds) {
                return Err(Error::Internal("a simplified word does not multiply out".into()));
            }
        }
        Ok(())
    }
}

fn left_over(tietze: &Tietze) -> Vec<u32> {
    let mut is_left = vec![true; tietze.generators];
    tietze.definitions.iter().for_each(|(index, _)| is_left[*index] = false);
    (0..).zip(is_left).filter_map(|(index, is_left)| is_left.then_some(index)).collect()
}

/// Lifts a presentation modulo scalars to its central extension, SL₂ or GL₂.
fn with_scalar(raw: &Raw, projective: &Tietze) -> Result<Tietze, Error> {
    let stray = || Error::Internal("a simplified word is not a scalar".into());
    let scalar = raw.stabiliser.scalar.ok_or_else(stray)?;
    // Appends the power of the scalar that makes `before` times the word the identity.
    let corrected = |before: &[Letter], word: &[Letter]| -> Result<Vec<Letter>, Error> {
        let product = raw.product::<BigInt>(&powers(&[before, word].concat()));
        let excess = raw
            .stabiliser
            .word(&product)
            .and_then(|powers| powers[0].exponent.to_i32())
            .ok_or_else(stray)?;
        Ok([word, &letters(&[Power { generator: scalar.generator, exponent: -excess }])].concat())
    };
    let (count, z) = (raw.generators.len(), scalar.generator as Letter + 1);
    let relators: Result<Vec<_>, Error> =
        projective.relators.par_iter().map(|relator| corrected(&[], relator)).collect();
    let commutators = left_over(projective)
        .into_iter()
        .map(|index| index as Letter + 1)
        .map(|letter| vec![z, letter, -z, -letter]);
    let order = vec![z; scalar.order as usize];
    let mut lifted = Tietze::new(count, relators?.into_iter().chain(commutators).chain([order]));
    let definition = |(index, word): &(usize, Vec<Letter>)| {
        Ok((*index, corrected(&[-(*index as Letter + 1)], word)?))
    };
    lifted.definitions =
        projective.definitions.par_iter().map(definition).collect::<Result<_, Error>>()?;
    Ok(lifted)
}
