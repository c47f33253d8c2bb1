//! `swancert generate` and `swancert merge`, as a user runs them.

use std::collections::BTreeMap;
use std::fs;

use swancert_tests::{Place, generated};

/// The files that the command leaves in an empty folder.
fn unbroken(arguments: &str) -> BTreeMap<String, String> {
    let place = Place::new();
    place.run(arguments).success();
    place.files()
}

#[test]
fn each_field_is_echoed_with_its_values_its_verdict_and_its_file() {
    let place = Place::new();
    insta::assert_snapshot!(
        "echo",
        place.dialogue(&[
            "generate -23",
            "generate 23 --no-verify",
            "generate Q(sqrt(-5)) 2.0.20.1 −7 --out new/folder",
            "generate -1000003 --bounds-only",
            "generate -8 --from -4 --up-to -11 --summary t.csv",
            "generate --from -15 --up-to -7 --summary t.csv",
            "generate --up-to 4 --summary t.csv --out both",
            "generate --up-to 4 --shard 3/3",
        ])
    );
    assert_eq!(place.read("new/folder/disc-20.ron"), generated(-20, false));
    assert_eq!(place.read("both/disc-4.ron"), generated(-4, false));
    assert!(!place.path().join("disc-11.ron").exists(), "a summary keeps no certificates");
    assert_eq!(place.read("t.csv"), unbroken("generate --up-to 15 --summary t.csv")["t.csv"]);
    assert_eq!(place.run("generate -23 --out -").success(), generated(-23, false));
}

#[test]
fn bad_requests_are_explained_before_any_work() {
    let place = Place::new();
    insta::assert_snapshot!(
        "bad_requests",
        place.dialogue(&[
            "generate",
            "generate --from 3",
            "generate -23 -92",
            "generate -23 -1100003 --out certs",
            "generate --up-to 1200000 --summary t.csv",
            "generate --up-to 99999999999999999999 --bounds-only",
            "generate --up-to 1e4",
            "generate --up-to 2",
            "generate --from 12 --up-to 14",
            "generate --from 400 --up-to 100",
            "generate --up-to 20 --shard 0/4",
            "generate --up-to 20 --shard 1/0",
            "generate --up-to 20 --shard 2",
            "generate --up-to 20 --summary t.csv --no-verify",
            "generate --up-to 20 --summary -",
            "generate --up-to 20 --out -",
        ])
    );
    assert_eq!(place.files(), BTreeMap::new());
}

#[test]
fn output_does_not_depend_on_the_threads_and_a_pipe_gets_no_progress() {
    let results = [1, 2, 5].map(|threads| {
        let place = Place::new();
        let outcome =
            place.run(&format!("generate --up-to 100 --out . --summary t.csv --threads {threads}"));
        assert_eq!(outcome.stderr, "");
        (outcome.success(), place.files())
    });
    assert_eq!(results[0].1.len(), 31 + 1);
    assert!(results.iter().all(|result| *result == results[0]));
}

#[test]
fn a_range_keeps_only_true_certificates_of_the_right_field_and_kind() {
    let place = Place::new();
    let annotated = generated(-3, false) + "// a reader's note\n";
    place.write("disc-3.ron", &annotated);
    place.write("disc-4.ron", "");
    place.write("disc-7.ron", generated(-7, false).split_once("  bounds").unwrap().0);
    place.write("disc-8.ron", &generated(-11, false));
    place.write("disc-11.ron", &generated(-11, true));
    place.write("disc-15.ron", &generated(-15, false).replace("faces: Some(", "faces: Some(1"));
    insta::assert_snapshot!(
        "resume",
        place.dialogue(&["generate --up-to 19", "generate --up-to 7 --no-verify"])
    );
    assert_eq!(place.read("disc-3.ron"), annotated);
    place.run("generate -3").success();
    assert_eq!(place.files(), unbroken("generate --up-to 19"));
}

