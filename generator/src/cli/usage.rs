//! Handles what clap cannot by itself: lists of negative numbers, and files whose names look like
//! options.

use std::ffi::OsString;
use std::path::Path;

use clap::error::ErrorKind;
use clap::{Command, Parser};

use crate::notation::escape::printable;

/// Parses the arguments. It exits after printing the help, the version or a mistake.
pub(super) fn parse<A: Parser>() -> A {
    let arguments = prepared(&A::command(), std::env::args_os().collect());
    arguments.and_then(A::try_parse_from).unwrap_or_else(|usage| {
        // The message quotes an argument, which may be the name of a stranger's file.
        let message = usage.to_string();
        let safe: Vec<String> = message.lines().map(printable).collect();
        if safe.iter().eq(message.lines()) {
            usage.exit();
        }
        clap::Error::raw(usage.kind(), safe.join("\n").trim_start_matches("error: ")).exit()
    })
}

fn prepared(command: &Command, mut all: Vec<OsString>) -> Result<Vec<OsString>, clap::Error> {
    for position in 1..all.iter().position(|word| word == "--").unwrap_or(all.len()) {
        let (before, text) = (all[position - 1].to_string_lossy(), all[position].to_string_lossy());
        let is_value = before.strip_prefix("--").is_some_and(|name| takes_value(command, name));
        let Some(rest) = text.strip_prefix('-').filter(|_| !is_value) else { continue };
        // A shell's `*` can bring in a file named -h.ron, and nothing would then be judged.
        let may_be_file = rest.contains('.') || rest.starts_with(['h', 'V']) || rest == "-help";
        if may_be_file && position > 1 && Path::new(&all[position]).symlink_metadata().is_ok() {
            let message = format!("{text} is a file, but looks like an option; write ./{text}\n");
            return Err(clap::Error::raw(ErrorKind::UnknownArgument, message));
        }
        // To clap `-3,-4` is a cluster of short options. With a space before it, it is a value.
        if rest.starts_with(char::is_numeric) && rest.contains([',', ';', ' ', '\t', '\n']) {
            all[position] = format!(" {text}").into();
        }
    }
    Ok(all)
}

fn takes_value(command: &Command, long: &str) -> bool {
    let is_it = |option: &clap::Arg| {
        let mut names =
            option.get_long().into_iter().chain(option.get_all_aliases().into_iter().flatten());
        names.any(|name| name == long) && option.get_action().takes_values()
    };
    command.get_arguments().any(is_it)
        || command.get_subcommands().any(|inner| takes_value(inner, long))
}
