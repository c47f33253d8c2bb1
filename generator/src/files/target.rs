//! A place to write: a file, which is replaced whole or not at all, or a stream, which is added to.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use super::draft::{self, folder_of};
use super::is_packed;
use super::lock::{self, Locked, lock};

/// We follow as many symbolic links as Linux does.
const MOST_LINKS: usize = 40;

/// An output that is not a regular file. Renaming would replace it with a file instead of writing
/// to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stream {
    /// One that the program was started with, as `/dev/stdout` is number 1.
    Descriptor(u32),
    /// A device or a pipe.
    Other,
}

pub(crate) struct Target {
    /// The name as it was given. A file whose name ends in `.gz` is gzipped.
    pub name: PathBuf,
    pub stream: Option<Stream>,
    /// Where the links lead, though there may be nothing there yet.
    path: PathBuf,
}

impl Target {
    pub fn new(name: &Path) -> Result<Target> {
        let (path, stream) = follow(name).with_context(|| cannot_write(name))?;
        Ok(Target { name: name.into(), stream, path })
    }

    /// Finds, before the work, any fault that would stop [`Self::write`] after it.
    pub fn check(&self) -> Result<()> {
        if self.stream.is_none() {
            self.check_permissions()?;
            self.lock()?;
        }
        Ok(())
    }

    /// Checks that the file itself may be written, since renaming needs only the folder's
    /// permission.
    pub fn check_permissions(&self) -> Result<()> {
        if self.path.metadata().is_ok_and(|old| old.permissions().readonly()) {
            bail!("{}: it is read-only", cannot_write(&self.name));
        }
        draft::begin(&self.path).map(drop).with_context(|| cannot_write(&self.name))
    }

    /// Writes the contents. Afterwards a file holds all the new bytes or, on any failure, what it
    /// held before. `may_replace` is asked last, under the lock, when no other run can change the
    /// file.
    pub fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        may_replace: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        if self.stream.is_some() {
            let stream = File::options().append(true).open(&self.path);
            return (stream.and_then(|stream| pack_if(is_packed(&self.name), stream, contents)))
                .with_context(|| cannot_write(&self.name));
        }
        let draft = self.draft(contents)?;
        let mut held = self.lock()?;
        may_replace()?;
        self.finish(draft, held.as_mut())
    }

    /// Opens the file to read and write, and makes it if need be. `None` if another run has it.
    pub fn hold(&self) -> io::Result<Option<Locked>> {
        lock(&self.path, File::options().read(true).write(true).create(true).truncate(false))
    }

    /// Replaces a file that is [held](Self::hold), and holds the new one. After a failure the old
    /// file is whole, but `held` is of no more use.
    pub fn replace(&self, held: &mut Locked, contents: &[u8]) -> Result<()> {
        self.finish(self.draft(|out| out.write_all(contents))?, Some(held))
    }

    fn draft(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<NamedTempFile> {
        let draft = draft::begin(&self.path).and_then(|draft| {
            pack_if(is_packed(&self.name), draft.as_file(), contents)?;
            draft.as_file().sync_data().map(|()| draft)
        });
        draft.with_context(|| cannot_write(&self.name))
    }

    fn finish(&self, draft: NamedTempFile, held: Option<&mut Locked>) -> Result<()> {
        let (file, mut name) = draft.into_parts();
        let mut rename = || rename(&name, &self.path).map(|()| name.disable_cleanup(true));
        let renamed = match held {
            Some(held) => held.pass_to(file, rename),
            None => rename(),
        };
        renamed.with_context(|| cannot_write(&self.name))
    }

    /// Locks the file, or returns `None` if there is no file yet.
    fn lock(&self) -> Result<Option<Locked>> {
        let name = self.name.display();
        match lock(&self.path, File::options().write(true)) {
            Ok(None) => bail!("another run is writing {name}, and holds its lock"),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            outcome => outcome.with_context(|| cannot_write(&self.name)),
        }
    }
}

pub(crate) fn pack_if(
    packs: bool,
    mut out: impl Write,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    pack(packs, &mut out, Box::new(contents))
}

type Contents<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

/// This part of [`pack_if`] is not generic, so that the encoder is compiled once.
fn pack(packs: bool, out: &mut dyn Write, contents: Contents) -> io::Result<()> {
    if packs {
        let mut out = BufWriter::new(GzEncoder::new(out, Compression::default()));
        contents(&mut out)?;
        return out.into_inner().map_err(|failed| failed.into_error())?.try_finish();
    }
    let mut out = BufWriter::new(out);
    contents(&mut out)?;
    out.flush()
}

/// Renames a file, and tries again if Windows refuses because a reader, such as a virus scanner,
/// has the old file open for a moment.
fn rename(from: &Path, to: &Path) -> io::Result<()> {
    for _ in 1..lock::TRIES {
        match fs::rename(from, to) {
            Err(error) if cfg!(windows) && error.kind() == ErrorKind::PermissionDenied => {
                std::thread::sleep(lock::PAUSE);
            }
            outcome => return outcome,
        }
    }
    fs::rename(from, to)
}

fn cannot_write(name: &Path) -> String {
    format!("cannot write {}", name.display())
}

fn follow(name: &Path) -> io::Result<(PathBuf, Option<Stream>)> {
    let mut path = name.to_owned();
    for _ in 0..MOST_LINKS {
        // We look only once, as another run may make a folder of this name at any moment.
        let found = path.metadata();
        let is_folder = found.as_ref().is_ok_and(fs::Metadata::is_dir);
        if is_folder || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it names a folder"));
        }
        let folder = folder_of(&path).canonicalize()?;
        let number = path.file_name().and_then(|name| name.to_str()?.parse().ok());
        let lists_descriptors =
            folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd");
        if let Some(number) = number.filter(|_| lists_descriptors) {
            return found.map(|_| (path, Some(Stream::Descriptor(number))));
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => {
                let is_stream = found.is_ok_and(|found| !found.is_file());
                return Ok((path, is_stream.then_some(Stream::Other)));
            }
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}
