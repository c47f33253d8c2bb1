//! The certificate as data. Nothing here has been checked.
//!
//! Throughout, N = |Δ|, e = N mod 2, ω = (e + √Δ)/2 and O = Z\[ω\].

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, de};

pub use crate::coverings::format::*;
pub use crate::presentation::format::*;

/// The integer a + bω of the field, as `(a, b)`.
pub type Element = (i64, i64);

/// A certificate for PSL₂.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Certificate {
    #[serde(deserialize_with = "version::<_, 1>")]
    version: u32,
    /// What the other parts prove.
    pub claims: Claims,
    /// Martin's bounds for this field.
    pub bounds: Bounds,
    /// Evidence that Δ is fundamental.
    pub field: Field,
    /// Evidence for J.
    pub sieve: Sieve,
    /// The faces over the rectangle Q = \[0, 1/2\] × \[0, 1/4\] of points x + y√Δ.
    pub floor: Option<Vec<Pair>>,
    /// Runs of Martin's construction.
    pub coverings: Vec<Covering>,
}

/// The values that a certificate asserts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Claims {
    /// The discriminant Δ of the field.
    pub discriminant: i64,
    /// The value |δ|², where δ is a largest proper divisor of Δ in O.
    pub delta_squared: u64,
    /// The least admissible J.
    pub j: u64,
    /// The square of Swan's number. It is absent if there is no floor.
    pub swan_squared: Option<u64>,
    /// The number of faces modulo translation. It is absent if there is no floor.
    pub faces: Option<u64>,
}

/// Martin's bounds, as bounds on the integer S².
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bounds {
    /// The value d² = max(|δ|², J²N).
    pub d_squared: u64,
    /// The least integer whose square root exceeds max(|δ|/8, (√N - 2)/√3).
    pub swan_squared_at_least: u64,
    /// The value (14Jd)², which S² is strictly below.
    pub swan_squared_below: u128,
}

/// The factorisation of N.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Field {
    /// The pairs `(prime, exponent)`, in increasing order.
    pub factors: Vec<(u64, u32)>,
}

/// Evidence for the least admissible J.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sieve {
    /// Each `(p, n)` says that the non-principal prime ideals over p can remove n residue classes.
    pub primes: Vec<(u32, u32)>,
    /// Together these rule out every smaller J.
    pub witnesses: Vec<Witness>,
}

/// An ideal that is coprime to none of α, α + 1, ..., α + run - 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Witness {
    /// The length of the run.
    pub run: u32,
    /// The first element α of the run.
    pub alpha: Element,
    /// The prime factors of the ideal, where `(p, r)` stands for (p, ω - r).
    pub ideal: Vec<(u32, u32)>,
}

/// The pair (λ, μ) of a face. It is written `(lambda, mu, label, neighbours)` to keep files small.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Line<Label>", into = "Line<Label>")]
#[non_exhaustive]
pub struct Pair {
    /// λ: the hemisphere has centre λ/μ.
    pub lambda: Element,
    /// μ: the hemisphere has radius 1/|μ|.
    pub mu: Element,
    /// The form of the face.
    pub label: Label,
    /// Positions in the floor, from 0, of the pairs that bound this one's cell.
    pub neighbours: Vec<u32>,
}

pub(crate) type Line<Third> = (Element, Element, Third, Vec<u32>);

impl From<Line<Label>> for Pair {
    fn from((lambda, mu, label, neighbours): Line<Label>) -> Self {
        Pair { lambda, mu, label, neighbours }
    }
}

impl From<Pair> for Line<Label> {
    fn from(pair: Pair) -> Self {
        (pair.lambda, pair.mu, pair.label, pair.neighbours)
    }
}

/// The form of a face. It does not say that Martin's construction returns this pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Label {
    /// The cell has no singular corner, and |μ|² < 8d².
    FirstStep,
    /// μ is a rational integer, and μσ - λ = ±1 at a singular corner σ of the cell.
    Case3,
    /// Any other cell with a singular corner.
    Case5,
    /// None of these.
    Other,
}

