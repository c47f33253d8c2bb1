//! Certificates and presentations in the languages of other programs.

mod certificate;
mod coq;
mod export;
pub(crate) mod geodata;
mod language;
mod latex;
mod listing;
mod presentation;

pub use export::{Export, ExportFormat};
pub use presentation::{PresentationFormat, word_text};

use crate::outcome::Error;

/// Each format with its name, any aliases after `|`, and what it is.
type Choices<F> = [(F, &'static str, &'static str)];

fn choose<F: Copy>(choices: &Choices<F>, name: &str) -> Result<F, Error> {
    let is_named =
        |names: &str| names.split('|').any(|alias| alias.eq_ignore_ascii_case(name.trim()));
    choices.iter().find(|choice| is_named(choice.1)).map(|choice| choice.0).ok_or_else(|| {
        let names: Vec<&str> =
            choices.iter().filter_map(|choice| choice.1.split('|').next()).collect();
        Error::Input(format!("{name:?} is not a format: choose from {}", names.join(", ")))
    })
}
