//! From bytes to plain text and from words to numbers, forgiving what editors and spreadsheets do.

use std::borrow::Cow;
use std::io::Read;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use swancert_verify::limits;

use crate::arithmetic::COORDINATE_LIMIT;
use crate::arithmetic::Discriminant;

/// How files begin that people mistake for text.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a workbook or zip archive; save it as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"%PDF", "a PDF document; save the data as plain text"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"<", "a web page or XML; download the raw file"),
    (b"version https://git-lfs", "a Git LFS pointer; fetch the file with `git lfs pull`"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

pub(super) fn read(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).context("cannot read")?;
    ensure!(bytes.len() as u64 <= limits::FILE_BYTES, "the file is past the limit of 1 GiB");
    Ok(bytes)
}

/// The text with `\n` for each line end, and ASCII for typographic spaces, signs and digits.
pub(super) fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        bail!("this is {what}");
    }
    // Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters.
    let zeros = |half| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked = match [0, 1].map(|half| zeros(half) > bytes.len() / 4) {
        [false, true] => UTF_16LE,
        [true, false] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, encoding, is_damaged) = unmarked.decode(bytes);
    ensure!(!text.contains('\0'), "this is not text: it holds zero bytes");
    ensure!(!is_damaged, "the file is cut short, or is not the {} it seems", encoding.name());
    if encoding == WINDOWS_1252 {
        notes.push("The file is not UTF-8, and was read as Windows-1252.".into());
    }
    let plain = |character: char| match character {
        '\r' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\u{2010}'..='\u{2014}' | '\u{2212}' => Some('-'),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(character) - 0xfee0),
        other => Some(other),
    };
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").chars().filter_map(plain).collect())
}

/// Someone else's words in quotation marks, cut to a length that suits a message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The sign and digits of an integer, which a spreadsheet may write as `23.0` or `2.3E+01`.
fn plain_integer(word: &str) -> Option<Cow<'_, str>> {
    let (sign, size) = word.split_at(usize::from(word.starts_with(['+', '-'])));
    if is_digits(size) {
        return Some(word.into());
    }
    let (mantissa, exponent) = match size.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(usize::from(exponent.parse::<u8>().ok()?))),
        None => (size, None),
    };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let places = exponent.unwrap_or(0);
    let (moved, rest) = fraction.split_at_checked(places.min(fraction.len()))?;
    let may_be_thousands = exponent.is_none() && fraction.len() == 3;
    // Spreadsheets keep six digits, so the zeros that pad a longer number may hide others.
    let may_be_rounded = places > fraction.len() && places >= 6;
    let is_whole = is_digits(whole)
        && moved.bytes().all(|it| it.is_ascii_digit())
        && rest.bytes().all(|it| it == b'0');
    (is_whole && !may_be_thousands && !may_be_rounded)
        .then(|| format!("{sign}{whole}{moved:0<places$}").into())
}

pub(super) fn is_integer(word: &str) -> bool {
    plain_integer(word).is_some()
}

pub(super) fn integer(word: &str) -> Result<i128> {
    let plain =
        plain_integer(word).with_context(|| format!("{} is not an integer", quoted(word)))?;
    (plain.parse().ok().filter(|it| (-COORDINATE_LIMIT..=COORDINATE_LIMIT).contains(it)))
        .with_context(|| format!("{} is past the limit of 10^15", quoted(word)))
}

/// The field of this discriminant, or of any other name that the command line accepts.
pub(super) fn field_of_discriminant(word: &str) -> Result<Discriminant> {
    ensure!(!word.is_empty(), "no field is named");
    ensure!(word.len() <= 60, "{} names no field", quoted(word));
    Ok(if is_integer(word) { integer(word)?.to_string().parse()? } else { word.parse()? })
}

/// The field Q(√-|d|). A column `D` may hold d or Δ, and both readings give this field.
pub(super) fn field_of_d(word: &str) -> Result<Discriminant> {
    if !is_integer(word) {
        return field_of_discriminant(word);
    }
    let d = integer(word)?.unsigned_abs() as u64;
    let field = Discriminant::of_root(d)?;
    // Anything else may mean an order that is not maximal, whose group is another.
    ensure!(
        d == field.squarefree() || d == field.size(),
        "{d} is neither squarefree nor the size of a fundamental discriminant. \
         Did you mean d = {}, with Δ = {field}?",
        field.squarefree()
    );
    Ok(field)
}

/// The runs between spaces, delimiters and quotation marks.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_break = |it: char| it.is_whitespace() || matches!(it, ',' | ';' | '"');
    line.split(is_break).filter(|word| !word.is_empty())
}

/// Whether the line is a record, perhaps a damaged one, which must not be skipped as a title.
pub(super) fn is_record(line: &str) -> bool {
    let numbers = words(line).filter(|it| is_integer(it.trim_matches(['(', ')', '[', ']'])));
    let numbers = numbers.count();
    let has_prose = (line.split(|it: char| !it.is_alphabetic()))
        .any(|word| word.chars().count() >= 3 && !["omega", "sqrt"].contains(&word));
    let starts_as_number = words(line).next().is_some_and(|word| {
        let word = word.trim_start_matches(['(', '[', '-', '+']);
        word.starts_with(|it: char| it.is_ascii_digit()) || word.starts_with(['w', 'ω'])
    });
    (numbers >= 2 && 2 * numbers > words(line).count()) || (starts_as_number && !has_prose)
}

/// The line up to any `#`, and the comment after it. A spreadsheet's error is no comment.
pub(super) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let is_error = |rest: &str| {
        words(rest).next().filter(|word| rest.starts_with(word)).is_some_and(|word| {
            word == "N/A" || (word.ends_with(['!', '?']) && word == word.to_uppercase())
        })
    };
    match line.split_once('#') {
        Some((before, rest)) if !is_error(rest) => (before, Some(rest)),
        // The fence around a block of Markdown.
        _ if line.starts_with("```") => ("", Some("")),
        _ => (line, None),
    }
}

/// A `#` can hide a record by accident, as in a row numbered `#1`.
pub(super) fn note_hidden_records(text: &str, notes: &mut Vec<String>) {
    let mut hidden = (1..).zip(text.lines()).filter(|(_, line)| {
        matches!(split_comment(line), (before, Some(rest)) if before.trim().is_empty() && is_record(rest))
    });
    if let Some((first, _)) = hidden.next() {
        let count = 1 + hidden.count();
        notes
            .push(format!("Comments that look like data, not judged: {count}, from line {first}."));
    }
}

/// Says which lines were passed over, so that nothing goes unjudged in silence.
pub(super) fn note_titles(titles: &[(usize, &str)], notes: &mut Vec<String>) {
    match *titles {
        [] => {}
        [(line, text)] => notes.push(format!("Line {line} is taken as a title: {}.", quoted(text))),
        [(first, _), .., (last, _)] => {
            notes.push(format!("Lines {first} to {last} are taken as a title."));
        }
    }
}
