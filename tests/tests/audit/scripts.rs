//! Lists as Sage, Magma, PARI and GAP print them, and what stands around them.

use swancert::{AuditOptions, Group, Verdict};

use crate::{judged, options};

#[track_caller]
fn check(options: &AuditOptions, verdict: Verdict, phrase: &str, text: &str) {
    let (found, report) = judged(text, options);
    assert!(found == verdict && report.contains(phrase), "{text}\n{found}: {report}");
}

#[test]
fn sessions_and_scripts_name_their_own_field() {
    for text in [
        "sage: K.<a> = QuadraticField(-19)\nsage: L = faces(K)\nsage: L\n[(0, 1), (1/2*a + 1/2, 2), (1/2*a - 1/2, 2)]",
        "sage: K.<t> = NumberField(x^2 - x + 5)\nsage: L = [0,\n....: t/2, (t - 1)/2]",
        "k = NumberField(x**2 + 19, 'w')\nw = k.gen()\nalphas = [0, (w + 1)/4, (w - 1)/4]",
        "D := 19;\nload \"core.m\";\nassert S eq { <0, 1>, // the unit hemisphere\n <w, 2>, <w - 1, 2> };",
        "> K<s> := QuadraticField(-19);\n> S := [* Cusps![0, 1], Cusps![s + 1, 4], Cusps![s - 1, 4] *];",
        "? w = quadgen(-19)\n%1 = w\n? floor(w)\n%2 = [0, 1; w, 2; -1 + w, 2]",
        "[[0, 1], [Mod(y, y^2 - y + 5), 2]~, [Mod(y - 1, y^2 - y + 5), 2]] \\\\ from PARI",
        "gap> P!.unimodularPairs;\n[ [ 1, 0, 1, 0, 0, 1 ], [ 2, 1/2 + 1/2 Sqrt(-19), 4, 1/4, 1/4, 1/4 ], [ 2, -1/2 + 1/2 Sq\\\nrt(-19), 4, -1/4, 1/4, 1/4 ] ]",
        "[Cusp [0: 1] of Number Field in a with defining polynomial x^2 - x + 5,\n \
         Cusp [a: 2] of Number Field in a with defining polynomial x^2 - x + 5 with a = 0.5? + 2.1?*I,\n \
         Cusp [a - 1: 2] of Number Field in a with defining polynomial x^2 - x + 5]",
        "# a^2 = -19\n0\n(1 + a)/4\n(-1 + a)/4",
        "# d = 19\n[    0 1]\n[    w 2]\n[w - 1 2]",
        "Δ = -19\n$\\{0, \\frac{\\omega}{2}, \\frac{\\omega - 1}{2}\\}$",
        "Faces of Q(sqrt(-19))\n0, 1\nw, 2\nw - 1, 2",
        "{\"discriminant\": -19,\n \"faces\": [[\"0\", \"1\"], [\"w\", \"2\"], [\"w - 1\", \"2\"]]}",
        "d = 19\nL[1] = (0, 1)\nL[2] = (w, 2)\nL[3] = (w - 1, 2)",
        "from sage.all import QQ\nalphas = {1: [0], 2: [0]}\nalphas[19] = [0, w/2, (w-1)/2]\n\ndef get(d):\n    return alphas[d]\n",
    ] {
        check(&AuditOptions::default(), Verdict::Proved, "exactly the floor of Δ = -19", text);
    }
}

#[test]
fn a_letter_means_only_what_is_certain() {
    let list = "[0, t/2, (t - 1)/2]";
    check(&options(-19), Verdict::Unjudged, "‹generator: omega›", list);
    check(
        &options(-19),
        Verdict::Unjudged,
        "\"w\" is ambiguous",
        "w = K.gen()\n[0, w/2, (w - 1)/2]",
    );
    check(&options(-20), Verdict::Unjudged, "\"b\" is a second letter", "(0, 1), (a, 2), (b, 2)");
    check(&options(-20), Verdict::Unjudged, "names Δ = -43", "Faces of Q(sqrt(-43))\n(0, 1)");
    check(&options(-20), Verdict::Unjudged, "is not in Q(√-5)", "(0, 1), (i, 2)");
    for (generator, verdict) in
        [("omega", Verdict::Proved), ("t = 1 - w", Verdict::Proved), ("sqrt", Verdict::Refuted)]
    {
        let mut options = options(-19);
        options.generator = Some(generator.into());
        check(&options, verdict, "the floor", list);
    }
}

