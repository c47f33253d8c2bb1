//! Numbers, points and fields as people write them, and text made safe to print.

pub(crate) mod escape;
mod field_name;
mod point;
