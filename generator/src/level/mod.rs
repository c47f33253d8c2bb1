//! The congruence subgroups Γ₀(𝔫), whose matrices have their lower left entry in the ideal 𝔫.
//!
//! The whole group acts from the right on the projective line over O/𝔫, and Γ₀(𝔫) is the stabiliser
//! of the point (0 : 1). An edge is a point with a generator. Edges make up the paths that spell
//! words, and everything here is computed from them and from a certified presentation.

mod ambient;
mod chains;
mod cosets;
mod label;
mod line;
mod reading;
mod schreier;
mod signed_sets;
mod size;
mod subgroups;

pub(crate) use ambient::{Ambient, Character};
pub(crate) use chains::{Chains, Homologous};
pub(crate) use cosets::Cosets;
pub use label::Level;
#[cfg(feature = "cli")]
pub(crate) use label::NORM_LIMIT;
pub(crate) use line::ProjectiveLine;
pub use schreier::SubgroupPresentation;
pub(crate) use size::Work;
pub use subgroups::Subgroups;

/// What every result that the verifier has not seen says of itself.
pub(crate) const COMPUTED: &str = "computed from a certified presentation, not itself certified";
