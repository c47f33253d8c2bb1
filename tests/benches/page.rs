//! The verifier in a browser, against the native one. Needs what `verifier/page/check` installs.

use std::process::{Command, Stdio};

use swancert_tests::{root, run as run_program};

use crate::timing::{Bench, seconds};

pub fn run(bench: &Bench) {
    let (source, page) = (root().join("verifier/page"), bench.folder.join("verify.html"));
    let mut build = Command::new(source.join("build"));
    let built = build.arg("--debian").arg(&page).stdout(Stdio::null()).status();
    assert!(built.expect("the script starts").success(), "the page does not build");

    println!("| Δ | native | page | ratio |");
    for n in [9959, 9988] {
        run_program(&mut bench.generate(n, 2)).success();
        let [native] = seconds(5, [&mut bench.verify(n, 1)]);
        let mut time = Command::new("node");
        time.arg(source.join("tests/time.js")).arg(&page).arg(bench.file(n));
        let browser: f64 = run_program(&mut time).success().trim().parse().expect("seconds");
        println!("| -{n} | {native:.3} s | {browser:.3} s | {:.1}× |", browser / native);
    }
}
