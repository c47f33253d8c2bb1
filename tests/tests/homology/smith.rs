//! The Smith form of sparse matrices.

use std::process::Command;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{AbelianGroup, Error, Group, Progress};
use swancert_tests::{has_program, run_with_input};

use crate::{abelian, certified};

type Relations = Vec<Vec<(u32, i32)>>;

/// What PARI makes of each matrix.
fn by_pari(matrices: &[(u32, Relations)]) -> Vec<AbelianGroup> {
    let mut script = String::new();
    for (generators, relations) in matrices {
        script += &format!("M = matrix({generators}, {});\n", relations.len());
        for (relation, column) in relations.iter().zip(1..) {
            for (generator, value) in relation {
                script += &format!("M[{}, {column}] += {value};", generator + 1);
            }
            script += "\n";
        }
        script +=
            &format!("print({generators} - matrank(M), \":\", select(x -> x > 1, matsnf(M)));\n");
    }
    let mut pari = Command::new("gp");
    let output = run_with_input(pari.args(["-q", "-f", "-s", "200M"]), script.as_bytes()).success();
    let groups = output.lines().map(|line| line.split_once(':').unwrap());
    let groups: Vec<_> = groups.map(|(rank, orders)| abelian(rank, orders)).collect();
    assert_eq!(groups.len(), matrices.len());
    groups
}

/// Rows with common factors, and two copies of one matrix, make torsion that is far from cyclic.
fn random_matrix(random: &mut ChaCha8Rng) -> (u32, Relations) {
    let most = if random.random_ratio(1, 12) { 70 } else { 25 };
    let generators: u32 = random.random_range(1..most);
    let count = generators.saturating_add_signed(random.random_range(-4..6));
    let size = *[1, 2, 9, 3000].choose(random).unwrap();
    let scales = *[&[1][..], &[1, 2, 3, 4], &[1, 1, 64, 2003]].choose(random).unwrap();
    let mut relations = Relations::new();
    for _ in 0..count {
        let scale = if size < 100 { *scales.choose(random).unwrap() } else { 1 };
        let terms = (0..random.random_range(1..7)).map(|_| {
            (random.random_range(0..generators), scale * random.random_range(-size..=size))
        });
        relations.push(terms.collect());
    }
    if most > 25 || random.random_ratio(2, 3) {
        return (generators, relations);
    }
    let shifted =
        |row: &Vec<(u32, i32)>| row.iter().map(|entry| (entry.0 + generators, entry.1)).collect();
    relations.extend(relations.clone().iter().map(shifted));
    (2 * generators, relations)
}

#[test]
fn random_matrices_agree_with_pari() {
    if !has_program("gp") {
        return;
    }
    let mut random = ChaCha8Rng::seed_from_u64(13);
    let matrices: Vec<_> = (0..500).map(|_| random_matrix(&mut random)).collect();
    let expected = by_pari(&matrices);
    for ((generators, relations), expected) in matrices.iter().zip(&expected) {
        let found = AbelianGroup::presented(*generators, relations).unwrap();
        assert_eq!(found, *expected, "{generators} {relations:?}");
    }
    let with_large = |count: usize| {
        let large = |group: &AbelianGroup| {
            group.torsion().unwrap().iter().filter(|n| n.bits() > 64).count()
        };
        expected.iter().filter(|group| large(group) >= count).count()
    };
    assert!(with_large(1) > 10 && with_large(2) > 1);
}

/// This computes without splitting into blocks, and covers the extended group too.
#[test]
fn the_whole_presentation_gives_the_same_abelianisation() {
    for field in [-3, -4, -15, -84, -420, -643, -1155] {
        for group in [Group::Sl2, Group::Pgl2, Group::Extended] {
            let certificate = certified(field, group);
            let presentation = certificate.presentation(group, Progress::default()).unwrap();
            let relations = presentation.relators().map(|word| {
                word.iter().map(|power| (power.generator, power.exponent)).collect::<Vec<_>>()
            });
            let whole = AbelianGroup::presented(presentation.generators().len() as u32, relations);
            let homology = certificate.homology(group, Progress::default()).unwrap();
            assert_eq!(whole.unwrap(), *homology.abelianisation(), "{field} {group}");
        }
    }
}

