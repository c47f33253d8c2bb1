//! What a certificate proves, as a theorem for a LaTeX paper.

use std::path::{Path, PathBuf};

use swancert_verify::format::{self, Sieve};
use swancert_verify::{Floor, VerifiedExtended};

use super::{Origin, values};
use crate::arithmetic::{Number, Root};
use crate::certificate::Certificate;
use crate::notation::escape;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb,amsthm}
\newtheorem{theorem}{Theorem}
\begin{document}
";

const OMEGA: &str = r"\omega";

const PAPER: &str = r"D.~E.~Martin,
\emph{Bounds on entries in Bianchi group generators}, arXiv:2110.06973.";

/// These are the parts of a statement that differ between the groups.
#[derive(Default)]
struct Parts {
    name: &'static str,
    claims: String,
    argument: String,
}

pub(crate) fn statement(certificate: &Certificate, origin: &Origin, standalone: bool) -> String {
    let Parts { name, mut claims, mut argument } = match certificate.verified().psl2() {
        Some(verified) => psl2(verified.certificate(), verified.floor()),
        None => certificate.extended().map(extended).unwrap_or_default(),
    };
    if let Ok(bounds) = certificate.bounds() {
        claims += &format!("\nFrom $J$ alone it follows that ${}$.", bounds.latex_interval());
        argument += &format!("\n\n{}", bounds.latex_reasons());
    }
    let field = certificate.discriminant();
    let body = format!(
        r"\begin{{theorem}}{name}\sloppy
Let $\mathcal{{O}}$ be the ring of integers of $\mathbb{{Q}}(\sqrt{{-{radicand}}})$, of discriminant $\Delta = {field}$.
{claims}
\end{{theorem}}
\begin{{proof}}\sloppy
{argument}
{check}
\end{{proof}}
",
        radicand = field.squarefree(),
        check = check(certificate, origin),
    );
    if standalone {
        format!("{PREAMBLE}{body}\\end{{document}}\n")
    } else {
        format!("% Needs amsmath, amssymb, amsthm and a theorem environment.\n{body}")
    }
}

fn psl2(stated: &format::Certificate, floor: Option<Floor>) -> Parts {
    let format::Claims { discriminant, delta_squared, j, .. } = stated.claims;
    let n = discriminant.unsigned_abs();
    let (name, conclusion, evidence) = match floor {
        Some(floor) => (
            "",
            format!(
                "The floor of the Bianchi polyhedron has {} modulo translation,\n\
                 Swan's number of $\\mathrm{{PSL}}_2(\\mathcal{{O}})$ is {}, and",
                faces(floor),
                swan(floor)
            ),
            listing(floor, r"|\mu|")
                + "\nThe displayed inequalities follow by comparison, without Martin's theorem.",
        ),
        None => (
            "[conditional on Martin's theorem and its sharper forms]",
            "By Martin's theorem, which swancert proves in Coq for every field,\n\
             Swan's number $\\mathcal{S}$ of $\\mathrm{PSL}_2(\\mathcal{O})$ satisfies"
                .into(),
            r"A certificate records these values. It does not list the floor.
The displayed bounds follow by Martin's theorem, which is proved in Coq as
\texttt{martin\_for\_every\_field}."
                .into(),
        ),
    };
    let claims = format!(
        r"A largest proper divisor $\delta$ of $\Delta$ in $\mathcal{{O}}$ has $|\delta|^2 = {delta_squared}$,
and the least integer $J$ with $\mathcal{{J}}(2\max(|\delta|, J\sqrt{{|\Delta|}})) \le J$ is $J = {j}$.
{conclusion}
\[
  \max\Bigl(\frac{{|\delta|}}{{8}}, \frac{{\sqrt{{|\Delta|}} - 2}}{{\sqrt{{3}}}}\Bigr)
  < \mathcal{{S}} < 14J\max\bigl(|\delta|, J\sqrt{{|\Delta|}}\bigr),
\]
where the left side is about ${lower:.3}$ and the right side is {upper}.",
        lower = values::lower_bound(n, delta_squared),
        upper = match Root(stated.bounds.swan_squared_below) {
            root if root.exact().is_some() => format!("${}$", root.up(0)),
            root => format!("about ${}$", root.up(3)),
        },
    );
    let argument = format!(
        r"The function $\mathcal{{J}}$ and the displayed inequalities are those of {PAPER}
{omega}
{witnesses}An exhaustive search of the ideals of norm below ${limit}$ with no principal prime divisor
shows that $J = {j}$ satisfies the condition.

{evidence}",
        omega = omega(n),
        witnesses = witnesses(&stated.sieve, "primes", r"4\max(|\delta|^2, J^2|\Delta|)"),
        limit = 4 * u128::from(stated.bounds.d_squared),
    );
    Parts { name, claims, argument }
}

