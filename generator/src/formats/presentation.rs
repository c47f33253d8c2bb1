//! A presentation as text. Generators count from 1, as in the algebra systems, except in JSON.

use std::fmt::{Display, Write};
use std::str::FromStr;

use num_traits::One;

use super::language::{Language, json_matrices, lines, minimal_polynomial};
use super::listing::Listing;
use super::{Choices, choose};
use crate::group::{Power, Presentation};
use crate::level::SubgroupPresentation;
use crate::outcome::Error;

/// What [`Presentation::text`] writes. It parses from its name, such as `gap`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PresentationFormat {
    /// Plain text for people to read.
    #[default]
    Text,
    /// JSON, in which generators count from 0.
    Json,
    /// A script for GAP.
    Gap,
    /// A script for Magma.
    Magma,
    /// A script for SageMath.
    Sage,
    /// Paragraphs of LaTeX that need no package.
    Latex,
    /// A certificate of format version 3, from which the verifier proves the presentation.
    Certificate,
}

impl PresentationFormat {
    pub(crate) const CHOICES: &Choices<PresentationFormat> = &[
        (Self::Text, "text", ""),
        (Self::Json, "json", ""),
        (Self::Gap, "gap", ""),
        (Self::Magma, "magma", ""),
        (Self::Sage, "sage", ""),
        (Self::Latex, "latex|tex", ""),
        (Self::Certificate, "certificate", ""),
    ];
}

impl FromStr for PresentationFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<PresentationFormat, Error> {
        choose(Self::CHOICES, name)
    }
}

/// Writes a word as `g1^3*g2^-2`, where `g1` has the index 0. The empty word is `1`.
pub fn word_text<E: Display + One + PartialEq>(word: &[Power<E>]) -> String {
    let mut text = String::new();
    product(&mut text, "g", "1", word);
    text
}

fn product<E: Display + One + PartialEq>(
    text: &mut String,
    name: &str,
    one: &str,
    word: &[Power<E>],
) {
    for (index, Power { generator, exponent }) in word.iter().enumerate() {
        text.extend([
            if index == 0 { "" } else { "*" },
            name,
            itoa::Buffer::new().format(generator + 1),
        ]);
        if !exponent.is_one() {
            let _ = write!(text, "^{exponent}");
        }
    }
    text.push_str(if word.is_empty() { one } else { "" });
}

/// Writes each factor's index, counted from `first`, and its exponent, between these marks.
fn pairs(
    text: &mut String,
    word: &[Power],
    first: u32,
    [between, opening, middle, closing]: [&str; 4],
) {
    let mut digits = itoa::Buffer::new();
    for (index, power) in word.iter().enumerate() {
        text.extend([
            if index == 0 { "" } else { between },
            opening,
            digits.format(power.generator + first),
        ]);
        text.extend([middle, digits.format(power.exponent), closing]);
    }
}

impl Presentation {
    /// Writes the abstract group and its matrices, and says what is proved.
    ///
    /// ```
    /// let certificate = swancert::certify("-7".parse()?)?;
    /// let presentation = certificate.presentation("sl2".parse()?, Default::default())?;
    /// assert!(presentation.text("gap".parse()?).contains("G := F / relators;;"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn text(&self, format: PresentationFormat) -> String {
        self.listing().text(format).unwrap_or_else(|| self.certificate_text())
    }

    /// Its size, in a few words.
    pub fn summary(&self) -> String {
        self.listing().summary()
    }
}

impl SubgroupPresentation {
    /// The abstract group and its matrices, with what is proved and what is not.
    ///
    /// # Errors
    ///
    /// The format is [`PresentationFormat::Certificate`], which only whole groups have.
    pub fn text(&self, format: PresentationFormat) -> Result<String, Error> {
        self.listing().text(format).ok_or_else(|| {
            Error::NotApplicable("only a whole group's presentation has a certificate".into())
        })
    }

    /// The size of the presentation, in a few words.
    pub fn summary(&self) -> String {
        self.listing().summary()
    }
}

