//! Replays the Tietze moves that lead from a raw presentation to a simplified one.

use std::collections::BTreeSet;

use super::format::{Derivation, Move, Presentation, Word};
use super::generators::Cyclic;
use super::{Letter, commutator, spelled};
use crate::error::require;
use crate::int::{Int, Overflow, int};
use crate::{Error, Progress, Verifier, limits};

/// The presentation between two moves. Generators keep their raw numbers.
struct Replay {
    generators: BTreeSet<u32>,
    relators: Vec<Vec<Letter>>,
    /// The scalar, while the moves may use that it is central.
    central: Option<Cyclic>,
    /// How many more letters may be written.
    allowance: Int,
}

pub(super) fn check(
    verifier: Verifier,
    scalar: Option<Cyclic>,
    derivation: &Derivation,
    claimed: &Presentation,
) -> Result<(), Error> {
    let Derivation { raw_generators, raw_relators, rounds } = derivation;
    let mut replay = Replay {
        generators: (0..int(raw_generators.len()).to()?).collect(),
        relators: Vec::new(),
        central: None,
        allowance: int(limits::LETTERS_PER_RELATOR) * raw_relators.len() + limits::LETTERS,
    };
    replay.relators = replay.spell(raw_relators)?;
    for (number, round) in rounds.iter().enumerate() {
        replay.central = scalar.filter(|_| number == 0);
        replay.spend(int(replay.generators.len()) + replay.relators.len())?;
        for relator in std::mem::take(&mut replay.relators) {
            let reduced = replay.reduced(&[&relator])?;
            replay.relators.push(reduced);
        }
        for (position, &step) in round.moves.iter().enumerate() {
            verifier.report(Progress::presentation(1, 1, 1))?;
            moves(&mut replay, step, || format!("rounds[{number}].moves[{position}]"))?;
        }
        eliminations(&mut replay, &round.eliminated, &format!("rounds[{number}].eliminated"))?;
        replay.relators.retain(|relator| !relator.is_empty());
        if let Some(Cyclic { generator: scalar, order }) = replay.central {
            let commutators = replay.generators.iter().map(|&other| commutator(scalar, other));
            let added: Vec<Word> = commutators.chain([vec![(scalar, order)]]).collect();
            let added = replay.spell(&added)?;
            replay.relators.extend(added);
        }
    }
    result(replay, derivation, claimed)
}

/// The move changes one relator by another.
fn moves(replay: &mut Replay, step: Move, entry: impl Fn() -> String) -> Result<(), Error> {
    const RULE: &str = "presentation.moves";
    let (Move::Multiply(i, _, j, ..) | Move::Substitute(i, _, j)) = step;
    let (i, j): (usize, usize) = (int(i).to()?, int(j).to()?);
    let refusal = |reason: &str| Error::rejected(RULE, entry(), reason.into());
    let both = replay.relators.get_disjoint_mut([i, j]);
    let [target, tool] = both.map_err(|_| refusal("it needs two distinct relators of the list"))?;
    let (target, tool) = (std::mem::take(target), tool.clone());
    replay.spend(int(tool.len()))?;
    let changed = match step {
        Move::Multiply(_, a, _, b, is_inverse) => {
            let (target, tool) = (rotated(&target, int(a).to()?), rotated(&tool, int(b).to()?));
            let (target, tool) = target.zip(tool).ok_or_else(|| refusal("it rotates too far"))?;
            replay.reduced(&[&if is_inverse { inverse(&tool) } else { tool }, &target])?
        }
        Move::Substitute(_, generator, _) => {
            let at = only_place(&tool, generator);
            let tool = at.and_then(|at| rotated(&tool, at)).unwrap_or_default();
            let (&letter, rest) = (tool.split_first()).ok_or_else(|| {
                refusal("the generator must occur just once in the second relator")
            })?;
            let value = inverse(rest);
            let parts = target.iter().map(|factor| match *factor {
                same if same == letter => &value,
                opposite if opposite == letter.inverse() => rest,
                _ => std::slice::from_ref(factor),
            });
            replay.reduced(&parts.collect::<Vec<_>>())?
        }
    };
    *replay.relators.get_mut(i).ok_or(Overflow)? = changed;
    Ok(())
}

