//! `swancert word`.

use anyhow::{Result, anyhow};

use super::advice::with_flags;
use super::presentation::Which;
use super::{Status, meter, source, terminal};
use crate::arithmetic::{Discriminant, Ring};
use crate::formats::word_text;
use crate::group::Presentation;
use crate::notation::matrix_with_letters;
use crate::outcome::Error;

#[derive(clap::Args)]
#[command(after_help = "\
The generators are those of `swancert presentation` with the same --group and --simplify.

Examples:
  swancert word -23 --matrix '3 - 2*w, -1; 1, 0'
  swancert word -23 --group gl2 --simplify --matrix '0, 1; 1, 0' --json

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Word {
    #[command(flatten)]
    which: Which,
    /// The matrix, as 'a, b; c, d' with entries like 3 - 2*w, or as GAP, PARI, Sage, Magma or LaTeX print it
    #[arg(long, allow_hyphen_values = true)]
    matrix: String,
    /// What a letter other than w stands for: omega, sqrt for √-d, or a definition like 'a = 2*w - 1'
    #[arg(long, value_name = "VALUE")]
    generator: Option<String>,

    /// Refuse a word with more factors than this
    #[arg(long, value_name = "N", default_value_t = Presentation::MAX_LENGTH)]
    max_length: usize,
    /// Print JSON, in which generators count from 0
    #[arg(long)]
    json: bool,
}

impl Word {
    pub(super) fn run(self) -> Result<Status> {
        // If the field is known without any work, a bad matrix is refused without any too.
        let read = |field: Discriminant| {
            let read = matrix_with_letters(
                &self.matrix,
                Ring::new(field.get()),
                self.generator.as_deref(),
            );
            let ([a, b, c, d], readings) = read.map_err(|error| {
                anyhow!("--matrix: {}", with_flags(&error.with_advice().to_string()))
            })?;
            anyhow::Ok(([[a, b], [c, d]], readings))
        };
        if let Some(&[field]) = source::fields_named(self.which.source.path())?.as_deref() {
            self.which.group.given().unwrap_or_default().admit(field, &read(field)?.0)?;
        }
        let certificate = self.which.certificate()?;
        let (field, group) = (certificate.discriminant(), self.which.group(&certificate));
        let (matrix, readings) = read(field)?;
        readings.iter().for_each(|reading| terminal::warn(reading));
        group.admit(field, &matrix)?;
        let presentation = self.which.presentation(&certificate)?;
        let word = meter::watch(&format!("Δ = {field}"), |progress| {
            presentation.word(&matrix, self.max_length, progress)
        });
        let word = word.map_err(|error| match error {
            Error::Limit(reason) => Error::Limit(format!("{reason}; --max-length raises it")),
            other => other,
        })?;
        if !self.json {
            return terminal::print(&(word_text(&word) + "\n")).map(|()| Status::Done);
        }
        // An exponent can be too large for serde_json.
        let factors: Vec<String> =
            word.iter().map(|it| format!("[{},{}]", it.generator, it.exponent)).collect();
        terminal::print(&format!(
            "{{\"discriminant\":{field},\"group\":\"{}\",\"simplified\":{},\"word\":[{}]}}\n",
            group.key(),
            self.which.simplify,
            factors.join(","),
        ))?;
        Ok(Status::Done)
    }
}
