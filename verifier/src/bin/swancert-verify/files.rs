//! Finds and opens the files to check.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use swancert_verify::format::Certificate;
use swancert_verify::{Error, limits};

/// A file to read, or a path and what is wrong with it.
type Found = (PathBuf, Result<(), Error>);

/// The path itself, or the `.ron` files below a folder in a fixed order. Never empty.
pub fn find(path: &Path) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![(path.into(), Ok(()))];
    }
    let mut found: Vec<Found> = Vec::new();
    let mut visited = HashSet::new();
    let mut pending = vec![path.to_path_buf()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            match entries(&path, &mut visited) {
                Ok(entries) => pending.extend(entries.into_iter().rev()),
                Err(cause) => found.push((path, Err(cause.into()))),
            }
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            // Opening a pipe or a device that came in a stranger's folder could block for ever.
            let regular = path.is_file().then_some(());
            found.push((path, regular.ok_or(Error::Unreadable("not a regular file".into()))));
        }
    }
    if found.is_empty() {
        found.push((path.into(), Err(Error::Unreadable("no .ron file in this folder".into()))));
    }
    found
}

/// Shorter names come first, so that numbers sort as numbers.
/// A folder that links lead back to is listed only once.
fn entries(folder: &Path, visited: &mut HashSet<PathBuf>) -> io::Result<Vec<PathBuf>> {
    if !visited.insert(folder.canonicalize()?) {
        return Ok(Vec::new());
    }
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = entries.collect::<io::Result<_>>()?;
    paths.sort_by_cached_key(|path| (path.as_os_str().len(), path.clone()));
    Ok(paths)
}

pub fn read(path: &Path) -> Result<Certificate, Error> {
    if path == Path::new("-") {
        return swancert_verify::read(io::stdin().lock());
    }
    let file = fs::File::open(path)?;
    let (size, limit) = (file.metadata()?.len(), limits::FILE_BYTES);
    if size > limit {
        return Err(Error::Limit(format!("the file has {size} bytes, and the limit is {limit}")));
    }
    swancert_verify::read(file)
}
