//! `swancert-verify`: checks certificate files and says what they prove.

mod files;
mod meter;
mod report;
mod require;
mod statement;
mod verdict;

use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use meter::Meter;
use report::Report;
use swancert_verify::Verifier;
use verdict::Verdict;

/// Checks certificates of Swan's number for Bianchi groups, in exact arithmetic.
#[derive(Parser)]
#[command(
    name = "swancert-verify",
    version,
    after_help = "\
Exit status:
  0  everything was proved
  1  a certificate is wrong, or a requirement is not met
  2  something could not be judged, or is only conditional

Examples:
  swancert-verify disc-23.ron
  swancert-verify --json --require-range 3..400 certs
  swancert-verify --require-discriminant -9988 - < disc-9988.ron.gz
  swancert-verify --require-group extended disc-23-extended.ron
  swancert-verify --require-presentation=sl2 group-23.ron"
)]
struct Arguments {
    /// Certificates, folders to search for .ron and .ron.gz files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Exit 0 for a certificate without a floor, whose bounds rest on Martin's theorem
    #[arg(long)]
    allow_conditional: bool,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "K")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    requirements: require::Requirements,
}

/// How a run ends. When files differ, the variant that is listed last here decides the exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Proved,
    Unjudged,
    Wrong,
}

fn main() -> ExitCode {
    let outcome = start(&std::env::args_os().collect::<Vec<_>>());
    let status = outcome.unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            let _ = writeln!(io::stderr(), "swancert-verify: cannot write the report: {error}");
        }
        Status::Unjudged
    });
    ExitCode::from(match status {
        Status::Proved => 0,
        Status::Wrong => 1,
        Status::Unjudged => 2,
    })
}

/// Parses the arguments and runs. A shell pattern such as `*` can put any file's name among the
/// arguments, so a file whose name looks like an option must neither change the run nor make it
/// exit with 0.
fn start(command: &[OsString]) -> io::Result<Status> {
    let words = command.get(1..).unwrap_or_default();
    let refuse = |message: &str| report::usage(message).map(|()| Status::Unjudged);
    for word in words {
        let is_option =
            matches!(word.as_encoded_bytes(), [b'-', next, ..] if !next.is_ascii_digit());
        if is_option && Path::new(word).symlink_metadata().is_ok() {
            let name = word.display();
            return refuse(&format!(
                "error: `{name}` reads as an option but names a file, so nothing was verified; write ./{name} for the file"
            ));
        }
        if word == "--" {
            break;
        }
    }
    match Arguments::try_parse_from(command) {
        Ok(arguments) => run(&arguments),
        Err(usage) if usage.use_stderr() => refuse(&usage.to_string()),
        Err(help) => {
            help.print()?;
            let is_harmless = |word: &OsString| {
                ["-h", "--help", "-V", "--version", "--json"]
                    .iter()
                    .any(|harmless| word == harmless)
            };
            if words.iter().all(is_harmless) {
                return Ok(Status::Proved);
            }
            refuse("error: an argument asked for the help or the version, so nothing was verified")
        }
    }
}

fn run(arguments: &Arguments) -> io::Result<Status> {
    let all_cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let verifier = Verifier::new(arguments.threads.unwrap_or_else(all_cores));
    let mut report = Report::new(arguments.json);
    let (mut status, mut accepted, mut others) = (Status::Proved, Vec::new(), 0);
    for (path, found) in arguments.paths.iter().flat_map(|path| files::find(path, &mut others)) {
        let meter = Meter::new();
        let outcome = found.and_then(|()| {
            files::check(verifier.with_progress(&|progress| meter.show(progress)), &path)
        });
        meter.clear();
        report.outcome(&path, &outcome)?;
        status = status.max(match Verdict::of(&outcome) {
            Verdict::Conditional if !arguments.allow_conditional => {
                report.note(&path, "no floor; --allow-conditional accepts that")?;
                Status::Unjudged
            }
            Verdict::Verified | Verdict::Conditional => Status::Proved,
            Verdict::Rejected => Status::Wrong,
            Verdict::Error => Status::Unjudged,
        });
        accepted.extend(outcome.map(|verified| require::Accepted::new(path, &verified)));
    }
    let unmet = arguments.requirements.unmet(&accepted);
    for reason in &unmet {
        report.unmet(reason)?;
        status = Status::Wrong;
    }
    report.tally(others, unmet.is_empty())?;
    Ok(status)
}
