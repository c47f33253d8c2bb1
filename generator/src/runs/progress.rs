//! The progress bar, which exists only on a terminal and has no colours.

use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use super::{Plan, cost};
use crate::arithmetic::Discriminant;
use crate::certificate::Options;

/// The part of a verified field's time that goes into finding its floor.
const FLOOR_SHARE: f64 = 0.25;

pub(super) struct Progress {
    bar: Option<ProgressBar>,
    /// The expected length of the whole run in milliseconds, or 0. The verifier reports nothing
    /// while it works, so the estimate counts down from this instead of following the bar's speed.
    expected: Arc<AtomicU64>,
    options: Options,
}

/// One field's part of the bar, which is filled when this is dropped.
pub(super) struct Step<'a> {
    progress: &'a Progress,
    field: Discriminant,
    cost: u64,
    counted: AtomicU64,
}

impl Progress {
    pub fn new(plan: &Plan, options: &Options) -> Progress {
        let expected = Arc::new(AtomicU64::new(0));
        let bar = io::stderr().is_terminal().then(|| {
            let bar = ProgressBar::new(plan.cost()).with_style(style(Arc::clone(&expected)));
            bar.enable_steady_tick(Duration::from_millis(200));
            bar.with_finish(ProgressFinish::AndClear)
        });
        Progress { bar, expected, options: options.clone() }
    }

    pub fn start(&self, field: Discriminant) -> Step<'_> {
        let cost = cost::expected(field, self.options.bounds_only);
        Step { progress: self, field, cost, counted: AtomicU64::new(0) }
    }

    /// Takes out a field that needs no work, which would otherwise flatter the estimate.
    pub fn skip(&self, field: Discriminant) {
        if let Some(bar) = &self.bar {
            bar.dec_length(cost::expected(field, self.options.bounds_only));
        }
    }

    /// Hides the bar while `write` uses the terminal.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn clear(&self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}

impl Step<'_> {
    pub fn announce(&self, activity: &str) {
        if let Some(bar) = &self.progress.bar {
            bar.set_message(format!("{activity} Δ = {}", self.field));
        }
    }

    /// This fraction of the floor has been found.
    pub fn floor(&self, fraction: f64) {
        let share = if self.progress.options.no_verify { 1.0 } else { FLOOR_SHARE };
        self.reach((self.cost as f64 * share * fraction) as u64);
    }

    fn reach(&self, done: u64) {
        let Some(bar) = &self.progress.bar else { return };
        bar.inc(done.saturating_sub(self.counted.fetch_max(done, Relaxed)));
        let whole = bar.elapsed().as_millis() * u128::from(bar.length().unwrap_or(0));
        let expected = whole.checked_div(bar.position().into()).unwrap_or(0);
        self.progress.expected.store(expected as u64, Relaxed);
    }
}

impl Drop for Step<'_> {
    fn drop(&mut self) {
        self.reach(self.cost);
    }
}

fn style(expected: Arc<AtomicU64>) -> ProgressStyle {
    let left = move |state: &ProgressState, out: &mut dyn Write| {
        let _ = match Duration::from_millis(expected.load(Relaxed)).checked_sub(state.elapsed()) {
            Some(left) => write!(out, ", about {} left", HumanDuration(left)),
            None => Ok(()),
        };
    };
    ProgressStyle::with_template("[{bar:20}] {percent}%{left}: {wide_msg}")
        .expect("the template is well formed")
        .with_key("left", left)
        .progress_chars("=> ")
}
