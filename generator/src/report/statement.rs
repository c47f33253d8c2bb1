//! What a certificate proves, as a theorem for a LaTeX paper.

use std::path::Path;

use swancert_verify::Verified;
use swancert_verify::format::Certificate;

use super::values;
use crate::arithmetic::{Number, Ring};
use crate::certificate::load::File;
use crate::notation::escape;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb,amsthm}
\newtheorem{theorem}{Theorem}
\begin{document}
";

const OMEGA: &str = r"\omega";

pub(crate) fn latex(verified: &Verified, file: &File, standalone: bool) -> String {
    let certificate = verified.certificate();
    let body = theorem(certificate) + &proof(verified, file);
    if standalone {
        format!("{PREAMBLE}{body}\\end{{document}}\n")
    } else {
        format!("% Needs amsmath, amssymb, amsthm and a theorem environment.\n{body}")
    }
}

fn theorem(certificate: &Certificate) -> String {
    let (claims, bounds) = (&certificate.claims, &certificate.bounds);
    let (discriminant, delta_squared, j) = (claims.discriminant, claims.delta_squared, claims.j);
    let n = discriminant.unsigned_abs();
    let (radicand, lower) = (Ring::of_size(n).squarefree(), values::lower_bound(n, delta_squared));
    let upper = root(bounds.swan_squared_below);
    let (name, conclusion) = match (claims.swan_squared, claims.faces) {
        (Some(swan_squared), Some(faces)) => (
            "",
            format!(
                "The floor of the Bianchi polyhedron has ${faces}$ face{} modulo translation,\n\
                 Swan's number of $\\mathrm{{PSL}}_2(\\mathcal{{O}})$ is $\\mathcal{{S}} = {}$, and",
                if faces == 1 { "" } else { "s" },
                root(swan_squared.into())
            ),
        ),
        _ => (
            "[conditional on Martin's theorem]",
            "By that theorem, Swan's number $\\mathcal{S}$ of $\\mathrm{PSL}_2(\\mathcal{O})$ satisfies"
                .into(),
        ),
    };
    format!(
        r"\begin{{theorem}}{name}\sloppy
Let $\mathcal{{O}}$ be the ring of integers of $\mathbb{{Q}}(\sqrt{{-{radicand}}})$, of discriminant $\Delta = {discriminant}$.
A largest proper divisor $\delta$ of $\Delta$ in $\mathcal{{O}}$ has $|\delta|^2 = {delta_squared}$,
and the least integer $J$ with $\mathcal{{J}}(2\max(|\delta|, J\sqrt{{|\Delta|}})) \le J$ is $J = {j}$.
{conclusion}
\[
  \max\Bigl(\frac{{|\delta|}}{{8}}, \frac{{\sqrt{{|\Delta|}} - 2}}{{\sqrt{{3}}}}\Bigr)
  < \mathcal{{S}} < 14J\max\bigl(|\delta|, J\sqrt{{|\Delta|}}\bigr),
\]
where the left side is about ${lower:.3}$ and the right side is ${upper}$.
\end{{theorem}}
"
    )
}

fn proof(verified: &Verified, file: &File) -> String {
    let certificate = verified.certificate();
    let n = certificate.claims.discriminant.unsigned_abs();
    let omega = match n % 2 {
        1 => format!(r"(1 + \sqrt{{-{n}}})/2"),
        _ => format!(r"\sqrt{{-{}}}", n / 4),
    };
    // A paper should not print the author's folders.
    let default_name = format!("disc-{n}.ron");
    let name = file.path.as_deref().and_then(Path::file_name).unwrap_or(default_name.as_ref());
    let flag = if verified.is_conditional() { " --allow-conditional" } else { "" };
    let command = format!("swancert-verify{flag} {}", escape::shell(name.as_ref()));
    format!(
        r"\begin{{proof}}\sloppy
The function $\mathcal{{J}}$ and the inequalities are those of D.~E.~Martin,
\emph{{Bounds on entries in Bianchi group generators}}, arXiv:2110.06973.
Put $\omega = {omega}$.
{witnesses}An exhaustive search of the ideals of norm below ${limit}$ with no principal prime divisor
shows that $J = {j}$ satisfies the condition.

{floor}
The certificate has the SHA-256 digest
\begin{{center}}\small
{digest}
\end{{center}}
and is checked in exact arithmetic by version {version} of the verifier, with the command
\begin{{center}}\small
{command}
\end{{center}}
which exits with status~$0$.
\end{{proof}}
",
        witnesses = witnesses(certificate),
        limit = 4 * u128::from(certificate.bounds.d_squared),
        j = certificate.claims.j,
        floor = floor(certificate),
        digest = escape::latex_typewriter(&file.sha256),
        version = env!("CARGO_PKG_VERSION"),
        command = escape::latex_typewriter(&command),
    )
}

fn witnesses(certificate: &Certificate) -> String {
    let mut items = String::new();
    for values::Exclusion { witness, first, ideal_norm } in values::exclusions(certificate) {
        let run = witness.run;
        items += &format!(
            "\\item[--] ${}$: $m = {run}$, $\\alpha = {}$,\n  $\\mathfrak{{a}} = {}$, of norm ${ideal_norm}$.\n",
            if first == run { format!("J = {run}") } else { format!(r"{first} \le J \le {run}") },
            Number::from(witness.alpha).spelled("", OMEGA),
            values::prime_ideals(witness, OMEGA).join(r"\allowbreak"),
        );
    }
    if items.is_empty() {
        return items;
    }
    format!(
        r"Each smaller $J$ fails because some product $\mathfrak{{a}}$ of non-principal primes,
of norm below $4\max(|\delta|^2, J^2|\Delta|)$, is coprime to no $\alpha + j$ with $0 \le j < m$, where $m \ge J$:
\begin{{itemize}}\raggedright
{items}\end{{itemize}}
"
    )
}

fn floor(certificate: &Certificate) -> String {
    let (Some(floor), Some(smallest)) = (&certificate.floor, values::smallest_face(certificate))
    else {
        return "A certificate records these values. It does not list the floor, so it does not\n\
                determine $\\mathcal{S}$, and the inequalities rest on Martin's theorem."
            .into();
    };
    format!(
        r"A certificate lists the faces of the floor over the points $x + y\sqrt{{\Delta}}$ with
$0 \le x \le 1/2$ and $0 \le y \le 1/4$, ${}$ in all; the others follow by symmetry.
No hemisphere is higher at any corner of their cells, so the list is complete.
The largest curvature $|\mu|$ is reached at $(\lambda, \mu) = ({}, {})$.
The inequalities follow by comparison, without Martin's theorem.",
        floor.len(),
        Number::from(smallest.lambda).spelled("", OMEGA),
        Number::from(smallest.mu).spelled("", OMEGA),
    )
}

fn root(square: u128) -> String {
    let approximately = || format!(r"\sqrt{{{square}}} \approx {:.3}", (square as f64).sqrt());
    values::exact_root(square).map_or_else(approximately, |root| root.to_string())
}
