//! From bytes to a [`Certificate`], forgiving what editors and mail do to text.

use std::borrow::Cow;
use std::io::Read;

use crate::format::Certificate;
use crate::int::int;
use crate::{Error, limits};

/// Files that people mistake for certificates: an offset, the bytes there, and what that means.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"version https://git-lfs", "a Git LFS pointer; fetch the file with `git lfs pull`"),
    (0, b"\x1f\x8b", "a gzip archive; unpack it first"),
    (0, b"PK\x03\x04", "a zip archive; unpack it first"),
    (0, b"BZh", "a bzip2 archive; unpack it first"),
    (0, b"\xfd7zXZ", "an xz archive; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "a zstd archive; unpack it first"),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"%PDF", "a PDF document"),
    (0, b"{\\rtf", "rich text; save it as plain text"),
    (0, b"<", "a web page or XML; download the raw file"),
    (0, b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

/// Reads a certificate without checking it.
///
/// # Errors
///
/// Any but [`Error::Rejected`]: what cannot be read is not judged.
pub fn read(source: impl Read) -> Result<Certificate, Error> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES.saturating_add(1)).read_to_end(&mut bytes)?;
    limits::within("the number of bytes read", int(bytes.len()).get()?, limits::FILE_BYTES)?;
    parse(&bytes)
}

fn parse(bytes: &[u8]) -> Result<Certificate, Error> {
    for &(offset, signature, what) in SIGNATURES {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(Error::Unreadable(format!("not a certificate but {what}")));
        }
    }
    let text = plain(decode(bytes));
    if text.trim().is_empty() {
        return Err(Error::Unreadable("the file is empty".into()));
    }
    // The types admit no recursion, string or unbounded number, so parsing is linear.
    ron::from_str(&text).map_err(|error| {
        // Only `known_version` raises an error with a message of its own.
        if let ron::Error::Message(cause) = error.code {
            return Error::UnknownVersion(cause);
        }
        if text.contains('\u{1b}') {
            return Error::Unreadable("the file holds a terminal's colour codes".into());
        }
        let at = error.span.start;
        let cause: String = error.code.to_string().chars().take(300).collect();
        Error::Unreadable(format!("cannot parse line {}, column {}: {cause}", at.line, at.col))
    })
}

/// A certificate is ASCII outside its comments, so undecodable bytes can only harm a comment.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units).into()
}

/// Undoes byte-order marks, other line ends, no-break spaces and typographic minus signs.
fn plain(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('\r') {
        return text;
    }
    let restore = |character: char| match character {
        '\r' => '\n',
        '\u{feff}' | '\u{a0}' => ' ',
        '\u{2212}' => '-',
        other => other,
    };
    text.replace("\r\n", "\n").chars().map(restore).collect()
}
