//! Writing to files and to the terminal.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};

use crate::notation::escape::printable;

/// Writes to the file, or to standard output if there is none or it is `-`.
pub(crate) fn emit(path: Option<&Path>, contents: &str) -> Result<()> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => write_atomically(path, contents.as_bytes()),
        None => {
            let mut stdout = io::stdout().lock();
            let written = stdout.write_all(contents.as_bytes()).and_then(|()| stdout.flush());
            written.context("cannot write to standard output")
        }
    }
}

/// Afterwards the file holds all the new bytes or, on any failure, what it held before.
pub(crate) fn write_atomically(path: &Path, contents: &[u8]) -> Result<()> {
    let write = || -> io::Result<()> {
        // Renaming would replace a device, a pipe or a link instead of writing to it.
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return std::fs::write(path, contents);
        }
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder =
            path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // The name lets a resumed run find its own leftovers.
        let name: String =
            path.file_name().unwrap_or_default().to_string_lossy().chars().take(40).collect();
        let mut draft = tempfile::Builder::new()
            .prefix(&format!(".swancert-{name}-"))
            .suffix(".tmp")
            .make_in(folder, |name| std::fs::File::create_new(name))?;
        draft.as_file_mut().write_all(contents)?;
        draft.as_file().sync_data()?;
        draft.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a line to standard error, where a failure has nowhere to be reported.
pub(crate) fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "swancert: {}", printable(message));
}
