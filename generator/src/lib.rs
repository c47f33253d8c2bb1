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

mod arithmetic;
mod audit;
mod certificate;
#[cfg(feature = "cli")]
mod cli;
mod covering;
mod files;
mod floor;
mod formats;
mod group;
mod homology;
mod linear;
mod martin;
mod notation;
mod outcome;
mod picture;
mod polyhedron;
mod report;
mod runs;
mod tables;

pub use arithmetic::{Discriminant, DiscriminantError, Group, Matrix, Number, Point, Quotient};
pub use audit::{Audit, AuditFormat, AuditOptions, HomologyKind, Symmetry, Verdict, audit};
#[cfg(fuzzing)]
pub use audit::{fuzz as fuzz_audit, fuzz_readers};
pub use certificate::{Certificate, GenerateError, Options, certify, certify_with, generate};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use covering::{Covering, cover};
pub use formats::{Export, ExportFormat, PresentationFormat, word_text};
pub use group::{Generators, Power, Presentation};
pub use homology::Homology;
pub use linear::AbelianGroup;
pub use outcome::{Error, Progress, Stage};
pub use polyhedron::{Corner, Face, Polyhedron};
