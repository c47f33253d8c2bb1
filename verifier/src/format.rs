//! The certificate as data. Nothing here has been checked.
//!
//! Throughout, N = |Δ|, e = N mod 2, ω = (e + √Δ)/2 and O = Z\[ω\].

use serde::{Deserialize, Deserializer, Serialize, de};

pub use crate::coverings::format::*;

/// The format version that this release reads.
pub(crate) const VERSION: u32 = 1;

/// The integer a + bω of the field, as `(a, b)`.
pub type Element = (i64, i64);

/// A whole certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Certificate {
    #[serde(deserialize_with = "known_version")]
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
    /// Δ.
    pub discriminant: i64,
    /// |δ|², where δ is a largest proper divisor of Δ in O.
    pub delta_squared: u64,
    /// The least admissible J.
    pub j: u64,
    /// The square of Swan's number; absent without a floor.
    pub swan_squared: Option<u64>,
    /// The number of faces modulo translation; absent without a floor.
    pub faces: Option<u64>,
}

/// Martin's bounds, as bounds on the integer S².
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bounds {
    /// d² = max(|δ|², J²N).
    pub d_squared: u64,
    /// The least integer whose square root exceeds max(|δ|/8, (√N - 2)/√3).
    pub swan_squared_at_least: u64,
    /// (14Jd)².
    pub swan_squared_below: u128,
}

/// The factorisation of N.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Field {
    /// `(prime, exponent)`, in increasing order.
    pub factors: Vec<(u64, u32)>,
}

/// Evidence for the least admissible J.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sieve {
    /// `(p, n)`: the non-principal prime ideals over p can remove n residue classes.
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
    /// α.
    pub alpha: Element,
    /// The prime factors: `(p, r)` is the ideal (p, ω - r).
    pub ideal: Vec<(u32, u32)>,
}

/// A covering pair, written `(lambda, mu, label, neighbours)` to keep files small.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "PairLine", into = "PairLine")]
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

type PairLine = (Element, Element, Label, Vec<u32>);

impl From<PairLine> for Pair {
    fn from((lambda, mu, label, neighbours): PairLine) -> Self {
        Pair { lambda, mu, label, neighbours }
    }
}

impl From<Pair> for PairLine {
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

/// Stops at the version, before a later format's fields can give a misleading error.
fn known_version<'de, D: Deserializer<'de>>(input: D) -> Result<u32, D::Error> {
    match u32::deserialize(input)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!(
            "unknown format version {other}: this verifier reads version {VERSION}, \
             and a newer version needs a newer swancert-verify"
        ))),
    }
}
