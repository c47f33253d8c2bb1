//! Checks of a presentation that need no reference data.

use rayon::prelude::*;

use super::raw::{RELATED, Raw};
use crate::arithmetic::matrix::identity;
use crate::arithmetic::{Group, Matrix, class_number, factorise};
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::humbert_volume;

/// No finite group of these matrices is larger, modulo scalars.
const LARGEST_FINITE_GROUP: usize = 24;

/// The volume is the costliest check, and it tests only the floor, which is verified.
const MOST_FACES_FOR_VOLUME: usize = 50_000;

fn require(holds: bool, failure: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Internal(failure())) }
}

impl Raw {
    /// A failure is a bug of ours, since the floor is verified.
    pub fn check(&self, progress: Progress) -> Result<(), Error> {
        let report = |done: f64| progress.report(Stage::Group, RELATED + (1.0 - RELATED) * done);
        report(0.0)?;
        self.check_products()?;
        report(0.3)?;
        let (corners, volume) = rayon::join(
            || self.check_corners(&self.tiles_round_edges()?),
            || if self.has_volume_checked() { self.check_volume() } else { Ok(()) },
        );
        corners.and(volume)?;
        report(1.0)
    }

    fn check_products(&self) -> Result<(), Error> {
        (0..self.relators.len()).into_par_iter().try_for_each(|index| {
            let holds =
                self.stabiliser.is_identity(&self.product::<i128>(self.relators.get(index)));
            require(holds, || format!("relator {index} is not the identity"))
        })
    }

    /// How many tiles meet at each edge, by the length of the one relator whose cycle holds it.
    fn tiles_round_edges(&self) -> Result<Vec<u8>, Error> {
        let mut tiles = vec![0; self.gluing.edges.len()];
        let (first, mut cycle) = (self.relators.len() - self.cycles.len(), Vec::new());
        for (index, &start) in (first..).zip(&self.cycles) {
            let pairings = (self.relators.get(index).iter())
                .filter(|it| it.generator as usize >= self.stabiliser.len());
            let count: u32 = pairings.map(|it| it.exponent.unsigned_abs()).sum();
            let steps = self.gluing.round(start as usize).take(count as usize);
            cycle.extend(steps.flat_map(|it| it.edges).flat_map(|it| self.turns_of(it)));
            require(cycle.iter().all(|&it| tiles[it] == 0), || {
                "an edge lies in two cycles".into()
            })?;
            cycle.drain(..).for_each(|it| tiles[it] = count as u8);
        }
        require(!tiles.contains(&0), || "an edge lies in no cycle".into())?;
        Ok(tiles)
    }

    /// The orbifold Euler characteristic is 0 if the link of each class of corners has the right
    /// one: 0 at a cusp, and elsewhere 2 over the order of the matrices that fix the corner.
    fn check_corners(&self, tiles: &[u8]) -> Result<(), Error> {
        let edges = &self.gluing.edges;
        let turns = f64::from(self.stabiliser.rotation.map_or(1, |it| it.order));
        let (mut is_seen, mut cusps) = (vec![false; edges.len()], 1);
        let mut pending = Vec::new();
        for root in 0..edges.len() {
            if is_seen[root] {
                continue;
            }
            // Each corner of a tile is a polygon of the link, each face a side, each edge a vertex.
            let mut characteristic = 0.0;
            pending.push(root);
            while let Some(mut corner) = pending.pop() {
                characteristic += if is_seen[corner] { 0.0 } else { 1.0 };
                while !std::mem::replace(&mut is_seen[corner], true) {
                    characteristic += 1.0 / f64::from(tiles[corner]) - 0.5;
                    let mut arrows = self.arrows(corner);
                    corner = arrows.next().unwrap_or(corner);
                    pending.extend(arrows.filter(|&it| !is_seen[it]));
                }
            }
            let is_about = |value: f64| (characteristic / turns - value).abs() < 1e-6;
            let holds = if edges[root].starts_at_singular_point {
                cusps += 1;
                is_about(0.0)
            } else {
                // A link without cone points is a sphere, and then no matrix need be multiplied.
                is_about(2.0) || is_about(2.0 / self.order_at(root) as f64)
            };
            require(holds, || "the orbifold Euler characteristic is wrong at a corner".into())?;
        }
        let expected = self.cusp_count();
        require(cusps == expected, || format!("there are {cusps} cusps, not {expected}"))
    }

    /// What the class number says that it is.
    pub(super) fn cusp_count(&self) -> u64 {
        class_number(self.gluing.polyhedron.discriminant().size()) / self.genera()
    }

    fn order_at(&self, corner: usize) -> usize {
        let (ring, loops) = (self.ring(), self.loops(corner, drop));
        let (mut elements, mut done): (Vec<Matrix>, usize) = (vec![identity()], 0);
        while done < elements.len() && elements.len() <= LARGEST_FINITE_GROUP {
            for (_, generator) in &loops {
                let product = ring.up_to_scalars(&ring.matrix_product(&elements[done], generator));
                if !elements.contains(&product) {
                    elements.push(product);
                }
            }
            done += 1;
        }
        elements.len()
    }

