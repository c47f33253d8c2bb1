//! `swancert verify`.

use std::path::PathBuf;

use anyhow::{Result, bail};

use super::inputs::{self, Input};
use super::source::{self, GroupFlag};
use super::{Status, generate, meter, terminal};
use crate::certificate::Certificate;
use crate::report::{self, counted};
use crate::runs::Note;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert verify disc-23.ron
  swancert verify certs

This runs the verifier's library inside the generator. A referee should run the independent
program swancert-verify, which holds no generator code, and has --json and --require-* options.

Exit status: 0 all were verified; 1 one was rejected; 2 one could not be judged, or is conditional.")]
pub(super) struct Verify {
    /// Certificates, folders of them, fields to certify on the spot, or - for standard input
    #[arg(required = true, value_name = "FIELD", allow_negative_numbers = true)]
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    names: Vec<PathBuf>,
    #[command(flatten)]
    group: GroupFlag,
    /// Exit with 0 for a certificate without a floor too
    #[arg(long)]
    allow_conditional: bool,
}

impl Verify {
    pub(super) fn run(self) -> Result<Status> {
        let inputs = inputs::sort_out(&self.names)?;
        let (total, mut accepted, mut status) = (inputs.len() as u64, 0, Status::Done);
        for input in inputs {
            match self.judge(input) {
                Ok((name, certificate)) => {
                    accepted += 1;
                    if certificate.is_conditional() && !self.allow_conditional {
                        status = status.max(Status::Unjudged);
                    }
                    let facts = generate::facts(&Note::accepted(&certificate), certificate.group());
                    let presented = report::stated_presentation(&certificate)
                        .map_or(String::new(), |presentation| format!("; also {presentation}"));
                    terminal::print_line(&format!("{name}{facts}{presented}"))?;
                }
                Err(error) => {
                    status = status.max(Status::of_error(&error));
                    terminal::warn(&format!("{error:#}"));
                }
            }
        }
        terminal::warn(&format!(
            "accepted {accepted} of {}; for a check that runs no generator code, use the \
             independent program swancert-verify",
            counted(total, "certificate")
        ));
        Ok(status)
    }

    /// Verifies one input. Returns the start of the line about it, and the certificate.
    fn judge(&self, input: Input) -> Result<(String, Certificate)> {
        match input {
            Input::Field(field) => {
                let made = source::field(field, &source::options(self.group.given()))?;
                Ok((String::new(), made.certificate))
            }
            Input::Certificate(mut unread) => {
                let name = unread.path.display().to_string();
                let certificate = meter::watch(&name, |progress| unread.verify(progress))?;
                source::require_group(&unread.path, certificate.group(), self.group.given())?;
                Ok((name + ": ", certificate))
            }
            Input::Summary(path, _) => {
                bail!(
                    "{} is a summary, and no certificate; `swancert audit` judges it",
                    path.display()
                )
            }
        }
    }
}
