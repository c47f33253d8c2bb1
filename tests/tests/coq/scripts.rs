//! The scripts around the proofs, with stand-ins for Coq: their arguments, what they need, the list
//! of files and the names of axioms. `check.rs` and `extracted/test` use the real programs.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::Command;

use swancert_tests::{Outcome, root, run};
use tempfile::TempDir;

const CHECK: &str = "verifier/proof/check";
const CHECK_TABLE: &str = "verifier/proof/extracted/check-table";

/// A checkout with the real scripts and one proof, and a `PATH` of its own.
struct Checkout(TempDir);

impl Checkout {
    fn new() -> Self {
        let checkout = Checkout(tempfile::tempdir().unwrap());
        for folder in ["bin", "verifier/proof/extracted", "target/proof"] {
            fs::create_dir_all(checkout.path(folder)).unwrap();
        }
        let parts = ["verifier/proof/arguments.sh", "verifier/proof/extracted/claims.awk"];
        for script in [CHECK, CHECK_TABLE].into_iter().chain(parts) {
            symlink(root().join(script), checkout.path(script)).unwrap();
        }
        let tools = "awk bash cat comm cp cut dirname find getconf grep mktemp rm sed sh sort tr";
        let folders = std::env::var_os("PATH").unwrap();
        for tool in tools.split(' ') {
            let mut places = std::env::split_paths(&folders).map(|folder| folder.join(tool));
            let found = places.find(|place| place.is_file()).expect(tool);
            symlink(found, checkout.path("bin").join(tool)).unwrap();
        }
        checkout.write("verifier/proof/Assumptions.v", "");
        checkout.write("verifier/proof/_CoqProject", "-R . Swancert\nAssumptions.v\n");
        checkout.program("verifier/proof/extracted/build", "");
        checkout.program("target/proof/swancert-proved", "exit 1");
        checkout
    }

