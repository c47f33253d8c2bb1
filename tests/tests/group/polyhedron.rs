//! The unfolded floor.

use num_bigint::BigInt;
use num_rational::BigRational;
use swancert::{Certificate, Group, Progress};
use swancert_tests::{certificate, generated};

use crate::certified;

#[test]
fn the_faces_fill_one_period_and_their_corners_of_height_0_are_the_singular_points() {
    let ratio = |top: i64, bottom: i64| BigRational::new(BigInt::from(top), BigInt::from(bottom));
    for field in [-3, -4, -15, -20, -23, -39, -84, -120] {
        for group in [Group::Psl2, Group::Extended] {
            let polyhedron = certified(field, group).polyhedron().unwrap();
            // The coordinates on 1 and ω, modulo O.
            let class = |point: &swancert::Point| {
                [&point.x - &point.y * ratio(field & 1, 1), &point.y * ratio(2, 1)]
                    .map(|value| &value - value.floor())
            };
            let (mut twice_the_area, mut singular) =
                (ratio(0, 1), std::collections::BTreeSet::new());
            for corners in (0..polyhedron.faces().len()).map(|index| polyhedron.corners(index)) {
                for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                    twice_the_area += &from.point.x * &to.point.y - &from.point.y * &to.point.x;
                    singular.extend(from.is_singular.then(|| class(&from.point)));
                }
            }
            assert_eq!(twice_the_area, ratio(1, 1), "{field} {group}");
            assert_eq!(singular, polyhedron.singular_points().iter().map(class).collect());
        }
    }
}

/// The verifier allows any order, either sign, and neighbours that bound nothing.
#[test]
fn another_certificate_of_the_same_floor_gives_the_same_polyhedron() {
    for field in [-4, -20, -23, -71, -132] {
        let mut other = certificate(field);
        let floor = other.floor.as_mut().unwrap();
        let count = floor.len() as u32;
        floor.reverse();
        for (position, pair) in (0..).zip(floor) {
            pair.neighbours = (0..count).filter(|&other| other != position).collect();
            if position % 2 == 0 {
                (pair.lambda, pair.mu) =
                    ((-pair.lambda.0, -pair.lambda.1), (-pair.mu.0, -pair.mu.1));
            }
        }
        let texts = [generated(field, false), ron::to_string(&other).unwrap()];
        let [one, other] = texts.map(|text| {
            let certificate = Certificate::verify(text).unwrap();
            let presentation = certificate.presentation(Group::Gl2, Progress::default()).unwrap();
            let geodata = certificate.export("geodata".parse().unwrap(), Progress::default());
            (certificate.faces_sha256(), presentation.relators().len(), geodata.unwrap().summary)
        });
        assert_eq!(one, other);
    }
}
