//! What a run says: a line for each field on standard output, and failures on standard error.

use std::fmt::Write;
use std::io;
use std::ops::ControlFlow;
use std::path::Path;

use anyhow::{Error, Result};

use super::Plan;
use super::job::{Check, Done};
use super::progress::Progress;
use crate::arithmetic::Discriminant;
use crate::cli::Status;
use crate::files::output;

/// After so many failed writes in a row the fault is the disk's, and more work would be wasted.
const FAILED_WRITES: u32 = 10;

pub(super) struct Log<'a> {
    progress: &'a Progress,
    table: Option<&'a Path>,
    status: Status,
    computed: u64,
    kept: u64,
    failed: u64,
    failed_writes: u32,
    can_print: bool,
}

impl<'a> Log<'a> {
    pub fn new(progress: &'a Progress, table: Option<&'a Path>) -> Log<'a> {
        let status = Status::Done;
        Log {
            progress,
            table,
            status,
            computed: 0,
            kept: 0,
            failed: 0,
            failed_writes: 0,
            can_print: true,
        }
    }

    /// Breaks when the run should stop.
    pub fn record(&mut self, field: Discriminant, outcome: Result<Done>) -> ControlFlow<()> {
        match outcome {
            Ok(done) => {
                if done.is_kept {
                    self.kept += 1;
                } else {
                    self.computed += 1;
                    self.failed_writes = 0;
                }
                self.print(&format!("{}; {}", facts(field, &done), fate(&done, self.table)));
            }
            Err(error) => {
                self.failed += 1;
                self.failed_writes += u32::from(error.is::<io::Error>());
                self.trouble(&error.context(format!("Δ = {field} failed")));
            }
        }
        if self.has_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub fn trouble(&mut self, error: &Error) {
        self.status = self.status.max(Status::of_error(error));
        self.progress.suspend(|| output::warn(&format!("{error:#}")));
    }

    pub fn close(mut self, plan: &Plan) -> Status {
        if plan.only_task().is_some() {
            return self.status;
        }
        let Log { computed, kept, failed, .. } = self;
        let shard = plan.shard.map(|shard| format!(" in shard {shard}")).unwrap_or_default();
        let fields = counted(computed + kept + failed, "field");
        self.print(&format!("{fields}{shard}: {computed} computed, {kept} kept, {failed} failed"));
        let retry = "finished work is kept, and the same command does the rest";
        if self.has_stopped() {
            output::warn(&format!("stopped after {FAILED_WRITES} failed writes in a row; {retry}"));
        } else if failed > 0 {
            output::warn(&format!("{} failed; {retry}", counted(failed, "field")));
        }
        self.status
    }

    fn has_stopped(&self) -> bool {
        self.failed_writes >= FAILED_WRITES
    }

    /// The files are the result, so a run outlives whoever was reading its lines.
    fn print(&mut self, line: &str) {
        let emit = || output::emit(None, &(crate::notation::escape::printable(line) + "\n"));
        if self.can_print
            && let Err(error) = self.progress.suspend(emit)
        {
            self.can_print = false;
            if error.downcast_ref().map(io::Error::kind) != Some(io::ErrorKind::BrokenPipe) {
                self.trouble(&error);
            }
        }
    }
}

/// The field's values, and how far they are proved.
pub(super) fn facts(field: Discriminant, done: &Done) -> String {
    let floor = match done.floor {
        Some((swan_squared, faces)) => format!("S² = {swan_squared}, {}", counted(faces, "face")),
        None => "no floor".into(),
    };
    let verdict = match (&done.check, done.floor) {
        (Check::Accepted, Some(_)) => "verified",
        (Check::Accepted, None) => "conditional on Martin's theorem",
        (Check::Skipped, _) => "not verified",
        (Check::Earlier, _) => "not checked again",
    };
    format!("Δ = {field}: J = {}, {floor}; {verdict}", done.j)
}

fn fate(done: &Done, table: Option<&Path>) -> String {
    let file = done.file.as_ref().map(|file| file.display().to_string());
    let row = table.map(|table| format!("a row in {}", table.display()));
    let places: Vec<String> = file.into_iter().chain(row).collect();
    let mut text =
        format!("{} {}", if done.is_kept { "kept" } else { "wrote" }, places.join(" and "));
    if let Some(what) = &done.replaced {
        let _ = write!(text, ", replacing {what}");
    }
    text
}

pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
