//! Watching long work, and stopping it.

use std::ops::ControlFlow;

use super::Error;

/// A part of the work, whose fraction done runs from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Searching for the faces.
    Floor,
    /// The verifier reads and checks a certificate.
    Verifying,
    /// Unfolding the polyhedron and finding the group.
    Group,
    /// Doing the linear algebra of homology.
    Homology,
    /// Making Tietze moves, and verifying them.
    Simplifying,
}

type Observer<'a> = dyn Fn(Stage, f64) -> ControlFlow<()> + Sync + 'a;

/// An observer that is told how far the work has come. The default has no observer.
///
/// ```
/// use std::ops::ControlFlow;
/// use swancert::{Error, Options, Progress};
///
/// let stop = |_, _| ControlFlow::Break(());
/// let outcome = swancert::certify_with("-23".parse()?, &Options::default(), Progress::new(&stop));
/// assert_eq!(outcome.err(), Some(Error::Cancelled));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Progress<'a>(Option<&'a Observer<'a>>);

impl<'a> Progress<'a> {
    /// Any thread may call the observer, with a stage and its fraction done. `Break` ends the work
    /// with [`Error::Cancelled`].
    pub fn new(observer: &'a Observer<'a>) -> Progress<'a> {
        Progress(Some(observer))
    }

    pub(crate) fn report(self, stage: Stage, fraction: f64) -> Result<(), Error> {
        match self.0.map(|observer| observer(stage, fraction)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}
