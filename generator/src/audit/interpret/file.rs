//! From the bytes of a file to its lists and claims: chooses who interprets each sheet.

use std::sync::Arc;

use super::blocks::{self, joined};
use super::columns::Header;
use super::context::{Reach, Saying};
use super::definitions::{Definitions, on_line};
use super::neutral::Setting;
use super::outline::Outline;
use super::table::Table;
use super::text::{holds_list, runs};
use super::{claim_rows, drafts, geodata, list_rows, script};
use crate::audit::lists::ListEntry;
use crate::audit::options::AuditFormat::{self, Claims, Geodata, Pairs};
use crate::audit::options::AuditOptions;
use crate::audit::reading::{CLAIMS_HEADER, LISTS_HEADER, Reading};
use crate::audit::verdict::Caveats;
use crate::notation::{Fact, FieldName, Heading, is_value, quoted};
use crate::outcome::{Error, require};
use crate::tables::{self, Contents, Layout, Role, Sheet, SheetRow};

const NO_HEADER: &str =
    "no header names the columns; name them, as by ‹header: discriminant,rank,torsion›";

const NO_TABLE: &str = ". The text was read as a list of hemispheres; if it holds claims, write it as \
    a table with a header such as discriminant,h";

pub(crate) struct Unreadable {
    /// What the file was taken for.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub format: Option<AuditFormat>,
    pub error: Error,
}

pub(crate) fn interpret(bytes: &[u8], options: &AuditOptions) -> Result<Reading, Unreadable> {
    let reading = Reading { format: options.format, ..Reading::default() };
    let mut file = File { options, reading, notes: Vec::new() };
    file.read(bytes).map_err(|error| Unreadable { format: file.reading.format, error })?;
    Ok(file.reading)
}

struct File<'a> {
    options: &'a AuditOptions,
    reading: Reading,
    /// What the sheets without data say, which may be about any other sheet.
    notes: Vec<Saying>,
}

