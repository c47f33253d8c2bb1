//! Tables of claimed values, a field to a row.

mod claim;
mod value;

use anyhow::{Result, ensure};
use rustc_hash::FxHashMap;
use serde::Serialize;
use swancert_verify::format::Claims;

use super::fields::{self, FieldColumns};
use super::table::{self, Header, Row};
use super::text::quoted;
use super::{Source, Verdict};
use crate::arithmetic::Discriminant;
use claim::{Claim, Finding, Heading};

/// Cells that claim nothing.
const BLANKS: [&str; 10] = ["", "-", "--", "?", "na", "n/a", "#n/a", "nan", "none", "null"];

/// `NAMES_FIELD` requires a column for the field, which a mere title is unlikely to have.
struct Columns<const NAMES_FIELD: bool> {
    field: FieldColumns,
    claims: Vec<(usize, Heading)>,
    ignored: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct JudgedRow {
    pub line: usize,
    pub discriminant: Option<i64>,
    pub verdict: Verdict,
    pub claims: Vec<Finding>,
    /// Why the row as a whole could not be read.
    pub error: Option<String>,
}

impl<const NAMES_FIELD: bool> Header for Columns<NAMES_FIELD> {
    fn new(cells: &[String]) -> Option<Self> {
        let field = FieldColumns::new(cells);
        let (mut claims, mut ignored) = (Vec::new(), Vec::new());
        for (column, name) in cells.iter().enumerate() {
            match Heading::new(name) {
                Some(heading) => claims.push((column, heading)),
                None if field.contains(column) || name.is_empty() => {}
                None => ignored.push(name.clone()),
            }
        }
        let names_field = (0..cells.len()).any(|column| field.contains(column));
        // "Faces" is more likely the title of a list.
        let telling = claims.iter().filter(|it| table::key(&cells[it.0]) != "faces").count();
        let is_header = names_field || (!NAMES_FIELD && 2 * telling >= cells.len());
        (is_header && !claims.is_empty()).then_some(Columns { field, claims, ignored })
    }

    fn ignored(&self) -> &[String] {
        &self.ignored
    }
}

pub(super) fn is_recognised(text: &str) -> bool {
    table::has_header::<Columns<false>>(text)
}

pub(super) fn judge(
    text: &str,
    given: Option<Discriminant>,
    source: Source,
    notes: &mut Vec<String>,
) -> Result<Vec<JudgedRow>> {
    ensure!(
        is_recognised(text),
        "no row is a header with a claim in it, such as \"discriminant,S\" or \"d,S^2 <=\""
    );
    let mut judge = Judge { given, source, proved: FxHashMap::default(), rows: Vec::new() };
    if table::has_header::<Columns<true>>(text) {
        table::read::<Columns<true>>(text, notes, |row| judge.add(&row))?;
    } else {
        ensure!(given.is_some(), "no column is headed discriminant, Δ or d; give --discriminant");
        table::read::<Columns<false>>(text, notes, |row| judge.add(&row))?;
    }
    ensure!(!judge.rows.is_empty(), "the table has no rows");
    Ok(judge.rows)
}

struct Judge<'a> {
    given: Option<Discriminant>,
    source: Source<'a>,
    /// What was proved of a field with or without its floor, or why nothing was.
    proved: FxHashMap<(Discriminant, bool), Result<Claims, String>>,
    rows: Vec<JudgedRow>,
}

impl Judge<'_> {
    /// A row that cannot be read is recorded as such, and does not stop the others.
    fn add<const N: bool>(&mut self, row: &Row<Columns<N>>) -> Result<()> {
        let named = row.check_width().and_then(|()| row.header.field.read(row));
        let field = named.and_then(|named| fields::choose(named, self.given));
        let claims = field.as_ref().map_or(Vec::new(), |&field| self.findings(row, field));
        let error = match &field {
            Err(error) => Some(format!("{error:#}")),
            Ok(_) => claims.is_empty().then(|| "the row claims nothing".into()),
        };
        self.rows.push(JudgedRow {
            line: row.line,
            discriminant: field.ok().map(Discriminant::get),
            verdict: Verdict::of_all(claims.iter().map(|it| it.verdict)),
            claims,
            error,
        });
        Ok(())
    }

    fn findings<const N: bool>(
        &mut self,
        row: &Row<Columns<N>>,
        field: Discriminant,
    ) -> Vec<Finding> {
        // Where cells end in semicolons, the comma is usually decimal and the dot marks thousands.
        let dots_may_group = row.delimiter == Some(b';');
        let mut findings = Vec::new();
        for &(column, heading) in row.header.claims.iter().take_while(|it| it.0 < row.cells.len()) {
            let cell = row.cell(column);
            if BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell)) {
                continue;
            }
            let claim = Claim::new(cell, heading, dots_may_group).map_err(|it| format!("{it:#}"));
            let finding = claim.and_then(|it| Ok(it.judge(&self.truth(field, it.needs_floor())?)));
            findings.push(finding.unwrap_or_else(|reason| Finding {
                claim: quoted(cell),
                verdict: Verdict::Unjudged,
                reason,
            }));
        }
        findings
    }

    fn truth(&mut self, field: Discriminant, with_floor: bool) -> Result<Claims, String> {
        if let Some(Ok(claims)) = self.proved.get(&(field, true)) {
            return Ok(claims.clone());
        }
        let prove = || match (self.source)(field, with_floor) {
            Ok(verified) => Ok(verified.certificate().claims.clone()),
            Err(error) => Err(format!("{error:#}")),
        };
        self.proved.entry((field, with_floor)).or_insert_with(prove).clone()
    }
}