fn extended(verified: &VerifiedExtended) -> Parts {
    let (stated, floor) = (verified.certificate(), verified.floor());
    let (n, j) = (stated.claims.discriminant.unsigned_abs(), stated.claims.extended_j);
    let claims = format!(
        r"Its extended Bianchi group consists of the matrices over $\mathcal{{O}}$ whose determinant generates
the square of the ideal of their entries, up to scalars.
The floor of this group has {faces} modulo translation,
and its Swan's number is {swan}.
If $\mathcal{{J}}$ sieves only the non-principal split primes, then
the least integer $J$ with $\mathcal{{J}}(2J\sqrt{{|\Delta|}}) \le J$ is $J = {j}$.",
        faces = faces(floor),
        swan = swan(floor),
    );
    let argument = format!(
        r"The function $\mathcal{{J}}$ is that of {PAPER}
{omega}
{witnesses}An exhaustive search of the products of non-principal split primes with norm below ${limit}$
shows that $J = {j}$ satisfies the condition.

The hemispheres have centre $\lambda/\mu$ and radius $\sqrt{{k}}/|\mu|$, where the ideal $(\lambda, \mu)$
is a product of distinct ramified primes and has norm $k$.
{listing}",
        omega = omega(n),
        witnesses = witnesses(&stated.sieve, "split primes", r"4J^2|\Delta|"),
        limit = 4 * u128::from(j * j) * u128::from(n),
        listing = listing(floor, r"|\mu|/\sqrt{k}"),
    );
    Parts { name: "", claims, argument }
}

fn omega(n: u64) -> String {
    match n % 2 {
        1 => format!(r"Put $\omega = (1 + \sqrt{{-{n}}})/2$."),
        _ => format!(r"Put $\omega = \sqrt{{-{}}}$.", n / 4),
    }
}

fn witnesses(sieve: &Sieve, primes: &str, norm_limit: &str) -> String {
    let mut items = String::new();
    for values::Exclusion { witness, first, ideal_norm } in values::exclusions(sieve) {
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
        r"Each smaller $J$ fails because some product $\mathfrak{{a}}$ of non-principal {primes},
of norm below ${norm_limit}$, is coprime to no $\alpha + j$ with $0 \le j < m$, where $m \ge J$:
\begin{{itemize}}\raggedright
{items}\end{{itemize}}
"
    )
}

fn faces(floor: Floor) -> String {
    format!("${}$ face{}", floor.face_count(), if floor.face_count() == 1 { "" } else { "s" })
}

fn listing(floor: Floor, curvature: &str) -> String {
    let (lambda, mu) = values::smallest_face(floor);
    format!(
        r"A certificate lists the faces of the floor over the points $x + y\sqrt{{\Delta}}$ with
$0 \le x \le 1/2$ and $0 \le y \le 1/4$, ${}$ in all; the others follow by symmetry.
No hemisphere is higher at any corner of their cells, so the list is complete.
The largest curvature ${curvature}$ is reached at $(\lambda, \mu) = ({}, {})$.",
        floor.cell_count(),
        lambda.spelled("", OMEGA),
        mu.spelled("", OMEGA),
    )
}

/// Tells the reader how to check the certificate.
fn check(certificate: &Certificate, origin: &Origin) -> String {
    let usual = certificate.discriminant().file_name(certificate.group());
    // A paper should not print the author's folders.
    let given =
        origin.file.as_deref().filter(|&file| file != Path::new("-")).and_then(Path::file_name);
    let name = given.map_or(usual.into(), PathBuf::from);
    let centred = |text: &str| {
        format!("\\begin{{center}}\\small\n{}\n\\end{{center}}", escape::latex_typewriter(text))
    };
    format!(
        r"The certificate has the SHA-256 digest
{digest}
and is checked in exact arithmetic by version {version} of the verifier, with the command
{command}
which exits with status~$0$.",
        digest = centred(&origin.sha256),
        version = env!("CARGO_PKG_VERSION"),
        command = centred(&values::checker(certificate, &name)),
    )
}

/// States S in LaTeX. Where only decimals are shown, the exact square follows.
fn swan(floor: Floor) -> String {
    let root = Root(floor.swan_squared().into());
    let exactly =
        root.is_only_approximate().then(|| format!(r" (with $\mathcal{{S}}^2 = {}$)", root.0));
    format!(r"$\mathcal{{S}} {}${}", root.latex(), exactly.unwrap_or_default())
}
