//! `swancert presentation`.

use anyhow::{Result, anyhow, ensure};

use super::export::deliver;
use super::levels::LevelFlag;
use super::out::Out;
use super::source::{self, GroupFlag, Named};
use super::{Status, choice, meter};
use crate::arithmetic::Group;
use crate::certificate::Certificate;
use crate::formats::PresentationFormat::{
    self, Certificate as Ron, Gap, Json, Latex, Magma, Sage, Text,
};
use crate::level::{Level, SubgroupPresentation, Work};
use crate::outcome::Error;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert presentation -23 --simplify
  swancert presentation disc-23.ron --group gl2 --out group.g
  swancert presentation -7 --level 11.1 --simplify
  swancert presentation -23 --group sl2 --format certificate | swancert-verify -

Exit status: 0 written; 1 the certificate was rejected; 2 any other failure.")]
pub(super) struct Presentation {
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    level: LevelFlag,
    /// What to write [default: by the ending of --out, or text]
    #[arg(long, ignore_case = true, value_parser = choice::one_of(PresentationFormat::CHOICES))]
    format: Option<PresentationFormat>,
    /// With LaTeX, write a whole document
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    out: Out,
}

/// The arguments that choose a presentation.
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

    /// Returns the group that was asked for. A certificate of a presentation names its own.
    pub fn group(&self, certificate: &Certificate) -> Group {
        self.group.given().or(certificate.stated_group()).unwrap_or(certificate.group())
    }

    pub fn presentation(&self, certificate: &Certificate) -> Result<crate::group::Presentation> {
        let (field, group) = (certificate.discriminant(), self.group(certificate));
        // Whoever names a certificate of a presentation means its generators, unless told otherwise.
        let means_stated = certificate.verified().presentation().is_some_and(|stated| {
            stated.group.name() == group.key() && (stated.derivation.is_some() || !self.simplify)
        });
        let found = meter::watch(&format!("Δ = {field}"), |progress| {
            if means_stated && let Some(stated) = certificate.stated_presentation(progress)? {
                return Ok(stated);
            }
            let raw = certificate.presentation(group, progress)?;
            if self.simplify { raw.simplified(progress) } else { Ok(raw) }
        });
        found.map_err(|error| match error {
            Error::NotApplicable(reason) if means_stated => anyhow!(
                "{}: {reason}; name the field {field} to work with that one",
                self.source.path().display()
            ),
            other => other.into(),
        })
    }

    pub fn subgroup(
        &self,
        certificate: &Certificate,
        level: Level,
    ) -> Result<SubgroupPresentation> {
        let group = self.group(certificate);
        self.check_level(level, group)?;
        let subject = format!("Δ = {}, level {}", level.discriminant(), level.label());
        Ok(meter::watch(&subject, |progress| {
            let raw = certificate.presentation(group, progress)?.subgroup(level, progress)?;
            if self.simplify { raw.simplified(progress) } else { Ok(raw) }
        })?)
    }

    fn check_level(&self, level: Level, group: Group) -> Result<()> {
        group.check_has_levels()?;
        level.check(Work::Presentation)?;
        if self.simplify {
            level.check(Work::Simplifying)?;
        }
        Ok(())
    }
}

impl LevelFlag {
    /// Where the field is known at once, this refuses a bad level before the floor is computed.
    pub fn check(&self, which: &Which) -> Result<()> {
        if let Some(&[field]) = source::fields_named(which.source.path())?.as_deref()
            && let Some(level) = self.read(field)?
        {
            which.check_level(level, which.group.given().unwrap_or_default())?;
        }
        Ok(())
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
        ensure!(
            format != Ron || !self.level.is_given(),
            "only a whole group's presentation has a certificate; leave out --level"
        );
        let sink = self.out.open(&[self.which.source.path()])?;
        self.level.check(&self.which)?;
        let certificate = self.which.certificate()?;
        let field = certificate.discriminant();
        let subject = format!("Δ = {field}");
        let (mut text, summary) = match self.level.read(field)? {
            None => {
                let whole = self.which.presentation(&certificate)?;
                let summary = format!("{}, {}", whole.group(), whole.summary());
                (meter::watch(&subject, |_| whole.text(format)), summary)
            }
            Some(level) => {
                let subgroup = self.which.subgroup(&certificate, level)?;
                let summary =
                    format!("level {level}, Γ₀ in {}, {}", subgroup.group(), subgroup.summary());
                (meter::watch(&subject, |_| subgroup.text(format))?, summary)
            }
        };
        if format == Ron {
            // The text is what a referee gets, so it is verified too.
            meter::watch(&subject, |progress| Certificate::read(text.as_bytes(), progress))
                .map_err(|error| anyhow!("our own certificate was not verified: {error}"))?;
        }
        if self.standalone {
            text = format!(
                "\\documentclass{{article}}\n\\begin{{document}}\n{text}\\end{{document}}\n"
            );
        }
        deliver(&sink, field, &text, &summary)
    }
}
