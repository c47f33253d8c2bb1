//! The one rule by which a title, a caption, a note or a command is neutral.

use crate::notation::{Fact, Quantity, Relation, Term, Word, integer, quoted, words};

/// A number after one of these only names something.
const LABELS: &str = "table tabelle tableau tabla top tab \
    figure fig section appendix theorem lemma proposition example \
    chapter part sheet draft step batch set dataset test sample exercise problem homework list \
    experiment attempt trial week case item series p pp vol no v magma sage sagemath pari gp gap \
    hap python swancert january february march april may june july august september october \
    november december";

/// A number before one of these counts something that is not ours.
const UNITS: &str = "rows cases examples values digits decimals decimal places significant days \
    weeks machines min s h ghz st nd rd th";

/// What may stand between the word for a field and the numbers of a range or a list of fields.
const RANGES: &str = ", . - and of with in from between up to less greater than absolute value";

/// What follows one of these is said of the subject.
const VERBS: &str = "is are was were be has have";

/// Before a verb, these stand for what the rows are about.
const SUBJECTS: &str = "group groups field fields ring rings all every each both these they";

/// Where a text stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Title,
    /// Under a header, which may name a quantity for it.
    UnderHeader,
    /// In a column of notes or times, or as a name. Numbers are free, except beside a quantity.
    Note,
    /// The same, but the arguments of a call and the signs of a program are free too.
    Command,
}

/// What a neutral text says of the data around it.
pub(super) struct Meaning {
    pub facts: Vec<Fact>,
    /// Whether every word is known, so that the text can be about nothing else.
    pub is_whole: bool,
}

fn is_among(list: &str, word: &Word) -> bool {
    list.split_whitespace().any(|key| key == word.key)
}

/// The meaning, or the word that keeps the text from being neutral, in quotation marks.
pub(super) fn neutral(text: &str, setting: Setting) -> Result<Meaning, String> {
    // The 2.1 of a section and the 1. of an item are no values.
    let (number, rest) = text.trim().split_once(' ').unwrap_or_default();
    let is_numbered = number.contains(['.', ')'])
        && number.chars().all(|symbol| ".)0123456789".contains(symbol))
        && rest.starts_with(char::is_uppercase)
        && rest.chars().nth(1).is_some_and(char::is_lowercase);
    let words = words(if is_numbered { rest } else { text });
    let mut sentences = words.split(|word| word.term == Term::Stop);
    match sentences.find_map(|sentence| offender(sentence, setting)) {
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
            Term::Bound(Relation::AtMost | Relation::AtLeast) | Term::Power(_) => Fact::Altered,
            _ => continue,
        };
        // Beyond a few, more fields say nothing new, and would take quadratic time.
        if facts.len() < 100 && !facts.contains(&fact) {
            facts.push(fact);
        }
    }
    // "Extended results" need not be those of the extended group.
    let is_adjective = |pair: &[Word]| pair[0].key == "extended" && pair[1].term == Term::Plain;
    Meaning {
        facts,
        is_whole: !words.iter().any(is_strange) && !words.windows(2).any(is_adjective),
    }
}

fn is_strange(word: &Word) -> bool {
    matches!(word.term, Term::Unknown | Term::Fact(Fact::OtherHomology))
        && word.key.chars().nth(1).is_some()
}

