//! Support for the end-to-end tests.

mod place;
pub mod reference;

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

pub use place::Place;
use swancert_verify::format::Certificate;
use swancert_verify::{Error, Verified, Verifier};

/// The top of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the tests lie in the workspace")
}

/// The folder that holds both programs, freshly built.
///
/// Cargo builds a program only for the tests of its own package, so this asks for both.
pub fn programs() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let test = std::env::current_exe().expect("the test has a path");
        let folder = test.ancestors().nth(2).expect("tests lie in target/PROFILE/deps");
        let mut build = Command::new(env!("CARGO"));
        build.current_dir(root()).args(["build", "--quiet", "--bins", "--target-dir"]);
        build.arg(folder.parent().expect("the profile lies in the target folder"));
        if let Some(profile) = folder.file_name().filter(|&name| name != "debug") {
            build.arg("--profile").arg(profile);
        }
        assert!(build.status().expect("cargo runs").success(), "the programs do not build");
        folder.into()
    })
}

/// The generator, ready for arguments.
pub fn swancert() -> Command {
    Command::new(programs().join("swancert"))
}

/// The verifier, ready for arguments.
pub fn swancert_verify() -> Command {
    Command::new(programs().join("swancert-verify"))
}

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status, or `None` if a signal ended the program.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Standard output, after checking for exit status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// Everything that a user sees, for a snapshot.
    pub fn transcript(&self) -> String {
        format!("{}{}[exit {}]\n", self.stdout, self.stderr, self.code.unwrap_or(-1))
    }
}

pub fn run(command: &mut Command) -> Outcome {
    run_with_input(command, b"")
}

pub fn run_with_input(command: &mut Command, input: &[u8]) -> Outcome {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the program starts");
    let mut stdin = child.stdin.take().expect("standard input is piped");
    let output = std::thread::scope(|scope| {
        // A program may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().expect("the program ends")
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome {
        code: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

/// A fresh certificate's text, not yet verified.
pub fn generated(discriminant: i64, bounds_only: bool) -> String {
    let mut options = swancert::Options::default();
    (options.bounds_only, options.no_verify) = (bounds_only, true);
    let field = swancert::Discriminant::new(discriminant).expect("a fundamental discriminant");
    swancert::generate(field, &options).expect("the field is within the limits")
}

/// A fresh certificate with every part, to alter.
pub fn certificate(discriminant: i64) -> Certificate {
    swancert_verify::read(generated(discriminant, false).as_bytes()).expect("the text parses")
}

pub fn verifier() -> Verifier<'static> {
    Verifier::new(NonZeroUsize::MIN)
}

pub fn verify(certificate: Certificate) -> Result<Verified, Error> {
    swancert_verify::verify(certificate, NonZeroUsize::MIN)
}

/// The rule that rejects the certificate. Anything but a rejection fails the test.
#[track_caller]
pub fn broken_rule(certificate: Certificate) -> &'static str {
    match verify(certificate) {
        Err(Error::Rejected(rejection)) => rejection.rule,
        Err(other) => panic!("not judged: {other}"),
        Ok(_) => panic!("accepted"),
    }
}

/// A path under `../shared`, or `None` after saying that the test is skipped.
pub fn shared(path: &str) -> Option<PathBuf> {
    let folder = root().join("../shared");
    if !folder.exists() {
        // A lone clone has no reference data, and even CI cannot install that.
        say_skipped("../shared");
        return None;
    }
    available(folder.join(path).exists(), &format!("../shared/{path}")).then(|| folder.join(path))
}

/// The Python that `SAGE_PYTHON` names, which has Sage's modules, or `None` after saying that the
/// test is skipped.
pub fn sage_python() -> Option<PathBuf> {
    let python = std::env::var_os("SAGE_PYTHON").map(PathBuf::from).filter(|path| path.is_file());
    available(python.is_some(), "SAGE_PYTHON");
    python
}

/// Whether the program is on the `PATH`; if not, says that the test is skipped.
pub fn has_program(name: &str) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    available(std::env::split_paths(&folders).any(|folder| folder.join(name).is_file()), name)
}

fn available(is_present: bool, what: &str) -> bool {
    if !is_present {
        assert!(std::env::var_os("CI").is_none(), "{what} is missing, and CI may not skip tests");
        say_skipped(what);
    }
    is_present
}

fn say_skipped(what: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    // The test harness would hide `eprintln!`.
    let _ = writeln!(std::io::stderr(), "skipped all or part of {test}: {what} is missing");
}