#[test]
fn a_named_field_is_written_again_whatever_follows_the_opening_of_its_file() {
    let (place, text) = (Place::new(), generated(-23, false));
    let torn = text.split_once("  bounds").unwrap().0;
    for (old, is_unfit) in [(&*text, false), (&format!("{text}// a note\n"), false), (torn, true)] {
        place.write("disc-23.ron", old);
        let said = place.dialogue(&["generate -23"]);
        assert_eq!(said.contains("a file that did not verify"), is_unfit, "{said}");
        assert_eq!(place.read("disc-23.ron"), text);
    }
}

#[test]
fn bounds_only_never_replaces_a_floor() {
    let place = Place::new();
    place.run("generate -3 -4 --summary t.csv --out .").success();
    place.write("disc-7.ron", &generated(-7, false).replace("version: 1", "version: 4"));
    let before = place.files();
    insta::assert_snapshot!(
        "bounds_only",
        place.dialogue(&[
            "generate -3 --bounds-only",
            "generate -3 --bounds-only --no-verify",
            "generate --up-to 4 --bounds-only --no-verify",
            "generate -3 --up-to 4 --bounds-only --summary t.csv",
            "generate -7 --bounds-only",
        ])
    );
    assert_eq!(place.files(), before);
}

#[test]
fn a_failing_field_stops_no_other() {
    let place = Place::new();
    fs::create_dir(place.path().join("disc-7.ron")).unwrap();
    insta::assert_snapshot!("failing_field", place.dialogue(&["generate --up-to 11"]));
    fs::remove_dir(place.path().join("disc-7.ron")).unwrap();
    assert!(place.run("generate --up-to 11").success().ends_with("1 computed, 4 kept, 0 failed\n"));
}

#[test]
fn a_summary_redoes_torn_damaged_and_floorless_rows() {
    let whole = &unbroken("generate --up-to 24 --summary t.csv")["t.csv"];
    let resumed = |text: &str| {
        let place = Place::new();
        place.write("t.csv", text);
        let outcome = place.run("generate --up-to 24 --summary t.csv");
        assert_eq!(&place.read("t.csv"), whole, "from {text}");
        format!("{}{}", outcome.stderr.clone(), outcome.success().lines().last().unwrap())
    };
    let floorless = &unbroken("generate --up-to 8 --summary t.csv --bounds-only")["t.csv"];
    let row = whole.lines().nth(9).unwrap();
    let reports = [
        resumed(&whole[..20]),
        resumed(&whole[..whole.len() - 10]),
        resumed(whole.trim_end()),
        resumed(&format!("\u{feff}{}", whole.replace('\n', "\r\n"))),
        resumed(floorless),
        resumed(&whole.replace("-23,3,23,18,", "-23,3,23,17,")),
        resumed(&format!("{whole}{}\n", row.replace(",16,11,", ",16,12,"))),
    ];
    insta::assert_snapshot!("summary_resume", reports.join("\n"));
}

#[test]
fn a_summary_loses_nothing_that_it_cannot_redo() {
    let place = Place::new();
    let whole = &unbroken("generate --up-to 24 --summary t.csv")["t.csv"];
    place.write("other.csv", "name,value");
    place.write("damaged.csv", &whole.replace("-23,3,", "-23,three,"));
    place.write("busy.csv", whole);
    let busy = fs::File::open(place.path().join("busy.csv")).unwrap();
    busy.lock().unwrap();
    let before = place.files();
    let refusals = place.dialogue(&[
        "generate --up-to 8 --summary other.csv",
        "generate --up-to 8 --summary damaged.csv",
        "generate --up-to 40 --summary busy.csv",
    ]);
    assert_eq!(place.files(), before);
    place.write("false.csv", &whole.replace(",16,11,", ",16,12,"));
    insta::assert_snapshot!(
        "summary_faults",
        refusals + &place.dialogue(&["generate -23 --summary false.csv"])
    );
    assert_eq!(&place.read("false.csv"), whole);
}

