//! Tietze moves on an abstract presentation: eliminating generators, and shortening one relator by
//! another. No generator is ever added. Each move is logged, so that the verifier can replay it.

use std::cmp::Reverse;

use swancert_verify::format::{Move, Round};

/// Generator i is the letter i + 1, and its inverse is -(i + 1).
pub(super) type Letter = i32;

/// How far past its least length a presentation may grow, in percent, to lose generators.
const SLACK: usize = 10;

/// Eliminations go on up to this growth, in percent, as a later shortening can pay for them.
const HORIZON: usize = 40;

#[derive(Clone)]
pub(super) struct Tietze {
    /// The relators, cyclically reduced. An empty one stands for a relator that has been dropped.
    pub relators: Vec<Vec<Letter>>,
    /// Each eliminated generator, as a word in those that were left at the time.
    pub definitions: Vec<(usize, Vec<Letter>)>,
    /// The moves that led here. They refer to each relator by its place in the original list.
    pub log: Round,
    pub generators: usize,
    /// The place of each relator in the original list.
    places: Vec<u32>,
    /// Whether a relator has changed since the last search.
    is_fresh: Vec<bool>,
}

/// A presentation that one attempt reached after so many moves.
struct Candidate {
    state: Tietze,
    attempt: usize,
    moves: usize,
}

pub(super) fn generator(letter: Letter) -> usize {
    letter.unsigned_abs() as usize - 1
}

fn inverse(word: &[Letter]) -> impl Iterator<Item = Letter> {
    word.iter().rev().map(|letter| -letter)
}

fn cyclically_reduced(letters: impl IntoIterator<Item = Letter>) -> Vec<Letter> {
    let mut word = Vec::new();
    for letter in letters {
        if word.pop_if(|last| *last == -letter).is_none() {
            word.push(letter);
        }
    }
    let outer = word.iter().zip(inverse(&word)).take_while(|(a, b)| *a == b).count();
    word.truncate(word.len() - outer);
    word.drain(..outer);
    word
}

