//! The statements of a script that are no data: commands, titles and headers.

use super::statements::Statement;
use crate::audit::prose::{has_digit, has_prose, holds_list, is_value};
use crate::audit::refuse;
use crate::notation::quoted;
use crate::outcome::Error;

/// Words that start a line of a program which makes no list.
const COMMANDS: [&str; 7] = ["import", "from", "load", "LoadPackage", "print", "Print", "quit"];

/// How programs print a field or a ring that was just made.
const FIELDS: [&str; 3] = ["Q(", "O(", "Number Field"];

/// A line with one of these is a sentence, and names no columns.
const SENTENCE: [&str; 9] =
    ["of", "for", "the", "by", "in", "faces", "hemispheres", "list", "floor"];

fn delimiter(text: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|&it| text.contains(it))
}

/// The cells of a line that may be a header. A long line has none.
pub(super) fn cells(text: &str) -> Vec<String> {
    let text =
        if text.len() < 1000 { text.trim().trim_matches(|it| "()[]<>,;".contains(it)) } else { "" };
    let cells: Vec<&str> = match delimiter(text) {
        Some(delimiter) => text.split(delimiter).collect(),
        None => text.split_whitespace().collect(),
    };
    cells.into_iter().map(|it| it.trim_matches([' ', '"']).to_string()).collect()
}

/// Whether nothing in a command could be an entry.
pub(super) fn is_harmless(text: &str) -> bool {
    let has_fraction = text.contains('/') && has_digit(text);
    !(holds_list(text) || text.contains("Cusp(") || has_fraction)
}

/// Whether this is a command, or the answer to one that made no list.
pub(super) fn is_command(Statement { text, is_typed, .. }: &Statement, is_answer: bool) -> bool {
    let first_word = text.trim_start().split([' ', '(']).next().unwrap_or_default();
    let is_one_name = !has_digit(text) && !text.contains(',');
    let is_field = FIELDS.iter().any(|it| text.trim_start().starts_with(it));
    let is_command = match is_typed {
        true => is_one_name || has_prose(text),
        false => COMMANDS.contains(&first_word) || (is_answer && (is_one_name || is_field)),
    };
    is_command && is_harmless(text)
}

/// `Some(true)` if a name or a title announces singular points, and `Some(false)` for faces.
pub(super) fn announces_singular_points(name: &str) -> Option<bool> {
    let name = name.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|it| name.contains(it));
    match has(&["face", "hemisphere", "alpha", "non"]) {
        true => Some(false),
        false => has(&["singular", "sigma", "σ"]).then_some(true),
    }
}

/// Whether a line names columns. `is_data` says that its names could also be letters, as in `c,d`.
pub(super) fn is_header(text: &str, is_data: bool) -> bool {
    let names = cells(text);
    let is_letters = |name: &String| name.chars().all(char::is_alphabetic);
    names.len() > 1
        && !names.iter().any(|it| is_value(it))
        && match is_data {
            true => {
                names[0] != names[1] && names.iter().all(|it| is_letters(it) || it.ends_with('²'))
            }
            false => !text.trim_start().starts_with(['(', '[', '<', '{']),
        }
}

/// Whether a title has a cell over each of this row's, so that dropping it would guess their order.
pub(super) fn heads(title: &str, row: &str) -> bool {
    let names = cells(title);
    let is_sentence = title.contains(':')
        || title.split([' ', ',']).any(|it| SENTENCE.contains(&&*it.to_lowercase()));
    let fits = names.len() == cells(row).len() && delimiter(title) == delimiter(row);
    names.len() > 1 && fits && !is_sentence
}

pub(super) fn unknown_columns<T>(line: usize, text: &str) -> Result<T, Error> {
    let names: Vec<String> = cells(text).iter().take(20).map(|it| quoted(it)).collect();
    refuse(format!(
        "line {line}: no claim and no pair is among the columns {}; say what one holds with \
         --column, as in --column 'NAME=S' or --column 'NAME=lambda'",
        names.join(", ")
    ))
}
