//! Prints verdicts: as text, with reasons on standard error, or as JSON lines.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};
use swancert_verify::{AnyVerified, Error};

use crate::statement;

pub struct Report {
    json: bool,
    /// The verdict on each file so far.
    verdicts: Vec<&'static str>,
}

impl Report {
    pub fn new(json: bool) -> Report {
        Report { json, verdicts: Vec::new() }
    }

    pub fn outcome(&mut self, path: &Path, outcome: &Result<AnyVerified, Error>) -> io::Result<()> {
        let file = path.to_string_lossy();
        let verdict = match outcome {
            Ok(verified) if verified.floor().is_none() => "conditional",
            Ok(_) => "verified",
            Err(Error::Rejected(_)) => "rejected",
            Err(_) => "error",
        };
        self.verdicts.push(verdict);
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

    /// Closes a run that met more than one file, counting the `others` that were not read.
    pub fn tally(&self, others: usize, requirements_hold: bool) -> io::Result<()> {
        let judged = self.verdicts.len();
        if judged == 1 && others == 0 {
            return Ok(());
        }
        let counts = ["verified", "conditional", "rejected", "error"].map(|verdict| {
            let count = self.verdicts.iter().filter(|&&it| it == verdict).count();
            format!("{count} {}", if verdict == "error" { "not judged" } else { verdict })
        });
        let mut line = format!(
            "{judged} {}: {}",
            if judged == 1 { "file" } else { "files" },
            counts.join(", ")
        );
        if others > 0 {
            line.push_str(&format!(
                "; {others} more not read, without .ron or .ron.gz in the name"
            ));
        }
        if !requirements_hold {
            line.push_str("; the requirements are not met");
        }
        writeln!(io::stderr(), "{line}")
    }
}

/// The message may quote an argument, which may be the name of a stranger's file.
pub fn usage(message: &str) -> io::Result<()> {
    message.lines().try_for_each(|line| writeln!(io::stderr(), "{}", printable(line)))
}

fn json_line(file: &str, verdict: &str, outcome: &Result<AnyVerified, Error>) -> Value {
    match outcome {
        Ok(verified) => {
            let claims = verified.psl2().map(|it| &it.certificate().claims);
            let extended = verified.extended().map(|it| &it.certificate().claims);
            let coverings = verified.psl2().map(statement::coverings_by_case).unwrap_or_default();
            json!({
                "file": file,
                "verdict": verdict,
                "group": verified.group().name(),
                "discriminant": verified.discriminant(),
                "delta_squared": claims.map(|it| it.delta_squared),
                "j": claims.map(|it| it.j),
                "swan_squared": claims.and_then(|it| it.swan_squared),
                "faces": claims.and_then(|it| it.faces),
                "extended_j": extended.map(|it| it.extended_j),
                "extended_swan_squared": extended.map(|it| it.extended_swan_squared),
                "extended_faces": extended.map(|it| it.extended_faces),
                "cells": verified.floor().map(|it| it.cell_count()),
                "coverings": coverings.into_iter().collect::<Value>(),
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