#[test]
fn shards_merge_into_the_table_of_one_run_and_faults_are_named() {
    let place = Place::new();
    for shard in 1..=3 {
        place
            .run(&format!("generate --up-to 40 --shard {shard}/3 --summary {shard}.csv"))
            .success();
    }
    let whole = &unbroken("generate --up-to 40 --summary t.csv")["t.csv"];
    assert_eq!(&place.run("merge 3.csv 1.csv 2.csv 1.csv").success(), whole);
    place.run("generate -23 -43 --bounds-only --summary bounds.csv").success();
    place.write("false.csv", &whole.replace(",16,11,", ",16,12,"));
    place.write("torn.csv", &whole[..whole.len() - 10]);
    place.write("other.csv", "name,value\n");
    insta::assert_snapshot!(
        "merge",
        place.dialogue(&[
            "merge 1.csv 2.csv 3.csv --up-to 40 --out all.csv",
            "merge 1.csv 3.csv --up-to 60 --out part.csv",
            "merge all.csv bounds.csv --out mixed.csv",
            "merge all.csv bounds.csv --out mixed.csv --bounds-only",
            "merge bounds.csv all.csv false.csv --out never.csv",
            "merge torn.csv --up-to 40 --out short.csv",
            "merge --out 1.csv 2.csv 3.csv",
            "merge 1.csv other.csv",
            "merge 1.csv 4.csv",
        ])
    );
    assert_eq!(&place.read("all.csv"), whole);
    assert!(place.read("mixed.csv").starts_with(whole));
    assert!(!place.path().join("never.csv").exists());
    place.run("generate --up-to 40 --summary part.csv").success();
    assert_eq!(&place.read("part.csv"), whole);
}

#[cfg(unix)]
mod unix {
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;

    use swancert_tests::has_program;

    use super::*;

