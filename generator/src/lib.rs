//! Writes certificates of Swan's number for Bianchi groups, and of Martin's bounds on it.
//!
//! ```
//! let field: swancert::Discriminant = "Q(sqrt(-23))".parse()?;
//! let text = swancert::generate(field, &swancert::Options::default())?;
//! assert!(text.contains("swan_squared: Some(16)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate `swancert-verify` reads and checks the text.

mod audit;
mod certify;
mod cli;
mod construction;
mod discriminant;
mod export;
mod field;
mod floor;
mod load;
mod output;
mod picture;
mod report;
mod ring;
mod runs;
mod sieve;
mod text;

#[cfg(fuzzing)]
pub use audit::fuzz as fuzz_audit;
pub use certify::{GenerateError, Options, generate};
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use discriminant::{Discriminant, DiscriminantError};
