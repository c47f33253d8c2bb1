//! The part `coverings` of a certificate, as data that has not been checked.

use serde::{Deserialize, Serialize};

/// The integer a + bω of the field, as `(a, b)`. A small hemisphere needs more than 64 bits.
pub type WideElement = (i128, i128);

/// A pair `(λ, μ)`, which need not be coprime.
pub type WidePair = (WideElement, WideElement);

/// One run of Martin's construction. Each optional value is present exactly if the run uses it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Covering {
    /// The branch that the construction takes.
    pub case: Case,
    /// ζ = (x + y√Δ)/z in lowest terms, as `(x, y, z)`.
    pub zeta: (i128, i128, i128),
    /// The μ₀ of a coprime pair with λ₀/μ₀ = ζ. The hemisphere on ζ has curvature |μ₀|.
    pub denominator: WideElement,
    /// The first approximation to ζ.
    pub thue: WidePair,
    /// `(p, q)`: the first convergent of 2·Im ζ/√N with an error below 1/d.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub convergent: Option<(i128, i128)>,
    /// The convergent after it in Case 1, or before it in Case 2, if μ' combines the two.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other_convergent: Option<(i128, i128)>,
    /// The approximation that replaces the first one after Case 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dirichlet: Option<WidePair>,
    /// The second approximation (λ', μ').
    #[serde(skip_serializing_if = "Option::is_none")]
    pub second: Option<WidePair>,
    /// (λ', μ') after Case 4 has doubled μ'.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doubled: Option<WidePair>,
    /// (λ', μ') plus the multiple of (λ, μ) that suits Case 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifted: Option<WidePair>,
    /// The element κ by which the run removes ramified primes from an ideal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kappa: Option<WideElement>,
    /// The (α, β) of Case 5.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha_beta: Option<WidePair>,
    /// Together these cover the hemisphere on ζ.
    pub pairs: Vec<CoveringPair>,
}

/// A coprime pair that the construction returns, with the coefficients that built it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CoveringPair {
    /// λ: the hemisphere has centre λ/μ.
    pub lambda: WideElement,
    /// μ: the hemisphere has radius 1/|μ|.
    pub mu: WideElement,
    /// The coefficient j, if the branch uses one to build the pair.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub j: Option<i128>,
    /// The coefficient j', if the branch uses one to build the pair.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub j_prime: Option<i128>,
}

/// The branches of the construction, in the proof's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Case {
    /// The first approximation is coprime.
    FirstStep,
    /// The convergent is not very close.
    Case1,
    /// The convergent has a large denominator.
    Case2,
    /// The approximation from Dirichlet's box principle has only principal prime divisors.
    Dirichlet,
    /// ζ lies beside that approximation, and not too near it.
    Case3,
    /// The second approximation is a new point.
    Case4,
    /// ζ is very near the point that both approximations name.
    Case5,
    /// Case 3 applies after a rotation by κ/k.
    Case3Ramified,
    /// Case 3 applies after a rotation by μ'/μ.
    Case3Reduced,
    /// No other branch applies: ζ lies steeply above or below a singular point.
    LastCase,
}
