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

pub(crate) use delimited::{csv_line, split_comment};
#[cfg(feature = "cli")]
pub(crate) use read::read;
pub(crate) use read::{Contents, sheets};
#[cfg(feature = "cli")]
pub(crate) use sheet::MOST_BYTES;
#[cfg(feature = "cli")]
pub(crate) use sheet::check_size;
pub(crate) use sheet::{Layout, Role, Sheet, SheetRow, Texts, why_unreadable};
