use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use swancert_verify::format::{
    AnyCertificate, Certificate, ExtendedCertificate, PresentationCertificate,
};
use swancert_verify::{AnyVerified, Error, Rejection, Verified, Verifier};

/// The folder that holds `certs`.
///
/// The links `tests/certs` and `tests/frozen` make `cargo package` copy those folders. A checkout
/// without symbolic links, as is usual on Windows, has only the originals.
pub fn root() -> &'static Path {
    let package = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests"));
    let repository = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    if package.join("certs").is_dir() { package } else { repository }
}

/// A path below the folder of frozen samples, such as `v1/disc-3.ron`.
pub fn frozen(path: &str) -> PathBuf {
    let folder = if root().join("frozen").is_dir() { "frozen" } else { "tests/frozen" };
    root().join(folder).join(path)
}

pub fn stored_path(discriminant: i64) -> PathBuf {
    root().join(format!("certs/disc{discriminant}.ron"))
}

pub fn stored_text(discriminant: i64) -> String {
    std::fs::read_to_string(stored_path(discriminant)).unwrap()
}

pub fn whole(discriminant: i64) -> Certificate {
    swancert_verify::read(stored_text(discriminant).as_bytes()).unwrap()
}

/// Returns a stored certificate without its coverings, on which nothing else depends.
pub fn stored(discriminant: i64) -> Certificate {
    let mut certificate = whole(discriminant);
    certificate.coverings.clear();
    certificate
}

pub fn bounds_only(discriminant: i64) -> Certificate {
    let mut certificate = stored(discriminant);
    certificate.floor = None;
    (certificate.claims.swan_squared, certificate.claims.faces) = (None, None);
    certificate
}

pub fn altered(discriminant: i64, change: impl FnOnce(&mut Certificate)) -> Certificate {
    let mut certificate = stored(discriminant);
    change(&mut certificate);
    certificate
}

/// The fields of the frozen samples for the extended group.
pub const EXTENDED: [i64; 10] = [-3, -4, -15, -20, -23, -24, -39, -84, -132, -420];

pub fn extended_text(discriminant: i64) -> String {
    let path = frozen(&format!("v2/disc{discriminant}-extended.ron"));
    std::fs::read_to_string(path).unwrap()
}

pub fn extended(discriminant: i64) -> ExtendedCertificate {
    ron::from_str(&extended_text(discriminant)).unwrap()
}

/// The names of the frozen samples of version 3, such as `23-sl2-simplified`.
pub fn presentation_names() -> Vec<String> {
    let files = std::fs::read_dir(frozen("v3")).unwrap().map(|file| file.unwrap().file_name());
    let name = |file: &str| file["presentation-".len()..file.len() - ".ron".len()].to_string();
    let mut names: Vec<String> = files.map(|file| name(file.to_str().unwrap())).collect();
    names.sort();
    names
}

pub fn presentation_text(name: &str) -> String {
    std::fs::read_to_string(frozen(&format!("v3/presentation-{name}.ron"))).unwrap()
}

pub fn presented(name: &str) -> PresentationCertificate {
    ron::from_str(&presentation_text(name)).unwrap()
}

pub fn text(certificate: &impl serde::Serialize) -> String {
    ron::to_string(certificate).unwrap()
}

pub fn verify(certificate: Certificate) -> Result<Verified, Error> {
    swancert_verify::verify(certificate, NonZeroUsize::MIN)
}

pub fn verifier() -> Verifier<'static> {
    Verifier::new(NonZeroUsize::MIN)
}

pub fn verify_any(certificate: impl Into<AnyCertificate>) -> Result<AnyVerified, Error> {
    verifier().verify(certificate)
}

pub fn verify_bytes(bytes: impl AsRef<[u8]>) -> Result<Verified, Error> {
    verify(swancert_verify::read(bytes.as_ref())?)
}

#[track_caller]
pub fn rejection(certificate: impl Into<AnyCertificate>) -> Rejection {
    match verify_any(certificate) {
        Err(Error::Rejected(rejection)) => *rejection,
        Err(other) => panic!("not judged: {other}"),
        Ok(_) => panic!("accepted"),
    }
}

#[track_caller]
pub fn assert_rejected(certificate: impl Into<AnyCertificate>, rule: &str, words: &str) {
    let rejection = rejection(certificate);
    assert_eq!(rejection.rule, rule, "{rejection:?}");
    assert!(rejection.reason.contains(words), "{rejection:?}");
}

#[derive(Debug)]
pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    pub fn verdicts(&self) -> Vec<String> {
        self.json().iter().map(|line| line["verdict"].as_str().unwrap().into()).collect()
    }
}

pub fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_swancert-verify"))
}

/// Runs the program in a folder, with arguments separated by spaces.
pub fn run(folder: &Path, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    let mut command = program();
    command.current_dir(folder).args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// A temporary folder with these files.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    folder
}

/// Adds a text to a count and a digest, which stand in a snapshot for thousands of lines.
pub fn record((count, digest): &mut (usize, u64), text: &str) {
    *digest = text.bytes().fold(*digest, |sum, byte| (sum * 257 + u64::from(byte)) % 1_000_000_007);
    *count += 1;
}

pub fn listed(records: &BTreeMap<&str, (usize, u64)>) -> String {
    records
        .iter()
        .map(|(name, (count, digest))| format!("{count:5} × {digest:10} {name}\n"))
        .collect()
}
