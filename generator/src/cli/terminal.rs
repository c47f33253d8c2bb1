//! Standard output and standard error, which share the terminal with the progress bars.

use std::io::{self, BufWriter, Write};
use std::sync::LazyLock;

use anyhow::{Context, Error, Result};
use indicatif::MultiProgress;

use super::advice::with_flags;
use crate::notation::escape::printable;

/// Every bar on show. They are hidden while anything else is written.
pub(super) static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub(super) fn print(text: &str) -> Result<()> {
    print_with(|out| out.write_all(text.as_bytes()))
}

/// Prints one line that may hold other people's text, such as the name of a file.
pub(super) fn print_line(line: &str) -> Result<()> {
    print(&(printable(line) + "\n"))
}

pub(super) fn print_with(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout());
    let written = BARS.suspend(|| contents(&mut out).and_then(|()| out.flush()));
    written.context("cannot write to standard output")
}

/// Writes a line to standard error, with a flag for each option that the library advises.
/// A failure to write there has nowhere to be reported.
pub(super) fn warn(message: &str) {
    let _ =
        BARS.suspend(|| writeln!(io::stderr(), "swancert: {}", printable(&with_flags(message))));
}

/// Whether the reader has gone, as `head` does, which deserves no message.
pub(super) fn is_closed(error: &Error) -> bool {
    error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe)
}
