//! The temporary file in which new contents wait until they are whole.

use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::lock::is_named;

const PREFIX: &str = ".swancert-";
const SUFFIX: &str = ".tmp";

/// Where there are no locks, a draft that nobody has written to for so long counts as abandoned.
const STALE: Duration = Duration::from_secs(3600);

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Creates an empty file beside `path`, with its permissions and owner. It is locked, so that other
/// runs see that it is in use.
pub(super) fn begin(path: &Path) -> io::Result<NamedTempFile> {
    let prefix = format!("{PREFIX}{}-", short_name(path));
    let mut builder = tempfile::Builder::new();
    builder.prefix(&prefix).suffix(SUFFIX);
    let draft = builder.make_in(folder_of(path), |name| File::create_new(name))?;
    if draft.as_file().lock().is_ok() && !is_named(draft.as_file(), draft.path()) {
        // Another run took it for a leftover before the lock was ours.
        return begin(path);
    }
    if let Ok(old) = path.metadata() {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&draft, None, Some(old.gid()));
            let _ = fchown(&draft, Some(old.uid()), None);
        }
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    Ok(draft)
}

fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().chars().take(40).collect()
}

/// The drafts that were in a folder at the start of a run, by the name that they were to get.
pub(crate) struct Leftovers(HashMap<String, Vec<PathBuf>>);

impl Leftovers {
    pub fn list(folder: &Path) -> Leftovers {
        let mut drafts: HashMap<String, Vec<PathBuf>> = HashMap::new();
        for entry in fs::read_dir(folder.join(".")).into_iter().flatten().flatten() {
            if let Some(name) = entry.file_name().to_str().and_then(intended_name) {
                drafts.entry(name.into()).or_default().push(entry.path());
            }
        }
        Leftovers(drafts)
    }

    /// Removes what killed runs left of this file.
    pub fn tidy(&self, path: &Path) {
        for draft in self.0.get(&short_name(path)).into_iter().flatten() {
            let Ok(file) = File::options().write(true).open(draft) else { continue };
            let age = || file.metadata().ok()?.modified().ok()?.elapsed().ok();
            let is_abandoned = match file.try_lock() {
                Ok(()) => true,
                Err(TryLockError::WouldBlock) => false,
                Err(TryLockError::Error(_)) => age() > Some(STALE),
            };
            if is_abandoned {
                let _ = fs::remove_file(draft);
            }
        }
    }
}

fn intended_name(draft: &str) -> Option<&str> {
    Some(draft.strip_prefix(PREFIX)?.strip_suffix(SUFFIX)?.rsplit_once('-')?.0)
}
