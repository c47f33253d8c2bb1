//! From presentations to homology, in pieces that are small and that the groups share.
//!
//! ζ ↦ -ζ and complex conjugation act on the abelianisation. Away from 2 it is the sum of four
//! blocks, on which they act by signs, and each block has a quarter of the generators. Only the
//! 2-torsion needs the whole matrix, and there entries cannot grow.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::depth::pointing_to_ranks;
use super::part::{Part, add_block, add_two_torsion};
use super::{Depth, Homology, has_determinant_one};
use crate::arithmetic::{Group, Mirror};
use crate::certificate::Certificate;
use crate::group::{Gluing, Power, Raw, Words};
use crate::linear::{Presented, Pulse, Relations};
use crate::outcome::{Error, Progress, Stage};

/// The signs by which ζ ↦ -ζ and conjugation act on a block.
type Signs = [i32; 2];

/// The blocks of a group. ζ ↦ -ζ is conjugation by diag(-1, 1), so it fixes the homology of a
/// group that has this matrix.
fn signs_of(group: Group) -> &'static [Signs] {
    let all = &[[1, 1], [1, -1], [-1, 1], [-1, -1]];
    if has_determinant_one(group) { all } else { &all[..2] }
}

pub(super) fn homologies(
    certificate: &Certificate,
    groups: &[Group],
    depth: Depth,
    progress: Progress,
) -> Result<Vec<Homology>, Error> {
    let discriminant = certificate.discriminant();
    let done = AtomicUsize::new(0);
    let steps: usize = groups.iter().map(|&group| signs_of(group).len() + 1).sum();
    let pulse = &|| progress.report(Stage::Homology, done.load(Relaxed) as f64 / steps as f64);
    let gluing = Gluing::new(certificate, progress)?;
    let mut blocks: BTreeMap<Signs, [Part; 2]> = BTreeMap::new();
    let mut found: Vec<Homology> = Vec::new();
    for &group in groups {
        // The four groups of the usual floor have the same blocks, if the only units are ±1.
        if discriminant.size() <= 4 || [group, certificate.group()].contains(&Group::Extended) {
            blocks.clear();
        }
        let has_blocks = signs_of(group).iter().all(|signs| blocks.contains_key(signs));
        let mut module: Option<Module> = None;
        if !has_blocks || depth == Depth::Torsion {
            // The stage of the group is over once the first presentation is there.
            let again = |_, _| pulse().map_or(ControlFlow::Break(()), ControlFlow::Continue);
            let progress = if found.is_empty() { progress } else { Progress::new(&again) };
            let raw = Raw::new(&gluing, group, progress)?;
            raw.check(progress)?;
            module = Some(Module::new(&raw, !has_blocks)?);
        }
        let mut sums: [Part; 2] = Default::default();
        for &signs in signs_of(group) {
            if let (false, Some(module)) = (blocks.contains_key(&signs), &module) {
                blocks.insert(signs, module.block(signs, depth, pulse)?);
            }
            add_block(&mut sums, &blocks[&signs]);
            done.fetch_add(1, Relaxed);
        }
        if let (Depth::Torsion, Some(module)) = (depth, module) {
            add_two_torsion(&mut sums, module.presented, pulse).map_err(pointing_to_ranks)?;
        }
        done.fetch_add(1, Relaxed);
        let [abelianisation, cuspidal] = sums.map(|sum| sum.group(depth));
        found.push(Homology { discriminant, group, level: None, abelianisation, cuspidal });
    }
    pulse()?;
    Ok(found)
}

/// A presentation made abelian.
struct Module {
    /// The further relations are those of the cuspidal quotient.
    presented: Presented,
    /// The number of generators of the stabiliser of ∞, which come first.
    stabiliser: usize,
    /// The relations among them alone.
    at_infinity: Relations,
    /// The image of each generator under ζ ↦ -ζ, and under conjugation.
    images: [Words; 2],
}

