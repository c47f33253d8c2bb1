//! `--out` and `--force`: where a command writes, and what it will not replace.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;

use super::{source, terminal};
use crate::files::{self, Stream, Target};
use crate::runs;

#[derive(clap::Args)]
pub(super) struct Out {
    /// The file to write; NAME.gz is gzipped [default: standard output]
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Let --out replace a certificate, a summary or an input
    #[arg(long)]
    pub force: bool,
}

/// An output that has passed its checks.
pub(super) struct Sink {
    /// Where to write, or `None` for standard output.
    target: Option<Target>,
    force: bool,
}

impl Out {
    /// The format that was given, or else that of the file's ending. `otherwise` is for a stream,
    /// and for a name with no ending or with `.txt`.
    pub fn format<F: Copy>(
        &self,
        given: Option<F>,
        endings: &[(&str, F)],
        otherwise: F,
    ) -> Result<F> {
        let ending = self.ending()?;
        let known = endings.iter().find(|known| known.0 == ending).map(|known| known.1);
        let is_plain = ["", "txt"].contains(&ending.as_str());
        given.or(known).or(is_plain.then_some(otherwise)).with_context(|| {
            let endings: Vec<&str> = endings.iter().map(|known| known.0).collect();
            let endings = endings.join(" or .");
            format!("cannot write .{ending}: end the name in .{endings}, or give --format")
        })
    }

    /// Checks the output, and must be called before the work. `inputs` are the files that the
    /// command line names, which the output may not replace.
    pub fn open(&self, inputs: &[impl AsRef<Path>]) -> Result<Sink> {
        let sink = self.writable()?;
        if let Some(path) = sink.guarded() {
            refuse_input(path, inputs)?;
            refuse_precious(path)?;
        }
        self.ending()?;
        Ok(sink)
    }

    /// Checks only that the output can be written. It is for a command with its own rule on what it
    /// may replace.
    pub fn writable(&self) -> Result<Sink> {
        let name = self.out.as_deref().filter(|&name| !source::is_standard(name));
        let target =
            name.map(Target::new).transpose()?.filter(|target| !is_standard_output(target));
        target.iter().try_for_each(Target::check)?;
        Ok(Sink { target, force: self.force })
    }

    pub fn ending(&self) -> Result<String> {
        let ending = self.out.as_deref().map(files::ending).unwrap_or_default();
        ensure!(
            ending != "pdf",
            "for a PDF, use --standalone --out NAME.tex and run pdflatex on that"
        );
        ensure!(
            !self.out.as_deref().is_some_and(files::is_foreign),
            "cannot write .{ending}: swancert writes text, such as CSV for a spreadsheet or SVG \
             for a picture"
        );
        Ok(ending)
    }
}

impl Sink {
    /// The file, unless the output is a stream.
    pub fn file(&self) -> Option<&Path> {
        self.target
            .as_ref()
            .filter(|target| target.stream.is_none())
            .map(|target| target.name.as_path())
    }

    /// The file, if it holds something and `--force` was not given.
    pub fn guarded(&self) -> Option<&Path> {
        self.file()
            .filter(|path| !self.force && path.metadata().is_ok_and(|metadata| metadata.len() > 0))
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.write_with(|out| out.write_all(text.as_bytes()))
    }

    pub fn write_with(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.write_if(contents, refuse_precious)
    }

    /// Writes the output if `may_replace` allows it. That judges the file as it is now, since it
    /// can have changed during the work.
    pub fn write_if(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        may_replace: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<()> {
        match &self.target {
            None => terminal::print_with(contents),
            Some(target) if target.stream == Some(Stream::Descriptor(2)) => {
                contents(&mut io::stderr()).context("cannot write to standard error")
            }
            Some(target) => target.write(contents, || self.guarded().map_or(Ok(()), may_replace)),
        }
    }
}

/// Whether the target is our standard output. Opening such a file again would lose the place at
/// which the shell is writing it.
fn is_standard_output(target: &Target) -> bool {
    match target.stream {
        Some(stream) => stream == Stream::Descriptor(1),
        None => is_same(Handle::stdout(), &target.name),
    }
}

fn is_same(open: io::Result<Handle>, path: &Path) -> bool {
    matches!((open, Handle::from_path(path)), (Ok(one), Ok(other)) if one == other)
}

pub(super) fn refuse_input(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    for input in inputs.iter().map(AsRef::as_ref) {
        let is_input = match source::is_standard(input) {
            true => is_same(Handle::stdin(), path),
            // Opening a pipe could block, or cost its writer a reader.
            false => input.is_file() && is_same(Handle::from_path(input), path),
        };
        ensure!(!is_input, refusal(path, "an input of this command"));
    }
    Ok(())
}

fn refuse_precious(path: &Path) -> Result<()> {
    let head = File::open(path).and_then(files::head);
    let head = head.with_context(|| refusal(path, "not readable, so it may be of value"))?;
    if files::has_certificate_name(path) || files::is_certificate(&head) {
        bail!(refusal(path, "a certificate"));
    }
    ensure!(!runs::is_summary(&head), refusal(path, "a summary"));
    Ok(())
}

pub(super) fn refusal(path: &Path, what: &str) -> String {
    format!("{} is {what}; choose another --out, or give --force to replace it", path.display())
}
