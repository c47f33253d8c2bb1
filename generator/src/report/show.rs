//! A certificate explained in words.

use std::collections::BTreeMap;

use swancert_verify::Floor;
use swancert_verify::format::{self, Label};
use textwrap::{WordSeparator, WordSplitter, WrapAlgorithm};

use super::{counted, values};
use crate::arithmetic::{Group, Number, Root, factorise};
use crate::bounds::Bounds;
use crate::certificate::Certificate;

const WIDTH: usize = 78;

/// Each section is a heading with its paragraphs. A section without paragraphs is left out.
type Sections = Vec<(&'static str, Vec<String>)>;

pub(super) fn explain(certificate: &Certificate) -> String {
    let (verdict, sections) = match certificate.verified().psl2() {
        Some(verified) => psl2(certificate, verified.certificate()),
        None => extended(certificate),
    };
    let group = match certificate.group() {
        Group::Extended => "The extended Bianchi group",
        _ => "PSL2(O)",
    };
    let field = certificate.discriminant();
    let mut text =
        format!("{group} for Q(√-{}), Δ = {field}\n{}", field.squarefree(), wrap(&verdict, ""));
    if let Some(presentation) = stated_presentation(certificate) {
        text += &wrap(&format!("Also verified: {presentation}."), "");
    }
    for (heading, paragraphs) in sections.iter().filter(|(_, paragraphs)| !paragraphs.is_empty()) {
        text += &format!("\n{heading}\n");
        text.extend(paragraphs.iter().map(|paragraph| wrap(paragraph, "  ")));
    }
    text
}

/// Describes the presentation that the certificate proves, if any, by its group and its counts.
pub(crate) fn stated_presentation(certificate: &Certificate) -> Option<String> {
    let presentation = certificate.verified().presentation()?;
    Some(format!(
        "a presentation of the group {}, with {} and {}",
        presentation.group.name(),
        counted(presentation.generators.len() as u64, "generator"),
        counted(presentation.relators.len() as u64, "relator")
    ))
}

fn psl2(certificate: &Certificate, stated: &format::Certificate) -> (String, Sections) {
    let verdict = match certificate.swan_squared() {
        Some(swan_squared) => format!(
            "Verified: Swan's number is {}, and Martin's bounds hold. Nothing is assumed.",
            swan(swan_squared)
        ),
        None => format!(
            "Conditional: {}. The verifier has checked |δ| and J. The certificate has no floor, so \
             what is said of S rests on Martin's theorem and its sharper forms, which swancert \
             proves in Coq.",
            certificate.bounds().map_or_else(|error| error.to_string(), |bounds| bounds.interval())
        ),
    };
    let (j, d_squared) = (stated.claims.j, stated.bounds.d_squared);
    let search = format!(
        "J = {j} is the least admissible value in Martin's theorem, so d² = max(|δ|², J²|Δ|) = \
         {d_squared}. The verifier searched the products of non-principal primes, at most one of \
         them over 2, with norm below 4d² = {}: none sieves out a run of {j}.",
        4 * u128::from(d_squared)
    );
    let hemispheres = "centre λ/μ and radius 1/|μ|, for coprime λ and μ";
    let floor = |faces| [floor(faces, hemispheres, "|μ|"), forms(faces)].concat();
    let sections = vec![
        ("Field", field(certificate)),
        ("Sieve", sieve(search, &stated.sieve)),
        ("Floor", certificate.floor().map(floor).unwrap_or_default()),
        ("Martin's bounds", bounds(stated)),
        ("Sharper bounds", sharper_bounds(certificate)),
        ("Coverings", coverings(stated)),
    ];
    (verdict, sections)
}

fn extended(certificate: &Certificate) -> (String, Sections) {
    let Some(verified) = certificate.extended() else { return Default::default() };
    let (stated, faces) = (verified.certificate(), verified.floor());
    let (n, j) = (certificate.discriminant().size(), stated.claims.extended_j);
    let verdict = format!(
        "Verified: Swan's number of the extended group is {}. Nothing is assumed, and nothing \
         is said about PSL2(O).",
        swan(faces.swan_squared())
    );
    let group = format!(
        "Its elements are the matrices over O whose determinant generates the square of the ideal \
         of their entries, up to scalars. PSL2(O) has index {} in it.",
        1u64 << stated.field.factors.len()
    );
    let search = format!(
        "J = {j} is the least value with 𝒥(2J√|Δ|) ≤ J, where 𝒥 sieves only the non-principal \
         split primes. The verifier searched their products with norm below 4J²|Δ| = {}: none \
         sieves out a run of {j}.",
        4 * u128::from(j * j) * u128::from(n)
    );
    let hemispheres = "centre λ/μ and radius √k/|μ|, for λ and μ whose ideal is a product of \
                       distinct ramified primes and has norm k";
    let mut floor = floor(faces, hemispheres, "|μ|/√k");
    let norms = tally(faces.faces().map(|face| face.ideal_norm)).into_iter();
    let norms: Vec<String> = norms.map(|(k, count)| format!("{count}\u{a0}with k = {k}")).collect();
    floor.push(format!("The listed faces by ideal: {}.", norms.join(", ")));
    let mut bounds = sharper_bounds(certificate);
    bounds.push(format!(
        "Martin's paper expects S < cJ²√|Δ| for some c, so c = 1 will do. Here S/(J²√|Δ|) ≈ {:.4}.",
        (faces.swan_squared() as f64 / n as f64).sqrt() / (j * j) as f64
    ));
    let sections = vec![
        ("Field", field(certificate)),
        ("Group", vec![group]),
        ("Sieve", sieve(search, &stated.sieve)),
        ("Floor", floor),
        ("Bounds", bounds),
    ];
    (verdict, sections)
}

fn field(certificate: &Certificate) -> Vec<String> {
    let n = certificate.discriminant().size();
    let factors: Vec<String> = (factorise(n).into_iter())
        .map(|(p, exponent)| if exponent == 1 { p.to_string() } else { format!("{p}^{exponent}") })
        .collect();
    let omega = if n % 2 == 1 { format!("(1 + √-{n})/2") } else { format!("√-{}", n / 4) };
    let delta = |square| format!(" A largest proper divisor δ of Δ in O has |δ|² = {square}.");
    vec![
        format!(
            "Δ = -{} is a fundamental discriminant, and O = Z[ω] with ω = {omega}.{}",
            factors.join("·"),
            certificate.delta_squared().map(delta).unwrap_or_default()
        ),
        format!(
            "The class number is {} (counted now; not in the certificate).",
            certificate.class_number()
        ),
    ]
}

fn sieve(search: String, sieve: &format::Sieve) -> Vec<String> {
    let mut paragraphs = vec![search];
    for values::Exclusion { witness, first, ideal_norm } in values::exclusions(sieve) {
        let run = witness.run;
        let (which, which_run) = match (first == run, run) {
            (_, 1) => ("J = 1 fails".into(), "is not coprime to".into()),
            (true, _) => (format!("J = {run} fails"), none_of(run)),
            (false, _) => (format!("J = {first} to {run} fail"), none_of(run)),
        };
        paragraphs.push(format!(
            "- {which}: {}, of norm {ideal_norm}, {which_run} α = {}.",
            values::prime_ideals(witness, "ω").join(" ").replace(", ", ",\u{a0}"),
            Number::from(witness.alpha),
        ));
    }
    paragraphs
}

fn none_of(run: u32) -> String {
    format!("is coprime to none of α, ..., α + {} for", run - 1)
}

fn floor(floor: Floor, hemispheres: &str, curvature: &str) -> Vec<String> {
    let (lambda, mu) = values::smallest_face(floor);
    vec![
        format!(
            "Seen from above, the hemispheres of {hemispheres}, show {} modulo translation. The \
             certificate lists the {} over the rectangle 0 ≤ x ≤ 1/2, 0 ≤ y ≤ 1/4 of points \
             x + y√Δ; the rest follow by symmetry.",
            counted(floor.face_count(), "face"),
            floor.cell_count()
        ),
        format!(
            "S is the largest curvature {curvature} of a face: S² = {}, reached at \
             λ = {lambda}, μ = {mu}.",
            floor.swan_squared()
        ),
    ]
}

fn forms(floor: Floor) -> Vec<String> {
    let heading = "The listed faces by form (a label does not say that Martin's construction \
                   returns the face):";
    let line = |(label, count): (Label, usize)| {
        let meaning = match label {
            Label::FirstStep => "no singular corner, and |μ|² < 8d²",
            Label::Case3 => "μ is a rational integer, and μσ - λ = ±1 at a singular corner σ",
            Label::Case5 => "a singular corner, but not of the form Case3",
            _ => "no singular corner, and |μ|² ≥ 8d²",
        };
        format!("- {count} {label:?}: {meaning}")
    };
    let labels = tally(floor.faces().filter_map(|face| face.label));
    [heading.into()].into_iter().chain(labels.into_iter().map(line)).collect()
}

fn bounds(certificate: &format::Certificate) -> Vec<String> {
    let (claims, bounds) = (&certificate.claims, &certificate.bounds);
    let lower = values::lower_bound(claims.discriminant.unsigned_abs(), claims.delta_squared);
    let (at_least, below) = (bounds.swan_squared_at_least, bounds.swan_squared_below);
    let (status, swan) = match claims.swan_squared {
        Some(value) => ("Proved from the floor, without Martin's theorem", format!("S² = {value}")),
        None => {
            ("By Martin's theorem, which is proved in Coq and not by this certificate", "S²".into())
        }
    };
    vec![
        format!("{status}:"),
        format!("max(|δ|/8, (√|Δ| - 2)/√3) ≈ {lower:.3} < S < 14Jd {}.", Root(below).text()),
        format!("In integers: {at_least} ≤ {swan} < {below}."),
    ]
}

fn sharper_bounds(certificate: &Certificate) -> Vec<String> {
    let explained = |bounds: Bounds| {
        let opening = format!("From J alone, without a floor, {}:", bounds.interval());
        let reasons = bounds.reasons().into_iter().map(|reason| format!("- {reason}."));
        [opening].into_iter().chain(reasons).collect()
    };
    certificate.bounds().map_or_else(|error| vec![error.to_string()], explained)
}

fn coverings(certificate: &format::Certificate) -> Vec<String> {
    let total = certificate.coverings.len();
    if total == 0 {
        return Vec::new();
    }
    let cases = tally(certificate.coverings.iter().map(|covering| covering.case));
    let cases: Vec<String> =
        cases.iter().map(|(case, count)| format!("{case:?}\u{a0}{count}")).collect();
    vec![
        format!(
            "Martin's construction was checked at {}. At each, the pairs that \
             it returns cover the hemisphere centred there. This audits his proof at those \
             points; no claim above depends on it.",
            counted(total as u64, "listed point")
        ),
        format!("Branches taken: {}.", cases.join(", ")),
    ]
}

fn tally<T: Ord>(items: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

/// States S, as in `S = 4`. Where only decimals are shown, the exact square follows.
pub(crate) fn swan(square: u64) -> String {
    let root = Root(square.into());
    let exactly = root.is_only_approximate().then(|| format!(" (S² = {square})"));
    format!("S {}{}", root.text(), exactly.unwrap_or_default())
}

/// Fills lines without breaking at a sign or a no-break space. A bullet gets a hanging indent.
fn wrap(paragraph: &str, indent: &str) -> String {
    let bound =
        ["=", "≈", "≤", "≥", "<", "+", "-"].iter().fold(paragraph.to_owned(), |text, sign| {
            text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}"))
        });
    let hanging = format!("{indent}{}", if paragraph.starts_with("- ") { "  " } else { "" });
    let options = textwrap::Options::new(WIDTH)
        .initial_indent(indent)
        .subsequent_indent(&hanging)
        .break_words(false)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .wrap_algorithm(WrapAlgorithm::FirstFit);
    textwrap::fill(&bound, options).replace('\u{a0}', " ") + "\n"
}
