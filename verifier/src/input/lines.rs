//! Pairs in the generator's layout: a strict subset of RON, which means here what it means there.
//!
//! Each parser moves its slice past what it read.

use crate::format::{Element, Label, Line};

/// The text up to the end of the line that opens the floor, and whether that line says `Some`.
///
/// With no block comment or string before it and no other encoding, RON can only read this line
/// as the start of the floor's list.
pub(super) fn head(bytes: &[u8]) -> Option<(&str, bool)> {
    let mut length: usize = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        length = length.checked_add(line.len())?;
        if let opening @ (b"floor: Some([" | b"floor: [") = line.trim_ascii() {
            let head = str::from_utf8(bytes.get(..length)?).ok()?;
            let is_plain = !head.contains("/*") && !head.contains(['"', '\0']);
            return is_plain.then_some((head, opening.ends_with(b"([")));
        }
    }
    None
}

/// The complete lines, in runs of a little over `size` bytes.
pub(super) fn shares(bytes: &[u8], size: usize) -> Vec<&[u8]> {
    let is_end = |byte: &u8| *byte == b'\n';
    let complete = bytes.iter().rposition(is_end).and_then(|last| bytes.get(..=last));
    let (mut rest, mut shares) = (complete.unwrap_or_default(), Vec::new());
    while !rest.is_empty() {
        let end = rest.iter().skip(size).position(is_end).and_then(|it| it.checked_add(size));
        shares.extend(rest.split_off(..=end.unwrap_or(rest.len().saturating_sub(1))));
    }
    shares
}

/// The pairs up to the first line that is not one, and the bytes that they take.
pub(super) fn pairs<Third, P: From<Line<Third>>>(
    share: &[u8],
    third: fn(&mut &[u8]) -> Option<Third>,
) -> (Vec<P>, usize) {
    let (mut rest, mut pairs, mut neighbours) = (share, Vec::new(), Vec::new());
    loop {
        let length = share.len().saturating_sub(rest.len());
        match line(&mut rest, third, &mut neighbours) {
            Some(line) => pairs.push(line.into()),
            None => return (pairs, length),
        }
    }
}

/// `((a, b), (c, d), third, [i, j]),` with any indent and perhaps a comment.
fn line<Third>(
    rest: &mut &[u8],
    third: fn(&mut &[u8]) -> Option<Third>,
    neighbours: &mut Vec<u32>,
) -> Option<Line<Third>> {
    while skip(rest, b" ").is_some() {}
    skip(rest, b"(")?;
    let (lambda, mu, third) = (element(rest)?, element(rest)?, third(rest)?);
    skip(rest, b", [")?;
    neighbours.clear();
    while skip(rest, b"]),").is_none() {
        if !neighbours.is_empty() {
            skip(rest, b", ")?;
        }
        neighbours.push(number(rest)?);
    }
    if skip(rest, b" //").is_some() {
        span(rest, |byte| matches!(byte, b' '..=b'~'))?;
    }
    skip(rest, b"\n").or_else(|| skip(rest, b"\r\n"))?;
    // The copy has no spare capacity.
    Some((lambda, mu, third, neighbours.clone()))
}

/// `(a, b), `.
fn element(rest: &mut &[u8]) -> Option<Element> {
    skip(rest, b"(")?;
    let a = signed(rest)?;
    skip(rest, b", ")?;
    let b = signed(rest)?;
    skip(rest, b"), ").map(|()| (a, b))
}

pub(super) fn label(rest: &mut &[u8]) -> Option<Label> {
    match span(rest, u8::is_ascii_alphanumeric)? {
        b"FirstStep" => Some(Label::FirstStep),
        b"Case3" => Some(Label::Case3),
        b"Case5" => Some(Label::Case5),
        b"Other" => Some(Label::Other),
        _ => None,
    }
}

fn signed(rest: &mut &[u8]) -> Option<i64> {
    let sign = if skip(rest, b"-").is_some() { -1 } else { 1 };
    number::<i64>(rest)?.checked_mul(sign)
}

pub(super) fn number<T: TryFrom<u64>>(rest: &mut &[u8]) -> Option<T> {
    let digits = span(rest, u8::is_ascii_digit).filter(|digits| !digits.is_empty())?;
    let append = |sum: u64, digit: &u8| sum.checked_mul(10)?.checked_add((digit & 15).into());
    digits.iter().try_fold(0, append)?.try_into().ok()
}

/// The bytes before the first that is not wanted.
fn span<'a>(rest: &mut &'a [u8], is_wanted: impl Fn(&u8) -> bool) -> Option<&'a [u8]> {
    rest.split_off(..rest.iter().position(|byte| !is_wanted(byte))?)
}

fn skip<const N: usize>(rest: &mut &[u8], expected: &[u8; N]) -> Option<()> {
    rest.strip_prefix(expected).map(|after| *rest = after)
}
