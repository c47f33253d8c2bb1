//! The one rule by which a title, a caption, a note or a command is neutral.
//!
//! `docs/audit.md` states it in five parts, and [`Sentence`] has a method for each.

use super::labels::{is_count, is_label, range_length, unnumbered};
use crate::notation::{Fact, Quantity, Relation, Term, Usage, Word, quoted, words};

/// With more unknown words than this, we cannot tell what a sentence says of the data.
const MOST_UNKNOWN: usize = 4;

/// How many words may stand between a verb and its subject.
const LONGEST_SUBJECT: usize = 20;

/// Where a text stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    /// It is a title, a caption, a paragraph or a remark.
    Title,
    /// It stands under a header, which may name a quantity for it.
    UnderHeader,
    /// It is a name, a time or a source. Numbers are free, except beside a quantity.
    Name,
    /// It is a command, in which the arguments of a call and the words of a program are free too.
    Command,
}

/// What a neutral text says of the data around it.
pub(super) struct Meaning {
    pub facts: Vec<Fact>,
    /// Whether every word has a meaning, so that the text can be about nothing else.
    pub is_whole: bool,
}

/// The meaning, or the word that keeps the text from being neutral, in quotation marks.
pub(super) fn neutral(text: &str, setting: Setting) -> Result<Meaning, String> {
    let words = words(unnumbered(text));
    let mut sentences = words.split(|word| word.term == Term::Stop);
    match sentences.find_map(|sentence| Sentence::new(sentence, setting).offender()) {
        Some(word) => Err(quoted(&word.shown)),
        None => Ok(meaning(&words)),
    }
}

/// What the words would say, whether or not they are neutral.
pub(super) fn meaning(words: &[Word]) -> Meaning {
    let mut facts = Vec::new();
    for word in words {
        let fact = match &word.term {
            Term::Fact(fact) => fact.clone(),
            Term::Quantity(Quantity::Faces) => Fact::Singular(false),
            Term::Bound(Relation::AtMost | Relation::AtLeast) => Fact::Bounds,
            Term::Power(_) => Fact::Powers,
            _ => continue,
        };
        // Beyond a few, more fields say nothing new, and would take quadratic time.
        if facts.len() < 100 && !facts.contains(&fact) {
            facts.push(fact);
        }
    }
    let is_strange = |word: &Word| {
        matches!(word.term, Term::Unknown | Term::Fact(Fact::OtherHomology))
            && word.key.chars().nth(1).is_some()
    };
    // "Extended results" need not be those of the extended group.
    let is_adjective = |pair: &[Word]| pair[0].key == "extended" && pair[1].term == Term::Plain;
    let is_whole = !words.iter().any(is_strange) && !words.windows(2).any(is_adjective);
    Meaning { facts, is_whole }
}

struct Sentence<'a> {
    words: &'a [Word],
    setting: Setting,
    /// Whether it, or the header above it, names a quantity.
    has_quantity: bool,
    has_context: bool,
    has_class_number: bool,
    /// Whether it names a quantity or context itself, and has too many unknown words.
    is_obscure: bool,
}

impl<'a> Sentence<'a> {
    fn new(words: &'a [Word], setting: Setting) -> Sentence<'a> {
        let has = |test: fn(&Term) -> bool| words.iter().any(|word| test(&word.term));
        let names_quantity = (0..words.len()).any(|at| is_quantity(words, at));
        let has_context = has(|term| matches!(term, Term::Fact(_)));
        let unknown = words.iter().filter(|word| word.is_unknown()).count();
        Sentence {
            words,
            setting,
            has_quantity: names_quantity || setting == Setting::UnderHeader,
            has_context,
            has_class_number: has(|term| matches!(term, Term::Fact(Fact::ClassNumber(_)))),
            is_obscure: (names_quantity || has_context) && unknown > MOST_UNKNOWN,
        }
    }

    /// The first word that keeps the sentence from being neutral.
    fn offender(&self) -> Option<&'a Word> {
        let mut at = 0;
        while let Some(word) = self.words.get(at) {
            let says_more = || self.describes(at) || self.states(at) || self.is_unread(at);
            let is_prose = self.setting != Setting::Command;
            if self.is_foreign(word) || self.is_value(at) || (is_prose && says_more()) {
                return Some(word);
            }
            at += range_length(&self.words[at..]).max(1);
        }
        None
    }

    /// The terms of the words before and after this one.
    fn neighbours(&self, at: usize) -> [Option<&Term>; 2] {
        [at.wrapping_sub(1), at + 1].map(|at| self.words.get(at).map(|word| &word.term))
    }

    /// Part 1: it names a subject that we cannot judge.
    fn is_foreign(&self, word: &Word) -> bool {
        match &*word.key {
            "all" | "complete" | "only" => self.has_class_number,
            "w" | "ω" | "omega" => self.setting == Setting::UnderHeader,
            key => word.term == Term::Foreign || key.starts_with("strict"),
        }
    }

