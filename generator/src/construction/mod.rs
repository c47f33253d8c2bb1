//! Martin's covering construction.

use anyhow::Result;

use crate::field::Field;

/// The entries of a certificate's coverings part, one line of RON each, without a final comma.
pub(crate) fn certificate_lines(_field: &Field, _j: u64) -> Result<Vec<String>> {
    Ok(Vec::new())
}
