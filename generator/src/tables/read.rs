//! Chooses the reader for a file.

use super::decode::{Decoded, decode};
use super::delimited::{self, IsHeader};
use super::sheet::{Sheet, check_size};
use super::{homology_text, json, latex, markdown, workbook};
use crate::outcome::Error;

/// A file, decoded.
pub(crate) enum Contents<'a> {
    Text(Decoded<'a>),
    Workbook(Vec<Sheet>),
}

impl Contents<'_> {
    pub fn new(bytes: &[u8]) -> Result<Contents<'_>, Error> {
        if bytes.starts_with(b"PK\x03\x04") {
            return workbook::sheets(bytes).map(Contents::Workbook);
        }
        check_size(bytes)?;
        decode(bytes).map(Contents::Text)
    }
}

/// The sheets of a file of any supported kind. A plain text in which no row is a header has none.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn read(bytes: &[u8], is_header: IsHeader) -> Result<Vec<Sheet>, Error> {
    match Contents::new(bytes)? {
        Contents::Text(decoded) => sheets(&decoded.text, is_header),
        Contents::Workbook(sheets) => Ok(sheets),
    }
}

/// The sheets of a text that is already decoded.
pub(crate) fn sheets(text: &str, is_header: IsHeader) -> Result<Vec<Sheet>, Error> {
    for reader in [json::sheet, homology_text::sheet, latex::sheet, markdown::sheet] {
        if let Some(sheet) = reader(text)? {
            return Ok(vec![sheet]);
        }
    }
    Ok(delimited::sheet(text, is_header)?.into_iter().collect())
}
