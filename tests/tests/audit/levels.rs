//! Rows about the subgroups Γ₀(𝔫), and words in them.

use swancert_tests::{run, swancert};

use crate::cases::check;
use crate::{audit, report};

/// GAP's package HAP gives Z ⊕ Z/3 ⊕ Z/12 at the level 73.1 = (73, 8 + ω) of Δ = -3.
#[test]
fn a_level_may_be_named_in_any_place_and_must_agree() {
    let group = "Z + Z/3 + Z/12";
    for (status, arguments, start, phrase) in [
        (0, "", "d;level;abelianisation\n3;73.1;", "Γ₀(73.1) in SL2"),
        (0, "", "d;level;level generators;abelianisation\n3;73.1;(73, 8 + w);", "1 proved"),
        (0, "", "d;level;index;cusps;abelianisation\n3;8 + w;74;2;", "index of Γ₀(73.1)"),
        (0, "", "Level 73.1\nd;abelianisation\n3;", "Γ₀(73.1)"),
        (0, "", "d;group;abelianisation\n3;Γ0(8 + w);", "Γ₀(73.1)"),
        (0, "--level 73.1", "d;abelianisation\n3;", "Γ₀(73.1)"),
        (1, "", "d;level;abelianisation\n3;1.1;", "abelianisation of SL2"),
        (1, "", "d;level;abelianisation\n3;49.1;", "Γ₀(49.1)"),
        (1, "", "d;level;index;abelianisation\n3;73.1;73;", "it is 74"),
        (2, "", "d;level;level generators;abelianisation\n3;73.2;(73, 8 + w);", "but"),
        (2, "--level 49.1", "d;level;abelianisation\n3;73.1;", "--level 49.1"),
        (2, "", "d;level;abelianisation\n3;73;", "a norm or a generator"),
        (2, "", "d;level;abelianisation\n3;73.3;", "no level"),
        (2, "", "d;level;abelianisation\n3;;", "neither a label"),
        (2, "", "d;level;abelianisation\n3;(30000);", "index"),
        (2, "", "d;level;S;abelianisation\n3;73.1;1;", "judged at a level"),
    ] {
        let (arguments, file) = (format!("--group sl2 {arguments}"), format!("{start}{group}\n"));
        check(status, &arguments, &file, phrase);
        let words = Vec::from_iter(arguments.split_whitespace().chain(["--claims"]));
        check(status, "", audit(&words, &file).stdout, "rows: ");
    }
}

#[test]
fn whatever_homology_writes_of_levels_is_proved() {
    for depth in [&["--group", "sl2"][..], &["--group", "gl2", "--rank-only"]] {
        for format in ["text", "csv", "json", "latex"] {
            let arguments = ["homology", "-4", "-23", "--levels-up-to", "5", "--format", format];
            let table = run(swancert().args(arguments).args(depth)).success();
            assert_eq!(report(&[], &table)["verdict"], "proved", "{table}");
        }
    }
}

/// GAP's package HAP gives these values.
#[test]
fn published_torsion_is_proved() {
    let table = "discriminant,level,group,rank,torsion\n\
        -3,49.1,sl2,2,[3 6]\n-4,65.2,sl2,1,[2 2 4 4 4]\n-8,49.1,sl2,3,[2 2 12 48]\n";
    check(0, "", table, "3 proved");
}

#[test]
fn a_generator_of_a_subgroup_is_its_own_word() {
    let subgroup = ["-7", "--level", "11.1", "--group", "sl2", "--simplify"];
    let word = |matrix: &str| run(swancert().arg("word").args(subgroup).args(["--matrix", matrix]));
    let text = run(swancert().arg("presentation").args(subgroup)).success();
    let generators = text.lines().filter_map(|line| line.trim().split_once(" = ["));
    let generators = Vec::from_iter(generators.filter(|(name, _)| name.starts_with('g')));
    assert!(generators.len() > 1, "{text}");
    for (name, entries) in generators {
        let written = word(&format!("[{entries}")).success();
        assert!(written.contains(name), "{name}: {written}");
    }
    let outside = word("1, 0; 1, 1");
    assert!(outside.code == Some(2) && outside.stderr.contains("11.1"), "{outside:?}");
}
