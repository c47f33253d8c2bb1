//! A row for every certificate, field and line of a summary that a command line names.

use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, bail, ensure};

use super::inputs::{self, Input};
use super::meter::{CERTIFYING, Meter};
use super::source::{self, GroupFlag};
use super::{Status, terminal};
use crate::arithmetic::Group;
use crate::bounds::bounds;
use crate::certificate::{Certificate, Draft, check_floor_limit, floor_cost};
use crate::outcome::Stage;
use crate::report::counted;
use crate::report::table::SourcedRow;
use crate::runs::{CertificateRow, ExtendedRow, Kind, Merged, Psl2Row, Record, Table};

#[derive(clap::Args)]
pub(super) struct Sources {
    /// Certificates, folders of them, summaries, fields, lists of fields, or - for standard input
    #[arg(required = true, value_name = "FIELD", allow_negative_numbers = true)]
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    names: Vec<PathBuf>,
    #[command(flatten)]
    group: GroupFlag,
}

/// The inputs, found but not yet verified.
pub(super) struct Found {
    inputs: Vec<Input>,
    /// Every name that was given, and every file in the folders.
    pub paths: Vec<PathBuf>,
    group: Option<Group>,
}

/// Rows of the two groups never share a table or a picture.
pub(super) enum Rows {
    Psl2(Vec<SourcedRow<Psl2Row>>),
    Extended(Vec<SourcedRow<ExtendedRow>>),
}

#[derive(Default)]
struct Both {
    psl2: Vec<SourcedRow<Psl2Row>>,
    extended: Vec<SourcedRow<ExtendedRow>>,
    /// Certificates in folders that are about the group that was not asked for.
    left_out: u64,
}

impl Sources {
    pub fn find(&self) -> Result<Found> {
        let (inputs, mut paths) = (inputs::sort_out(&self.names)?, self.names.clone());
        for input in &inputs {
            if let Input::Certificate(unread) = input {
                paths.push(unread.path.clone());
            }
        }
        Ok(Found { inputs, paths, group: self.group.given() })
    }
}

impl Found {
    /// Verifies the inputs, and returns their rows in order of |Δ|. Every failure is reported, and
    /// any one fails the whole command.
    pub fn rows(self) -> Result<Rows> {
        let meter = Meter::of_parts(|| self.inputs.iter().map(cost).sum());
        let mut both = Both::default();
        let mut failures: Vec<Error> = (self.inputs.into_iter())
            .filter_map(|input| both.add(input, self.group, &meter).err())
            .collect();
        // The error returned sets the exit status, in which a rejection comes first.
        failures.sort_by_key(Status::of_error);
        if let Some(worst) = failures.pop() {
            failures.iter().for_each(|error| terminal::warn(&format!("{error:#}")));
            return Err(worst);
        }
        if both.left_out > 0 {
            let count = counted(both.left_out, "certificate");
            terminal::warn(&format!(
                "verified {count} of the other group, which --group leaves out"
            ));
        }
        match (both.psl2.is_empty(), both.extended.is_empty()) {
            (false, true) => Ok(Rows::Psl2(sorted(both.psl2))),
            (true, false) => Ok(Rows::Extended(sorted(both.extended))),
            (true, true) => bail!("there is nothing about {}", source::certified(self.group)),
            (false, false) => bail!(
                "some of these are about PSL2(O) and some about the extended group; \
                 choose with --group psl2 or --group extended"
            ),
        }
    }
}

impl Both {
    fn add(&mut self, input: Input, group: Option<Group>, meter: &Meter) -> Result<()> {
        let cost = cost(&input);
        match input {
            Input::Field(field) if source::is_out_of_reach(field, group) => {
                let bounds = bounds(field, Group::Extended);
                let j = bounds.with_context(|| format!("Δ = {field} failed"))?.j();
                self.extended.push(SourcedRow::without_file(ExtendedRow::without_floor(field, j)));
                Ok(())
            }
            Input::Field(field) => {
                let (subject, options) = (format!("Δ = {field}"), source::reachable(field, group));
                let made = meter.part(&subject, cost, CERTIFYING, |progress| {
                    self.push(&Draft::new(field, &options, progress)?.verify(progress)?, None)
                });
                made.with_context(|| format!("{subject} failed"))
            }
            Input::Certificate(mut unread) => {
                let subject = unread.path.display().to_string();
                meter.part(&subject, cost, &[(Stage::Verifying, 1.0)], |progress| {
                    let certificate = unread.verify(progress)?;
                    match source::require_group(&unread.path, certificate.group(), group) {
                        Ok(()) => self.push(&certificate, Some(&unread.path))?,
                        Err(_) if unread.is_from_folder => self.left_out += 1,
                        Err(error) => return Err(error),
                    }
                    Ok(())
                })
            }
            Input::Summary(path, bytes) if Kind::of(&bytes) == Some(Kind::Extended) => {
                source::require_group(&path, Group::Extended, group)?;
                summary(&path, bytes).map(|entries| self.extended.extend(entries))
            }
            Input::Summary(path, bytes) => {
                let entries = summary(&path, bytes)?;
                source::require_group(&path, Group::Psl2, group).map(|()| self.psl2.extend(entries))
            }
        }
    }

    fn push(&mut self, certificate: &Certificate, file: Option<&Path>) -> Result<()> {
        match certificate.group() {
            Group::Extended => self.extended.push(SourcedRow::verified(certificate, file)?),
            _ => self.psl2.push(SourcedRow::verified(certificate, file)?),
        }
        Ok(())
    }
}

fn summary<R: CertificateRow>(path: &Path, bytes: Vec<u8>) -> Result<Vec<SourcedRow<R>>> {
    Ok(whole::<R>(path, bytes)?
        .rows()
        .map(|row| SourcedRow::of_summary(row.clone(), path))
        .collect())
}

/// Reads a summary, and refuses one that is empty, is damaged or has a conflict.
pub(super) fn whole<R: Record>(path: &Path, bytes: Vec<u8>) -> Result<Table<R>> {
    let merged = Merged::<R>::new(&[(path.into(), bytes)])?;
    let mut faults = merged.damaged.iter().chain(&merged.conflicts);
    match (faults.next(), faults.count()) {
        (Some(only), 0) => bail!("{only}"),
        (Some(first), more) => bail!("{first}; `swancert merge` names {more} more"),
        (None, _) => ensure!(merged.span().is_some(), "{} has no rows", path.display()),
    }
    Ok(merged.table)
}

fn sorted<R: CertificateRow>(mut entries: Vec<SourcedRow<R>>) -> Vec<SourcedRow<R>> {
    entries.sort_by_key(|entry| entry.row.field().size());
    entries
}

/// Estimates the cost of an input. Only the progress bar uses it.
fn cost(input: &Input) -> u64 {
    /// The cost of a field for each byte of its certificate, roughly.
    const PER_BYTE: u64 = 100;
    match input {
        Input::Field(field) if check_floor_limit(field.size()).is_err() => field.size(),
        Input::Field(field) => floor_cost(*field),
        Input::Certificate(unread) => {
            PER_BYTE * unread.path.metadata().map_or(0, |file| file.len()).max(1000)
        }
        Input::Summary(..) => 0,
    }
}
