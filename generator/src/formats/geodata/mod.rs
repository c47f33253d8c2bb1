//! The `geodata` format of John Cremona's bianchi-progs: its numbering, its cells, and our writer.

mod cell;
mod numbering;
mod tessellation;

pub(crate) use cell::{Cell, Fault};
pub(crate) use numbering::Numbering;
pub(crate) use tessellation::Tessellation;
