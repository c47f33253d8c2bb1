//! Each `console` block of the README and the manual shows what its commands print.
//!
//! CONTRIBUTING.md describes the blocks. With `UPDATE_EXAMPLES` set, the pages are mended instead.

use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use similar::TextDiff;
use swancert_tests::{has_program, programs, root, run};

use crate::elisions::{is_elision, mended};

/// The programs that an example may need and a machine may lack.
const OPTIONAL_PROGRAMS: [&str; 5] = ["gap", "gp", "parallel", "pdflatex", "sha256sum"];

/// `report` ends a command's output with its status, and leaves that status for `echo $?`.
/// The README's `cargo run` calls the programs that are built already, and gp reads no settings,
/// since Debian's turn colours on.
const PRELUDE: &str = r#"
exec 2>&1 </dev/null
export GPRC=/dev/null
report() { printf '\037%d\036' "$1"; return "$1"; }
cargo() {
  [[ "$1 $2 $3 $4 $6" == 'run --profile quick --bin --' ]] || { echo 'not as in the README'; return 127; }
  "$5" "${@:7}"
}
"#;

/// One command of a page. Lines count from 0.
#[derive(Debug)]
struct Example {
    block_line: usize,
    indent: usize,
    command: String,
    output_lines: Range<usize>,
}

/// The examples of a page. docs/site/make_notebook.py tells commands from output in the same way.
fn examples(lines: &[&str]) -> Result<Vec<Example>, String> {
    let (mut found, mut open_block) = (Vec::<Example>::new(), None);
    for (at, line) in lines.iter().enumerate() {
        let Some((block_line, indent)) = open_block else {
            if line.trim() == "```console" {
                open_block = Some((at, line.len() - line.trim_start().len()));
            } else if line.contains("```console") || line.trim_start().starts_with("$ ") {
                return Err(format!("line {}: this example would not be run", at + 1));
            }
            continue;
        };
        let line = unindented(line, indent);
        let continuation = line.strip_prefix("> ").or((line == ">").then_some(""));
        let last = found.last_mut().filter(|example| example.block_line == block_line);
        match (last, line.strip_prefix("$ ")) {
            _ if line.trim() == "```" => open_block = None,
            (Some(example), prompted)
                if example.output_lines.is_empty()
                    && prompted.is_none()
                    && (continuation.is_some() || example.command.ends_with('\\')) =>
            {
                example.command += &format!("\n{}", continuation.unwrap_or(line));
                example.output_lines = at + 1..at + 1;
            }
            (_, Some(command)) => {
                let (command, output_lines) = (command.into(), at + 1..at + 1);
                found.push(Example { block_line, indent, command, output_lines });
            }
            (Some(example), None) => example.output_lines.end += 1,
            (None, None) => return Err(format!("line {}: output before any command", at + 1)),
        }
    }
    open_block.map_or(Ok(found), |(at, _)| Err(format!("line {}: the block has no end", at + 1)))
}

fn unindented(line: &str, indent: usize) -> &str {
    line.strip_prefix(&" ".repeat(indent)).unwrap_or(line).trim_end()
}

/// Leaves out each command that needs a missing program, and the rest of its block.
fn keep_runnable(examples: &mut Vec<Example>) {
    let mut skipped_block = None;
    examples.retain(|example| {
        let stages = example.command.split(['|', '&', ';', '(', '\n']);
        let mut called = stages.filter_map(|stage| stage.split_whitespace().next());
        if called.any(|name| OPTIONAL_PROGRAMS.contains(&name) && !has_program(name)) {
            skipped_block = Some(example.block_line);
        }
        skipped_block != Some(example.block_line)
    });
}

/// The output and exit status of each command, from one shell in a fresh folder.
fn outcomes(examples: &[Example]) -> Result<Vec<(String, u8)>, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut copy = Command::new("cp");
    run(copy.arg("-R").arg(root().join("certs")).arg(folder.path())).success();
    let mut script = PRELUDE.to_owned();
    for example in examples {
        script += &format!("eval '{}'; report $?\n", example.command.replace('\'', r"'\''"));
    }
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let folders = [programs().to_owned()].into_iter().chain(std::env::split_paths(&inherited));
    let mut bash = Command::new("bash");
    bash.args(["-c", &script]).current_dir(&folder).env_remove("CLICOLOR_FORCE");
    bash.env("PATH", std::env::join_paths(folders).unwrap()).env("LC_ALL", "C");
    let printed = run(&mut bash).stdout;
    let reports = printed.split('\u{1e}').filter_map(|report| report.rsplit_once('\u{1f}'));
    let outcomes: Vec<_> =
        reports.map(|(output, status)| (output.into(), status.parse().unwrap())).collect();
    match examples.get(outcomes.len()) {
        Some(example) => Err(format!("`{}` ended the shell", example.command)),
        None => Ok(outcomes),
    }
}

