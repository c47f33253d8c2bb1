//! From a field to the text of its certificate, and from text to a verified certificate.

mod cost;
mod draft;
mod generate;
mod memory;
mod proved;
pub(crate) mod text;

pub(crate) use cost::floor_cost;
pub(crate) use draft::Draft;
#[cfg(feature = "cli")]
pub(crate) use draft::check_floor_limit;
pub use generate::{GenerateError, Options, certify, certify_with, generate};
pub use proved::Certificate;
pub(crate) use proved::threads;
