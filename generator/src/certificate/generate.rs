//! The ways to ask for a field's certificate.

use super::{Certificate, Draft};
use crate::arithmetic::{Discriminant, Group};
use crate::outcome::{Error, Progress};

/// What a certificate should hold. By default it is about PSL₂ and has every part.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Leave out the floor and the coverings. The bounds then rest on Martin's theorem.
    pub bounds_only: bool,
    /// Have [`generate`] skip the verifier, so that nothing is proved until the text is verified.
    /// [`certify_with`] ignores this option, because a [`Certificate`] is always verified.
    pub no_verify: bool,
    /// The group that the certificate is about. All groups but [`Group::Extended`] share that of
    /// PSL₂.
    pub group: Group,
    /// Leave out the coverings, because only the floor will be used.
    pub(crate) floor_only: bool,
}

/// Why [`generate`] made no certificate.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct GenerateError(Error);

impl From<GenerateError> for Error {
    fn from(error: GenerateError) -> Error {
        error.0
    }
}

/// Makes the field's complete certificate for PSL₂, and has the verifier check it.
///
/// ```
/// let certificate = swancert::certify("-388".parse()?)?;
/// assert_eq!(certificate.swan_squared(), Some(47 * 47));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The work runs on the current [rayon](https://docs.rs/rayon) thread pool.
///
/// # Errors
///
/// It fails if |Δ| is past the limit for a floor, or if the verifier does not accept the result.
pub fn certify(discriminant: Discriminant) -> Result<Certificate, Error> {
    certify_with(discriminant, &Options::default(), Progress::default())
}

/// Does the same as [`certify`], with options. It runs the verifier even if [`Options::no_verify`]
/// is set, because a [`Certificate`] is always verified. For unverified text, use [`generate`].
///
/// ```
/// let mut options = swancert::Options::default();
/// options.group = swancert::Group::Extended;
/// let certificate = swancert::certify_with("-388".parse()?, &options, Default::default())?;
/// assert_eq!(certificate.swan_squared(), None);
/// assert!(certificate.extended_swan_squared() < Some(47 * 47));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails where [`certify`] does, if `bounds_only` is set for the extended group, or if
/// `progress` asks to stop.
pub fn certify_with(
    discriminant: Discriminant,
    options: &Options,
    progress: Progress,
) -> Result<Certificate, Error> {
    let draft = Draft::new(discriminant, options, progress)?;
    Ok(draft.verify(progress)?.with_text(draft.text))
}

/// Returns the text of the field's certificate, which depends only on the field, `bounds_only` and
/// `group`. The verifier checks it first, unless [`Options::no_verify`] is set.
///
/// # Errors
///
/// It fails where [`certify_with`] does.
pub fn generate(discriminant: Discriminant, options: &Options) -> Result<String, GenerateError> {
    let draft = Draft::new(discriminant, options, Progress::default()).map_err(GenerateError)?;
    if !options.no_verify {
        draft.verify(Progress::default()).map_err(GenerateError)?;
    }
    Ok(draft.text)
}