impl Module {
    fn new(raw: &Raw, with_images: bool) -> Result<Module, Error> {
        let [relations, further] = [&raw.relators, &raw.cuspidal_words()].map(|words| {
            let mut relations = Relations::new(raw.generators.len());
            words.iter().for_each(|word| relations.push(terms(word, 1)));
            relations
        });
        let images = match with_images {
            true => [raw.mirrored(Mirror::Negation)?, raw.mirrored(Mirror::Conjugation)?],
            false => Default::default(),
        };
        let (stabiliser, mut at_infinity) =
            (raw.stabiliser.len(), Relations::new(raw.generators.len()));
        let rows =
            relations.rows().filter(|row| row.iter().all(|term| (term.0 as usize) < stabiliser));
        rows.for_each(|row| at_infinity.push(row.iter().copied()));
        Ok(Module { presented: Presented { relations, further }, stabiliser, at_infinity, images })
    }

    /// The relations that make the mirrors act by these signs.
    ///
    /// Up to the stabiliser, the mirrors permute the pairings and their inverses. So the three
    /// images of the first pairing of each orbit say everything, and define the other pairings.
    fn symmetries(&self, [negation, conjugation]: Signs) -> Relations {
        let [negated, conjugated] = &self.images;
        // With these first, a relator and its mirror images become the same row at once.
        let mut relations = self.at_infinity.clone();
        let mut is_image = vec![false; negated.len()];
        for index in 0..negated.len() {
            if is_image[index] && index >= self.stabiliser {
                continue;
            }
            let mut relate = |image: &mut dyn Iterator<Item = (u32, i32)>, sign: i32| {
                let letters = image.inspect(|term| is_image[term.0 as usize] = true);
                relations.push(letters.chain([(index as u32, -sign)]));
            };
            relate(&mut terms(negated.get(index), 1), negation);
            relate(&mut terms(conjugated.get(index), 1), conjugation);
            let negate =
                |power: &Power| terms(negated.get(power.generator as usize), power.exponent);
            relate(&mut conjugated.get(index).iter().flat_map(negate), negation * conjugation);
        }
        relations
    }

    /// The rank and the odd torsion of a block, and of its cuspidal quotient.
    fn block(&self, signs: Signs, depth: Depth, pulse: Pulse) -> Result<[Part; 2], Error> {
        Part::of_block(self.presented.with(&self.symmetries(signs))?, depth, pulse)
    }
}

/// The letters of a power of a word.
fn terms(word: &[Power], times: i32) -> impl Iterator<Item = (u32, i32)> {
    word.iter().map(move |power| (power.generator, power.exponent * times))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Discriminant;
    use crate::certificate::certify;
    use crate::homology::base_change;

    /// Forms that are no base changes come in conjugate pairs, which add nothing to the trace of
    /// conjugation times diag(-1, 1). So that trace counts the base changes, even beside an excess.
    #[test]
    fn the_trace_of_conjugation_is_the_base_change_formula() {
        let (progress, mut with_excess) = (Progress::default(), 0);
        for field in Discriminant::all_in(5..=700) {
            let gluing = Gluing::new(&certify(field).unwrap(), progress).unwrap();
            let raw = Raw::new(&gluing, Group::Psl2, progress).unwrap();
            let module = Module::new(&raw, true).unwrap();
            let (mut trace, mut rank): (i64, i64) = (0, 0);
            for &signs in signs_of(Group::Psl2) {
                let [_, cuspidal] = module.block(signs, Depth::Ranks, &|| Ok(())).unwrap();
                trace += i64::from(signs[0] * signs[1]) * cuspidal.rank as i64;
                rank += cuspidal.rank as i64;
            }
            assert_eq!(trace, base_change::dimension(field) as i64, "{field}");
            with_excess += usize::from(rank > trace);
        }
        assert!(with_excess >= 10, "{with_excess}");
    }
}
