//! Nothing is lost: what `--out` will not replace, and how it writes the rest.

#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use swancert_tests::{Place, generated, root};

/// Each command with `--out`, but for `generate` and `merge`, which have rules of their own.
const WRITERS: [&str; 6] = [
    "statement",
    "table --format md",
    "export --format csv",
    "presentation --format json",
    "draw floor --format svg",
    "draw bounds --format svg",
];

/// Makes a folder with `disc-15.ron`, `disc-20.ron` and `fields.csv`.
fn place() -> Place {
    let place = Place::new();
    place.run("generate -15 -20 --out . --summary fields.csv").success();
    place
}

#[test]
fn no_command_replaces_a_certificate_a_summary_or_its_input_without_force() {
    let place = place();
    let (certificate, summary) = (place.read("disc-20.ron"), place.read("fields.csv"));
    place.write("renamed.txt", &certificate);
    place.write("sheet.csv", &format!("\u{feff}Title\r\n{}", summary.replace(',', ";")));
    place.run("generate -20 --group extended --summary extended.csv --out .").success();
    place.shell("ln -s disc-15.ron link.txt; ln disc-15.ron hard.txt").success();
    let before = place.files();
    for command in WRITERS {
        for (rest, reason) in [
            ("disc-15.ron --out disc-20.ron", "is a certificate"),
            ("-15 --out disc-20-extended.ron", "is a certificate"),
            ("-15 --out renamed.txt", "is a certificate"),
            ("-15 --out fields.csv", "is a summary"),
            ("-15 --out sheet.csv", "is a summary"),
            ("-15 --out extended.csv", "is a summary"),
            ("- --out disc-15.ron < disc-15.ron", "is an input"),
            ("disc-15.ron --out link.txt", "is an input"),
            ("disc-15.ron --out hard.txt", "is an input"),
            ("-15 --out t.xlsx", "cannot write .xlsx"),
        ] {
            place.refuses(&format!("{command} {rest}"), reason);
        }
    }
    place.refuses("table -15 --out t.html", "end the name in");
    assert_eq!(place.files(), before);
    place.run("statement -15 --out renamed.txt --force").success();
    assert!(place.read("renamed.txt").contains("theorem"));
}

#[test]
fn an_earlier_output_is_rewritten_in_silence() {
    let place = place();
    let others = [
        "table --format csv",
        "table --format json",
        "export --format coq",
        "export --format json",
    ];
    for command in WRITERS.iter().chain(&others) {
        for field in ["-20", "-15"] {
            let outcome = place.run(&format!("{command} {field} --out again"));
            assert_eq!((outcome.code, outcome.stderr.as_str()), (Some(0), ""), "{command}");
        }
        assert_eq!(place.read("again"), place.run(&format!("{command} -15")).success());
    }
}

#[test]
fn merge_replaces_only_a_table_that_it_includes() {
    let place = place();
    place.run("generate -15 --summary small.csv").success();
    place.run("generate -15 --group extended --summary extended.csv").success();
    let summary = place.read("fields.csv");
    place.write("other.csv", "name,value\n");
    place.write("notes.csv", &summary.replace('\n', ",note\n"));
    place.write("sheet.csv", &summary.replace(',', ";"));
    place.write("damaged.csv", &summary.replace("-20,2,", "-20,two,"));
    let before = place.files();
    for name in
        ["other.csv", "notes.csv", "sheet.csv", "damaged.csv", "extended.csv", "disc-15.ron"]
    {
        place.refuses(&format!("merge small.csv --out {name}"), "--force");
    }
    assert_eq!(place.files(), before);
    place.run("merge small.csv --out other.csv --force").success();
    assert_eq!(
        place.run("merge small.csv fields.csv --out small.csv").code,
        Some(1),
        "-19 is a gap"
    );
    assert_eq!(place.read("small.csv"), summary);
}

#[test]
fn generate_leaves_what_it_does_not_make() {
    let place = place();
    place.shell("mv disc-15.ron disc-3.ron; cp fields.csv disc-4.ron").success();
    place.run("generate -7 --group extended --out disc-7.ron").success();
    place.write("disc-8.ron", &generated(-8, false).replace("version: 1", "version: 99"));
    let before = place.files();
    for (arguments, reason) in [
        ("-3", "disc-3.ron is a certificate of -15"),
        ("--up-to 3", "disc-3.ron is a certificate of -15"),
        ("-4", "is a summary"),
        ("--from 7 --up-to 7", "a certificate of -7 for the extended"),
        ("-8", "could not be judged"),
        ("-3 --out disc-20.ron", "is a certificate of -20"),
        ("-3 --out fields.csv", "is a file"),
        ("-3 --summary disc-20.ron", "end the name in .csv"),
        ("-3 -4 --out two.ron", "takes one certificate"),
    ] {
        place.refuses(&format!("generate {arguments}"), reason);
    }
    assert_eq!(place.files(), before);
    place.run("generate --up-to 8 --force").success();
    assert_eq!(place.read("disc-7.ron"), generated(-7, false));
    place.run("generate -20 --bounds-only --force").success();
    assert_eq!(place.read("disc-20.ron"), generated(-20, true));
}

