//! Certificates of Swan's number for Bianchi groups, and the groups' presentations and homology.
//!
//! Each object leads to the next, starting from a field:
//!
//! ```
//! use swancert::{Group, Progress};
//!
//! let certificate = swancert::certify("Q(sqrt(-23))".parse()?)?;
//! assert_eq!(certificate.swan_squared(), Some(16));
//! assert_eq!(certificate.polyhedron()?.faces().len(), 11);
//!
//! let presentation = certificate.presentation(Group::Psl2, Progress::default())?;
//! assert_eq!(presentation.generators().len(), 8);
//! let homology = certificate.homology(Group::Psl2, Progress::default())?;
//! assert_eq!(homology.abelianisation().rank(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Certificate`] exists only once the separate crate `swancert-verify` has accepted its text.
//! The default feature `cli` adds the program `swancert`, which a library caller can do without.

mod arithmetic;
mod audit;
mod bounds;
mod certificate;
#[cfg(feature = "cli")]
mod cli;
mod covering;
#[cfg(feature = "cli")]
mod files;
mod floor;
mod formats;
mod group;
mod hecke;
mod homology;
mod level;
mod linear;
mod martin;
mod notation;
mod outcome;
mod picture;
mod polyhedron;
mod report;
#[cfg(feature = "cli")]
mod runs;
mod tables;

pub use arithmetic::{Discriminant, DiscriminantError, Group, Matrix, Number, Point, Quotient};
pub use audit::{
    Audit, AuditFormat, AuditOptions, HomologyKind, Symmetry, Verdict, audit, audit_claims,
};
#[doc(hidden)]
pub use audit::{fuzz as fuzz_audit, fuzz_readers};
pub use bounds::{Bounds, bounds};
pub use certificate::{Certificate, GenerateError, Options, certify, certify_with, generate};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{Allocator, run as run_command_line};
pub use covering::{Covering, cover};
pub use formats::{Export, ExportFormat, PresentationFormat, word_text};
pub use group::{Generators, Power, Presentation};
pub use hecke::{Hecke, HeckeOperator, RationalSystem};
pub use homology::Homology;
pub use level::{Level, SubgroupPresentation, Subgroups};
pub use linear::AbelianGroup;
pub use outcome::{Error, Progress, Stage};
pub use polyhedron::{Corner, Face, Polyhedron};
