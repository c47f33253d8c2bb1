//! Certifies one field of a run, by keeping the certificate that is there or computing a new one.

use std::path::PathBuf;

use anyhow::Result;

use super::store::{self, Found};
use super::{CertificateRow, Done, Store, Table, Task};
use crate::arithmetic::Discriminant;
use crate::certificate::{Certificate, Draft, Options};
use crate::files::Target;
use crate::outcome::Progress;

pub(crate) struct Job<'a> {
    pub options: &'a Options,
    pub store: Option<Store<'a>>,
    pub wants_row: bool,
}

/// What the line about a field says. The values are about the run's group.
pub(crate) struct Note {
    pub field: Discriminant,
    pub j: u64,
    /// The values S² and the number of faces, if there is a floor.
    pub floor: Option<(u64, u64)>,
    pub check: Check,
    pub file: Option<PathBuf>,
    /// What the file held before, if that was found unfit.
    pub replaced: Option<String>,
}

/// Whether this run's verifier has checked a field.
pub(crate) enum Check {
    Accepted,
    Skipped,
    /// An earlier run checked the certificate, and only its row in the summary is left.
    Earlier,
}

impl Job<'_> {
    pub fn run<R: CertificateRow>(
        &self,
        task: Task,
        earlier: &Table<R>,
        progress: Progress,
    ) -> Result<Done<R, Note>> {
        let Some(store) = &self.store else { return self.row(task, earlier, progress) };
        let target = Target::new(&store.file(task))?;
        let mut done = self.certificate(task, store, &target, progress)?;
        store.tidy(&target.name);
        done.note.file = Some(target.name);
        Ok(done)
    }

    fn row<R: CertificateRow>(
        &self,
        Task { field, resumes, .. }: Task,
        earlier: &Table<R>,
        progress: Progress,
    ) -> Result<Done<R, Note>> {
        let stands = |row: &&R| match (row.lacks_floor(), self.options.bounds_only) {
            (false, true) => true,
            (true, false) => false,
            _ => resumes,
        };
        let Some(row) = earlier.get(field, self.options.group).filter(stands) else {
            return Ok(fresh(field, self.options, true, progress)?.1);
        };
        let floor = row.floor().map(|floor| (floor.swan_squared, floor.faces));
        let note = Note::new(field, row.j(), floor, Check::Earlier);
        Ok(Done { rows: Vec::new(), is_kept: true, note })
    }

    fn certificate<R: CertificateRow>(
        &self,
        task: Task,
        store: &Store,
        target: &Target,
        progress: Progress,
    ) -> Result<Done<R, Note>> {
        let compute = || fresh(task.field, self.options, self.wants_row, progress);
        let mut computed = None;
        // In two cases we compute the text first and compare the file with it. A range without the
        // verifier can then keep the file, which is quicker than verifying it. A field that is
        // written again can replace the file without parsing it.
        let may_keep = task.resumes && self.options.no_verify && target.name.is_file();
        let is_rerun = store.is_rerun(task, &target.name);
        if may_keep || is_rerun {
            if is_rerun {
                target.check()?;
            }
            let (text, done) = compute()?;
            match store::holds(&target.name, &text) {
                true if may_keep => return Ok(Done { is_kept: true, ..done }),
                true => return store::write(target, &text).map(|()| done),
                false => computed = Some((text, done)),
            }
        }
        let replaced = match store.examine(task, &target.name, progress)? {
            Found::Good(found) => {
                return Ok(Done { is_kept: true, ..accepted(&found, self.wants_row)? });
            }
            Found::Unfit(what) => Some(what),
            Found::Nothing => None,
        };
        target.check()?;
        let (text, mut done) = computed.map_or_else(compute, Ok)?;
        store::write(target, &text)?;
        done.note.replaced = replaced;
        Ok(done)
    }
}

/// The text of a new certificate, which the verifier has accepted unless the options skip it.
pub(crate) fn fresh<R: CertificateRow>(
    field: Discriminant,
    options: &Options,
    wants_row: bool,
    progress: Progress,
) -> Result<(String, Done<R, Note>)> {
    let draft = Draft::new(field, options, progress)?;
    let done = if options.no_verify {
        let note = Note::new(field, draft.j, draft.floor, Check::Skipped);
        Done { rows: Vec::new(), is_kept: false, note }
    } else {
        accepted(&draft.verify(progress)?, wants_row)?
    };
    Ok((draft.text, done))
}

fn accepted<R: CertificateRow>(
    certificate: &Certificate,
    wants_row: bool,
) -> Result<Done<R, Note>> {
    let rows = if wants_row { vec![R::new(certificate)?] } else { Vec::new() };
    Ok(Done { rows, is_kept: false, note: Note::accepted(certificate) })
}

impl Note {
    pub fn accepted(certificate: &Certificate) -> Note {
        let j = certificate.j().or(certificate.extended_j()).unwrap_or_default();
        let floor =
            certificate.floor().ok().map(|floor| (floor.swan_squared(), floor.face_count()));
        Note::new(certificate.discriminant(), j, floor, Check::Accepted)
    }

    fn new(field: Discriminant, j: u64, floor: Option<(u64, u64)>, check: Check) -> Note {
        Note { field, j, floor, check, file: None, replaced: None }
    }
}
