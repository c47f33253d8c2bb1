//! Prints verdicts: as text, with reasons on standard error, or as JSON lines.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};
use swancert_verify::{AnyVerified, Error};

use crate::statement;
use crate::verdict::{Verdict, printable, tally};

pub struct Report {
    json: bool,
    /// The verdict on each file so far.
    verdicts: Vec<Verdict>,
}

impl Report {
    pub fn new(json: bool) -> Report {
        Report { json, verdicts: Vec::new() }
    }

    pub fn outcome(&mut self, path: &Path, outcome: &Result<AnyVerified, Error>) -> io::Result<()> {
        let file = path.to_string_lossy();
        self.verdicts.push(Verdict::of(outcome));
        let verdict = Verdict::of(outcome).word();
        if self.json {
            return print_json(&json_line(&file, verdict, outcome));
        }
        let mut lines = vec![format!("{}: {verdict}", printable(&file))];
        lines.extend(outcome.iter().flat_map(statement::lines));
        writeln!(io::stdout(), "{}", lines.join("\n  "))?;
        outcome.as_ref().map_or_else(|error| self.note(path, &error.to_string()), |_| Ok(()))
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

    /// Prints the closing line of a run that met more than one file. `others` is the number of
    /// files that were not read.
    pub fn tally(&self, others: usize, requirements_hold: bool) -> io::Result<()> {
        if self.verdicts.len() == 1 && others == 0 {
            return Ok(());
        }
        let mut line = tally(&self.verdicts);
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

/// Prints an error about the arguments. It is escaped, because it may quote the name of a
/// stranger's file.
pub fn usage(message: &str) -> io::Result<()> {
    message.lines().try_for_each(|line| writeln!(io::stderr(), "{}", printable(line)))
}

fn json_line(file: &str, verdict: &str, outcome: &Result<AnyVerified, Error>) -> Value {
    match outcome {
        Ok(verified) => {
            let claims = verified.psl2().map(|psl2| &psl2.certificate().claims);
            let extended = verified.extended().map(|extended| &extended.certificate().claims);
            let coverings = verified.psl2().map(statement::coverings_by_case).unwrap_or_default();
            json!({
                "file": file,
                "verdict": verdict,
                "group": verified.group().name(),
                "discriminant": verified.discriminant(),
                "delta_squared": claims.map(|claims| claims.delta_squared),
                "j": claims.map(|claims| claims.j),
                "swan_squared": claims.and_then(|claims| claims.swan_squared),
                "faces": claims.and_then(|claims| claims.faces),
                "extended_j": extended.map(|claims| claims.extended_j),
                "extended_swan_squared": extended.map(|claims| claims.extended_swan_squared),
                "extended_faces": extended.map(|claims| claims.extended_faces),
                "cells": verified.floor().map(|floor| floor.cell_count()),
                "coverings": coverings.into_iter().collect::<Value>(),
                "presentation": verified.presentation().map(|presentation| json!({
                    "group": presentation.group.name(),
                    "generators": presentation.generators.len(),
                    "relators": presentation.relators.len(),
                })),
            })
        }
        Err(Error::Rejected(rejection)) => {
            json!({"file": file, "verdict": verdict, "rule": rejection.rule, "entry": rejection.entry, "reason": rejection.reason})
        }
        Err(error) => json!({"file": file, "verdict": verdict, "reason": error.to_string()}),
    }
}

/// Prints one line of JSON. It stays valid after [`printable`], whose escapes are also JSON's and
/// can only fall inside strings.
fn print_json(line: &Value) -> io::Result<()> {
    writeln!(io::stdout(), "{}", printable(&line.to_string()))
}
