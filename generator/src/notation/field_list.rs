//! Reads a text that names several fields.

use super::field_name::{natural, refuse, size};
use super::typography::{items, plain};
use crate::arithmetic::{Discriminant, DiscriminantError};

impl Discriminant {
    /// Reads one name, or names between commas, semicolons or spaces, perhaps in brackets.
    pub(crate) fn list(text: &str) -> Result<Vec<Discriminant>, DiscriminantError> {
        let text = plain(text);
        let text = text.trim();
        let alone = text.parse().map(|field| vec![field]);
        if alone.is_ok() {
            return alone;
        }
        if let Some(word) = text.split_whitespace().find(|word| may_be_thousands(word)) {
            return refuse(format!(
                "{word} may be one number or several: write {}, or put a space after each comma",
                word.replace(',', "")
            ));
        }
        let mut fields = Vec::new();
        for item in items(unbracketed(text), &[',', ';', '\t', '\n']) {
            let words = items(item, &[' ']);
            let each: Result<Vec<Discriminant>, _> =
                words.iter().map(|word| word.parse()).collect();
            match item.parse() {
                Ok(field) => fields.push(field),
                Err(_) if each.is_ok() || words.iter().all(|word| is_number(word)) => {
                    fields.extend(each?);
                }
                Err(error) => return Err(error),
            }
        }
        if fields.is_empty() { alone } else { Ok(fields) }
    }
}

fn is_number(word: &str) -> bool {
    size(word).is_some()
}

/// Whether the word may be one number with separators of thousands, as `-7,163` may.
fn may_be_thousands(word: &str) -> bool {
    let mut groups = word.trim_end_matches([',', ';']).split(',');
    let first = groups.next().unwrap_or_default();
    let later: Vec<&str> = groups.collect();
    is_number(first)
        && first.matches(char::is_numeric).count() <= 3
        && !later.is_empty()
        && later.iter().all(|group| group.len() == 3 && natural(group).is_some())
}

fn unbracketed(text: &str) -> &str {
    let text = text.trim_end_matches(';');
    let inner =
        text.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
    inner.filter(|_| items(text, &[',', ';', ' ', '\t', '\n']).len() == 1).unwrap_or(text)
}
