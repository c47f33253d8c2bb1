//! Columns that are understood, unrelated or in doubt, and the tables that swancert itself writes.

use serde_json::json;
use swancert::{AuditOptions, Verdict};
use swancert_tests::{generated, reference, root, run, swancert};

use crate::{audit, judged, report};

#[test]
fn a_header_that_may_be_a_claim_leaves_the_table_unjudged() {
    for name in [
        "S (old)",
        "S_2",
        "S^3",
        "S from file",
        "Swan bound?",
        "J*",
        "faces mod sign",
        "Δ²",
        "Delta^2",
        "Wert",
        "x",
        "",
    ] {
        let (verdict, report) = judged(format!("d,{name},S\n23,16,4\n"), &AuditOptions::default());
        assert!(
            verdict == Verdict::Unjudged && report.contains("line 1: unjudged"),
            "{name}: {report}"
        );
    }
    let table = "d,value,S\n23,16,4\n";
    for (column, verdict) in [
        ("value=S^2", "proved"),
        ("value=S <=", "proved"),
        ("value=J", "refuted"),
        ("value=ignore", "proved"),
    ] {
        assert_eq!(report(&["--column", column], table)["verdict"], verdict, "{column}");
    }
    let list = "c,d\n1,0\n2,w\n2,w-1\n";
    assert_eq!(
        report(&["--discriminant", "-19", "--column", "c=mu", "--column", "d=lambda"], list)["verdict"],
        "proved"
    );
    assert_eq!(report(&[], "d,lambda,mu,S\n1,0,1,7\n")["verdict"], "unjudged");
}

#[test]
fn unrelated_columns_pass_and_are_named() {
    let table = "d,S,time (s),Author,colour\n23,4,0.5,Swan 1971,red\n";
    assert_eq!(report(&[], table)["ignored_columns"], json!(["time (s)", "Author", "colour"]));
    let text = audit(&[], table).success();
    assert!(
        text.lines()
            .next()
            .unwrap()
            .ends_with("columns not judged: \"time (s)\", \"Author\", \"colour\""),
        "{text}"
    );
}

#[test]
fn a_claim_beside_a_table_is_not_taken_for_prose() {
    let table = "| d | S |\n|---|---|\n| 23 | 4 |\n";
    let verdict = |text: &str| judged(format!("{table}\n{text}\n"), &AuditOptions::default()).0;
    assert_eq!(verdict("We tried 3 fields with |Δ| < 400."), Verdict::Proved);
    for text in ["For d = 97 we have S = 45.", "Swan's number for d = 97 is 45.", "97 45"] {
        assert_eq!(verdict(text), Verdict::Unjudged, "{text}");
    }
}

#[test]
fn two_readings_that_disagree_name_the_option_that_settles_them() {
    for (table, option, proving, refuting) in [
        ("d\tS\n1\t1,000\n", "--decimal-mark", "comma", "point"),
        ("d,bound\n38,20\n", "--column", "bound=S <=", "bound=S^2 <="),
        ("d,sl2 rank\n5,2\n", "--homology", "abelianisation", "cuspidal"),
        ("d,abelianisation rank\n5,2\n", "--group", "sl2", "gl2"),
        ("# The extended group\nd,S^2\n5,20\n", "--group", "psl2", "extended"),
    ] {
        let outcome = audit(&[], table);
        assert!(outcome.code == Some(2) && outcome.stdout.contains(option), "{outcome:?}");
        assert_eq!(report(&[option, proving], table)["verdict"], "proved", "{table}");
        assert_eq!(report(&[option, refuting], table)["verdict"], "refuted", "{table}");
    }
}

#[test]
fn json_may_be_pasted_or_come_by_columns() {
    for text in [
        "```json\n[{\"d\": 23, \"S\": VALUE}]\n```\n",
        "// Ours\n{\"d\": {\"0\": 23}, \"S\": {\"0\": VALUE}}",
        "{\"columns\": [\"d\", \"S\"], \"index\": [0], \"data\": [\n[23, VALUE]]}",
    ] {
        assert_eq!(report(&[], text.replace("VALUE", "4"))["verdict"], "proved", "{text}");
        assert_eq!(report(&[], text.replace("VALUE", "5"))["rows"][0]["line"], 2, "{text}");
    }
}

#[test]
fn json_in_the_split_form_is_not_read_if_a_part_would_be_lost() {
    for rest in [
        r#""data": [[23, 4]], "S": 5"#,
        r#""data": [[23, 4]], "data": [[23, 5]]"#,
        r#""data": [[23, 4, 5]]"#,
        r#""data": [[23, 4]], "index": [0, 1]"#,
    ] {
        assert_eq!(audit(&[], format!(r#"{{"columns": ["d", "S"], {rest}}}"#)).code, Some(2));
    }
}

#[test]
fn every_sheet_of_a_workbook_is_judged() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, swan) in [("Right", 4), ("Wrong", 5)] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap().set_hidden(swan == 5);
        sheet.write_row(2, 1, ["d", "S"]).unwrap().write_row(3, 1, [23, swan]).unwrap();
    }
    let outcome = audit(&[], workbook.save_to_buffer().unwrap());
    assert!(
        outcome.code == Some(1)
            && outcome.stdout.contains("sheet \"Wrong\", line 4, Δ = -23: refuted"),
        "{outcome:?}"
    );
}

