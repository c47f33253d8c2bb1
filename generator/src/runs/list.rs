//! Lists of fields in files.

use anyhow::{Context, Result, ensure};

use crate::arithmetic::Discriminant;

pub(crate) fn list(bytes: &[u8]) -> Result<Vec<Discriminant>> {
    let mut fields = Vec::new();
    for (number, line) in (1..).zip(String::from_utf8_lossy(bytes).lines()) {
        let line = line.split('#').next().unwrap_or_default().trim();
        if !line.is_empty() {
            fields.extend(Discriminant::list(line).with_context(|| format!("line {number}"))?);
        }
    }
    ensure!(!fields.is_empty(), "it names no field");
    Ok(fields)
}
