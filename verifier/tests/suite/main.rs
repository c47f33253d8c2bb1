//! The verifier's tests. They need no generator: they alter the stored certificates.

// These lints guard the verifier, not its tests.
#![allow(clippy::restriction)]

mod brute_force;
mod coverings;
mod field_and_bounds;
mod files;
mod floor;
mod frozen;
mod limits;
mod messages;
mod requirements;
mod sieve;
mod support;
mod tampering;
