//! How a caller sets the threads, watches the work and stops it.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use crate::Error;
use crate::int::int;

/// Reads and verifies certificates for either group.
///
/// ```
/// use std::num::NonZeroUsize;
/// use std::ops::ControlFlow;
///
/// use swancert_verify::{Error, Verifier};
///
/// let text = "Certificate(
///     version: 2,
///     group: Extended,
///     claims: (discriminant: -4, extended_j: 1, extended_swan_squared: 1, extended_faces: 1),
///     field: (factors: [(2, 2)]),
///     sieve: (primes: [], witnesses: []),
///     floor: [((0, 0), (1, 0), 1, [])],
/// )";
/// let verifier = Verifier::new(NonZeroUsize::MIN);
/// let verified = verifier.check(text.as_bytes())?;
/// assert!(verified.psl2().is_none());
/// assert_eq!(verified.extended().map(|proved| proved.floor().swan_squared()), Some(1));
///
/// let stopped = verifier.with_progress(&|_| ControlFlow::Break(())).check(text.as_bytes());
/// assert_eq!(stopped.err(), Some(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Verifier<'a> {
    pub(crate) threads: NonZeroUsize,
    progress: &'a dyn Fn(Progress) -> ControlFlow<()>,
}

impl<'a> Verifier<'a> {
    /// Works on up to `threads` threads. No outcome depends on their number.
    pub fn new(threads: NonZeroUsize) -> Self {
        Verifier { threads, progress: &|_| ControlFlow::Continue(()) }
    }

    /// Calls `progress` every few milliseconds of reading and of checking a floor, always on the
    /// calling thread. If it breaks, the work ends with [`Error::Cancelled`].
    #[must_use]
    pub fn with_progress(self, progress: &'a dyn Fn(Progress) -> ControlFlow<()>) -> Self {
        Verifier { progress, ..self }
    }

    pub(crate) fn report(self, progress: Progress) -> Result<(), Error> {
        (self.progress)(progress).continue_value().ok_or(Error::Cancelled)
    }
}

/// How far the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, and so what is counted.
    pub stage: Stage,
    /// How much of it is done. Within a stage this never falls.
    pub done: u64,
    /// How much there is, if that is known.
    pub total: Option<u64>,
}

impl Progress {
    pub(crate) fn cells(done: usize, total: usize) -> Progress {
        let done = done.try_into().unwrap_or(u64::MAX);
        Progress { stage: Stage::Floor, done, total: total.try_into().ok() }
    }

    /// Reports on a presentation, which is checked in two passes. They are numbered 0 and 1, and
    /// each counts for half.
    pub(crate) fn presentation(done: usize, total: usize, pass: u32) -> Progress {
        let done = ((int(total) * pass + done) * 500).over(total).to().unwrap_or(0);
        Progress { stage: Stage::Presentation, done, total: Some(1000) }
    }
}

/// A part of the work that can take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The file is being read. Progress is counted in bytes after unpacking.
    Reading,
    /// The floor is being checked. Progress is counted in cells.
    Floor,
    /// A presentation is being checked. Progress is counted in thousandths.
    Presentation,
}
