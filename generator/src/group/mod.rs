//! The groups that act on the polyhedron: generators, relators and words.

mod checks;
mod corners;
mod generators;
mod gluing;
mod letters;
mod raw;
mod stabiliser;

pub use generators::Generators;
pub(crate) use gluing::Gluing;
pub use letters::Power;
pub(crate) use letters::Words;
pub(crate) use raw::Raw;
