//! `swancert audit`.

use std::cell::Cell;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::advice::with_flags;
use super::{Status, choice, meter, source, terminal};
use crate::arithmetic::{Discriminant, Group};
use crate::audit::{
    self, AuditFormat, AuditOptions, HomologyKind, Reading, Symmetry, Unreadable, Verdict,
};
use crate::certificate::{Certificate, Options};
use crate::homology::Homology;
use crate::outcome::{Error, Progress};
use crate::{files, tables};

/// Faults of each kind that are named without `--all`.
const FIRST_FAULTS: usize = 10;

/// The seconds of work from which a file deserves a word beforehand.
const SLOW: f64 = 10.0;

/// The steps of the bar for a whole file.
const STEPS: f64 = 1000.0;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert audit geodata_23.dat                    or a whole folder
  swancert audit --discriminant -20 list.txt       such as L = [(0, 1), (w, 2), ...] or [0, w/2, ...]
  swancert audit --symmetry all quarter.csv        only the faces over a quarter of the plane
  swancert audit --claims table.xlsx               what was read, as CSV, without judging it
  printf 'discriminant,S\\n-388,45\\n' | swancert audit -

A table of claims is CSV, Markdown, LaTeX, JSON or xlsx. It has a column discriminant, Δ, d or
label, and any of S, S^2, J, h, faces, delta_squared, rank and torsion. A bound is headed like
\"S <\" or \"S^2 <=\".

Exit status: 0 everything was proved; 1 something is wrong; 2 something could not be judged.")]
pub(super) struct Audit {
    /// Geodata, a list of hemispheres, a table of claims or a folder of them; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The field, where the file does not name it
    #[arg(long, value_name = "Δ", allow_negative_numbers = true)]
    discriminant: Option<Discriminant>,
    /// The group, where the file does not name it [default: psl2, but none for homology]
    #[arg(long, value_name = "G", ignore_case = true)]
    #[arg(value_parser = choice::one_of(&Group::ALL.map(|group| (group, group.key(), ""))))]
    group: Option<Group>,
    /// The homology that a rank or a torsion belongs to, where the header does not say
    #[arg(long, ignore_case = true, value_parser = choice::one_of(&[
        (HomologyKind::Abelianisation, "abelianisation|abelianization", ""),
        (HomologyKind::Cuspidal, "cuspidal", ""),
    ]))]
    homology: Option<HomologyKind>,
    /// The level of the subgroup Γ0, where the file does not name it, such as 73.1 or '(73, 8 + w)'
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    level: Option<String>,

    /// What each entry of a list stands for, besides its translates; geodata always has sign
    #[arg(long, default_value = "translation", ignore_case = true, value_parser = choice::one_of(&[
        (Symmetry::Translation, "translation", "Nothing more: the list has every face modulo translation"),
        (Symmetry::Sign, "sign", "Its negative"),
        (Symmetry::Conjugation, "conjugation", "Its complex conjugate"),
        (Symmetry::All, "all", "Its negative and both conjugates, as in a list of the faces over a quarter of the plane"),
    ]))]
    symmetry: Symmetry,
    /// What a letter of a list stands for: omega, sqrt for √-d, or a definition like 'a = 2*w - 1'
    #[arg(long, value_name = "VALUE")]
    generator: Option<String>,
    /// Read a column as if it had another header, or pass it over with NAME=ignore; NAME may be its position
    #[arg(long, value_name = "NAME=HEADER", value_parser = renaming)]
    column: Vec<(String, String)>,
    /// The names of the columns, for a table without a header, such as discriminant,rank,torsion
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    header: Vec<String>,

    /// Pass over a line that is not understood, such as 12, or 'notes!12' in a workbook
    #[arg(long, value_name = "LINE", allow_hyphen_values = true)]
    ignore: Vec<String>,

    /// What 2^3 means in a list of torsion
    #[arg(long, value_name = "MEANING", ignore_case = true, value_parser = choice::one_of(&[
        (true, "copies", "Three copies of Z/2, as in John Cremona's files"),
        (false, "orders", "Z/8"),
    ]))]
    powers: Option<bool>,

    /// The decimal mark, where a number such as 2,209 can be read in two ways
    #[arg(long, value_name = "MARK", ignore_case = true)]
    #[arg(value_parser = choice::one_of(&[('.', "point|.", ""), (',', "comma|,", "")]))]
    decimal_mark: Option<char>,
    /// The kind of file [default: recognised from its contents]
    #[arg(long, ignore_case = true, value_parser = choice::one_of(&[
        (AuditFormat::Geodata, "geodata", "John Cremona's format"),
        (AuditFormat::Pairs, "pairs|csv", "Any other list of hemispheres"),
        (AuditFormat::Claims, "claims", "A table of claimed values"),
    ]))]
    format: Option<AuditFormat>,
    /// Verify and use the certificates in this folder, and generate only those that it lacks
    #[arg(long, value_name = "DIR")]
    certificates: Option<PathBuf>,
    /// Name every fault, not only the first ten of each kind
    #[arg(long)]
    all: bool,
    /// Print one JSON object for each file, with every fault
    #[arg(long)]
    json: bool,

    /// Print the claims as they were read, as CSV that can be corrected and audited, and judge nothing
    #[arg(long, conflicts_with = "json")]
    claims: bool,
}

