//! Judges data that someone else computed, against certificates that the verifier accepted.

mod claims;
mod fields;
#[cfg(any(test, fuzzing))]
mod fuzzing;
mod list;
mod report;
mod table;
mod text;

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use swancert_verify::Verified;

use crate::arithmetic::Discriminant;
#[cfg(fuzzing)]
pub use fuzzing::fuzz;
pub(crate) use list::Symmetry;
use list::{List, geodata, pairs};
use report::{JudgedList, Report};

/// Supplies the verified certificate of a field, with its floor if the flag is set.
pub(crate) type Source<'a> = &'a dyn Fn(Discriminant, bool) -> Result<Arc<Verified>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    /// John Cremona's A and S lines
    Geodata,
    /// A pair (λ, μ) on each line
    #[value(alias = "csv")]
    Pairs,
    /// A table of claimed values
    Claims,
}

/// The verdict on several things is the largest of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    Proved,
    Unjudged,
    Refuted,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub format: Option<Format>,
    pub discriminant: Option<Discriminant>,
    pub symmetry: Symmetry,
    /// How many faults of each kind to name.
    pub named_faults: usize,
}

impl Verdict {
    /// Nothing proves nothing.
    fn of_all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
        verdicts.max().unwrap_or(Verdict::Unjudged)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Verdict::Proved => "proved",
            Verdict::Unjudged => "unjudged",
            Verdict::Refuted => "refuted",
        })
    }
}

/// Audits `input`, the contents of the file at `path`.
pub(crate) fn audit(
    path: &Path,
    input: io::Result<impl Read>,
    options: Options,
    source: Source,
) -> Report {
    let mut report = Report {
        file: path.display().to_string(),
        verdict: Verdict::Unjudged,
        format: None,
        error: None,
        notes: Vec::new(),
        lists: Vec::new(),
        rows: Vec::new(),
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let judged = (input.context("cannot read").and_then(text::read))
        .and_then(|bytes| text::decode(&bytes, &mut report.notes))
        .and_then(|text| judge(&mut report, &name, &text, options, source));
    report.error = judged.err().map(|error| format!("{error:#}"));
    let verdicts = report.lists.iter().map(|list| list.verdict);
    report.verdict = Verdict::of_all(verdicts.chain(report.rows.iter().map(|row| row.verdict)));
    report
}

fn judge(
    report: &mut Report,
    name: &str,
    text: &str,
    options: Options,
    source: Source,
) -> Result<()> {
    let format = options.format.map_or_else(|| recognise(name, text), Ok)?;
    report.format = Some(format);
    let (given, notes) = (options.discriminant, &mut report.notes);
    text::note_hidden_records(text, notes);
    let lists = match format {
        Format::Geodata => geodata::read(text, name, given, notes)?,
        Format::Pairs => pairs::read(text, given, notes)?,
        Format::Claims => {
            report.rows = claims::judge(text, given, source, notes)?;
            Vec::new()
        }
    };
    report.lists = lists.iter().map(|list| judge_list(list, options, source)).collect();
    Ok(())
}

fn recognise(name: &str, text: &str) -> Result<Format> {
    let is_certificate = text.lines().take(20).any(|line| line.starts_with("Certificate("));
    ensure!(!is_certificate, "this is a certificate, which swancert-verify checks");
    if table::has_header::<pairs::Columns>(text) {
        return Ok(Format::Pairs);
    }
    if geodata::d_of_name(name).is_some() || geodata::is_recognised(text) {
        return Ok(Format::Geodata);
    }
    // A failed download is empty too, and must not pass as the geodata of a Euclidean field.
    ensure!(
        !text.trim().is_empty(),
        "the file is empty; if it is geodata, name it geodata_<d>.dat or give --format geodata"
    );
    Ok(if claims::is_recognised(text) { Format::Claims } else { Format::Pairs })
}

fn judge_list(list: &List, options: Options, source: Source) -> JudgedList {
    let judged = source(list.field, true)
        .and_then(|verified| list::judge(list, &verified, options.symmetry, options.named_faults));
    let (verdict, error) = match &judged {
        Ok(judgement) if judgement.is_exact() => (Verdict::Proved, None),
        Ok(_) => (Verdict::Refuted, None),
        Err(error) => (Verdict::Unjudged, Some(format!("{error:#}"))),
    };
    JudgedList { discriminant: list.field.get(), verdict, error, judgement: judged.ok() }
}
