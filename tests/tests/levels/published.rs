//! Values that others have computed: a sample that is held here, and all of the reference data.

use std::collections::HashMap;
use std::fs::read_to_string;

use swancert::{AbelianGroup, Discriminant, Group, Level, Subgroups};
use swancert_tests::shared;

use crate::forms::Counter;
use crate::{divides, divisors, field, level, quiet};

/// From the outputs of `dimtable` and `dimtabnew` in John Cremona's bianchi-progs and bianchi-data.
const DIMENSIONS: &str = "\
discriminant | level | index | sl2_cuspidal | gl2_cuspidal | gl2_cuspidal_trivial | sl2_cusps \
| gl2_cusps | forms | new_forms
-3 | 49.2 | 64 | 1 | 0 |  | 4 | 4 | 0 | 0
-3 | 73.2 | 74 | 1 | 1 |  | 2 | 2 | 1 | 1
-4 | 64.1 | 96 | 0 | 0 |  | 10 | 7 | 0 | 0
-7 | 72.3 | 180 | 2 | 0 |  | 12 | 12 | 0 | 0
-7 | 88.2 | 144 | 1 | 1 |  | 8 | 8 | 1 | 1
-8 | 64.1 | 96 | 2 | 2 |  | 12 | 10 | 2 | 0
-11 | 64.1 | 80 | 1 | 0 |  | 8 | 8 | 0 | 0
-15 | 81.1 | 108 | 4 | 2 | 1 | 24 | 14 |  |
-19 | 80.2 | 120 | 6 | 2 |  | 10 | 10 | 2 | 0
-20 | 60.2 | 144 | 4 | 3 | 2 | 24 | 24 | 4 | 0
-20 | 64.1 | 96 | 11 | 9 | 4 | 24 | 20 | 7 | 1
-20 | 72.2 | 192 | 17 | 11 | 1 | 32 | 32 |  |
-23 | 48.10 | 96 | 5 | 4 |  | 36 | 30 | 4 | 0
-23 | 72.12 | 144 | 9 | 6 |  | 48 | 36 | 6 | 0
-24 | 32.1 | 48 | 7 | 3 | 1 | 16 | 16 | 2 | 2
-35 | 27.3 | 48 | 13 | 4 | 2 | 16 | 12 | 4 | 2
-39 | 24.4 | 48 | 5 | 4 | 4 | 32 | 32 | 8 | 0
-47 | 24.6 | 72 | 12 | 6 |  | 60 | 60 | 6 | 0
-68 | 18.1 | 36 | 12 | 5 | 3 | 32 | 24 | 6 | 0
-84 | 24.1 | 48 | 63 | 37 | 11 | 32 | 32 |  |
-163 | 41.1 | 42 | 12 | 0 |  | 2 | 2 | 0 | 0
-420 | 3.1 | 4 | 77 | 37 | 2 | 16 | 16 | 8 | 0
-643 | 7.1 | 8 | 55 | 5 |  | 6 | 6 | 5 | 1";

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

