//! Reading a stream, which may be gzipped, and telling from its start what it holds.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;
use sha2::{Digest, Sha256};

const GZIP: &[u8] = b"\x1f\x8b";

/// The head of a file is this long, which is enough to get past the comments that people put at the
/// top.
const HEAD_BYTES: u64 = 1 << 18;

/// A table or a list may have at most this many bytes.
const MOST_BYTES: u64 = 1 << 30;

/// All the bytes, after unpacking.
pub(crate) fn unpacked(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    unpacking(source)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(io::Error::other("it is past the limit of 1 GiB"));
    }
    Ok(bytes)
}

pub(crate) fn unpacking<'a>(source: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    // Behind a box, every kind of source shares one copy of the decoder.
    let mut source: Box<dyn Read + 'a> = Box::new(source);
    let start = head(&mut source)?;
    let is_packed = start.starts_with(GZIP);
    let whole = Cursor::new(start).chain(source);
    if !is_packed {
        return Ok(Box::new(whole));
    }
    Ok(Box::new(Members(Some(GzDecoder::new(BufReader::new(whole))))))
}

/// The members of a gzip file, one after another. Like gzip, it accepts zeros that pad the file.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let mut rest = self.0.take().expect("a member was read").into_inner();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            if !rest.fill_buf()?.is_empty() {
                self.0 = Some(GzDecoder::new(rest));
            }
        }
        Ok(0)
    }
}

/// The first bytes, as they are stored.
pub(crate) fn head(mut source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    (&mut source as &mut dyn Read).take(HEAD_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The words of each line of a [`head`], in lower case. Only ASCII counts, so any encoding will do.
pub(crate) fn words(head: &[u8]) -> Vec<Vec<String>> {
    let mut bytes = Vec::new();
    // The head of an archive ends in the middle, and what came before that is kept.
    let _ = unpacking(head).and_then(|text| text.take(HEAD_BYTES).read_to_end(&mut bytes));
    bytes.retain(|&byte| byte != 0);
    let of_line = |line: &[u8]| {
        let words = line.split(|&byte| !byte.is_ascii_alphanumeric() && !b"_:{".contains(&byte));
        let words = words.filter(|word| !word.is_empty());
        words.map(|word| String::from_utf8_lossy(word).to_lowercase()).collect()
    };
    bytes.split(|byte| b"\r\n".contains(byte)).map(of_line).collect()
}

/// Whether a [`head`] is that of a certificate, true or false, of any version.
pub(crate) fn is_certificate(head: &[u8]) -> bool {
    let text = words(head).concat().concat();
    let has = |key: &str| text.contains(key);
    // RON allows the parts in any order, and the floor may fill the head.
    has("version:") && has("claims:") || has("certificateversion:") || has("floor:some")
}

/// Passes a stream on, and takes its SHA-256.
pub(crate) struct Hashing<R> {
    inner: R,
    hash: Sha256,
}

impl<R: Read> Hashing<R> {
    pub fn new(inner: R) -> Self {
        Hashing { inner, hash: Sha256::new() }
    }

    /// The digest of the whole stream, read or not.
    pub fn finish(mut self) -> io::Result<String> {
        io::copy(&mut self, &mut io::sink())?;
        Ok(format!("{:x}", self.hash.finalize()))
    }
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.hash.update(&buffer[..count]);
        Ok(count)
    }
}
