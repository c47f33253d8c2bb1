//! A fast parser for long lists that have one entry on each line, as the generator writes them. It
//! accepts a strict subset of RON, and gives it the same meaning as the RON parser does.
//!
//! Each parser moves its slice past what it read.

use crate::format::{Element, Label, Line, Matrix, Word};

/// Returns the text up to the end of the first line that consists of `opening`, which opens a list.
///
/// With no block comment or string before it and no other encoding, RON can only read that line
/// as a key and the start of its list. No format has one of these keys in two places.
pub(super) fn head<'a>(bytes: &'a [u8], opening: &str) -> Option<&'a str> {
    let mut length: usize = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        length = length.checked_add(line.len())?;
        if line.trim_ascii() == opening.as_bytes() {
            let head = str::from_utf8(bytes.get(..length)?).ok()?;
            return (!head.contains("/*") && !head.contains(['"', '\0'])).then_some(head);
        }
    }
    None
}

/// Splits the complete lines into shares of a little over `size` bytes, one for each job of a
/// thread.
pub(super) fn shares(bytes: &[u8], size: usize) -> Vec<&[u8]> {
    let is_end = |byte: &u8| *byte == b'\n';
    let complete = bytes.iter().rposition(is_end).and_then(|last| bytes.get(..=last));
    let (mut rest, mut shares) = (complete.unwrap_or_default(), Vec::new());
    while !rest.is_empty() {
        let end =
            rest.iter().skip(size).position(is_end).and_then(|offset| offset.checked_add(size));
        shares.extend(rest.split_off(..=end.unwrap_or(rest.len().saturating_sub(1))));
    }
    shares
}

/// Parses entries up to the first line that is not one. Returns them, and the number of bytes that
/// they took.
pub(super) fn entries<T>(share: &[u8], entry: impl Fn(&mut &[u8]) -> Option<T>) -> (Vec<T>, usize) {
    let (mut rest, mut entries) = (share, Vec::new());
    loop {
        let length = share.len().saturating_sub(rest.len());
        match line(&mut rest, &entry) {
            Some(entry) => entries.push(entry),
            None => return (entries, length),
        }
    }
}

/// Parses a line that holds an entry and a comma, with any indent and perhaps a comment.
fn line<T>(rest: &mut &[u8], entry: impl Fn(&mut &[u8]) -> Option<T>) -> Option<T> {
    while skip(rest, b" ").is_some() {}
    let entry = entry(rest)?;
    skip(rest, b",")?;
    if skip(rest, b" //").is_some() {
        span(rest, |byte| matches!(byte, b' '..=b'~'))?;
    }
    skip(rest, b"\n").or_else(|| skip(rest, b"\r\n")).map(|()| entry)
}

/// Parses a pair of the floor, `((a, b), (c, d), third, [i, j])`.
pub(super) fn pair<Third, P: From<Line<Third>>>(
    rest: &mut &[u8],
    third: fn(&mut &[u8]) -> Option<Third>,
) -> Option<P> {
    skip(rest, b"(")?;
    let (lambda, mu, third) = (element(rest, b", ")?, element(rest, b", ")?, third(rest)?);
    skip(rest, b", ")?;
    let neighbours = list(rest, number)?;
    skip(rest, b")").map(|()| (lambda, mu, third, neighbours).into())
}

/// Parses a matrix, `((a, b), (c, d), (e, f), (g, h))`.
pub(super) fn matrix(rest: &mut &[u8]) -> Option<Matrix> {
    skip(rest, b"(")?;
    Some((
        element(rest, b", ")?,
        element(rest, b", ")?,
        element(rest, b", ")?,
        element(rest, b")")?,
    ))
}

/// Parses a word, `[(g, e), (h, f)]`.
pub(super) fn word(rest: &mut &[u8]) -> Option<Word> {
    list(rest, |rest| couple(rest, number, |rest| signed(rest)?.try_into().ok()))
}

/// Parses an element `(a, b)`, and then the bytes that must come `after` it.
fn element<const N: usize>(rest: &mut &[u8], after: &[u8; N]) -> Option<Element> {
    let element = couple(rest, signed, signed)?;
    skip(rest, after).map(|()| element)
}

fn couple<A, B>(
    rest: &mut &[u8],
    first: impl Fn(&mut &[u8]) -> Option<A>,
    second: impl Fn(&mut &[u8]) -> Option<B>,
) -> Option<(A, B)> {
    skip(rest, b"(")?;
    let first = first(rest)?;
    skip(rest, b", ")?;
    let second = second(rest)?;
    skip(rest, b")").map(|()| (first, second))
}

/// Parses a list `[x, y]` into a vector without spare capacity, since a floor has very many.
fn list<T: Clone>(rest: &mut &[u8], item: impl Fn(&mut &[u8]) -> Option<T>) -> Option<Vec<T>> {
    skip(rest, b"[")?;
    let mut items = Vec::with_capacity(16);
    while skip(rest, b"]").is_none() {
        if !items.is_empty() {
            skip(rest, b", ")?;
        }
        items.push(item(rest)?);
    }
    Some(items.as_slice().into())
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

/// Takes the bytes before the first one that is not wanted.
fn span<'a>(rest: &mut &'a [u8], is_wanted: impl Fn(&u8) -> bool) -> Option<&'a [u8]> {
    rest.split_off(..rest.iter().position(|byte| !is_wanted(byte))?)
}

fn skip<const N: usize>(rest: &mut &[u8], expected: &[u8; N]) -> Option<()> {
    rest.strip_prefix(expected).map(|after| *rest = after)
}
