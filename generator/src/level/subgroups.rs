//! The subgroups of one field share the floors and presentations of its whole groups.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Ambient, Level};
use crate::arithmetic::{Discriminant, Group, factorise};
use crate::certificate::{Certificate, Options, certify_with};
use crate::outcome::{Error, Progress, require};

/// This computes with the groups Γ₀(𝔫) of one field. Keep one value for many levels, because it
/// certifies each floor and each presentation of the whole group when that is first needed, and
/// only once.
///
/// Its results are computed from certified presentations, and are not themselves certified.
///
/// ```
/// use swancert::{Discriminant, Group, Progress, Subgroups};
///
/// let field: Discriminant = "-3".parse()?;
/// let (subgroups, level) = (Subgroups::new(field), field.level("73.1")?);
/// let homology = subgroups.homology(level, Group::Sl2, Progress::default())?;
/// assert_eq!(homology.abelianisation().to_string(), "Z ⊕ Z/3 ⊕ Z/12");
/// let hecke = subgroups.hecke(level, 7, Progress::default())?;
/// assert_eq!(hecke.rational_systems()[0].eigenvalues, [-2, -1, -4, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Subgroups {
    field: Discriminant,
    made: Mutex<Made>,
}

#[derive(Default)]
struct Made {
    floors: BTreeMap<Group, Certificate>,
    ambients: BTreeMap<Group, Arc<Ambient>>,
}

impl Certificate {
    /// Returns the subgroups of this field. They use this floor wherever it serves, and certify the
    /// other group's floor if they need it.
    ///
    /// # Errors
    ///
    /// It returns [`Error::NoFloor`] if the certificate has no floor.
    pub fn subgroups(&self) -> Result<Subgroups, Error> {
        self.floor()?;
        let subgroups = Subgroups::new(self.discriminant());
        subgroups.made().floors.insert(self.group(), self.clone());
        Ok(subgroups)
    }
}

impl Subgroups {
    /// Prepares to compute with the subgroups of a field, but does no work yet.
    pub fn new(field: Discriminant) -> Subgroups {
        Subgroups { field, made: Mutex::default() }
    }

    /// Returns the discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.field
    }

    /// Refuses a level of another field.
    pub(crate) fn check_field(&self, level: Level) -> Result<(), Error> {
        level.check_field(self.field)
    }

    /// Returns the presentation of the extended group. If only one prime ramifies, that group is
    /// PGL₂ and needs no floor of its own.
    pub(crate) fn widest(&self, progress: Progress) -> Result<Arc<Ambient>, Error> {
        let has_genera = factorise(self.field.size()).len() > 1;
        self.ambient(if has_genera { Group::Extended } else { Group::Pgl2 }, progress)
    }

    /// Returns the presentation of a whole group, and finds it if it is not yet known. No lock is
    /// held meanwhile, because a thread of the caller's pool may be given another level while it
    /// waits here, and would then wait for itself.
    pub(crate) fn ambient(&self, group: Group, progress: Progress) -> Result<Arc<Ambient>, Error> {
        if let Some(ambient) = self.made().ambients.get(&group) {
            return Ok(ambient.clone());
        }
        let floor = if group == Group::Extended { group } else { Group::Psl2 };
        let held = self.made().floors.get(&floor).cloned();
        let options = Options { group: floor, floor_only: true, ..Options::default() };
        let certificate = held.map_or_else(|| certify_with(self.field, &options, progress), Ok)?;
        let ambient = Ambient::new(certificate.presentation(group, progress)?, progress)?;
        let mut made = self.made();
        made.floors.insert(floor, certificate);
        Ok(made.ambients.entry(group).or_insert(Arc::new(ambient)).clone())
    }

    fn made(&self) -> MutexGuard<'_, Made> {
        self.made.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Level {
    pub(super) fn check_field(self, field: Discriminant) -> Result<(), Error> {
        let own = self.discriminant();
        require!(own == field, Input, "the level {self} is an ideal of Δ = {own}, not of {field}");
        Ok(())
    }
}

impl Group {
    /// Refuses a group in which we define no Γ₀(𝔫).
    pub(crate) fn check_has_levels(self) -> Result<(), Error> {
        let is_usual = self != Group::Extended;
        require!(is_usual, NotApplicable, "levels are for SL2, PSL2, GL2 and PGL2, not for {self}");
        Ok(())
    }
}

impl fmt::Debug for Subgroups {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Subgroups").field("discriminant", &self.field).finish_non_exhaustive()
    }
}
