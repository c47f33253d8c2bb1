//! Sorts arguments into what they name: fields, certificates, folders of them, summaries and lists.

use std::collections::HashSet;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::source::{self, cannot_read};
use crate::arithmetic::Discriminant;
use crate::certificate::Certificate;
use crate::files;
use crate::outcome::Progress;
use crate::runs;

pub(super) enum Input {
    Field(Discriminant),
    Certificate(Unread),
    /// A summary's path, and its contents.
    Summary(PathBuf, Vec<u8>),
}

/// A certificate that has not been verified yet.
pub(super) struct Unread {
    pub path: PathBuf,
    pub is_from_folder: bool,
    /// The stream to read, if the input is one. Unlike a file, it cannot be opened again.
    stream: Option<Box<dyn Read + Send>>,
}

impl Unread {
    pub fn verify(&mut self, progress: Progress) -> Result<Certificate> {
        let reader = self.stream.take().map_or_else(|| source::open(&self.path), Ok);
        source::verify(&self.path, reader.with_context(|| cannot_read(&self.path))?, progress)
    }
}

/// Lists the inputs in the order given, with each field and each file once. A name that could be a
/// file or a field is taken as a file.
pub(super) fn sort_out(names: &[PathBuf]) -> Result<Vec<Input>> {
    let (mut inputs, mut files_seen) = (Vec::new(), HashSet::new());
    let mut is_new = |path: &Path| files_seen.insert(path.canonicalize().unwrap_or(path.into()));
    for name in names {
        if let Some(fields) = source::fields_named(name)? {
            inputs.extend(fields.into_iter().map(Input::Field));
        } else if !source::is_standard(name) && name.is_dir() {
            let found = files::below(name, files::has_certificate_name)?;
            ensure!(!found.is_empty(), "there is no .ron or .ron.gz file in {}", name.display());
            let unread = |path| Unread { path, is_from_folder: true, stream: None };
            let found = found.into_iter().filter(|path| is_new(path));
            inputs.extend(found.map(unread).map(Input::Certificate));
        } else if is_new(name) {
            inputs.extend(of_file(name)?);
        }
    }
    let mut fields_seen = HashSet::new();
    inputs.retain(|input| !matches!(input, Input::Field(field) if !fields_seen.insert(*field)));
    Ok(inputs)
}

fn of_file(path: &Path) -> Result<Vec<Input>> {
    let certificate = |stream| {
        Ok(vec![Input::Certificate(Unread { path: path.into(), is_from_folder: false, stream })])
    };
    if files::has_certificate_name(path) {
        return certificate(None);
    }
    let mut rest = source::open(path).with_context(|| cannot_read(path))?;
    let head = files::head(&mut rest).with_context(|| cannot_read(path))?;
    let is_certificate = files::is_certificate(&head);
    let whole = Box::new(Cursor::new(head).chain(rest));
    if is_certificate {
        return certificate(if path.is_file() { None } else { Some(whole) });
    }
    let bytes = files::unpacked(whole).with_context(|| cannot_read(path))?;
    if runs::Kind::of(&bytes).is_some() {
        return Ok(vec![Input::Summary(path.into(), bytes)]);
    }
    let fields = runs::list(&bytes).with_context(|| {
        format!("{} is not a certificate, a summary or a list of fields", path.display())
    })?;
    Ok(fields.into_iter().map(Input::Field).collect())
}
