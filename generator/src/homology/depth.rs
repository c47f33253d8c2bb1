//! How much of the homology is wanted, and for which fields that can be had.

use crate::arithmetic::Discriminant;
use crate::level::{Level, Work};
use crate::outcome::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Depth {
    Ranks,
    Torsion,
}

impl Depth {
    /// Refuses a large field before any work is done. Beyond these limits, hardly any floor is
    /// small enough.
    pub fn check(self, field: Discriminant) -> Result<(), Error> {
        self.refuse(|depth| {
            let limit: u64 = if depth == Depth::Ranks { 50_000 } else { 20_000 };
            (field.size() > limit)
                .then(|| format!("is computed only for |Δ| ≤ {limit}, not {field}"))
        })
    }

    /// Refuses a level before any work is done.
    pub fn check_level(self, level: Level) -> Result<(), Error> {
        level.check(Work::Ranks)?;
        match self {
            Depth::Ranks => Ok(()),
            Depth::Torsion => level.check(Work::Torsion).map_err(pointing_to_ranks),
        }
    }

    /// Refuses a floor before the linear algebra. The dense matrices have up to about a column for
    /// every 150 faces, or 35 with torsion, and so reach their own limit just beyond these.
    pub(super) fn check_floor(self, faces: u64) -> Result<(), Error> {
        self.refuse(|depth| {
            let (limit, sparseness): (u64, u64) =
                if depth == Depth::Ranks { (1_000_000, 250) } else { (250_000, 30) };
            if faces > limit {
                return Some(format!("is computed only for up to {limit} faces, not {faces}"));
            }
            let bytes = 1000 * faces + faces.pow(2) / sparseness;
            (!has_room(bytes))
                .then(|| format!("needs about {} MiB, which the system refuses", bytes >> 20))
        })
    }

    fn refuse(self, objection: impl Fn(Depth) -> Option<String>) -> Result<(), Error> {
        match (objection(Depth::Ranks), objection(self)) {
            (Some(reason), _) => Err(Error::Limit(format!("homology {reason}"))),
            (_, Some(reason)) => Err(pointing_to_ranks(Error::Limit(format!("torsion {reason}")))),
            (None, None) => Ok(()),
        }
    }
}

fn has_room(bytes: u64) -> bool {
    let mut trial: Vec<u8> = Vec::new();
    let is_granted = usize::try_from(bytes).is_ok_and(|size| trial.try_reserve_exact(size).is_ok());
    // The compiler may take it that an allocation which nothing uses succeeds.
    std::hint::black_box(trial);
    is_granted
}

pub(super) fn pointing_to_ranks(error: Error) -> Error {
    match error {
        Error::Limit(reason) => Error::Limit(format!("{reason}; ‹rank-only› skips the torsion")),
        other => other,
    }
}
