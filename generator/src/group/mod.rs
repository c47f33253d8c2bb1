//! The group that the polyhedron is a fundamental domain for.

pub(crate) mod generators;
