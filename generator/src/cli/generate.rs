//! `swancert generate`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::batch::Batch;
use super::fields::Fields;
use super::meter::{self, CERTIFYING, Stages};
use super::out::{self, Out};
use super::source::{self, GroupFlag};
use super::{Status, terminal};
use crate::arithmetic::Group;
use crate::certificate::{Options, floor_cost};
use crate::files::{self, Target};
use crate::notation::escape::printable;
use crate::outcome::Stage;
use crate::report::{counted, swan};
use crate::runs::{
    self, CertificateRow, Check, Done, Effort, ExtendedRow, Job, Manner, Note, Plan, Psl2Row, Store,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  swancert generate -23                                write disc-23.ron
  swancert generate -23 --group extended               write disc-23-extended.ron
  swancert generate 'x^2 + 5' -3,-4 list.txt           by name, and from a list
  swancert generate --up-to 400 --out certs            every field with |Δ| ≤ 400
  swancert generate --up-to 2000 --summary fields.csv  keep only a row for each
  swancert generate -1000000003 --bounds-only          J and the bounds, without S

A range resumes when run again: it keeps what verifies and does the rest.
A field that is named is always computed again.")]
pub(super) struct Generate {
    #[command(flatten)]
    fields: Fields,
    #[command(flatten)]
    group: GroupFlag,
    /// The folder for the certificates; for one field also NAME.ron, NAME.ron.gz, or - to print it
    /// [default: the current folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write .ron.gz files
    #[arg(long)]
    gzip: bool,
    /// Add a row for each field to this CSV table, and keep no certificates unless --out is given
    #[arg(long, value_name = "FILE", conflicts_with = "no_verify")]
    summary: Option<PathBuf>,
    /// Leave out the floor: the bounds then rest on Martin's theorem, proved in Coq
    #[arg(long)]
    bounds_only: bool,
    /// Do not run the verifier on new certificates
    #[arg(long)]
    no_verify: bool,
    /// Replace whatever is in a certificate's place, even one of another field or with a floor
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub(super) fn run(self) -> Result<Status> {
        let Generate { bounds_only, no_verify, .. } = self;
        let options = Options { bounds_only, no_verify, ..source::options(self.group.given()) };
        ensure!(
            !bounds_only || options.group == Group::Psl2,
            "the extended group needs its floor; `bounds --group extended` gives its bounds"
        );
        let effort = if bounds_only { Effort::BoundsOnly } else { Effort::Floor(floor_cost) };
        let plan = self.fields.plan_of_names(effort)?;
        match options.group {
            Group::Extended => self.certify::<ExtendedRow>(&plan, &options),
            _ => self.certify::<Psl2Row>(&plan, &options),
        }
    }

    fn certify<R: CertificateRow>(&self, plan: &Plan, options: &Options) -> Result<Status> {
        let (out, summary) = (self.out.as_deref(), self.summary.as_deref());
        let is_stream = |out| Target::new(out).is_ok_and(|target| target.stream.is_some());
        if out.is_some_and(|out| source::is_standard(out) || is_stream(out)) {
            return self.print::<R>(plan, options);
        }
        if let Some(out) = out.filter(|out| out.is_file() && !self.force) {
            out::refuse_input(out, &self.fields.names)?;
        }
        let place = out.or(summary.is_none().then_some(Path::new("")));
        ensure!(!self.gzip || place.is_some(), "--gzip with --summary needs --out");
        let manner = Manner { is_packed: self.gzip, force: self.force };
        let open = |place| Store::open(place, manner, plan, options);
        let job =
            Job { options, store: place.map(open).transpose()?, wants_row: summary.is_some() };
        let stages: Stages = match (self.bounds_only, self.no_verify) {
            (true, _) => &[],
            (false, true) => &[(Stage::Floor, 1.0)],
            (false, false) => CERTIFYING,
        };
        Batch { plan, groups: &[options.group], summary, stages, lines_are_data: false }.run(
            |task, earlier, progress| job.run::<R>(task, earlier, progress),
            |done| Some(format!("{}; {}", facts(&done.note, options.group), fate(done, summary))),
        )
    }

    /// Writes one certificate to a stream, and the line about it to standard error.
    fn print<R: CertificateRow>(&self, plan: &Plan, options: &Options) -> Result<Status> {
        ensure!(self.summary.is_none(), "with --summary, --out needs a folder");
        let field = (plan.only_field())
            .context("standard output takes one certificate: name one field, or a folder")?;
        let sink = Out { out: self.out.clone(), force: self.force }.writable()?;
        let subject = format!("Δ = {field}");
        let made =
            meter::watch(&subject, |progress| runs::fresh::<R>(field, options, false, progress));
        let (text, done) = made.with_context(|| format!("{subject} failed"))?;
        let packs = self.gzip && !self.out.as_deref().is_some_and(files::is_packed);
        sink.write_with(|out| files::pack_if(packs, out, |out| out.write_all(text.as_bytes())))?;
        terminal::warn(&facts(&done.note, options.group));
        Ok(Status::Done)
    }
}

/// The field's values, and how far they are proved.
pub(super) fn facts(note: &Note, group: Group) -> String {
    let values = match note.floor {
        Some((swan_squared, faces)) => {
            format!("{}, J = {}, {}", swan(swan_squared), note.j, counted(faces, "face"))
        }
        None => format!("J = {}, no floor", note.j),
    };
    let verdict = match (&note.check, note.floor) {
        (Check::Accepted, Some(_)) => "verified",
        (Check::Accepted, None) => "conditional on Martin's theorem",
        (Check::Skipped, _) => "not verified",
        (Check::Earlier, _) => "not checked again",
    };
    let group = if group == Group::Extended { ", extended group" } else { "" };
    format!("Δ = {}{group}: {values}; {verdict}", note.field)
}

fn fate<R>(done: &Done<R, Note>, summary: Option<&Path>) -> String {
    let file = done.note.file.as_ref().map(|file| file.display().to_string());
    let row = summary.map(|table| format!("a row in {}", table.display()));
    let places: Vec<String> = file.into_iter().chain(row).collect();
    let replaced = done.note.replaced.as_ref().map(|what| format!(", replacing {what}"));
    let verb = if done.is_kept { "kept" } else { "wrote" };
    printable(&format!("{verb} {}{}", places.join(" and "), replaced.unwrap_or_default()))
}
