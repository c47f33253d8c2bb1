//! Runs over many fields.
