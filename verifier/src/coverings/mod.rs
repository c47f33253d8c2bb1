//! The rules of the coverings part. No other claim depends on them.

pub(crate) mod format;

use crate::{Error, format::Certificate};

/// Checks every covering. Δ, J and d² are already proved.
pub(crate) fn check(certificate: &Certificate) -> Result<(), Error> {
    certificate.coverings.first().map_or(Ok(()), |covering| match covering.case {})
}
