//! The matrix of `swancert word`, as other programs print it.

use swancert_tests::{Outcome, run, swancert};

fn word(arguments: &str, matrix: &str) -> Outcome {
    run(swancert().arg("word").args(arguments.split(' ')).args(["--group=sl2", "--matrix", matrix]))
}

#[test]
fn each_form_gives_the_word_of_its_matrix() {
    let (upper, lower, other) = ("1, w; 0, 1", "1, 0; w, 1", "3 - 2*w, -1; 1, 0");
    for (arguments, text, plain, remark) in [
        ("-4", "[ [ 1, E(4) ], [ 0, 1 ] ]", upper, "\"E(4)\" is read as √-1"),
        ("-4", "[1, 0; I, 1]", lower, "\"I\" is read as √-1"),
        ("-3", "[ [ 1, -E(3)^2 ], [ 0, 1 ] ]", upper, "E(3)"),
        ("-7", "[ [ 1, -E(7)^3-E(7)^5-E(7)^6 ], [ 0, 1 ] ]", upper, "E(7)"),
        ("-8", "[ [ 1, E(8)+E(8)^3 ], [ 0, 1 ] ]", upper, "E(8)"),
        ("-20", "[ [ 1, E(20)+E(20)^9-E(20)^13-E(20)^17 ], [ 0, 1 ] ]", upper, "E(20)"),
        ("-20", "[[1, K(3)], [0, 1]]", "1, 3; 0, 1", "K(x)"),
        ("-20", "[1 a]\n[0 1]", upper, "\"a\" is read as ω"),
        ("-23", "[1, w; 0, 1]~", lower, ""),
        ("-23", "%3 = \n[1 w]\n\n[0 1]\n", upper, ""),
        ("-23", "[1, Mod(y, y^2 - y + 6); 0, 1]", upper, ""),
        ("-23", "[ [ -2*w+3, !-1 ], [ !1, !0 ] ]", other, ""),
        ("-23", "[ [ 1, 1/2+1/2*Sqrt(-23) ], [ 0, 1 ] ]", upper, ""),
        ("-23", "TransposedMat([[1, w], [0, 1]])", lower, ""),
        ("-23", "SL(2, K) ! [1, 0, w, 1]", lower, ""),
        ("-23", "Matrix(K, 2, 2, [1, w, 0, 1])", upper, ""),
        ("-23", "[-2*w + 3       -1]\n[       1        0]", other, ""),
        ("-23 --generator sqrt", "[1 0]\n[1/2*a + 1/2 1]", lower, "\"a\" is read as -1 + 2ω"),
        ("-23 --generator omega", "1, t; 0, 1", upper, "\"t\" is read as ω"),
        ("-23", "\\begin{pmatrix} 3-2\\omega & -1 \\\\ 1 & 0 \\end{pmatrix}", other, ""),
        ("-23", "\\left(\\begin{array}{rr}\n1 & w \\\\\n0 & 1\n\\end{array}\\right)", upper, ""),
    ] {
        let (outcome, field) = (word(arguments, text), arguments.split(' ').next().unwrap());
        assert!(outcome.stderr.contains(remark), "{text}: {outcome:?}");
        assert_eq!(outcome.success(), word(field, plain).success(), "{text}");
    }
}

#[test]
fn a_generator_is_read_as_the_presentation_prints_it() {
    for format in ["text", "gap", "magma", "latex", "json"] {
        let arguments = ["presentation", "-23", "--group", "sl2", "--format", format];
        let text = run(swancert().args(arguments)).success();
        let is_matrix = |line: &&str| line.contains("-4") && line.contains(['[', '&']);
        let line = text.lines().find(is_matrix).expect(format);
        assert_eq!(word("-23", line).success(), word("-23", "2*w - 1, 6; -4, 2*w - 1").success());
    }
}

#[test]
fn nothing_unknown_is_read_as_a_product_or_dropped() {
    for (arguments, text, cause) in [
        ("-20", "[[1, f(3)], [0, 1]]", "function"),
        ("-20", "[[1, conj(w)], [0, 1]]", "\"conj\", which is unknown"),
        ("-4", "[[1, E(8)], [0, 1]]", "roots of unity"),
        ("-7", "[[1, E(7)+E(7)^2+E(7)^3], [0, 1]]", "no sum of powers of E(7) in the field"),
        ("-7", "[[1, E(8)+E(8)^3], [0, 1]]", "no sum of powers of E(7) in the field"),
        ("-23", "[1, w; 0, 1]^-1", "two rows of two"),
        ("-23", "-[1, w; 0, 1]", "two rows of two"),
        ("-23", "[1, w; 0, 1]'", "prime"),
        ("-23", "[1, w; 0, 1]*[1, 1; 0, 1]", "two rows of two"),
        ("-23", "[1, 3!; 0, 1]", "\"!"),
        ("-23", "[1 a]\n[0 1]", "--generator"),
        ("-23 --generator sqrt", "1, w; 0, 1", "the only letter is w"),
    ] {
        let outcome = word(arguments, text);
        assert!(outcome.code == Some(2) && outcome.stderr.contains(cause), "{text}: {outcome:?}");
    }
}
