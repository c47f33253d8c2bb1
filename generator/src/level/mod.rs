//! This layer handles the congruence subgroups Γ₀(𝔫), whose matrices have their lower left entry in
//! the ideal 𝔫.
//!
//! The whole group acts from the right on the projective line over O/𝔫, and Γ₀(𝔫) is the stabiliser
//! of the point (0 : 1). An *edge* leads from a point to its image under one generator, so a word
//! spells a path of edges from each point. Everything here is computed from those paths and from a
//! certified presentation.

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

/// Every result that the verifier has not seen carries this notice.
pub(crate) const COMPUTED: &str = "computed from a certified presentation, not itself certified";
