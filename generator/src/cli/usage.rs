//! What clap needs help with: lists of negative numbers, and arguments that are unsafe to print.

use std::ffi::OsString;

use clap::{Command, Parser};

use crate::notation::escape::printable;

/// Exits after help, the version or a mistake.
pub(super) fn parse<A: Parser>() -> A {
    A::try_parse_from(shielded(&A::command(), std::env::args_os())).unwrap_or_else(|usage| {
        // The message quotes an argument, which may be the name of a stranger's file.
        let message = usage.to_string();
        let safe: Vec<String> = message.lines().map(printable).collect();
        if safe.iter().eq(message.lines()) {
            usage.exit();
        }
        clap::Error::raw(usage.kind(), safe.join("\n").trim_start_matches("error: ")).exit()
    })
}

/// To clap `-3,-4` is a cluster of short options. With a space before it, it is a value.
fn shielded(command: &Command, arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut all: Vec<OsString> = arguments.collect();
    for position in 1..all.iter().position(|it| it == "--").unwrap_or(all.len()) {
        let (before, text) = (all[position - 1].to_string_lossy(), all[position].to_string_lossy());
        let is_list = text.strip_prefix('-').is_some_and(|it| it.starts_with(char::is_numeric))
            && text.contains([',', ';', ' ', '\t', '\n']);
        if is_list && !before.strip_prefix("--").is_some_and(|name| takes_value(command, name)) {
            all[position] = format!(" {text}").into();
        }
    }
    all
}

fn takes_value(command: &Command, long: &str) -> bool {
    let is_it = |option: &clap::Arg| {
        let mut names =
            option.get_long().into_iter().chain(option.get_all_aliases().into_iter().flatten());
        names.any(|name| name == long) && option.get_action().takes_values()
    };
    command.get_arguments().any(is_it) || command.get_subcommands().any(|it| takes_value(it, long))
}
