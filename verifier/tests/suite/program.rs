//! The program passes over nothing, and says how far it is.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use swancert_verify::{Error, limits, read};

use crate::support::*;

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_read_whole_or_not_at_all() {
    let text = stored_text(-23);
    let (packed, (first, second)) = (gzip(&text), text.split_at(1000));
    assert_eq!(read(packed.as_slice()), Ok(whole(-23)));
    assert_eq!(read([gzip(first), gzip(second)].concat().as_slice()), Ok(whole(-23)));

    let mut wrong_sum = packed.clone();
    wrong_sum[packed.len() - 8] ^= 1;
    let cut = [2, 10, 500, packed.len() - 1].map(|length| packed[..length].to_vec());
    for bytes in [wrong_sum, [&packed, &b"more"[..]].concat(), gzip(&packed)].iter().chain(&cut) {
        assert!(read(bytes.as_slice()).unwrap_err().to_string().contains("gzip"));
    }
    assert!(read(packed.repeat(2).as_slice()).unwrap_err().to_string().contains("trailing"));
}

#[test]
fn the_size_limit_holds_after_unpacking() {
    let bomb = gzip(vec![b' '; 1 << 20]).repeat((limits::FILE_BYTES >> 20) as usize + 1);
    assert!(
        matches!(read(bomb.as_slice()), Err(Error::Limit(cause)) if cause.contains("limit is 1073741824"))
    );
}

#[test]
fn packed_certificates_in_a_folder_are_judged() {
    let (good, bad) = (stored_text(-23), text(&altered(-23, |forged| forged.claims.j = 19)));
    for (name, contents, arguments, code) in [
        ("disc-23.ron.gz", gzip(&good), "--require-range 23..23", 0),
        ("disc-20.ron.gz", gzip(&good), "--require-floor", 1),
        ("in/disc-23.ron.gz", gzip(&bad), "", 1),
        ("DISC-23.RON.GZ", gzip(&bad), "", 1),
        (".ron", bad.clone().into(), "", 1),
        ("disc-23.ron.xz", b"\xfd7zXZ\0".into(), "", 2),
        ("disc-23.ron.zst", b"\x28\xb5\x2f\xfd".into(), "", 2),
    ] {
        let folder = folder(&[("in/disc-4.ron", &stored_text(-4))]);
        std::fs::write(folder.path().join(name), contents).unwrap();
        assert_eq!(run(folder.path(), &format!("{arguments} ."), "").code, code, "{name}");
    }
    assert_eq!(run(root(), "--require-discriminant -23 -", gzip(&good)).code, 0);
}

#[test]
fn a_name_that_looks_like_an_option_never_gives_success() {
    let good = stored_text(-4);
    for name in [
        "-V.ron",
        "-h.ron",
        "-hV",
        "-V",
        "--help",
        "--version",
        "--allow-conditional",
        "--json",
        "--threads=1",
        "--",
    ] {
        let folder = folder(&[(name, "false"), ("good.ron", &good)]);
        for arguments in [name.to_string(), format!("{name} good.ron"), format!("good.ron {name}")]
        {
            let outcome = run(folder.path(), &arguments, "");
            assert!(
                outcome.code == 2 && outcome.stderr.contains(&format!("./{name}")),
                "{outcome:?}"
            );
        }
    }
    let folder = folder(&[("-V.ron", &good)]);
    for (arguments, code) in [
        ("./-V.ron", 0),
        ("-- -V.ron", 0),
        (".", 0),
        ("--version", 0),
        ("-h", 0),
        // These are no files here, but each may have been meant as one.
        ("-Vanished.ron", 2),
        ("--require-range 3..400 -V", 2),
        (". --help", 2),
    ] {
        assert_eq!(run(folder.path(), arguments, "").code, code, "{arguments}");
    }
}

#[test]
fn a_run_over_several_files_ends_with_a_tally() {
    let folder = folder(&[
        ("a.ron", &stored_text(-4)),
        ("b.ron", &extended_text(-4)),
        ("c.ron", &text(&bounds_only(-4))),
        ("d.ron", &text(&altered(-4, |forged| forged.claims.j = 2))),
        ("e.ron", ""),
        ("notes.txt", ""),
    ]);
    let last =
        |arguments| run(folder.path(), arguments, "").stderr.lines().last().map(String::from);
    assert_eq!(
        last("--json .").unwrap(),
        "5 files: 2 verified, 1 conditional, 1 rejected, 1 not judged; 1 more not read, without .ron or .ron.gz in the name"
    );
    assert_eq!(
        last("--require-range 3..4 a.ron b.ron").unwrap(),
        "2 files: 2 verified, 0 conditional, 0 rejected, 0 not judged; the requirements are not met"
    );
    assert_eq!(last("a.ron"), None);
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_sees_progress_and_a_pipe_does_not() {
    let slowly = "(sleep 1; cat certs/disc-23.ron) | \"$PROGRAM\" -";
    let shown = |command: &str, arguments: &[&str]| {
        let mut command = std::process::Command::new(command);
        command
            .args(arguments)
            .current_dir(root())
            .env("SHELL", "/bin/sh")
            .env("PROGRAM", program().get_program());
        command
            .output()
            .map(|output| String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    assert!(!shown("sh", &["-c", slowly]).unwrap().contains('\r'));
    let Ok(terminal) = shown("script", &["-qec", slowly, "/dev/null"]) else {
        return writeln!(std::io::stderr(), "skipped: `script` is needed for a terminal").unwrap();
    };
    assert!(terminal.starts_with("\rreading: 0 MB"), "{terminal:?}");
    assert!(terminal.contains(&format!("\r{}\r-: verified", " ".repeat(60))), "{terminal:?}");
}
