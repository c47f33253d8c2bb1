//! Whole-process speed, memory and file size, as ratios taken in one run.
//!
//! `cargo bench -p swancert-tests -- [PART...]`; docs/performance.md lists the parts.
//! `baseline=PROGRAM` compares another program that finds the floor, given |Δ| as its argument, and
//! `earlier=PROGRAM` compares another build of the verifier.

mod bounds;
mod floor;
mod group;
mod homology;
mod levels;
mod page;
mod timing;

use std::path::Path;
use std::process::ExitCode;

use timing::Bench;

type Part = (&'static str, fn(&Bench));

const PARTS: &[Part] = &[
    ("growth", floor::growth),
    ("threads", floor::threads),
    ("extended", floor::extended),
    ("proved", floor::proved),
    ("sieve", floor::sieve),
    ("bounds", bounds::run),
    ("group", group::run),
    ("homology", homology::run),
    ("levels", levels::run),
    ("large-levels", levels::large),
    ("page", page::run),
];

fn main() -> ExitCode {
    let mut asked: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if asked.is_empty() {
        asked = PARTS.iter().map(|&(name, _)| name.into()).collect();
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    let bench = Bench { folder: folder.path() };
    for argument in &asked {
        println!("\n{argument}");
        match (argument.split_once('='), PARTS.iter().find(|(name, _)| name == argument)) {
            (_, Some((_, run))) => run(&bench),
            (Some(("baseline", program)), _) => floor::baseline(&bench, Path::new(program)),
            (Some(("earlier", program)), _) => floor::earlier(&bench, Path::new(program)),
            _ => {
                let names: Vec<&str> = PARTS.iter().map(|&(name, _)| name).collect();
                eprintln!(
                    "the parts are {}, baseline=PROGRAM and earlier=PROGRAM",
                    names.join(", ")
                );
                return ExitCode::from(2);
            }
        }
    }
    ExitCode::SUCCESS
}
