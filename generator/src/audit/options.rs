//! What the caller says about a file that the file does not say itself.

use serde::Serialize;

use crate::arithmetic::{Discriminant, Group, Mirror};
use crate::notation::HomologyKind;
use crate::notation::escape::is_unprintable;

/// How to read the data of an [`audit`](crate::audit()). By default it speaks for itself.
///
/// Where an option would settle a doubt, the report names it, as in `‹group: sl2›`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditOptions {
    /// The file's name, for the report. `geodata_23.dat` also gives the format and the field.
    pub name: Option<String>,
    /// The kind of data, which is otherwise recognised.
    pub format: Option<AuditFormat>,
    /// The field. It must agree with any that the data names.
    pub discriminant: Option<Discriminant>,
    /// The group, where the data does not name it. Lists and S are otherwise those of PSL₂.
    pub group: Option<Group>,
    /// The homology that a rank or a torsion belongs to, where the header does not say.
    pub homology: Option<HomologyKind>,
    /// What each entry of a list stands for.
    pub symmetry: Symmetry,
    /// What a letter stands for: `omega`, `sqrt` for √-d, or a definition like `a = 2*w - 1`.
    pub generator: Option<String>,
    /// Headers or positions from 1, each with the header to read in its place, or with `ignore`.
    pub columns: Vec<(String, String)>,
    /// `'.'` or `','`, where a number such as `2,209` could be read in two ways.
    pub decimal_mark: Option<char>,
    /// How many faults of each kind to name in a list. `None` names all.
    pub named_faults: Option<usize>,
    /// The level of Γ₀(𝔫), where the data does not name it: a label such as `73.1`, or generators.
    pub level: Option<String>,
    /// The names of the columns, for a table that has no header.
    pub header: Vec<String>,
    /// Whether `2^3` in a list of orders is three copies of Z/2, or else Z/8.
    pub powers_are_copies: Option<bool>,
    /// Lines to pass over, such as `12` or in a workbook `notes!12`. Line 0 is the name of a sheet.
    pub ignored: Vec<String>,
}

/// An option with its value, as advice names it.
pub(super) fn advised(name: &str, value: &str) -> String {
    format!("‹{name}: {}›", nameable(value))
}

/// Someone else's text with `_` for each character that could end or disguise a piece of advice.
pub(super) fn nameable(text: &str) -> String {
    let is_unsafe = |symbol: char| "‹›\"\\".contains(symbol) || is_unprintable(symbol);
    text.replace(is_unsafe, "_")
}

/// A kind of data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AuditFormat {
    /// The format of John Cremona's bianchi-progs.
    Geodata,
    /// Any other list of hemispheres.
    Pairs,
    /// A table of claimed values.
    Claims,
}

/// What each entry of a list stands for, besides its translates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Symmetry {
    /// Nothing more: the list has every face modulo translation.
    #[default]
    Translation,
    /// Its negative. Geodata always has this.
    Sign,
    /// Its complex conjugate.
    Conjugation,
    /// Its negative and both conjugates, as in a list of the faces over a quarter of the plane.
    All,
}

impl Symmetry {
    pub(super) fn mirrors(self) -> &'static [Mirror] {
        match self {
            Symmetry::Translation => &[Mirror::Identity],
            Symmetry::Sign => &[Mirror::Identity, Mirror::Negation],
            Symmetry::Conjugation => &[Mirror::Identity, Mirror::Conjugation],
            Symmetry::All => &Mirror::ALL,
        }
    }

    pub(super) fn with_sign(self) -> Symmetry {
        match self {
            Symmetry::Translation | Symmetry::Sign => Symmetry::Sign,
            Symmetry::Conjugation | Symmetry::All => Symmetry::All,
        }
    }
}
