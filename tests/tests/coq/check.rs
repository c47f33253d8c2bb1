//! `verifier/proof/check` does not take the exporter's word.
//!
//! This needs Coq and builds the proofs, so only that script runs it.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use swancert_tests::{Outcome, programs, root, run};

/// Stands in for `cargo run --bin NAME -- ARGUMENTS`, and edits what the exporter writes.
const CARGO: &str = r#"#!/bin/sh
while [ "$1" != --bin ]; do shift; done
name=$2
shift 3
if [ "$1" = export ]; then
  "$PROGRAMS/$name" "$@" | sed -E "$EDIT"
else
  "$PROGRAMS/$name" "$@"
fi
"#;

/// Rechecks only the exported files. The script that runs this test has just rechecked the proofs.
const COQCHK: &str = r#"#!/bin/sh
case "$*" in
  *Exported.Restated*) PATH=${PATH#*:} exec coqchk "$@" ;;
  *) echo '* Axioms:' ;;
esac
"#;

fn check_with_edited_export(file: &str, edit: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, script) in [("cargo", CARGO), ("coqchk", COQCHK)] {
        let program = folder.path().join(name);
        fs::write(&program, script).unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let path = format!("{}:{}", folder.path().display(), std::env::var("PATH").unwrap());
    run(Command::new(root().join("verifier/proof/check"))
        .current_dir(root())
        .arg(file)
        .env("PATH", path)
        .env("PROGRAMS", programs())
        .env("EDIT", edit))
}

#[test]
#[ignore = "needs Coq; run by verifier/proof/check"]
fn a_dishonest_export_is_refused() {
    let file = "tests/frozen/v3/presentation-23-sl2-simplified.ron";
    let proved = check_with_edited_export(file, "").success();
    for theorem in ["faces_over_Q (-23) pairs", "presents (-23) SL2 generators relators"] {
        assert!(proved.contains(&format!("{file}: {theorem}")), "{proved}");
    }

    let not_as_stated = "Coq did not accept the theorems as stated";
    let edits = [
        // True theorems, but of another list: the first pair is multiplied by -1.
        (r"s/Pair \(\(0, 0\), \(1, 0\)\)/Pair ((0, 0), (-1, 0))/", not_as_stated),
        // The relators are true and suffice, but stand in another order.
        (
            r"s/(claimed_relators := )concat/\1rev (concat/; /claimed_relators :=/,$ s/\]\];$/]]);/",
            not_as_stated,
        ),
        // A definition of the file's own makes a theorem trivial.
        (
            r"s/^Theorem generators .*/Definition pairs_generate (_ : Z) (_ : list (O_K * O_K)) := True. &/
              s/exact \(floor_generates .* faces\)/exact I/",
            not_as_stated,
        ),
        (
            r"s/^Proof. vm_cast_no_check .eq_refl true.*/Admitted./",
            "the proofs assume Field1.accepted",
        ),
        // No theorem uses this axiom, so only coqchk sees it.
        (r"$a Axiom unused : False.", "coqchk finds that the proofs assume"),
    ];
    for (edit, complaint) in edits {
        let outcome = check_with_edited_export(file, edit);
        assert_eq!(outcome.code, Some(1), "{edit}");
        assert!(outcome.stderr.contains(complaint), "{edit}: {}", outcome.stderr);
        assert!(!outcome.stdout.contains("proved"), "{edit}: {}", outcome.stdout);
    }
}
