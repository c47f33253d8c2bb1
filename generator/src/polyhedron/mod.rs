//! The Bianchi polyhedron, unfolded from the rectangle Q that a certificate covers.

mod edges;
mod face_list;
mod outline;
mod placed;
mod unfolding;
mod volume;

pub(crate) use edges::Edges;
pub use outline::Corner;
pub(crate) use placed::{Hemisphere, Placed, Shift};
pub use unfolding::{Face, Polyhedron};
#[cfg(feature = "cli")]
pub(crate) use volume::humbert_volume;
