//! What the words of the vocabulary can mean: a quantity, a relation, a field or some context.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::error::{ReadError, quoted};
use super::number::integer;
use crate::arithmetic::{Discriminant, Group};

/// One of the two abelian groups that a [`Homology`](crate::Homology) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HomologyKind {
    /// Γ/\[Γ, Γ\].
    Abelianisation,
    /// Its cuspidal quotient.
    Cuspidal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// Swan's number S, raised to this power.
    Swan(i8),
    /// S or S², for a bound that does not say which.
    SwanOrSquare,
    /// Martin's |δ|, raised to this power.
    Delta(i8),
    LeastJ,
    /// Any J for which Martin's theorem applies.
    AdmissibleJ,
    Faces,
    FacesDigest,
    ClassNumber,
    Rank,
    Torsion,
    /// Rank and torsion together.
    Homology,
    BaseChange,
    Excess,
    /// The index of Γ₀(𝔫) in the whole group.
    Index,
    Cusps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    AtMost,
    Below,
    AtLeast,
    Above,
}

/// A kind of name for a column of fields. The kinds differ only in what a plain number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FieldName {
    Discriminant,
    /// The cells are LMFDB labels or polynomials, so a plain number is an error.
    Label,
    /// A number may be d or Δ, as both give Q(√-|d|).
    D,
}

/// What a word says of the subject of the data around it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Field(Discriminant),
    ClassNumber(u64),
    Group(Group),
    Homology(HomologyKind),
    /// The level of Γ₀(𝔫), as it is written.
    Level(String),
    /// The data is about a subgroup, whose level must then be given somewhere.
    Subgroup,
    /// Whether a list holds singular points, or else faces.
    Singular(bool),
    /// How many faces a list holds.
    Count(usize),
    /// The homology may be of another space or with other coefficients.
    OtherHomology,
    /// Faces are taken up to some symmetry besides translation.
    Symmetric,
    /// The values may be bounds, whatever their header says.
    Bounds,
    /// The values may be squares or reciprocals, whatever their header says.
    Powers,
    /// The ring is Euclidean, which holds for |Δ| ≤ 11 alone.
    Euclidean,
}

impl Fact {
    /// Whether both are of one sort, as two groups are.
    pub fn is_like(&self, other: &Fact) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl Quantity {
    /// A name for a column, which reads back as this quantity, and a name for a sentence.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Quantity::Swan(1) => ("swan", "S"),
            Quantity::Swan(2) => ("swan_squared", "S²"),
            Quantity::Swan(-1) => ("1/swan", "1/S"),
            Quantity::Swan(_) => ("1/swan_squared", "1/S²"),
            Quantity::SwanOrSquare => ("claim", "S or S²"),
            Quantity::Delta(1) => ("martin_delta", "|δ|"),
            Quantity::Delta(_) => ("delta_squared", "|δ|²"),
            Quantity::LeastJ => ("j", "J"),
            Quantity::AdmissibleJ => ("admissible_j", "an admissible J"),
            Quantity::Faces => ("faces", "faces"),
            Quantity::FacesDigest => ("faces_sha256", "faces' digest"),
            Quantity::ClassNumber => ("class_number", "h"),
            Quantity::Rank => ("rank", "rank of "),
            Quantity::Torsion => ("torsion", "torsion of "),
            Quantity::Homology => ("homology", ""),
            Quantity::BaseChange => ("base_change", "base change"),
            Quantity::Excess => ("excess", "excess"),
            Quantity::Index => ("subgroup_index", "index"),
            Quantity::Cusps => ("number_of_cusps", "cusps"),
        }
    }

    /// Whether it belongs either to the abelianisation or to the cuspidal homology.
    pub fn has_kind(self) -> bool {
        matches!(self, Quantity::Rank | Quantity::Torsion | Quantity::Homology)
    }

    pub fn is_homological(self) -> bool {
        self.has_kind() || matches!(self, Quantity::BaseChange | Quantity::Excess)
    }

    pub fn is_integral(self) -> bool {
        !matches!(self, Quantity::Swan(..=1) | Quantity::Delta(1))
    }
}

impl Relation {
    /// Whether a claim with this relation is true, given how the true value compares with the
    /// claimed one.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Equal => order.is_eq(),
            Relation::AtMost => order.is_le(),
            Relation::Below => order.is_lt(),
            Relation::AtLeast => order.is_ge(),
            Relation::Above => order.is_gt(),
        }
    }

    pub fn symbol(self) -> &'static str {
        ["=", "≤", "<", "≥", ">"][self as usize]
    }
}

impl FieldName {
    pub fn read(self, cell: &str) -> Result<Discriminant, ReadError> {
        let cell = cell.trim_end_matches(['†', '‡', '^']);
        let named = match (integer(cell), self) {
            _ if cell.is_empty() => return Err(ReadError::new("no field is named")),
            (Err(_), _) => cell.parse(),
            (Ok(_), FieldName::Label) => {
                let message = format!("{} is no label, such as 2.0.20.1", quoted(cell));
                return Err(ReadError::new(message));
            }
            (Ok(value), FieldName::Discriminant) => value.to_string().parse(),
            (Ok(value), FieldName::D) => {
                Discriminant::of_d(value.magnitude().to_u64().unwrap_or(u64::MAX))
            }
        };
        named.map_err(|error| ReadError::new(error.to_string()))
    }
}