/// 1479997 and 1479991 are the first moduli that are tried.
#[test]
fn a_prime_that_lowers_the_rank_does_no_harm() {
    // With no coefficient ±1, nothing is eliminated before the rank is found.
    let dense = |prime: i32| {
        let mut choices = (2..3000).flat_map(|b| (2..3000).map(move |c| (b, c)));
        let (b, c) = choices.find(|(b, c)| (prime + b * c) % 1451 == 0).unwrap();
        [[(0, 1451), (1, b)], [(0, c), (1, (prime + b * c) / 1451)]]
    };
    let second = dense(1_479_991).map(|row| row.map(|entry| (entry.0 + 2, entry.1)));
    let found = AbelianGroup::presented(5, [dense(1_479_997), second].concat()).unwrap();
    assert_eq!(found, abelian("1", "1479997 1479991"));
}

#[test]
fn powers_beyond_a_machine_word_are_found() {
    // Two chains 3xᵢ = 2xᵢ₊₁ that end in 3x = 0 give two cyclic groups of order 3⁶⁰.
    let link = |at: u32| if at % 60 == 59 { vec![(at, 3)] } else { vec![(at, 3), (at + 1, -2)] };
    let found = AbelianGroup::presented(120, (0..120).map(link)).unwrap();
    assert_eq!(found, abelian("0", &format!("{0} {0}", 3_u128.pow(60))));
}

#[test]
fn generators_in_no_relation_only_add_to_the_rank() {
    let found = AbelianGroup::presented(u32::MAX, [[(7, 4), (u32::MAX - 1, 6)]]).unwrap();
    assert_eq!(found, abelian("4294967294", "2"));
}

#[test]
fn bad_relations_are_refused() {
    assert!(matches!(AbelianGroup::presented(2, [[(2, 1)]]), Err(Error::Input(_))));
    assert!(matches!(AbelianGroup::presented(2, [[(0, i32::MIN)]]), Err(Error::Limit(_))));
    let wide = AbelianGroup::presented(9000, (0..9000).map(|index| [(index, 3)]));
    assert!(matches!(wide, Err(Error::Limit(reason)) if reason.contains("9000 × 9000")));
}

#[test]
fn any_cyclic_decomposition_has_one_normal_form() {
    assert_eq!(abelian("1", "1 9 0 2 3 4 5").to_string(), "Z² ⊕ Z/6 ⊕ Z/180");
    assert_eq!(abelian("0", "1").to_string(), "0");
}

/// Row and column operations hide a diagonal in which primes past those of the word-sized Smith
/// forms are repeated.
#[test]
fn large_primes_that_repeat_are_found() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..300 {
        let size: usize = random.random_range(1..14);
        let choices = [0, 1, 2, 3, 1451, 1451, 2902, 1453, 1459];
        let diagonal: Vec<i32> = (0..size).map(|_| *choices.choose(&mut random).unwrap()).collect();
        let mut rows = vec![vec![0; size]; size + 3];
        diagonal.iter().enumerate().for_each(|(place, &order)| rows[place][place] = order);
        for _ in 0..random.random_range(0..3 * size) {
            let [to, from] = [(); 2].map(|()| random.random_range(0..size + 3));
            if to != from {
                rows[to] = rows[to].iter().zip(&rows[from]).map(|(x, y)| x + y).collect();
            }
            let [to, from] = [(); 2].map(|()| random.random_range(0..size));
            rows.iter_mut().filter(|_| to != from).for_each(|row| row[to] -= row[from]);
        }
        let relations = rows.iter().map(|row| Vec::from_iter((0..).zip(row.iter().copied())));
        let expected =
            AbelianGroup::new(0, diagonal.iter().map(|order| order.unsigned_abs().into()));
        assert_eq!(AbelianGroup::presented(size as u32, relations), Ok(expected), "{rows:?}");
    }
}
