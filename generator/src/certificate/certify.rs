//! Puts the parts of a certificate together.

use std::fmt;

use anyhow::{Context, ensure};
use swancert_verify::{Verified, limits};

use crate::arithmetic::Discriminant;
use crate::arithmetic::Field;
use crate::certificate::load;
use crate::certificate::text;
use crate::floor::Floor;
use crate::martin::Sieve;
use crate::martin::construction::{Entry, Setting, aim};

/// What [`generate`] does. By default it computes every part and has the verifier check them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Leave out the floor and the coverings. The bounds then rest on Martin's theorem.
    pub bounds_only: bool,
    /// Skip the verifier. Nothing is then proved until it has accepted the text.
    pub no_verify: bool,
}

/// Why no certificate was made.
#[derive(Debug)]
pub struct GenerateError(anyhow::Error);

/// The text of the field's certificate, which depends on nothing but the field and `bounds_only`.
///
/// The work runs on the current [rayon](https://docs.rs/rayon) thread pool.
///
/// # Errors
///
/// |Δ| is past the limit for a floor, or the verifier did not accept the result.
pub fn generate(discriminant: Discriminant, options: &Options) -> Result<String, GenerateError> {
    let draft = Draft::new(discriminant, options.bounds_only, &|_| {}).map_err(GenerateError)?;
    if !options.no_verify {
        draft.verify().map_err(GenerateError)?;
    }
    Ok(draft.text)
}

/// A certificate that nothing has checked yet.
pub(crate) struct Draft {
    pub text: String,
    pub j: u64,
    /// S² and the number of faces.
    pub floor: Option<(u64, u64)>,
}

impl Draft {
    /// `progress` gets the fraction of the floor that is done.
    pub fn new(
        discriminant: Discriminant,
        bounds_only: bool,
        progress: &(dyn Fn(f64) + Sync),
    ) -> anyhow::Result<Draft> {
        if !bounds_only {
            check_floor_limit(discriminant.size())?;
        }
        let field = Field::new(discriminant);
        let (floor, (sieve, coverings)) = rayon::join(
            || (!bounds_only).then(|| Floor::new(field.n, progress)).transpose(),
            || {
                let sieve = Sieve::new(&field);
                let coverings = (!bounds_only).then(|| covering_lines(&field, sieve.j));
                (sieve, coverings.transpose())
            },
        );
        let floor = floor?;
        Ok(Draft {
            text: text::certificate(
                &field,
                &sieve,
                floor.as_ref(),
                &coverings?.unwrap_or_default(),
            ),
            j: sieve.j,
            floor: floor.map(|floor| (floor.swan_squared(), floor.classes)),
        })
    }

    /// Has the verifier read and check the very bytes that will be written.
    pub fn verify(&self) -> anyhow::Result<Verified> {
        load::verify_bytes(self.text.as_bytes())
            .context("the verifier did not accept the new certificate")
    }
}

fn covering_lines(field: &Field, j: u64) -> anyhow::Result<Vec<String>> {
    aim::entries(&Setting::new(field, j))?.iter().map(Entry::line).collect()
}

/// Refuses a floor for |Δ| = `size` when that is past the limit.
pub(crate) fn check_floor_limit(size: u64) -> anyhow::Result<()> {
    ensure!(
        size <= limits::FLOOR_DISCRIMINANT,
        "|Δ| = {size} is past the limit of {} for a floor; `generate --bounds-only` reaches {}",
        limits::FLOOR_DISCRIMINANT,
        limits::DISCRIMINANT
    );
    Ok(())
}

impl fmt::Display for GenerateError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:#}", self.0)
    }
}

impl std::error::Error for GenerateError {}
