//! Where a run keeps its certificates. Other runs may be writing there as well.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use swancert_verify::Error::{Rejected, Unreadable};
use swancert_verify::Verifier;
use swancert_verify::format::AnyCertificate;

use super::{Plan, Task, is_summary};
use crate::arithmetic::{Discriminant, Group};
use crate::certificate::{Certificate, Options, text};
use crate::files::{self, Leftovers, Target};
use crate::outcome::{Error, Progress};

pub(crate) struct Store<'a> {
    plan: &'a Plan,
    options: &'a Options,
    /// The folder of the certificates. The empty path is the current folder.
    folder: PathBuf,
    /// The name that was chosen for a single certificate.
    only_file: Option<PathBuf>,
    manner: Manner,
    leftovers: Leftovers,
}

#[derive(Clone, Copy)]
pub(crate) struct Manner {
    /// Whether new files are gzipped.
    pub is_packed: bool,
    /// Whether anything at all may be replaced.
    pub force: bool,
}

/// What lies in a certificate's place.
pub(super) enum Found {
    Nothing,
    /// A certificate of that field and group, with a floor if one was asked for.
    Good(Certificate),
    /// Something to replace, and what it is.
    Unfit(String),
}

impl<'a> Store<'a> {
    /// Creates the folder if need be. `place` is a folder, or the file of the plan's only field.
    pub fn open(
        place: &Path,
        manner: Manner,
        plan: &'a Plan,
        options: &'a Options,
    ) -> Result<Store<'a>> {
        let name = place.display();
        let is_file = files::has_certificate_name(place)
            && !place.is_dir()
            && !place.to_string_lossy().ends_with(std::path::is_separator);
        if is_file {
            ensure!(
                plan.only_field().is_some(),
                "{name} takes one certificate: name one field, or a folder such as {name}/"
            );
            ensure!(!manner.is_packed || files::is_packed(place), "with ‹gzip›, end {name} in .gz");
        }
        let folder = if is_file { place.parent().unwrap_or(place) } else { place };
        ensure!(
            !folder.is_file(),
            "{} is a file; ‹out› takes a folder, or a name that ends in .ron or .ron.gz",
            folder.display()
        );
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create the folder {}", folder.display()))?;
        let (only_file, leftovers) = (is_file.then(|| place.into()), Leftovers::list(folder));
        Ok(Store { plan, options, folder: folder.into(), only_file, manner, leftovers })
    }

    /// Names the file of this field. A range goes on with a file that is already there, gzipped or
    /// not.
    pub(super) fn file(&self, Task { field, resumes, .. }: Task) -> PathBuf {
        let [plain, packed] = files::spellings(&self.folder, field, self.options.group);
        let (asked, other) = if self.manner.is_packed { (packed, plain) } else { (plain, packed) };
        let usual = if resumes && !asked.exists() && other.exists() { other } else { asked };
        self.only_file.clone().unwrap_or(usual)
    }

    /// Whether a good certificate of the field would be kept, and not written again.
    fn may_stand(&self, task: Task) -> bool {
        task.resumes || self.options.bounds_only && !self.manner.force
    }

    /// Whether the file is to be written again, and begins as the new one will.
    pub(super) fn is_rerun(&self, task: Task, path: &Path) -> bool {
        let opening = text::opening(task.field.size(), self.options.group);
        let head = || files::head(files::unpacking(File::open(path)?)?);
        !self.may_stand(task)
            && path.is_file()
            && head().is_ok_and(|start| start.starts_with(opening.as_bytes()))
    }

    /// Finds out what lies at the path. It fails if the file should not be replaced, because it may
    /// hold something that this run does not make.
    pub(super) fn examine(&self, task: Task, path: &Path, progress: Progress) -> Result<Found> {
        let wanted = (task.field, self.options.group);
        if !path.is_file() || !self.may_stand(task) && claimed(path) == Some(wanted) {
            return Ok(Found::Nothing);
        }
        let open = || File::open(path).map_err(|error| Error::NotVerified(error.into()));
        let (what, may_go) = match open().and_then(|file| Certificate::read(file, progress)) {
            Ok(found)
                if found.verified().presentation().is_some()
                    && !(task.resumes && (found.discriminant(), found.group()) == wanted) =>
            {
                ("a certificate of a presentation".into(), false)
            }
            Ok(found) if (found.discriminant(), found.group()) != wanted => {
                let group = (found.group() != wanted.1).then(|| format!(" for {}", found.group()));
                let group = group.unwrap_or_default();
                (format!("a certificate of {}{group}", found.discriminant()), self.is_spare(&found))
            }
            Ok(found) if found.is_conditional() && !self.options.bounds_only => {
                ("a certificate without a floor".into(), true)
            }
            Ok(found) if task.resumes || !found.is_conditional() => return Ok(Found::Good(found)),
            Ok(_) => return Ok(Found::Nothing),
            Err(_)
                if File::open(path).and_then(files::head).is_ok_and(|head| is_summary(&head)) =>
            {
                ("a summary".into(), false)
            }
            Err(Error::NotVerified(error @ (Rejected(_) | Unreadable(_)))) => {
                (format!("a file that did not verify ({error})"), true)
            }
            Err(error) => (format!("a file that could not be judged ({error})"), false),
        };
        if !may_go && !self.manner.force {
            bail!("{} is {what}; move it, or give ‹force› to replace it", path.display());
        }
        Ok(Found::Unfit(what))
    }

    /// Whether a misnamed certificate is under its own name too, or will be after this run.
    fn is_spare(&self, found: &Certificate) -> bool {
        let (field, group) = (found.discriminant(), found.group());
        let is_remade = self.plan.covers(field) && group == self.options.group;
        let is_as_good = |path: &Path| {
            let twin =
                File::open(path).ok().map(|file| Certificate::read(file, Progress::default()));
            twin.and_then(Result::ok).is_some_and(|twin| {
                (twin.discriminant(), twin.group()) == (field, group)
                    && twin.is_conditional() <= found.is_conditional()
            })
        };
        self.only_file.is_none()
            && (is_remade && !self.options.bounds_only
                || files::stored(&self.folder, field, group).is_some_and(|path| is_as_good(&path)))
    }

    /// Removes what killed runs left of this file.
    pub(super) fn tidy(&self, path: &Path) {
        self.leftovers.tidy(path);
    }
}

