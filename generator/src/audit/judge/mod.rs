//! Compares claims and lists with what the verifier accepted. Nothing here sees a file.

mod cells;
mod claim;
mod facts;
mod list;
mod witness;

pub(super) use claim::{Finding, finding, verdict};
pub(crate) use facts::Source;
pub(super) use facts::{Answer, Facts, Question};
pub(super) use list::{Findings, JudgedList, Judgement, Listed};
