//! From the bytes of a file to its lists and claims.

use super::claims::{self, Row};
use super::columns::Header;
use super::list::{self, List, geodata};
use super::remarks::Remarks;
use super::{AuditFormat, AuditOptions, refuse, table};
use crate::notation::quoted;
use crate::outcome::Error;
use crate::tables::{self, Contents, Layout, Role, Sheet};

/// All that a file says, with nothing judged yet.
#[derive(Default)]
pub(crate) struct Reading {
    pub(super) format: Option<AuditFormat>,
    pub(super) lists: Vec<List>,
    pub(super) rows: Vec<Row>,
    pub(super) remarks: Remarks,
}

pub(crate) struct Unreadable {
    /// What the file was taken for.
    pub format: Option<AuditFormat>,
    pub error: Error,
}

impl Reading {
    pub fn new(bytes: &[u8], options: &AuditOptions) -> Result<Reading, Unreadable> {
        let mut reading = Reading { format: options.format, ..Reading::default() };
        match reading.read(bytes, options) {
            Ok(()) => Ok(reading),
            Err(error) => Err(Unreadable { format: reading.format, error }),
        }
    }

    fn read(&mut self, bytes: &[u8], options: &AuditOptions) -> Result<(), Error> {
        match Contents::new(bytes)? {
            Contents::Text(decoded) => {
                if decoded.is_windows_1252 {
                    self.remarks.note("The file is not UTF-8, and was read as Windows-1252.");
                }
                self.text(&decoded.text, bytes, options)?;
            }
            Contents::Workbook(sheets) => {
                for sheet in &sheets {
                    self.remarks.heed(sheet.name.as_deref().unwrap_or_default());
                    self.remarks.sheet.clone_from(&sheet.name);
                    self.sheet(sheet, options).map_err(|error| match &sheet.name {
                        Some(name) => Error::Input(format!("sheet {}, {error}", quoted(name))),
                        None => error,
                    })?;
                }
            }
        }
        self.remarks.finish();
        match (self.lists.is_empty() && self.rows.is_empty(), self.remarks.unjudged.first()) {
            (false, _) => Ok(()),
            (true, Some(first)) => refuse(format!("{}: {}", first.place, first.reason)),
            _ if self.format == Some(AuditFormat::Claims) => refuse("the table has no rows"),
            _ => refuse("the file lists no pairs, and has no table of claims"),
        }
    }

    fn text(&mut self, text: &str, bytes: &[u8], options: &AuditOptions) -> Result<(), Error> {
        if text.lines().take(20).any(|line| line.starts_with("Certificate(")) {
            return refuse("this is a certificate, which swancert-verify checks");
        }
        if self.format == Some(AuditFormat::Geodata)
            || (self.format.is_none() && geodata::is_recognised(text, options))
        {
            self.format = Some(AuditFormat::Geodata);
            self.lists = geodata::read(text, bytes, options, &mut self.remarks)?;
            return Ok(());
        }
        // A failed download is empty too, and must not pass as the geodata of a Euclidean field.
        if text.trim().is_empty() {
            return refuse(
                "the file is empty; if it is geodata, name it geodata_<d>.dat or give --format geodata",
            );
        }
        if self.format != Some(AuditFormat::Pairs) && claims::is_homology_text(text) {
            self.format = Some(AuditFormat::Claims);
            self.rows = claims::read_homology_text(text, options, &mut self.remarks);
            return Ok(());
        }
        let sheets =
            tables::sheets(text, &|cells| self.accepts(Header::new(cells, options).as_ref()))?;
        let Some(sheet) = sheets.first() else { return self.script(text, options) };
        if let Some(assignments) = as_assignments(text, sheet) {
            return self.script(&assignments, options);
        }
        let is_plain =
            matches!(sheet.layout, Layout::Delimited(b',' | b';' | b'\t') | Layout::Spaces);
        let mut headers = sheet.rows.iter().filter_map(|row| table::header(row, options));
        // Under "lambda, mu" alone a list may have any form, and run over any lines.
        let is_list = is_plain && headers.all(|header| header.order().is_some());
        let is_array =
            sheet.layout == Layout::Json && !text.contains('{') && !self.has_header(sheet, options);
        if is_list || is_array { self.script(text, options) } else { self.sheet(sheet, options) }
    }