/// Each eliminated generator is defined by a relator, in terms of those that are still there.
fn eliminations(replay: &mut Replay, eliminated: &[(u32, u32)], entry: &str) -> Result<(), Error> {
    const RULE: &str = "presentation.eliminations";
    let Replay { generators, relators, central, .. } = replay;
    let is_current = |generators: &BTreeSet<u32>, relator: &[Letter]| {
        relator.iter().all(|letter| generators.contains(&letter.generator))
    };
    for &(generator, j) in eliminated {
        let is_central = central.is_some_and(|scalar| scalar.generator == generator);
        require!(
            !is_central,
            RULE,
            entry,
            "the scalar cannot go in the round in which it is central"
        );
        let relator =
            relators.get_mut(int(j).to::<usize>()?).map(std::mem::take).unwrap_or_default();
        let defines = only_place(&relator, generator).is_some() && is_current(generators, &relator);
        require!(defines, RULE, entry, "relator {j} does not define generator {generator}");
        generators.remove(&generator);
    }
    for (j, relator) in relators.iter().enumerate() {
        require!(
            is_current(generators, relator),
            RULE,
            entry,
            "relator {j} still holds one of them"
        );
    }
    Ok(())
}

/// The claimed generators and relators are those that the moves have left.
fn result(
    mut replay: Replay,
    derivation: &Derivation,
    claimed: &Presentation,
) -> Result<(), Error> {
    const RULE: &str = "presentation.result";
    let kept: Vec<u32> = replay.generators.iter().copied().collect();
    let matrix = |&number: &u32| derivation.raw_generators.get(usize::try_from(number).ok()?);
    let holds = kept.iter().map(matrix).eq(claimed.generators.iter().map(Some));
    require!(holds, RULE, "generators", "the moves leave the raw generators {kept:?}");

    let (mut stated, mut derived) = (replay.spell(&claimed.relators)?, replay.relators);
    for relator in &mut derived {
        let start = relator.iter().position(|letter| Some(letter) != relator.last());
        relator.rotate_left(start.unwrap_or(0));
        for Letter { generator, .. } in relator {
            *generator = int(kept.binary_search(generator).map_err(|_| Overflow)?).to()?;
        }
    }
    stated.sort_unstable();
    derived.sort_unstable();
    require!(
        stated == derived,
        RULE,
        "relators",
        "these are not the {} that the moves leave",
        derived.len()
    );
    Ok(())
}

impl Replay {
    /// Counts letters against the limit before they are written.
    fn spend(&mut self, letters: Int) -> Result<(), Error> {
        self.allowance = self.allowance - letters;
        if self.allowance.get()? < 0 {
            return Err(Error::Limit("the moves write too many letters".into()));
        }
        limits::memory(letters * limits::BYTES_PER_LETTER)
    }

    fn spell(&mut self, words: &[Word]) -> Result<Vec<Vec<Letter>>, Error> {
        let powers = words.iter().flatten();
        self.spend(powers.fold(int(0), |sum, &(_, exponent)| sum + exponent.unsigned_abs()))?;
        Ok(words.iter().map(|word| word.iter().copied().flat_map(spelled).collect()).collect())
    }

    /// The product of these words, cyclically reduced, with any central scalar at its end.
    fn reduced(&mut self, parts: &[&[Letter]]) -> Result<Vec<Letter>, Error> {
        self.spend(parts.iter().fold(int(0), |sum, part| sum + part.len()))?;
        let (mut word, mut scalars) = (Vec::<Letter>::new(), int(0));
        for &letter in parts.iter().copied().flatten() {
            if self.central.is_some_and(|scalar| scalar.generator == letter.generator) {
                scalars = scalars + if letter.is_inverse { -1 } else { 1 };
            } else if word.pop_if(|last| *last == letter.inverse()).is_none() {
                word.push(letter);
            }
        }
        let mut core = word.as_slice();
        while let [first, inner @ .., last] = core
            && *first == last.inverse()
        {
            core = inner;
        }
        let mut word = core.to_vec();
        if let Some(Cyclic { generator, order }) = self.central {
            let exponent = (scalars + order / 2).modulo(order) - order / 2;
            word.extend(spelled((generator, exponent.to()?)));
        }
        Ok(word)
    }
}

fn rotated(word: &[Letter], by: usize) -> Option<Vec<Letter>> {
    word.split_at_checked(by).map(|(start, end)| [end, start].concat())
}

fn inverse(word: &[Letter]) -> Vec<Letter> {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}

/// Returns the position of the generator in the word, if it occurs exactly once.
fn only_place(word: &[Letter], generator: u32) -> Option<usize> {
    let is_it = |letter: &Letter| letter.generator == generator;
    word.iter().position(is_it).filter(|&first| word.iter().rposition(is_it) == Some(first))
}
