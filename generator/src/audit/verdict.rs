//! The three outcomes of an audit, and what can stand in the way of two of them.

use std::fmt;

use serde::Serialize;

/// The outcome of an audit. The verdict on several things is the largest of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every list is exactly the floor, and every claim is true.
    Proved,
    /// Something is unreadable, ambiguous or past a limit.
    Unjudged,
    /// Something is wrong, whatever else could not be judged.
    Refuted,
}

/// Why a claim or a list may not mean what we take it to mean.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Caveats {
    /// A reason why it can be neither proved nor refuted.
    pub doubt: Option<String>,
    /// What was taken from words that may be about something else. It can then be proved, but not
    /// refuted.
    pub assumed: Option<String>,
}

impl Verdict {
    /// The worst of the verdicts. If there are none, nothing was proved.
    pub(super) fn of_all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
        verdicts.max().unwrap_or(Verdict::Unjudged)
    }
}

impl Caveats {
    /// Takes each caveat of `other` that this one lacks.
    pub fn add(&mut self, other: &Caveats) {
        self.doubt = self.doubt.take().or_else(|| other.doubt.clone());
        self.assumed = self.assumed.take().or_else(|| other.assumed.clone());
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Verdict::Proved => "proved",
            Verdict::Unjudged => "unjudged",
            Verdict::Refuted => "refuted",
        })
    }
}
