//! Tells words from what could be data. In doubt it is data, which must then be read or reported.

use super::claims::Heading;
use super::columns::key;
use super::fields::FieldName;
use crate::notation::{integer, is_digits};

const RELATIONS: [char; 7] = ['=', '<', '>', '≤', '≥', '≈', '⩽'];

/// Words after which a number only counts or dates something.
#[rustfmt::skip]
const COUNTERS: &[&str] = &[
    "table", "tab", "figure", "fig", "section", "appendix", "theorem", "version", "sheet", "page",
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
];

/// The runs between spaces, delimiters and quotation marks.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_break = |it: char| it.is_whitespace() || matches!(it, ',' | ';' | '"');
    line.split(is_break).filter(|word| !word.is_empty())
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether it begins as a number, a list of numbers or a field does.
pub(super) fn is_value(text: &str) -> bool {
    let start = text.trim_start_matches(|it| "([{<-+. \"".contains(it));
    let is_root = ["Q(", "ℚ(", "√", "sqrt", "Sqrt"].iter().any(|it| start.starts_with(it));
    start.starts_with(|it: char| it.is_ascii_digit()) || (is_root && has_digit(text))
}

pub(super) fn has_prose(text: &str) -> bool {
    let is_mathematics = |word: &str| ["omega", "sqrt", "mod", "cusp", "frac"].contains(&word);
    (text.split(|it: char| !it.is_alphabetic()))
        .any(|word| word.chars().nth(2).is_some() && !is_mathematics(&word.to_lowercase()))
}

/// Whether a bracket that belongs to no call holds several numbers, or a fraction.
pub(super) fn holds_list(text: &str) -> bool {
    const BRACKETS: [char; 8] = ['(', '[', '{', '<', ')', ']', '}', '>'];
    text.match_indices(&BRACKETS[..4]).any(|(at, _)| {
        let is_call = text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '_');
        let inside = text[at + 1..].split(BRACKETS).next().unwrap_or_default();
        let is_short = |word: &str| !word.contains(char::is_alphabetic) || !has_prose(word);
        !is_call && has_digit(inside) && inside.contains([',', ':', '/']) && is_short(inside)
    })
}

/// Whether it has a relation such as `S = 45`, or says that something of ours is a number.
fn states_claim(text: &str) -> bool {
    let is_ours = |word: &str| Heading::new(word).is_some() || key(word) == "number";
    let sides: Vec<&str> = text.split(RELATIONS).filter(|it| !it.trim().is_empty()).collect();
    (text.split(" is ").skip(1).any(is_value) && words(text).any(is_ours))
        || sides.windows(2).any(|pair| {
            let subject = pair[0].split_whitespace().next_back().unwrap_or_default();
            let subject = subject.split('(').find(|it| !it.is_empty()).unwrap_or_default();
            Heading::new(subject).is_some() && is_value(pair[1])
        })
}

/// For text that its markup sets beside a table: it may have numbers, but no claim and no list.
pub(super) fn is_running_text(text: &str) -> bool {
    has_prose(text) && !is_value(text) && !states_claim(text) && !holds_list(text)
}

/// For a plain line: words with at most one number, which cannot be a row or an entry.
pub(super) fn is_title(text: &str) -> bool {
    let spaced = text.replace(RELATIONS, " = ");
    let (mut values, mut previous) = (0, "");
    for word in words(&spaced) {
        let bare = word.trim_matches(|it| "()[]{}:.'".contains(it));
        let parts = bare.split(['-', '/', ':', '.', 'T']);
        let is_date = parts.clone().all(is_digits) && (parts.count() == 3 || bare.contains(':'));
        let is_name = bare.chars().take(2).all(char::is_alphabetic) && !is_value(bare);
        if word == "=" && FieldName::new(&key(previous)).is_none() && previous != "=" {
            return false;
        } else if ["w", "ω"].contains(&bare) || bare.starts_with(['Q', 'ℚ']) && is_value(bare) {
            values += 1;
        } else if has_digit(bare) && !is_date && !is_name && !COUNTERS.contains(&&*key(previous)) {
            // An expression counts for two, as it may be a whole entry.
            values += if bare.contains(|it: char| it.is_alphabetic() || it == '/') { 2 } else { 1 };
        }
        previous = word;
    }
    values <= 1 && is_running_text(text)
}

/// Whether a comment looks like a record that was hidden, perhaps by accident.
pub(super) fn is_record(text: &str) -> bool {
    let numbers = words(text).filter(|it| integer(it.trim_matches(['(', ')', '[', ']'])).is_ok());
    let numbers = numbers.count();
    (numbers >= 2 && 2 * numbers > words(text).count()) || (holds_list(text) && !has_prose(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_cannot_be_a_row_or_an_entry() {
        for title in [
            "Faces",
            "Table 1: S, by discriminant",
            "Faces of Q(sqrt(-5)) for PSL2(O)",
            "Swan numbers for |Δ| < 400",
            "Computed on 2024-03-05 at 12:30",
        ] {
            assert!(is_title(title), "{title}");
        }
        for data in [
            "L = [(w, 7),",
            "first (w, 7)",
            "and w 7",
            "also w/7",
            "Martin,97,45",
            "97,many",
            "Martin has S = 45",
            "The number of Q(sqrt(-97)) is 45",
            "x y",
        ] {
            assert!(!is_title(data), "{data}");
        }
    }
}
