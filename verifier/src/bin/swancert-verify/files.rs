//! Finds and opens the files to check.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use swancert_verify::{AnyVerified, Error, Verifier, limits};

/// These endings mark compressed files. Only gzip can be read, but the others are reported, so that
/// no certificate is skipped in silence.
const PACKED: [&str; 12] =
    ["gz", "gzip", "bz2", "xz", "zst", "zstd", "zip", "7z", "lz", "lz4", "lzma", "z"];

/// A file to read, or a path and what is wrong with it.
type Found = (PathBuf, Result<(), Error>);

/// Returns the file's name in lower case, without its ending. Returns `None` unless the name ends
/// in `.ron`, or in `.ron` and a compression ending such as `.gz`.
pub fn stem(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let packed = name.rsplit_once('.').filter(|(_, ending)| PACKED.contains(ending));
    packed.map_or(name.as_str(), |(unpacked, _)| unpacked).strip_suffix(".ron").map(String::from)
}

/// Lists the path itself or, for a folder, the certificates below it in a fixed order. The list is
/// never empty. Files that are not named like certificates are counted in `others`.
pub fn find(path: &Path, others: &mut usize) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![(path.into(), Ok(()))];
    }
    let mut found: Vec<Found> = Vec::new();
    let mut visited = HashSet::new();
    let mut pending = vec![path.to_path_buf()];
    while let Some(path) = pending.pop() {
        match path.metadata() {
            Ok(metadata) if metadata.is_dir() => match entries(&path, &mut visited) {
                Ok(entries) => pending.extend(entries.into_iter().rev()),
                Err(cause) => found.push((path, Err(cause.into()))),
            },
            // This could be a folder of certificates.
            Err(cause) if cause.kind() == io::ErrorKind::PermissionDenied => {
                found.push((path, Err(cause.into())))
            }
            _ if stem(&path).is_none() => *others = others.saturating_add(1),
            Ok(metadata) if metadata.is_file() => found.push((path, Ok(()))),
            // Opening a pipe or a device that came in a stranger's folder could block for ever.
            _ => found.push((path, Err(Error::Unreadable("not a regular file".into())))),
        }
    }
    if found.is_empty() {
        found.push((path.into(), Err(Error::Unreadable("no .ron file in this folder".into()))));
    }
    found
}

/// Lists a folder with shorter names first, so that numbers sort as numbers. A folder that is
/// reached again through a link is listed only once.
fn entries(folder: &Path, visited: &mut HashSet<PathBuf>) -> io::Result<Vec<PathBuf>> {
    if !visited.insert(folder.canonicalize()?) {
        return Ok(Vec::new());
    }
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = entries.collect::<io::Result<_>>()?;
    paths.sort_by_cached_key(|path| (path.as_os_str().len(), path.clone()));
    Ok(paths)
}

pub fn check(verifier: Verifier, path: &Path) -> Result<AnyVerified, Error> {
    if path == Path::new("-") {
        return verifier.check(io::stdin().lock());
    }
    let file = fs::File::open(path)?;
    let (size, limit) = (file.metadata()?.len(), limits::FLOOR_FILE_BYTES);
    if size > limit {
        return Err(Error::Limit(format!("the file has {size} bytes, and the limit is {limit}")));
    }
    verifier.check(file)
}
