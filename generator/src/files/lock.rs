//! Locks on files that are replaced by renaming.
//!
//! On Unix the lock is on the file itself. Windows would let nobody else read a locked file, and
//! often cannot rename onto an open one, so there the lock is an empty file beside it.

use std::fs::{File, OpenOptions};
use std::io;
use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::time::Duration;

use same_file::Handle;

/// We try this often to get a lock. That outwaits a writer, which holds it only while it renames,
/// but not a run, which holds it for hours.
pub(super) const TRIES: u32 = 50;
pub(super) const PAUSE: Duration = Duration::from_millis(10);

/// An open file that no other run will write until this is dropped.
pub(crate) struct Locked {
    file: File,
    /// It comes last, so that the file is closed before the next run may rename onto it.
    #[cfg(windows)]
    _marker: File,
}

impl Locked {
    /// Makes `new` the locked file, by a `rename` that gives it the name of the old one.
    pub(super) fn pass_to(
        &mut self,
        new: File,
        rename: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<()> {
        let old = std::mem::replace(&mut self.file, new);
        if cfg!(windows) {
            drop(old);
            // The new file was locked as a draft, which would keep out its readers.
            return rename().map(|()| drop(self.file.unlock()));
        }
        rename()
    }
}

impl Deref for Locked {
    type Target = File;

    fn deref(&self) -> &File {
        &self.file
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut File {
        &mut self.file
    }
}

/// Opens the file and locks it. `None` if somebody else has the lock.
pub(super) fn lock(path: &Path, options: &OpenOptions) -> io::Result<Option<Locked>> {
    for _ in 0..TRIES {
        if let Some(locked) = try_lock(path, options)? {
            return Ok(Some(locked));
        }
        std::thread::sleep(PAUSE);
    }
    Ok(None)
}

#[cfg(not(windows))]
fn try_lock(path: &Path, options: &OpenOptions) -> io::Result<Option<Locked>> {
    let file = options.open(path)?;
    // Some cluster file systems have no locks, which is no reason to refuse.
    let is_taken = matches!(file.try_lock(), Err(std::fs::TryLockError::WouldBlock));
    Ok((!is_taken && is_named(&file, path)).then_some(Locked { file }))
}

/// Nobody else can open the marker, and Windows removes it when it is closed, even by a kill.
#[cfg(windows)]
fn try_lock(path: &Path, options: &OpenOptions) -> io::Result<Option<Locked>> {
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const ERROR_SHARING_VIOLATION: i32 = 32;

    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut exclusive = File::options();
    exclusive.write(true).create(true).share_mode(0).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    match exclusive.open(path.with_file_name(format!(".swancert-{name}.lock"))) {
        Ok(marker) => Ok(Some(Locked { file: options.open(path)?, _marker: marker })),
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Ok(None),
        // The caller has just made a draft in this folder, so the last marker is being removed.
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Ok(None),
        Err(error) => Err(error),
    }
}

/// Whether the open file still has this name: its last holder may have replaced or removed it.
pub(super) fn is_named(file: &File, path: &Path) -> bool {
    let open = file.try_clone().and_then(Handle::from_file);
    matches!((open, Handle::from_path(path)), (Ok(open), Ok(named)) if open == named)
}
