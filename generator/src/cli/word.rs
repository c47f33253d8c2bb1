//! `swancert word`.

use anyhow::{Result, anyhow};
use num_bigint::BigInt;

use super::advice::with_flags;
use super::levels::LevelFlag;
use super::presentation::Which;
use super::{Status, meter, source, terminal};
use crate::arithmetic::{Discriminant, Group, Matrix, Ring};
use crate::formats::word_text;
use crate::group::Presentation;
use crate::notation::matrix_with_letters;
use crate::outcome::Error;

#[derive(clap::Args)]
#[command(after_help = "\
The generators are those of `swancert presentation` with the same --group, --level and --simplify.

Examples:
  swancert word -23 --matrix '3 - 2*w, -1; 1, 0'
  swancert word -23 --group gl2 --simplify --matrix '0, 1; 1, 0' --json
  swancert word -7 --level 11.1 --matrix '1, 0; 11, 1'

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Word {
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    level: LevelFlag,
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
        self.level.check(&self.which)?;
        if let Some(&[field]) = source::fields_named(self.which.source.path())?.as_deref() {
            self.matrix(field, self.which.group.given().unwrap_or_default())?;
        }
        let certificate = self.which.certificate()?;
        let (field, group) = (certificate.discriminant(), self.which.group(&certificate));
        let ((matrix, readings), level) = (self.matrix(field, group)?, self.level.read(field)?);
        readings.iter().for_each(|reading| terminal::warn(reading));
        let subject = format!("Δ = {field}");
        let word = match level {
            None => {
                let whole = self.which.presentation(&certificate)?;
                meter::watch(&subject, |progress| whole.word(&matrix, self.max_length, progress))
            }
            Some(level) => {
                let subgroup = self.which.subgroup(&certificate, level)?;
                meter::watch(&subject, |progress| subgroup.word(&matrix, self.max_length, progress))
            }
        };
        let word = word.map_err(|error| match error {
            Error::Limit(reason) => Error::Limit(format!("{reason}; --max-length raises it")),
            other => other,
        })?;
        if !self.json {
            return terminal::print(&(word_text(&word) + "\n")).map(|()| Status::Done);
        }
        // An exponent can be too large for serde_json.
        let factors: Vec<String> =
            word.iter().map(|power| format!("[{},{}]", power.generator, power.exponent)).collect();
        let level =
            level.map(|level| format!("\"level\":\"{}\",", level.label())).unwrap_or_default();
        terminal::print(&format!(
            "{{\"discriminant\":{field},\"group\":\"{}\",{level}\"simplified\":{},\"word\":[{}]}}\n",
            group.key(),
            self.which.simplify,
            factors.join(","),
        ))?;
        Ok(Status::Done)
    }

    /// The matrix, which must lie in the group, and a sentence on each symbol other than w.
    fn matrix(&self, field: Discriminant, group: Group) -> Result<(Matrix<BigInt>, Vec<String>)> {
        let (ring, generator) = (Ring::new(field.get()), self.generator.as_deref());
        let ([a, b, c, d], readings) =
            matrix_with_letters(&self.matrix, ring, generator).map_err(|error| {
                let may_be_root =
                    error.is_outside_ring() && self.matrix.contains('w') && generator.is_none();
                let advice = if may_be_root {
                    "; w is ω, unless --generator 'w = sqrt' is given"
                } else {
                    ""
                };
                anyhow!("--matrix: {}{advice}", with_flags(&error.with_advice().to_string()))
            })?;
        let (matrix, level) = ([[a, b], [c, d]], self.level.read(field)?);
        let admitted = group
            .admit(field, &matrix)
            .and_then(|()| level.map_or(Ok(()), |level| level.admit(&matrix)));
        // How a letter was read may be why the matrix is refused.
        admitted.inspect_err(|_| readings.iter().for_each(|reading| terminal::warn(reading)))?;
        Ok((matrix, readings))
    }
}
