//! Judges data that someone else computed, against certificates that the verifier accepted.
//!
//! There are three stages. `tables` reads a file without loss into a `Sheet` of cells. `interpret`
//! accounts for every piece of text, and gives a [`Reading`] of claims, lists and remarks, which
//! needs no certificate. `judge` sees only those, and gives an [`Audit`].

mod abelian;
mod claims;
mod fuzzing;
mod interpret;
mod judge;
mod lists;
mod options;
mod reading;
mod remarks;
mod report;
mod value;
mod verdict;
mod wording;

pub use fuzzing::{fuzz, fuzz_readers};
#[cfg(feature = "cli")]
pub(crate) use interpret::Unreadable;
pub(crate) use interpret::interpret;
#[cfg(feature = "cli")]
pub(crate) use judge::Source;
pub use options::{AuditFormat, AuditOptions, Symmetry};
#[cfg(feature = "cli")]
pub(crate) use reading::Reading;
pub use report::Audit;
pub use verdict::Verdict;

pub use crate::notation::HomologyKind;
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
    let reading = interpret(data.as_ref(), options).map_err(|unreadable| unreadable.error)?;
    reading.judge(options, &progress)
}

/// The claims that [`audit`] would judge, as CSV that can itself be audited. Nothing is judged.
///
/// # Errors
///
/// [`Error::Input`] or [`Error::Limit`] if the data cannot be read at all, and
/// [`Error::NotApplicable`] for geodata.
pub fn audit_claims(data: impl AsRef<[u8]>, options: &AuditOptions) -> Result<String, Error> {
    let reading = interpret(data.as_ref(), options).map_err(|unreadable| unreadable.error)?;
    Ok(reading.csv()?.collect())
}
