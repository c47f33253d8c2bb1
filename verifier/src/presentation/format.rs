//! The data of format version 3. Nothing here has been checked.

use serde::{Deserialize, Serialize};

use crate::format::{Certificate, Element, ExtendedCertificate, version};

/// The entries a, b, c and d of the matrix with the rows (a, b) and (c, d).
pub type Matrix = (Element, Element, Element, Element);

/// A product from left to right of powers `(generator, exponent)`. Generators count from 0.
pub type Word = Vec<(u32, i32)>;

/// A certificate for a presentation, with the floor that its proof needs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Certificate", deny_unknown_fields)]
#[non_exhaustive]
pub struct PresentationCertificate {
    #[serde(deserialize_with = "version::<_, 3>")]
    version: u32,
    /// The certificate of the floor.
    pub base: Base,
    /// What is claimed about the group.
    pub presentation: Presentation,
}

/// The certificate of a floor, inside that of a presentation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Base {
    /// Format version 1.
    Psl2(Certificate),
    /// Format version 2.
    Extended(ExtendedCertificate),
}

/// Matrices that generate a group, and relators that define it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Presentation {
    /// The group that is presented.
    pub group: MatrixGroup,
    /// How a simplified presentation follows from a raw one, which is read off the floor.
    pub derivation: Option<Derivation>,
    /// Outside SL₂ and GL₂, each matrix stands for its multiples too.
    pub generators: Vec<Matrix>,
    /// The words that are the identity.
    pub relators: Vec<Word>,
}

/// A group that can be presented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MatrixGroup {
    /// PSL₂(O).
    #[default]
    Psl2,
    /// SL₂(O).
    Sl2,
    /// PGL₂(O).
    Pgl2,
    /// GL₂(O).
    Gl2,
    /// The extended Bianchi group, without complex conjugation.
    Extended,
}

impl MatrixGroup {
    /// The name `psl2`, `sl2`, `pgl2`, `gl2` or `extended`, as it is written in flags and JSON.
    pub fn name(self) -> &'static str {
        match self {
            MatrixGroup::Psl2 => "psl2",
            MatrixGroup::Sl2 => "sl2",
            MatrixGroup::Pgl2 => "pgl2",
            MatrixGroup::Gl2 => "gl2",
            MatrixGroup::Extended => "extended",
        }
    }
}

/// A raw presentation, and the Tietze moves that simplify it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Derivation {
    /// The generators of the stabiliser of ∞, and then the pairings of the faces.
    pub raw_generators: Vec<Matrix>,
    /// The relators before any move.
    pub raw_relators: Vec<Word>,
    /// In SL₂ and GL₂, the first round uses that the scalar is central.
    pub rounds: Vec<Round>,
}

/// Moves on a list of relators, after which some generators are eliminated.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Round {
    /// The moves, in order.
    pub moves: Vec<Move>,
    /// Each `(g, j)` says that relator j defines generator g, so that both can go.
    pub eliminated: Vec<(u32, u32)>,
}

/// A change of relator i by another relator j.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Move {
    /// `(i, a, j, b, inverse)`: relator i is rotated by a. It is then multiplied on the left by
    /// relator j rotated by b, or by the inverse of that.
    Multiply(u32, u32, u32, u32, bool),
    /// `(i, g, j)`: in relator i, generator g is replaced by its value from relator j.
    Substitute(u32, u32, u32),
}
