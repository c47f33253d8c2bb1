//! Quick looks at a line, to tell words from data.

use crate::notation::integer;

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