    /// Adds a Coq whose `Print Assumptions` and `coqchk` name these axioms.
    fn with_coq(printed: &str, rechecked: &str) -> Self {
        let checkout = Checkout::new();
        for tool in ["bin/make", "bin/coq_makefile", "bin/ocamlfind"] {
            checkout.program(tool, "");
        }
        checkout.program("bin/coqc", &format!("echo Axioms:; echo '{printed} : Prop'"));
        checkout.program("bin/coqchk", &format!("echo '* Axioms:'; echo '    {rechecked}'"));
        checkout
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn program(&self, name: &str, body: &str) {
        self.write(name, &format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn run(&self, script: &str, arguments: &[&str]) -> Outcome {
        let mut command = Command::new(self.path(script));
        run(command.args(arguments).current_dir(&self.0).env("PATH", self.path("bin")))
    }
}

#[track_caller]
fn assert_refused(outcome: &Outcome, code: i32, words: &str) {
    assert!(outcome.code == Some(code) && outcome.stderr.contains(words), "{outcome:?}");
}

#[test]
fn the_help_succeeds_only_alone() {
    let checkout = Checkout::new();
    checkout.write("false", "");
    for script in [CHECK, CHECK_TABLE] {
        for help in ["-h", "--help"] {
            assert!(checkout.run(script, &[help]).success().starts_with("Usage"));
            for arguments in [[help, "false"], ["false", help]] {
                assert_refused(&checkout.run(script, &arguments), 2, "nothing was checked");
            }
        }
    }
    assert_refused(&checkout.run(CHECK, &["--build", "false"]), 2, "takes no files");
    assert_refused(&checkout.run(CHECK, &["false", "--build"]), 2, "misplaced option --build");
    assert_refused(&checkout.run(CHECK, &["--"]), 2, "no file was given");
    assert_refused(&checkout.run(CHECK_TABLE, &["false", "false"]), 2, "one table at a time");
    for option in ["--every", "--up-to", "--presentation"] {
        for arguments in [&[option][..], &[option, "false"]] {
            assert_refused(&checkout.run(CHECK_TABLE, arguments), 2, &format!("{option} needs"));
        }
    }
    assert_refused(&checkout.run(CHECK_TABLE, &[""]), 2, "there is no table");
    for script in ["build", "test"] {
        let mut command = Command::new(root().join("verifier/proof/extracted").join(script));
        assert_refused(&run(command.arg("false.ron")), 2, "takes no arguments");
    }
}

#[test]
fn a_file_is_not_taken_for_an_option() {
    for name in ["-h", "--help", "--build", "--every", "--"] {
        let checkout = Checkout::new();
        checkout.write(name, "");
        for script in [CHECK, CHECK_TABLE] {
            assert_refused(&checkout.run(script, &[name]), 2, &format!("write ./{name} for"));
        }
    }
    let checkout = Checkout::new();
    checkout.write("-h", "");
    assert_refused(&checkout.run(CHECK_TABLE, &["--", "-h"]), 2, "-h has no rows");
}

#[test]
fn a_table_that_cannot_be_judged_whole_is_refused() {
    let tables = [
        ("discriminant,swan_squared,extended_swan_squared\n-23,17,16\n", "no column delta_squared"),
        ("discriminant,\"J\",extended_swan_squared\n-23,19,16\n", "no column delta_squared"),
        ("discriminant,delta_squared,j,swan_squared,extended_j\n", "no column extended_swan"),
        ("discriminant,delta_squared,j,swan_squared,j\n-23,23,19,16,18\n", "two columns named j"),
        ("discriminant,extended_swan_squared\n-23,16,-20,3\n", "line 2 has 4 cells"),
        ("\u{feff}discriminant,extended_swan_squared\n-23,\n", "line 2 has no integer under ext"),
    ];
    let checkout = Checkout::new();
    for (table, complaint) in tables {
        checkout.write("table.csv", table);
        assert_refused(&checkout.run(CHECK_TABLE, &["table.csv"]), 2, complaint);
    }
    checkout.write("table.csv", "discriminant,extended_swan_squared\n-23,16\n");
    let without_its_floor = checkout.run(CHECK_TABLE, &["--presentation", "sl2", "table.csv"]);
    assert_refused(&without_its_floor, 2, "no column delta_squared");
}

#[test]
fn missing_tools_are_named_and_not_installed() {
    let checkout = Checkout::new();
    for installer in ["bin/apt-get", "bin/sudo", "bin/opam"] {
        checkout.program(installer, ": >installed");
    }
    checkout.program("bin/make", "");
    let missing = "missing: coqc coqchk coq_makefile ocamlfind ocamlopt zarith";
    assert_refused(&checkout.run(CHECK, &["--build"]), 1, &format!("{missing}\n"));
    assert_refused(&checkout.run(CHECK, &[]), 1, &format!("{missing} cargo gzip\n"));
    assert!(!checkout.path("installed").exists());
}

#[test]
fn the_list_of_proofs_must_be_complete() {
    let checkout = Checkout::with_coq("Classical_Prop.classic", "Coq.Logic.Classical_Prop.classic");
    checkout.write("verifier/proof/New.v", "");
    assert_refused(&checkout.run(CHECK, &["--build"]), 1, "differs in: New.v");
    checkout.write("verifier/proof/_CoqProject", "New.v\nAssumptions.v\nGone.v\n");
    assert_refused(&checkout.run(CHECK, &["--build"]), 1, "Gone.v (no such file)");
}

#[test]
fn the_standard_axioms_pass_under_each_name_of_the_library() {
    let build = |printed: &str, rechecked: &str| {
        Checkout::with_coq(printed, rechecked).run(CHECK, &["--build"])
    };
    for library in ["Coq", "Stdlib", "Corelib"] {
        let full = format!("{library}.Logic.Classical_Prop.classic");
        for printed in ["Classical_Prop.classic", &full] {
            assert!(build(printed, &full).success().contains("on the allowed axioms"));
        }
        let other = format!("{library}.Logic.Epsilon.epsilon_statement");
        assert_refused(&build(&other, &full), 1, "the proofs assume Epsilon.epsilon_statement");
        for ours in [format!("Swancert.{full}"), format!("{library}ish.classic")] {
            assert_refused(&build(&ours, &full), 1, "the proofs assume");
            assert_refused(&build(&full, &ours), 1, "coqchk finds that the proofs assume");
        }
    }
}
