//! Values that others have computed: a sample that is held here, and all of the reference data.

use std::collections::HashMap;
use std::fs::read_to_string;

use swancert::{AbelianGroup, Discriminant, Group, Level, Subgroups};
use swancert_tests::shared;

use crate::{contains, field, level, quiet};

/// From the outputs of `dimtable` in John Cremona's bianchi-progs.
const DIMENSIONS: &str = "\
discriminant | level | sl2_cuspidal | gl2_cuspidal | gl2_cuspidal_trivial | sl2_cusps | gl2_cusps
-3 | 49.2 | 1 | 0 |  | 4 | 4
-3 | 73.2 | 1 | 1 |  | 2 | 2
-4 | 64.1 | 0 | 0 |  | 10 | 7
-7 | 72.3 | 2 | 0 |  | 12 | 12
-7 | 88.2 | 1 | 1 |  | 8 | 8
-8 | 64.1 | 2 | 2 |  | 12 | 10
-11 | 64.1 | 1 | 0 |  | 8 | 8
-15 | 81.1 | 4 | 2 | 1 | 24 | 14
-19 | 80.2 | 6 | 2 |  | 10 | 10
-20 | 60.2 | 4 | 3 | 2 | 24 | 24
-20 | 72.2 | 17 | 11 | 1 | 32 | 32
-23 | 48.10 | 5 | 4 |  | 36 | 30
-23 | 72.12 | 9 | 6 |  | 48 | 36
-24 | 32.1 | 7 | 3 | 1 | 16 | 16
-39 | 24.4 | 5 | 4 | 4 | 32 | 32
-47 | 24.6 | 12 | 6 |  | 60 | 60
-68 | 18.1 | 12 | 5 | 3 | 32 | 24
-84 | 24.1 | 63 | 37 | 11 | 32 | 32
-163 | 41.1 | 12 | 0 |  | 2 | 2
-420 | 3.1 | 77 | 37 | 2 | 16 | 16
-643 | 7.1 | 55 | 5 |  | 6 | 6";

/// From Graham Ellis's HAP: printed in its tutorial and tests, or computed with its version 1.47.
const TORSION: &str = "\
discriminant | level | group | rank | torsion
-3 | 49.1 | sl2 | 2 | [3 6]
-3 | 75.1 | sl2 | 1 | [6 6 6]
-4 | 65.2 | sl2 | 1 | [2 2 4 4 4]
-4 | 4817.1 | sl2 | 0 | [2 2 4 7491874170748813695414244823673078027733520]
-8 | 49.1 | sl2 | 3 | [2 2 12 48]
-8 | 66.3 | sl2 | 8 | [3 6 30]
-20 | 16.1 | sl2 | 15 | [2 2 2 2 4]
-23 | 23.1 | sl2 | 8 | [2]
-24 | 5.1 | sl2 | 4 | [2 2 4]";

/// John Cremona's newforms, from bianchi-progs and bianchi-data, at the first primes of each field.
const NEWFORMS: &str = "\
discriminant | level | eigenvalues
-3 | 73.1 | -2 -1 -4 2 2 2 2 2 2 -4 -10 2
-4 | 65.2 | 0 -1 0 -2 -4 1 6 0 -6 6 2 2
-7 | 28.2 | -1 -1 1 -2 0 0 0 0 -10 -6 -6 2
-20 | 40.1 | 0 0 0 1 4 4 -4 -4 -2 -2 -6 -6
-20 | 64.1 | 0 0 0 -2 0 0 0 0 -10 -10 10 10
-23 | 6.1 | 1 1 -1 0 2 -2 -4 -2 6 6 0 -4
-23 | 54.4 | -1 0 -2 0 5 -4 -3 -1 6 -9 5 -4
-47 | 27.2 | -1 1 0 -1 0 0 -2 2 -2 2 2 0
-47 | 27.2 | 0 0 0 1 -1 -1 6 -6 -1 -7 -7 0
-47 | 27.2 | 2 -2 0 -1 3 3 4 -4 7 5 5 0
-84 | 24.1 | 0 -1 -2 -2 0 4 4 2 2 -4 -4 -8
-84 | 24.1 | 0 -1 2 2 0 -4 -4 -2 -2 -4 -4 8
-84 | 24.1 | 0 1 -2 -2 0 -4 -4 2 2 4 4 8
-643 | 1.1 | 1 -3 3 -2 3 -3 -2 -5 -1 7 1 -5
-643 | 1.1 | 1 3 -3 -2 -3 3 -2 -1 -5 1 7 -1";

