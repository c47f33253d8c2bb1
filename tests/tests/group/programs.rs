//! GAP, Sage and LaTeX read the presentations.

use std::collections::VecDeque;
use std::process::Command;

use num_bigint::BigInt;
use num_integer::Integer;
use swancert::{Group, Presentation, Progress, word_text};
use swancert_tests::{has_program, reference, run, run_with_input, sage_python, swancert};

use crate::arithmetic::{Element, Matrices, Matrix, identity};
use crate::{FOUR_GROUPS, presentation, raw_and_simplified};

fn gap(script: &str) -> String {
    let script = format!("SetPrintFormattingStatus(\"*stdout*\", false);\n{script}");
    let mut command = Command::new("gap");
    let outcome =
        run_with_input(command.args(["-q", "-A", "-r", "--quitonbreak"]), script.as_bytes());
    assert_eq!(outcome.stderr, "");
    outcome.success()
}

fn in_gap(presentation: &Presentation) -> String {
    presentation.text("gap".parse().unwrap())
}

#[test]
fn in_gap_the_relators_hold_for_the_matrices_and_the_maps_agree() {
    if !has_program("gap") {
        return;
    }
    let mut script = String::from(
        "F := 0;; generators := 0;;\n\
         entrywise := {list, f} -> List(list, m -> List(m, row -> List(row, f)));;\n\
         value := word -> MappedWord(word, GeneratorsOfGroup(F), generators);;\n\
         isScalar := m -> m = m[1][1] * One(m);;\n",
    );
    for (field, group) in
        [(-3, Group::Gl2), (-4, Group::Psl2), (-23, Group::Sl2), (-84, Group::Extended)]
    {
        let test = if matches!(group, Group::Sl2 | Group::Gl2) { "IsOne" } else { "isScalar" };
        let [raw, simplified] =
            raw_and_simplified(field, group).map(|presentation| in_gap(&presentation));
        let relators =
            format!("Print(ForAll(RelatorsOfFpGroup(G), r -> {test}(value(r))), \" \");\n");
        script += &format!(
            "{raw}{relators}old := entrywise(generators, z -> Coefficients(Basis(K), z));;\n\
             {simplified}{relators}old := entrywise(old, z -> z[1] + z[2] * w);;\n\
             Print(old{{to_raw}} = generators, \" \", \
             ForAll([1..Length(old)], i -> {test}(value(raw_words[i]) / old[i])), \" \", {test}(old[1]), \"\\n\");\n"
        );
    }
    assert_eq!(gap(&script), "true true true true false\n".repeat(4));
}

#[test]
fn gap_finds_the_known_abelianisations() {
    if !has_program("gap") {
        return;
    }
    let (mut script, mut rows) = (String::new(), Vec::new());
    let tables = reference::ABELIANISATIONS.tables();
    for row in tables.iter().flat_map(|table| table.lines().skip(1)) {
        let cells: Vec<&str> = row.split('\t').collect();
        let (field, torsion): (i64, _) = (cells[0].parse().unwrap(), cells[3]);
        let raw = presentation(field, cells[1].parse().unwrap());
        let simplified = (field > -170).then(|| raw.simplified(Progress::default()).unwrap());
        for presentation in simplified.iter().chain([&raw]) {
            script += &format!(
                "{}Print(AbelianInvariants(G) = Concatenation(List([1..{}], i -> 0), \
                 AbelianInvariantsOfList([{torsion}])), \"\\n\");\n",
                in_gap(presentation),
                cells[2]
            );
            rows.push(row);
        }
    }
    let answers = gap(&script);
    let wrong: Vec<_> =
        rows.iter().zip(answers.lines()).filter(|(_, answer)| *answer != "true").collect();
    assert!(
        wrong.is_empty() && answers.lines().count() == rows.len() && rows.len() > 40,
        "{wrong:?}"
    );
}

