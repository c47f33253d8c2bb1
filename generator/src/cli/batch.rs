//! Works on many fields. It prints a line for each, resumes from a summary, and goes on when a
//! field fails.

use std::io;
use std::ops::ControlFlow;
use std::path::Path;

use anyhow::{Error, Result};

use super::meter::{Meter, Stages};
use super::{Status, terminal};
use crate::arithmetic::Group;
use crate::outcome::Progress;
use crate::report::counted;
use crate::runs::{self, Done, Levels, Plan, Record, Summary, Table, Task};

/// After so many failed writes in a row the fault is the disk's, and more work would be wasted.
const FAILED_WRITES: u32 = 10;

pub(super) struct Batch<'a> {
    pub plan: &'a Plan,
    /// The groups for which each field gets a row.
    pub groups: &'a [Group],
    pub summary: Option<&'a Path>,
    pub stages: Stages<'a>,
    /// Whether standard output is a result, and not a log. The tally then goes to standard error.
    pub lines_are_data: bool,
}

#[derive(Default)]
struct Tally {
    status: Status,
    computed: u64,
    kept: u64,
    failed: u64,
    failed_writes: u32,
    is_output_closed: bool,
}

impl Batch<'_> {
    /// Does the work for every field. `work` gets the rows that the summary had before this run,
    /// and runs on several lanes at once. `say` gets the results in order, and returns the line to
    /// print.
    pub fn run<R: Record, N: Send + 'static>(
        self,
        work: impl Fn(Task, &Table<R>, Progress) -> Result<Done<R, N>> + Sync,
        mut say: impl FnMut(&Done<R, N>) -> Option<String>,
    ) -> Result<Status> {
        let open = |path| Summary::open(path, self.plan, self.groups, terminal::warn);
        let mut summary: Option<Summary<R>> = self.summary.map(open).transpose()?;
        let earlier: Table<R> = summary.as_ref().map(Summary::table).cloned().unwrap_or_default();
        let meter = Meter::of_parts(|| self.plan.total_cost());
        let watched = |task: Task| {
            let (subject, cost) = (subject(task), self.plan.cost(task));
            meter.part(&subject, cost, self.stages, |progress| work(task, &earlier, progress))
        };
        let mut tally = Tally::default();
        let record = |task: Task, outcome: Result<Done<R, N>>| {
            let outcome = outcome.and_then(|done| {
                if let Some(summary) = &mut summary {
                    summary.add(&done.rows)?.iter().for_each(|warning| terminal::warn(warning));
                }
                Ok(done)
            });
            match outcome {
                Ok(done) => tally.success(done.is_kept, say(&done)),
                Err(error) => tally.failure(&error.context(format!("{} failed", subject(task)))),
            }
            let is_unheard = tally.is_output_closed && self.lines_are_data && summary.is_none();
            if is_unheard {
                tally.status = tally.status.max(Status::Unjudged);
            }
            let stops = is_unheard || tally.failed_writes >= FAILED_WRITES;
            if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        runs::in_order(self.plan.tasks(), self.plan.lanes(), watched, record)?;
        drop(meter);
        if let Some(Err(error)) = summary.map(Summary::close) {
            tally.trouble(&error);
        }
        if self.plan.only_field().is_none() {
            self.close(&mut tally);
        }
        Ok(tally.status)
    }

    fn close(&self, tally: &mut Tally) {
        let Tally { computed, kept, failed, .. } = *tally;
        let noun = if matches!(self.plan.levels, Levels::Whole) { "field" } else { "level" };
        let shard = self.plan.shard.map(|shard| format!(" in shard {shard}")).unwrap_or_default();
        let fields = counted(computed + kept + failed, noun);
        let line = format!("{fields}{shard}: {computed} computed, {kept} kept, {failed} failed");
        if self.lines_are_data {
            terminal::warn(&line);
        } else {
            tally.print(&line);
        }
        let retry = match self.lines_are_data && self.summary.is_none() {
            true => "",
            false => "; finished work is kept, and the same command does the rest",
        };
        if tally.failed_writes >= FAILED_WRITES {
            terminal::warn(&format!("stopped after {FAILED_WRITES} failed writes in a row{retry}"));
        } else if failed > 0 {
            terminal::warn(&format!("{} failed{retry}", counted(failed, noun)));
        }
    }
}

fn subject(task: Task) -> String {
    format!("Δ = {}", runs::subject(task.field, task.level))
}

impl Tally {
    fn success(&mut self, is_kept: bool, line: Option<String>) {
        if is_kept {
            self.kept += 1;
        } else {
            self.computed += 1;
            self.failed_writes = 0;
        }
        line.iter().for_each(|line| self.print(line));
    }

    fn failure(&mut self, error: &Error) {
        self.failed += 1;
        self.failed_writes += u32::from(error.is::<io::Error>());
        self.trouble(error);
    }

    fn trouble(&mut self, error: &Error) {
        self.status = self.status.max(Status::of_error(error));
        terminal::warn(&format!("{error:#}"));
    }

    /// Prints lines until that fails. Where the result is files, the run goes on even if nobody
    /// reads its lines.
    fn print(&mut self, text: &str) {
        if !self.is_output_closed
            && let Err(error) = text.lines().try_for_each(terminal::print_line)
        {
            self.is_output_closed = true;
            if !terminal::is_closed(&error) {
                self.trouble(&error);
            }
        }
    }
}
