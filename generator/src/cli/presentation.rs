//! `swancert presentation`.

use anyhow::{Result, ensure};

use super::export::deliver;
use super::out::Out;
use super::source::{GroupFlag, Named};
use super::{Status, choice, meter};
use crate::arithmetic::Group;
use crate::certificate::Certificate;
use crate::formats::PresentationFormat::{self, Gap, Json, Latex, Magma, Sage, Text};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert presentation -23 --simplify
  swancert presentation disc-23.ron --group gl2 --out group.g

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Presentation {
    #[command(flatten)]
    which: Which,
    /// What to write [default: by the ending of --out, or text]
    #[arg(long, ignore_case = true, value_parser = choice::one_of(PresentationFormat::CHOICES))]
    format: Option<PresentationFormat>,
    /// With LaTeX, write a whole document
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    out: Out,
}

/// What chooses a presentation.
#[derive(clap::Args)]
pub(super) struct Which {
    #[command(flatten)]
    pub source: Named,
    #[command(flatten)]
    pub group: GroupFlag,
    /// Apply Tietze moves, for fewer generators and shorter relators
    #[arg(long)]
    pub simplify: bool,
}

impl Which {
    pub fn certificate(&self) -> Result<Certificate> {
        Ok(self.source.load(self.group.given())?.certificate)
    }

    pub fn group(&self, certificate: &Certificate) -> Group {
        self.group.given().unwrap_or(certificate.group())
    }

    pub fn presentation(&self, certificate: &Certificate) -> Result<crate::group::Presentation> {
        Ok(meter::watch(&format!("Δ = {}", certificate.discriminant()), |progress| {
            let raw = certificate.presentation(self.group(certificate), progress)?;
            if self.simplify { raw.simplified(progress) } else { Ok(raw) }
        })?)
    }
}

impl Presentation {
    pub(super) fn run(self) -> Result<Status> {
        let endings = [
            ("json", Json),
            ("g", Gap),
            ("gap", Gap),
            ("m", Magma),
            ("sage", Sage),
            ("py", Sage),
            ("tex", Latex),
        ];
        let format = self.out.format(self.format, &endings, Text)?;
        ensure!(format == Latex || !self.standalone, "--standalone is for --format latex");
        let sink = self.out.open(&[self.which.source.path()])?;
        let presentation = self.which.presentation(&self.which.certificate()?)?;
        let field = presentation.discriminant();
        let mut text = meter::watch(&format!("Δ = {field}"), |_| presentation.text(format));
        if self.standalone {
            text = format!(
                "\\documentclass{{article}}\n\\begin{{document}}\n{text}\\end{{document}}\n"
            );
        }
        deliver(
            &sink,
            field,
            &text,
            &format!("{}, {}", presentation.group(), presentation.summary()),
        )
    }
}