impl File<'_> {
    fn read(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let given = &self.options.header;
        let is_header = given.is_empty() || Header::new(given, self.options).is_some();
        require!(is_header, Input, "‹header› names no claim and no pair, as d,rank,torsion would");
        match Contents::new(bytes)? {
            Contents::Text(decoded) => {
                let legacy = "The file is not UTF-8, and was read as Windows-1252.";
                decoded.is_windows_1252.then(|| self.reading.remarks.note(legacy));
                self.text(&decoded.text, bytes)?;
            }
            Contents::Workbook(sheets) => self.workbook(sheets)?,
        }
        let Reading { format, lists, claims, remarks } = &mut self.reading;
        remarks.finish();
        let caveats = Caveats { doubt: remarks.doubt.clone(), assumed: None };
        claims.add_to_all(&caveats);
        for list in lists.iter_mut() {
            let only_points =
                list.entries.iter().all(|entry| matches!(entry.1, ListEntry::Singular(_)));
            let assumed = "it has singular points alone, and those are judged with their faces";
            let assumed = (only_points && !list.is_geodata).then(|| assumed.into());
            list.caveats.add(&Caveats { assumed, ..caveats.clone() });
        }
        let fault = match remarks.unjudged.first() {
            Some(first) => &first.to_string(),
            None if *format == Some(Claims) => "the table has no rows",
            None => "the file lists no pairs, and has no table of claims",
        };
        require!(!lists.is_empty() || !claims.rows.is_empty(), Input, "{fault}");
        Ok(())
    }

    fn outline(&mut self, name: Option<&str>) -> Outline<'_> {
        let mut outline = Outline::new(self.options, &mut self.reading.remarks, &self.notes);
        name.inspect(|name| outline.name_sheet(name));
        outline
    }

    fn workbook(&mut self, mut sheets: Vec<Sheet>) -> Result<(), Error> {
        sheets.retain(|sheet| sheet.row(0).is_some());
        let (options, has_several) = (self.options, sheets.len() > 1);
        let has_data = |sheet: &Sheet| {
            let is_entry = |row: SheetRow| is_value(row.cell(0)) && row.cell(0).len() < 8;
            // A legend names the columns of another sheet, and has no values.
            let has_values = |row: SheetRow| row.width > 1 && row.cells().any(is_value);
            let is_table = sheet.rows().any(has_values) && blocks::has_header(sheet, options);
            !has_several
                || is_table
                || sheet.rows().any(|row| is_entry(row) || holds_list(&joined(row)))
        };
        let sheets = sheets.into_iter().map(|sheet| blocks::upright(sheet, options));
        let sheets = sheets.collect::<Result<Vec<Sheet>, Error>>()?;
        let (data, words): (Vec<Sheet>, Vec<Sheet>) = sheets.into_iter().partition(has_data);
        let mut notes = Saying { is_certain: false, ..Saying::of("a sheet of notes", []) };
        for sheet in words {
            self.reading.remarks.sheet = sheet.name.clone().map(Arc::new);
            let mut outline = self.outline(sheet.name.as_deref());
            for row in sheet.rows().filter(|row| row.role != Role::Comment) {
                if !outline.ignores(row.line, || joined(row)) {
                    notes.facts.extend(outline.text(row.line, &joined(row), Setting::Title));
                    notes.facts.truncate(1000);
                }
            }
        }
        self.notes.push(notes);
        for sheet in data {
            let name = sheet.name.clone().filter(|_| has_several);
            self.reading.remarks.sheet = name.clone().map(Arc::new);
            self.sheet(&sheet).map_err(|error| match name {
                Some(name) => Error::Input(format!("sheet {}, {error}", quoted(&name))),
                None => error,
            })?;
        }
        Ok(())
    }

    fn text(&mut self, text: &str, bytes: &[u8]) -> Result<(), Error> {
        let (options, format) = (self.options, self.options.format);
        let is_certificate = text.lines().take(20).any(|line| line.starts_with("Certificate("));
        require!(!is_certificate, Input, "this is a certificate, which swancert-verify checks");
        if format.map_or_else(|| geodata::is_recognised(text, options), |given| given == Geodata) {
            self.reading.format = Some(Geodata);
            self.reading.lists = geodata::read(text, bytes, &mut self.outline(None))?;
            return Ok(());
        }
        // A failed download is empty too, and must not pass as the geodata of a Euclidean field.
        let advice = "if it is geodata, name it geodata_<d>.dat or give ‹format: geodata›";
        require!(!text.trim().is_empty(), Input, "the file is empty; {advice}");
        // What the audit itself wrote has one spelling, whatever the options say.
        let is_own = text.starts_with(CLAIMS_HEADER) || text.starts_with(LISTS_HEADER);
        let AuditOptions { discriminant, group, symmetry, .. } = *options;
        let plain = AuditOptions { discriminant, group, symmetry, ..AuditOptions::default() };
        let options = if is_own { &plain } else { options };
        let mut file = File { options, reading: std::mem::take(&mut self.reading), notes: vec![] };
        let outcome = file.table_or_script(text);
        self.reading = file.reading;
        outcome
    }

    fn table_or_script(&mut self, text: &str) -> Result<(), Error> {
        let (options, width) = (self.options, self.options.header.len());
        let is_header = |cells: &[String]| match (Header::new(cells, options), cells) {
            _ if width > 0 => cells.len() == width && cells.iter().any(|cell| is_value(cell)),
            (Some(header), _) => header.is_list || options.format != Some(Pairs),
            // The header may run down the first column.
            (None, [name, values @ ..]) if values.iter().all(|cell| is_value(cell)) => {
                !values.is_empty() && Heading::new(name).is_some()
            }
            _ => false,
        };
        let Some(sheet) = tables::sheets(text, &is_header)?.pop() else {
            require!(width == 0, Input, "no line has the {width} cells that ‹header› names");
            return self.script(text, None);
        };
        if let Some(assignments) = as_assignments(text, &sheet) {
            return self.script(&assignments, None);
        }
        let sheet = blocks::upright(sheet, options)?;
        // Under "lambda, mu" alone a list may have any form, and run over any lines. In a script,
        // words such as `def swan():` may look like a header, but no row stands under them.
        let heads_table = |(at, row): (usize, SheetRow)| {
            let header = blocks::header(row, options).filter(|header| header.order().is_none());
            header.is_some_and(|header| match sheet.row(at + 1) {
                _ if sheet.layout != Layout::Spaces => true,
                Some(next) if next.width != row.width && holds_list(&joined(next)) => false,
                Some(next) if next.width == row.width && next.cells().any(is_value) => true,
                _ => header.is_understood() && row.width > 1,
            })
        };
        let is_table = match sheet.layout {
            _ if width > 0 => true,
            Layout::Json => text.contains('{') || blocks::has_header(&sheet, options),
            Layout::Grid | Layout::Delimited('|') => true,
            _ => sheet.rows().enumerate().any(heads_table),
        };
        if is_table { self.sheet(&sheet) } else { self.script(text, None) }
    }

    fn sheet(&mut self, sheet: &Sheet) -> Result<(), Error> {
        if !blocks::has_header(sheet, self.options) {
            return self.script(&as_lines(sheet), sheet.name.as_deref());
        }
        let Reading { format, lists, claims, remarks } = &mut self.reading;
        let outline = &mut Outline::new(self.options, remarks, &self.notes);
        sheet.name.iter().for_each(|name| outline.name_sheet(name));
        let blocks = blocks::blocks(sheet, outline);
        let has_list = blocks.iter().any(|block| block.header.is_list);
        let (found, other) = if has_list { (Pairs, Claims) } else { (Claims, Pairs) };
        let what = if has_list { "a list of pairs, not of claims" } else { "a table of claims" };
        require!(self.options.format != Some(other), Input, "this is {what}");
        format.get_or_insert(found);
        let (mut definitions, mut drafts) = (Definitions::new(self.options)?, Vec::new());
        for row in
            sheet.rows().filter(|row| has_list && (row.role != Role::Cells || row.width == 1))
        {
            let defined = definitions.define_in_comment(&row.to_vec().join(", "));
            defined.map_err(|error| on_line(row.line, error))?;
        }
        let defined = Saying::of("a definition", definitions.field.map(Fact::Field));
        for block in &blocks {
            let mut table = Table::new(sheet, block, outline);
            table.sayings.insert(0, Saying { reach: Reach::Comment, ..defined.clone() });
            match table.header.is_list {
                true => drafts.extend(list_rows::read(&table, &mut definitions)?),
                false => claim_rows::read(&table, outline, claims)?,
            }
        }
        definitions.report(outline.remarks);
        lists.extend(drafts::finish(drafts, outline)?);
        Ok(())
    }

    fn script(&mut self, text: &str, name: Option<&str>) -> Result<(), Error> {
        let format = self.options.format;
        require!(format != Some(Claims), Input, "no row is a header with a claim in it, as d,S is");
        require!(format != Some(Geodata), Input, "geodata is text, and this is a workbook");
        self.reading.format.get_or_insert(Pairs);
        // Lines that start with fields are rows of a table.
        let is_row = |line: &str| {
            let first = runs(line).next().filter(|first| first.parse::<i64>().is_ok());
            first.is_some_and(|first| FieldName::D.read(first).is_ok())
                && runs(line).nth(1).is_some()
        };
        let lines = text.lines().map(|line| tables::split_comment(line).0.trim());
        let mut lines = lines.filter(|line| !line.is_empty()).take(20).peekable();
        let has_rows =
            self.options.discriminant.is_none() && lines.peek().is_some() && lines.all(is_row);
        let lists = script::read(text, &mut self.outline(name));
        let unread = self.reading.remarks.unjudged.first().filter(|_| name.is_none());
        let fault = match lists {
            Ok(lists) if !lists.is_empty() || (unread.is_none() && !has_rows) => {
                self.reading.lists.extend(lists);
                return Ok(());
            }
            _ if has_rows => return Err(Error::Input(NO_HEADER.into())),
            Ok(_) => unread.map(ToString::to_string).unwrap_or_default(),
            Err(error) => error.to_string(),
        };
        let hint =
            if format.is_none() && !fault.contains("among the columns") { NO_TABLE } else { "" };
        Err(Error::Input(format!("{fault}{hint}")))
    }
}

