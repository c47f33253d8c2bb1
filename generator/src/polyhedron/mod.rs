//! The Bianchi polyhedron, unfolded from the rectangle that a certificate covers.

pub(crate) mod plane;
