//! GAP finds the subgroups for itself, from our presentation of the whole group.

use std::process::Command;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{AbelianGroup, Level, Subgroups};
use swancert_tests::{has_program, run_with_input};

use crate::{FOUR_GROUPS, field, level, quiet, whole};

/// The stabiliser of the line through (0, 1), among the submodules of (O/𝔫)². An element x + y·w is
/// the pair [x, y], and `ideal` is [a, b, c] for the basis a, b + c·w.
const SUBGROUP: &str = "
SetPrintFormattingStatus(\"*stdout*\", false);
Gamma0 := function(G, generators, K, w, ideal)
  local pair, blocks, line, act, orbit, images;
  pair := z -> Coefficients(Basis(K), z);
  blocks := m -> Concatenation(List(m, row ->
    List([w^0, w], u -> Concatenation(List(row, z -> pair(u * z))))));
  line := HermiteNormalFormIntegerMat(
    [[ideal[1], 0, 0, 0], [ideal[2], ideal[3], 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]);
  act := {lattice, m} -> HermiteNormalFormIntegerMat(lattice * m);
  generators := List(generators, blocks);
  orbit := Orbit(Group(generators), line, act);
  images := List(generators, m -> Permutation(m, orbit, act));
  return PreImage(GroupHomomorphismByImages(G, Group(images), GeneratorsOfGroup(G), images),
    Stabilizer(Group(images), 1));
end;;
";

fn abelian_invariants(script: &str) -> Vec<AbelianGroup> {
    let mut command = Command::new("gap");
    let outcome =
        run_with_input(command.args(["-q", "-A", "-r", "--quitonbreak"]), script.as_bytes());
    let group = |line: &str| {
        let orders = line.split(|letter: char| !letter.is_ascii_digit());
        AbelianGroup::new(0, orders.filter_map(|order| order.parse().ok()))
    };
    assert_eq!(outcome.stderr, "");
    outcome.success().lines().map(group).collect()
}

#[test]
fn gap_agrees_on_the_abelian_invariants_of_small_subgroups() {
    if !has_program("gap") {
        return;
    }
    let mut random = ChaCha8Rng::seed_from_u64(24);
    let (mut script, mut ours) = (String::from(SUBGROUP), Vec::new());
    for discriminant in [-3, -4, -7, -8, -15, -20, -23, -24, -39, -40, -84] {
        let subgroups = Subgroups::new(field(discriminant));
        let levels: Vec<Level> = field(discriminant).levels_up_to(20).skip(1).collect();
        for _ in 0..3 {
            let (level, group) =
                (*levels.choose(&mut random).unwrap(), FOUR_GROUPS[random.random_range(0..4)]);
            let [first, second] = level.generators();
            script += &whole(discriminant, group).text("gap".parse().unwrap());
            script += &format!(
                "Print(AbelianInvariants(Gamma0(G, generators, K, w, {:?})), \"\\n\");\n",
                [first.0, second.0, second.1]
            );
            ours.push(subgroups.homology(level, group, quiet()).unwrap());
        }
    }
    let theirs = abelian_invariants(&script);
    assert_eq!(theirs.len(), ours.len());
    for (theirs, ours) in theirs.iter().zip(&ours) {
        assert_eq!(theirs, ours.abelianisation(), "{ours}");
    }
}

#[test]
fn gap_reads_the_presentation_of_a_subgroup() {
    if !has_program("gap") {
        return;
    }
    let (level, group) = (level(-23, "6.1"), swancert::Group::Gl2);
    let subgroup = whole(-23, group).subgroup(level, quiet()).unwrap().simplified(quiet()).unwrap();
    let script = subgroup.text("gap".parse().unwrap()).unwrap()
        + "SetPrintFormattingStatus(\"*stdout*\", false); Print(AbelianInvariants(G), \"\\n\");\n";
    let ours = Subgroups::new(field(-23)).homology(level, group, quiet()).unwrap();
    assert_eq!(abelian_invariants(&script), [ours.abelianisation().clone()]);
}
