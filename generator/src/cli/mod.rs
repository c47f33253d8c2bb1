//! The command line: a file for each command, and the arguments and helpers that they share.

mod advice;
mod audit;
mod batch;
mod bounds;
mod choice;
mod coordinates;
mod cover;
mod draw;
mod export;
mod fields;
mod generate;
mod hecke;
mod homology;
mod inputs;
mod levels;
mod memory;
mod merge;
mod meter;
mod out;
mod presentation;
mod rows;
mod show;
mod source;
mod statement;
mod table;
mod terminal;
mod usage;
mod verify;
mod word;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser, Subcommand};
pub use memory::Allocator;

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
    /// Write certificates, after the verifier has accepted them
    Generate(generate::Generate),
    /// Check certificates, as the independent program swancert-verify does
    Verify(verify::Verify),
    /// Bound S by proved theorems, without a floor; often this gives S exactly
    Bounds(bounds::Arguments),
    /// Verify a certificate and explain it in words
    Show(show::Show),
    /// Verify certificates and tabulate them as Markdown, CSV, JSON or LaTeX
    Table(table::Table),
    /// Verify a certificate and write its theorem and proof in LaTeX
    Statement(statement::Statement),
    /// Verify certificates and draw them, as SVG or TikZ
    #[command(
        subcommand,
        after_help = "\
Examples:
  swancert draw floor disc-23.ron --out floor.svg
  swancert draw bounds certs --out bounds.tex"
    )]
    Draw(Box<draw::Command>),
    /// Write generators of PSL2(O), or the floor, for another program
    Export(export::Export),
    /// Write a presentation of PSL2(O) or a related group, with its matrices
    Presentation(presentation::Presentation),
    /// Write a matrix as a word in a presentation's generators
    Word(word::Word),
    /// Compute the abelianisation of a group or a congruence subgroup, and its cuspidal quotient
    Homology(homology::Arguments),
    /// Compute Hecke operators, with their polynomials and rational eigenvalues
    Hecke(hecke::Arguments),
    /// Judge someone else's list of hemispheres, or table of claimed values
    Audit(audit::Audit),
    #[command(flatten)]
    Cover(cover::Command),
    /// Join summaries, and report gaps and conflicts
    Merge(merge::Merge),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  swancert completions bash > ~/.local/share/bash-completion/completions/swancert"
    )]
    Completions { shell: clap_complete::Shell },
}

/// How a command ended, with the worst last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Done,
    Unjudged,
    Wrong,
}

impl Status {
    fn of_error(error: &anyhow::Error) -> Status {
        let is_wrong = error.downcast_ref().is_some_and(crate::outcome::Error::is_refutation);
        if is_wrong { Status::Wrong } else { Status::Unjudged }
    }
}

/// The `swancert` program. It is public only for that binary, and is not a stable interface.
pub fn run() -> ExitCode {
    memory::report_refusals();
    let status = dispatch(usage::parse()).unwrap_or_else(|error| {
        if !terminal::is_closed(&error) {
            terminal::warn(&format!("{error:#}"));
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
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global()
        .context("cannot start the threads; allow more memory, or use --threads 1")?;
    match arguments.command {
        Command::Generate(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Bounds(command) => command.run(),
        Command::Show(command) => command.run(),
        Command::Table(command) => command.run(),
        Command::Statement(command) => command.run(),
        Command::Draw(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Presentation(command) => command.run(),
        Command::Word(command) => command.run(),
        Command::Homology(command) => command.run(),
        Command::Hecke(command) => command.run(),
        Command::Audit(command) => command.run(),
        Command::Cover(command) => command.run(),
        Command::Merge(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "swancert", &mut script);
            terminal::print(&String::from_utf8(script)?)?;
            Ok(Status::Done)
        }
    }
}
