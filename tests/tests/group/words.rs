//! Relators, maps and words multiply out.

use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_integer::Integer;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{Error, Group, Presentation, Progress};

use crate::arithmetic::{Matrices, Matrix, element, identity};
use crate::{FOUR_GROUPS, presentation, raw_and_simplified};

/// Extra units, both parities, and class numbers from 1 to 7.
const FIELDS: [i64; 10] = [-3, -4, -7, -8, -15, -20, -23, -43, -71, -84];

fn cases() -> impl Iterator<Item = (i64, Group)> {
    let groups = FOUR_GROUPS.into_iter().chain([Group::Extended]);
    groups.flat_map(|group| FIELDS.map(|field| (field, group)))
}

fn assert_round_trip(presentation: &Presentation, matrix: &Matrix) {
    let word = presentation.word(matrix, Presentation::MAX_LENGTH, Progress::default()).unwrap();
    let matrices = Matrices::of(presentation);
    assert!(matrices.are_equal(&matrices.evaluate(&word), matrix), "{presentation:?} {matrix:?}");
}

/// A random coprime column, completed to determinant 1.
fn completed_column(matrices: &Matrices, random: &mut ChaCha8Rng) -> Matrix {
    loop {
        let [a, c] = [(); 2].map(|()| element(random.random::<i32>(), random.random::<i32>()));
        let [norm_a, norm_c] =
            [&a, &c].map(|entry| matrices.times(entry, &matrices.conjugate(entry)).0);
        let bezout = norm_a.extended_gcd(&norm_c);
        if bezout.gcd == BigInt::from(1) {
            let d = matrices.times(&matrices.conjugate(&a), &element(bezout.x, 0));
            let b = matrices.times(&matrices.conjugate(&c), &element(-bezout.y, 0));
            return [[a, b], [c, d]];
        }
    }
}

#[test]
fn relators_are_the_identity_and_the_maps_go_both_ways() {
    for (field, group) in cases() {
        let [raw, simplified] = raw_and_simplified(field, group);
        let [old, new] = [&raw, &simplified].map(Matrices::of);
        for (presentation, matrices) in [(&raw, &old), (&simplified, &new)] {
            for relator in presentation.relators() {
                assert!(
                    matrices.are_equal(&matrices.evaluate(relator), &identity()),
                    "{field} {group}"
                );
            }
        }
        let kept: Vec<&Matrix> = simplified
            .to_raw()
            .unwrap()
            .iter()
            .map(|&index| &old.generators[index as usize])
            .collect();
        assert!(new.generators.iter().eq(kept));
        assert_eq!(simplified.raw_words().unwrap().len(), old.generators.len());
        for (word, generator) in simplified.raw_words().unwrap().zip(&old.generators) {
            assert!(new.are_equal(&new.evaluate(word), generator), "{field} {group}");
        }
    }
}

#[test]
fn random_products_and_coprime_columns_round_trip() {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    for (field, group) in cases() {
        let both = raw_and_simplified(field, group);
        let matrices = Matrices::of(&both[0]);
        for length in [0, 1, 5, 25] {
            let product = (0..length).fold(identity(), |product, _| {
                let generator = random.random_range(0..matrices.generators.len());
                matrices.product(
                    &product,
                    &matrices.power(generator, &random.random_range(-3..=3).into()),
                )
            });
            let column = matrices.product(&completed_column(&matrices, &mut random), &product);
            for presentation in &both {
                assert_round_trip(presentation, &product);
                assert_round_trip(presentation, &column);
            }
        }
    }
}

#[test]
fn the_extended_group_takes_any_multiple_of_its_matrices() {
    let presentation = presentation(-84, Group::Extended);
    let matrices = Matrices::of(&presentation);
    let scalar = [[element(3, 1), element(0, 0)], [element(0, 0), element(3, 1)]];
    for generator in &matrices.generators {
        assert_round_trip(&presentation, &matrices.product(generator, &scalar));
    }
}

#[test]
fn a_huge_translation_has_a_short_word() {
    for (field, group) in cases() {
        let presentation = presentation(field, group);
        let matrix = presentation.discriminant().matrix("1, 10^40 - 3^50*w; 0, 1").unwrap();
        assert_eq!(presentation.word(&matrix, 2, Progress::default()).unwrap().len(), 2);
        assert!(matches!(presentation.word(&matrix, 1, Progress::default()), Err(Error::Limit(_))));
    }
}

#[test]
fn a_word_near_a_singular_point_grows_with_the_entries_and_is_refused_past_the_limit() {
    // These matrices fix the singular point (1 + ω)/2.
    let parabolic =
        |n: &str| format!("1 - 2*{n}*(1 + w), {n}*(1 + w)^2; -4*{n}, 1 + 2*{n}*(1 + w)");
    for presentation in raw_and_simplified(-20, Group::Sl2) {
        let word = |n: &str, progress| {
            presentation.word(
                &presentation.discriminant().matrix(&parabolic(n)).unwrap(),
                5000,
                progress,
            )
        };
        assert!(word("200", Progress::default()).unwrap().len() >= 200);
        let refusal = word("10^30", Progress::default()).unwrap_err();
        assert!(matches!(&refusal, Error::Limit(reason) if reason.contains("5000")), "{refusal}");
        assert_eq!(
            word("10^30", Progress::new(&|_, _| ControlFlow::Break(()))),
            Err(Error::Cancelled)
        );
    }
}
