//! Files as people save them, and files that cannot be judged.

use swancert_tests::{root, run, swancert};

use crate::{audit, exported, report};

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let padded = |line: &str| format!("  {}  ,,\n", line.replace(',', " , "));
    let quoted = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
    vec![
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16", utf16(text, u16::to_le_bytes)),
        ("byte-order mark", marked.into()),
        ("Windows-1252", [b"R\xe9sultats\n", text.as_bytes()].concat()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("semicolons", text.replace(',', ";").into()),
        ("tabs", text.replace(',', "\t").into()),
        ("spaces", text.replace(',', " \u{a0} ").into()),
        ("title", format!("Table 1: S, by discriminant\n\n{text}").into()),
        ("comments", format!("# a \"remark\n{text}# another\n").into()),
        ("fence", format!("```csv\n{text}```\n").into()),
        ("blank rows", text.replace('\n', "\n\n,,,\n").into()),
        ("upper case", text.to_uppercase().into()),
        ("lower case", text.to_lowercase().into()),
        ("typographic minus", text.replace('-', "−").into()),
        ("padding", text.lines().map(padded).collect::<String>().into()),
        ("quotation marks", text.lines().map(quoted).collect::<String>().into()),
    ]
}

#[test]
fn every_saved_form_gives_the_same_verdict() {
    let csv = exported("csv", -23);
    let bare: String =
        csv.split_inclusive('\n').filter_map(|line| line.strip_prefix("-23,face,")).collect();
    for (text, false_line) in [
        (csv.as_str(), "-23,face,1,0,2,0\n"),
        (&bare, "1,0,2,0\n"),
        (&exported("geodata", -23), "23 S 1 0 2 0\n"),
        ("Δ,S^2,J\n-23,16,18\n", "-23,16,17\n"),
    ] {
        for (text, verdict) in [(text.into(), "proved"), (format!("{text}{false_line}"), "refuted")]
        {
            for (form, bytes) in saved_forms(&text) {
                let report = report(&["--discriminant", "-23"], bytes);
                assert_eq!(report["verdict"], verdict, "{form}: {report}\n{text}");
            }
        }
    }
}

#[test]
fn pairs_can_be_written_in_several_ways() {
    for text in [
        "Faces\n0 0 1 0\n0 1 2 0\n-1 1 2 0",
        "[[[0, 0], [1, 0]],\n [[0, 1], [2, 0]],\n [[-1, 1], [2, 0]]\n]",
        "0.0 0.0 1.0 0.0\n0e+00 1.000e+00 2.0E0 0\n-1 1 2 0",
        "0, 1\nw, 2\n-1 + w, 2",
        "μ;λ\n1;0\n2;3*ω\n-2;2 - 3 omega - 1",
        "lambda,mu\n\"(0, 0)\",\"(1, 0)\"\n\"(0, 1)\",\"(2, 0)\"\n\"(-1, 1)\",\"(2, 0)\"",
        "# lambda mu\n0 0 1 0\n0 1 2 0\n-1 1 2 0",
        "#,s1,s2,r1,r2,note\n1,1,0,0,0,\"two\nlines\"\n2,2,0,0,1\n3,2,0,-1,1",
    ] {
        assert_eq!(report(&["--discriminant", "-19"], text)["verdict"], "proved", "{text}");
    }
}

#[test]
fn what_cannot_be_judged_names_its_cause() {
    let certificate = std::fs::read(root().join("certs/disc-4.ron")).unwrap();
    let cases: [(&[u8], &str); 26] = [
        (b"", "empty"),
        (b"PK\x03\x04", "workbook"),
        (b"\xff\xfe0", "cut short"),
        (b"0 0 1 0\0", "zero bytes"),
        (&certificate, "swancert-verify"),
        (b"nothing here", "no pairs"),
        (b"0 0 1 0", "give --discriminant"),
        (b"0 0 1 0\n0 0 1", "line 2: a pair is 4 integers, not 3"),
        (b"x 0 2 0\n0 0 1 0", "line 1: \"x\" is not an integer"),
        (b"#REF!,0,2,0\n0,0,1,0", "line 1: \"#REF!\" is not an integer"),
        (b"(1),0,2,0", "may mean 1 or -1"),
        (b"1.000;0;2;0", "\"1.000\" is not an integer"),
        (b"1.2E+09 0 2 0", "\"1.2E+09\" is not an integer"),
        (b"1000000000000001 0 1 0", "past the limit"),
        (b"d,lambda,mu\n1,w/2,1", "line 2: \"w/2\" is not an integer of the field"),
        (b"d,kind,lambda,mu\n1,edge,0,1", "neither face nor singular"),
        (b"5 A 0 2 4 1 -4", "6 integers"),
        (b"5 A 0 2 4 1 -4 -1\n5 X 1", "line 2: \"5 X 1\" is not a record"),
        (b"20 A 0 2 4 1 -4 -1", "squarefree: 5, not 20"),
        (b"d,S\n", "no rows"),
        (b"S\n4", "give --discriminant"),
        (b"97,45\nd,S\n23,4", "line 1: unjudged: \"97 45\" may claim"),
        (b"d,S,note\n23,4,\"oops\n97,45,x", "line 2: a quotation opens"),
        (b"d,S\n23,4\n#VALUE!,45", "line 3"),
        (b"d S J\n23 4", "has 3 columns"),
        (b"-388,45\n-23,4", "no header"),
    ];
    for (input, cause) in cases {
        let outcome = audit(&[], input);
        assert_eq!(outcome.code, Some(2), "{cause}: {outcome:?}");
        assert!(outcome.transcript().contains(cause), "{cause}: {outcome:?}");
    }
    let conflict = audit(&["--discriminant", "-23"], exported("geodata", -20));
    assert!(conflict.code == Some(2) && conflict.stderr.contains("names Δ = -20"));
}

#[test]
fn whatever_is_passed_over_is_mentioned() {
    let text = audit(&[], "My table\nd,S,time\n23,4,99\n#1,97,45\n").success();
    for mention in ["\"My table\"", "not judged: \"time\"", "not judged: 1, from line 4"] {
        assert!(text.contains(mention), "{text}");
    }
}

#[test]
fn the_worst_file_sets_the_status_and_none_stops_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("true"), "d,S\n23,4").unwrap();
    std::fs::write(folder.path().join("false"), "d,S\n23,5").unwrap();
    for (files, code) in [(["absent", "true"], 2), (["absent", "false"], 1), (["false", "true"], 1)]
    {
        let outcome =
            run(swancert().current_dir(folder.path()).args(["audit", "--json"]).args(files));
        assert_eq!((outcome.code, outcome.stdout.lines().count()), (Some(code), 2));
    }
}

#[test]
fn control_characters_are_escaped() {
    let evil = "\u{1b}[2J\u{9b}\u{202e}\u{7f}";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(evil);
    for text in [format!("{evil}\nd,S,{evil}\n23,{evil}\n{evil},4"), format!("0 0 1 {evil}")] {
        std::fs::write(&path, text).unwrap();
        for flag in ["--all", "--json"] {
            let shown = run(swancert().args(["audit", flag]).arg(&path)).transcript();
            assert!(shown.contains("[2J"), "{shown}");
            assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\u{7f}']), "{shown:?}");
        }
    }
}
