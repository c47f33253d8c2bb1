//! Cuts a header or a title into whole words, and gives each its term in the vocabulary.

use std::ops::Range;

use super::meanings::{Fact, FieldName, Quantity};
use super::typography::{closing_bracket, in_ascii_mathematics};
use super::vocabulary::{Term, Usage, resembles_qualifier};
use crate::arithmetic::Discriminant;

/// The most words that one key of the vocabulary joins.
const LONGEST_PHRASE: usize = 5;

pub(crate) struct Word {
    /// The word as the vocabulary spells it.
    pub key: String,
    /// The word as the text spells it, with any argument.
    pub shown: String,
    pub term: Term,
    /// Whether it is an argument or an index of the word before, as d is in S(d) and h_d.
    pub is_attached: bool,
    /// Whether nothing but a space parts it from the word before.
    pub follows_directly: bool,
    usages: &'static [Usage],
}

impl Word {
    pub fn is(&self, usage: Usage) -> bool {
        self.usages.contains(&usage)
    }

    /// Whether it is a word, and no mere letter or symbol, that the vocabulary lacks.
    pub fn is_unknown(&self) -> bool {
        self.term == Term::Unknown && self.usages.is_empty() && self.key.chars().nth(1).is_some()
    }
}

/// Whether the text begins as a number, a list of numbers or a field does.
pub(crate) fn is_value(text: &str) -> bool {
    let start = text.trim_start_matches(|first| "([{<-+. \"$".contains(first));
    let is_root = ["Q(", "ℚ(", "√", "sqrt", "Sqrt"].iter().any(|root| start.starts_with(root));
    start.starts_with(|first: char| first.is_ascii_digit())
        || (is_root && (start.contains(char::is_numeric) || start.ends_with("(i)")))
}

pub(crate) fn words(text: &str) -> Vec<Word> {
    let text = in_ascii_mathematics(text);
    let tokens = tokens(&text);
    let (mut words, mut at) = (Vec::<Word>::new(), 0);
    while let Some((first, place)) = tokens.get(at) {
        let phrase = |length: usize| {
            // "The square S" is no plural.
            let tokens = tokens.get(at..at + length)?;
            (length == 1 || tokens[length - 1].0 != "s").then_some(())?;
            let keys = tokens.iter().map(|token| token.0.as_str());
            let key = keys.collect::<String>().trim_start_matches('~').to_string();
            Some((length, Term::of_key(&key)?, key))
        };
        let other = match first.trim_start_matches(['~', '^', '_', '-']) {
            "." => Term::Stop,
            "://" => Term::Plain,
            rest if rest.starts_with(char::is_numeric) => Term::Number,
            rest if resembles_qualifier(rest) => Term::Foreign,
            _ => Term::Unknown,
        };
        let (length, mut term, key) =
            (1..=LONGEST_PHRASE).rev().find_map(phrase).unwrap_or((1, other, first.clone()));
        let mut end = tokens[at + length - 1].1.end;
        if let Some((completed, length)) = with_argument(&term, &key, &text[end..]) {
            (term, end) = (completed, end + length);
        }
        let before = text[..place.start].trim_end_matches(['{', '-']);
        let is_attached = before.ends_with(['(', '[', '_']) && !words.is_empty();
        let follows_directly =
            before.strip_suffix(' ').is_some_and(|rest| rest.ends_with(char::is_alphanumeric));
        let (shown, usages) = (text[place.start..end].into(), Usage::of_key(&key));
        words.push(Word { key, shown, term, is_attached, follows_directly, usages });
        at += tokens[at..].partition_point(|token| token.1.start < end);
    }
    words
}

/// The key and the place of each word, number and symbol. Brackets and the like only part them.
fn tokens(text: &str) -> Vec<(String, Range<usize>)> {
    let (mut tokens, mut start, mut gap_start) = (Vec::new(), 0, 0);
    while let Some(first) = text[start..].chars().next() {
        let (before, rest) = text.split_at(start);
        let (gap, after) = (&before[gap_start..], &rest[first.len_utf8()..]);
        let starts_chunk = before.is_empty() || before.ends_with(' ');
        let chunk = if starts_chunk { rest.split(' ').next().unwrap_or(rest) } else { "" };
        let joins_words = before.ends_with(char::is_alphanumeric) && first == '-';
        let (key, length) = match number_length(rest) {
            _ if is_address(chunk) => ("://".into(), chunk.len()),
            length @ 1.. if !joins_words => {
                let mark = ["^", "_"].into_iter().find(|mark| gap.contains(mark));
                let is_apart = !gap.is_empty() || !before.ends_with(char::is_alphabetic);
                let mark = mark.unwrap_or(if is_apart { "~" } else { "" });
                ([mark, &rest[..length]].concat(), length)
            }
            _ if first.is_alphabetic() => {
                let word = &rest[..word_length(rest)];
                let is_capital_delta = ["Δ", "Delta"].contains(&word);
                (if is_capital_delta { "Δ".into() } else { word.to_lowercase() }, word.len())
            }
            _ if first == '.' && after.strip_prefix(' ').is_some_and(starts_sentence) => {
                (".".into(), 1)
            }
            // A hyphen joins words, but S-d is a difference.
            _ if first.is_whitespace()
                || "()[]{}|_^:.\\\"`".contains(first)
                || (joins_words && word_length(after) > 1) =>
            {
                start += first.len_utf8();
                continue;
            }
            _ => (first.to_string(), first.len_utf8()),
        };
        tokens.push((key, start..start + length));
        start += length;
        gap_start = start;
    }
    tokens
}

fn starts_sentence(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}

