//! `swancert-verify`: checks certificate files and says what they prove.

mod files;
mod report;
mod require;
mod statement;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use report::Report;
use swancert_verify::{Error, verify};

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
  gunzip -c disc-9988.ron.gz | swancert-verify --require-discriminant -9988 -"
)]
struct Arguments {
    /// Certificates, folders to search for .ron files, or - for standard input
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

/// In increasing order of precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Proved,
    Unjudged,
    Wrong,
}

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => run(&arguments),
        // The message quotes an argument, which may be the name of a stranger's file.
        Err(usage) if usage.use_stderr() => {
            report::usage(&usage.to_string()).map(|()| Status::Unjudged)
        }
        Err(help) => help.print().map(|()| Status::Proved),
    };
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

fn run(arguments: &Arguments) -> io::Result<Status> {
    let all_cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let threads = arguments.threads.unwrap_or_else(all_cores);
    let report = Report { json: arguments.json };
    let mut status = Status::Proved;
    let mut accepted = Vec::new();
    for (path, found) in arguments.paths.iter().flat_map(|path| files::find(path)) {
        let outcome = found.and_then(|()| files::read(&path)).and_then(|it| verify(it, threads));
        report.outcome(&path, &outcome)?;
        status = status.max(match &outcome {
            Ok(verified) if verified.is_conditional() && !arguments.allow_conditional => {
                report.note(&path, "no floor; --allow-conditional accepts that")?;
                Status::Unjudged
            }
            Ok(_) => Status::Proved,
            Err(Error::Rejected(_)) => Status::Wrong,
            Err(_) => Status::Unjudged,
        });
        accepted.extend(outcome.map(|verified| require::Accepted::new(path, &verified)));
    }
    for reason in arguments.requirements.unmet(&accepted) {
        report.unmet(&reason)?;
        status = Status::Wrong;
    }
    Ok(status)
}
