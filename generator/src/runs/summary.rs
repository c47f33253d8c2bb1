//! The table that a run adds to. Rows are appended as they come, and sorted at the end.

use std::collections::HashSet;
use std::fs;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::table::{Line, is_as_written};
use super::{Plan, Record, Table, parse};
use crate::arithmetic::{Discriminant, Group};
use crate::files::{self, Locked, Target};
use crate::level::Level;
use crate::tables::csv_line;

pub(crate) struct Summary<R> {
    target: Target,
    file: Locked,
    /// The number of bytes in the complete lines of the file.
    length: u64,
    table: Table<R>,
}

impl<R: Record> Summary<R> {
    /// Opens and locks the summary. `warn` is told of each faulty row that the run will compute
    /// again.
    pub fn open(path: &Path, plan: &Plan, groups: &[Group], warn: fn(&str)) -> Result<Self> {
        let ((target, mut file), mut bytes) = (lock(path)?, Vec::new());
        let name = path.display();
        file.read_to_end(&mut bytes).with_context(|| format!("cannot read {name}"))?;
        let mut parsed = parse::<R>(path, &bytes)?;
        let is_as_written = is_as_written::<R>(&bytes);
        // A killed run may have written half a line.
        let line_count = bytes.split(|&byte| byte == b'\n').count();
        if is_as_written
            && parsed
                .lines
                .last()
                .is_some_and(|line| line.number == line_count && line.row.is_err())
        {
            bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
            parsed = parse(path, &bytes)?;
        }
        ensure!(
            !parsed.has_more,
            "{name} holds more than the table, which this run would lose; \
             `swancert merge` makes a plain copy to resume from"
        );
        let table = sound_rows(path, parsed.lines, plan, groups, warn)?;
        let mut summary = Summary { target, file, length: bytes.len() as u64, table };
        if !is_as_written || !bytes.ends_with(b"\n") {
            summary.rewrite()?;
        }
        Ok(summary)
    }

    pub fn table(&self) -> &Table<R> {
        &self.table
    }

    /// Appends the rows. Returns a warning for each that contradicts the row that it replaces.
    pub fn add(&mut self, rows: &[R]) -> Result<Vec<String>> {
        let mut corrections = Vec::new();
        for row in rows {
            if !self.table.includes(row) {
                self.append(&csv_line(row.cells()))?;
                let (field, name) = (row.subject(), self.target.name.display());
                let warning =
                    |conflict| format!("corrected the row of {field} in {name}: {conflict}");
                corrections.extend(self.table.add(row.clone()).map(warning));
            }
        }
        Ok(corrections)
    }

    /// Sorts the file, so that it has the bytes that one unbroken run would have written.
    pub fn close(mut self) -> Result<()> {
        self.append("")?;
        if fs::read(&self.target.name).is_ok_and(|bytes| bytes == self.table.csv().as_bytes()) {
            return self.file.sync_data().with_context(|| self.cannot_write());
        }
        self.rewrite()
    }

    fn rewrite(&mut self) -> Result<()> {
        let text = self.table.csv();
        self.target.replace(&mut self.file, text.as_bytes())?;
        self.length = text.len() as u64;
        Ok(())
    }

    /// Appends the text, after cutting off whatever a failed write left.
    fn append(&mut self, text: &str) -> Result<()> {
        (self.file.set_len(self.length))
            .and_then(|()| self.file.seek(SeekFrom::End(0)))
            .and_then(|_| self.file.write_all(text.as_bytes()))
            .with_context(|| self.cannot_write())?;
        self.length += text.len() as u64;
        Ok(())
    }

    fn cannot_write(&self) -> String {
        format!("cannot write {}", self.target.name.display())
    }
}

fn lock(path: &Path) -> Result<(Target, Locked)> {
    let name = path.display();
    let no_file =
        format!("‹summary› needs a file, which a later run can resume from, and {name} is not one");
    ensure!(path != Path::new("-") && !path.is_dir(), no_file);
    ensure!(
        !files::is_packed(path) && !files::is_foreign(path) && !files::has_certificate_name(path),
        "a summary is plain CSV, which {name} does not suggest; end the name in .csv"
    );
    let cannot_write = || format!("cannot write {name}");
    path.parent().map_or(Ok(()), fs::create_dir_all).with_context(cannot_write)?;
    let target = Target::new(path)?;
    ensure!(target.stream.is_none(), no_file);
    target.check_permissions()?;
    match target.hold().with_context(cannot_write)? {
        Some(file) => Ok((target, file)),
        None => {
            bail!("another run is writing {name}; give each shard its own table, and merge them")
        }
    }
}

/// What one task of a run is about.
type Subject = (Discriminant, Option<Level>);

/// Leaves out damaged and contradictory rows, provided that this run will compute them again.
fn sound_rows<R: Record>(
    path: &Path,
    lines: Vec<Line<R>>,
    plan: &Plan,
    groups: &[Group],
    warn: fn(&str),
) -> Result<Table<R>> {
    let mut table = Table::default();
    let mut faults: Vec<(Option<Subject>, Option<Group>, String)> = Vec::new();
    for Line { number, field, level, group, row } in lines {
        let fault = match row {
            Ok(row) => {
                table.add(row).map(|conflict| format!("contradicts an earlier one: {conflict}"))
            }
            Err(error) => Some(format!("is damaged: {error}")),
        };
        let field = field.filter(|_| group.is_none_or(|group| groups.contains(&group)));
        let subject = field.map(|field| (field, level));
        let place = |fault| (subject, group, format!("{} line {number} {fault}", path.display()));
        faults.extend(fault.map(place));
    }
    let mut unplanned: HashSet<_> = faults.iter().map(|fault| fault.0).collect();
    let mut tasks = plan.tasks();
    while !unplanned.is_empty()
        && !unplanned.contains(&None)
        && let Some(task) = tasks.next()
    {
        unplanned.remove(&Some((task.field, task.level)));
    }
    let nameless = faults.iter().find(|fault| fault.0.is_none());
    if let Some((.., fault)) = nameless.or(faults.iter().find(|fault| unplanned.contains(&fault.0)))
    {
        bail!("{fault}; this run would not compute it again, so correct or delete that line");
    }
    for (subject, group, fault) in faults {
        warn(&format!("{fault}; computing it again"));
        let groups = group.as_ref().map_or(groups, std::slice::from_ref);
        if let Some((field, level)) = subject {
            groups.iter().for_each(|&group| table.remove(field, level, group));
        }
    }
    Ok(table)
}
