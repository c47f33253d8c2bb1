//! The ways to ask for a field's certificate.

use super::{Certificate, Draft};
use crate::arithmetic::{Discriminant, Group};
use crate::outcome::{Error, Progress};

/// What a certificate holds. By default it is about PSL₂ and has every part.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Leave out the floor and the coverings. The bounds then rest on Martin's theorem.
    pub bounds_only: bool,
    /// Have [`generate`] skip the verifier. Nothing is then proved until it has accepted the text.
    pub no_verify: bool,
    /// Only [`Group::Extended`] has a certificate of its own.
    pub group: Group,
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

/// The field's complete certificate for PSL₂, which the verifier has accepted.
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
/// |Δ| is past the limit for a floor, or the verifier did not accept the result.
pub fn certify(discriminant: Discriminant) -> Result<Certificate, Error> {
    certify_with(discriminant, &Options::default(), Progress::default())
}

/// [`certify`] with options. The verifier always runs.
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
/// Those of [`certify`]; the extended group without a floor; or `progress` asked to stop.
pub fn certify_with(
    discriminant: Discriminant,
    options: &Options,
    progress: Progress,
) -> Result<Certificate, Error> {
    let draft = Draft::new(discriminant, options, progress)?;
    Ok(draft.verify(progress)?.with_text(draft.text))
}

/// The text of the field's certificate, which depends only on the field, `bounds_only` and `group`.
///
/// # Errors
///
/// Those of [`certify_with`].
pub fn generate(discriminant: Discriminant, options: &Options) -> Result<String, GenerateError> {
    let draft = Draft::new(discriminant, options, Progress::default()).map_err(GenerateError)?;
    if !options.no_verify {
        draft.verify(Progress::default()).map_err(GenerateError)?;
    }
    Ok(draft.text)
}