    /// Part 2: it is a number that may be a value.
    fn is_value(&self, at: usize) -> bool {
        let (word, [before, _]) = (&self.words[at], self.neighbours(at));
        let is_power = word.key.starts_with('^') && !matches!(before, Some(Term::Quantity(_)));
        // "3 tries" and "depth 3" are about something else, but "actually 3" is not.
        let is_noun = |word: &Word| {
            word.is_unknown()
                && word.shown == word.key
                && !word.key.ends_with("ly")
                && !word.key.ends_with("ed")
        };
        let has_noun = (at > 0 && word.follows_directly && is_noun(&self.words[at - 1]))
            || self.words.get(at + 1).is_some_and(|next| next.follows_directly && is_noun(next));
        let counts_other = has_noun && !self.has_quantity && !self.has_context;
        (word.term == Term::Number || is_power)
            && match self.setting {
                Setting::Command => {
                    self.has_quantity && !word.is_attached && before != Some(&Term::Joiner)
                }
                Setting::Name if !self.has_quantity || word.key.starts_with('_') => false,
                _ => !counts_other && !is_label(self.words, at),
            }
    }

    /// Part 3: it counts, denies, describes or compares a quantity or context.
    fn describes(&self, at: usize) -> bool {
        let (word, [before, after]) = (&self.words[at], self.neighbours(at));
        let [follows_quantity, precedes_quantity] =
            [before, after].map(|term| matches!(term, Some(Term::Quantity(_))));
        match word.term {
            Term::Predicate if word.key == "no" && after == Some(&Term::Number) => false,
            Term::Predicate => {
                let counts_other = is_count(&self.words[at + 1..]) && !precedes_quantity;
                (self.has_quantity || self.has_context) && !counts_other
            }
            // `K = Q(√-d)`, `0 < d` and `S = Swan's number` claim nothing.
            Term::Sign(_) => {
                let names = before == Some(&Term::Joiner) && !self.words[at - 1].is_attached;
                let limits = before == Some(&Term::Number) && matches!(after, Some(Term::Field(_)));
                let glosses = follows_quantity && before == after;
                self.has_quantity && !(names || limits || glosses)
            }
            _ => false,
        }
    }

    /// Part 4: it follows the data and a verb, and is no gloss, context or word about the work.
    fn states(&self, at: usize) -> bool {
        let word = &self.words[at];
        let before = self.words[..at].iter().zip(0..at).rev().take(LONGEST_SUBJECT);
        let is_filler = |word: &Word| word.is(Usage::Filler) || word.key.ends_with("ly");
        let mut before = before.skip_while(|(word, _)| is_filler(word)).peekable();
        let harmless = [Usage::Verb, Usage::Work, Usage::Label, Usage::Unit];
        // The letters s and h are units, but here they are quantities.
        let is_harmless = word.key.len() > 1 && harmless.into_iter().any(|usage| word.is(usage));
        let follows_verb = before.peek().is_some_and(|(verb, _)| verb.is(Usage::Verb));
        if !follows_verb || is_harmless || is_filler(word) {
            return false;
        }
        // "All times are" and "the values that we have" say nothing of the data.
        let mut subject = before.take_while(|(word, _)| {
            let is_other = word.term == Term::Unrelated && !word.is(Usage::Pointer);
            !is_other && !["we", "i", "you", "there"].contains(&&*word.key)
        });
        let subject = subject.find(|&(word, at)| {
            is_quantity(self.words, at)
                || word.is(Usage::Pointer)
                || matches!(word.term, Term::Fact(_))
        });
        subject.is_some_and(|(subject, _)| match (&subject.term, &word.term) {
            (Term::Quantity(one), Term::Quantity(other)) => one != other,
            (_, Term::Topic | Term::Predicate | Term::Plain | Term::Fact(Fact::OtherHomology)) => {
                true
            }
            (_, Term::Unknown) => word.key.contains(char::is_alphabetic),
            _ => false,
        })
    }

    /// Part 5: it is unknown, and may be the verb of a quantity or is one of too many.
    fn is_unread(&self, at: usize) -> bool {
        let (word, [before, _]) = (&self.words[at], self.neighbours(at));
        let goes_on = |word: &Word| word.follows_directly && word.is_unknown();
        let is_no_verb = word.shown.starts_with(char::is_uppercase)
            || ["ed", "ing", "ion", "ions"].iter().any(|ending| word.key.ends_with(ending));
        let may_be_verb = matches!(before, Some(Term::Quantity(_)))
            && (goes_on(word) && !is_no_verb)
            && self.words.get(at + 1).is_some_and(goes_on);
        may_be_verb || (word.is_unknown() && self.is_obscure)
    }
}

/// Whether the word at this position is a quantity or close to one. After a number, s and h are
/// units.
fn is_quantity(words: &[Word], at: usize) -> bool {
    let follows_number = at > 0 && words[at - 1].term == Term::Number;
    matches!(words[at].term, Term::Quantity(_) | Term::Topic | Term::Fact(Fact::Homology(_)))
        && !(follows_number && words[at].is(Usage::Unit))
}