impl Listing<'_> {
    /// A listing does not know enough to write a certificate.
    fn text(&self, format: PresentationFormat) -> Option<String> {
        Some(match format {
            PresentationFormat::Text => self.readable(),
            PresentationFormat::Json => self.json(),
            PresentationFormat::Gap => self.program(Language::Gap),
            PresentationFormat::Magma => self.program(Language::Magma),
            PresentationFormat::Sage => self.program(Language::Sage),
            PresentationFormat::Latex => self.latex(),
            PresentationFormat::Certificate => return None,
        })
    }

    fn readable(&self) -> String {
        let mut text = self.heading();
        lines(
            &mut text,
            ["\nGenerators", "", ""],
            (1..).zip(self.generators),
            |text, (number, [[a, b], [c, d]]): (usize, _)| {
                let _ = write!(text, "g{number} = [{a:#}, {b:#}; {c:#}, {d:#}]");
            },
        );
        lines(&mut text, ["\nRelators", "", ""], self.relators.iter().copied(), |text, word| {
            product(text, "g", "1", word)
        });
        if let Some((_, words)) = &self.raw {
            lines(
                &mut text,
                ["\nThe raw generators in these", "", ""],
                (1..).zip(words.iter().copied()),
                |text, (number, word): (usize, _)| {
                    let _ = write!(text, "raw g{number} = ");
                    product(text, "g", "1", word);
                },
            );
        }
        text
    }

    fn json(&self) -> String {
        let [proved, assumed, checked] = self.standing();
        let mut text = format!(
            "{{\n\"discriminant\": {},\n\"group\": \"{}\",\n\"minimal_polynomial\": {},\n\
             \"simplified\": {},\n\"proved\": \"{proved}\",\n\
             \"assumed\": \"{assumed}\",\n\"checked\": \"{checked}\",\n",
            self.ring.discriminant,
            self.group.key(),
            minimal_polynomial(self.ring),
            self.raw.is_some(),
        );
        if let Some(level) = self.level {
            let _ = writeln!(
                text,
                "\"level\": \"{}\",\n\"level_generators\": \"{}\",\n\"index\": {},",
                level.label(),
                level.generators_text(),
                level.index()
            );
        }
        let word = |text: &mut String, word: &[Power]| {
            text.push('[');
            pairs(text, word, 0, [",", "[", ",", "]"]);
            text.push(']');
        };
        json_matrices(&mut text, "generators", self.generators);
        lines(&mut text, [",\n\"relators\": [", ",", "]"], self.relators.iter().copied(), word);
        if let Some((indices, words)) = &self.raw {
            let _ = write!(text, ",\n\"to_raw\": {indices:?}");
            lines(&mut text, [",\n\"raw_words\": [", ",", "]"], words.iter().copied(), word);
        }
        text + "\n}\n"
    }

    fn program(&self, language: Language) -> String {
        let (mut text, count) = (language.comment(&self.heading()), self.generators.len());
        text += &language.field(self.ring);
        language.matrices(&mut text, "generators", self.generators);
        let [free, end, group] = match language {
            Language::Gap => [
                format!("F := FreeGroup({count}, \"g\");;\n"),
                ";;".into(),
                "G := F / relators;;\n".into(),
            ],
            Language::Sage => [SAGE_WORDS.into(), String::new(), SAGE_GROUP.into()],
            _ => [
                format!("F := FreeGroup({count});\n"),
                ";".into(),
                "G := quo<F | relators>;\n".into(),
            ],
        };
        let list = |text: &mut String, name: &str, words: &mut dyn Iterator<Item = &[Power]>| {
            if language == Language::Sage {
                let marks = [&format!("{name} = _words(\"\"\""), "", "\"\"\")\n"];
                lines(text, marks, words, |text, word| pairs(text, word, 1, [" ", "", " ", ""]));
            } else {
                let marks = [&format!("{name} := ["), ",", &format!("]{end}\n")];
                lines(text, marks, words, |text, word| product(text, "F.", "F.1^0", word));
            }
        };
        text += &free;
        list(&mut text, "relators", &mut self.relators.iter().copied());
        if let Some((indices, words)) = &self.raw {
            let numbers: Vec<u32> = indices.iter().map(|index| index + 1).collect();
            text += &language.comment(
                "Each generator's number in the raw presentation, and each raw one in these.",
            );
            let _ = writeln!(
                text,
                "to_raw {} {numbers:?}{end}",
                if language == Language::Sage { "=" } else { ":=" }
            );
            list(&mut text, "raw_words", &mut words.iter().copied());
        }
        text + &group
    }
}

const SAGE_WORDS: &str = "

def _words(text):
    # A line holds the number, from 1, and the exponent of each factor. The result is Tietze lists.
    rows = ([int(word) for word in line.split()] for line in text.strip().splitlines())
    pairs = (zip(row[::2], row[1::2]) for row in rows)
    return [[g if e > 0 else -g for g, e in row for _ in range(abs(e))] for row in pairs]


";

/// Sage's free groups need its interface to GAP, which a modular installation may lack.
const SAGE_GROUP: &str = "

def abstract_group():
    from sage.groups.free_group import FreeGroup

    free = FreeGroup([\"g%d\" % (index + 1) for index in range(len(generators))])
    return free / [free(relator) for relator in relators]
";
