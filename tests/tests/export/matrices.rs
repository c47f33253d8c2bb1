//! The exported generators, checked with arithmetic of the test's own.

use std::collections::BTreeSet;

use num_integer::Integer;
use rand::{Rng, SeedableRng};
use serde_json::{Value, from_value};

use crate::{exported, stored, stored_fields};

/// The integer a + bω, as `[a, b]`.
type Number = [i64; 2];
type Matrix = [[Number; 2]; 2];

struct Group {
    discriminant: i64,
    stabiliser: Vec<Matrix>,
    pairings: Vec<Matrix>,
    json: Value,
}

fn add([a, b]: Number, [c, d]: Number) -> Number {
    [a + c, b + d]
}

fn negative(z: Number) -> Number {
    z.map(|value| -value)
}

fn inverse([[a, b], [c, d]]: Matrix) -> Matrix {
    [[d, negative(b)], [negative(c), a]]
}

fn small_shifts() -> impl Iterator<Item = Number> {
    (-2..=2).flat_map(|a| (-2..=2).map(move |b| [a, b]))
}

impl Group {
    fn new(discriminant: i64) -> Group {
        let json: Value = serde_json::from_str(&exported("json", discriminant)).unwrap();
        let [stabiliser, pairings] =
            ["stabiliser", "pairings"].map(|key| from_value(json[key].clone()).unwrap());
        Group { discriminant, stabiliser, pairings, json }
    }

    fn times(&self, [a, b]: Number, [c, d]: Number) -> Number {
        let trace = self.discriminant & 1;
        [a * c - b * d * ((trace - self.discriminant) / 4), a * d + b * c + b * d * trace]
    }

    fn times_conjugate(&self, z: Number, [a, b]: Number) -> Number {
        self.times(z, [a + b * (self.discriminant & 1), -b])
    }

    fn norm(&self, z: Number) -> i64 {
        self.times_conjugate(z, z)[0]
    }

    /// The centre of the matrix's isometric sphere, modulo O.
    fn face(&self, [_, [c, d]]: Matrix) -> (i64, Number) {
        let norm = self.norm(c);
        (norm, self.times_conjugate(negative(d), c).map(|value| value.rem_euclid(norm)))
    }

    fn is_coprime(&self, [lambda, mu]: [Number; 2]) -> bool {
        let [a, b] = self.times_conjugate(lambda, mu);
        self.norm(lambda).gcd(&self.norm(mu)).gcd(&(2 * a + b * (self.discriminant & 1))) == 1
    }

    /// Whether translations and these matrices carry λ/μ to infinity, lowering |μ| at each step.
    fn reaches_infinity(&self, pairings: &[Matrix], [mut lambda, mut mu]: [Number; 2]) -> bool {
        let moves: Vec<Matrix> =
            pairings.iter().flat_map(|&matrix| [matrix, inverse(matrix)]).collect();
        while mu != [0, 0] {
            let quotient =
                self.times_conjugate(lambda, mu).map(|value| value.div_euclid(self.norm(mu)));
            let images = small_shifts().flat_map(|shift| {
                let moved = add(lambda, self.times(mu, add(shift, negative(quotient))));
                moves.iter().map(move |matrix| {
                    matrix.map(|[a, b]| add(self.times(a, moved), self.times(b, mu)))
                })
            });
            match images.min_by_key(|&[_, bottom]| self.norm(bottom)) {
                Some(image) if self.norm(image[1]) < self.norm(mu) => [lambda, mu] = image,
                _ => return false,
            }
        }
        true
    }
}

#[test]
fn there_is_one_reduced_matrix_for_each_pair_of_faces() {
    for discriminant in stored_fields() {
        let group = Group::new(discriminant);
        let mut faces = BTreeSet::new();
        for &matrix @ [[beta, _], [mu, lambda]] in &group.pairings {
            for face in BTreeSet::from([group.face(matrix), group.face(inverse(matrix))]) {
                assert!(faces.insert(face), "{discriminant}: {face:?} has two matrices");
            }
            for (entry, shift) in small_shifts().flat_map(|shift| [(beta, shift), (lambda, shift)])
            {
                assert!(group.norm(entry) <= group.norm(add(entry, group.times(mu, shift))));
            }
        }
        let file = std::fs::File::open(stored(discriminant)).unwrap();
        let claims = swancert_verify::read(file).unwrap().claims;
        assert_eq!(Some(faces.len() as u64), claims.faces);
        assert_eq!(faces.last().map(|&(norm, _)| norm as u64), claims.swan_squared);

        let all = [&group.stabiliser[..], &group.pairings].concat();
        for &[[a, b], [c, d]] in &all {
            assert_eq!(add(group.times(a, d), negative(group.times(b, c))), [1, 0]);
        }
        let largest = all.iter().flatten().flatten().map(|&entry| group.norm(entry)).max().unwrap();
        assert_eq!(group.json["largest_entry_norm"], largest);
        assert_eq!(group.norm(from_value(group.json["largest_entry"].clone()).unwrap()), largest);
    }
}

/// A matrix lies in the generated group if its first column can be carried to infinity.
/// Unlike reduction modulo a prime, this tells PSL2(O) from its elementary subgroup.
#[test]
fn the_generators_carry_principal_cusps_to_infinity() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(5);
    for discriminant in stored_fields().take(30).chain([-132, -143, -388]) {
        let group = Group::new(discriminant);
        let mut number = || [(); 2].map(|()| random.random_range(-300..=300));
        let pairs = std::iter::repeat_with(|| [number(), number()]);
        let cusps: Vec<_> = pairs.filter(|&pair| group.is_coprime(pair)).take(30).collect();
        let all_reach = |pairings| cusps.iter().all(|&cusp| group.reaches_infinity(pairings, cusp));
        assert!(all_reach(&group.pairings), "{discriminant}");
        let is_euclidean = discriminant >= -11;
        assert_eq!(all_reach(&group.pairings[..1]), is_euclidean, "{discriminant}");
    }
}

#[test]
fn the_stabiliser_has_both_translations_and_every_unit() {
    for (discriminant, unit_count) in [(-3, 6), (-4, 4), (-7, 2), (-8, 2), (-23, 2)] {
        let group = Group::new(discriminant);
        let translations = [[1, 0], [0, 1]].map(|by| [[[1, 0], by], [[0, 0], [1, 0]]]);
        assert_eq!(group.stabiliser[..2], translations);
        let mut units = BTreeSet::new();
        for &[[unit, _], [below, _]] in &group.stabiliser {
            assert_eq!(below, [0, 0]);
            let powers = std::iter::successors(Some(unit), |&power| Some(group.times(power, unit)));
            units.extend(powers.take(6).flat_map(|power| [power, negative(power)]));
        }
        assert_eq!(units.len(), unit_count);
    }
}
