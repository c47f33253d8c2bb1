//! The words of a verdict. The web page compiles this file and `statement.rs` too, so they may use
//! no other file of the program.

use swancert_verify::{AnyVerified, Error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Verified,
    Conditional,
    Rejected,
    Error,
}

impl Verdict {
    pub fn of(outcome: &Result<AnyVerified, Error>) -> Verdict {
        match outcome {
            Ok(verified) if verified.floor().is_none() => Verdict::Conditional,
            Ok(_) => Verdict::Verified,
            Err(Error::Rejected(_)) => Verdict::Rejected,
            Err(_) => Verdict::Error,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Verdict::Verified => "verified",
            Verdict::Conditional => "conditional",
            Verdict::Rejected => "rejected",
            Verdict::Error => "error",
        }
    }
}

/// Says in one line how many files got each verdict.
pub fn tally(verdicts: &[Verdict]) -> String {
    let count = |verdict| verdicts.iter().filter(|&&given| given == verdict).count();
    format!(
        "{} {}: {} verified, {} conditional, {} rejected, {} not judged",
        verdicts.len(),
        if verdicts.len() == 1 { "file" } else { "files" },
        count(Verdict::Verified),
        count(Verdict::Conditional),
        count(Verdict::Rejected),
        count(Verdict::Error),
    )
}

/// Escapes the characters with which a file or its name could redraw the terminal.
pub fn printable(text: &str) -> String {
    let escape = |character: char| {
        let reorders = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders {
            format!("\\u{:04x}", u32::from(character))
        } else {
            character.to_string()
        }
    };
    text.chars().map(escape).collect()
}