/// A JSON object that holds a whole list, such as `{"d": 5, "faces": [..]}`, as a script with the
/// same line numbers.
fn as_assignments(text: &str, sheet: &Sheet) -> Option<String> {
    let is_one_object = text.trim_start().starts_with('{') && sheet.row(2).is_none();
    let (keys, values) = sheet.row(0).zip(sheet.row(1)).filter(|_| is_one_object)?;
    let names = ["faces", "alphas", "pairs", "hemispheres", "cusps"];
    let is_list = |(key, value): (&str, &str)| names.contains(&key) && value.starts_with('[');
    let mut depth = 0;
    let translate = |symbol| {
        depth += i64::from("[{".contains(symbol)) - i64::from("]}".contains(symbol));
        match (symbol, depth) {
            ('{' | '"', 1) | ('}', 0) => ' ',
            (':', 1) => '=',
            (',', 1) => ';',
            _ => symbol,
        }
    };
    keys.cells().zip(values.cells()).any(is_list).then(|| text.chars().map(translate).collect())
}

/// A table without a header, as plain text with the same line numbers.
fn as_lines(sheet: &Sheet) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for row in sheet.rows() {
        let breaks = row.line.saturating_sub(line).max(usize::from(!text.is_empty()));
        // A workbook's row can be numbered in the billions.
        text += &"\n".repeat(breaks.min(1 << 20));
        line += breaks;
        text += if row.role == Role::Comment { "# " } else { "" };
        text += &row.to_vec().join(", ").replace('\n', " ");
    }
    text
}
