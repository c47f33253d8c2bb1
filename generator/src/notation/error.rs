//! Why a piece of text could not be read.

/// A message that names the symbol at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct ReadError {
    message: String,
    cause: Cause,
    /// How many bytes of the text were left at the fault.
    pub from_end: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Unreadable,
    OutsideRing,
    AmbiguousLetter,
}

impl ReadError {
    pub fn new(message: impl Into<String>) -> ReadError {
        ReadError { message: message.into(), cause: Cause::Unreadable, from_end: None }
    }

    /// Makes the error for a number that is well written, but is not in O.
    pub(super) fn outside_ring(message: String) -> ReadError {
        ReadError { cause: Cause::OutsideRing, ..ReadError::new(message) }
    }

    pub fn is_outside_ring(&self) -> bool {
        self.cause == Cause::OutsideRing
    }

    pub(super) fn ambiguous(self) -> ReadError {
        ReadError { cause: Cause::AmbiguousLetter, ..self }
    }

    /// Adds the option that settles an ambiguous letter.
    pub fn with_advice(self) -> ReadError {
        match self.cause {
            Cause::AmbiguousLetter => {
                self.adding("; say which with ‹generator: sqrt› or ‹generator: omega›")
            }
            _ => self,
        }
    }

    pub fn adding(self, advice: &str) -> ReadError {
        ReadError { message: self.message + advice, ..self }
    }

    /// Records the place of the fault, unless an inner part has already done so.
    pub(super) fn at(self, from_end: usize) -> ReadError {
        ReadError { from_end: self.from_end.or(Some(from_end)), ..self }
    }
}

impl From<ReadError> for crate::outcome::Error {
    fn from(error: ReadError) -> Self {
        Self::Input(error.message)
    }
}

/// Someone else's words in quotation marks, on one line and cut to a length that suits a message.
pub(crate) fn quoted(text: &str) -> String {
    let text = text.trim();
    let (start, dots) = text.char_indices().nth(60).map_or((text, ""), |cut| (&text[..cut.0], "…"));
    format!("\"{}{dots}\"", start.replace(['\n', '\t'], " "))
}