    /// Sends the signal once 20 fields of a run that would take days are done.
    fn interrupt(place: &Place, arguments: &str, signal: i32) {
        let mut command = place.command(&format!("generate --up-to 100000 {arguments}"));
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.nth(19).is_some());
        place.shell(&format!("kill -{signal} {}", child.id())).success();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
    }

    #[test]
    fn a_range_resumes_after_ctrl_c_and_kill_9() {
        // A shell has its background jobs ignore Ctrl-C, and the tests may be one.
        let ctrl_c = if Place::new().shell("kill -2 $$").code.is_none() { 2 } else { 15 };
        for arguments in ["--out .", "--summary t.csv"] {
            let command = format!("generate --up-to 120 {arguments}");
            let expected = unbroken(&command);
            for signal in [ctrl_c, 9] {
                let place = Place::new();
                interrupt(&place, arguments, signal);
                let output = place.run(&command).success();
                assert!(output.lines().take(20).all(|line| line.contains("; kept ")), "{output}");
                // The first run may have got further than the second.
                for (name, text) in &expected {
                    assert!(place.read(name).starts_with(text), "{name} after signal {signal}");
                }
            }
        }
    }

    /// Passing the shell's limit on the size of a file kills a program in the middle of its write.
    #[test]
    fn what_a_killed_write_left_is_removed_by_the_run_that_owns_the_field() {
        let place = Place::new();
        assert_eq!(place.shell("ulimit -c 0; ulimit -f 1; exec swancert generate -23").code, None);
        let left = place.files();
        assert!(left.len() == 1 && !left.contains_key("disc-23.ron"), "{left:?}");
        place.run("generate --up-to 20").success();
        assert!(left.keys().all(|name| place.files().contains_key(name)));
        place.run("generate --up-to 23").success();
        assert!(place.files().keys().eq(unbroken("generate --up-to 23").keys()));
    }

    /// With that signal ignored, the write fails as it does on a full disk.
    #[test]
    fn failing_writes_stop_the_run_and_spoil_nothing() {
        for arguments in ["--out .", "--summary t.csv"] {
            let place = Place::new();
            place.run(&format!("generate --up-to 8 {arguments}")).success();
            let before = place.files();
            let full = "trap '' XFSZ; ulimit -f 1; exec swancert generate -4 --up-to 400";
            let outcome = place.shell(&format!("{full} {arguments}"));
            assert_eq!(outcome.code, Some(2));
            assert!(outcome.stderr.contains("failed: cannot write "), "{}", outcome.stderr);
            assert!(
                outcome.stderr.contains("stopped after 10 failed writes"),
                "{}",
                outcome.stderr
            );
            assert!(place.files().keys().eq(before.keys()));
            for (name, text) in place.files() {
                assert!(text.starts_with(&before[&name]) && text.ends_with('\n'), "{name}");
            }
            let command = format!("generate --up-to 60 {arguments}");
            place.run(&command).success();
            assert_eq!(place.files(), unbroken(&command));
        }
    }

    #[test]
    fn a_run_outlives_the_reader_of_its_lines() {
        let place = Place::new();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = place.command("generate --up-to 40").stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
        assert_eq!(place.files(), unbroken("generate --up-to 40"));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_terminal_gets_a_bar_without_colours() {
        if !has_program("script") {
            return;
        }
        let command = "TERM=xterm NO_COLOR=1 script -qec \
                       'stty cols 80 rows 24; swancert generate --up-to 40' /dev/null";
        let screen = Place::new().shell(command).success();
        assert!(screen.contains("[====") && screen.contains("%, about "), "{screen}");
        assert!(screen.trim_end().ends_with("14 computed, 0 kept, 0 failed"), "{screen}");
        let mut escapes = screen.split("\x1b[").skip(1);
        assert!(
            escapes
                .all(|escape| !escape.trim_start_matches(char::is_numeric).starts_with(['m', ';']))
        );
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn verifying_a_file_shows_a_bar() {
        if !has_program("script") {
            return;
        }
        let place = Place::new();
        // Comments come slowly through a pipe, so the time taken does not depend on the machine.
        place.write("disc-23.ron", &generated(-23, false));
        for command in ["show", "table", "verify"] {
            let slowly = "(yes // | head -n 400000; sleep 1; cat disc-23.ron) > slow.ron & ";
            let screen = place.shell(&format!(
                "rm -f slow.ron; mkfifo slow.ron; {slowly} TERM=xterm script -qec \
                 'stty cols 80 rows 24; swancert {command} slow.ron' /dev/null"
            ));
            let screen = screen.success();
            assert!(screen.contains("verifying slow.ron"), "{command}: {screen}");
        }
    }

    #[test]
    fn the_gnu_parallel_recipe_gives_the_table_of_one_run() {
        if !has_program("parallel") {
            return;
        }
        let place = Place::new();
        let recipe = r#"PARALLEL_HOME="$PWD" "$CLUSTER/parallel.sh" 100 3 'a folder'"#;
        place.shell(recipe).success();
        let whole = &unbroken("generate --up-to 100 --summary t.csv")["t.csv"];
        assert_eq!(&place.read("a folder/fields.csv"), whole);
        place.shell(recipe).success();
        assert!(place.read("a folder/shard-2-of-3.log").contains(": 0 computed"));
    }

    /// Slurm itself needs daemons, so this only sets what it would set.
    #[test]
    fn the_slurm_script_does_the_shard_of_its_array_index() {
        let place = Place::new();
        place
            .shell(r#"SLURM_ARRAY_TASK_ID=2 "$CLUSTER/slurm-array.sh" 60 3 out --group extended"#)
            .success();
        let shard = unbroken("generate --up-to 60 --shard 2/3 --summary t.csv --group extended");
        assert_eq!(place.read("out/shard-2-of-3.csv"), shard["t.csv"]);
    }

    #[test]
    fn the_slurm_recipe_waits_for_its_job_on_a_named_cluster() {
        let page = fs::read_to_string(swancert_tests::root().join("docs/generating.md")).unwrap();
        let recipe = &page[page.find("job=$(sbatch").unwrap()..];
        let sbatch =
            r#"sbatch() { if [ "$1" = --parsable ]; then echo '17;name'; else echo "$1"; fi; }"#;
        let script = format!("{sbatch}\n{}", recipe.split_once("```").unwrap().0);
        assert_eq!(Place::new().shell(&script).success(), "--dependency=afterany:17\n");
    }
}
