//! Shows a terminal how far a long verification has come.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use swancert_verify::{Progress, Stage};

/// The time before the first showing, and between two.
const PAUSE: Duration = Duration::from_millis(300);

/// Longer than any text that is shown.
const WIDTH: usize = 60;

pub struct Meter {
    /// When it was started or last drawn. Nothing, if standard error is no terminal.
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

/// A terminal that has gone away is no reason to stop verifying.
fn draw(text: &str) {
    let _ = io::stderr().write_all(format!("\r{text:WIDTH$}\r").as_bytes());
}