/// Does the work for one file, and shows how far it has come.
struct Work<'a> {
    name: &'a str,
    certificates: Option<&'a Path>,
    meter: meter::Meter,
    steps_done: Cell<u64>,
    last_word: Cell<Instant>,
}

fn renaming(text: &str) -> Result<(String, String), &'static str> {
    // The header may itself end in <= or >=.
    let at =
        text.match_indices('=').map(|sign| sign.0).find(|&at| !text[..at].ends_with(['<', '>']));
    let parts = at.map(|at| (text[..at].into(), text[at + 1..].into()));
    parts.ok_or("write the column's name, = and what it holds, as in 'value=S^2'")
}

impl Audit {
    pub(super) fn run(self) -> Result<Status> {
        if let Some(folder) = &self.certificates {
            ensure!(folder.is_dir(), "--certificates: {} is not a folder", folder.display());
        }
        let mut status = Status::Done;
        for name in &self.files {
            match files_of(name) {
                Ok(paths) => {
                    for path in &paths {
                        status = status.max(self.report(path, bytes(path))?);
                    }
                }
                Err(error) => status = status.max(self.report(name, Err(error))?),
            }
        }
        Ok(status)
    }

    fn report(&self, path: &Path, bytes: Result<Vec<u8>>) -> Result<Status> {
        let name = path.display().to_string();
        let options = AuditOptions {
            name: Some(name.clone()),
            format: self.format,
            discriminant: self.discriminant,
            group: self.group,
            homology: self.homology,
            symmetry: self.symmetry,
            generator: self.generator.clone(),
            columns: self.column.clone(),
            decimal_mark: self.decimal_mark,
            level: self.level.clone(),
            header: self.header.clone(),
            powers_are_copies: self.powers,
            ignored: self.ignore.clone(),
            named_faults: (!self.all && !self.json).then_some(FIRST_FAULTS),
        };
        let bytes = bytes.map_err(|error| Unreadable {
            format: None,
            error: Error::Input(format!("{error:#}")),
        });
        let audit = match bytes
            .and_then(|bytes| meter::watch(&name, |_| audit::interpret(&bytes, &options)))
        {
            Ok(reading) if self.claims => return print_claims(&name, &reading),
            Ok(reading) => {
                if let (SLOW.., Some(largest)) = reading.cost() {
                    terminal::warn(&format!(
                        "{name}: certifying as far as Δ = {largest}, which can take minutes or more"
                    ));
                }
                let (certificates, meter) =
                    (self.certificates.as_deref(), meter::Meter::of_parts(|| STEPS as u64));
                let (steps_done, last_word) = (Cell::new(0), Cell::new(Instant::now()));
                reading.judge(
                    &options,
                    &Work { name: &name, certificates, meter, steps_done, last_word },
                )?
            }
            Err(unreadable) => {
                terminal::warn(&format!("{name}: {}", unreadable.error));
                audit::Audit::of_unreadable(unreadable, &options)
            }
        };
        terminal::print_with(|out| match self.json {
            true => audit.write_json(&mut *out, with_flags).and_then(|()| writeln!(out)),
            false => audit.for_each_line(|line| writeln!(out, "{}", with_flags(line))),
        })?;
        Ok(match audit.verdict() {
            Verdict::Proved => Status::Done,
            Verdict::Unjudged => Status::Unjudged,
            Verdict::Refuted => Status::Wrong,
        })
    }
}

