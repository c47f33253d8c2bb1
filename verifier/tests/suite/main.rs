//! The verifier's tests. They need no generator: they alter the stored certificates.

// These lints guard the verifier, not its tests.
#![allow(clippy::restriction)]

mod brute_force;
mod coverings;
mod extended;
mod field_and_bounds;
mod files;
mod floor;
mod frozen;
mod library;
mod limits;
mod messages;
mod presentations;
mod program;
mod quotients;
mod requirements;
mod sieve;
mod spellings;
mod support;
mod tampering;