#[test]
fn certificates_are_written_under_any_name_and_gzipped_and_read_back() {
    let place = Place::new();
    place.run("generate -23 --out my.ron").success();
    assert_eq!(place.read("my.ron"), generated(-23, false));
    place.run("generate -23 --out new/my.ron.gz").success();
    place.run("generate --up-to 8 --gzip --out packed").success();
    place.shell("gzip -dc new/my.ron.gz | cmp - my.ron").success();
    place.shell("swancert generate -23 --gzip --out - | gzip -dc | cmp - my.ron").success();
    place.shell("swancert-verify packed new").success();
    for flags in ["", " --gzip", " --no-verify"] {
        let resumed = place.run(&format!("generate --up-to 8 --out packed{flags}")).success();
        assert!(resumed.ends_with("0 computed, 4 kept, 0 failed\n"), "{resumed}");
    }
    assert_eq!(
        place.run("table packed new").success(),
        place.run("table -3,-4,-7,-8,-23").success()
    );
    let digest = place.shell("sha256sum new/my.ron.gz").success();
    assert!(place.run("show new/my.ron.gz").success().contains(&digest[..64]));
    place.shell("mv new/my.ron.gz archive; swancert table - < archive").success();
    place.refuses("statement -3 --out archive", "is a certificate");
    place.write("false.ron", &generated(-23, false).replace("Some(16)", "Some(12)"));
    place.shell("gzip -c false.ron > packed/disc-23.RON.GZ").success();
    for command in ["table", "verify", "draw bounds"] {
        assert_eq!(place.run(&format!("{command} packed")).code, Some(1), "{command}");
    }
}

#[test]
fn a_lock_is_honoured() {
    let place = place();
    place.write("notes.txt", "kept");
    let before = place.files();
    let held =
        ["fields.csv", "notes.txt", "disc-15.ron"].map(|name| File::open(place.path().join(name)));
    held.iter().for_each(|file| file.as_ref().unwrap().lock().unwrap());
    for arguments in [
        "merge fields.csv --out fields.csv",
        "table -3 --out fields.csv --force",
        "statement -3 --out notes.txt",
        "generate -15",
    ] {
        place.refuses(arguments, "another run is writing");
    }
    assert_eq!(place.files(), before);
}

#[test]
fn a_stream_is_appended_to() {
    let place = place();
    for command in
        WRITERS.iter().chain(&["generate"]).map(|writer| format!("swancert {writer} -15"))
    {
        let output = place.shell(&format!("{command} --out -")).success();
        for script in [
            "echo a > log; RUN --out /dev/stdout >> log; echo b >> log",
            "echo a > log; RUN --out /dev/fd/3 3>> log; echo b >> log",
            "{ echo a; RUN --out /dev/stdout; echo b; } > log",
        ] {
            place.shell(&script.replace("RUN", &command)).success();
            assert_eq!(place.read("log"), format!("a\n{output}b\n"), "{command}: {script}");
        }
    }
}

#[test]
fn modes_and_links_are_kept() {
    let place = place();
    let mode =
        |name: &str| place.path().join(name).metadata().unwrap().permissions().mode() & 0o777;
    let chmod = |name: &str, mode| {
        fs::set_permissions(place.path().join(name), Permissions::from_mode(mode)).unwrap();
    };
    place.write("private.tex", "old");
    for (name, arguments) in [
        ("private.tex", "statement -3 --out private.tex"),
        ("disc-15.ron", "generate -15"),
        ("fields.csv", "generate -3 --summary fields.csv"),
        ("fields.csv", "merge fields.csv --up-to 3 --out fields.csv"),
    ] {
        chmod(name, 0o600);
        place.run(arguments).success();
        assert_eq!(mode(name), 0o600, "{arguments}");
        chmod(name, 0o444);
        place.refuses(arguments, "read-only");
    }
    for (link, arguments) in [
        ("link.tex", "statement -3 --out link.tex"),
        ("disc-4.ron", "generate -4"),
        ("link.csv", "generate -4 -3 --summary link.csv"),
    ] {
        symlink(format!("behind-{link}"), place.path().join(link)).unwrap();
        place.run(arguments).success();
        assert!(place.path().join(link).is_symlink(), "{arguments}");
        assert_ne!(place.read(&format!("behind-{link}")), "");
    }
}

