//! The rules of the specification: rule `part.name` is the function `name` in the module `part`.

pub(crate) mod bounds;
pub(crate) mod field;
pub(crate) mod floor;
pub(crate) mod sieve;
