//! What the tests of runs, summaries and files share.

#![allow(dead_code, reason = "each test program uses its own part")]

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use swancert_tests::{Outcome, programs, root, run, swancert};
use tempfile::{TempDir, tempdir};

/// A folder to work in.
pub struct Place(TempDir);

impl Place {
    pub fn new() -> Place {
        Place(tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = swancert();
        command.current_dir(self.path()).args(arguments.split(' '));
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        run(&mut self.command(arguments))
    }

    pub fn dialogue(&self, commands: &[&str]) -> String {
        let one = |line: &&str| format!("$ swancert {line}\n{}\n", self.run(line).transcript());
        commands.iter().map(one).collect()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &(impl AsRef<[u8]> + ?Sized)) {
        fs::write(self.path().join(name), text).unwrap();
    }

    /// Every file, hidden ones too, with its text.
    pub fn files(&self) -> BTreeMap<String, String> {
        let entries = fs::read_dir(self.path()).unwrap().map(Result::unwrap);
        let names = entries.map(|entry| entry.file_name().into_string().unwrap());
        names.map(|name| (name.clone(), self.read(&name))).collect()
    }

    /// Runs a shell command that finds `swancert` on its path.
    pub fn shell(&self, script: &str) -> Outcome {
        let path = format!("{}:{}", programs().display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell
            .current_dir(self.path())
            .env("PATH", path)
            .env("CLUSTER", root().join("docs/cluster"));
        run(shell.args(["-c", script]))
    }

    /// The command must exit with 2 and give this reason.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, reason: &str) {
        let outcome = self.shell(&format!("swancert {arguments}"));
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(reason),
            "{arguments}: {outcome:?}"
        );
    }
}
