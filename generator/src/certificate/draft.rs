//! Puts the parts of a certificate together.

use swancert_verify::limits;

use super::{Certificate, Options, memory, text};
use crate::arithmetic::{Discriminant, Field, Group};
use crate::floor::Floor;
use crate::martin::Sieve;
use crate::martin::construction::{FinishedRun, Setting, aim};
use crate::outcome::{Error, Progress};

/// A certificate that nothing has checked yet. Its values are about the group that was asked for.
pub(crate) struct Draft {
    pub text: String,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub j: u64,
    /// The values S² and the number of faces, if there is a floor.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub floor: Option<(u64, u64)>,
}

impl Draft {
    pub fn new(
        discriminant: Discriminant,
        &Options { bounds_only, group, floor_only, .. }: &Options,
        progress: Progress,
    ) -> Result<Draft, Error> {
        if !bounds_only {
            check_floor_limit(discriminant.size())?;
        } else if group == Group::Extended {
            let reason = "the paper proves no bounds for the extended group, so it needs its floor";
            return Err(Error::NotApplicable(reason.into()));
        }
        let field = Field::new(discriminant);
        let (floor, (sieve, coverings)) = rayon::join(
            || (!bounds_only).then(|| Floor::new(&field, group, progress)).transpose(),
            || {
                let sieve = Sieve::new(&field, group);
                let has_coverings = !bounds_only && !floor_only && group != Group::Extended;
                let coverings = has_coverings.then(|| covering_lines(&field, sieve.j));
                (sieve, coverings.transpose())
            },
        );
        let (floor, coverings) = (floor?, coverings?.unwrap_or_default());
        let text = match &floor {
            Some(floor) if group == Group::Extended => text::extended(&field, &sieve, floor),
            floor => text::psl2(&field, &sieve, floor.as_ref(), &coverings),
        }?;
        let floor = floor.map(|floor| (floor.swan_squared(), floor.classes));
        memory::return_freed(text.len() as u64);
        Ok(Draft { text, j: sieve.j, floor })
    }

    /// Has the verifier read and check the very bytes that will be written.
    pub fn verify(&self, progress: Progress) -> Result<Certificate, Error> {
        Certificate::read(self.text.as_bytes(), progress)
    }
}

fn covering_lines(field: &Field, j: u64) -> Result<Vec<String>, Error> {
    aim::entries(&Setting::new(field, j))?.iter().map(FinishedRun::line).collect()
}

/// Refuses a floor for |Δ| = `size` when that is past the limit.
pub(crate) fn check_floor_limit(size: u64) -> Result<(), Error> {
    if size <= limits::FLOOR_DISCRIMINANT {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "|Δ| = {size} is past the limit of {} for a floor; generating with ‹bounds-only› reaches {}",
        limits::FLOOR_DISCRIMINANT,
        limits::DISCRIMINANT
    )))
}
