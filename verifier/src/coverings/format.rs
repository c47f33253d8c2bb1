//! The coverings part as data.

use serde::{Deserialize, Serialize};

/// One run of Martin's construction. No entry can be written yet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Covering {
    /// The branch that the construction takes.
    pub case: Case,
}

/// The branches of the construction, in the proof's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Case {}