/// Schreier's generators of Γ₀(𝔭), for 𝔭 = (p, ω - root), as matrices.
fn congruence_subgroup(matrices: &Matrices, p: i64, root: i64) -> Vec<Matrix> {
    let is_in_prime = |z: &Element| (&z.0 + &z.1 * root).is_multiple_of(&BigInt::from(p));
    let (mut cosets, mut pending) = (vec![identity()], VecDeque::from([identity()]));
    let mut elements = Vec::new();
    while let Some(coset) = pending.pop_front() {
        for generator in &matrices.generators {
            let next = matrices.product(&coset, generator);
            let mut quotients =
                cosets.iter().map(|coset| matrices.product(&next, &matrices.inverse(coset)));
            match quotients.find(|quotient| is_in_prime(&quotient[1][0])) {
                Some(element) => elements.push(element),
                None => {
                    cosets.push(next.clone());
                    pending.push_back(next);
                }
            }
        }
    }
    elements
}

/// The subgroup's words come from its matrices, so that the enumeration needs the relators.
#[test]
fn coset_enumeration_gives_a_congruence_subgroup_its_index() {
    if !has_program("gap") {
        return;
    }
    let (mut script, mut expected) = (String::new(), String::new());
    for (field, p, root) in
        [(-3, 7, 3), (-4, 5, 2), (-20, 3, 1), (-23, 2, 0), (-23, 13, 5), (-43, 11, 0), (-84, 5, 2)]
    {
        assert_eq!((root * root - (field & 1) * root + ((field & 1) - field) / 4) % p, 0);
        for presentation in
            FOUR_GROUPS.into_iter().flat_map(|group| raw_and_simplified(field, group))
        {
            let elements = congruence_subgroup(&Matrices::of(&presentation), p, root);
            let words = elements
                .iter()
                .map(|matrix| presentation.word(matrix, 10_000, Progress::default()).unwrap());
            let words: Vec<String> = words
                .filter(|word| !word.is_empty())
                .map(|word| word_text(&word).replace('g', "G."))
                .collect();
            script += &format!(
                "{}Print(Index(G, Subgroup(G, [{}])), \"\\n\");\n",
                in_gap(&presentation),
                words.join(",\n")
            );
            expected += &format!("{}\n", p + 1);
        }
    }
    assert_eq!(gap(&script), expected);
}

#[test]
fn simplifying_leaves_at_most_a_fifth_more_than_gap_does() {
    if !has_program("gap") {
        return;
    }
    let cases =
        [-4, -23, -43, -163].map(|field| FOUR_GROUPS.map(|group| raw_and_simplified(field, group)));
    let length = "Print(Sum(RelatorsOfFpGroup(SimplifiedFpGroup(G)), Length), \"\\n\");\n";
    let lengths =
        gap(&cases.iter().flatten().map(|[raw, _]| in_gap(raw) + length).collect::<String>());
    assert_eq!(lengths.lines().count(), 16);
    for ([_, ours], theirs) in cases.iter().flatten().zip(lengths.lines()) {
        assert!(
            5 * ours.total_length() <= 6 * theirs.parse::<u64>().unwrap(),
            "{ours:?}: GAP has {theirs}"
        );
    }
}

#[test]
fn in_sage_the_relators_hold_for_the_matrices() {
    let Some(python) = sage_python() else { return };
    let mut script = String::new();
    for presentation in raw_and_simplified(-23, Group::Sl2) {
        script += &presentation.text("sage".parse().unwrap());
        script += "import math\n\
            value = lambda word: math.prod(generators[g - 1] if g > 0 else ~generators[-g - 1] for g in word)\n\
            print(len(relators) > 0, all(value(relator) == 1 for relator in relators), value([1, 2]) == 1)\n";
    }
    script += "print([value(raw_words[index - 1]) for index in to_raw] == generators)\n";
    let printed = run_with_input(Command::new(python).arg("-"), script.as_bytes()).success();
    assert_eq!(printed, "True True False\nTrue True False\nTrue\n");
}

#[test]
fn the_latex_compiles_within_the_margins() {
    if !has_program("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["presentation", "-163", "--simplify", "--standalone", "--out", "group.tex"];
    run(swancert().current_dir(&folder).args(arguments)).success();
    let mut latex = Command::new("pdflatex");
    let log = run(latex.current_dir(&folder).args(["-halt-on-error", "group.tex"])).success();
    assert!(!log.contains("Overfull"), "{log}");
}
