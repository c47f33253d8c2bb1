//! Text made from verified certificates: an explanation, tables and a LaTeX statement.

mod bounds;
mod show;
mod statement;
#[cfg(feature = "cli")]
pub(crate) mod table;
pub(crate) mod values;

use std::path::PathBuf;

use sha2::{Digest, Sha256};
#[cfg(feature = "cli")]
pub(crate) use {
    show::{stated_presentation, swan},
    statement::statement,
};

use crate::certificate::Certificate;
use crate::outcome::Error;

/// An origin says where a certificate came from.
pub(crate) struct Origin {
    /// This is `-` for standard input, and `None` for a certificate that no file holds.
    pub file: Option<PathBuf>,
    /// The digest is of the bytes as they are stored, so of the archive if they are gzipped.
    pub sha256: String,
}

impl Origin {
    pub fn of_text(text: &str) -> Origin {
        Origin { file: None, sha256: format!("{:x}", Sha256::digest(text)) }
    }
}

impl Certificate {
    /// The verdict and each part of the certificate in words, as `swancert show` prints them.
    ///
    /// ```
    /// let words = swancert::certify("-388".parse()?)?.explanation();
    /// assert!(words.contains("Swan's number is S = 47"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explanation(&self) -> String {
        show::explain(self)
    }

    /// A theorem and its proof in LaTeX: a whole document if `standalone`, or else a part of one.
    ///
    /// ```
    /// let latex = swancert::certify("-388".parse()?)?.statement(false)?;
    /// assert!(latex.contains(r"\mathcal{S} = 47"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The proof gives the digest of the [text](Self::text), and that was not kept.
    pub fn statement(&self, standalone: bool) -> Result<String, Error> {
        let reason = "a statement gives the digest of the certificate's text, which was not kept";
        let text = self.text().ok_or_else(|| Error::NotApplicable(reason.into()))?;
        Ok(statement::statement(self, &Origin::of_text(text), standalone))
    }
}

/// Writes a count with its noun, such as "1 face" or "2 faces".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
