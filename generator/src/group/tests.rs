//! What the raw presentation must satisfy besides the verifier's rules.

use super::{Gluing, Raw};
use crate::arithmetic::{Discriminant, Group, Matrix, Mirror, class_number, factorise};
use crate::certificate::{Options, certify_with};
use crate::outcome::Progress;
use crate::polyhedron::humbert_volume;

/// The index of PGL₂(O) in the extended group, if that is the group, and otherwise 1.
fn genera(size: u64, group: Group) -> u64 {
    if group == Group::Extended { 1 << (factorise(size).len() - 1) } else { 1 }
}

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
                let image = |power: &crate::group::Power| {
                    let word = images.get(power.generator as usize);
                    let once: Vec<_> = if power.exponent > 0 {
                        word.into()
                    } else {
                        crate::group::letters::inverse(word).collect()
                    };
                    once.repeat(power.exponent.unsigned_abs() as usize)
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
        assert_eq!(cusps.len() as u64, class_number(size as u64) / genera(size as u64, group));
        for words in &cusps[1..] {
            let matrices: Vec<Matrix> = words.iter().map(|word| raw.product(word)).collect();
            let commutators = matrices.iter().flat_map(|a| matrices.iter().map(move |b| (a, b)));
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
fn the_volume_is_humberts_and_the_cusps_are_the_ideal_classes() {
    for field in Discriminant::all_in(3..=170).chain(Discriminant::all_in(420..=420)) {
        for group in [Group::Psl2, Group::Extended] {
            let (raw, genera) = (raw(field, group), genera(field.size(), group));
            // PSL2 has half as many rotations as there are units, and the floor keeps them all.
            let share = f64::from(raw.ring().units().1 / 2) / genera as f64;
            let ratio = raw.gluing.polyhedron.volume() / (humbert_volume(field) * share);
            assert!((ratio - 1.0).abs() < 1e-9, "{field} {group}");
            let cusps = raw.cusp_stabilisers().len() as u64;
            assert_eq!(cusps, class_number(field.size()) / genera, "{field} {group}");
        }
    }
}
