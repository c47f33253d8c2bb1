//! Excel workbooks (xlsx). A cell is the value that it holds, whatever its format shows.

use std::io::{BufReader, Cursor, Read};

use num_traits::ToPrimitive;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::delimited::bare;
use super::sheet::{Layout, MOST_BYTES, Role, Sheet, Texts, check_counts, unreadable};
use crate::notation::{Scope, expression, plain};
use crate::outcome::{Error, require};

const STALE: &str =
    "it is a formula without a trustworthy value; recalculate the workbook and save it";

type Outcome = Result<(), Error>;
type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The row and the column of a cell, from 0.
type Position = (u32, u32);

/// What the parts of a workbook share.
#[derive(Default)]
struct Book {
    /// The shared strings, and after them the other cells.
    texts: Texts,
    /// For each style of a cell, whether it shows a date.
    dates: Vec<bool>,
    /// Whether the workbook asks for its formulas to be computed again.
    is_stale: bool,
}

enum Xml<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    /// A closing tag, with the text since the last tag that opened.
    Close(&'a str, &'a str),
}

/// Text that is gathered from its runs. A raised or lowered run is written as in LaTeX.
#[derive(Default)]
struct RichText {
    text: String,
    mark: &'static str,
    is_unreadable: bool,
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("this is a zip archive, but no xlsx workbook that can be read: {error}"))
}

/// Every worksheet, the hidden ones too, and any text boxes and notes on cells as a last sheet.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let archive = &mut ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_counts(archive.decompressed_size().unwrap_or(0).try_into().unwrap_or(usize::MAX), 0, 0)?;
    let files: Vec<String> = archive.file_names().flatten().map(String::from).collect();
    let has = |name: &str| files.iter().any(|file| file == name);
    require!(!has("content.xml"), Input, "this is an OpenDocument file; save it as xlsx or CSV");
    let (mut book, mut names, mut targets) = (Book::default(), Vec::new(), FxHashMap::default());
    visit(archive, "xl/workbook.xml", |xml| {
        match xml {
            Xml::Open("sheet", tag) => names.push((attribute(tag, "name"), attribute(tag, "id"))),
            Xml::Open("calcPr", tag) => {
                book.is_stale = ["1", "true"].contains(&&*attribute(tag, "fullCalcOnLoad"))
                    || ["0", "false"].contains(&&*attribute(tag, "calcOnSave"));
            }
            _ => {}
        }
        Ok(())
    })?;
    visit(archive, "xl/_rels/workbook.xml.rels", |xml| {
        if let Xml::Open("Relationship", tag) = xml {
            let target = attribute(tag, "Target");
            let path = target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
            // A part is found by its identifier, or by its type.
            let kind = attribute(tag, "Type").rsplit('/').take(1).collect();
            targets.extend([(kind, path.clone()), (attribute(tag, "Id"), path)]);
        }
        Ok(())
    })?;
    let part = |key: &str| targets.get(key).filter(|path| has(path));
    part("styles").map_or(Ok(()), |path| book.read_styles(archive, path))?;
    let mut rich = RichText::default();
    if let Some(path) = part("sharedStrings") {
        visit(archive, path, |xml| match xml {
            Xml::Close("si", _) => book.texts.push(&rich.take()).map(drop),
            other => rich.add(&other),
        })?;
    }
    let mut sheets = Vec::new();
    for (name, id) in names {
        let path = part(&id).ok_or_else(|| damaged("a sheet is missing"))?;
        let mut sheet = book.read_sheet(archive, path)?;
        sheet.name = Some(plain(&name));
        sheets.push(sheet);
    }
    let (mut boxes, mut count) = (Sheet::new(Some("annotations".into()), Layout::Grid), 0);
    let is_text = |path: &&String| {
        let is_loose = path.starts_with("xl/drawings/drawing") || path.starts_with("xl/comments");
        is_loose && path.ends_with(".xml")
    };
    for path in files.iter().filter(is_text) {
        visit(archive, path, |xml| match xml {
            Xml::Close("p" | "comment", _) => {
                count += 1;
                boxes.push(count, Role::Prose, &[rich.take()])
            }
            other => rich.add(&other),
        })?;
    }
    sheets.extend(boxes.row(0).is_some().then_some(boxes));
    Ok(sheets)
}

fn visit(archive: &mut Archive, path: &str, mut visitor: impl FnMut(Xml) -> Outcome) -> Outcome {
    let file = archive.by_name(path).map_err(|_| damaged(format_args!("it lacks {path}")))?;
    // The archive may understate the size.
    let size = file.size().min(MOST_BYTES as u64);
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(file.take(size + 1)));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut text, mut depth) = (Vec::new(), String::new(), 0);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => {
                depth += 1;
                text.clear();
                visitor(Xml::Open(tag.local_name().into_inner(), &tag))?;
            }
            Event::End(tag) => {
                depth -= 1;
                visitor(Xml::Close(tag.local_name().into_inner(), &text))?;
            }
            Event::Text(part) => text += &part,
            Event::CData(part) => text += &part,
            Event::GeneralRef(name) => {
                text += &unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged(format_args!("{path} is cut short"))),
            _ => {}
        }
    }
}

