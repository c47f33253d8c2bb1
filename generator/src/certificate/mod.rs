//! From a field to the text of its certificate, and from text to a verified certificate.

mod draft;
mod generate;
mod memory;
mod proved;
pub(crate) mod text;

pub(crate) use draft::{Draft, check_floor_limit};
pub use generate::{GenerateError, Options, certify, certify_with, generate};
pub use proved::Certificate;
pub(crate) use proved::threads;