    pub(super) fn has_volume_checked(&self) -> bool {
        self.gluing.polyhedron.faces().len() <= MOST_FACES_FOR_VOLUME
    }

    fn check_volume(&self) -> Result<(), Error> {
        let polyhedron = &self.gluing.polyhedron;
        // PSL2 has half as many rotations as there are units, and the floor keeps them all.
        let share = f64::from(self.ring().units().1 / 2) / self.genera() as f64;
        let (found, expected) =
            (polyhedron.volume(), humbert_volume(polyhedron.discriminant()) * share);
        let holds = (found / expected - 1.0).abs() < 1e-9;
        require(holds, || format!("the volume is {found}, and Humbert's formula gives {expected}"))
    }

    /// The index of PGL₂(O) in the extended group, if that is the group, and otherwise 1.
    fn genera(&self) -> u64 {
        let primes = factorise(self.gluing.polyhedron.discriminant().size()).len();
        if self.group == Group::Extended { 1 << (primes - 1) } else { 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Discriminant, Mirror};
    use crate::certificate::{Options, certify_with};
    use crate::group::{Gluing, Words};

    fn raw(field: Discriminant, group: Group) -> Raw {
        let certificate =
            certify_with(field, &Options { group, ..Options::default() }, Progress::default());
        let gluing = Gluing::new(&certificate.unwrap(), Progress::default()).unwrap();
        Raw::new(&gluing, group, Progress::default()).unwrap()
    }

    #[test]
    fn every_small_field_passes_in_every_group() {
        for field in Discriminant::all_in(3..=170).chain(Discriminant::all_in(420..=420)) {
            for group in Group::ALL {
                let raw = raw(field, group);
                assert_eq!(raw.check(Progress::default()), Ok(()), "{field} {group}");
                for mirror in Mirror::ALL {
                    let images = raw.mirrored(mirror).unwrap();
                    let image = |it: &crate::group::Power| {
                        let word = images.get(it.generator as usize);
                        let once: Vec<_> = if it.exponent > 0 {
                            word.into()
                        } else {
                            crate::group::letters::inverse(word).collect()
                        };
                        once.repeat(it.exponent.unsigned_abs() as usize)
                    };
                    for relator in raw.relators.iter() {
                        let word: Vec<_> = relator.iter().flat_map(image).collect();
                        assert!(
                            raw.stabiliser.is_identity(&raw.product::<i128>(&word)),
                            "{field} {group}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn the_words_of_a_cusp_fix_one_point_and_translate_in_two_directions() {
        for (size, group) in
            [(23, Group::Psl2), (84, Group::Sl2), (71, Group::Gl2), (260, Group::Extended)]
        {
            let raw = raw(Discriminant::new(-size).unwrap(), group);
            let (ring, cusps) = (raw.ring(), raw.cusp_stabilisers());
            assert_eq!(cusps.len() as u64, raw.cusp_count());
            for words in &cusps[1..] {
                let matrices: Vec<Matrix> = words.iter().map(|it| raw.product(it)).collect();
                let commutators =
                    matrices.iter().flat_map(|a| matrices.iter().map(move |b| (a, b)));
                for (a, b) in commutators {
                    // Two matrices share a fixed point exactly when ab - ba is singular.
                    let (ab, ba) = (ring.matrix_product(a, b), ring.matrix_product(b, a));
                    let difference: Matrix = [0, 1].map(|i| [0, 1].map(|j| ab[i][j] - ba[i][j]));
                    assert!(ring.matrix_determinant(&difference).is_zero(), "{size}");
                }
                assert!(matrices.len() >= 2);
            }
        }
    }

    #[test]
    fn a_dropped_or_doubled_cycle_multiplies_out_but_fails_another_check() {
        for (size, group) in
            [(4, Group::Psl2), (23, Group::Psl2), (43, Group::Gl2), (84, Group::Extended)]
        {
            let field = Discriminant::new(-size).unwrap();
            for cycle in 0..raw(field, group).cycles.len() {
                let mut raw = raw(field, group);
                let (all, at) =
                    (raw.relators.clone(), raw.relators.len() - raw.cycles.len() + cycle);
                let with = |times: usize| -> Words {
                    let repeats = |index| if index == at { times } else { 1 };
                    let words = all.iter().enumerate().map(|(index, it)| it.repeat(repeats(index)));
                    words.filter(|it| !it.is_empty()).collect()
                };
                let failure = |raw: &Raw| {
                    assert_eq!(raw.check_products(), Ok(()));
                    raw.check(Progress::default()).unwrap_err().to_string()
                };
                raw.relators = with(2);
                assert!(failure(&raw).contains("Euler"), "{size} {cycle}");
                raw.relators = with(0);
                raw.cycles.remove(cycle);
                assert!(failure(&raw).contains("no cycle"), "{size} {cycle}");
            }
        }
    }
}