/// These are the lines of one level.
type Lines<'a> = (Level, &'a [Line<'a>]);

/// Calls the check with each run of lines that have the same field, and returns the number of lines.
fn for_each_field(text: &str, check: impl Fn(&Subgroups, &[Lines])) -> usize {
    let mut cells = text.lines().map(|line| line.split(['\t', '|']).map(str::trim));
    let header: Vec<&str> = cells.next().unwrap().collect();
    let lines: Vec<Line> = cells.map(|line| header.iter().copied().zip(line).collect()).collect();
    for lines in lines.chunk_by(|one, other| one["discriminant"] == other["discriminant"]) {
        let field: Discriminant = lines[0]["discriminant"].parse().unwrap();
        let mut levels: Vec<Lines> = Vec::new();
        for lines in lines.chunk_by(|one, other| one["level"] == other["level"]) {
            let level = field.level(lines[0]["level"]).unwrap();
            if let Some(generators) = lines[0].get("generators") {
                assert_eq!(field.level(generators), Ok(level), "{lines:?}");
            }
            levels.push((level, lines));
        }
        check(&Subgroups::new(field), &levels);
    }
    lines.len()
}

fn reference(name: &str) -> Option<String> {
    Some(read_to_string(shared(&format!("data/{name}"))?).unwrap())
}

fn check_dimensions(subgroups: &Subgroups, levels: &[Lines]) {
    let mut counter = Counter::new(subgroups);
    for &(level, lines) in levels {
        let compare = |column: &str, ours: &mut dyn FnMut() -> usize| {
            for line in lines.iter().filter(|line| !line[column].is_empty()) {
                assert_eq!(ours().to_string(), line[column], "{column} in {line:?}");
            }
        };
        let rank =
            |group| subgroups.homology_ranks(level, group, quiet()).unwrap().cuspidal().rank();
        compare("index", &mut || level.index() as usize);
        compare("sl2_cusps", &mut || level.cusps(Group::Sl2) as usize);
        compare("gl2_cusps", &mut || level.cusps(Group::Gl2) as usize);
        compare("sl2_cuspidal", &mut || rank(Group::Sl2));
        compare("gl2_cuspidal", &mut || rank(Group::Gl2));
        compare("gl2_cuspidal_trivial", &mut || {
            subgroups.hecke(level, 0, quiet()).unwrap().dimension()
        });
        compare("forms", &mut || counter.at(level).forms);
        compare("new_forms", &mut || counter.at(level).new_forms);
    }
}

fn check_torsion(subgroups: &Subgroups, levels: &[Lines]) {
    for &(level, lines) in levels {
        for line in lines {
            let orders = line["torsion"].trim_matches(['[', ']']).split_whitespace();
            let orders = orders.map(|order| order.parse().unwrap());
            let found = subgroups.homology(level, line["group"].parse().unwrap(), quiet()).unwrap();
            let expected = AbelianGroup::new(line["rank"].parse().unwrap(), orders);
            assert_eq!(*found.abelianisation(), expected, "{line:?}");
        }
    }
}

fn check_newforms(subgroups: &Subgroups, levels: &[Lines]) {
    levels.iter().for_each(|&(level, lines)| check_eigenvalues(subgroups, level, lines));
}

/// Each form's eigenvalues at the good primes cut out a line.
fn check_eigenvalues(subgroups: &Subgroups, level: Level, lines: &[Line]) {
    let field = level.discriminant();
    let eigenvalues = |line: &Line| -> Vec<i64> {
        line["eigenvalues"].split([';', ' ']).map(|value| value.parse().unwrap()).collect()
    };
    let primes = field.levels_up_to(1000).filter(|&ideal| divisors(ideal).len() == 2);
    let primes: Vec<Level> = primes.take(eigenvalues(&lines[0]).len()).collect();
    if let Some(generators) = lines[0].get("prime_generators") {
        let named = generators.split(';').map(|text| field.level(text).unwrap());
        assert_eq!(named.take(primes.len()).collect::<Vec<_>>(), primes);
    }
    let hecke = subgroups.hecke(level, primes.last().unwrap().norm(), quiet()).unwrap();
    let good = primes.iter().filter(|&&prime| !divides(prime, level));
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
    assert!(for_each_field(DIMENSIONS, check_dimensions) > 20);
}

#[test]
fn a_sample_of_torsion_equals_haps() {
    assert!(for_each_field(TORSION, check_torsion) > 8);
}

#[test]
fn a_sample_of_cremonas_newforms_appears() {
    assert!(for_each_field(NEWFORMS, check_newforms) > 12);
}

#[test]
fn all_dimensions_equal_the_reference() {
    let Some(text) = reference("level-dimensions.tsv") else { return };
    assert!(for_each_field(&text, check_dimensions) > 200);
}

#[test]
fn all_torsion_equals_the_reference() {
    let Some(text) = reference("level-torsion.tsv") else { return };
    assert!(for_each_field(&text, check_torsion) > 90);
}

#[test]
fn all_newforms_of_the_reference_appear() {
    let Some(text) = reference("newforms.tsv") else { return };
    assert!(for_each_field(&text, check_newforms) > 130);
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