/// A certificate for the extended Bianchi group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Certificate", deny_unknown_fields)]
#[non_exhaustive]
pub struct ExtendedCertificate {
    #[serde(deserialize_with = "version::<_, 2>")]
    version: u32,
    group: OnlyExtended,
    /// What the other parts prove.
    pub claims: ExtendedClaims,
    /// Evidence that Δ is fundamental.
    pub field: Field,
    /// Evidence for J, which sieves no ramified prime.
    pub sieve: Sieve,
    /// The faces over the rectangle Q.
    pub floor: Vec<ExtendedPair>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Group")]
enum OnlyExtended {
    Extended,
}

/// The values that a certificate for the extended group asserts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExtendedClaims {
    /// The discriminant Δ of the field.
    pub discriminant: i64,
    /// The least J with 𝒥(2J√N) ≤ J, where 𝒥 sieves only the non-principal split primes.
    pub extended_j: u64,
    /// The square of the extended group's Swan's number.
    pub extended_swan_squared: u64,
    /// The number of its faces modulo translation.
    pub extended_faces: u64,
}

/// A pair of the extended group, written `(lambda, mu, ideal_norm, neighbours)`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Line<u32>", into = "Line<u32>")]
#[non_exhaustive]
pub struct ExtendedPair {
    /// λ: the hemisphere has centre λ/μ.
    pub lambda: Element,
    /// μ: the hemisphere has radius √k/|μ|.
    pub mu: Element,
    /// The norm k of the ideal (λ, μ), which is a product of distinct primes of N.
    pub ideal_norm: u32,
    /// Positions in the floor, from 0, of the pairs that bound this one's cell.
    pub neighbours: Vec<u32>,
}

impl From<Line<u32>> for ExtendedPair {
    fn from((lambda, mu, ideal_norm, neighbours): Line<u32>) -> Self {
        ExtendedPair { lambda, mu, ideal_norm, neighbours }
    }
}

impl From<ExtendedPair> for Line<u32> {
    fn from(pair: ExtendedPair) -> Self {
        (pair.lambda, pair.mu, pair.ideal_norm, pair.neighbours)
    }
}

/// A certificate of any format version.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyCertificate {
    /// Format version 1.
    Psl2(Certificate),
    /// Format version 2.
    Extended(ExtendedCertificate),
    /// Format version 3.
    Presentation(Box<PresentationCertificate>),
}

impl From<PresentationCertificate> for AnyCertificate {
    fn from(certificate: PresentationCertificate) -> Self {
        AnyCertificate::Presentation(Box::new(certificate))
    }
}

impl From<Certificate> for AnyCertificate {
    fn from(certificate: Certificate) -> Self {
        AnyCertificate::Psl2(certificate)
    }
}

impl From<ExtendedCertificate> for AnyCertificate {
    fn from(certificate: ExtendedCertificate) -> Self {
        AnyCertificate::Extended(certificate)
    }
}

/// The group that a certificate is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Group {
    /// The Bianchi group PSL₂(O).
    Psl2,
    /// The extended Bianchi group, without complex conjugation.
    Extended,
}

impl Group {
    /// The name `psl2` or `extended`, as it is written in flags and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Group::Psl2 => "psl2",
            Group::Extended => "extended",
        }
    }
}

impl fmt::Display for Group {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// The error for an unexpected version begins with these words, and ends with the version.
pub(crate) const OTHER_VERSION: &str = "unexpected format version ";

/// Reads the version, and fails at once if it is not the expected one. Otherwise the fields of
/// another format would give a misleading error.
pub(crate) fn version<'de, D: Deserializer<'de>, const EXPECTED: u32>(
    input: D,
) -> Result<u32, D::Error> {
    match u32::deserialize(input)? {
        found if found == EXPECTED => Ok(found),
        found => Err(de::Error::custom(format!("{OTHER_VERSION}{found}"))),
    }
}