/// The value of an attribute, or an empty text if the tag lacks it.
fn attribute(tag: &BytesStart, name: &str) -> String {
    let found = tag.attributes().flatten().find(|own| own.key.local_name().into_inner() == name);
    let value = found.and_then(|found| Some(unescape(&found.value).ok()?.into()));
    value.unwrap_or_default()
}

/// Whether the tag holds a header or a footer that is printed on the pages of a sheet.
fn is_margin(tag: &str) -> bool {
    tag.strip_suffix("Header")
        .or(tag.strip_suffix("Footer"))
        .is_some_and(|pages| ["odd", "even", "first"].contains(&pages))
}

/// The text of a margin without its codes for places, fonts, sizes, colours and page numbers.
fn without_codes(text: &str) -> String {
    let mut parts = text.split('&');
    let start = parts.next();
    let words = parts.map(|part| match part.chars().next() {
        Some('"') => part[1..].split_once('"').map_or("", |parts| parts.1),
        Some('0'..='9') => part.trim_start_matches(|digit: char| digit.is_ascii_digit()),
        Some('K') => part.get(7..).unwrap_or_default(),
        Some('A'..='Z') => &part[1..],
        _ => part,
    });
    plain(Vec::from_iter(start.into_iter().chain(words)).join(" ").trim())
}

/// The position of the cell with a name such as `B7`.
fn position(name: &str) -> Result<Position, Error> {
    let (letters, digits) =
        name.split_at(name.bytes().take(3).take_while(u8::is_ascii_uppercase).count());
    let column =
        letters.bytes().fold(0, |column, letter| 26 * column + u32::from(letter - b'A') + 1);
    let row = digits.parse::<u32>().ok().and_then(|row| row.checked_sub(1));
    row.zip(column.checked_sub(1)).ok_or_else(|| damaged("a cell has no place"))
}

impl RichText {
    fn add(&mut self, xml: &Xml) -> Outcome {
        match xml {
            Xml::Open("vertAlign", tag) if attribute(tag, "val") == "superscript" => {
                self.mark = "^"
            }
            Xml::Open("vertAlign", tag) if attribute(tag, "val") == "subscript" => self.mark = "_",
            Xml::Close("t", run) if self.mark.is_empty() => self.text += run,
            Xml::Close("t", run) => {
                // After a digit it may be a power, or point to a footnote.
                self.is_unreadable |= self.text.ends_with(|last: char| last.is_ascii_digit());
                self.text += &format!("{}{{{run}}}", std::mem::take(&mut self.mark));
            }
            _ => {}
        }
        Ok(())
    }

    fn take(&mut self) -> String {
        match std::mem::take(self) {
            RichText { is_unreadable: true, .. } => {
                unreadable("it has raised or lowered text after a digit; write ^ for a power")
            }
            RichText { text, .. } => bare(&plain(&text)).into(),
        }
    }
}

impl Book {
    fn read_styles(&mut self, archive: &mut Archive, path: &str) -> Outcome {
        let (mut codes, mut is_of_cells) = (FxHashMap::<String, String>::default(), false);
        visit(archive, path, |xml| {
            match xml {
                Xml::Open("numFmt", tag) => {
                    codes.insert(attribute(tag, "numFmtId"), attribute(tag, "formatCode"));
                }
                Xml::Open("cellXfs", _) | Xml::Close("cellXfs", _) => is_of_cells ^= true,
                Xml::Open("xf", tag) if is_of_cells => {
                    let id = attribute(tag, "numFmtId");
                    let code = codes.get(&id).map_or(String::new(), |code| code.to_lowercase());
                    let mut unquoted = code.split(['"', '[', ']']).step_by(2);
                    let is_date = unquoted.any(|part| part.contains(['d', 'm', 'y', 'h', 's']));
                    self.dates.push(is_date || matches!(id.parse(), Ok(14..=22 | 45..=47)));
                }
                _ => {}
            }
            Ok(())
        })
    }

    /// The text of a cell that is not written in the sheet itself.
    fn text(&self, kind: &str, style: usize, value: &str) -> Result<String, Error> {
        Ok(match (kind, value.parse::<f64>()) {
            ("s", _) => self.texts.get(value.parse().map_err(damaged)?).into(),
            ("b", _) => (value == "1").to_string(),
            // A spreadsheet may have mistaken a value for a date, whose serial number is then not
            // that value.
            ("" | "n", Ok(_)) if self.dates.get(style) == Some(&true) => "(a date)".into(),
            // A spreadsheet keeps 15 digits. The exponent shows later stages that the rest were
            // lost.
            ("" | "n", Ok(number)) if number.abs() >= 1e15 => format!("{number:e}"),
            ("" | "n", Ok(number)) => number.to_string(),
            _ => bare(&plain(value)).into(),
        })
    }

