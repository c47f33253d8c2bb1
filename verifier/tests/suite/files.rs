//! Files as people save them, and folders as people keep them.

use swancert_verify::{Error, read};

use crate::support::*;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[track_caller]
fn assert_unreadable(bytes: impl AsRef<[u8]>, words: &str) {
    match read(bytes.as_ref()) {
        Err(Error::Unreadable(cause)) => assert!(cause.contains(words), "{cause}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn editors_mail_and_windows_change_nothing() {
    let text = stored_text(-23);
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let forms: [Vec<u8>; _] = [
        marked.clone().into(),
        windows.clone().into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.replace("  ", "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace('-', "\u{2212}").into(),
        text.replace('-', "\u{2013}").into(),
        text.replace('\n', "  \n\n").into(),
        format!("/* Δ /* nested */ */\n{text}// the end").into(),
        [b"// Andr\xe9, in Latin-1\n", text.as_bytes()].concat(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(read(form.as_slice()), Ok(whole(-23)), "form {index}");
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    assert_unreadable(
        "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
        "Git LFS",
    );
    assert_unreadable(b"PK\x03\x04\x14\0", "zip");
    assert_unreadable([&[0; 257][..], b"ustar\0"].concat(), "tar");
    assert_unreadable("<!DOCTYPE html>", "web page");
    assert_unreadable(b"\xff\xfe\0\0(\0\0\0", "UTF-32");
    for mark in [b"\xff\xfe", b"\xfe\xff"] {
        assert_unreadable([mark, stored_text(-23).as_bytes()].concat(), "UTF-16 byte-order mark");
    }
    assert_unreadable(
        [&b"\xfe\xff"[..], &utf16(&stored_text(-23), u16::to_le_bytes)].concat(),
        "UTF-16 byte-order mark",
    );
    assert_unreadable(utf16("\u{feff}Certificate(version: ?)", u16::to_le_bytes), "line 1");
    assert_unreadable("\u{1b}[1mCertificate\u{1b}[0m(", "colour codes");
    assert_unreadable("", "empty");
    assert_unreadable("\u{feff} \r\n", "empty");
    for version in [0, 4] {
        let error = read(format!("Certificate(version: {version}, novelty: 1)").as_bytes());
        let named = format!("unknown format version {version}");
        assert!(matches!(error, Err(Error::UnknownVersion(cause)) if cause.contains(&named)));
    }
}

#[test]
fn a_file_cut_anywhere_is_unreadable() {
    let text = text(&stored(-23));
    for length in 0..text.len() {
        assert_unreadable(&text[..length], "");
    }
}

#[test]
fn the_syntax_hides_nothing() {
    let text = stored_text(-23);
    assert_unreadable(text.replace("j: 18,", "j: 18, j: 17,"), "duplicate field");
    assert_unreadable(text.replace("j: 18,", "j: 18, swan: 3,"), "`swan`");
    assert_unreadable(text.replace("version: 1,", "version: 1, note: 3,"), "`note`");
    assert_unreadable(text.replace("version: 1,", ""), "`version`");
    assert_unreadable(text.replace("j: 18,", "j: 18446744073709551634,"), "line 9");
    assert_unreadable(text.replace("j: 18,", "j: 18.5,").replace('\n', "\r\n"), "line 9");
    assert_unreadable(text.replace("    ],\n  ),\n", "    ],\n  )\n"), "line 32,");
    assert_unreadable(text.repeat(2), "trailing");
}

#[test]
fn a_folder_run_reports_every_file_and_goes_on() {
    let (good, bad) = (text(&stored(-23)), text(&altered(-23, |forged| forged.claims.j = 19)));
    let folder = folder(&[
        ("a-9.ron", &bad),
        ("a-10.ron", "nonsense"),
        ("a-100.RON", &good),
        ("notes.txt", "not a certificate"),
        ("папка с файлами/数 23.ron", &good),
    ]);
    let outcome = run(folder.path(), "--json --threads 2 .", "");
    assert_eq!(outcome.verdicts(), ["rejected", "error", "verified", "verified"]);
    assert!(outcome.json()[3]["file"].as_str().unwrap().ends_with("数 23.ron"));
    assert_eq!(outcome.code, 1);
    assert_eq!(run(folder.path(), "a-10.ron a-100.RON", "").code, 2);
    assert_eq!(run(folder.path(), "a-100.RON missing.ron", "").code, 2);
    assert_eq!(run(folder.path(), "a-100.RON -", &good).code, 0);
}

#[test]
fn nothing_to_check_is_no_success() {
    let folder = folder(&[("-/notes.txt", "")]);
    let outcome = run(folder.path(), ".", "");
    assert!(outcome.code == 2 && outcome.stderr.contains("no .ron file"), "{outcome:?}");
    assert_eq!(run(folder.path(), "", "").code, 2);
    assert!(run(folder.path(), "-", "").stderr.contains("empty"));
}

#[cfg(unix)]
#[test]
fn link_loops_broken_links_and_devices_do_not_stop_a_run() {
    use std::os::unix::fs::symlink;
    let folder = folder(&[("in/good.ron", &text(&stored(-4)))]);
    for (target, name) in [
        ("..", "in/up"),
        ("self.ron", "self.ron"),
        ("gone", "broken.ron"),
        ("gone", "stray"),
        ("/dev/zero", "zero.ron"),
    ] {
        symlink(target, folder.path().join(name)).unwrap();
    }
    let outcome = run(folder.path(), "--json .", "");
    assert_eq!(outcome.verdicts(), ["verified", "error", "error", "error"]);
    assert!(outcome.json()[1..].iter().all(|line| line["reason"] == "not a regular file"));
}

#[cfg(unix)]
#[test]
fn an_entry_that_cannot_be_examined_is_not_passed_over() {
    use std::io::Write;
    use std::os::unix::fs::PermissionsExt;
    let good = text(&stored(-4));
    let folder = folder(&[("good.ron", &good), ("locked/inner/hidden.ron", &good)]);
    let locked = folder.path().join("locked");
    let set_mode = |mode| std::fs::set_permissions(&locked, PermissionsExt::from_mode(mode));
    set_mode(0o444).unwrap();
    let mut command = program();
    // Root sees everything, unless it gives that up.
    if locked.join("inner").exists() {
        command = std::process::Command::new("setpriv");
        command.arg("--bounding-set=-dac_override,-dac_read_search").arg(program().get_program());
    }
    let output = command.arg(folder.path()).output();
    set_mode(0o755).unwrap();
    let Some(output) = output.ok().filter(|output| !output.stderr.starts_with(b"setpriv")) else {
        assert!(std::env::var_os("CI").is_none(), "root needs `setpriv` for this test");
        return writeln!(std::io::stderr(), "skipped: root needs `setpriv` for this").unwrap();
    };
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && message.contains("locked/inner: "), "{message}");
}

#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let name = "a\u{1b}[2J\n\u{7f}\u{9b}\u{202e}: verified.ron";
    let folder = folder(&[
        (name, "Certificate(\u{1b}[31m\u{7})"),
        ("b.ron", "Certificate(version: '\u{1b}')"),
    ]);
    for arguments in [".", "--json ."] {
        let outcome = run(folder.path(), arguments, "");
        let shown = format!("{}{}", outcome.stdout, outcome.stderr);
        assert!(!shown.contains(['\u{1b}', '\u{7}', '\u{7f}', '\u{9b}', '\u{202e}']), "{shown:?}");
        assert_eq!(outcome.stdout.lines().count(), 2);
    }
    assert_eq!(run(folder.path(), "--json .", "").json()[1]["file"], format!("./{name}"));
    let outcome = run(folder.path(), "--\u{1b}[2J\u{7}\u{9b}.ron", "");
    assert!(
        outcome.code == 2 && !outcome.stderr.contains(['\u{1b}', '\u{7}', '\u{9b}']),
        "{outcome:?}"
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_no_success() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // Another test's child may hold the pipe for an instant, so write more than it can buffer.
    let paths = std::iter::repeat_n(stored_path(-4), 1000);
    let output = program().args(paths).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(2), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = program().arg(stored_path(-4)).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("cannot write the report"));
}