#[test]
fn nothing_that_could_be_an_entry_is_passed_over() {
    let list = "(0, 1)\n(w, 2)\n(w - 1, 2)\n";
    for (stray, phrase) in [
        ("also (w, 7)", "\"also"),
        ("L += [(w, 7)]", "found \"=\""),
        ("L.append((w, 7))", "L.append"),
        ("(w, 7) extra", "extra"),
        ("(w, 7", "matching bracket"),
        ("(w, 7]", "found \"]\""),
        ("(w/2, 7)", "two cusps"),
        ("(w, 7, 9)", "third entry"),
        ("w", "one number"),
        ("0 1 7 0", "four integers"),
        ("(w + 1)//7", "/7"),
        ("S = 45", "only in tables"),
        ("def more():\n    return [(w, 7)]", "return"),
    ] {
        for text in [format!("{stray}\n{list}"), format!("{list}{stray}")] {
            let (verdict, report) = judged(&text, &options(-19));
            assert_eq!(verdict, Verdict::Unjudged, "{text}\n{report}");
            assert!(
                text.starts_with(stray) || report.contains(phrase) && report.contains("line "),
                "{text}\n{report}"
            );
        }
    }
    check(
        &options(-19),
        Verdict::Refuted,
        "line 1: (λ, μ) = (ω, 7)",
        &format!("First: (w, 7)\n{list}"),
    );
    check(
        &options(-19),
        Verdict::Unjudged,
        "\"top\", \"bottom\"",
        "top, bottom\n0, 1\nw, 2\nw - 1, 2",
    );
    check(
        &options(-19),
        Verdict::Unjudged,
        "line 3: \"foo\"",
        "L = [(0, 1),\n(w, 2),\n(2*foo, 2)]",
    );
}

#[test]
fn two_lists_are_not_judged_as_their_union() {
    check(
        &options(-19),
        Verdict::Refuted,
        "the list \"B\" is not",
        "A = [0, w/2]\nB = [0, (w - 1)/2]",
    );
    check(
        &options(-19),
        Verdict::Refuted,
        "Missing",
        "sage: f()\n[0, w/2]\nsage: g()\n[0, (w - 1)/2]",
    );
}

#[test]
fn singular_points_are_known_by_their_name() {
    let faces = "alphas = [0, w/2, (w - 4)/(2*w), (4 - w)/(2*w)]\n";
    check(
        &options(-20),
        Verdict::Proved,
        "singular points: 1",
        &format!("{faces}sigmas = [(1 + w)/2]"),
    );
    check(
        &options(-20),
        Verdict::Proved,
        "singular points: 1",
        &format!("Singular points\n(1 + w)/2\n{faces}"),
    );
    check(
        &options(-20),
        Verdict::Refuted,
        "not singular",
        &format!("{faces}sigmas = [(1 + w)/2, w/3]"),
    );
    check(
        &options(-20),
        Verdict::Refuted,
        "not coprime",
        "[0, w/2, (w - 4)/(2*w), (4 - w)/(2*w), (1 + w)/2]",
    );
}

#[test]
fn a_list_for_one_group_is_not_judged_by_the_floor_of_the_other() {
    let (psl2, extended) = ("[0, w/2, (w - 4)/(2*w), (4 - w)/(2*w)]", "(0, 1), (1 + w, 2)");
    let mut options = options(-20);
    check(&options, Verdict::Refuted, "not coprime", extended);
    check(
        &options,
        Verdict::Unjudged,
        "‹group: extended›",
        &format!("# For the extended group\n{psl2}"),
    );
    check(
        &options,
        Verdict::Proved,
        "extended floor",
        "group,lambda,mu\nextended,0,1\nextended,1 + w,2",
    );
    options.group = Some(Group::Extended);
    check(&options, Verdict::Proved, "exactly the extended floor", extended);
    check(&options, Verdict::Refuted, "is not exactly the extended floor", psl2);
    check(&options, Verdict::Refuted, "not coprime", "(0, 1), (2 + 2*w, 4)");
    check(&options, Verdict::Unjudged, "does not apply", "5 A 0 2 4 1 -4 -1\n");
}