fn offender(sentence: &[Word], setting: Setting) -> Option<&Word> {
    let term = |at: usize| sentence.get(at).map(|word| &word.term);
    let is_quantity = |(at, word): (usize, &Word)| match word.term {
        _ if is_among("s h", word) && term(at.wrapping_sub(1)) == Some(&Term::Number) => false,
        Term::Quantity(_) | Term::Topic | Term::Fact(Fact::Homology(_)) => true,
        _ => false,
    };
    let first_quantity = sentence.iter().enumerate().position(is_quantity);
    let has_quantity = setting == Setting::UnderHeader || first_quantity.is_some();
    let has_fact = sentence.iter().any(|word| matches!(word.term, Term::Fact(_)));
    let has_class_number =
        sentence.iter().any(|word| matches!(word.term, Term::Fact(Fact::ClassNumber(_))));
    let mut at = 0;
    while let Some(word) = sentence.get(at) {
        let (before, after) = (term(at.wrapping_sub(1)), term(at + 1));
        let is_power = word.key.starts_with('^') && !matches!(before, Some(Term::Quantity(_)));
        let is_number = word.term == Term::Number || is_power;
        let offends = match word.term {
            Term::Foreign => true,
            _ if setting != Setting::Command && describes(&sentence[..at], word) => true,
            // That a table has all the fields of a class number is not judged.
            _ if has_class_number && is_among("all complete only", word) => true,
            Term::Bound(_) if word.key.starts_with("strict") => true,
            _ if setting == Setting::UnderHeader && is_among("w ω omega", word) => true,
            _ if setting == Setting::Command => {
                is_number && has_quantity && !word.is_attached && before != Some(&Term::Joiner)
            }
            _ if is_number && setting == Setting::Note => {
                has_quantity && !word.key.starts_with('_') && !is_label(sentence, at)
            }
            _ if is_number => !is_label(sentence, at),
            Term::Predicate if word.key == "no" && after == Some(&Term::Number) => false,
            Term::Predicate => {
                let counts =
                    is_count(&sentence[at + 1..]) && !matches!(after, Some(Term::Quantity(_)));
                (has_quantity || has_fact) && !counts
            }
            // `K = Q(√-d)`, `0 < d` and `S = Swan's number` claim nothing.
            Term::Sign(_) => {
                let names = before == Some(&Term::Joiner) && !sentence[at - 1].is_attached;
                let is_gloss = before.is_some() && before == after;
                has_quantity && !names && !is_gloss && !matches!(after, Some(Term::Field(_)))
            }
            // "S is irrational" claims something, and "S was computed twice" does not.
            _ if at > 0 && is_among(VERBS, &sentence[at - 1]) && is_strange(word) => {
                first_quantity.is_some_and(|first| first < at) && !is_participle(word)
            }
            _ => false,
        };
        if offends {
            return Some(word);
        }
        at += range_length(&sentence[at..]).max(1);
    }
    None
}

fn is_participle(word: &Word) -> bool {
    ["ed", "en", "wn"].iter().any(|ending| word.key.ends_with(ending))
        || is_among("run found built kept made", word)
}

/// Whether the word ends a statement about the groups or fields, such as "All groups are finite".
fn describes(before: &[Word], word: &Word) -> bool {
    let describes = word.term == Term::Predicate || (is_strange(word) && !is_participle(word));
    let is_subject = |word: &Word| is_among(SUBJECTS, word) || matches!(word.term, Term::Fact(_));
    let back = before.iter().rev().take(if describes { 20 } else { 0 });
    let mut back = back.skip_while(|word| is_among("a an all also", word));
    back.next().is_some_and(|verb| is_among(VERBS, verb))
        && back.take_while(|word| word.term != Term::Unrelated).any(is_subject)
}

/// How many words make up a range or a list of fields, as in `|Δ| < 400` or `d = 5, 6 and 10`.
fn range_length(words: &[Word]) -> usize {
    let is_field = matches!(words[0].term, Term::Field(_)) && !words[0].is_attached;
    let fits = |word: &&Word| {
        matches!(word.term, Term::Number | Term::Sign(_) | Term::Bound(_)) || is_among(RANGES, word)
    };
    let range = words[1..].iter().take(if is_field { 100 } else { 0 }).take_while(fits);
    let is_limit = |word: &Word| match word.term {
        Term::Sign(relation) | Term::Bound(relation) => relation != Relation::Equal,
        _ => is_among("to than", word) || word.shown.rfind('-').is_some_and(|at| at > 0),
    };
    let numbers = range.clone().filter(|word| word.term == Term::Number).count();
    if numbers > 1 || range.clone().any(is_limit) { range.count() + 1 } else { 0 }
}

