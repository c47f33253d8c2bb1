//! An audit in words.

use std::fmt;

use num_traits::Signed;

use super::judge::{Findings, JudgedList, Judgement, Listed};
use super::options::Symmetry;
use super::remarks::Unjudged;
use super::report::{Audit, JudgedRow};
use super::verdict::Verdict;
use crate::arithmetic::{Group, Number, Quotient, Ring};
use crate::notation::escape::printable;
use crate::notation::quoted;

impl fmt::Display for Audit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.for_each_line(|line| writeln!(out, "{line}"))
    }
}

impl Audit {
    /// Visits the lines of the report. They are made one at a time, as there may be millions.
    pub(crate) fn for_each_line<E>(
        &self,
        mut visit: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let Audit { file, verdict, remarks, lists, rows, .. } = self;
        let ignored: Vec<String> =
            remarks.ignored_columns.iter().map(|name| quoted(name)).collect();
        let mut ending = String::new();
        if remarks.empty_cells > 0 {
            ending += &format!("; empty cells: {}", remarks.empty_cells);
        }
        if !ignored.is_empty() {
            ending += &format!("; columns not judged: {}", ignored.join(", "));
        }
        let mut lines = Vec::new();
        let mut flush =
            |lines: &mut Vec<String>| lines.drain(..).try_for_each(|line| visit(&printable(&line)));
        lists.iter().for_each(|list| describe_list(file, list, &ending, &mut lines));
        if rows.verdicts().next().is_some() {
            let count = |verdict| rows.verdicts().filter(|&other| other == verdict).count();
            let counts = [Verdict::Proved, Verdict::Refuted, Verdict::Unjudged]
                .map(|verdict| format!("{} {verdict}", count(verdict)));
            lines.push(format!("{file}: {verdict}; rows: {}{ending}", counts.join(", ")));
        }
        for Unjudged { place, reason } in &remarks.unjudged {
            lines.push(format!("  {place}: unjudged: {reason}"));
        }
        for row in rows.rows() {
            describe_row(&row, &mut lines);
            flush(&mut lines)?;
        }
        lines.extend(remarks.notes.iter().map(|note| format!("  {note}")));
        lines.extend(remarks.warnings.iter().map(|warning| format!("  Warning: {warning}")));
        flush(&mut lines)
    }
}

fn describe_row(row: &JudgedRow, lines: &mut Vec<String>) {
    let field = row.discriminant.map(|field| format!(", Δ = {field}")).unwrap_or_default();
    let start = format!("  {}{field}: {}", row.place, row.verdict);
    match (&row.error, row.claims.as_slice()) {
        (Some(error), _) => lines.push(format!("{start}: {error}")),
        (_, [only]) => lines.push(format!("{start}: {} ({})", only.claim, only.reason)),
        (_, claims) => {
            let (proved, others): (Vec<_>, Vec<_>) =
                claims.iter().partition(|claim| claim.verdict == Verdict::Proved);
            let proved =
                proved.iter().map(|claim| claim.claim.as_str()).collect::<Vec<_>>().join(", ");
            if others.is_empty() {
                return lines.push(format!("{start}: {proved}"));
            }
            lines.push(start);
            lines.extend(
                others
                    .iter()
                    .map(|one| format!("    {}: {} ({})", one.verdict, one.claim, one.reason)),
            );
            lines.extend((!proved.is_empty()).then(|| format!("    proved: {proved}")));
        }
    }
}

