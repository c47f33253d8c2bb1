//! Generating and verifying certificates.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use swancert_tests::{root, swancert_verify};

use crate::timing::{Bench, peak_bytes, seconds, verifying};

/// Against a program that finds the floor for the |Δ| that it is given.
pub fn baseline(bench: &Bench, program: &Path) {
    println!("| Δ | baseline | generate | ratio | verify | ratio |");
    for n in [9959, 9988] {
        let [base, generate, verify] = seconds(
            3,
            [
                Command::new(program).arg(n.to_string()),
                &mut bench.generate(n, 1),
                &mut bench.verify(n, 1),
            ],
        );
        println!(
            "| -{n} | {base:.2} s | {generate:.3} s | {:.0}× | {verify:.3} s | {:.0}× |",
            base / generate,
            base / verify
        );
    }
}

/// Against another build of `swancert-verify`. The floor of -4027 has few low corners.
pub fn earlier(bench: &Bench, program: &Path) {
    // A program starts a little later from the file that the linker wrote than from a copy.
    let copies = ["earlier", "present"].map(|name| bench.folder.join(name));
    for (from, to) in [program.as_os_str(), swancert_verify().get_program()].iter().zip(&copies) {
        std::fs::copy(from, to).expect("the program can be copied");
    }
    println!("| Δ | that verifier | this one | ratio |");
    for n in [3, 4, 23, 163, 388, 947, 2471, 4027, 5460, 9959, 9988, 10_003] {
        seconds(1, [&mut bench.generate(n, 1)]);
        let [mut theirs, mut ours] =
            copies.each_ref().map(|copy| verifying(Command::new(copy), &bench.file(n), 1));
        let [before, now] = seconds(if n < 5000 { 201 } else { 21 }, [&mut theirs, &mut ours]);
        println!("| -{n} | {:.2} ms | {:.2} ms | {:.2}× |", before * 1e3, now * 1e3, before / now);
    }
}

pub fn threads(bench: &Bench) {
    println!("| Δ | generate, gain from 2 threads | verify, gain from 2 threads |");
    for n in [9959, 9988, 20_036] {
        let [one, two, check, check_two] = seconds(
            31,
            [
                &mut bench.generate(n, 1),
                &mut bench.generate(n, 2),
                &mut bench.verify(n, 1),
                &mut bench.verify(n, 2),
            ],
        );
        println!("| -{n} | {:.2}× | {:.2}× |", one / two, check / check_two);
    }
}

/// The generator's memory includes its own run of the verifier.
pub fn growth(bench: &Bench) {
    println!("| Δ | cells | generate, µs | verify, µs | generate, B | verify, B | file, B |");
    for n in [9959, 9988, 99_995, 99_988, 249_988] {
        let rounds = if n < 50_000 { 9 } else { 1 };
        let [generate, verify] =
            seconds(rounds, [&mut bench.generate(n, 1), &mut bench.verify(n, 1)]);
        let cells = cells(&bench.file(n));
        let mut verified = swancert_tests::swancert();
        verified.args(["generate", &n.to_string(), "--threads", "2", "--out"]).arg(bench.folder);
        let memory = |command: &Command| match n {
            50_000..200_000 => format!("{:.0}", peak_bytes(command) / cells),
            _ => String::new(),
        };
        println!(
            "| -{n} | {cells} | {:.1} | {:.1} | {} | {} | {:.0} |",
            generate * 1e6 / cells,
            verify * 1e6 / cells,
            memory(&verified),
            memory(&bench.verify(n, 2)),
            bench.file(n).metadata().expect("it was written").len() as f64 / cells
        );
    }
}

fn cells(file: &Path) -> f64 {
    let lines = BufReader::new(std::fs::File::open(file).expect("it was written")).lines();
    lines.map_while(Result::ok).filter(|line| line.starts_with("    ((")).count() as f64
}

pub fn extended(bench: &Bench) {
    println!("| Δ | generate, extended over PSL₂ | verify, extended over PSL₂ |");
    for n in [9988, 9240] {
        let file = bench.folder.join(format!("disc-{n}-extended.ron"));
        let [generate, generate_extended, verify, verify_extended] = seconds(
            9,
            [
                &mut bench.generate(n, 1),
                bench.generate(n, 1).args(["--group", "extended"]),
                &mut bench.verify(n, 1),
                &mut verifying(swancert_verify(), &file, 1),
            ],
        );
        println!(
            "| -{n} | {:.2}× | {:.2}× |",
            generate_extended / generate,
            verify_extended / verify
        );
    }
}

pub fn proved(bench: &Bench) {
    let program = root().join("target/proof/swancert-proved");
    if !program.is_file() {
        return println!("skipped: `verifier/proof/check --build` makes the proved program");
    }
    println!("| Δ | certificate | proved program | verifier | ratio |");
    for n in [9959, 9988] {
        let presented = bench.folder.join("presented.ron");
        seconds(1, [&mut bench.generate(n, 1), &mut crate::group::present(n, &presented)]);
        for (kind, file) in [("floor", bench.file(n)), ("raw SL₂", presented)] {
            let mut verifier = verifying(swancert_verify(), &file, 1);
            let [proved, rust] = seconds(5, [Command::new(&program).arg(&file), &mut verifier]);
            println!("| -{n} | {kind} | {proved:.2} s | {rust:.3} s | {:.1}× |", proved / rust);
        }
    }
}

pub fn sieve(bench: &Bench) {
    let both = |n: i64| {
        let [generate, verify] =
            seconds(1, [bench.generate(n, 1).arg("--bounds-only"), &mut bench.verify(n, 1)]);
        generate + verify
    };
    let fields = (999_990_000..).filter(|&n| swancert::Discriminant::new(n).is_ok());
    let mut times: Vec<f64> = fields.take(500).map(both).collect();
    times.sort_by(f64::total_cmp);
    println!("--bounds-only, generate and verify:");
    println!("500 fields near 10⁹: median {:.3} s, slowest {:.3} s", times[250], times[499]);
    for n in [1_000_001_999, 1_000_007_711, 1_971_761_336, 1_974_065_271] {
        println!("-{n}: {:.3} s", both(n));
    }
}
