//! The certificates that a command line names, each verified before anything is made from it.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use sha2::{Digest, Sha256};
use swancert_verify::Verified;
use walkdir::WalkDir;

use crate::arithmetic::Discriminant;
use crate::certificate::load::{self, File, Source};
use crate::files::output;

/// A file or, if there is none of that name, a field to certify on the spot.
pub(crate) fn file_or_field(name: &Path) -> Result<Source> {
    let text = name.to_string_lossy();
    let is_like_a_field = text.starts_with(['Q', 'q', 'ℚ']) && text.ends_with(')')
        || text.contains(char::is_numeric) && !text.contains(char::is_alphabetic);
    if name.symlink_metadata().is_err() && is_like_a_field {
        let field: Discriminant =
            text.parse().with_context(|| format!("there is no file {text}"))?;
        return Ok(Source { verified: load::field(field, false)?, file: None });
    }
    let (verified, file) = file(name)?;
    Ok(Source { verified, file: Some(file) })
}

/// A file; `-` is standard input.
pub(crate) fn file(path: &Path) -> Result<(Verified, File)> {
    let is_stdin = path == Path::new("-");
    ensure!(is_stdin || !path.is_dir(), "{} is a folder; name one certificate", path.display());
    let (verified, reader) =
        load::file_through(path, |inner| Hashing { inner, hash: Sha256::new() })?;
    let sha256 = format!("{:x}", reader.hash.finalize());
    Ok((verified, File { path: (!is_stdin).then(|| path.into()), sha256 }))
}

struct Hashing<R> {
    inner: R,
    hash: Sha256,
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.hash.update(&buffer[..count]);
        Ok(count)
    }
}

/// The files named, with each folder replaced by the `.ron` files below it.
pub(crate) fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path == Path::new("-") || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let before = files.len();
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            let entry = match entry {
                Err(error) if error.loop_ancestor().is_some() => continue,
                entry => entry.with_context(|| format!("cannot search {}", path.display()))?,
            };
            let is_ron = entry.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("ron"));
            if is_ron && !entry.file_type().is_dir() {
                // Opening a pipe could block for ever.
                let name = entry.path().display();
                ensure!(entry.file_type().is_file(), "{name} is not a regular file");
                files.push(entry.into_path());
            }
        }
        ensure!(files.len() > before, "there is no .ron file in {}", path.display());
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

/// What `keep` takes from each file. Every failure is reported, and any one fails the whole.
pub(crate) fn each<T>(files: &[PathBuf], keep: impl Fn(&Path, &Verified) -> T) -> Result<Vec<T>> {
    let (mut kept, mut failures) = (Vec::new(), Vec::new());
    for path in files {
        match load::file(path) {
            Ok(verified) => kept.push(keep(path, &verified)),
            Err(error) => failures.push(error),
        }
    }
    // The error returned sets the exit status, in which a rejection comes first.
    failures.sort_by_key(crate::cli::Status::of_error);
    let Some(worst) = failures.pop() else { return Ok(kept) };
    failures.iter().for_each(|error| output::warn(&format!("{error:#}")));
    Err(worst)
}

/// Refuses to write a report over a certificate that it is made from.
pub(crate) fn protect(inputs: &[PathBuf], out: Option<&Path>) -> Result<()> {
    let Some(target) = out.and_then(|it| it.canonicalize().ok()) else { return Ok(()) };
    match inputs.iter().find(|input| input.canonicalize().is_ok_and(|it| it == target)) {
        Some(input) => bail!("--out would overwrite the certificate {}", input.display()),
        None => Ok(()),
    }
}
