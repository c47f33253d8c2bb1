//! One certificate, from a file or made on the spot, verified before anything is made from it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::{choice, meter};
use crate::arithmetic::{Discriminant, Group};
use crate::certificate::{Certificate, Draft, Options, check_floor_limit};
use crate::files::{self, Hashing};
use crate::outcome::Progress;
use crate::report::Origin;

#[derive(clap::Args)]
pub(super) struct Named {
    /// A certificate, - for standard input, or a field to certify on the spot
    #[arg(value_name = "FIELD", allow_negative_numbers = true, value_hint = clap::ValueHint::FilePath)]
    name: PathBuf,
}

#[derive(clap::Args)]
pub(super) struct GroupFlag {
    /// The group; all but extended have the same floor [default: a certificate's own, or psl2]
    #[arg(long, value_name = "G", ignore_case = true)]
    #[arg(value_parser = choice::one_of(&Group::ALL.map(|group| (group, group.key(), ""))))]
    group: Option<Group>,
}

pub(super) struct Source {
    pub certificate: Certificate,
    pub origin: Origin,
}

impl Named {
    pub fn path(&self) -> &Path {
        &self.name
    }

    /// Reads or makes the certificate. A name that could be a file or a field is taken as a file.
    pub fn load(&self, group: Option<Group>) -> Result<Source> {
        self.load_with(group, |_| options(group))
    }

    /// As [`Self::load`], but a field past the limit for a floor is certified without one.
    pub fn load_reachable(&self, group: Option<Group>) -> Result<Source> {
        self.load_with(group, |field| reachable(field, group))
    }

    /// The field that is named, if its group has no certificate within the limits.
    pub fn out_of_reach(&self, group: Option<Group>) -> Result<Option<Discriminant>> {
        Ok(match fields_named(&self.name)?.as_deref() {
            Some(&[field]) if is_out_of_reach(field, group) => Some(field),
            _ => None,
        })
    }

    fn load_with(
        &self,
        group: Option<Group>,
        options: impl Fn(Discriminant) -> Options,
    ) -> Result<Source> {
        match fields_named(&self.name)?.as_deref() {
            None => {
                let source = file(&self.name)?;
                require_group(&self.name, source.certificate.group(), group)?;
                Ok(source)
            }
            Some(&[one]) => field(one, &options(one)),
            Some(several) => bail!("this takes one field, but {} were named", several.len()),
        }
    }
}

impl GroupFlag {
    pub fn given(&self) -> Option<Group> {
        self.group
    }
}

/// The group whose certificate serves this one.
pub(super) fn certified(group: Option<Group>) -> Group {
    group.filter(|&group| group == Group::Extended).unwrap_or_default()
}

pub(super) fn options(group: Option<Group>) -> Options {
    Options { group: certified(group), ..Options::default() }
}

/// The extended group has no certificate without a floor, so past that limit it has only bounds.
pub(super) fn is_out_of_reach(field: Discriminant, group: Option<Group>) -> bool {
    group == Some(Group::Extended) && check_floor_limit(field.size()).is_err()
}

/// The fullest certificate within the limits.
pub(super) fn reachable(field: Discriminant, group: Option<Group>) -> Options {
    let bounds_only = certified(group) == Group::Psl2 && check_floor_limit(field.size()).is_err();
    Options { bounds_only, ..options(group) }
}

pub(super) fn require_group(path: &Path, found: Group, wanted: Option<Group>) -> Result<()> {
    match wanted {
        Some(wanted) if certified(Some(wanted)) != found => {
            bail!("{} is about {found}, and cannot stand in for {wanted}", path.display())
        }
        _ => Ok(()),
    }
}

pub(super) fn is_standard(name: &Path) -> bool {
    name == Path::new("-")
}

/// The fields that an argument names, or `None` if it is meant as a file.
pub(super) fn fields_named(name: &Path) -> Result<Option<Vec<Discriminant>>> {
    if is_standard(name) || name.symlink_metadata().is_ok() {
        return Ok(None);
    }
    let text = name.to_string_lossy();
    let ending = files::ending(name);
    let is_like_a_path = (text.contains('/') && !text.contains('('))
        || (!ending.is_empty() && ending.chars().all(char::is_alphabetic));
    match Discriminant::list(&text) {
        Err(_) if is_like_a_path => Ok(None),
        fields => fields.map(Some).with_context(|| format!("there is no file {}", text.trim())),
    }
}

/// Opens a file; `-` is standard input.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    Ok(if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub(super) fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

/// The whole of a table or a list, unpacked.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>> {
    open(path).and_then(files::unpacked).with_context(|| cannot_read(path))
}

/// Reads and verifies a file; `-` is standard input.
pub(super) fn file(path: &Path) -> Result<Source> {
    let name = path.display().to_string();
    ensure!(is_standard(path) || !path.is_dir(), "{name} is a folder; name one certificate");
    let mut reader = Hashing::new(open(path).with_context(|| cannot_read(path))?);
    let certificate = meter::watch(&name, |progress| verify(path, &mut reader, progress))?;
    let sha256 = reader.finish().with_context(|| cannot_read(path))?;
    Ok(Source { certificate, origin: Origin { file: Some(path.into()), sha256 } })
}

pub(super) fn verify(path: &Path, reader: impl Read, progress: Progress) -> Result<Certificate> {
    Certificate::read(reader, progress)
        .with_context(|| format!("{} was not verified", path.display()))
}

/// Generates and verifies a field's certificate in memory.
pub(super) fn field(field: Discriminant, options: &Options) -> Result<Source> {
    let subject = format!("Δ = {field}");
    let made = meter::watch(&subject, |progress| -> Result<Source> {
        let draft = Draft::new(field, options, progress)?;
        Ok(Source { certificate: draft.verify(progress)?, origin: Origin::of_text(&draft.text) })
    });
    made.with_context(|| format!("{subject} failed"))
}
