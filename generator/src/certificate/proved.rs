//! A certificate that the verifier has accepted. Everything that we report starts from one.

use std::fmt;
use std::io::Read;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Arc;

use swancert_verify::format::Claims;
use swancert_verify::{AnyVerified, Floor, Verified, VerifiedExtended, Verifier};

use super::memory;
use crate::arithmetic::{Discriminant, Group, Ring, class_number};
use crate::outcome::{Error, Progress, Stage};

/// The share of a verification that reading takes, roughly.
const READING: f64 = 0.1;

/// A verified certificate. It is cheap to clone.
///
/// The extended group's values have methods of their own, such as [`Self::extended_j`]. For a
/// certificate of that group, the methods for PSL₂ return `None`.
///
/// ```
/// let text = swancert::generate("-23".parse()?, &Default::default())?;
/// let certificate = swancert::Certificate::verify(text.as_str())?;
/// assert_eq!((certificate.j(), certificate.face_count()), (Some(18), Some(11)));
///
/// let forged = text.replace("swan_squared: Some(16)", "swan_squared: Some(9)");
/// assert!(swancert::Certificate::verify(forged).is_err_and(|error| error.is_refutation()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Certificate {
    verified: Arc<AnyVerified>,
    text: Option<Arc<String>>,
}

impl Certificate {
    /// Verifies a certificate's text, and keeps it.
    ///
    /// # Errors
    ///
    /// [`Error::NotVerified`], which says whether it was rejected or could not be judged.
    pub fn verify(text: impl Into<String>) -> Result<Certificate, Error> {
        let text = text.into();
        Ok(Certificate::read(text.as_bytes(), Progress::default())?.with_text(text))
    }

    /// Verifies a stream, which may be gzipped, on as many threads as the current rayon pool has.
    /// The text is not kept.
    ///
    /// # Errors
    ///
    /// [`Error::NotVerified`] as for [`Self::verify`], or [`Error::Cancelled`] if `progress` asks
    /// to stop.
    pub fn read(source: impl Read, progress: Progress) -> Result<Certificate, Error> {
        let observer = |step: swancert_verify::Progress| {
            // Reading has no known end, so its share is approached but never reached.
            let fraction = match step.total {
                Some(_) if step.stage == swancert_verify::Stage::Presentation => 1.0,
                Some(total) => READING + (1.0 - READING) * step.done as f64 / total.max(1) as f64,
                None => READING * step.done as f64 / (step.done as f64 + 1e8),
            };
            let outcome = progress.report(Stage::Verifying, fraction);
            outcome.map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        let verifier = Verifier::new(threads()).with_progress(&observer);
        let mut source = source.take(u64::MAX);
        let read = verifier.read(&mut source);
        memory::return_freed(u64::MAX - source.limit());
        match read.and_then(|certificate| verifier.verify(certificate)) {
            Err(swancert_verify::Error::Cancelled) => Err(Error::Cancelled),
            outcome => Ok(Certificate { verified: Arc::new(outcome?), text: None }),
        }
    }

    pub(super) fn with_text(self, text: String) -> Certificate {
        Certificate { text: Some(Arc::new(text)), ..self }
    }

    /// The text that was verified, unless it came through [`Self::read`].
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref().map(String::as_str)
    }

    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        Discriminant::already_checked(self.verified.discriminant())
    }

    /// The group that the certificate is about: [`Group::Psl2`] or [`Group::Extended`].
    pub fn group(&self) -> Group {
        if self.extended().is_some() { Group::Extended } else { Group::Psl2 }
    }

    /// Whether there is no floor, so that the bounds on S rest on Martin's theorem.
    pub fn is_conditional(&self) -> bool {
        self.verified.floor().is_none()
    }

    /// The class number. It is computed here, and the certificate does not prove it.
    pub fn class_number(&self) -> u64 {
        class_number(self.discriminant().size())
    }

    /// The value |δ|², where δ is a largest proper divisor of Δ in O.
    pub fn delta_squared(&self) -> Option<u64> {
        Some(self.claims()?.delta_squared)
    }

    /// The least admissible J.
    pub fn j(&self) -> Option<u64> {
        Some(self.claims()?.j)
    }

    /// The square of Swan's number of PSL₂, if there is a floor.
    pub fn swan_squared(&self) -> Option<u64> {
        self.claims()?.swan_squared
    }

    /// The number of faces for PSL₂ modulo translation, if there is a floor.
    pub fn face_count(&self) -> Option<u64> {
        self.claims()?.faces
    }

    /// The integers that Martin's bounds allow S² to be.
    pub fn swan_squared_bounds(&self) -> Option<std::ops::Range<u128>> {
        let bounds = &self.verified.psl2()?.certificate().bounds;
        Some(bounds.swan_squared_at_least.into()..bounds.swan_squared_below)
    }

    /// The least J with 𝒥(2J√|Δ|) ≤ J, where 𝒥 sieves only the non-principal split primes.
    pub fn extended_j(&self) -> Option<u64> {
        Some(self.extended()?.certificate().claims.extended_j)
    }

    /// The square of Swan's number of the extended group.
    pub fn extended_swan_squared(&self) -> Option<u64> {
        Some(self.extended()?.floor().swan_squared())
    }

    /// The number of faces for the extended group modulo translation.
    pub fn extended_face_count(&self) -> Option<u64> {
        Some(self.extended()?.floor().face_count())
    }

    /// The verifier's result, which gives access to every entry of the certificate.
    pub fn verified(&self) -> &AnyVerified {
        &self.verified
    }

    pub(crate) fn ring(&self) -> Ring {
        Ring::new(self.verified.discriminant())
    }

    /// The faces over Q, for the certificate's group.
    pub(crate) fn floor(&self) -> Result<Floor<'_>, Error> {
        self.verified.floor().ok_or(Error::NoFloor)
    }

    /// Returns the verifier's result for PSL₂, or an error if the certificate is for the extended
    /// group.
    pub(crate) fn psl2(&self) -> Result<&Verified, Error> {
        let reason = "this needs a certificate for PSL2(O), and not one for the extended group";
        self.verified.psl2().ok_or_else(|| Error::NotApplicable(reason.into()))
    }

    pub(crate) fn extended(&self) -> Option<&VerifiedExtended> {
        self.verified.extended()
    }

    fn claims(&self) -> Option<&Claims> {
        Some(&self.verified.psl2()?.certificate().claims)
    }
}

/// The verifier gets as many threads as the current rayon pool has.
pub(crate) fn threads() -> NonZeroUsize {
    NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN)
}

/// Leaves out the floor, which can have millions of entries.
impl fmt::Debug for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("Certificate"))
            .field("discriminant", &self.verified.discriminant())
            .field("group", &self.group())
            .field("is_conditional", &self.is_conditional())
            .finish_non_exhaustive()
    }
}