    /// Whether a formula of plain arithmetic on earlier cells has the value that is stored with it.
    fn confirms(&self, formula: &str, stored: &str, cells: &[(Position, u32)]) -> Option<bool> {
        let (formula, mut scope) = (formula.replace('$', ""), Scope::new(None, 1000));
        scope.takes_decimals = true;
        for name in formula.split(|symbol: char| !symbol.is_alphanumeric()) {
            let Ok(place) = position(name) else { continue };
            let at = cells.binary_search_by_key(&place, |cell| cell.0).ok()?;
            let value = scope.value(&expression(self.texts.get(cells[at].1)).ok()?).ok()?;
            scope.define(name, Some(value));
        }
        // A spreadsheet binds a sign and a second power otherwise than mathematics does.
        let is_plain =
            !(formula.contains('^') && formula.contains('-')) && formula.matches('^').count() < 2;
        let square = scope.value(&expression(&formula).ok()?).ok()?.signed_square()?.to_f64()?;
        let stored: f64 = stored.parse().ok()?;
        Some(is_plain && (stored * stored.abs() - square).abs() <= 1e-14 * square.abs())
    }

    fn read_sheet(&mut self, archive: &mut Archive, path: &str) -> Result<Sheet, Error> {
        let (mut cells, mut merges) = (Vec::<(Position, u32)>::new(), Vec::new());
        let mut margins = Vec::new();
        let (mut next, mut rich, mut formula) = ((0, 0), RichText::default(), None::<String>);
        let (mut kind, mut style, mut value) = (String::new(), 0, String::new());
        visit(archive, path, |xml| {
            match xml {
                Xml::Open("row", tag) => {
                    next = position(&format!("A{}", attribute(tag, "r"))).unwrap_or(next);
                }
                Xml::Close("row", _) => next = (next.0.saturating_add(1), 0),
                Xml::Open("c", tag) => {
                    next = position(&attribute(tag, "r")).unwrap_or(next);
                    (kind, style) = (attribute(tag, "t"), attribute(tag, "s").parse().unwrap_or(0));
                    (formula, value) = (None, String::new());
                }
                Xml::Close("f", text) => formula = Some(text.into()),
                Xml::Close("v", text) => value = text.into(),
                Xml::Close("c", _) => {
                    let is_trusted = |formula: &String| match self.is_stale {
                        true => self.confirms(formula, &value, &cells) == Some(true),
                        false => !value.is_empty() || kind == "str",
                    };
                    let text = match formula.as_ref().is_none_or(is_trusted) {
                        true if kind == "inlineStr" => rich.take(),
                        true => self.text(&kind, style, &value)?,
                        false => unreadable(STALE),
                    };
                    if !text.is_empty() {
                        cells.push((next, self.texts.push(&text)?));
                    }
                    next.1 += 1;
                }
                Xml::Open("mergeCell", tag) => {
                    if let Some((first, last)) = attribute(tag, "ref").split_once(':') {
                        merges.push((position(first)?, position(last)?));
                    }
                }
                Xml::Close(tag, text) if is_margin(tag) => margins.push(without_codes(text)),
                other => rich.add(&other)?,
            }
            Ok(())
        })?;
        cells.sort_by_key(|cell| cell.0);
        let left = cells.iter().map(|cell| cell.0.1).min().unwrap_or(0);
        expand(&mut cells, &merges, left)?;
        let mut sheet = Sheet::new(None, Layout::Grid);
        margins.iter().try_for_each(|text| sheet.push(0, Role::Prose, &[text]))?;
        for row in cells.chunk_by(|one, other| one.0.0 == other.0.0) {
            let mut texts = Vec::new();
            for &((_, column), text) in row {
                texts.resize((column - left) as usize, "");
                texts.push(self.texts.get(text));
            }
            let role = if texts[0].starts_with("# ") { Role::Comment } else { Role::Cells };
            sheet.push(row[0].0.0 as usize + 1, role, &texts)?;
        }
        Ok(sheet)
    }
}

/// Repeats each merged cell over its range, except a title: one that is alone, from the left edge.
fn expand(cells: &mut Vec<(Position, u32)>, merges: &[(Position, Position)], left: u32) -> Outcome {
    let mut copies = Vec::new();
    for &(first, last) in merges {
        let Ok(at) = cells.binary_search_by_key(&first, |cell| cell.0) else { continue };
        let is_alone = cells.get(at + 1).is_none_or(|next| next.0.0 > last.0);
        if is_alone && first.1 == left && last.1 > left {
            continue;
        }
        let (rows, columns) = (first.0..=last.0, first.1..=last.1);
        check_counts(0, copies.len() + rows.size_hint().0 * columns.size_hint().0, 0)?;
        let places = rows.flat_map(|row| columns.clone().map(move |column| (row, column)));
        copies.extend(places.map(|place| (place, cells[at].1)));
    }
    // A value that a merge hides gives way to the one that is shown.
    cells.splice(..0, copies);
    cells.sort_by_key(|cell| cell.0);
    cells.dedup_by_key(|cell| cell.0);
    Ok(())
}
