//! The table that a run adds to. Rows are appended as they come, and sorted at the end.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::Plan;
use super::row::{HEADER, Row};
use super::table::{self, Line, Table};
use crate::arithmetic::Discriminant;
use crate::files::output;

pub(super) struct Summary {
    path: PathBuf,
    file: File,
    /// Of the whole lines in the file.
    length: u64,
    table: Table,
}

impl Summary {
    /// Also returns the sound rows that the file holds.
    pub fn open(path: &Path, plan: &Plan) -> Result<(Summary, Table)> {
        let (mut file, mut bytes) = (lock(path)?, Vec::new());
        file.read_to_end(&mut bytes).with_context(|| format!("cannot read {}", path.display()))?;
        let mut lines = table::parse(path, &bytes)?;
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        // A killed run may have written half a line.
        if lines.last().is_none_or(|line| line.row.is_err()) {
            let whole = bytes.iter().rposition(is_line_end).map_or(0, |end| end + 1);
            if whole < bytes.len() {
                bytes.truncate(whole);
                lines = table::parse(path, &bytes)?;
            }
        }
        let table = sound_rows(path, lines, plan)?;
        let length = bytes.len() as u64;
        let mut summary = Summary { path: path.into(), file, length, table: table.clone() };
        summary.append(&match bytes.last() {
            None => format!("{HEADER}\n"),
            Some(last) if is_line_end(last) => String::new(),
            Some(_) => "\n".into(),
        })?;
        Ok((summary, table))
    }

    /// Returns a warning if the verified row contradicts the one that it replaces.
    pub fn add(&mut self, row: &Row) -> Result<Option<String>> {
        if self.table.includes(row) {
            return Ok(None);
        }
        self.append(&row.csv())?;
        Ok(self.table.add(row.clone()).map(|it| {
            format!("corrected the row of {} in {}: {it}", row.discriminant, self.path.display())
        }))
    }

    /// Leaves the bytes that one unbroken run would have written.
    pub fn close(mut self) -> Result<()> {
        self.append("")?;
        let text = self.table.csv();
        if fs::read(&self.path).is_ok_and(|bytes| bytes == text.as_bytes()) {
            return self.file.sync_data().with_context(|| self.cannot_write());
        }
        output::write_atomically(&self.path, text.as_bytes())
    }

    /// First cuts off whatever a failed write left.
    fn append(&mut self, text: &str) -> Result<()> {
        (self.file.set_len(self.length))
            .and_then(|()| self.file.seek(SeekFrom::End(0)))
            .and_then(|_| self.file.write_all(text.as_bytes()))
            .with_context(|| self.cannot_write())?;
        self.length += text.len() as u64;
        Ok(())
    }

    fn cannot_write(&self) -> String {
        format!("cannot write {}", self.path.display())
    }
}

fn lock(path: &Path) -> Result<File> {
    let name = path.display();
    ensure!(
        path != Path::new("-") && !path.metadata().is_ok_and(|it| !it.is_file()),
        "--summary needs a file, which a later run can resume from, and {name} is not one"
    );
    let open = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        File::options().read(true).write(true).create(true).truncate(false).open(path)
    };
    let file = open().with_context(|| format!("cannot write {name}"))?;
    // Some cluster file systems have no locks, which is no reason to refuse.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("another run is writing {name}; give each shard its own table, and merge them");
    }
    Ok(file)
}

/// Leaves out damaged and contradictory rows, provided that this run will compute them again.
fn sound_rows(path: &Path, lines: Vec<Line>, plan: &Plan) -> Result<Table> {
    let mut table = Table::default();
    let mut faults: Vec<(Option<Discriminant>, String)> = Vec::new();
    for Line { number, field, row } in lines {
        let fault = match row {
            Ok(row) => table.add(row).map(|it| format!("contradicts an earlier one: {it}")),
            Err(error) => Some(format!("is damaged: {error}")),
        };
        faults.extend(fault.map(|it| (field, format!("{} line {number} {it}", path.display()))));
    }
    let mut unplanned: HashSet<_> = faults.iter().map(|&(field, _)| field).collect();
    let mut tasks = plan.tasks();
    while !unplanned.is_empty()
        && !unplanned.contains(&None)
        && let Some(task) = tasks.next()
    {
        unplanned.remove(&Some(task.field));
    }
    let nameless = faults.iter().find(|(field, _)| field.is_none());
    if let Some((_, fault)) = nameless.or(faults.iter().find(|it| unplanned.contains(&it.0))) {
        bail!("{fault}; this run would not compute it again, so correct or delete that line");
    }
    for (field, fault) in faults {
        output::warn(&format!("{fault}; computing it again"));
        if let Some(field) = field {
            table.remove(field);
        }
    }
    Ok(table)
}
