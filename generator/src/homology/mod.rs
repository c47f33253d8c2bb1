//! The abelianisation of a group or of its subgroup Γ₀(𝔫), and its cuspidal quotient.
//!
//! Both are computed exactly from a certified presentation, and cross-checked. They are no claim of
//! a certificate, and the verifier knows nothing of them.

mod base_change;
mod blocks;
mod depth;
mod levels;
mod part;
mod text;

pub(crate) use depth::Depth;

use crate::arithmetic::{Discriminant, Group, class_number};
use crate::certificate::Certificate;
use crate::level::Level;
use crate::linear::AbelianGroup;
use crate::outcome::{Error, Progress, require};

/// The first homology of one group of one field, or of its subgroup Γ₀(𝔫).
///
/// It is computed from a certified presentation, and is not itself certified.
/// It displays as text, and serialises as `swancert homology --json` writes it.
///
/// ```
/// use swancert::{Group, Progress};
///
/// let certificate = swancert::certify("-40".parse()?)?;
/// let homology = certificate.homology(Group::Psl2, Progress::default())?;
/// assert_eq!(homology.abelianisation().to_string(), "Z³ ⊕ (Z/2)²");
/// assert_eq!(homology.cuspidal().to_string(), "Z");
/// assert_eq!((homology.base_change(), homology.excess()), (Some(1), Some(0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homology {
    pub(crate) discriminant: Discriminant,
    pub(crate) group: Group,
    pub(crate) level: Option<Level>,
    pub(crate) abelianisation: AbelianGroup,
    pub(crate) cuspidal: AbelianGroup,
}

impl Certificate {
    /// The homology of a group, with its torsion.
    ///
    /// # Errors
    ///
    /// It fails if there is no floor or the floor is another group's, if |Δ| is past 20,000, if
    /// there are over 250,000 faces, if memory is short, or if `progress` asks to stop.
    pub fn homology(&self, group: Group, progress: Progress) -> Result<Homology, Error> {
        Ok(self.homologies(&[group], Depth::Torsion, progress)?.remove(0))
    }

    /// The two ranks alone, which take less time and memory.
    ///
    /// # Errors
    ///
    /// As for [`Self::homology`], but with limits of 50,000 and 1,000,000.
    pub fn homology_ranks(&self, group: Group, progress: Progress) -> Result<Homology, Error> {
        Ok(self.homologies(&[group], Depth::Ranks, progress)?.remove(0))
    }

    /// The homology of each group in turn. They share most of the work.
    pub(crate) fn homologies(
        &self,
        groups: &[Group],
        depth: Depth,
        progress: Progress,
    ) -> Result<Vec<Homology>, Error> {
        depth.check(self.discriminant())?;
        depth.check_floor(self.floor()?.face_count())?;
        let found = blocks::homologies(self, groups, depth, progress)?;
        found.into_iter().map(Homology::checked).collect()
    }
}

impl Homology {
    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.discriminant
    }

    /// The whole group, which is Γ unless there is a level.
    pub fn group(&self) -> Group {
        self.group
    }

    /// The ideal 𝔫, if Γ is the subgroup Γ₀(𝔫).
    pub fn level(&self) -> Option<Level> {
        self.level
    }

    /// The abelianisation Γ/\[Γ, Γ\].
    pub fn abelianisation(&self) -> &AbelianGroup {
        &self.abelianisation
    }

    /// The abelianisation modulo the stabilisers of all cusps, and the involutions that pair a
    /// face with itself.
    pub fn cuspidal(&self) -> &AbelianGroup {
        &self.cuspidal
    }

    /// For SL₂ and PSL₂ at level one, the part of the cuspidal rank that twists of base changes
    /// account for. It comes from a formula, and not from the floor.
    pub fn base_change(&self) -> Option<u64> {
        let is_whole = self.level.is_none_or(|level| level.norm() == 1);
        (is_whole && has_determinant_one(self.group))
            .then(|| base_change::dimension(self.discriminant))
    }

    /// The cuspidal rank less [`Self::base_change`]. It should be even, and not negative.
    pub fn excess(&self) -> Option<i64> {
        Some(self.cuspidal.rank() as i64 - self.base_change()? as i64)
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn has_torsion(&self) -> bool {
        self.abelianisation.torsion().is_some()
    }

    /// Returns this result cut down to the given depth, or `None` if it lacks the torsion that is
    /// asked for.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn to_depth(&self, depth: Depth) -> Option<Homology> {
        let [abelianisation, cuspidal] =
            [&self.abelianisation, &self.cuspidal].map(|group| AbelianGroup::of_rank(group.rank()));
        match depth {
            Depth::Ranks => Some(Homology { abelianisation, cuspidal, ..*self }),
            Depth::Torsion => self.has_torsion().then(|| self.clone()),
        }
    }

    /// By Poincaré duality each cusp whose cross-section is a torus adds 1 to the rank, and no
    /// other cusp adds anything.
    pub(crate) fn ranks_agree(&self) -> bool {
        let size = self.discriminant.size();
        let tori = match self.level {
            Some(level) => level.tori(self.group),
            None if has_determinant_one(self.group) && size > 4 => class_number(size),
            None => 0,
        };
        self.abelianisation.rank() == self.cuspidal.rank() + tori as usize
    }

    fn checked(self) -> Result<Homology, Error> {
        require!(self.ranks_agree(), Internal, "the cusps do not explain the ranks: {self}");
        Ok(self)
    }
}

fn has_determinant_one(group: Group) -> bool {
    matches!(group, Group::Psl2 | Group::Sl2)
}
