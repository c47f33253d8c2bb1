//! `show`, `table` and `statement`.

use std::process::Command;

use crate::samples::{AWKWARD, FULL, can_typeset, documented_commands, place_with_samples};
use sha2::{Digest, Sha256};
use swancert_tests::{has_program, programs, root, run, run_with_input, swancert};

#[test]
fn show_tells_proved_from_conditional() {
    let place = place_with_samples();
    let shown = ["show full.ron", "show conditional.ron"].map(|line| place.run(line).transcript());
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn show_takes_a_field_or_standard_input() {
    let place = place_with_samples();
    assert!(place.run("show Q(sqrt(-97))").success().contains("S = 47,"));
    let piped = run_with_input(swancert().args(["show", "-"]), FULL.as_bytes()).success();
    assert_eq!(piped, place.run("show full.ron").success().replace("full.ron", "-"));
    place.write("7", FULL);
    assert!(place.run("show 7").success().contains("Δ = -23"), "a file comes before a field");
}

#[test]
fn the_closed_form_is_given_only_where_it_is_positive() {
    let place = place_with_samples();
    for field in ["-8", "-12007", "-23"] {
        let bounds = place.run(&format!("bounds {field}")).success();
        assert!(
            bounds.contains("cannot here, where F ≤ 0") && !bounds.contains("F = "),
            "{bounds}"
        );
    }
    assert!(place.run("bounds -388").success().contains("F = (|Δ| - 3p²)/4p = 47"));
}

#[test]
fn verify_and_show_describe_a_presentation_alike() {
    let place = place_with_samples();
    place.run("presentation -23 --group sl2 --simplify --out group.ron").success();
    for command in ["verify group.ron", "show group.ron"] {
        let words = place.run(command).success().replace('\n', " ");
        let expected = "a presentation of the group sl2, with 5 generators and 9 relators";
        assert!(words.contains(expected), "{words}");
    }
}

#[test]
fn show_counts_the_coverings_apart_from_the_forms() {
    let total = swancert_tests::certificate(-39).coverings.len();
    let shown = place_with_samples().run("show -39").success();
    let (_, part) = shown.split_once("\nCoverings\n").unwrap();
    assert!(
        part.contains(&format!("at {total} listed points")) && part.contains("Case4"),
        "{part}"
    );
}

#[test]
fn statement_tells_proved_from_conditional() {
    let place = place_with_samples();
    let stated =
        ["full", "conditional"].map(|name| place.run(&format!("statement {name}.ron")).success());
    insta::assert_snapshot!(stated.join("\n").replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn the_extended_group_is_shown_and_stated() {
    let place = place_with_samples();
    let [shown, stated] = ["show", "statement"]
        .map(|command| place.run(&format!("{command} -84 --group extended")).success());
    insta::assert_snapshot!(shown + &stated.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
    place.run("generate -84 --group extended").success();
    assert_eq!(place.run("statement disc-84-extended.ron").success(), stated);
    if has_program("bash") {
        let shown = place.run("show disc-84-extended.ron").success();
        assert_rechecks(&place, shown.split_once("Recheck").unwrap().1);
    }
}

#[test]
fn tables_in_each_format() {
    let place = place_with_samples();
    let table =
        |format| place.run(&format!("table full.ron conditional.ron --format {format}")).success();
    for (format, name) in
        [("markdown", "t.md"), ("csv", "t.CSV"), ("json", "t.json"), ("latex", "t.tex")]
    {
        place.run(&format!("table conditional.ron full.ron full.ron --out {name}")).success();
        assert_eq!(place.read(name), table(format));
    }
    insta::assert_snapshot!(["markdown", "csv", "json", "latex"].map(table).join("\n"));
}

#[test]
fn bad_input_is_refused_and_nothing_is_written() {
    let place = place_with_samples();
    std::fs::create_dir(place.path().join("empty")).unwrap();
    place.write("cut.ron", &FULL[..100]);
    place.write("old.tex", "kept");
    let lines = [
        "show false.ron",
        "show -5",
        "show disc-5.ron",
        "show empty",
        "statement false.ron --out old.tex",
        "statement full.ron --out ./full.ron",
        "statement full.ron --out theorem.pdf",
        "table false.ron full.ron cut.ron --out old.tex",
        "table full.ron cut.ron",
        "table full.ron empty",
        "table . --out full.ron",
        "table full.ron --standalone --format csv",
    ];
    insta::assert_snapshot!(
        lines.map(|line| format!("$ {line}\n{}", place.run(line).transcript())).concat()
    );
    assert_eq!((place.read("old.tex"), place.read("full.ron")), ("kept".into(), FULL.into()));
}

#[test]
fn file_names_stay_text_in_tables() {
    let place = place_with_samples();
    let name = format!("{AWKWARD}\n.ron");
    place.write(&name, FULL);
    let table = |format: &str| {
        place.run_with(&format!("table --files --format {format}"), &[&name]).success()
    };
    let json: serde_json::Value = serde_json::from_str(&table("json")).unwrap();
    assert_eq!(json[0]["file"], name);
    let csv = r#","./=a b_#%&$x^{~}\end <b>|""'`*[é漢]--\n.ron""#;
    assert!(table("csv").trim_end().ends_with(csv), "{}", table("csv"));
    let markdown = r#"| \=a b\_\#\%\&\$x\^\{\~\}\\end \<b\>\|\"\'\`\*\[é漢\]--\\n.ron |"#;
    assert!(table("markdown").trim_end().ends_with(markdown), "{}", table("markdown"));
}

/// Runs a command that was printed for a reader, as a reader would.
fn assert_rechecks(place: &swancert_tests::Place, command: &str) {
    let mut shell = Command::new("bash");
    let line = format!("PATH=$1; {command}");
    run(shell.current_dir(place.path()).args(["-c", &line, "bash"]).arg(programs())).success();
}

#[test]
fn the_command_that_show_prints_works() {
    if !has_program("bash") {
        return;
    }
    let place = place_with_samples();
    for name in [AWKWARD, "-a.ron", "it's $(exit 1).ron", "conditional.ron"] {
        if name != "conditional.ron" {
            place.write(name, FULL);
        }
        let shown = place.run_with("show --", &[name]).success();
        assert_rechecks(&place, shown.split_once("Recheck").unwrap().1);
    }
}

#[test]
fn the_typeset_statement_has_the_digest_and_a_command_that_works() {
    if !can_typeset() || !has_program("bash") {
        return;
    }
    let place = place_with_samples();
    // The digest is of the bytes on disk, not of the text that they decode to.
    let saved = format!("\u{feff}{}", FULL.replace('\n', "\r\n"));
    let name = r#"é_#%&$^{~}\<|"'`.ron"#;
    place.write(name, &saved);
    let page = place.typeset(&place.run_with("statement --standalone", &[name]).success());
    assert!(page.contains(&format!("{:x}", Sha256::digest(&saved))), "{page}");
    assert_rechecks(&place, page.lines().find(|line| line.starts_with("swancert-verify")).unwrap());
}

#[test]
fn parts_compile_inside_a_paper() {
    if !can_typeset() {
        return;
    }
    let place = place_with_samples();
    place.write(AWKWARD, FULL);
    let mut parts =
        ["certs/disc-3.ron", "certs/disc-311.ron", "conditional.ron", "-23 --group extended"]
            .map(|name| place.run(&format!("statement {name}")).success())
            .to_vec();
    place.run("generate -23 --group extended --summary t.csv").success();
    parts.push(place.run("table t.csv --format latex").success());
    parts
        .push(place.run_with("table conditional.ron --files --format latex", &[AWKWARD]).success());
    let pages = place.typeset(&format!(
        "\\documentclass{{amsart}}\\usepackage{{amssymb}}\\newtheorem{{theorem}}{{Theorem}}\n\
         \\usepackage[margin=1cm]{{geometry}}\\begin{{document}}\n{}\\end{{document}}\n",
        parts.join("\n")
    ));
    for expected in ["conditional on Martin", "#%&$x^{~}\\end", "<b>|\"", "[U+6F22]]--"] {
        assert!(pages.replace(' ', "").contains(&expected.replace(' ', "")), "{expected}: {pages}");
    }
}

#[test]
fn a_long_table_continues_over_pages() {
    if can_typeset() {
        let place = place_with_samples();
        let pages = place.typeset(&place.run("table certs --standalone").success());
        assert!(pages.matches("faces").count() >= 3 && pages.contains("2209"), "{pages}");
    }
}

#[test]
fn the_manual_is_current() {
    let place = place_with_samples();
    let manual = std::fs::read_to_string(root().join("docs/papers.md")).unwrap();
    let outputs: Vec<String> =
        documented_commands("papers.md").iter().map(|line| place.run(line).success()).collect();
    assert!(manual.contains(outputs.iter().find(|output| output.starts_with('|')).unwrap()));

    let version = env!("CARGO_PKG_VERSION");
    let citation = std::fs::read_to_string(root().join("CITATION.cff")).unwrap();
    assert!(citation.contains(&format!("\nversion: {version}\n")) && manual.contains(version));
}
