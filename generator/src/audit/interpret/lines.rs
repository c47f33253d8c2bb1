//! Tells the lines of a script that are no entries: commands, titles and unknown headers.

use super::columns::key;
use super::definitions::on_line;
use super::neutral::{Setting, neutral};
use super::statements::Statement;
use super::text::{has_digit, has_prose, holds_list, runs};
use crate::notation::{ReadError, in_ascii_mathematics, integer, is_digits, is_value, quoted};
use crate::outcome::Error;

/// Words that start a line of a program which makes no list.
const COMMANDS: &str = "import from load LoadPackage print Print quit default allocatemem \
    set_verbose SetVerbose SetColumns";

/// A line with one of these is a sentence, and names no columns.
const LINKS: [&str; 10] =
    ["of", "for", "the", "by", "in", "faces", "hemispheres", "list", "floor", "points"];

pub(super) fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_');
    words.filter(|word| !word.is_empty() && !word.starts_with(char::is_numeric))
}

pub(super) fn is_title(text: &str) -> bool {
    has_prose(text) && !holds_list(text) && neutral(text, Setting::Title).is_ok()
}

/// Whether nothing in a command could be an entry.
pub(super) fn is_harmless(text: &str) -> bool {
    !(holds_list(text) || text.contains("Cusp(") || (text.contains('/') && has_digit(text)))
}

/// Whether this is a command, or the answer to one that made no list.
pub(super) fn is_command(Statement { text, is_typed, .. }: &Statement, is_answer: bool) -> bool {
    let is_one_name = !has_digit(text) && !text.contains(',');
    let is_field = ["Q(", "O(", "Number Field"].iter().any(|start| text.trim().starts_with(start));
    let is_known = COMMANDS.split(' ').any(|command| identifiers(text).next() == Some(command));
    let is_neutral = || neutral(text, Setting::Name).is_ok();
    let is_command = match is_typed {
        true => is_one_name || has_prose(text),
        false => is_known || (is_answer && (is_field || (is_one_name && is_neutral()))),
    };
    is_command && is_harmless(text)
}

fn delimiter(text: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|&delimiter| text.contains(delimiter))
}

/// The cells of a line that may be a header. A long line has none.
pub(super) fn cells(text: &str) -> Vec<&str> {
    let marks = if text.trim().starts_with(['(', '[', '<']) { "()[]<>,;" } else { ",;" };
    let inner = text.trim().trim_matches(|symbol| marks.contains(symbol));
    let (inner, delimiter) = (if text.len() < 1000 { inner } else { "" }, delimiter(text));
    let cells = inner.split(delimiter.unwrap_or(' ')).map(|cell| cell.trim_matches([' ', '"']));
    cells.filter(|cell| !cell.is_empty() || delimiter.is_some()).collect()
}

/// Whether a line names columns. `is_data` says that its names could also be letters, as in `c,d`.
pub(super) fn is_header(text: &str, is_data: bool) -> bool {
    let names = cells(text);
    let is_letters = |name: &&str| {
        name.chars().all(char::is_alphabetic) || (name.len() < 9 && name.contains(['²', '^']))
    };
    let is_names = match is_data {
        true => names.first() != names.get(1) && names.iter().all(is_letters),
        false => delimiter(text).is_some() && !text.contains(['(', '[', '<', '{']),
    };
    is_names && names.len() > 1 && !names.iter().any(|name| is_value(name))
}

/// Whether a title has a cell over each of this row's, so that dropping it would guess their order.
pub(super) fn heads(title: &str, row: &str) -> bool {
    let is_sentence = title.contains(':') || runs(title).any(|word| LINKS.contains(&&*key(word)));
    let count = cells(title).len();
    count > 1 && count == cells(row).len() && delimiter(title) == delimiter(row) && !is_sentence
}

pub(super) fn unknown_columns(line: usize, text: &str) -> Error {
    let names = Vec::from_iter(cells(text).into_iter().take(20).map(quoted)).join(", ");
    let advice = match in_ascii_mathematics(text).replace('{', "").contains("H^1") {
        true => "cohomology is not judged",
        false => "rename one as discriminant, S^2, lambda or the like with ‹column: NAME=HEADER›",
    };
    on_line(
        line,
        format!("neither a field with a claim nor a pair is among the columns {names}; {advice}"),
    )
}

/// Whether it is written as a time or a date is, such as `12:30` or `3/4/2024`.
pub(super) fn may_be_date(text: &str) -> bool {
    let parts: Vec<&str> = text.trim().split([':', '/', '-']).collect();
    parts.iter().all(|part| is_digits(part))
        && (parts.len() > 2 || parts.iter().skip(1).any(|part| part.len() > 1))
}

/// The fault in a row that would be four integers but for one.
pub(super) fn damaged_integer(text: &str) -> Option<ReadError> {
    let is_row = !text.contains(['/', '(', '[', '{', '<']) && runs(text).count() == 4;
    let mut faults = runs(text).take_while(|_| is_row).filter_map(|run| integer(run).err());
    faults.next().filter(|_| faults.next().is_none())
}

/// The text, with points for the decimal commas if it is a row such as `1,0;0,0;2,0;0,0`.
pub(super) fn with_decimal_points(text: &str) -> String {
    let cells = text.split([';', '\t']).map(|cell| cell.trim_matches([' ', '"']));
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let is_row = cells.clone().count() == 4 && cells.all(|cell| integer(cell).is_ok());
    if is_row { text.replace(',', ".") } else { text.into() }
}
