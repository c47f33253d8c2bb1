//! Shows a terminal how far a long verification has come.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use swancert_verify::{Progress, Stage};

/// The meter waits this long before it first appears, and between two updates.
const PAUSE: Duration = Duration::from_millis(300);

/// Each update is padded to this width, so that it overwrites any earlier one.
const WIDTH: usize = 60;

pub struct Meter {
    /// When the meter was started or last drawn. It is `None` if standard error is not a terminal.
    last: Cell<Option<Instant>>,
    is_shown: Cell<bool>,
}

impl Meter {
    pub fn new() -> Meter {
        Meter { last: io::stderr().is_terminal().then(Instant::now).into(), is_shown: false.into() }
    }

    pub fn show(&self, Progress { stage, done, total, .. }: Progress) -> ControlFlow<()> {
        if self.last.get().is_some_and(|last| last.elapsed() >= PAUSE) {
            self.last.set(Some(Instant::now()));
            self.is_shown.set(true);
            draw(&match total.zip(done.saturating_mul(100).checked_div(total.unwrap_or(0))) {
                Some((_, percent)) if stage == Stage::Presentation => {
                    format!("checking the presentation: {percent}%")
                }
                Some((total, percent)) => {
                    format!("checking the floor: {percent}% of {total} cells")
                }
                None => format!("reading: {} MB", done / 1_000_000),
            });
        }
        ControlFlow::Continue(())
    }

    pub fn clear(&self) {
        if self.is_shown.get() {
            draw("");
        }
    }
}

/// Overwrites the current line. Errors are ignored, since a lost terminal is no reason to stop
/// verifying.
fn draw(text: &str) {
    let _ = io::stderr().write_all(format!("\r{text:WIDTH$}\r").as_bytes());
}
