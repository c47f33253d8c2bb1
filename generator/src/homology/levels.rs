//! The homology of Γ₀(𝔫).
//!
//! Away from 2 it is a sum of blocks, one for each character of the extended group that is trivial
//! on the whole group. Only the 2-torsion needs the group's own presentation.

use std::collections::BTreeMap;

use super::depth::pointing_to_ranks;
use super::part::{Part, add_block, add_two_torsion};
use super::{Depth, Homology};
use crate::arithmetic::Group;
use crate::level::{Chains, Character, Cosets, Homologous, Level, Subgroups};
use crate::outcome::{Error, Progress, Stage};

impl Subgroups {
    /// The homology of Γ₀(𝔫) in SL₂, PSL₂, GL₂ or PGL₂, with its torsion.
    ///
    /// # Errors
    ///
    /// It fails for the extended group, for a level of another field, if the index times |Δ|^(3/2)
    /// is past 2·10⁶, or if `progress` asks to stop.
    pub fn homology(
        &self,
        level: Level,
        group: Group,
        progress: Progress,
    ) -> Result<Homology, Error> {
        Ok(self.homologies(level, &[group], Depth::Torsion, progress)?.remove(0))
    }

    /// The two ranks alone, which take far less time and memory.
    ///
    /// # Errors
    ///
    /// As for [`Self::homology`], but with a limit of 10⁷. The limit is 8·10⁶ if |Δ| is a prime
    /// above 31 and 2 splits in the field.
    pub fn homology_ranks(
        &self,
        level: Level,
        group: Group,
        progress: Progress,
    ) -> Result<Homology, Error> {
        Ok(self.homologies(level, &[group], Depth::Ranks, progress)?.remove(0))
    }

    /// The homology in each group in turn. They share their blocks.
    pub(crate) fn homologies(
        &self,
        level: Level,
        groups: &[Group],
        depth: Depth,
        progress: Progress,
    ) -> Result<Vec<Homology>, Error> {
        groups.iter().try_for_each(|group| group.check_has_levels())?;
        self.check_field(level)?;
        depth.check_level(level)?;
        let mut blocks: BTreeMap<(Group, Character), [Part; 2]> = BTreeMap::new();
        let mut found: Vec<Homology> = Vec::new();
        for &group in groups {
            let report = |share: f64| {
                let done = (found.len() as f64 + share) / groups.len() as f64;
                progress.report(Stage::Homology, done)
            };
            let sums = self.summed((level, group, depth), &mut blocks, progress, &report);
            let sums = if depth == Depth::Torsion { sums.map_err(pointing_to_ranks) } else { sums };
            let [abelianisation, cuspidal] = sums?.map(|sum| sum.group(depth));
            let (discriminant, level) = (level.discriminant(), Some(level));
            found
                .push(Homology { discriminant, group, level, abelianisation, cuspidal }.checked()?);
        }
        progress.report(Stage::Homology, 1.0)?;
        Ok(found)
    }

    fn summed(
        &self,
        (level, group, depth): (Level, Group, Depth),
        blocks: &mut BTreeMap<(Group, Character), [Part; 2]>,
        progress: Progress,
        report: &dyn Fn(f64) -> Result<(), Error>,
    ) -> Result<[Part; 2], Error> {
        // At -3 the scalars have order 6, and add 3-torsion that no projective group has.
        let ambient = match (level.discriminant().get(), group, depth) {
            (-3, Group::Gl2, Depth::Torsion) => self.ambient(group, progress)?,
            _ => self.widest(progress)?,
        };
        let characters = ambient.characters(group);
        let steps = characters.len() * if depth == Depth::Torsion { 2 } else { 1 };
        let cosets = Cosets::new(level, ambient.presentation.generators(), &|| report(0.0))?;
        let mut sums: [Part; 2] = Default::default();
        for (done, character) in characters.into_iter().enumerate() {
            let pulse = &|| report(done as f64 / steps as f64);
            let chains =
                |homologous| Chains::new((&ambient, &cosets), character, homologous, pulse);
            let block = match (blocks.get(&(ambient.presentation.group(), character)), depth) {
                (Some(known), _) => known.clone(),
                (None, Depth::Ranks) => {
                    let relations = chains(Homologous::Cusps)?.1.relations;
                    let cuspidal = Part::of_rank(relations.free_rank(pulse)?);
                    [cuspidal.clone(), cuspidal]
                }
                (None, Depth::Torsion) => {
                    let presented = chains(Homologous::Boundaries)?.1;
                    Part::of_block(presented, depth, pulse)?
                }
            };
            add_block(&mut sums, &block);
            blocks.insert((ambient.presentation.group(), character), block);
        }
        drop(cosets);
        if depth == Depth::Ranks {
            // Only the cuspidal rank was computed, and each torus adds 1 to it.
            sums[0].rank += level.tori(group) as usize;
            return Ok(sums);
        }
        let (own, pulse) = (self.ambient(group, progress)?, &|| report(0.5));
        let cosets = Cosets::new(level, own.presentation.generators(), pulse)?;
        let whole = Chains::new((&own, &cosets), 0, Homologous::Boundaries, pulse)?.1;
        drop(cosets);
        add_two_torsion(&mut sums, whole, pulse)?;
        Ok(sums)
    }
}
