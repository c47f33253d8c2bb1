//! Advisory locks on files that are replaced by renaming.

use std::fs::{File, OpenOptions, TryLockError};
use std::io;
use std::path::Path;
use std::time::Duration;

use same_file::Handle;

/// A writer holds the lock only while it renames, and a run for hours. This outwaits the first.
const TRIES: u32 = 50;
const PAUSE: Duration = Duration::from_millis(10);

/// Opens the file and locks it until the handle is dropped. `None` if somebody else has the lock.
pub(crate) fn lock(path: &Path, options: &OpenOptions) -> io::Result<Option<File>> {
    for _ in 0..TRIES {
        let file = options.open(path)?;
        // Some cluster file systems have no locks, which is no reason to refuse.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            std::thread::sleep(PAUSE);
        } else if is_named(&file, path) {
            return Ok(Some(file));
        }
    }
    Ok(None)
}

/// Whether the open file still has this name: its last holder may have replaced or removed it.
pub(super) fn is_named(file: &File, path: &Path) -> bool {
    let open = file.try_clone().and_then(Handle::from_file);
    matches!((open, Handle::from_path(path)), (Ok(open), Ok(named)) if open == named)
}
