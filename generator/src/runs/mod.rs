//! Runs over many fields, and the summaries that they leave.

mod cost;
mod homology;
mod job;
mod kind;
mod lanes;
mod levels;
mod list;
mod merge;
mod plan;
mod record;
mod row;
mod shard;
mod store;
mod summary;
mod table;

pub(crate) use cost::Effort;
pub(crate) use homology::homology_cost;
pub(crate) use job::{Check, Job, Note, fresh};
pub(crate) use kind::{Kind, is_summary};
pub(crate) use lanes::in_order;
pub(crate) use levels::{LevelHomology, Levels};
pub(crate) use list::list;
pub(crate) use merge::Merged;
pub(crate) use plan::{Plan, RangeEnd, Task, sizes};
pub(crate) use record::{Cells, Done, Record, subject};
pub(crate) use row::{CertificateRow, ExtendedRow, Psl2Row};
pub(crate) use shard::Shard;
pub(crate) use store::{Manner, Store, claimed};
pub(crate) use summary::Summary;
pub(crate) use table::{Table, parse};
