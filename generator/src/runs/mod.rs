//! Runs over many fields, and the tables that they leave.

mod cost;
mod folder;
mod job;
mod lanes;
mod log;
mod merge;
mod plan;
mod progress;
pub(crate) mod row;
mod shard;
mod summary;
mod table;

use std::ops::ControlFlow;
use std::path::Path;

use anyhow::{Context, Result};
use folder::Folder;
use job::{Done, Job};
use log::Log;
pub(crate) use merge::merge;
pub(crate) use plan::{Plan, RangeEnd, sizes};
use progress::Progress;
pub(crate) use shard::Shard;
use summary::Summary;

use crate::certificate::Options;
use crate::cli::Status;
use crate::files::output;

/// Certifies the plan's fields, keeping certificates in `folder` and rows in `table`.
pub(crate) fn run(
    plan: &Plan,
    options: &Options,
    folder: Option<&Path>,
    table: Option<&Path>,
) -> Result<Status> {
    let folder = folder.map(Folder::open).transpose()?;
    let (mut summary, earlier) = table.map(|path| Summary::open(path, plan)).transpose()?.unzip();
    let progress = Progress::new(plan, options);
    let job =
        Job { options, folder: folder.as_ref(), table: earlier.as_ref(), progress: &progress };
    let mut log = Log::new(&progress, table);
    let record = |task: plan::Task, outcome: Result<Done>| -> ControlFlow<()> {
        let outcome = outcome.and_then(|done| {
            if let (Some(summary), Some(row)) = (&mut summary, &done.new_row)
                && let Some(correction) = summary.add(row)?
            {
                progress.suspend(|| output::warn(&correction));
            }
            Ok(done)
        });
        log.record(task.field, outcome)
    };
    lanes::in_order(plan.tasks(), plan.lanes(), |task| job.run(task), record)?;
    progress.clear();
    if let Some(Err(error)) = summary.map(Summary::close) {
        log.trouble(&error);
    }
    Ok(log.close(plan))
}

/// Writes one certificate to standard output, and the line about it to standard error.
pub(crate) fn print(plan: &Plan, options: &Options) -> Result<Status> {
    let task = plan
        .only_task()
        .context("standard output takes one certificate: name one field, or a folder")?;
    let progress = Progress::new(plan, options);
    let (text, done) = job::fresh(task.field, options, false, &progress.start(task.field))?;
    progress.clear();
    output::emit(None, &text)?;
    output::warn(&log::facts(task.field, &done));
    Ok(Status::Done)
}
