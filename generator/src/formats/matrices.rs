//! The generators in each language.

use crate::arithmetic::{Matrix, Ring};
use crate::group::Generators;

pub(super) fn pari(generators: &Generators) -> String {
    let list =
        |matrices| rows(matrices, |[[a, b], [c, d]]| format!("[{a:#}, {b:#}; {c:#}, {d:#}]"));
    format!(
        "{}\\\\ For thousands of generators, start gp with -D parisizemax=1G.\n\
         w = quadgen({});\n\
         {{stabiliser = [\n{}\n];}}\n\
         {{pairings = [\n{}\n];}}\n\
         generators = concat(stabiliser, pairings);\n",
        heading(generators, "\\\\"),
        generators.ring.discriminant,
        list(generators.stabiliser()),
        list(generators.pairings()),
    )
}

pub(super) fn gap(generators: &Generators) -> String {
    format!(
        "{}w := ({} + Sqrt({}))/2;;\n\
         stabiliser := [\n{}\n];;\n\
         pairings := [\n{}\n];;\n\
         generators := Concatenation(stabiliser, pairings);;\n",
        heading(generators, "#"),
        generators.ring.omega_trace,
        generators.ring.discriminant,
        rows(generators.stabiliser(), nested),
        rows(generators.pairings(), nested),
    )
}

/// It needs no preparser, so it also serves as a Python module.
pub(super) fn sage(generators: &Generators) -> String {
    let list = |matrices| rows(matrices, |it| format!("matrix(K, {})", nested(it)));
    format!(
        "{}from sage.all import NumberField, PolynomialRing, QQ, matrix\n\
         K = NumberField(PolynomialRing(QQ, \"x\")({}), \"w\")\n\
         w = K.gen()\n\
         stabiliser = [\n{}\n]\n\
         pairings = [\n{}\n]\n\
         generators = stabiliser + pairings\n",
        heading(generators, "#"),
        minimal_polynomial(generators.ring),
        list(generators.stabiliser()),
        list(generators.pairings()),
    )
}

pub(super) fn magma(generators: &Generators) -> String {
    let list = |matrices| {
        rows(matrices, |[[a, b], [c, d]]| {
            format!("Matrix(K, 2, 2, [K | {a:#}, {b:#}, {c:#}, {d:#}])")
        })
    };
    format!(
        "{}K<w> := NumberField(PolynomialRing(Rationals()) ! {});\n\
         stabiliser := [\n{}\n];\n\
         pairings := [\n{}\n];\n\
         generators := stabiliser cat pairings;\n",
        heading(generators, "//"),
        minimal_polynomial(generators.ring),
        list(generators.stabiliser()),
        list(generators.pairings()),
    )
}

/// One matrix a line, which neither of serde_json's layouts gives.
pub(super) fn json(generators: &Generators) -> String {
    let list = |matrices| rows(matrices, |it| serde_json::json!(it).to_string());
    let (entry, norm) = generators.largest_entry();
    format!(
        "{{\n\
         \"discriminant\": {},\n\
         \"minimal_polynomial\": {},\n\
         \"largest_entry\": [{}, {}],\n\
         \"largest_entry_norm\": {norm},\n\
         \"stabiliser\": [\n{}\n],\n\
         \"pairings\": [\n{}\n]\n\
         }}\n",
        generators.ring.discriminant,
        minimal_polynomial(generators.ring),
        entry.0,
        entry.1,
        list(generators.stabiliser()),
        list(generators.pairings()),
    )
}

fn heading(generators: &Generators, comment: &str) -> String {
    let Ring { discriminant, omega_trace, .. } = generators.ring;
    let (entry, norm) = generators.largest_entry();
    format!(
        "{comment} {} generators of PSL2(O) for the discriminant {discriminant}, written by swancert.\n\
         {comment} O = Z[w] with w = ({omega_trace} + sqrt({discriminant}))/2.\n\
         {comment} The largest entry is {entry:#}, of norm {norm}.\n",
        generators.count(),
    )
}

/// The coefficients for ω, constant first.
fn minimal_polynomial(ring: Ring) -> String {
    format!("[{}, {}, 1]", ring.omega_norm, -ring.omega_trace)
}

fn nested([[a, b], [c, d]]: Matrix) -> String {
    format!("[[{a:#}, {b:#}], [{c:#}, {d:#}]]")
}

fn rows(matrices: &[Matrix], write: impl Fn(Matrix) -> String) -> String {
    matrices.iter().map(|&it| format!("  {}", write(it))).collect::<Vec<_>>().join(",\n")
}