/// The cells of a line, by the names of their columns.
type Line<'a> = HashMap<&'a str, &'a str>;

/// Calls the check with each run of lines that have the same field and level.
fn for_each_level(text: &str, check: impl Fn(&Subgroups, Level, &[Line])) -> usize {
    let mut cells = text.lines().map(|line| line.split(['\t', '|']).map(str::trim));
    let header: Vec<&str> = cells.next().unwrap().collect();
    let lines: Vec<Line> = cells.map(|line| header.iter().copied().zip(line).collect()).collect();
    for lines in lines.chunk_by(|one, other| one["discriminant"] == other["discriminant"]) {
        let field: Discriminant = lines[0]["discriminant"].parse().unwrap();
        let subgroups = Subgroups::new(field);
        for lines in lines.chunk_by(|one, other| one["level"] == other["level"]) {
            let level = field.level(lines[0]["level"]).unwrap();
            if let Some(generators) = lines[0].get("generators") {
                assert_eq!(field.level(generators), Ok(level), "{lines:?}");
            }
            check(&subgroups, level, lines);
        }
    }
    lines.len()
}

fn reference(name: &str) -> Option<String> {
    Some(read_to_string(shared(&format!("data/{name}"))?).unwrap())
}

fn divisors(level: Level) -> impl Iterator<Item = Level> {
    let divides = move |other: &Level| level.generators().iter().all(|&z| contains(*other, z));
    level.discriminant().levels_up_to(level.norm()).filter(divides)
}

/// For an odd class number, a new form appears once for each divisor of the rest of the level.
fn new_forms(subgroups: &Subgroups, level: Level) -> usize {
    let mut found: Vec<(Level, usize)> = Vec::new();
    for divisor in divisors(level) {
        let between: Vec<Level> = divisors(divisor).collect();
        let copies = |lower: Level| {
            between.iter().filter(|&&middle| divisors(middle).any(|other| other == lower)).count()
        };
        let old: usize = found.iter().map(|&(lower, new)| new * copies(lower)).sum();
        let all = subgroups.homology_ranks(divisor, Group::Gl2, quiet()).unwrap().cuspidal().rank();
        found.push((divisor, all - old));
    }
    found.last().unwrap().1
}

fn check_dimensions(subgroups: &Subgroups, level: Level, lines: &[Line]) {
    let given = |column: &str| lines[0].get(column)?.parse::<usize>().ok();
    let compare = |column: &str, ours: &dyn Fn() -> usize| {
        if let Some(value) = given(column) {
            assert_eq!(ours(), value, "{column} in {lines:?}");
        }
    };
    let rank = |group| subgroups.homology_ranks(level, group, quiet()).unwrap().cuspidal().rank();
    let dimension = || subgroups.hecke(level, 0, quiet()).unwrap().dimension();
    compare("index", &|| level.index() as usize);
    compare("sl2_cusps", &|| level.cusps(Group::Sl2) as usize);
    compare("gl2_cusps", &|| level.cusps(Group::Gl2) as usize);
    compare("sl2_cuspidal", &|| rank(Group::Sl2));
    compare("gl2_cuspidal", &|| rank(Group::Gl2));
    compare("gl2_cuspidal_trivial", &dimension);
    let size = -level.discriminant().get();
    let is_prime = |p: &i64| (2..*p).all(|divisor| p % divisor != 0);
    let genera: usize = 1 << ((2..=size).filter(|p| size % p == 0).filter(is_prime).count() - 1);
    if genera == 1 {
        compare("forms", &dimension);
        compare("new_forms", &|| new_forms(subgroups, level));
    } else if let Some(forms) = given("forms") {
        // A line stands for a form's unramified twists, which are half as many for a self-twist.
        let twists = dimension() * genera;
        assert!((twists / 2..=twists).contains(&forms), "{twists} twists in {lines:?}");
    }
}

