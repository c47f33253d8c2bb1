//! Verified certificates, from files or made on the spot. Every report starts from one.

use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use swancert_verify::Verified;

use super::{Draft, Options};
use crate::arithmetic::Discriminant;

pub(crate) fn verify_bytes(source: impl Read) -> Result<Verified, swancert_verify::Error> {
    let threads = std::num::NonZeroUsize::new(rayon::current_num_threads());
    let threads = threads.unwrap_or(std::num::NonZeroUsize::MIN);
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
    let options = Options { bounds_only, ..Options::default() };
    Ok(verify_bytes(Draft::new(discriminant, &options, Default::default())?.text.as_bytes())?)
}