/// A fixed shuffle for each seed, to break ties in different ways.
fn scramble(seed: u64, value: usize) -> u64 {
    let mixed = (value as u64 + 1).wrapping_mul(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
    mixed.rotate_left(32).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32
}

impl Tietze {
    pub fn new(generators: usize, relators: impl Iterator<Item = Vec<Letter>>) -> Tietze {
        let relators: Vec<_> = relators.map(cyclically_reduced).collect();
        Tietze {
            is_fresh: vec![true; relators.len()],
            places: (0..relators.len() as u32).collect(),
            relators,
            definitions: Vec::new(),
            log: Round::default(),
            generators,
        }
    }

    pub fn length(&self) -> usize {
        self.relators.iter().map(Vec::len).sum()
    }

    /// Simplifies the presentation. Of those met on the way that are nearly the shortest, it
    /// returns the one with the fewest generators. A small presentation gets several attempts.
    /// `report` is told the fraction done.
    pub fn simplified<E>(&self, report: impl Fn(f64) -> Result<(), E>) -> Result<Tietze, E> {
        let tries = (20_000 / self.length().max(1)).clamp(1, 24) as u64;
        let (mut nearly_shortest, mut logs) = (Vec::new(), Vec::new());
        for seed in 0..tries {
            let (mut state, mut least, mut moves) = (self.clone(), usize::MAX, Vec::new());
            loop {
                state.shorten();
                let length = state.length();
                least = least.min(length);
                // The moves are kept apart, since each candidate would copy them all.
                moves.append(&mut state.log.moves);
                state.offer(&mut nearly_shortest, logs.len(), moves.len());
                let share = state.definitions.len() as f64 / self.generators as f64;
                report((seed as f64 + share) / tries as f64)?;
                if length * 100 > least * (100 + HORIZON) || !state.eliminate_some(seed) {
                    break;
                }
            }
            logs.push(moves);
        }
        let Candidate { mut state, attempt, moves } = (nearly_shortest.into_iter())
            .min_by_key(|Candidate { state, .. }| {
                (Reverse(state.definitions.len()), state.length())
            })
            .expect("the first offer is always taken");
        state.log.moves = logs.swap_remove(attempt);
        state.log.moves.truncate(moves);
        Ok(state)
    }

    /// Offers this presentation as a candidate. The list keeps those within the slack of the
    /// shortest that no other beats in both length and number of generators.
    fn offer(&self, list: &mut Vec<Candidate>, attempt: usize, moves: usize) {
        let score = |state: &Tietze| (state.length(), state.definitions.len());
        let beats = |a: (usize, usize), b: (usize, usize)| {
            (a.0 <= b.0 && a.1 >= b.1) || a.0 * (100 + SLACK) < b.0 * 100
        };
        let own = score(self);
        if !list.iter().any(|other| beats(score(&other.state), own)) {
            list.retain(|other| !beats(own, score(&other.state)));
            list.push(Candidate { state: self.clone(), attempt, moves });
        }
    }

    /// For each generator, the relators that hold it, once for each time that they do.
    fn occurrences(&self) -> Vec<Vec<u32>> {
        let mut lists = vec![Vec::new(); self.generators];
        for (index, relator) in (0..).zip(&self.relators) {
            relator.iter().for_each(|&letter| lists[generator(letter)].push(index));
        }
        lists
    }

    /// Eliminates the generators that add least to the length: one, or in a large presentation
    /// several that share no relator. Says whether there was any.
    fn eliminate_some(&mut self, seed: u64) -> bool {
        let occurrences = self.occurrences();
        let mut candidates = Vec::new();
        for (index, holders) in occurrences.iter().enumerate() {
            let single =
                holders.chunk_by(u32::eq).filter(|run| run.len() == 1).map(|run| run[0] as usize);
            if let Some(by) =
                single.min_by_key(|&place| (self.relators[place].len(), scramble(seed, place)))
            {
                let (count, length) = (holders.len() as i64, self.relators[by].len() as i64);
                candidates.push((
                    (count - 1) * (length - 2) - length,
                    scramble(seed, index),
                    index,
                    by,
                ));
            }
        }
        candidates.sort_unstable();
        let mut is_touched = vec![false; self.relators.len()];
        for &(_, _, index, by) in candidates.iter().take(1 + candidates.len() / 16) {
            let holders = || occurrences[index].iter().map(|&place| place as usize);
            if !holders().any(|place| is_touched[place]) {
                holders().for_each(|place| is_touched[place] = true);
                self.eliminate(index, by, &occurrences[index]);
            }
        }
        !candidates.is_empty()
    }

    fn eliminate(&mut self, index: usize, by: usize, holders: &[u32]) {
        let mut rest = std::mem::take(&mut self.relators[by]);
        let at =
            rest.iter().position(|&letter| generator(letter) == index).expect("it occurs once");
        rest.rotate_left(at);
        let is_direct = rest.remove(0) < 0;
        let opposite: Vec<Letter> = inverse(&rest).collect();
        let (definition, opposite) = if is_direct { (rest, opposite) } else { (opposite, rest) };
        let distinct = holders.chunk_by(u32::eq).map(|same| same[0] as usize);
        for holder in distinct.filter(|&holder| holder != by) {
            self.log.moves.push(Move::Substitute(
                self.places[holder],
                index as u32,
                self.places[by],
            ));
            let letters =
                self.relators[holder].iter().flat_map(|letter| match generator(*letter) == index {
                    true if *letter > 0 => &definition[..],
                    true => &opposite[..],
                    false => std::slice::from_ref(letter),
                });
            self.relators[holder] = cyclically_reduced(letters.copied());
            self.is_fresh[holder] = true;
        }
        self.is_fresh[by] = true;
        self.definitions.push((index, definition));
        self.log.eliminated.push((index as u32, self.places[by]));
    }

    /// Wherever a relator contains more than half of another, replaces that part by the inverse of
    /// the rest.
    fn shorten(&mut self) {
        while self.is_fresh.contains(&true) {
            let was_fresh = std::mem::replace(&mut self.is_fresh, vec![false; self.relators.len()]);
            let occurrences = self.occurrences();
            let mut order: Vec<usize> = (0..self.relators.len()).collect();
            order.sort_by_key(|&place| self.relators[place].len());
            for short in order {
                let rule = std::mem::take(&mut self.relators[short]);
                // A part that is more than half of a relator contains one of any two letters that
                // lie opposite in it.
                let holders = |at: usize| &occurrences[generator(rule[at])];
                let pairs = (0..rule.len()).map(|at| [at, (at + rule.len() / 2) % rule.len()]);
                let anchors = pairs.min_by_key(|&[a, b]| holders(a).len() + holders(b).len());
                for anchor in anchors.into_iter().flatten() {
                    for long in holders(anchor).chunk_by(u32::eq).map(|run| run[0] as usize) {
                        if (was_fresh[short] || was_fresh[long])
                            && let Some((shorter, [a, b], is_inverse)) =
                                shortened(&self.relators[long], &rule, anchor)
                        {
                            let (i, j) = (self.places[long], self.places[short]);
                            self.log.moves.push(Move::Multiply(i, a, j, b, is_inverse));
                            (self.relators[long], self.is_fresh[long]) = (shorter, true);
                        }
                    }
                }
                self.relators[short] = rule;
            }
        }
        let mut stays = self.relators.iter().map(|relator| !relator.is_empty());
        self.places.retain(|_| stays.next() == Some(true));
        self.relators.retain(|relator| !relator.is_empty());
        self.is_fresh.truncate(self.relators.len());
    }
}

/// Looks in a cyclic word for more than half of the rule or its inverse, through the rule's letter
/// at `anchor`. Returns the shorter word, and the rotations and the flag of its [`Move::Multiply`].
fn shortened(
    word: &[Letter],
    rule: &[Letter],
    anchor: usize,
) -> Option<(Vec<Letter>, [u32; 2], bool)> {
    let (length, most) = (rule.len() as isize, rule.len().min(word.len()) as isize);
    for (at, &letter) in (0..).zip(word).filter(|(_, letter)| letter.abs() == rule[anchor].abs()) {
        let sign: Letter = if letter == rule[anchor] { 1 } else { -1 };
        let ours = |step: isize| word[(at + step).rem_euclid(word.len() as isize) as usize];
        let theirs = |step: isize| {
            sign * rule[(anchor as isize + step * sign as isize).rem_euclid(length) as usize]
        };
        let ahead = (0..most).take_while(|&step| ours(step) == theirs(step)).count() as isize;
        let behind =
            (1..=most - ahead).take_while(|&step| ours(-step) == theirs(-step)).count() as isize;
        if 2 * (ahead + behind) > length {
            let replacement = (ahead..length - behind).rev().map(|step| -theirs(step));
            let rest = (ahead..word.len() as isize - behind).map(ours);
            let start = anchor as isize + if sign > 0 { -behind } else { behind + 1 };
            let rotations =
                [(at - behind).rem_euclid(word.len() as isize), start.rem_euclid(length)];
            let shorter = cyclically_reduced(replacement.chain(rest));
            return Some((shorter, rotations.map(|by| by as u32), sign > 0));
        }
    }
    None
}
