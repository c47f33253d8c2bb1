//! The errors of the library.

/// Why there is no result. Only [`Error::is_refutation`] says that something is false.
///
/// Where an option would help, the message names it between marks, as in `‹bounds-only›`, so that
/// a caller can put the name into its own terms.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The verifier rejected a certificate, or could not judge it.
    #[error(transparent)]
    NotVerified(#[from] swancert_verify::Error),
    /// A step of Martin's proof could not be carried out.
    #[error("{0}")]
    StepFailed(String),
    /// The input cannot be understood, or fails a condition.
    #[error("{0}")]
    Input(String),
    /// The work would pass a limit on size or memory.
    #[error("{0}")]
    Limit(String),
    /// The work needs a floor, and the certificate has none.
    #[error("the certificate has no floor; generate it without ‹bounds-only›")]
    NoFloor,
    /// The work has no meaning for the certificate's group.
    #[error("{0}")]
    NotApplicable(String),
    /// The caller's [`Progress`](crate::Progress) asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// One of our own checks failed, which is a bug.
    #[error("internal error: {0}")]
    Internal(String),
}

/// `require!(condition, Input, "message {values}")` returns that error unless the condition holds.
macro_rules! require {
    ($condition:expr, $kind:ident, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::outcome::Error::$kind(format!($($message)+)));
        }
    };
}
pub(crate) use require;

impl Error {
    /// Whether a certificate or a step of a proof was found wrong, and not just left unjudged.
    pub fn is_refutation(&self) -> bool {
        matches!(
            self,
            Error::NotVerified(swancert_verify::Error::Rejected(_)) | Error::StepFailed(_)
        )
    }
}
