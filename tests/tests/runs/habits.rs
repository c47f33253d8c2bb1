//! What every command owes to someone at a terminal.

use std::process::{Command, Stdio};

use swancert_tests::{has_program, root, run, run_with_input, swancert, swancert_verify};

/// Every subcommand, nested ones included, as its help lists them. The first is the program itself.
fn subcommands(parent: &[String]) -> Vec<Vec<String>> {
    let help = run(swancert().args(parent).arg("--help")).success();
    let listed = help.split_once("Commands:\n").map_or("", |(_, list)| list);
    let entries = listed.lines().take_while(|line| !line.is_empty());
    let names = entries.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let mut found = vec![parent.to_vec()];
    for name in names.filter(|&name| !["", "help"].contains(&name)) {
        found.extend(subcommands(&[parent, &[name.to_owned()]].concat()));
    }
    found
}

/// A call of each command that prints something, from a folder made by [`folder`].
const JOBS: &[&str] = &[
    "swancert --help",
    "swancert generate -23 --out made",
    "swancert merge rows.csv",
    "swancert cover -23 --point 3621/21755,3627/21755",
    "swancert audit pairs.csv --discriminant -4",
    "swancert export disc-23.ron --format json",
    "swancert presentation disc-23.ron",
    "swancert word disc-23.ron --matrix 0,-1;1,0",
    "swancert homology -23",
    "swancert hecke -23 --level 6.1",
    "swancert verify disc-23.ron",
    "swancert bounds -23",
    "swancert show disc-23.ron",
    "swancert table disc-23.ron",
    "swancert statement disc-23.ron",
    "swancert draw floor disc-23.ron",
    "swancert draw covering -23 --point 3621/21755,3627/21755",
    "swancert draw bounds disc-23.ron",
    "swancert draw formula -388",
    "swancert draw extended -23 --group extended",
    "swancert draw homology homology.csv",
    "swancert completions bash",
    "swancert-verify --help",
    "swancert-verify disc-23.ron",
    "swancert-verify --json disc-23.ron",
];

/// Calls that print an error.
const MISTAKES: &[&str] = &[
    "swancert --wrong",
    "swancert show absent.ron",
    "swancert-verify --wrong",
    "swancert-verify absent.ron",
];

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(root().join("certs/disc-23.ron"), folder.path().join("disc-23.ron")).unwrap();
    std::fs::write(folder.path().join("pairs.csv"), "0,0,1,0\n").unwrap();
    run(&mut command("swancert generate --up-to 8 --summary rows.csv", &folder)).success();
    run(&mut command("swancert homology -23 --group sl2 --summary homology.csv", &folder))
        .success();
    folder
}

fn command(line: &str, folder: &tempfile::TempDir) -> Command {
    let mut words = line.split(' ');
    let mut command = if words.next() == Some("swancert") { swancert() } else { swancert_verify() };
    command.args(words).current_dir(folder);
    command
}

#[test]
fn the_jobs_here_reach_every_command() {
    let (all, folder) = (subcommands(&[]), folder());
    assert!(all.contains(&vec!["draw".into(), "floor".into()]));
    for words in &all[1..] {
        let start = format!("swancert {} ", words.join(" "));
        assert!(JOBS.iter().any(|job| job.starts_with(&start)), "add a job for {start}");
    }
    for job in JOBS {
        assert_ne!(run(&mut command(job, &folder)).success(), "", "{job}");
    }
}

#[test]
fn every_help_has_an_example_of_its_command() {
    let helps = subcommands(&[]).into_iter().map(|words| {
        (format!("swancert {}", words.join(" ")), run(swancert().args(&words).arg("-h")).success())
    });
    for (name, help) in
        helps.chain([("swancert-verify".into(), run(swancert_verify().arg("-h")).success())])
    {
        let examples = help.split_once("\nExample").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&name), "{name} has no example");
    }
}

#[test]
fn completions_know_every_command() {
    let all = subcommands(&[]).concat();
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = run(swancert().args(["completions", shell])).success();
        assert!(
            all.iter().all(|name| script.contains(name)) && script.contains("max-norm"),
            "{shell}"
        );
    }
    if has_program("bash") {
        let script = run(swancert().args(["completions", "bash"])).success()
            + "COMP_WORDS=(swancert draw fl); COMP_CWORD=2; _swancert swancert fl draw; echo $COMPREPLY\n";
        assert_eq!(
            run_with_input(&mut Command::new("bash"), script.as_bytes()).success(),
            "floor\n"
        );
    }
}

#[test]
fn no_color_is_obeyed_even_where_colour_is_forced() {
    let folder = folder();
    let is_coloured = |line: &str, no_color: &str| {
        let outcome =
            run(command(line, &folder).env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color));
        outcome.transcript().contains('\u{1b}')
    };
    assert!(is_coloured("swancert --help", "") && is_coloured("swancert-verify --help", ""));
    for line in JOBS.iter().chain(MISTAKES) {
        assert!(!is_coloured(line, "1"), "{line}");
    }
}

fn closed_pipe() -> Stdio {
    let (_, writer) = std::io::pipe().unwrap();
    writer.into()
}

#[test]
fn a_closed_pipe_causes_no_panic() {
    let folder = folder();
    for line in JOBS {
        let output = command(line, &folder).stdout(closed_pipe()).output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(matches!(output.status.code(), Some(0 | 2)), "{line}: {complaint}");
        assert!(
            !complaint.contains("panicked") && !complaint.contains("pipe"),
            "{line}: {complaint}"
        );
    }
    for line in JOBS.iter().chain(MISTAKES) {
        let status = command(line, &folder).stdout(closed_pipe()).stderr(closed_pipe()).status();
        assert!(matches!(status.unwrap().code(), Some(0 | 2)), "{line}");
    }
}