/// Adds the lines about one list. `ending` closes the line with its verdict.
fn describe_list(file: &str, list: &JudgedList, ending: &str, lines: &mut Vec<String>) {
    let JudgedList { discriminant, group, name, verdict, error, judgement } = list;
    let start = format!("{file}: {verdict}: ");
    let name = name.as_deref().map(|name| format!(" {}", quoted(name))).unwrap_or_default();
    let Some(judgement) = judgement else {
        let name = if name.is_empty() { name } else { format!(", the list{name}") };
        let error = error.as_deref().unwrap_or_default();
        return lines.push(format!("{start}Δ = {discriminant}{name}: {error}{ending}"));
    };
    let floor = if *group == Group::Extended.key() { "extended floor" } else { "floor" };
    let is = if judgement.is_exact() { "is" } else { "is not" };
    let claim = format!("the list{name} {is} exactly the {floor} of Δ = {discriminant}");
    let false_cells = judgement.false_cells.count > 0;
    lines.push(match error {
        Some(error) => format!("{start}{error}; as far as it was read, {claim}{ending}"),
        None if false_cells => format!("{start}some cells are false, and {claim}"),
        None => format!("{start}{claim}{ending}"),
    });
    lines.push(format!(
        "  Certified: S² = {}; modulo translation, faces: {}{}.",
        judgement.swan_squared.or(judgement.extended_swan_squared).unwrap_or_default(),
        judgement.faces.or(judgement.extended_faces).unwrap_or_default(),
        judgement
            .singular_points
            .map(|count| format!(", singular points: {count}"))
            .unwrap_or_default()
    ));
    let ring = Ring::new(*discriminant);
    let omega = match ring.omega_trace {
        0 => format!("√-{}", ring.squarefree()),
        _ => format!("(1 + √{discriminant})/2"),
    };
    let images = match judgement.symmetry {
        Symmetry::Translation => " alone",
        Symmetry::Sign => " and their negatives",
        Symmetry::Conjugation => " and their conjugates",
        Symmetry::All => ", their negatives and the conjugates of both",
    };
    lines.push(format!("  Read with ω = {omega}; an entry stands for its translates{images}."));
    if judgement.implies_small_denominators {
        lines.push("  Faces and singular points of denominator 1, 2 or 3 are implied.".into());
    }
    if judgement.cells > 0 {
        lines.push(format!(
            "  Cells whose conditions were checked: {}. Whether they suffice is not judged.",
            judgement.cells
        ));
    }
    describe_faults(ring, judgement, lines);
    if let Some(symmetry) = judgement.complete_under {
        let name = format!("{symmetry:?}").to_lowercase();
        lines.push(format!("  With ‹symmetry: {name}›, no face would be missing."));
    }
    if judgement.repeated > 0 {
        lines.push(format!(
            "  Entries that repeat earlier ones, which is no fault: {}.",
            judgement.repeated
        ));
    }
    if judgement.singular_points.is_none() {
        lines.push("  The list gives no singular points, so they are not judged.".into());
    }
}

fn describe_faults(ring: Ring, judgement: &Judgement, lines: &mut Vec<String>) {
    let pair = |pair: Quotient| format!("(λ, μ) = ({}, {})", pair.lambda, pair.mu);
    let factor =
        |z: Number| if z.1 == 0 || z == Number::OMEGA { z.to_string() } else { format!("({z})") };
    let point = |point: Quotient| format!("{}/{}", factor(point.lambda), factor(point.mu));
    let listed = |entry: &Listed| format!("line {}: {}", entry.line, pair(entry.pair));

    let title = "Missing faces, each with a point where it is above every listed hemisphere";
    section(lines, title, &judgement.missing_faces, |face| {
        let (x, y, height) = (&face.witness.x, &face.witness.y, &face.witness.height_squared);
        let sign = if y.is_negative() { '-' } else { '+' };
        format!("{}: over {x} {sign} ({})√Δ its height² is {height}", pair(face.pair), y.abs())
    });
    section(lines, "Redundant hemispheres, which are not faces", &judgement.redundant, listed);
    section(lines, "Pairs that are not coprime", &judgement.not_coprime, |entry| {
        format!("{} generates an ideal of norm {}", listed(entry), ring.ideal_norm(entry.pair))
    });
    section(lines, "Entries with denominator 0", &judgement.zero_denominator, listed);
    section(lines, "A lines in which r1·r2 is not -1 mod s", &judgement.unmatched, listed);
    section(lines, "Points that are not singular", &judgement.not_singular, |entry| {
        format!("line {}: {}", entry.line, point(entry.pair))
    });
    section(lines, "Missing singular points", &judgement.missing_singular_points, |&missing| {
        point(missing)
    });
    section(lines, "False cells", &judgement.false_cells, |cell| {
        format!("line {}: {}: {}", cell.line, cell.cell, cell.reason)
    });
}

fn section<T>(
    lines: &mut Vec<String>,
    title: &str,
    findings: &Findings<T>,
    describe: impl Fn(&T) -> String,
) {
    if findings.count > 0 {
        lines.push(format!("  {title}: {}", findings.count));
        lines.extend(findings.kept.iter().map(|fault| format!("    {}", describe(fault))));
    }
    if findings.count > findings.kept.len() {
        lines.push(format!(
            "    and {} more; ‹all› names them",
            findings.count - findings.kept.len()
        ));
    }
}
