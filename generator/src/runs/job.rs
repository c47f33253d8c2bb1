//! The work on one field: keep what is there, or compute it.

use std::path::PathBuf;

use anyhow::Result;
use swancert_verify::Verified;

use super::folder::{Folder, Found};
use super::plan::Task;
use super::progress::{Progress, Step};
use super::row::Row;
use super::table::Table;
use crate::arithmetic::Discriminant;
use crate::certificate::Options;
use crate::certificate::{Draft, load};

pub(super) struct Job<'a> {
    pub options: &'a Options,
    pub folder: Option<&'a Folder>,
    /// The summary's rows from before this run, if there is a summary.
    pub table: Option<&'a Table>,
    pub progress: &'a Progress,
}

/// What became of a field.
pub(super) struct Done {
    pub j: u64,
    /// S² and the number of faces.
    pub floor: Option<(u64, u64)>,
    pub check: Check,
    /// Whether earlier work stands.
    pub is_kept: bool,
    pub file: Option<PathBuf>,
    /// What the file held before, if that was found unfit.
    pub replaced: Option<String>,
    /// For the summary.
    pub new_row: Option<Row>,
}

/// What this run's verifier saw of a field.
pub(super) enum Check {
    Accepted,
    Skipped,
    /// Only a row is left of the certificate.
    Earlier,
}

impl Job<'_> {
    pub fn run(&self, task: Task) -> Result<Done> {
        let Some(folder) = self.folder else { return self.row(task) };
        let done = self.certificate(task, folder)?;
        folder.tidy(task.field);
        Ok(Done { file: Some(folder.file(task.field)), ..done })
    }

    fn row(&self, Task { field, resumes }: Task) -> Result<Done> {
        let stands = |row: &&Row| match (row.has_floor(), self.options.bounds_only) {
            (true, true) => true,
            (false, false) => false,
            _ => resumes,
        };
        if let Some(row) = self.table.and_then(|table| table.get(field)).filter(stands) {
            self.progress.skip(field);
            let done = Done::new(row.j, row.swan_squared.zip(row.faces), Check::Earlier);
            return Ok(Done { is_kept: true, ..done });
        }
        Ok(fresh(field, self.options, true, &self.progress.start(field))?.1)
    }

    fn certificate(&self, Task { field, resumes }: Task, folder: &Folder) -> Result<Done> {
        let (step, wants_row) = (self.progress.start(field), self.table.is_some());
        let Options { bounds_only, no_verify, .. } = *self.options;
        let compute = || fresh(field, self.options, wants_row, &step);
        let mut computed = None;
        // Computing a field again is quicker than verifying its file.
        if resumes && no_verify {
            let (text, done) = compute()?;
            if folder.holds(field, &text) {
                return Ok(Done { is_kept: true, ..done });
            }
            computed = Some((text, done));
        }
        let mut replaced = None;
        if resumes || bounds_only {
            step.announce("checking");
            match folder.examine(field, bounds_only)? {
                Found::Good(verified) if resumes || !verified.is_conditional() => {
                    return Ok(Done { is_kept: true, ..Done::accepted(&verified, wants_row) });
                }
                Found::Unfit(what) => replaced = Some(what),
                Found::Good(_) | Found::Nothing => {}
            }
        }
        let (text, done) = computed.map_or_else(compute, Ok)?;
        folder.write(field, &text)?;
        Ok(Done { replaced, ..done })
    }
}

/// The text of a new certificate, which the verifier has accepted unless the options skip it.
pub(super) fn fresh(
    field: Discriminant,
    options: &Options,
    wants_row: bool,
    step: &Step,
) -> Result<(String, Done)> {
    step.announce("computing");
    let observer = |_, fraction| {
        step.floor(fraction);
        std::ops::ControlFlow::Continue(())
    };
    let draft = Draft::new(field, options, crate::outcome::Progress::new(&observer))?;
    let done = if options.no_verify {
        Done::new(draft.j, draft.floor, Check::Skipped)
    } else {
        step.announce("verifying");
        Done::accepted(&load::verify_bytes(draft.text.as_bytes())?, wants_row)
    };
    Ok((draft.text, done))
}

impl Done {
    fn new(j: u64, floor: Option<(u64, u64)>, check: Check) -> Done {
        Done { j, floor, check, is_kept: false, file: None, replaced: None, new_row: None }
    }

    fn accepted(verified: &Verified, wants_row: bool) -> Done {
        let claims = &verified.certificate().claims;
        let done = Done::new(claims.j, claims.swan_squared.zip(claims.faces), Check::Accepted);
        Done { new_row: wants_row.then(|| Row::new(verified)), ..done }
    }
}
