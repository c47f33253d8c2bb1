//! Verified certificates, from files or made on the spot. Every report starts from one.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use swancert_verify::Verified;

use crate::arithmetic::Discriminant;
use crate::certificate::certify::Draft;

/// A verified certificate and where it came from.
pub(crate) struct Source {
    pub verified: Verified,
    /// Absent for a certificate made on the spot.
    pub file: Option<File>,
}

pub(crate) struct File {
    /// Absent for standard input.
    pub path: Option<PathBuf>,
    /// Of exactly the bytes that were verified.
    pub sha256: String,
}

/// Verifies on as many threads as the current pool has.
pub(crate) fn verify_bytes(source: impl Read) -> Result<Verified, swancert_verify::Error> {
    let threads = NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN);
    swancert_verify::verify(swancert_verify::read(source)?, threads)
}

/// Opens a file; `-` is standard input.
pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") {
        Box::new(io::stdin().lock())
    } else {
        Box::new(std::fs::File::open(path)?)
    })
}

/// Reads and verifies a file; `-` is standard input.
pub(crate) fn file(path: &Path) -> Result<Verified> {
    Ok(file_through(path, |reader| reader)?.0)
}

/// The same, through a reader of the caller's, which it gets back.
pub(crate) fn file_through<R: Read>(
    path: &Path,
    wrap: impl FnOnce(Box<dyn Read>) -> R,
) -> Result<(Verified, R)> {
    let mut reader = wrap(open(path).with_context(|| format!("cannot read {}", path.display()))?);
    let verified = verify_bytes(&mut reader)
        .with_context(|| format!("{} was not verified", path.display()))?;
    Ok((verified, reader))
}

/// Generates and verifies a field's certificate in memory.
pub(crate) fn field(discriminant: Discriminant, bounds_only: bool) -> Result<Verified> {
    Draft::new(discriminant, bounds_only, &|_| {})?.verify()
}
