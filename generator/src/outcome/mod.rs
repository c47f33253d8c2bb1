//! How long work reports its progress, and how it fails.

mod error;
mod progress;

pub use error::Error;
pub(crate) use error::require;
pub use progress::{Progress, Stage};
