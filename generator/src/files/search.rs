//! What the names of files say, and the files below a folder.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use crate::arithmetic::{Discriminant, Group};

pub(crate) fn is_packed(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"))
}

/// The extension before any `.gz`, in lower case; empty if there is none.
pub(crate) fn ending(path: &Path) -> String {
    let name = if is_packed(path) { Path::new(path.file_stem().unwrap_or_default()) } else { path };
    name.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether the name is that of a binary format, which swancert does not write.
pub(crate) fn is_foreign(path: &Path) -> bool {
    let endings = "xlsx xls ods numbers docx odt pdf png jpg jpeg zip xz bz2 zst";
    endings.split(' ').any(|known| known == ending(path))
}

pub(crate) fn has_certificate_name(path: &Path) -> bool {
    ending(path) == "ron"
}

/// Where a folder keeps a field's certificate: plain, and packed.
pub(crate) fn spellings(folder: &Path, field: Discriminant, group: Group) -> [PathBuf; 2] {
    let name = field.file_name(group);
    [folder.join(&name), folder.join(name + ".gz")]
}

/// The file under the field's name, whatever it holds.
pub(crate) fn stored(folder: &Path, field: Discriminant, group: Group) -> Option<PathBuf> {
    spellings(folder, field, group).into_iter().find(|path| path.exists())
}

/// The wanted files at any depth, in order of name.
pub(crate) fn below(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        let entry = match entry {
            Err(error) if error.loop_ancestor().is_some() => continue,
            entry => entry.with_context(|| format!("cannot search {}", folder.display()))?,
        };
        if is_wanted(entry.path()) && !entry.file_type().is_dir() {
            // Opening a pipe could block for ever.
            let name = entry.path().display();
            ensure!(entry.file_type().is_file(), "{name} is not a regular file");
            files.push(entry.into_path());
        }
    }
    Ok(files)
}
