//! From bytes to plain text, forgiving what editors and spreadsheets do.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::notation::{plain, plain_if_needed};
use crate::outcome::Error;

/// How files begin that people mistake for text.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a workbook or zip archive; save it as text, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "an old Excel workbook; save it as xlsx or CSV"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"%PDF", "a PDF document; save the data as plain text"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"<!DOCTYPE", "a web page; download the raw file"),
    (b"<!doctype", "a web page; download the raw file"),
    (b"<html", "a web page; download the raw file"),
    (b"<table", "a web page; save the table as CSV"),
    (b"<?xml", "XML; save the data as plain text"),
    (b"<svg", "a picture"),
    (b"version https://git-lfs", "a Git LFS pointer; fetch the file with `git lfs pull`"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

pub(crate) struct Decoded<'a> {
    /// The text, with `\n` for each line end, and ASCII for typographic spaces, signs and digits.
    pub text: Cow<'a, str>,
    /// Whether it was not Unicode, and Windows-1252 was assumed.
    pub is_windows_1252: bool,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    let refuse = |message: String| Err(Error::Input(message));
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return refuse(format!("this is {what}"));
    }
    // Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters.
    let zeros = |half| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked = match [0, 1].map(|half| zeros(half) > bytes.len() / 4) {
        [false, true] => UTF_16LE,
        [true, false] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (mut text, encoding, is_damaged) = unmarked.decode(bytes);
    // Such a file may have been pasted together, and a line that is valid UTF-8 hardly is by
    // chance.
    if encoding == WINDOWS_1252 {
        let legacy = |line| WINDOWS_1252.decode_without_bom_handling(line).0;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        let decoded = |line| str::from_utf8(line).map_or_else(|_| legacy(line), Cow::from);
        text = lines.map(decoded).collect::<String>().into();
    }
    if text.contains('\0') {
        return refuse("this is not text: it holds zero bytes".into());
    }
    if is_damaged {
        return refuse(format!(
            "the file is cut short, or is not the {} it seems",
            encoding.name()
        ));
    }
    let text = match text {
        Cow::Borrowed(text) => plain_if_needed(text.trim_end_matches('\u{1a}')),
        Cow::Owned(text) => plain(text.trim_end_matches('\u{1a}')).into(),
    };
    Ok(Decoded { text, is_windows_1252: encoding == WINDOWS_1252 })
}
