//! The work that a claim takes, known before any is done.

use swancert_verify::limits;

use super::claim::{Claim, Stated};
use super::heading::{Quantity, Relation};
use crate::arithmetic::{Discriminant, Group};
use crate::audit::facts::floor_of;
use crate::homology::Depth;
use crate::runs::floor_cost;

/// A piece of work for one field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::audit) enum Need {
    Bounds,
    Floor(Group),
    Ranks(Group),
    Torsion(Group),
}

impl Need {
    /// Roughly, and none for work that will be refused.
    pub fn seconds(self, field: Discriminant) -> f64 {
        let thousands = field.size() as f64 / 1e3;
        match self {
            Need::Bounds => thousands * 1e-6,
            Need::Floor(_) if field.size() <= limits::FLOOR_DISCRIMINANT => {
                floor_cost(field) as f64 / 1e9
            }
            Need::Ranks(_) if Depth::Ranks.check(field).is_ok() => thousands.powi(3) / 100.0,
            Need::Torsion(_) if Depth::Torsion.check(field).is_ok() => thousands.powi(4) / 100.0,
            _ => 0.0,
        }
    }
}

impl Claim {
    pub fn need(&self, group: Group) -> Need {
        match self.quantities[0] {
            Quantity::Torsion | Quantity::Homology if self.needs_torsion() => Need::Torsion(group),
            Quantity::Homology | Quantity::Rank | Quantity::BaseChange | Quantity::Excess => {
                Need::Ranks(group)
            }
            Quantity::Swan(_) | Quantity::Faces | Quantity::FacesDigest => {
                Need::Floor(floor_of(group))
            }
            Quantity::LeastJ if group == Group::Extended => Need::Floor(group),
            _ => Need::Bounds,
        }
    }

    pub fn needs_torsion(&self) -> bool {
        matches!(&self.stated, Stated::Group(it) if it.group.torsion().is_some())
    }

    /// The most that it may take.
    pub fn depth(&self) -> Need {
        let need = self.need(self.group.unwrap_or_default());
        if self.relation == Relation::Equal { need } else { Need::Bounds }
    }

    pub fn needs(&self) -> impl Iterator<Item = Need> {
        let group = self.group.unwrap_or_default();
        let need = self.need(group);
        let floor = (need > Need::Bounds).then_some(Need::Floor(floor_of(group)));
        [need].into_iter().chain(floor)
    }
}
