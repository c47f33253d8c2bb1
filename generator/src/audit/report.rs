//! An audit in words, and as JSON.

use std::fmt::Write;

use num_traits::Signed;
use serde::Serialize;

use super::claims::JudgedRow;
use super::list::{Findings, Judgement, Listed, Symmetry};
use super::{Format, Verdict};
use crate::arithmetic::{Number, Quotient, Ring};
use crate::notation::escape::printable;

/// What the audit of one file found.
#[derive(Serialize)]
pub(crate) struct Report {
    pub(super) file: String,
    pub verdict: Verdict,
    pub(super) format: Option<Format>,
    /// Why the file could not be read.
    pub error: Option<String>,
    pub(super) notes: Vec<String>,
    pub(super) lists: Vec<JudgedList>,
    pub(super) rows: Vec<JudgedRow>,
}

#[derive(Serialize)]
pub(super) struct JudgedList {
    pub discriminant: i64,
    pub verdict: Verdict,
    /// Why there is no judgement.
    pub error: Option<String>,
    #[serde(flatten)]
    pub judgement: Option<Judgement>,
}

impl Report {
    /// One line, in which even the characters that JSON allows cannot redraw a terminal.
    pub fn json(&self) -> String {
        let mut line = String::new();
        for character in serde_json::to_string(self).expect("the keys are strings").chars() {
            let mut buffer = [0; 4];
            let text = character.encode_utf8(&mut buffer);
            if character.is_ascii_graphic() || printable(text) == *text {
                line.push(character);
            } else {
                let _ = write!(line, "\\u{:04x}", u32::from(character));
            }
        }
        line + "\n"
    }

    /// Empty if the file could not be read.
    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        for list in &self.lists {
            describe_list(&self.file, list, &mut lines);
        }
        if !self.rows.is_empty() {
            let count = |verdict| self.rows.iter().filter(|row| row.verdict == verdict).count();
            let counts = [Verdict::Proved, Verdict::Refuted, Verdict::Unjudged]
                .map(|verdict| format!("{} {verdict}", count(verdict)));
            lines.push(format!("{}: {}; rows: {}", self.file, self.verdict, counts.join(", ")));
            self.rows.iter().for_each(|row| describe_row(row, &mut lines));
        }
        if self.error.is_none() {
            lines.extend(self.notes.iter().map(|note| format!("  {note}")));
        }
        lines.iter().map(|line| printable(line) + "\n").collect()
    }
}

fn describe_row(row: &JudgedRow, lines: &mut Vec<String>) {
    let field = row.discriminant.map(|it| format!(", Δ = {it}")).unwrap_or_default();
    let start = format!("  line {}{field}: {}", row.line, row.verdict);
    match (&row.error, row.claims.as_slice()) {
        (Some(error), _) => lines.push(format!("{start}: {error}")),
        (_, [only]) => lines.push(format!("{start}: {} ({})", only.claim, only.reason)),
        (_, claims) => {
            let (proved, others): (Vec<_>, Vec<_>) =
                claims.iter().partition(|it| it.verdict == Verdict::Proved);
            let proved = proved.iter().map(|it| it.claim.as_str()).collect::<Vec<_>>().join(", ");
            if others.is_empty() {
                return lines.push(format!("{start}: {proved}"));
            }
            lines.push(start);
            lines.extend(
                others.iter().map(|it| format!("    {}: {} ({})", it.verdict, it.claim, it.reason)),
            );
            lines.extend((!proved.is_empty()).then(|| format!("    proved: {proved}")));
        }
    }
}

fn describe_list(file: &str, list: &JudgedList, lines: &mut Vec<String>) {
    let JudgedList { discriminant, verdict, error, judgement } = list;
    let start = format!("{file}: {verdict}: ");
    let Some(judgement) = judgement else {
        lines.push(format!("{start}Δ = {discriminant}: {}", error.as_deref().unwrap_or_default()));
        return;
    };
    let is = if judgement.is_exact() { "is" } else { "is not" };
    lines.push(format!("{start}the list {is} exactly the floor of Δ = {discriminant}"));
    lines.push(format!(
        "  Certified: S² = {}; modulo translation, faces: {}{}.",
        judgement.swan_squared.unwrap_or_default(),
        judgement.faces,
        judgement.singular_points.map(|it| format!(", singular points: {it}")).unwrap_or_default()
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
    describe_faults(ring, judgement, lines);
    if let Some(symmetry) = judgement.complete_under {
        let name = format!("{symmetry:?}").to_lowercase();
        lines.push(format!("  With --symmetry {name}, no face would be missing."));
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
    let pair = |it: Quotient| format!("(λ, μ) = ({}, {})", it.lambda, it.mu);
    let factor =
        |z: Number| if z.1 == 0 || z == Number::OMEGA { z.to_string() } else { format!("({z})") };
    let point = |it: Quotient| format!("{}/{}", factor(it.lambda), factor(it.mu));
    let listed = |it: &Listed| format!("line {}: {}", it.line, pair(it.pair));

    let title = "Missing faces, each with a point where it is above every listed hemisphere";
    section(lines, title, &judgement.missing_faces, |it| {
        let (x, y, height) = (&it.witness.x, &it.witness.y, &it.witness.height_squared);
        let sign = if y.is_negative() { '-' } else { '+' };
        format!("{}: over {x} {sign} ({})√Δ its height² is {height}", pair(it.pair), y.abs())
    });
    section(lines, "Redundant hemispheres, which are not faces", &judgement.redundant, listed);
    section(lines, "Pairs that are not coprime", &judgement.not_coprime, |it| {
        format!("{} generates an ideal of norm {}", listed(it), ring.ideal_norm(it.pair))
    });
    section(lines, "Entries with denominator 0", &judgement.zero_denominator, listed);
    section(lines, "A lines in which r1·r2 is not -1 mod s", &judgement.unmatched, listed);
    section(lines, "Points that are not singular", &judgement.not_singular, |it| {
        format!("line {}: {}", it.line, point(it.pair))
    });
    section(lines, "Missing singular points", &judgement.missing_singular_points, |&it| point(it));
}

fn section<T>(
    lines: &mut Vec<String>,
    title: &str,
    findings: &Findings<T>,
    describe: impl Fn(&T) -> String,
) {
    if findings.count > 0 {
        lines.push(format!("  {title}: {}", findings.count));
        lines.extend(findings.kept.iter().map(|it| format!("    {}", describe(it))));
    }
    if findings.count > findings.kept.len() {
        lines.push(format!(
            "    and {} more; --all names them",
            findings.count - findings.kept.len()
        ));
    }
}