/// The page with the outputs that its commands really print.
fn true_page(page: &str) -> Result<String, String> {
    let lines: Vec<&str> = page.lines().collect();
    let mut examples = examples(&lines)?;
    keep_runnable(&mut examples);
    if examples.is_empty() {
        return Ok(page.into());
    }
    let (mut written, mut copied) = (String::new(), 0);
    for (example, (output, status)) in examples.iter().zip(outcomes(&examples)?) {
        let Example { command, indent, output_lines, .. } = example;
        let shown = lines[output_lines.clone()].iter().map(|line| unindented(line, *indent));
        let printed: Vec<&str> = output.lines().map(str::trim_end).collect();
        let mended = mended(&shown.collect::<Vec<_>>(), &printed);
        // A page may show a failure, but it may not hide one, nor call a program that is not there.
        let is_hidden = !mended.is_empty() && mended.iter().all(|line| is_elision(line));
        if status >= 126 || (status != 0 && is_hidden) {
            return Err(format!("`{command}` failed with status {status}:\n{output}"));
        }
        written.extend(lines[copied..output_lines.start].iter().map(|line| format!("{line}\n")));
        for line in mended {
            written += format!("{:indent$}{line}", "").trim_end();
            written.push('\n');
        }
        copied = output_lines.end;
    }
    written.extend(lines[copied..].iter().map(|line| format!("{line}\n")));
    Ok(written)
}

fn pages() -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for folder in [root(), &root().join("docs")] {
        pages.extend(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    }
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    pages
}

#[test]
fn every_example_shows_what_it_prints() {
    if !has_program("bash") {
        return;
    }
    let (mut faults, mut blocks) = (String::new(), 0);
    for path in pages() {
        let (page, name) = (fs::read_to_string(&path).unwrap(), path.display().to_string());
        blocks += page.matches("```console").count();
        match true_page(&page) {
            Err(fault) => faults += &format!("{name}: {fault}\n"),
            Ok(truth) if truth.lines().map(str::trim_end).eq(page.lines().map(str::trim_end)) => {}
            Ok(truth) if std::env::var_os("UPDATE_EXAMPLES").is_some() => {
                fs::write(path, truth).unwrap();
            }
            Ok(truth) => {
                let difference = TextDiff::from_lines(&page, &truth);
                faults += &difference.unified_diff().header(&name, "printed").to_string();
            }
        }
    }
    assert!(blocks > 0, "no page has an example");
    assert!(faults.is_empty(), "\n{faults}\nUPDATE_EXAMPLES=1 rewrites outputs that differ.");
}

#[test]
fn a_page_has_one_shell_and_wrong_outputs_are_mended() {
    if !has_program("bash") {
        return;
    }
    let page = "```console\n$ word=one; ls\ncerts\n$ echo 'a'; echo b >&2; false\na\nb\n\
                $ echo $?\n1\n```\n- Text.\n  ```console\n  $ cat <<END\n  > $word\n  >\n  > END\n  \
                one\n\n  $ echo x \\\n    y\n  x y\n  ```\n";
    assert_eq!(true_page(page).unwrap(), page);
    for (right, wrong) in [("\nb\n", "\n"), ("\n1\n", "\n0\n"), ("  x y\n", "  x y\n  z\n")] {
        assert_eq!(true_page(&page.replace(right, wrong)).unwrap(), page);
    }
}

#[test]
fn an_example_that_proves_nothing_is_refused() {
    if !has_program("bash") {
        return;
    }
    for (page, cause) in [
        ("```console\n$ swancert show absent.ron\n...\n```", "status 2"),
        ("```console\n$ ./absent\n```", "status 127"),
        ("```console\n$ cargo test\n```", "status 127"),
        ("```console\n$ exit\n```", "ended the shell"),
        ("```console\nswancert --help\n```", "line 2: output before"),
        ("```console\n$ true", "line 1: the block has no end"),
        ("```sh\n$ true\n```", "line 2: this example would not be run"),
    ] {
        let fault = true_page(page).unwrap_err();
        assert!(fault.contains(cause), "{page}: {fault}");
    }
}
