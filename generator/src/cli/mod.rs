//! The command line. Each module declares its subcommands and runs them.

mod audit;
mod coordinates;
mod cover;
mod draw;
mod export;
mod generate;
mod paper;
mod source;

use std::io;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::files::output;

/// Certifies Swan's number of Bianchi groups, and Martin's bounds on it.
#[derive(Parser)]
#[command(
    name = "swancert",
    version,
    after_help = "\
Examples:
  swancert generate -23                  write disc-23.ron
  swancert show disc-23.ron              explain it
  swancert generate --up-to 400 --out certs

Exit status: 0 done; 1 something is wrong; 2 bad input, or it could not be judged."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "K", display_order = 100)]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Generate(generate::Command),
    #[command(flatten)]
    Cover(cover::Command),
    /// Judge someone else's list of hemispheres, or table of claimed values
    Audit(audit::Audit),
    /// Write generators of PSL2(O), or the floor, for another program
    Export(export::Export),
    #[command(flatten)]
    Paper(paper::Command),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  swancert completions bash > ~/.local/share/bash-completion/completions/swancert"
    )]
    Completions { shell: clap_complete::Shell },
}

/// How a command ended. An error instead means 1 if a certificate was rejected, and otherwise 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done,
    Unjudged,
    Wrong,
}

impl Status {
    pub(crate) fn of_error(error: &anyhow::Error) -> Status {
        let is_wrong = error.downcast_ref().is_some_and(crate::outcome::Error::is_refutation)
            || matches!(error.downcast_ref(), Some(swancert_verify::Error::Rejected(_)));
        if is_wrong { Status::Wrong } else { Status::Unjudged }
    }
}

/// The `swancert` program. It is public only for that binary, and is not a stable interface.
pub fn run() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|usage| {
        // The message quotes an argument, which may be the name of a stranger's file.
        let message = usage.to_string();
        let safe: Vec<String> = message.lines().map(crate::notation::escape::printable).collect();
        if safe.iter().eq(message.lines()) {
            usage.exit();
        }
        clap::Error::raw(usage.kind(), safe.join("\n").trim_start_matches("error: ")).exit()
    });
    let status = dispatch(arguments).unwrap_or_else(|error| {
        let cause = error.downcast_ref::<io::Error>().map(io::Error::kind);
        if cause != Some(io::ErrorKind::BrokenPipe) {
            output::warn(&format!("{error:#}"));
        }
        Status::of_error(&error)
    });
    ExitCode::from(match status {
        Status::Done => 0,
        Status::Wrong => 1,
        Status::Unjudged => 2,
    })
}

fn dispatch(arguments: Arguments) -> Result<Status> {
    let threads = arguments.threads.map_or(0, NonZeroUsize::get);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    match arguments.command {
        Command::Generate(command) => command.run(),
        Command::Cover(command) => command.run(),
        Command::Audit(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Paper(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "swancert", &mut script);
            output::emit(None, &String::from_utf8(script)?)?;
            Ok(Status::Done)
        }
    }
}