    fn accepts(&self, header: Option<&Header>) -> bool {
        header.is_some_and(|header| header.is_list || self.format != Some(AuditFormat::Pairs))
    }

    fn has_header(&self, sheet: &Sheet, options: &AuditOptions) -> bool {
        sheet.rows.iter().any(|row| self.accepts(table::header(row, options).as_ref()))
    }

    fn sheet(&mut self, sheet: &Sheet, options: &AuditOptions) -> Result<(), Error> {
        if !self.has_header(sheet, options) {
            return self.script(&as_lines(sheet), options);
        }
        let blocks = table::blocks(sheet, options, &mut self.remarks)?;
        let (lists, tables): (Vec<_>, Vec<_>) =
            blocks.into_iter().partition(|it| it.header.is_list);
        match (options.format, lists.is_empty(), tables.is_empty()) {
            (Some(AuditFormat::Claims), false, _) => {
                return refuse("this is a list of pairs, not of claims");
            }
            (Some(AuditFormat::Pairs), _, false) => {
                return refuse("this is a table of claims, not of pairs");
            }
            (_, true, _) => self.format.get_or_insert(AuditFormat::Claims),
            (_, false, _) => self.format.get_or_insert(AuditFormat::Pairs),
        };
        self.lists.extend(list::read_table(&lists, sheet, options, &mut self.remarks)?);
        for block in &tables {
            self.rows.extend(claims::read_table(block, options, &self.remarks));
        }
        Ok(())
    }

    fn script(&mut self, text: &str, options: &AuditOptions) -> Result<(), Error> {
        match options.format {
            Some(AuditFormat::Claims) => {
                return refuse(
                    "no row is a header with a claim in it, such as \"discriminant,S\" or \"d,S^2 <=\"",
                );
            }
            Some(AuditFormat::Geodata) => return refuse("geodata is text, and this is a workbook"),
            _ => self.format.get_or_insert(AuditFormat::Pairs),
        };
        self.lists.extend(list::read_script(text, options, &mut self.remarks)?);
        Ok(())
    }
}

/// A JSON object that holds a whole list, such as `{"d": 5, "faces": [..]}`, as a script with the
/// same line numbers.
fn as_assignments(text: &str, sheet: &Sheet) -> Option<String> {
    let ([keys, values], Layout::Json) = (&sheet.rows[..], sheet.layout) else { return None };
    let is_list = |(key, value): (&String, &String)| {
        ["faces", "alphas", "pairs", "hemispheres", "cusps"].contains(&key.as_str())
            && value.starts_with('[')
    };
    let mut depth = 0;
    let translate = |character| {
        depth += i64::from("[{".contains(character)) - i64::from("]}".contains(character));
        match (character, depth) {
            ('{' | '"', 1) | ('}', 0) => ' ',
            (':', 1) => '=',
            (',', 1) => ';',
            _ => character,
        }
    };
    let holds_list =
        text.trim_start().starts_with('{') && keys.cells.iter().zip(&values.cells).any(is_list);
    holds_list.then(|| text.chars().map(translate).collect())
}

/// A table without a header, as plain text with the same line numbers.
fn as_lines(sheet: &Sheet) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for row in &sheet.rows {
        let breaks = row.line.saturating_sub(line).max(usize::from(!text.is_empty()));
        // A workbook's row can be numbered in the billions.
        text += &"\n".repeat(breaks.min(1 << 20));
        line += breaks;
        text += if row.role == Role::Comment { "# " } else { "" };
        text += &row.cells.join(", ").replace('\n', " ");
    }
    text
}