fn check_torsion(subgroups: &Subgroups, level: Level, lines: &[Line]) {
    for line in lines {
        let orders = line["torsion"].trim_matches(['[', ']']).split_whitespace();
        let orders = orders.map(|order| order.parse().unwrap());
        let found = subgroups.homology(level, line["group"].parse().unwrap(), quiet()).unwrap();
        let expected = AbelianGroup::new(line["rank"].parse().unwrap(), orders);
        assert_eq!(*found.abelianisation(), expected, "{line:?}");
    }
}

/// Each form's eigenvalues at the good primes cut out a line.
fn check_newforms(subgroups: &Subgroups, level: Level, lines: &[Line]) {
    let field = level.discriminant();
    let eigenvalues = |line: &Line| -> Vec<i64> {
        line["eigenvalues"].split([';', ' ']).map(|value| value.parse().unwrap()).collect()
    };
    let primes = field.levels_up_to(1000).filter(|&ideal| divisors(ideal).count() == 2);
    let primes: Vec<Level> = primes.take(eigenvalues(&lines[0]).len()).collect();
    if let Some(generators) = lines[0].get("prime_generators") {
        let named = generators.split(';').map(|text| field.level(text).unwrap());
        assert_eq!(named.take(primes.len()).collect::<Vec<_>>(), primes);
    }
    let hecke = subgroups.hecke(level, primes.last().unwrap().norm(), quiet()).unwrap();
    let good = primes.iter().filter(|&&prime| divisors(level).all(|divisor| divisor != prime));
    let listed = hecke.operators().iter().map(|operator| &operator.prime);
    assert!(good.clone().eq(listed.take(good.count())), "{lines:?}");
    for line in lines {
        let published: HashMap<Level, i64> =
            primes.iter().copied().zip(eigenvalues(line)).collect();
        let matching = hecke.rational_systems().iter().filter(|system| {
            hecke.operators().iter().zip(&system.eigenvalues).all(|(operator, &ours)| {
                let power = 1 + u32::from(operator.squared);
                published.get(&operator.prime).is_none_or(|value| value.pow(power) == ours)
            })
        });
        assert_eq!(
            matching.map(|system| system.multiplicity).sum::<usize>(),
            1,
            "{line:?}\n{hecke}"
        );
    }
}

#[test]
fn a_sample_of_dimensions_equals_cremonas() {
    assert!(for_each_level(DIMENSIONS, check_dimensions) > 20);
}

#[test]
fn a_sample_of_torsion_equals_haps() {
    assert!(for_each_level(TORSION, check_torsion) > 8);
}

#[test]
fn a_sample_of_cremonas_newforms_appears() {
    assert!(for_each_level(NEWFORMS, check_newforms) > 12);
}

#[test]
fn all_dimensions_equal_the_reference() {
    let Some(text) = reference("level-dimensions.tsv") else { return };
    assert!(for_each_level(&text, check_dimensions) > 200);
}

#[test]
fn all_torsion_equals_the_reference() {
    let Some(text) = reference("level-torsion.tsv") else { return };
    assert!(for_each_level(&text, check_torsion) > 90);
}

#[test]
fn all_newforms_of_the_reference_appear() {
    let Some(text) = reference("newforms.tsv") else { return };
    assert!(for_each_level(&text, check_newforms) > 130);
}

#[test]
fn the_two_genuine_forms_of_level_one_appear_at_643() {
    let hecke = Subgroups::new(field(-643)).hecke(level(-643, "1"), 163, quiet()).unwrap();
    let prime = level(-643, "1 + w");
    let place = hecke.operators().iter().position(|operator| operator.prime == prime).unwrap();
    assert_eq!(hecke.operators()[place].polynomial, [-128, 8, 1].map(Into::into));
    let mut values: Vec<i64> =
        hecke.rational_systems().iter().map(|system| system.eigenvalues[place]).collect();
    values.sort_unstable();
    assert_eq!(values, [-16, 8]);
}
