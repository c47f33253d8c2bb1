//! Parses bytes as a certificate, and forgives what editors and mail programs do to text.

use std::borrow::Cow;

use ron::error::SpannedError;

use crate::format::{AnyCertificate, OTHER_VERSION};
use crate::int::int;
use crate::{Error, limits};

/// Files that people mistake for certificates: an offset, the bytes there, and what that means.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"version https://git-lfs", "a Git LFS pointer; fetch the file with `git lfs pull`"),
    (0, b"\x1f\x8b", "a gzip archive inside another; unpack it first"),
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

/// Parses the whole text. Each cut `(before, count)` took out `count` lines after line `before`.
pub(super) fn parse(bytes: &[u8], cuts: &[(usize, usize)]) -> Result<AnyCertificate, Error> {
    for &(offset, signature, what) in SIGNATURES {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(Error::Unreadable(format!("not a certificate but {what}")));
        }
    }
    // Decoding can turn one byte into three, and makes up to three growing copies of the text.
    let is_plain = bytes.is_ascii() && !bytes.contains(&0) && !bytes.contains(&b'\r');
    limits::memory(int(bytes.len()) * if is_plain { 0 } else { 12 })?;
    let text = plain(decode(bytes));
    if text.trim().is_empty() {
        return Err(Error::Unreadable("the file is empty".into()));
    }
    // To estimate the memory, commas count the entries of lists, and colons the keys of large
    // entries.
    limits::memory(int(text.matches(',').count()) * 32 + int(text.matches(':').count()) * 512)?;

    // The types admit no recursion, string or unbounded number, so parsing is linear.
    let mut parsed = ron::from_str(&text).map(AnyCertificate::Psl2);
    match parsed.as_ref().err().and_then(other_version) {
        Some("2") => parsed = ron::from_str(&text).map(AnyCertificate::Extended),
        Some("3") => parsed = ron::from_str(&text).map(AnyCertificate::Presentation),
        Some(version) => {
            return Err(Error::UnknownVersion(format!(
                "unknown format version {version}: this verifier reads versions 1 to 3, \
                 and a newer version needs a newer swancert-verify"
            )));
        }
        None => {}
    }
    parsed.map_err(|error| {
        let (line, column) = (error.span.end.line, error.span.end.col);
        let earlier = cuts.iter().filter(|&&(before, _)| before < line);
        let line = earlier.fold(line, |line, &(_, count)| line.saturating_add(count));
        let cause: String = error.code.to_string().chars().take(300).collect();
        Error::Unreadable(match (bytes, text.contains('\u{1b}')) {
            // A certificate has a key, and so a colon, whatever else is wrong with it.
            ([0xff, 0xfe, ..] | [0xfe, 0xff, ..], _) if !text.contains(':') => {
                "the file begins with a UTF-16 byte-order mark, but what follows is not a \
                 certificate in that encoding; save it as UTF-8"
                    .into()
            }
            (_, true) => "the file holds a terminal's colour codes".into(),
            _ => format!("cannot parse line {line}, column {column}: {cause}"),
        })
    })
}

/// Returns the version in the file, if parsing stopped because it was not the expected one.
fn other_version(error: &SpannedError) -> Option<&str> {
    let ron::Error::Message(cause) = &error.code else { return None };
    cause.strip_prefix(OTHER_VERSION)
}

/// Decodes UTF-8 or UTF-16. A certificate is ASCII outside its comments, so replacing undecodable
/// bytes can only harm a comment.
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
        '\u{2212}' | '\u{2013}' => '-',
        other => other,
    };
    text.replace("\r\n", "\n").chars().map(restore).collect()
}
