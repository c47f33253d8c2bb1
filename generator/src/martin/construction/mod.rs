//! Martin's covering construction takes a hemisphere of curvature at least 14Jd, and finds pairs
//! that cover it. This module makes the proof's choices, and the verifier judges them.

pub(crate) mod aim;
mod cases;
mod entry;
mod pointwise;
mod sample;
mod setting;
mod target;
mod thue;

pub(crate) use cases::construct;
pub(crate) use entry::FinishedRun;
#[cfg(feature = "cli")]
pub(crate) use sample::{Ideal, Sampler};
#[cfg(feature = "cli")]
pub(crate) use setting::Pair;
pub(crate) use setting::Setting;
pub(crate) use target::Target;