/// The unpacked file. An archive that is past a limit is refused before any of it is held.
fn bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || -> Result<Vec<u8>> {
        let mut stored = Vec::new();
        source::open(path)?.take(tables::MOST_BYTES as u64 + 1).read_to_end(&mut stored)?;
        tables::check_size(files::unpacking(&stored[..])?)?;
        Ok(if stored.starts_with(b"\x1f\x8b") { files::unpacked(&stored[..])? } else { stored })
    };
    read().with_context(|| source::cannot_read(path))
}

fn print_claims(name: &str, reading: &Reading) -> Result<Status> {
    let mut lines = reading.csv().context(name.to_string())?;
    terminal::print_with(|out| {
        lines.try_for_each(|line| out.write_all(with_flags(&line).as_bytes()))
    })?;
    let doubts = reading.doubts().inspect(|doubt| terminal::warn(&format!("{name}: {doubt}")));
    Ok(if doubts.take(FIRST_FAULTS).count() == 0 { Status::Done } else { Status::Unjudged })
}

/// The file itself, or those in a folder. Hidden ones, such as those of Git, are nobody's data.
fn files_of(name: &Path) -> Result<Vec<PathBuf>> {
    if source::is_standard(name) || !name.is_dir() {
        return Ok(vec![name.into()]);
    }
    let is_shown = |path: &Path| {
        let inside = path.strip_prefix(name).unwrap_or(path);
        !inside.iter().any(|part| part.as_encoded_bytes().starts_with(b"."))
    };
    let paths = files::below(name, is_shown)?;
    ensure!(!paths.is_empty(), "the folder holds no files");
    Ok(paths)
}

impl audit::Source for Work<'_> {
    fn advance(&self, field: Discriminant, share: f64) {
        let steps = (share * STEPS) as u64;
        self.meter.part(
            self.name,
            steps.saturating_sub(self.steps_done.replace(steps)),
            &[],
            |_| (),
        );
        // A log has no bar, so it gets a line now and then.
        if self.last_word.get().elapsed().as_secs_f64() >= SLOW && !io::stderr().is_terminal() {
            self.last_word.set(Instant::now());
            terminal::warn(&format!(
                "{}: {:.0}% judged, as far as Δ = {field}",
                self.name,
                100.0 * share
            ));
        }
    }

    fn certificate(&self, field: Discriminant, options: &Options) -> Result<Certificate, Error> {
        let find = || {
            let stored =
                self.certificates.and_then(|folder| files::stored(folder, field, options.group));
            match stored.map(|path| source::file(&path)).transpose()? {
                Some(stored) if options.bounds_only || !stored.certificate.is_conditional() => {
                    Ok(stored)
                }
                _ => source::field(field, options),
            }
        };
        find().map(|found| found.certificate).map_err(|error| Error::Input(format!("{error:#}")))
    }

    fn watch(
        &self,
        field: Discriminant,
        work: &dyn Fn(Progress) -> Result<Homology, Error>,
    ) -> Result<Homology, Error> {
        meter::watch(&format!("Δ = {field}"), work)
    }
}
