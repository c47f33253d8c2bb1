//! A temporary folder in which a test runs commands.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::{Outcome, programs, root, run, swancert};

/// A folder to work in, which is removed when this is dropped.
pub struct Place {
    folder: TempDir,
    finds_stored_certificates: bool,
}

impl Default for Place {
    fn default() -> Place {
        Place::new()
    }
}

impl Place {
    pub fn new() -> Place {
        Place { folder: tempdir().unwrap(), finds_stored_certificates: false }
    }

    /// In the commands of this place, an argument that starts with `certs` is in the repository.
    pub fn with_stored_certificates() -> Place {
        Place { finds_stored_certificates: true, ..Place::new() }
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Prepares `swancert` with these arguments, which have spaces between them.
    pub fn command(&self, arguments: &str) -> Command {
        let locate = |word: &str| match self.finds_stored_certificates && word.starts_with("certs")
        {
            true => root().join(word),
            false => word.into(),
        };
        let mut command = swancert();
        command.current_dir(self.path()).args(arguments.split_whitespace().map(locate));
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.run_with(arguments, &[])
    }

    /// Runs `swancert` with `more` arguments at the end, which may contain spaces.
    pub fn run_with(&self, arguments: &str, more: &[&str]) -> Outcome {
        run(self.command(arguments).args(more))
    }

    /// Runs the commands, and returns each with all that it printed, for a snapshot.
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

    /// Compiles a document, which must make no box overflow, and returns the text of its pages.
    #[track_caller]
    pub fn typeset(&self, document: &str) -> String {
        self.write("paper.tex", document);
        let flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"];
        let log = run(Command::new("pdflatex").current_dir(self.path()).args(flags)).success();
        assert!(!log.contains("Overfull"), "{log}");
        run(Command::new("pdftotext").current_dir(self.path()).args(["-raw", "paper.pdf", "-"]))
            .success()
    }
}
