//! Judges data that someone else computed, against certificates that the verifier accepted.
//!
//! Reading comes first, and needs no certificate. It accounts for every line and column: as data,
//! as a comment, or in [`remarks::Remarks`]. Judging then sees only lists and claims.

mod claims;
mod columns;
mod facts;
mod fields;
#[cfg(any(test, fuzzing))]
mod fuzzing;
mod list;
mod options;
mod prose;
mod reading;
mod remarks;
mod report;
mod table;
mod wording;

pub(crate) use facts::Source;
#[cfg(fuzzing)]
pub use fuzzing::{fuzz, fuzz_readers};
pub use options::{AuditFormat, AuditOptions, HomologyKind, Symmetry};
pub(crate) use reading::{Reading, Unreadable};
pub use report::{Audit, Verdict};

use crate::outcome::{Error, Progress};

/// Judges the contents of a file: a list of hemispheres, geodata, or a table of claimed values.
///
/// Each field that the data names is certified first, which `progress` follows.
///
/// ```
/// use swancert::{AuditOptions, Progress, Verdict};
///
/// let mut options = AuditOptions::default();
/// let table = swancert::audit("Δ,S\n-23,5\n", &options, Progress::default())?;
/// assert_eq!(table.verdict(), Verdict::Refuted);
/// assert!(table.to_string().contains("S = 5 (S = 4, S² = 16)"));
///
/// options.discriminant = Some("-19".parse()?);
/// let list = swancert::audit("[0, w/2, (w - 1)/2]", &options, Progress::default())?;
/// assert_eq!(list.verdict(), Verdict::Proved);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Input`] or [`Error::Limit`] if the data cannot be read at all, and
/// [`Error::Cancelled`]. A part that cannot be judged is no error: it is [`Verdict::Unjudged`].
pub fn audit(
    data: impl AsRef<[u8]>,
    options: &AuditOptions,
    progress: Progress,
) -> Result<Audit, Error> {
    Reading::new(data.as_ref(), options).map_err(|it| it.error)?.judge(options, &progress)
}

/// A fault of the input, in words.
fn refuse<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Input(message.into()))
}

fn on_line(line: usize, error: impl std::fmt::Display) -> Error {
    Error::Input(format!("line {line}: {error}"))
}
