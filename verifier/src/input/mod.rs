//! Reads a certificate from a stream.
//!
//! Nearly all of a large file is the pairs of its floor, and any generators and relators. Where
//! these stand one to a line, as the generator writes them, they are taken out and parsed on
//! several threads. The RON parser reads all that is left, which may be everything.

mod lines;
mod text;

use std::io::Read;

use flate2::read::MultiGzDecoder;

use crate::format::{AnyCertificate, Base};
use crate::int::int;
use crate::{Error, Progress, Stage, Verifier, limits};

/// This many bytes are read before any are parsed.
const BLOCK: usize = 1 << 20;

/// Memory is requested in steps of this many bytes, and a thread parses about as many at a time.
const SHARE: usize = 1 << 15;

pub(crate) fn read(verifier: Verifier, source: &mut dyn Read) -> Result<AnyCertificate, Error> {
    let mut start = Vec::new();
    source.take(2).read_to_end(&mut start)?;
    let whole = start.as_slice().chain(source);
    let source: Box<dyn Read> = match start.as_slice() {
        b"\x1f\x8b" => Box::new(Gzip(MultiGzDecoder::new(whole))),
        _ => Box::new(whole),
    };
    let mut input = Input { verifier, source, kept: Vec::new(), bytes_read: 0, cuts: Vec::new() };
    input.read_block()?;
    let mut pairs = input.take_list("floor: Some([", |rest| lines::pair(rest, lines::label))?;
    let mut extended_pairs =
        input.take_list("floor: [", |rest| lines::pair(rest, lines::number))?;
    while input.read_block()? {}
    let mut generators = input.take_list("generators: [", lines::matrix)?;
    let mut relators = input.take_list("relators: [", lines::word)?;

    let mut certificate = text::parse(&input.kept, &input.cuts)?;
    drop(input);
    let mut restore_psl2 =
        |floor: &mut Option<_>| floor.as_mut().map_or(Ok(()), |floor| prepend(&mut pairs, floor));
    match &mut certificate {
        AnyCertificate::Psl2(whole) => restore_psl2(&mut whole.floor)?,
        AnyCertificate::Extended(whole) => prepend(&mut extended_pairs, &mut whole.floor)?,
        AnyCertificate::Presentation(whole) => {
            match &mut whole.base {
                Base::Psl2(base) => restore_psl2(&mut base.floor)?,
                Base::Extended(base) => prepend(&mut extended_pairs, &mut base.floor)?,
            }
            prepend(&mut generators, &mut whole.presentation.generators)?;
            prepend(&mut relators, &mut whole.presentation.relators)?;
        }
    }
    if !pairs.is_empty() || !extended_pairs.is_empty() {
        return Err(Error::Unreadable("the floor is in another version's format".into()));
    }
    Ok(certificate)
}

/// Moves the entries that were taken out back to the start of their list.
fn prepend<T>(taken: &mut Vec<T>, list: &mut Vec<T>) -> Result<(), Error> {
    taken.try_reserve_exact(list.len())?;
    taken.append(list);
    taken.shrink_to_fit();
    std::mem::swap(taken, list);
    Ok(())
}

struct Input<'a, 'b> {
    verifier: Verifier<'a>,
    source: Box<dyn Read + 'b>,
    /// The bytes read so far, without the lines that were taken out.
    kept: Vec<u8>,
    bytes_read: u64,
    /// For each list, the number of the kept line that opens it, and how many lines were taken out.
    cuts: Vec<(usize, usize)>,
}

impl Input<'_, '_> {
    fn progress(&self) -> Progress {
        Progress { stage: Stage::Reading, done: self.bytes_read, total: None }
    }

    /// Reads the next block, and says whether there was anything left to read.
    fn read_block(&mut self) -> Result<bool, Error> {
        let start = self.bytes_read;
        // The buffer grows a share at a time, so that a small file does not pay for a large one.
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

    /// If the line `opening` has been read, parses and takes out the lines after it, up to the
    /// first that is not in the generator's layout.
    fn take_list<T: Send + Sync>(
        &mut self,
        opening: &str,
        entry: impl Fn(&mut &[u8]) -> Option<T> + Sync,
    ) -> Result<Vec<T>, Error> {
        let mut list = Vec::new();
        let Some(head) = lines::head(&self.kept, opening) else { return Ok(list) };
        let (start, line) = (head.len(), head.matches('\n').count());
        loop {
            let shares = lines::shares(self.kept.get(start..).unwrap_or_default(), SHARE);
            // Once parsed, even the shortest lines take only six times their length in memory.
            limits::memory(int(self.kept.len()) * 8)?;
            let report = |_: &&[u8]| self.verifier.report(self.progress());
            let parsed =
                self.verifier.map(&shares, report, |share| Ok(lines::entries(share, &entry)))?;
            let (mut end, mut goes_on) = (int(start), !shares.is_empty());
            for (share, (mut entries, length)) in shares.iter().zip(parsed) {
                if goes_on {
                    list.try_reserve(entries.len())?;
                    list.append(&mut entries);
                    (end, goes_on) = (end + length, length == share.len());
                }
            }
            self.kept.drain(start..end.to()?);
            if !goes_on || !self.read_block()? {
                self.cuts.push((line, list.len()));
                return Ok(list);
            }
        }
    }
}

/// A gzip decoder whose errors say that the archive is at fault.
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

    /// The RON parser reads whatever the fast parser leaves, so only a direct test shows that the
    /// fast one works.
    #[test]
    fn plain_pairs_are_taken_out_across_blocks() {
        let pairs = "  ((0, -1), (23, 4), FirstStep, [5, 67]), // 0\n((1, 0), (1, 0), Case3, []),\r\n\
                     ((1, 0), (1, 0), Case5, [1]),\n((1, 0), (1, 0), Other, [1]),\n";
        let (head, tail) = ("// Δ\n  floor: Some([\n", "  ]),\n");
        let text = [head, &pairs.repeat(8_000), tail].concat();
        let (verifier, source) = (Verifier::new(NonZeroUsize::MIN), Box::new(text.as_bytes()));
        let mut input = Input { verifier, source, kept: Vec::new(), bytes_read: 0, cuts: vec![] };
        assert_eq!(input.read_block(), Ok(true));
        let floor: Vec<Pair> =
            input.take_list("floor: Some([", |rest| lines::pair(rest, lines::label)).unwrap();
        assert_eq!((floor.len(), floor[0].lambda, floor[0].mu), (32_000, (0, -1), (23, 4)));
        assert_eq!(input.kept, [head, tail].concat().as_bytes());
    }

    #[test]
    fn plain_matrices_and_words_are_taken_out() {
        let matrix = lines::matrix(&mut &b"((1, 2), (-3, 4), (5, -6), (7, 8)),"[..]);
        assert_eq!(matrix, Some(((1, 2), (-3, 4), (5, -6), (7, 8))));
        assert_eq!(lines::word(&mut &b"[(0, -1), (23, 4)],"[..]), Some(vec![(0, -1), (23, 4)]));
    }
}
