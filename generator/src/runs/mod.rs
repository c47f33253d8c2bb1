//! Runs over many fields.

#[allow(dead_code)]
pub(crate) mod row;
