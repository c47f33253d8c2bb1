//! The folder of certificates, which other shards may be writing to as well.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use swancert_verify::{Error, Verified};

use crate::arithmetic::Discriminant;
use crate::certificate::load;
use crate::files::output;

pub(super) struct Folder {
    path: PathBuf,
    /// Unfinished files that were there at the start, by the name that they were to get.
    leftovers: HashMap<String, Vec<PathBuf>>,
}

/// What lies under a field's file name.
pub(super) enum Found {
    Nothing,
    /// A certificate of that field, with a floor if one was asked for.
    Good(Box<Verified>),
    /// Something to replace, and what it is.
    Unfit(String),
}

impl Folder {
    /// The empty path is the current folder.
    pub fn open(path: &Path) -> Result<Folder> {
        fs::create_dir_all(path)
            .with_context(|| format!("cannot create the folder {}", path.display()))?;
        let mut leftovers: HashMap<String, Vec<PathBuf>> = HashMap::new();
        for entry in fs::read_dir(path.join(".")).into_iter().flatten().flatten() {
            if let Some(name) = entry.file_name().to_str().and_then(intended_name) {
                leftovers.entry(name.into()).or_default().push(entry.path());
            }
        }
        Ok(Folder { path: path.into(), leftovers })
    }

    pub fn file(&self, field: Discriminant) -> PathBuf {
        self.path.join(field.file_name(Default::default()))
    }

    pub fn holds(&self, field: Discriminant, text: &str) -> bool {
        let path = self.file(field);
        path.metadata().is_ok_and(|it| it.is_file() && it.len() == text.len() as u64)
            && fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
    }

    /// Fails if a certificate without a floor might replace a true one with a floor.
    pub fn examine(&self, field: Discriminant, bounds_only: bool) -> Result<Found> {
        let path = self.file(field);
        if !path.is_file() {
            return Ok(Found::Nothing);
        }
        let verdict = fs::File::open(&path).map_err(Error::from).and_then(load::verify_bytes);
        Ok(match verdict {
            Ok(verified) => match verified.certificate().claims.discriminant {
                other if other != field.get() => Found::Unfit(format!("a certificate of {other}")),
                _ if verified.is_conditional() && !bounds_only => {
                    Found::Unfit("a certificate without a floor".into())
                }
                _ => Found::Good(Box::new(verified)),
            },
            Err(error) if bounds_only && may_be_true(&error) => bail!(
                "{} may hold a floor, so --bounds-only leaves it alone: {error}",
                path.display()
            ),
            Err(error) => Found::Unfit(format!("a file that did not verify ({error})")),
        })
    }

    pub fn write(&self, field: Discriminant, text: &str) -> Result<()> {
        output::write_atomically(&self.file(field), text.as_bytes())
    }

    /// Removes what a killed run left of this field. Those of other fields may be in use.
    pub fn tidy(&self, field: Discriminant) {
        for path in self.leftovers.get(&field.file_name(Default::default())).into_iter().flatten() {
            let _ = fs::remove_file(path);
        }
    }
}

/// Undoes the naming in [`output::write_atomically`].
fn intended_name(temporary: &str) -> Option<&str> {
    Some(temporary.strip_prefix(".swancert-")?.strip_suffix(".tmp")?.rsplit_once('-')?.0)
}

/// Whether the fault may lie with this reader, and not with the file.
fn may_be_true(error: &Error) -> bool {
    !matches!(error, Error::Rejected(_) | Error::Unreadable(_))
}
