//! The ingredients of Martin's theorem: the sieve that gives J, and the covering construction.

pub(crate) mod construction;
mod sieve;

pub(crate) use sieve::{Sieve, SievedRun};
