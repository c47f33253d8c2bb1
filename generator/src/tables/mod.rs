//! From the bytes of a table, however it was saved, to rows of plain cells.
//!
//! Nothing is lost here. A merged cell is repeated in each place that it covers, and a cell that
//! cannot be read is [`unreadable`](sheet::unreadable), never empty.

mod decode;
mod delimited;
mod homology_text;
mod json;
mod latex;
mod markdown;
mod read;
mod sheet;
mod workbook;

pub(crate) use delimited::split_comment;
pub(crate) use read::{Contents, read, sheets};
pub(crate) use sheet::{Layout, MOST_BYTES, Role, Row, Sheet, Texts, check_size, why_unreadable};
