//! How to define the field, and a list of matrices, in each computer algebra system.

use std::fmt::Write;

use crate::arithmetic::{Matrix, Number, Ring};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Pari,
    Gap,
    Sage,
    Magma,
}

/// The modular distributions have no `sage.all`. Matrices come from a string, over which Sage's
/// preparser passes quickly, and the file is plain Python too.
const SAGE_PRELUDE: &str = "\
try:
    import sage.all as _sage
except ImportError:
    import passagemath_flint as _sage
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.complex_double import CDF
from sage.rings.number_field.number_field import NumberField
from sage.rings.rational_field import QQ


def _matrices(text):
    # A line holds a and b for each entry a + b*w, row by row.
    space, omega = MatrixSpace(K, 2), K.gen()
    rows = ([int(word) for word in line.split()] for line in text.strip().splitlines())
    return [space([a + b * omega for a, b in zip(row[::2], row[1::2])]) for row in rows]


";

impl Language {
    pub fn comment(self, text: &str) -> String {
        let mark = match self {
            Language::Pari => "\\\\",
            Language::Gap | Language::Sage => "#",
            Language::Magma => "//",
        };
        commented(mark, text)
    }

    /// Writes the lines that define the field and its generator `w`.
    pub fn field(self, ring: Ring) -> String {
        let (Ring { discriminant, omega_trace, .. }, polynomial) = (ring, minimal_polynomial(ring));
        match self {
            Language::Pari => format!("w = quadgen({discriminant});\n"),
            Language::Gap => format!(
                "K := AlgebraicExtension(Rationals, UnivariatePolynomial(Rationals, {polynomial}), \"w\");;\n\
                 w := RootOfDefiningPolynomial(K);;\n"
            ),
            Language::Sage => format!(
                "{SAGE_PRELUDE}K = NumberField(QQ[\"x\"]({polynomial}), \"w\", \
                 embedding=({omega_trace} + CDF({discriminant}).sqrt()) / 2)\n\
                 w = K.gen()\n"
            ),
            Language::Magma => {
                format!("K<w> := NumberField(PolynomialRing(Rationals()) ! {polynomial});\n")
            }
        }
    }

    pub fn matrices(self, text: &mut String, name: &str, matrices: &[Matrix]) {
        let (opening, separator, closing) = match self {
            Language::Pari => (format!("{{{name} = ["), ",", "];}"),
            Language::Gap => (format!("{name} := List(["), ",", "], m -> m * One(K));;"),
            Language::Sage => (format!("{name} = _matrices(\"\"\""), "", "\"\"\")"),
            Language::Magma => (format!("{name} := ["), ",", "];"),
        };
        lines(text, [&opening, separator, closing], matrices, |text, matrix @ [[a, b], [c, d]]| {
            let _ = match self {
                Language::Pari => write!(text, "[{a:#}, {b:#}; {c:#}, {d:#}]"),
                Language::Gap => write!(text, "[[{a:#}, {b:#}], [{c:#}, {d:#}]]"),
                Language::Magma => {
                    write!(text, "Matrix(K, 2, 2, [K | {a:#}, {b:#}, {c:#}, {d:#}])")
                }
                Language::Sage => {
                    return coordinates(text, matrix, ["", " ", " ", " ", " ", " ", " ", " ", ""]);
                }
            };
        });
        text.push('\n');
    }
}

pub(super) fn commented(mark: &str, text: &str) -> String {
    text.lines().flat_map(|line| [mark, " ", line, "\n"]).collect()
}

/// Writes an opening, then the items on lines of their own with separators, and then a closing.
pub(super) fn lines<T>(
    text: &mut String,
    [opening, separator, closing]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    text.push_str(opening);
    for (index, item) in items.into_iter().enumerate() {
        text.extend([if index == 0 { "" } else { separator }, "\n  "]);
        write(text, item);
    }
    text.extend(["\n", closing]);
}

/// Writes a key and its matrices, one on each line. Neither of serde_json's layouts does that.
pub(super) fn json_matrices(text: &mut String, key: &str, matrices: &[Matrix]) {
    let marks = ["[[[", ",", "],[", ",", "]],[[", ",", "],[", ",", "]]]"];
    lines(text, [&format!("\"{key}\": ["), ",", "]"], matrices, |text, matrix| {
        coordinates(text, matrix, marks)
    });
}

/// The eight integers of a matrix, between these marks.
fn coordinates(text: &mut String, matrix: &Matrix, marks: [&str; 9]) {
    let mut digits = itoa::Buffer::new();
    for (mark, number) in marks.iter().zip(matrix.iter().flatten().flat_map(|&Number(a, b)| [a, b]))
    {
        text.push_str(mark);
        // Narrow integers print several times faster.
        text.push_str(match i64::try_from(number) {
            Ok(narrow) => digits.format(narrow),
            Err(_) => digits.format(number),
        });
    }
    text.push_str(marks[8]);
}

/// The coefficients of the minimal polynomial of ω, constant first.
pub(super) fn minimal_polynomial(ring: Ring) -> String {
    format!("[{}, {}, 1]", ring.omega_norm, -ring.omega_trace)
}

pub(super) fn notation(Ring { discriminant, omega_trace, .. }: Ring) -> String {
    format!("O = Z[w] with w = ({omega_trace} + sqrt({discriminant}))/2.")
}
