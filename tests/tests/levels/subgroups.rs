//! The presentations, homology and operators of a subgroup agree with each other.

use std::ops::ControlFlow;

use num_bigint::BigInt;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{
    AbelianGroup, Discriminant, Error, Group, Matrix, Number, Power, Progress, Stage,
    SubgroupPresentation, Subgroups,
};

use crate::{FOUR_GROUPS, contains, field, level, quiet, whole};

const CASES: [(i64, &str); 8] = [
    (-3, "12.1"),
    (-3, "7.1"),
    (-4, "10.1"),
    (-7, "8.2"),
    (-20, "6.1"),
    (-23, "4.1"),
    (-39, "9.1"),
    (-84, "2.1"),
];

/// Arithmetic on matrices that shares no code with the library.
struct Matrices<'a>(&'a SubgroupPresentation);

impl Matrices<'_> {
    fn times(
        &self,
        Number(a, b): &Number<BigInt>,
        Number(c, d): &Number<BigInt>,
    ) -> Number<BigInt> {
        let size = -self.0.discriminant().get();
        Number(a * c - b * d * ((size + 1) / 4), a * d + b * c + b * d * (size % 2))
    }

    fn product(&self, left: &Matrix<BigInt>, right: &Matrix<BigInt>) -> Matrix<BigInt> {
        let term = |i: usize, k: usize, j: usize| self.times(&left[i][k], &right[k][j]);
        [0, 1].map(|i| [0, 1].map(|j| term(i, 0, j) + term(i, 1, j)))
    }

    fn generator(&self, index: u32, is_inverse: bool) -> Matrix<BigInt> {
        let wide = |Number(x, y): Number| Number(BigInt::from(x), BigInt::from(y));
        let [[a, b], [c, d]] = self.0.generators()[index as usize].map(|row| row.map(wide));
        if !is_inverse {
            return [[a, b], [c, d]];
        }
        let Number(x, y) = self.times(&a, &d) - self.times(&b, &c);
        let unit = Number(x + &y * (-self.0.discriminant().get() % 2), -y);
        [[d, -b], [-c, a]].map(|row| row.map(|entry| self.times(&entry, &unit)))
    }

    fn evaluate(&self, word: impl IntoIterator<Item = (u32, i32)>) -> Matrix<BigInt> {
        let mut product = self.0.discriminant().matrix("1, 0; 0, 1").unwrap();
        for (generator, exponent) in word {
            let factor = self.generator(generator, exponent < 0);
            (0..exponent.abs()).for_each(|_| product = self.product(&product, &factor));
        }
        product
    }

    fn is_identity(&self, word: impl IntoIterator<Item = (u32, i32)>) -> bool {
        let ([[a, b], [c, d]], zero) = (self.evaluate(word), Number::default());
        let is_projective = matches!(self.0.group(), Group::Psl2 | Group::Pgl2);
        b == zero && c == zero && a == d && (is_projective || a == Number(1.into(), 0.into()))
    }
}

fn pairs(word: &[Power]) -> Vec<(u32, i32)> {
    word.iter().map(|power| (power.generator, power.exponent)).collect()
}

fn each_presentation(mut check: impl FnMut(&Subgroups, &SubgroupPresentation)) {
    for (discriminant, label) in CASES {
        let subgroups = Subgroups::new(field(discriminant));
        for group in FOUR_GROUPS {
            let raw = whole(discriminant, group).subgroup(level(discriminant, label), quiet());
            let raw = raw.unwrap();
            let simplified = raw.simplified(quiet()).unwrap();
            assert!(simplified.generators().len() < raw.generators().len());
            [raw, simplified].iter().for_each(|presentation| check(&subgroups, presentation));
        }
    }
}

#[test]
fn the_relators_hold_in_the_subgroup_and_give_its_abelianisation() {
    each_presentation(|subgroups, presentation| {
        let (level, group) = (presentation.level(), presentation.group());
        assert!(presentation.generators().iter().all(|matrix| contains(level, matrix[1][0])));
        let relators = presentation.relators().map(pairs);
        assert!(relators.clone().all(|word| Matrices(presentation).is_identity(word)));
        let abelian = AbelianGroup::presented(presentation.generators().len() as u32, relators);
        let homology = subgroups.homology(level, group, quiet()).unwrap();
        assert_eq!(abelian.unwrap(), *homology.abelianisation(), "{presentation:?}");
        let ranks = subgroups.homology_ranks(level, group, quiet()).unwrap();
        assert_eq!(ranks.cuspidal().rank(), homology.cuspidal().rank(), "{presentation:?}");
    });
}

