//! The groups that act on the polyhedron: generators, relators and words.

mod certified;
mod corners;
mod descent;
mod generators;
mod gluing;
pub(crate) mod letters;
mod presentation;
mod raw;
mod simplified;
mod stabiliser;
mod stated;
#[cfg(test)]
mod tests;
mod tietze;

pub(crate) use descent::too_long;
pub use generators::Generators;
pub(crate) use gluing::Gluing;
pub use letters::Power;
pub(crate) use letters::Words;
pub use presentation::Presentation;
pub(crate) use presentation::rewritten;
pub(crate) use raw::Raw;
pub(crate) use simplified::Shortened;
