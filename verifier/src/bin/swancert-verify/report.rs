//! Prints verdicts: as text, with reasons on standard error, or as JSON lines.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};
use swancert_verify::{Error, Verified};

use crate::statement;

pub struct Report {
    pub json: bool,
}

impl Report {
    pub fn outcome(&self, path: &Path, outcome: &Result<Verified, Error>) -> io::Result<()> {
        let file = path.to_string_lossy();
        let verdict = match outcome {
            Ok(verified) if verified.is_conditional() => "conditional",
            Ok(_) => "verified",
            Err(Error::Rejected(_)) => "rejected",
            Err(_) => "error",
        };
        if self.json {
            return print_json(&json_line(&file, verdict, outcome));
        }
        writeln!(io::stdout(), "{}: {verdict}", printable(&file))?;
        match outcome {
            Ok(verified) => (statement::lines(verified).iter())
                .try_for_each(|line| writeln!(io::stdout(), "  {line}")),
            Err(error) => self.note(path, &error.to_string()),
        }
    }

    pub fn note(&self, path: &Path, text: &str) -> io::Result<()> {
        writeln!(io::stderr(), "{}", printable(&format!("{}: {text}", path.display())))
    }

    pub fn unmet(&self, reason: &str) -> io::Result<()> {
        if self.json {
            let line = json!({"file": null, "verdict": "rejected", "rule": "require", "entry": null, "reason": reason});
            return print_json(&line);
        }
        writeln!(io::stderr(), "requirement not met: {}", printable(reason))
    }
}

pub fn usage(message: &str) -> io::Result<()> {
    message.lines().try_for_each(|line| writeln!(io::stderr(), "{}", printable(line)))
}

fn json_line(file: &str, verdict: &str, outcome: &Result<Verified, Error>) -> Value {
    match outcome {
        Ok(verified) => {
            let claims = &verified.certificate().claims;
            json!({
                "file": file,
                "verdict": verdict,
                "discriminant": claims.discriminant,
                "delta_squared": claims.delta_squared,
                "j": claims.j,
                "swan_squared": claims.swan_squared,
                "faces": claims.faces,
                "cells": verified.certificate().floor.as_ref().map(Vec::len),
                "coverings": statement::coverings_by_case(verified).into_iter().collect::<Value>(),
            })
        }
        Err(Error::Rejected(it)) => {
            json!({"file": file, "verdict": verdict, "rule": it.rule, "entry": it.entry, "reason": it.reason})
        }
        Err(error) => json!({"file": file, "verdict": verdict, "reason": error.to_string()}),
    }
}

/// The escapes of [`printable`] are also JSON's, and can only fall inside its strings.
fn print_json(line: &Value) -> io::Result<()> {
    writeln!(io::stdout(), "{}", printable(&line.to_string()))
}

/// Escapes the characters with which a file or its name could redraw the terminal.
fn printable(text: &str) -> String {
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
