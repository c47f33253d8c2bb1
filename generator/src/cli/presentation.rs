//! `swancert presentation`.

use anyhow::{Result, anyhow, ensure};

use super::export::deliver;
use super::out::Out;
use super::source::{GroupFlag, Named};
use super::{Status, choice, meter};
use crate::arithmetic::Group;
use crate::certificate::Certificate;
use crate::formats::PresentationFormat::{
    self, Certificate as Ron, Gap, Json, Latex, Magma, Sage, Text,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert presentation -23 --simplify
  swancert presentation disc-23.ron --group gl2 --out group.g
  swancert presentation -23 --group sl2 --format certificate | swancert-verify -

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

    /// A certificate of a presentation names its own group.
    pub fn group(&self, certificate: &Certificate) -> Group {
        let own =
            certificate.verified().presentation().and_then(|own| own.group.name().parse().ok());
        self.group.given().or(own).unwrap_or(certificate.group())
    }

    pub fn presentation(&self, certificate: &Certificate) -> Result<crate::group::Presentation> {
        let group = self.group(certificate);
        // Whoever names a certificate of a presentation means its generators, unless told otherwise.
        let meant = certificate.verified().presentation().filter(|own| {
            own.group.name() == group.key() && (own.derivation.is_some() || !self.simplify)
        });
        let simplifies = self.simplify || meant.is_some_and(|own| own.derivation.is_some());
        let found = meter::watch(&format!("Δ = {}", certificate.discriminant()), |progress| {
            let raw = certificate.presentation(group, progress)?;
            if simplifies { raw.simplified(progress) } else { Ok(raw) }
        })?;
        ensure!(
            meant.is_none_or(|own| {
                let ours = found.claim();
                (&own.generators, &own.relators) == (&ours.generators, &ours.relators)
            }),
            "{} is verified, but its presentation is not the one that this program reads off the \
             floor; name the field {} to work with that one",
            self.source.path().display(),
            certificate.discriminant()
        );
        Ok(found)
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
            ("ron", Ron),
        ];
        let format = self.out.format(self.format, &endings, Text)?;
        ensure!(format == Latex || !self.standalone, "--standalone is for --format latex");
        let sink = self.out.open(&[self.which.source.path()])?;
        let presentation = self.which.presentation(&self.which.certificate()?)?;
        let field = presentation.discriminant();
        let mut text = meter::watch(&format!("Δ = {field}"), |_| presentation.text(format));
        if format == Ron {
            // The text is what a referee gets, so it is verified too.
            meter::watch(&format!("Δ = {field}"), |progress| {
                Certificate::read(text.as_bytes(), progress)
            })
            .map_err(|error| anyhow!("our own certificate was not verified: {error}"))?;
        }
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
