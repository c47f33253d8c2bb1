//! The two ways not to accept: "this is wrong" and "I could not judge".

use std::collections::TryReserveError;
use std::fmt;

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The certificate breaks a rule.
    Rejected(Box<Rejection>),
    /// The input could not be opened or read.
    Io(String),
    /// The input is not a certificate.
    Unreadable(String),
    /// The certificate has a format version that this release does not know.
    UnknownVersion(String),
    /// Judging the certificate would pass one of the [`limits`](crate::limits).
    Limit(String),
    /// The certificate is about another group than the one that was asked for.
    OtherGroup(String),
    /// The caller's progress callback stopped the work.
    Cancelled,
}

/// A broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The rule's name in the specification, such as `floor.corners`.
    pub rule: &'static str,
    /// The entry at fault, such as `floor[12]`.
    pub entry: String,
    /// What is wrong, with the values.
    pub reason: String,
}

impl Error {
    pub(crate) fn rejected(rule: &'static str, entry: impl fmt::Display, reason: String) -> Self {
        Error::Rejected(Box::new(Rejection { rule, entry: entry.to_string(), reason }))
    }

    /// Names the entry at which a limit was passed.
    pub(crate) fn at(self, entry: String) -> Self {
        if let Error::Limit(cause) = self {
            Error::Limit(format!("{cause}, at {entry}"))
        } else {
            self
        }
    }

    pub(crate) fn not_psl2() -> Self {
        Error::OtherGroup("the certificate is for the extended group, not for PSL₂".into())
    }
}

/// `require!(condition, rule, entry, "reason {values}")` rejects unless the condition holds.
macro_rules! require {
    ($condition:expr, $rule:expr, $entry:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::rejected($rule, $entry, format!($($reason)+)));
        }
    };
}
pub(crate) use require;

/// Rejects a stored value that differs from the one the verifier derived.
pub(crate) fn require_equal<T: PartialEq + fmt::Debug>(
    rule: &'static str,
    entry: &str,
    stated: T,
    derived: T,
) -> Result<(), Error> {
    require!(stated == derived, rule, entry, "stated {stated:?}, but it is {derived:?}");
    Ok(())
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Rejected(rejection) => {
                write!(out, "rule {}, at {}: {}", rejection.rule, rejection.entry, rejection.reason)
            }
            Error::Io(cause) => write!(out, "cannot read: {cause}"),
            Error::Unreadable(cause) | Error::UnknownVersion(cause) | Error::OtherGroup(cause) => {
                write!(out, "{cause}")
            }
            Error::Cancelled => write!(out, "cancelled"),
            Error::Limit(cause) => write!(out, "past a limit: {cause}"),
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        Error::Io(cause.to_string())
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Error::Limit("out of memory: the system refused what this certificate needs".into())
    }
}

impl std::error::Error for Error {}