#[test]
fn a_matrix_of_the_subgroup_has_a_word_and_no_other_has() {
    let mut random = ChaCha8Rng::seed_from_u64(24);
    each_presentation(|_, presentation| {
        let (matrices, count) = (Matrices(presentation), presentation.generators().len() as u32);
        let factor = |_| (random.random_range(0..count), random.random_range(-2..=2));
        let chosen: Vec<(u32, i32)> = (0..4).map(factor).collect();
        let word = presentation.word(&matrices.evaluate(chosen.clone()), 100_000, quiet()).unwrap();
        let undone = (word.iter().rev())
            .map(|power| (power.generator, -i32::try_from(&power.exponent).unwrap()));
        assert!(matrices.is_identity(chosen.into_iter().chain(undone)), "{presentation:?}");
        let outside = presentation.discriminant().matrix("1, 0; 1, 1").unwrap();
        assert!(matches!(presentation.word(&outside, 100, quiet()), Err(Error::Input(_))));
    });
}

#[test]
fn huge_exponents_stay_exponents_or_meet_the_limit() {
    let subgroup = whole(-7, Group::Sl2).subgroup(level(-7, "11.1"), quiet()).unwrap();
    let word = |text: &str, limit| subgroup.word(&field(-7).matrix(text).unwrap(), limit, quiet());
    assert_eq!(word("1, 10^30; 0, 1", 10).unwrap()[0].exponent, BigInt::from(10).pow(30));
    assert!(word("1, 0; 11*1001, 1", 100_000).is_ok());
    assert!(matches!(word("1, 0; 11*1001, 1", 0), Err(Error::Limit(_))));
}

#[test]
fn level_one_is_the_whole_group() {
    let fields = (3..=130).chain([231, 420, 643]).filter_map(|size| Discriminant::new(-size).ok());
    for field in fields {
        let certificate = swancert::certify(field).unwrap();
        let subgroups = certificate.subgroups().unwrap();
        for group in FOUR_GROUPS {
            let expected = certificate.homology(group, quiet()).unwrap();
            let found = subgroups.homology(field.level("1").unwrap(), group, quiet()).unwrap();
            assert_eq!(found.abelianisation(), expected.abelianisation(), "{field} {group}");
            assert_eq!(found.cuspidal(), expected.cuspidal(), "{field} {group}");
            assert_eq!(found.excess(), expected.excess());
        }
    }
}

/// The floor has the mirror symmetry, but the presentation and the spanning trees do not.
#[test]
fn conjugate_levels_have_the_same_homology() {
    for (discriminant, one, other) in
        [(-3, "21.1", "21.2"), (-4, "25.1", "25.3"), (-23, "8.1", "8.4"), (-56, "9.1", "9.3")]
    {
        let subgroups = Subgroups::new(field(discriminant));
        for group in FOUR_GROUPS {
            let [one, other] = [one, other].map(|label| {
                subgroups.homology(level(discriminant, label), group, quiet()).unwrap()
            });
            assert_eq!(one.abelianisation(), other.abelianisation(), "{one}");
            assert_eq!(one.cuspidal(), other.cuspidal(), "{one}");
        }
    }
}

#[test]
fn an_old_form_counts_once_for_each_divisor_of_the_rest_of_the_level() {
    let hecke = Subgroups::new(field(-11)).hecke(level(-11, "2*sqrt(-11)"), 5, quiet()).unwrap();
    let systems = hecke.rational_systems().iter();
    let found: Vec<_> =
        systems.map(|system| (&system.eigenvalues[..], system.multiplicity)).collect();
    assert_eq!(found, [(&[-1, -1, 1, 1][..], 2)]);
    assert_eq!(hecke.operators()[0].polynomial, [1, 2, 1].map(Into::into));
}

#[test]
fn the_work_can_be_stopped() {
    let stop = |stage, fraction| match stage == Stage::Homology && fraction > 0.4 {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let (subgroups, level) = (Subgroups::new(field(-23)), level(-23, "48.10"));
    assert_eq!(subgroups.homology(level, Group::Sl2, Progress::new(&stop)), Err(Error::Cancelled));
    assert_eq!(subgroups.hecke(level, 30, Progress::new(&stop)), Err(Error::Cancelled));
}
