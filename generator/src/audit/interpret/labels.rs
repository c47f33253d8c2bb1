//! Tells the numbers of a sentence that are no values: dates, labels, counts and ranges of fields.

use crate::notation::{Relation, Term, Usage, Word};

/// The text without the 2.1 that opens a section, or the 1. that opens an item.
pub(super) fn unnumbered(text: &str) -> &str {
    let (number, rest) = text.trim().split_once(' ').unwrap_or_default();
    let is_numbered = number.contains(['.', ')'])
        && number.chars().all(|symbol| ".)0123456789".contains(symbol))
        && rest.starts_with(char::is_uppercase)
        && rest.chars().nth(1).is_some_and(char::is_lowercase);
    if is_numbered { rest } else { text }
}

/// How many words make up a range or a list of fields, as in `|Δ| < 400` or `d = 5, 6 and 10`.
pub(super) fn range_length(words: &[Word]) -> usize {
    let is_field = matches!(words[0].term, Term::Field(_)) && !words[0].is_attached;
    let fits = |word: &&Word| {
        matches!(word.term, Term::Number | Term::Sign(_) | Term::Bound(_)) || word.is(Usage::Range)
    };
    let range = words[1..].iter().take(if is_field { 100 } else { 0 }).take_while(fits);
    let is_limit = |word: &Word| match word.term {
        Term::Sign(relation) | Term::Bound(relation) => relation != Relation::Equal,
        _ => ["to", "than"].contains(&&*word.key) || word.shown.rfind('-').is_some_and(|at| at > 0),
    };
    let numbers = range.clone().filter(|word| word.term == Term::Number).count();
    if numbers > 1 || range.clone().any(is_limit) { range.count() + 1 } else { 0 }
}

/// Whether these words, after a number, show that it counts fields, seconds or the like.
pub(super) fn is_count(after: &[Word]) -> bool {
    let is_adjective = |word: &&Word| ["imaginary", "quadratic", "smallest"].contains(&&*word.key);
    after.iter().find(|word| !is_adjective(word)).is_some_and(|noun| {
        let is_fields = matches!(noun.term, Term::Field(_)) && noun.key.len() > 2;
        is_fields || noun.term == Term::Unrelated || noun.is(Usage::Unit)
    })
}

/// Whether the number at this position is a date, a label, a count or a citation.
pub(super) fn is_label(sentence: &[Word], at: usize) -> bool {
    let (before, Word { key, shown, is_attached, .. }, after) =
        (&sentence[..at], &sentence[at], &sentence[at + 1..]);
    let is_date = shown.contains(':')
        || shown.trim_start_matches('-').matches(['.', '-', '/']).count() > 1
        || (shown.len() <= 2 && after.first().is_some_and(|next| next.is(Usage::Month)));
    let is_limit = matches!(after, [sign, field, ..]
        if matches!((&sign.term, &field.term), (Term::Sign(_), Term::Field(_))));
    let is_year = shown.parse().is_ok_and(|year: u32| (1880..2100).contains(&year));
    let is_glued = key == shown && shown.starts_with(char::is_numeric);
    // The letter of "Table S1" belongs to the number.
    if is_glued && matches!(before, [.., label, _] if label.is(Usage::Label)) {
        return true;
    }
    let Some(previous) = before.iter().rfind(|word| word.key != ",") else {
        return is_date || is_limit || is_count(after);
    };
    match previous.term {
        Term::Quantity(_) | Term::Topic | Term::Power(_) if before[at - 1].key != "," => {
            (is_year || *is_attached) && previous.key == "swan"
        }
        _ if is_date || is_limit || is_count(after) => true,
        _ if previous.is(Usage::Label) || previous.is(Usage::Month) => true,
        Term::Unrelated => true,
        Term::Joiner if previous.key == "of" => {
            *is_attached && !before.iter().any(|word| matches!(word.term, Term::Quantity(_)))
        }
        // A number that is glued to a word is part of a name, but F2 is a field of coefficients.
        Term::Unknown | Term::Plain if is_glued => previous.key != "f",
        Term::Number => is_year && before.iter().any(|word| word.is(Usage::Month)),
        Term::Unknown | Term::Plain if previous.key.chars().nth(1).is_some() => {
            let is_value =
                previous.is(Usage::Verb) || ["value", "number"].contains(&&*previous.key);
            (is_year || *is_attached) && !is_value
        }
        _ => is_year && previous.key == "swan",
    }
}
