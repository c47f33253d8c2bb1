//! Tables of claimed values, a field to a row.

mod abelian;
mod claim;
mod heading;
mod homology_text;
mod judge;
mod need;
mod truth;
mod value;

use serde::Serialize;

use super::columns::Column;
use super::facts::Facts;
use super::remarks::{Place, Remarks};
use super::table::{Block, without_footnote};
use super::{AuditOptions, Verdict};
use crate::arithmetic::{Discriminant, Group};
use crate::notation::quoted;
use crate::outcome::Error;
use crate::tables::Layout;
use claim::{Claim, Context};
pub(super) use heading::{Heading, settle};
pub(super) use homology_text::{is_homology_text, read_homology_text};
pub(super) use need::Need;

/// Cells that claim nothing.
const BLANKS: [&str; 11] = ["", "-", "--", "---", "?", "na", "n/a", "#n/a", "nan", "none", "null"];

pub(super) struct Row {
    place: Place,
    subject: Result<(Discriminant, Option<Group>), Error>,
    /// A cell that cannot be read is already a finding.
    claims: Vec<Result<Claim, Finding>>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct JudgedRow {
    #[serde(flatten)]
    pub place: Place,
    pub discriminant: Option<i64>,
    pub verdict: Verdict,
    pub claims: Vec<Finding>,
    /// Why the row as a whole could not be read.
    pub error: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Finding {
    /// The claim as it was understood.
    pub claim: String,
    pub verdict: Verdict,
    pub reason: String,
}

impl Finding {
    fn unjudged(cell: &str, reason: impl ToString) -> Finding {
        Finding { claim: quoted(cell), verdict: Verdict::Unjudged, reason: reason.to_string() }
    }
}

/// A row that cannot be read is recorded as such, and does not stop the others.
pub(super) fn read_table(block: &Block, options: &AuditOptions, remarks: &Remarks) -> Vec<Row> {
    // Where torsion is written bare, as in `2,6`, an empty cell may say that there is none.
    let is_bare = |cell: &str| cell.starts_with(|it: char| it.is_ascii_digit());
    let empty_may_claim: Vec<bool> = (block.header.columns.iter().enumerate())
        .map(|(at, column)| {
            matches!(column, Column::Claim(heading) if heading.is_torsion())
                && block.rows.iter().any(|row| is_bare(row.cell(at)))
        })
        .collect();
    let has_semicolons = block.layout == Layout::Delimited(b';');
    let read = |row: &&crate::tables::Row| {
        let subject = block.subject(row, options);
        let group = subject.as_ref().ok().and_then(|it| it.1);
        let context = Context { options, group, has_semicolons };
        let cells = block.cells(row).zip(&empty_may_claim).filter(|_| subject.is_ok());
        let claims = cells.filter_map(|((column, cell), &may_claim)| {
            let Column::Claim(heading) = column else { return None };
            let is_blank = BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell));
            (!is_blank || (may_claim && cell.is_empty()))
                .then(|| context.claim(heading, without_footnote(cell)))
        });
        Row { place: remarks.place(row.line), claims: claims.collect(), subject }
    };
    block.rows.iter().map(read).collect()
}

impl Row {
    pub fn field(&self) -> Option<Discriminant> {
        Some(self.subject.as_ref().ok()?.0)
    }

    /// The work that its claims may take.
    pub fn needs(&self) -> impl Iterator<Item = (Discriminant, Need)> {
        let claims = self.claims.iter().flatten();
        claims.flat_map(Claim::needs).filter_map(|need| Some((self.field()?, need)))
    }

    /// `facts` are those of its field, if it has one.
    pub fn judge(&self, facts: Option<&mut Facts>, remarks: &Remarks) -> Result<JudgedRow, Error> {
        let mut claims = Vec::new();
        if let Some(facts) = facts {
            // The deepest work comes first, as it also answers the rest.
            let mut order: Vec<_> = self.claims.iter().enumerate().collect();
            order.sort_by_key(|it| std::cmp::Reverse(it.1.as_ref().ok().map(Claim::depth)));
            for (at, claim) in order {
                claims.push((
                    at,
                    match claim {
                        Ok(claim) => claim.judge(facts, remarks.mentions_extended_group)?,
                        Err(finding) => finding.clone(),
                    },
                ));
            }
            claims.sort_by_key(|it| it.0);
        }
        let claims: Vec<Finding> = claims.into_iter().map(|it| it.1).collect();
        Ok(JudgedRow {
            place: self.place.clone(),
            discriminant: self.field().map(Discriminant::get),
            verdict: Verdict::of_all(claims.iter().map(|it| it.verdict)),
            error: match &self.subject {
                Err(error) => Some(error.to_string()),
                Ok(_) => claims.is_empty().then(|| "the row claims nothing".into()),
            },
            claims,
        })
    }
}
