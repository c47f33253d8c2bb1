//! From a field to the text of its certificate, and from text to a verified certificate.

pub(crate) mod certify;
pub(crate) mod load;
pub(crate) mod text;

pub use certify::{GenerateError, Options, generate};
