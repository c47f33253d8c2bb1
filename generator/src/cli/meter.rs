//! Progress bars, which exist only on a terminal and have no colours.

use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};

use super::memory;
use super::terminal::BARS;
use crate::notation::escape::printable;
use crate::outcome::{Progress, Stage};

/// The stages of some work in order, each with its share of the time.
pub(super) type Stages<'a> = &'a [(Stage, f64)];

/// Moves a bar, given the stage and the fraction of it that is done.
type Advance<'a> = &'a (dyn Fn(&ProgressBar, Stage, f64) + Sync);

/// The stages of making a certificate and verifying it.
pub(super) const CERTIFYING: Stages = &[(Stage::Floor, 0.35), (Stage::Verifying, 0.65)];

/// Shows the progress of one piece of work, a stage at a time. The subject is a field or a file.
pub(super) fn watch<T>(subject: &str, work: impl FnOnce(Progress) -> T) -> T {
    const STEPS: u64 = 1000;
    let meter = Meter::new(|| STEPS, "[{bar:20}] {percent}%: {wide_msg}");
    meter.observe(subject, work, &|bar, _, fraction| {
        bar.set_position((fraction * STEPS as f64) as u64);
    })
}

/// A bar for many pieces of work of known cost. It is cleared when it is dropped.
pub(super) struct Meter(Option<ProgressBar>);

impl Meter {
    /// Starts a bar. `total` is called only if there is a terminal to show it on.
    pub fn of_parts(total: impl FnOnce() -> u64) -> Meter {
        Meter::new(total, "[{bar:20}] {percent}%{left}: {wide_msg}")
    }

    pub fn part<T>(
        &self,
        subject: &str,
        cost: u64,
        stages: Stages,
        work: impl FnOnce(Progress) -> T,
    ) -> T {
        let counted = AtomicU64::new(0);
        let reach = |bar: &ProgressBar, share: f64| {
            let done = (cost as f64 * share.min(1.0)) as u64;
            bar.inc(done.saturating_sub(counted.fetch_max(done, Relaxed)));
        };
        let result = self.observe(subject, work, &|bar, stage, fraction| {
            if let Some(position) = stages.iter().position(|part| part.0 == stage) {
                let before: f64 = stages[..position].iter().map(|part| part.1).sum();
                reach(bar, before + stages[position].1 * fraction);
            }
        });
        match &self.0 {
            // Counting a part that needed no work would make the time left look too short.
            Some(bar) if counted.load(Relaxed) == 0 && !stages.is_empty() => bar.dec_length(cost),
            Some(bar) => reach(bar, 1.0),
            None => {}
        }
        result
    }

    fn new(total: impl FnOnce() -> u64, template: &str) -> Meter {
        Meter(io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template(template).expect("it is well formed");
            let style = style.with_key("left", time_left).progress_chars("=> ");
            let bar = BARS.add(ProgressBar::new(total()).with_style(style));
            bar.enable_steady_tick(Duration::from_millis(200));
            bar
        }))
    }

    fn observe<T>(&self, subject: &str, work: impl FnOnce(Progress) -> T, advance: Advance) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.show(subject, advance, &mut |progress| {
            result = work.take().map(|work| work(progress))
        });
        result.expect("the work was done")
    }

    /// This part of `observe` is not generic, so that it is compiled once and not for each caller.
    fn show(&self, subject: &str, advance: Advance, work: &mut dyn FnMut(Progress)) {
        let Some(bar) = &self.0 else {
            return memory::about(subject, &mut || work(Progress::default()));
        };
        let shown = printable(subject);
        bar.set_message(format!("starting on {shown}"));
        let observer = |stage: Stage, fraction: f64| {
            bar.set_message(format!("{} {shown}", activity(stage)));
            advance(bar, stage, fraction);
            ControlFlow::Continue(())
        };
        memory::about(subject, &mut || work(Progress::new(&observer)));
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
            BARS.remove(bar);
        }
    }
}

fn activity(stage: Stage) -> &'static str {
    match stage {
        Stage::Floor => "computing",
        Stage::Verifying => "verifying",
        Stage::Group => "finding the group of",
        Stage::Simplifying => "simplifying the presentation of",
        Stage::Homology => "finding the homology of",
    }
}

/// Estimates the time left from the mean speed of the whole run, as the recent speed jumps from
/// stage to stage.
fn time_left(state: &ProgressState, out: &mut dyn Write) {
    let (done, left) = (state.pos(), state.len().unwrap_or(0).saturating_sub(state.pos()));
    let seconds = state.elapsed().as_secs_f64() * left as f64 / done as f64;
    if let Ok(time) = Duration::try_from_secs_f64(seconds) {
        let _ = write!(out, ", about {} left", HumanDuration(time));
    }
}
