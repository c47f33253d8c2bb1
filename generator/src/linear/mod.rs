//! Linear algebra over Z.