pub(super) fn write(target: &Target, text: &str) -> Result<()> {
    target.write(|out| out.write_all(text.as_bytes()), || Ok(()))
}

/// Whether the file holds exactly this text. It is compared in chunks, so the text is not in memory
/// twice.
pub(super) fn holds(path: &Path, text: &str) -> bool {
    let compare = || -> std::io::Result<bool> {
        let mut reader = BufReader::new(files::unpacking(File::open(path)?)?);
        let mut rest = text.as_bytes();
        loop {
            let chunk = reader.fill_buf()?;
            let count = chunk.len();
            if count == 0 || !rest.starts_with(chunk) {
                return Ok(count == 0 && rest.is_empty());
            }
            rest = &rest[count..];
            reader.consume(count);
        }
    };
    path.is_file() && compare().unwrap_or(false)
}

/// The field and the group that a regular file says it is about. Nothing is verified.
pub(crate) fn claimed(path: &Path) -> Option<(Discriminant, Group)> {
    let file = (path != Path::new("-") && path.is_file()).then(|| File::open(path))?.ok()?;
    let (discriminant, group) = match Verifier::new(NonZeroUsize::MIN).read(file).ok()? {
        AnyCertificate::Psl2(stated) => (stated.claims.discriminant, Group::Psl2),
        AnyCertificate::Extended(stated) => (stated.claims.discriminant, Group::Extended),
        _ => return None,
    };
    Some((Discriminant::new(discriminant).ok().filter(|field| field.get() == discriminant)?, group))
}