/// Whether it is the address of a page or a paper, the name of a file, or a hash.
fn is_address(chunk: &str) -> bool {
    let ending =
        chunk.trim_end_matches([',', '.', ')']).rsplit_once('.').map_or("", |parts| parts.1);
    (chunk.len() > 6
        && chunk.bytes().all(|byte| byte.is_ascii_hexdigit())
        && chunk.contains(char::is_alphabetic))
        || ["://", "arXiv:", "doi:"].iter().any(|mark| chunk.contains(mark))
        || ["ron", "gz", "csv", "txt", "dat", "tex", "py", "sage", "pdf", "xlsx"].contains(&ending)
}

/// The length of the first word. A capital after a small letter starts a new one, as in
/// `classNumber`.
fn word_length(text: &str) -> usize {
    let mut follows_small = false;
    let ends = |letter: char| {
        let follows_small = std::mem::replace(&mut follows_small, letter.is_lowercase());
        !letter.is_alphabetic() || (follows_small && letter.is_uppercase())
    };
    text.find(ends).unwrap_or(text.len())
}

/// The length of the number that starts the text. A date, a time or a label such as `2.0.20.1`
/// counts as one number.
fn number_length(text: &str) -> usize {
    let mut length = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => length = at + 1,
            b'-' if at == 0 => {}
            b'.' | b':' | b'-' | b'/' if at == length && at > 0 => {}
            _ => break,
        }
    }
    length
}

/// The term that a word makes with what follows it, as in `d = 5`, `Q(√-5)` and `level 7.1`, and
/// how many bytes of `after` belong to it.
fn with_argument(term: &Term, key: &str, after: &str) -> Option<(Term, usize)> {
    let rest = after.trim_start_matches([' ', '=', ':', '_', '{', '}', '|']);
    let (skipped, number) = (after.len() - rest.len(), &rest[..number_length(rest)]);
    let bracketed = &rest[..closing_bracket(rest).map_or(0, |end| end + 1)];
    let field = |named: Option<Discriminant>| Some(Term::Fact(Fact::Field(named?)));
    let (term, argument) = match (term, key) {
        (Term::Number, _)
            if ["faces", "hemispheres", "pairs"]
                .iter()
                .any(|noun| after.trim_start().starts_with(noun)) =>
        {
            return Some((Term::Fact(Fact::Count(key.trim_start_matches('~').parse().ok()?)), 0));
        }
        (Term::Number, _) => {
            let label = Some(key.trim_start_matches('~')).filter(|key| key.starts_with("2.0."));
            return Some((field(label?.parse().ok())?, 0));
        }
        (Term::Field(name), _) => {
            // Several numbers make a range or a list of fields, which says nothing of any one row.
            let next = rest[number.len()..]
                .trim_start_matches([' ', ',', '.'])
                .trim_start_matches("and ")
                .trim_start_matches("to ");
            let is_one = number_length(next) == 0 && (key != "m" || after.contains('='));
            (field(name.read(number).ok().filter(|_| is_one))?, number)
        }
        (_, "o") if after.starts_with('_') => (field(FieldName::D.read(number).ok())?, number),
        (Term::Quantity(Quantity::ClassNumber), _) => {
            let spelled = "one two three four five six seven eight nine ten".split(' ');
            let spelled = (1..).zip(spelled).find(|pair| pair.1 == &rest[..word_length(rest)]);
            let (value, argument) = spelled.or_else(|| Some((number.parse().ok()?, number)))?;
            let is_index = after.starts_with(['_', '{']) || (skipped == 0 && key == "h");
            (Some(Term::Fact(Fact::ClassNumber(value))).filter(|_| !is_index)?, argument)
        }
        (Term::Quantity(Quantity::Faces), _) => {
            let count = bracketed.strip_prefix('(')?.strip_suffix(')')?.parse().ok()?;
            (Term::Fact(Fact::Count(count)), bracketed)
        }
        (Term::Fact(Fact::Subgroup), _) => {
            let argument = if bracketed.is_empty() { number } else { bracketed };
            let inner = argument.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
            let level = inner.filter(|label| label.contains('.')).unwrap_or(argument);
            match level.contains(char::is_numeric) || ["(w)", "(ω)"].contains(&level) {
                true => (Term::Fact(Fact::Level(level.into())), argument),
                false => (term.clone(), Some(bracketed).filter(|text| !text.is_empty())?),
            }
        }
        (_, "γ" | "gamma") if bracketed.contains(char::is_numeric) => (Term::Foreign, bracketed),
        (_, "q" | "qq" | "z" | "zz") if skipped == 0 && !bracketed.is_empty() => {
            let named: Option<Discriminant> = format!("Q{bracketed}").parse().ok();
            // Z[√-3] is not the whole ring of integers of its field.
            let is_whole = |named: &Discriminant| {
                key.starts_with('q') || (named.get() % 4 != 0) == bracketed.contains(['/', '+'])
            };
            let has_number =
                bracketed.contains(char::is_numeric) && !bracketed.contains(['d', 'D', 'm']);
            let other = if has_number { Term::Foreign } else { Term::Joiner };
            (field(named.filter(is_whole)).unwrap_or(other), bracketed)
        }
        // The meaning of a letter, as in ω = √-5, matters only to the reader of lists.
        (Term::Unknown | Term::Plain, _) if after.trim_start().starts_with('=') => {
            let value = rest.split([',', ';']).next()?;
            let roots = ["√-", "√{-", "√(-", "sqrt(-", "√Δ", "√{Δ"];
            let is_root = roots.iter().any(|root| value.contains(root));
            (is_root && !value.contains('=')).then_some((Term::Plain, value))?
        }
        _ => return None,
    };
    Some((term, skipped + argument.len()))
}
