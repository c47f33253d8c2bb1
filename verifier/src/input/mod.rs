//! From a stream to a certificate.
//!
//! Nearly all of a large file is the pairs of its floor. Where they stand one to a line, as the
//! generator writes them, they are taken out of the stream as it passes and parsed on several
//! threads. The RON parser reads all that is left, which may be everything.

mod lines;
mod text;

use std::io::Read;

use flate2::read::MultiGzDecoder;

use crate::format::{AnyCertificate, Line};
use crate::int::int;
use crate::{Error, Progress, Stage, Verifier, limits};

/// The bytes read at a time.
const BLOCK: usize = 1 << 20;

/// The bytes in one request for memory, and about those in one thread's share of a block.
const SHARE: usize = 1 << 15;

pub(crate) fn read(verifier: Verifier, source: &mut dyn Read) -> Result<AnyCertificate, Error> {
    let mut start = Vec::new();
    source.take(2).read_to_end(&mut start)?;
    let whole = start.as_slice().chain(source);
    let source: Box<dyn Read> = match start.as_slice() {
        b"\x1f\x8b" => Box::new(Gzip(MultiGzDecoder::new(whole))),
        _ => Box::new(whole),
    };
    let mut input = Input { verifier, source, kept: Vec::new(), bytes_read: 0 };
    input.read_block()?;

    let (mut pairs, mut extended_pairs, mut before) = (Vec::new(), Vec::new(), 0);
    if let Some((head, is_optional)) = lines::head(&input.kept) {
        let start = head.len();
        before = head.matches('\n').count();
        match is_optional {
            true => pairs = input.take_pairs(start, lines::label)?,
            false => extended_pairs = input.take_pairs(start, lines::number)?,
        }
    }
    while input.read_block()? {}

    let cut = pairs.len().max(extended_pairs.len());
    let mut certificate = text::parse(&input.kept, before, cut)?;
    match &mut certificate {
        _ if cut == 0 => {}
        AnyCertificate::Psl2(it) if cut == pairs.len() => {
            prepend(pairs, it.floor.get_or_insert_default())?
        }
        AnyCertificate::Extended(it) if pairs.is_empty() => prepend(extended_pairs, &mut it.floor)?,
        _ => return Err(Error::Unreadable("the floor is in another version's format".into())),
    }
    Ok(certificate)
}

fn prepend<P>(mut first: Vec<P>, floor: &mut Vec<P>) -> Result<(), Error> {
    first.try_reserve_exact(floor.len())?;
    first.append(floor);
    first.shrink_to_fit();
    *floor = first;
    Ok(())
}

struct Input<'a, 'b> {
    verifier: Verifier<'a>,
    source: Box<dyn Read + 'b>,
    /// What has been read, less the lines that were taken out.
    kept: Vec<u8>,
    bytes_read: u64,
}

impl Input<'_, '_> {
    fn progress(&self) -> Progress {
        Progress { stage: Stage::Reading, done: self.bytes_read, total: None }
    }

    /// Says whether there was anything left to read.
    fn read_block(&mut self) -> Result<bool, Error> {
        let start = self.bytes_read;
        // A share at a time, so that a small file does not pay for a large buffer.
        for _ in (0..BLOCK).step_by(SHARE) {
            self.kept.try_reserve(SHARE)?;
            let count = self.source.by_ref().take(int(SHARE).to()?).read_to_end(&mut self.kept)?;
            self.bytes_read = (int(self.bytes_read) + count).to()?;
            if count < SHARE {
                break;
            }
        }
        limits::within(
            "the number of bytes read",
            self.bytes_read.into(),
            limits::FLOOR_FILE_BYTES,
        )?;
        let kept = int(self.kept.len()).get()?;
        limits::within(
            "the number of bytes read, apart from plain pairs,",
            kept,
            limits::FILE_BYTES,
        )?;
        self.verifier.report(self.progress())?;
        Ok(self.bytes_read > start)
    }

    /// Takes out the lines from `start` on, up to the first that is not a plain pair.
    fn take_pairs<Third, P: From<Line<Third>> + Send + Sync>(
        &mut self,
        start: usize,
        third: fn(&mut &[u8]) -> Option<Third>,
    ) -> Result<Vec<P>, Error> {
        let mut floor = Vec::new();
        loop {
            let shares = lines::shares(self.kept.get(start..).unwrap_or_default(), SHARE);
            // The shortest lines take four times their length.
            limits::memory(int(self.kept.len()) * 8)?;
            let report = |_: &&[u8]| self.verifier.report(self.progress());
            let parsed = self.verifier.map(&shares, report, |it| Ok(lines::pairs(it, third)))?;
            let (mut end, mut goes_on) = (int(start), !shares.is_empty());
            for (share, (mut pairs, length)) in shares.iter().zip(parsed) {
                if goes_on {
                    floor.try_reserve(pairs.len())?;
                    floor.append(&mut pairs);
                    (end, goes_on) = (end + length, length == share.len());
                }
            }
            self.kept.drain(start..end.to()?);
            if !goes_on || !self.read_block()? {
                return Ok(floor);
            }
        }
    }
}

/// Names the archive in its errors.
struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(buffer).map_err(|cause| {
            std::io::Error::new(
                cause.kind(),
                format!("the gzip archive cannot be unpacked: {cause}"),
            )
        })
    }
}

#[cfg(test)]
#[allow(clippy::restriction)]
mod tests {
    use std::num::NonZeroUsize;

    use super::*;
    use crate::format::Pair;

    /// The RON parser would read what this leaves, so no outcome shows whether it works.
    #[test]
    fn plain_pairs_are_taken_out_across_blocks() {
        let pairs = "  ((0, -1), (23, 4), FirstStep, [5, 67]), // 0\n((1, 0), (1, 0), Case3, []),\r\n\
                     ((1, 0), (1, 0), Case5, [1]),\n((1, 0), (1, 0), Other, [1]),\n";
        let (head, tail) = ("// Δ\n  floor: Some([\n", "  ]),\n");
        let text = [head, &pairs.repeat(8_000), tail].concat();
        let (verifier, source) = (Verifier::new(NonZeroUsize::MIN), Box::new(text.as_bytes()));
        let mut input = Input { verifier, source, kept: Vec::new(), bytes_read: 0 };
        assert_eq!((input.read_block(), lines::head(&input.kept)), (Ok(true), Some((head, true))));
        let floor: Vec<Pair> = input.take_pairs(head.len(), lines::label).unwrap();
        assert_eq!((floor.len(), floor[0].lambda, floor[0].mu), (32_000, (0, -1), (23, 4)));
        assert_eq!(input.kept, [head, tail].concat().as_bytes());
    }
}
