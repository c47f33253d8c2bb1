//! How long work reports its progress, and how it fails.

mod error;
mod progress;

pub use error::Error;
pub use progress::{Progress, Stage};