/// Whether these words, after a number, show that it counts fields, seconds or the like.
fn is_count(after: &[Word]) -> bool {
    let noun = after.iter().find(|word| !is_among("imaginary quadratic smallest such", word));
    noun.is_some_and(|noun| {
        let is_fields = matches!(noun.term, Term::Field(_)) && noun.key.len() > 2;
        is_fields || noun.term == Term::Unrelated || is_among(UNITS, noun)
    })
}

/// Whether the number here is a date, a label, a count or a citation, and so no value.
fn is_label(sentence: &[Word], at: usize) -> bool {
    let (before, Word { key, shown, is_attached, .. }, after) =
        (&sentence[..at], &sentence[at], &sentence[at + 1..]);
    let marks = shown.trim_start_matches('-').matches(['.', '-', '/']).count();
    let is_limit = matches!(after, [sign, field, ..]
        if matches!((&sign.term, &field.term), (Term::Sign(_), Term::Field(_))));
    let is_day = shown.len() <= 2 && after.len() > 1 && after[0].key.len() > 2;
    let speaks_for_itself = (shown.contains(':') || marks > 1 || is_limit || is_count(after))
        || (is_day && is_among(LABELS, &after[0]));
    let Some(previous) = before.iter().rfind(|word| word.key != ",") else {
        return speaks_for_itself;
    };
    let is_year = shown.parse().is_ok_and(|year: u32| (1880..2100).contains(&year));
    match previous.term {
        Term::Quantity(_) | Term::Topic | Term::Power(_) if before[at - 1].key != "," => {
            (is_year || *is_attached) && previous.key == "swan"
        }
        _ if speaks_for_itself || is_among(LABELS, previous) => true,
        Term::Unrelated => true,
        Term::Joiner if previous.key == "of" => {
            *is_attached && !before.iter().any(|word| matches!(word.term, Term::Quantity(_)))
        }
        // A number that is glued to a word is part of a name.
        Term::Unknown if key == shown && previous.key != "f" => true,
        Term::Number => is_year && before.iter().any(|word| is_among(LABELS, word)),
        Term::Unknown | Term::Plain if previous.key.chars().nth(1).is_some() => {
            let is_value = is_among(VERBS, previous) || is_among("value number", previous);
            key == shown || ((is_year || *is_attached) && !is_value)
        }
        _ => is_year && previous.key == "swan",
    }
}

/// The runs between spaces, delimiters and quotation marks.
pub(super) fn runs(line: &str) -> impl Iterator<Item = &str> {
    let is_break = |symbol: char| symbol.is_whitespace() || ",;\"".contains(symbol);
    line.split(is_break).filter(|run| !run.is_empty())
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether it has a word of three letters that is no part of a formula.
pub(super) fn has_prose(text: &str) -> bool {
    let is_formula =
        |word| ["omega", "sqrt", "mod", "cusp", "frac"].contains(&&*str::to_lowercase(word));
    let mut words = text.split(|symbol: char| !symbol.is_alphabetic());
    words.any(|word| word.chars().nth(2).is_some() && !is_formula(word))
}

/// Whether a bracket that belongs to no call holds several numbers, or a fraction.
pub(super) fn holds_list(text: &str) -> bool {
    const BRACKETS: [char; 8] = ['(', '[', '{', '<', ')', ']', '}', '>'];
    text.match_indices(&BRACKETS[..4]).any(|(at, _)| {
        let is_call = text[..at].ends_with(|last: char| last.is_alphanumeric() || last == '_');
        let inside = text[at + 1..].split(BRACKETS).next().unwrap_or_default();
        !is_call && has_digit(inside) && inside.contains([',', ':', '/']) && !has_prose(inside)
    })
}

/// Whether a comment looks like a record that was hidden, perhaps by accident.
pub(super) fn is_record(text: &str) -> bool {
    let numbers = runs(text).filter(|run| integer(run.trim_matches(['(', ')', '[', ']'])).is_ok());
    let numbers = numbers.count();
    (numbers >= 2 && 2 * numbers > runs(text).count()) || (holds_list(text) && !has_prose(text))
}
