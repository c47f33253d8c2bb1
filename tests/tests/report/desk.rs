//! What the tests of pictures and of text share.

use std::path::Path;
use std::process::Command;

use swancert_tests::{Outcome, root, run, swancert};
use tempfile::TempDir;

/// Fixed here so that snapshots do not follow the generator's choices.
pub const FULL: &str = "Certificate(
  version: 1,
  claims: (discriminant: -23, delta_squared: 23, j: 18, swan_squared: Some(16), faces: Some(11)),
  bounds: (d_squared: 7452, swan_squared_at_least: 3, swan_squared_below: 473231808),
  field: (factors: [(23, 1)]),
  sieve: (
    primes: [(2, 1), (3, 2), (13, 2), (29, 2), (31, 2)],
    witnesses: [
      (run: 5, alpha: (0, 2), ideal: [(2, 0), (3, 0), (3, 1)]),
      (run: 17, alpha: (48, 44), ideal: [(2, 0), (3, 0), (3, 1), (13, 5), (13, 9)]),
    ],
  ),
  floor: Some([
    ((0, 0), (1, 0), FirstStep, [1, 2]),
    ((-2, 1), (1, 1), Case5, [0, 2, 4]),
    ((-2, -1), (-3, 1), Case5, [0, 1, 3]),
    ((-1, 2), (4, 0), Case3, [2]),
    ((1, 2), (4, 0), Case3, [1]),
  ]),
  coverings: [],
)
";

pub const CONDITIONAL: &str = "Certificate(
  version: 1,
  claims: (discriminant: -4, delta_squared: 8, j: 1, swan_squared: None, faces: None),
  bounds: (d_squared: 8, swan_squared_at_least: 1, swan_squared_below: 1568),
  field: (factors: [(2, 2)]),
  sieve: (primes: [], witnesses: []),
  floor: None,
  coverings: [],
)
";

/// Special to LaTeX, XML, Markdown, a spreadsheet or a shell.
pub const AWKWARD: &str = r#"=a b_#%&$x^{~}\end <b>|"'`*[é漢]--"#;

/// A folder to run in, with `full.ron`, `conditional.ron` and `false.ron`.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        let desk = Desk(TempDir::new().unwrap());
        desk.write("full.ron", FULL);
        desk.write("conditional.ron", CONDITIONAL);
        desk.write("false.ron", &FULL.replace("Some(16)", "Some(12)"));
        desk
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Runs `swancert` with the words of the line, where `certs` is the repository's folder.
    pub fn run(&self, line: &str) -> Outcome {
        self.run_with(line, &[])
    }

    pub fn run_with(&self, line: &str, more: &[&str]) -> Outcome {
        let locate =
            |word: &str| if word.starts_with("certs") { root().join(word) } else { word.into() };
        run(swancert()
            .current_dir(self.path())
            .args(line.split_whitespace().map(locate))
            .args(more))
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

pub fn can_typeset() -> bool {
    ["pdflatex", "pdftotext"].into_iter().all(swancert_tests::has_program)
}

/// The arguments of each `swancert` command that a page of the manual shows.
pub fn documented_commands(page: &str) -> Vec<String> {
    let text = std::fs::read_to_string(root().join("docs").join(page)).unwrap();
    text.lines().filter_map(|line| Some(line.strip_prefix("swancert ")?.to_owned())).collect()
}
