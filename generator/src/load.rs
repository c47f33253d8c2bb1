//! Verified certificates, from files or made on the spot. Every report starts from one.

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result};
use swancert_verify::Verified;

use crate::Discriminant;
use crate::certify::Draft;

/// Verifies on as many threads as the current pool has.
pub(crate) fn verify_bytes(source: impl Read) -> Result<Verified, swancert_verify::Error> {
    let threads = NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN);
    swancert_verify::verify(swancert_verify::read(source)?, threads)
}

/// Reads and verifies a file; `-` is standard input.
pub(crate) fn file(path: &Path) -> Result<Verified> {
    let verified = if path == Path::new("-") {
        verify_bytes(std::io::stdin().lock())
    } else {
        verify_bytes(
            std::fs::File::open(path).with_context(|| format!("cannot read {}", path.display()))?,
        )
    };
    verified.with_context(|| format!("{} was not verified", path.display()))
}

/// Generates and verifies a field's certificate in memory.
pub(crate) fn field(discriminant: Discriminant, bounds_only: bool) -> Result<Verified> {
    Draft::new(discriminant, bounds_only, &|_| {})?.verify()
}
