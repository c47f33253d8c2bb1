//! Runs the verifier on one file in a browser's worker, and tells the page what it found.

mod browser;
// The program's own wording, so that the page cannot say anything else.
#[path = "../../src/bin/swancert-verify/statement.rs"]
mod statement;
#[expect(dead_code, reason = "the page counts files and shows their names while this is busy")]
#[path = "../../src/bin/swancert-verify/verdict.rs"]
mod verdict;

use std::io::{self, BufReader, Read};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use swancert_verify::{AnyVerified, Error, Progress, Stage, Verifier};
use verdict::Verdict;

/// Each request to the browser is slow, whatever its size.
const BLOCK: usize = 1 << 22;

fn judge(file: impl Read) {
    let outcome = check(file);
    let verdict = match Verdict::of(&outcome) {
        Verdict::Error => "not judged",
        judged => judged.word(),
    };
    let lines = outcome.as_ref().map_or_else(|error| vec![error.to_string()], statement::lines);
    let subject = outcome.as_ref().ok().map(subject);
    let message =
        json!({"kind": "verdict", "verdict": verdict, "lines": lines, "subject": subject});
    browser::post(&message);
}

/// The page compares this with the file's name.
fn subject(verified: &AnyVerified) -> Value {
    json!({
        "discriminant": verified.discriminant(),
        "group": verified.group().name(),
        "presented": verified.presentation().map(|presentation| presentation.group.name()),
    })
}

/// The file is read once, so that the hash is of the very bytes that were judged.
fn check(file: impl Read) -> Result<AnyVerified, Error> {
    let verifier = Verifier::new(NonZeroUsize::MIN).with_progress(&post_progress);
    let mut file = BufReader::with_capacity(BLOCK, Hashed { file, hash: Sha256::new() });
    let certificate = verifier.read(&mut file);
    // The verifier stops reading at a fault.
    io::copy(&mut file, &mut io::sink())?;
    let sha256 = format!("{:x}", file.into_inner().hash.finalize());
    browser::post(&json!({"kind": "hash", "sha256": sha256}));
    verifier.verify(certificate?)
}

/// The worker counts the bytes itself, and the page cancels by ending the worker.
fn post_progress(Progress { stage, done, total, .. }: Progress) -> ControlFlow<()> {
    let stage = match stage {
        Stage::Floor => "floor",
        Stage::Presentation => "presentation",
        _ => return ControlFlow::Continue(()),
    };
    if let Some(total) = total {
        browser::post(&json!({"kind": "progress", "stage": stage, "done": done, "total": total}));
    }
    ControlFlow::Continue(())
}

struct Hashed<R> {
    file: R,
    hash: Sha256,
}

impl<R: Read> Read for Hashed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.hash.update(&buffer[..count]);
        Ok(count)
    }
}
