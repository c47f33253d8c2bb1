//! How data names its field and its group.

use num_traits::ToPrimitive;

use super::columns::key;
use super::refuse;
use crate::arithmetic::{Discriminant, Group};
use crate::notation::{integer, quoted};
use crate::outcome::Error;

/// What a number is under a name for the field. Any other spelling of a field is the same in both.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FieldName {
    Discriminant,
    /// d or Δ, as both give Q(√-|d|).
    D,
    /// Such as `2.0.20.1`. A plain number is no label.
    Label,
}

impl FieldName {
    #[rustfmt::skip]
    pub fn new(key: &str) -> Option<FieldName> {
        Some(match key {
            "discriminant" | "disc" | "delta" | "Δ" | "δ" | "-Δ" | "Δk" | "discriminantΔ" | "absdisc"
            | "discabs" | "absdiscriminant" | "fundamentaldiscriminant" | "fielddiscriminant"
            | "field" | "numberfield" => FieldName::Discriminant,
            "d" | "-d" | "dk" | "discriminantd" => FieldName::D,
            "label" | "lmfdb" | "lmfdblabel" | "fieldlabel" => FieldName::Label,
            _ => return None,
        })
    }

    pub fn read(self, word: &str) -> Result<Discriminant, Error> {
        if word.is_empty() {
            return refuse("no field is named");
        }
        let parse = |text: &str| text.parse().map_err(|it| Error::Input(format!("{it}")));
        match (integer(word), self) {
            _ if word.len() > 100 => refuse(format!("{} names no field", quoted(word))),
            (Err(_), _) => parse(word),
            (Ok(_), FieldName::Label) => refuse(format!("{word} is no label, such as 2.0.20.1")),
            (Ok(value), FieldName::Discriminant) => parse(&value.to_string()),
            (Ok(value), FieldName::D) => {
                Discriminant::of_d(value.magnitude().to_u64().unwrap_or(u64::MAX))
                    .or_else(|it| refuse(it.to_string()))
            }
        }
    }
}

/// Q(√-n), for any n > 0.
pub(super) fn of_root(n: u64) -> Result<Discriminant, Error> {
    Discriminant::of_root(n).map_err(|it| Error::Input(it.to_string()))
}

/// The field that the file names, or else the one from the options.
pub(super) fn choose(
    named: Option<Discriminant>,
    given: Option<Discriminant>,
) -> Result<Discriminant, Error> {
    match (named, given) {
        (Some(named), Some(given)) if named != given => {
            refuse(format!("the file names Δ = {named}, but --discriminant says {given}"))
        }
        (Some(field), _) | (_, Some(field)) => Ok(field),
        (None, None) => refuse("the file does not name its field; give --discriminant"),
    }
}

/// From `sl2`, `SL_2(O)`, `extended` and the like. It must agree with any in the options.
pub(super) fn group(name: &str, given: Option<Group>) -> Result<Group, Error> {
    let key = key(name);
    let key = key.trim_start_matches("the").trim_end_matches("group").trim_end_matches("bianchi");
    let named = key.trim_end_matches(['o', 'k']).parse().or_else(|_| name.parse::<Group>())?;
    match given {
        Some(given) if given != named => {
            refuse(format!("the file names {named}, but --group says {}", given.key()))
        }
        _ => Ok(named),
    }
}