#[test]
fn whatever_table_writes_is_proved() {
    let stored = |name: &str| root().join(name).to_str().unwrap().to_string();
    let bounds = stored("tests/frozen/v1/bounds-only-163.ron");
    // Past the limit for a floor, only the theorems can prove the bounds.
    let far = tempfile::Builder::new().suffix(".ron").tempfile().unwrap();
    std::fs::write(&far, generated(-1100003, true)).unwrap();
    let sources: [&[&str]; 5] = [
        &[
            &stored("certs/disc-3.ron"),
            &stored("certs/disc-132.ron"),
            &bounds,
            far.path().to_str().unwrap(),
        ],
        &[&stored("tests/tests/audit/inputs/28-summary-semicolons.csv")],
        &["--group", "extended", "-20", "-84"],
        &["-1100003", "-80000008"],
        &["--group", "extended", "-1100003"],
    ];
    for source in sources {
        for format in [
            &["markdown"][..],
            &["latex"],
            &["latex", "--standalone"],
            &["csv"],
            &["json"],
            &["json", "--strings"],
        ] {
            let table =
                run(swancert().args(["table", "--format"]).args(format).args(source)).success();
            let report = report(&[], &table);
            assert_eq!(report["verdict"], "proved", "{table}{report}");
            let ignored = report["ignored_columns"].as_array().unwrap();
            assert!(
                ignored.iter().all(|column| column == "file" || column == "verdict"),
                "{report}"
            );
        }
    }
}

#[test]
fn whatever_homology_writes_is_proved() {
    for arguments in
        [&["--group", "sl2"][..], &["--group", "gl2"], &["--group", "extended"], &["--rank-only"]]
    {
        for format in ["text", "csv", "json", "latex"] {
            let table = run(swancert()
                .args(["homology", "-3", "-23", "-40", "--format", format])
                .args(arguments))
            .success();
            let report = report(&[], &table);
            let counts = (report["rows"].as_array().unwrap().len(), &report["ignored_columns"]);
            assert!(report["verdict"] == "proved" && counts == (3, &json!([])), "{table}{report}");
        }
    }
}

#[test]
fn torsion_may_be_in_any_cyclic_decomposition() {
    // The abelianisation of SL2(O) for d = 5 is Z² ⊕ Z/2 ⊕ Z/6.
    for (column, cell, verdict) in [
        ("torsion", "[2 6]", Verdict::Proved),
        ("torsion", "2,2,3", Verdict::Proved),
        ("torsion", "(Z/2)^2 x Z/3Z", Verdict::Proved),
        ("torsion", "12", Verdict::Unjudged),
        ("torsion", "Z/2^2 + Z/3", Verdict::Unjudged),
        ("torsion", "[12]", Verdict::Refuted),
        ("torsion", "[]", Verdict::Refuted),
        ("abelianisation", "[ 0, 0, 2, 2, 3 ]", Verdict::Proved),
        ("abelianisation", "Z² ⊕ C2 ⊕ C6", Verdict::Proved),
        ("abelianisation", "Z ⊕ Z/2 ⊕ Z/6", Verdict::Refuted),
        ("cuspidal", "Z² ⊕ Z/2 ⊕ Z/6", Verdict::Refuted),
    ] {
        let (found, report) =
            judged(format!("d\tgroup\t{column}\n5\tSL2\t{cell}\n"), &AuditOptions::default());
        assert_eq!(found, verdict, "{cell}: {report}");
        assert!(verdict != Verdict::Proved || report.contains("not itself certified"), "{report}");
    }
}

#[test]
fn the_reference_tables_are_proved() {
    for (reference, arguments) in [
        (reference::ABELIANISATIONS, &[][..]),
        (reference::CUSPIDAL_HOMOLOGY, &["--homology", "cuspidal"]),
        (reference::EXTENDED_FIELDS, &[]),
    ] {
        for table in reference.tables() {
            // The large fields would only add time.
            let is_small = |line: &&str| {
                line.split('\t').next().unwrap().parse().ok().is_none_or(|field: i64| field > -400)
            };
            let lines: Vec<&str> = table.lines().filter(is_small).take(40).collect();
            let tally = format!("{} proved, 0 refuted, 0 unjudged", lines.len() - 1);
            assert!(
                lines.len() > 4 && audit(arguments, lines.join("\n")).success().contains(&tally)
            );
        }
    }
}

#[test]
fn a_folder_is_audited_file_by_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("inner")).unwrap();
    let audit = || run(swancert().arg("audit").arg(folder.path()));
    assert!(audit().stderr.contains("holds no files"));
    for (name, text, code) in [
        ("a.csv", "d,S\n23,4", 0),
        (".hidden", "x", 0),
        ("inner/notes", "x", 2),
        ("inner/b", "d,S\n23,5", 1),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
        assert_eq!(audit().code, Some(code), "{name}");
    }
}

#[test]
fn long_work_is_announced_first_and_can_be_cancelled() {
    use std::io::{BufRead, BufReader};
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "disc,S\n-999995,1\n").unwrap();
    let mut child = swancert()
        .arg("audit")
        .arg(file.path())
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let warning = BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(warning.unwrap().unwrap().contains("Δ = -999995, which can take minutes"));

    let stop = |_, _| std::ops::ControlFlow::Break(());
    let outcome =
        swancert::audit("d,S\n23,4", &AuditOptions::default(), swancert::Progress::new(&stop));
    assert_eq!(outcome.err(), Some(swancert::Error::Cancelled));
}
