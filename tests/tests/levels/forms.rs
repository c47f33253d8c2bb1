//! Counts Bianchi cusp forms with trivial character, old and new, from our Hecke operators.
//!
//! Let the field have 2ʳ genera. A line of our space stands for the 2ʳ twists of a form by the
//! genus characters. If the form is its own twist by such a character χ, it stands for half as
//! many, and then T(𝔭)² vanishes on it wherever χ(𝔭) = -1.
//!
//! A new form of level 𝔪 gives an old form of level 𝔫 for each divisor 𝔡 of 𝔫/𝔪. Our space has a
//! line for each 𝔡 too, but for a self-twist only if χ(𝔡) = 1.

use std::collections::HashMap;

use swancert::{Level, Subgroups};

use crate::{divides, divisors, quiet};

/// A form counts as a self-twist if the primes up to this norm say so. A wrong guess, or a
/// self-twist whose eigenvalues are irrational, would spoil the count and so fail the test.
const PRIMES_UP_TO: u64 = 19;

/// A genus character that is not trivial comes from a factorisation of Δ into two discriminants.
type Character = [i64; 2];

/// These are the counts at one level.
pub struct Counts {
    pub forms: usize,
    pub new_forms: usize,
    /// Each new line has the character by which it is its own twist, if there is one.
    new_lines: Vec<Option<Character>>,
}

/// This remembers the levels of one field, since each level needs all its divisors.
pub struct Counter<'a> {
    subgroups: &'a Subgroups,
    characters: Vec<Character>,
    known: HashMap<Level, Counts>,
}

impl Counter<'_> {
    pub fn new(subgroups: &Subgroups) -> Counter<'_> {
        let whole = subgroups.discriminant().get();
        let factorisations = (2..-whole).filter(|factor| whole % factor == 0);
        let characters = factorisations
            .map(|factor| [factor, whole / factor])
            .filter(|factors| factors.iter().all(|factor| factor.rem_euclid(4) < 2));
        Counter { subgroups, characters: characters.collect(), known: HashMap::new() }
    }

    pub fn at(&mut self, level: Level) -> &Counts {
        for divisor in divisors(level) {
            if !self.known.contains_key(&divisor) {
                self.known.insert(divisor, self.count(divisor));
            }
        }
        &self.known[&level]
    }

    /// The proper divisors of the level must be known.
    fn count(&self, level: Level) -> Counts {
        let all = divisors(level);
        let (mut old_forms, mut old_lines) = (0, Vec::new());
        for &lower in all.iter().filter(|&&lower| lower != level) {
            for middle in all.iter().filter(|&&middle| divides(lower, middle)) {
                let Counts { new_forms, new_lines, .. } = &self.known[&lower];
                let norm = middle.norm() / lower.norm();
                old_forms += new_forms;
                old_lines.extend(
                    new_lines.iter().filter(|own| own.is_none_or(|own| value(own, norm) == 1)),
                );
            }
        }
        let lines = self.subgroups.hecke(level, 0, quiet()).unwrap().dimension();
        let mut new_lines = vec![None; lines - old_lines.len()];
        if !new_lines.is_empty() && !self.characters.is_empty() {
            for (place, character) in self.new_self_twists(level, &old_lines).enumerate() {
                new_lines[place] = Some(character);
            }
        }
        let genera = self.characters.len() + 1;
        let twists = |own: &Option<Character>| if own.is_some() { genera / 2 } else { genera };
        let new_forms: usize = new_lines.iter().map(twists).sum();
        Counts { forms: old_forms + new_forms, new_forms, new_lines }
    }

    fn new_self_twists(
        &self,
        level: Level,
        old_lines: &[Option<Character>],
    ) -> impl Iterator<Item = Character> {
        let hecke = self.subgroups.hecke(level, PRIMES_UP_TO, quiet()).unwrap();
        // For each rational line, these are the characters that its eigenvalues allow.
        let mut lines: Vec<Vec<Character>> = Vec::new();
        for system in hecke.rational_systems() {
            let allows = |&character: &Character| {
                hecke.operators().iter().zip(&system.eigenvalues).all(|(operator, &eigenvalue)| {
                    eigenvalue == 0 || value(character, operator.prime.norm()) == 1
                })
            };
            let allowed = self.characters.iter().copied().filter(allows).collect();
            lines.extend(vec![allowed; system.multiplicity]);
        }
        lines.sort_by_key(Vec::len);
        for character in old_lines.iter().flatten() {
            let place = lines.iter().position(|allowed| allowed.contains(character));
            lines.remove(place.expect("each old self-twist appears"));
        }
        lines.into_iter().filter_map(|allowed| allowed.first().copied())
    }
}

/// Returns the character's value on the ideals of this norm.
fn value(character: Character, norm: u64) -> i64 {
    let Some(p) = (2..=norm as i64).find(|p| norm as i64 % p == 0) else { return 1 };
    let kronecker = |factor: i64| {
        (0..2 * p).filter(|root| (root * root - factor) % (4 * p) == 0).count() as i64 - 1
    };
    let at_p = character.map(kronecker).into_iter().find(|&symbol| symbol != 0).unwrap();
    at_p * value(character, norm / p as u64)
}