/// The field takes far more than the second of CPU time that is allowed.
#[cfg(target_os = "linux")]
#[test]
fn an_unwritable_target_is_refused_before_the_work() {
    let place = Place::new();
    // Not even root can make a file in /proc.
    let others = WRITERS.map(|writer| format!("{writer} --out absent/file"));
    for command in others.iter().map(String::as_str).chain([
        "generate --out /proc",
        "generate --summary /proc/t.csv",
        "statement --out /proc/t.tex",
        "statement --out .",
    ]) {
        let outcome = place.shell(&format!("ulimit -t 1; swancert {command} -199999"));
        assert!(outcome.code == Some(2) && outcome.stderr.contains("cannot write"), "{outcome:?}");
    }
}

#[test]
fn a_run_spares_the_file_that_another_is_writing() {
    let place = Place::new();
    let names = [".swancert-disc-3.ron-alive1.tmp", ".swancert-disc-3.ron-killed.tmp"];
    names.iter().for_each(|name| place.write(name, "half"));
    let alive = File::open(place.path().join(names[0])).unwrap();
    alive.lock().unwrap();
    place.run("generate -3").success();
    assert!(place.files().keys().eq([names[0], "disc-3.ron"]));

    let twice = "swancert generate --up-to 60 --out two & swancert generate --up-to 60 --out two";
    place
        .shell(&format!("{twice} && wait $! && swancert-verify --require-range 3..60 two"))
        .success();
}

#[cfg(target_os = "linux")]
#[test]
fn refused_memory_is_reported_with_the_field() {
    let place = Place::new();
    let within = |megabytes: u32, arguments: &str| {
        let limit = format!("ulimit -c 0; ulimit -v {}", 1024 * megabytes);
        place.shell(&format!("{limit}; exec swancert {arguments} --threads 1"))
    };
    let least =
        (4..1000).step_by(2).find(|&limit| within(limit, "show -3").code == Some(0)).unwrap();
    for command in ["generate", "show"] {
        let outcome = within(least, &format!("{command} -199999"));
        let is_named = outcome.stderr.contains("memory") && outcome.stderr.contains("Δ = -199999");
        assert!(outcome.code == Some(2) && is_named, "{outcome:?}");
    }
    assert!(place.files().is_empty());
}

/// The program waits for its list of fields, by when it has set up its handler.
#[test]
fn an_abort_for_another_reason_is_not_blamed_on_memory() {
    let outcome = Place::new().shell(
        "ulimit -c 0; mkfifo list; swancert generate list & exec 3> list; kill -ABRT $!; wait $!",
    );
    assert!(outcome.code == Some(128 + 6) && !outcome.stderr.contains("memory"), "{outcome:?}");
}

#[test]
fn a_packed_list_may_have_several_members_and_padding() {
    let place = Place::new();
    let member = |text: &str| {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        std::io::Write::write_all(&mut packed, text.as_bytes()).unwrap();
        packed.finish().unwrap()
    };
    let padded = [member("-3\n"), member("-4\n"), vec![0; 20_000]].concat();
    place.write("list.gz", &padded);
    assert_eq!(place.run("bounds list.gz --json").success().lines().count(), 2);
    place.write("list.gz", &[&padded[..], b"-7\n"].concat());
    place.refuses("bounds list.gz", "cannot read list.gz");
}

#[test]
fn each_package_has_the_licences_as_real_files() {
    for package in ["generator", "generator/python", "verifier"] {
        for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
            let copy = root().join(package).join(name);
            assert!(!copy.is_symlink(), "Git on Windows would make a stub of {copy:?}");
            assert!(fs::read(&copy).unwrap() == fs::read(root().join(name)).unwrap(), "{copy:?}");
        }
    }
}

#[test]
fn verify_judges_everything_and_names_the_independent_program() {
    let place = place();
    place.write("false.ron", &generated(-23, false).replace("Some(16)", "Some(12)"));
    place.write("bounds.ron", &generated(-23, true));
    insta::assert_snapshot!(place.dialogue(&[
        "verify disc-15.ron -3",
        "verify .",
        "verify bounds.ron",
        "verify bounds.ron --allow-conditional",
        "verify absent.ron fields.csv disc-15.ron",
        "verify disc-15.ron --group extended",
    ]));
}

#[test]
fn a_file_named_like_an_option_is_never_passed_over() {
    for name in ["-h.ron", "-V.ron", "--help", "--out=x.ron"] {
        let place = Place::new();
        place.write(name, "no certificate");
        place.write("disc-3.ron", &generated(-3, false));
        for command in ["verify", "table", "audit"] {
            place.refuses(&format!("{command} *"), "looks like an option");
        }
    }
}
