//! Whole-process speed, memory and file size, as ratios taken in one run.
//!
//! `cargo bench -p swancert-tests -- BASELINE [PART...]`, where BASELINE is the absolute path of a
//! program that computes the floor for the |Δ| it is given, and a part is `baseline`, `growth`
//! or `sieve`. Peak memory needs GNU time.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use swancert_tests::{swancert, swancert_verify};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    let Some((baseline, parts)) = arguments.split_first().filter(|it| Path::new(it.0).is_file())
    else {
        eprintln!(
            "usage: cargo bench -p swancert-tests -- /PATH/TO/BASELINE [baseline] [growth] [sieve]"
        );
        return ExitCode::from(2);
    };
    let folder = tempfile::tempdir().expect("a temporary folder");
    let bench = Bench { folder: folder.path() };
    let wanted = |part: &str| parts.is_empty() || parts.iter().any(|it| it == part);
    if wanted("baseline") {
        bench.against(baseline);
    }
    if wanted("growth") {
        bench.growth();
    }
    if wanted("sieve") {
        bench.sieve();
    }
    ExitCode::SUCCESS
}

struct Bench<'a> {
    folder: &'a Path,
}

impl Bench<'_> {
    fn against(&self, baseline: &str) {
        println!("| Δ | baseline | generate | ratio | 2 threads | verify | ratio | 2 threads |");
        for n in [9959, 9988, 10_007, 20_036] {
            let [base] = seconds(3, [Command::new(baseline).arg(n.to_string())]);
            let [one, two] = seconds(41, [&mut self.generate(n, 1), &mut self.generate(n, 2)]);
            let [check, check_two] = seconds(5, [&mut self.verify(n, 1), &mut self.verify(n, 2)]);
            println!(
                "| -{n} | {base:.2} s | {one:.3} s | {:.0}× | {:.2}× | {check:.3} s | {:.1}× | {:.2}× |",
                base / one,
                one / two,
                base / check,
                check / check_two
            );
        }
    }

    fn growth(&self) {
        println!("| Δ | cells | generate, µs | verify, µs | generate, B | verify, B | file, B |");
        for n in [9959, 9988, 10_007, 99_995, 99_988, 100_003] {
            let rounds = if n < 50_000 { 5 } else { 1 };
            let [generate, verify] =
                seconds(rounds, [&mut self.generate(n, 1), &mut self.verify(n, 1)]);
            let text =
                std::fs::read(self.folder.join(format!("disc-{n}.ron"))).expect("it was written");
            let floor = swancert_verify::read(text.as_slice()).expect("it parses").floor;
            let cells = floor.expect("it has a floor").len() as f64;
            println!(
                "| -{n} | {cells} | {:.1} | {:.1} | {:.0} | {:.0} | {:.0} |",
                generate * 1e6 / cells,
                verify * 1e6 / cells,
                peak_bytes(&self.generate(n, 2)) / cells,
                peak_bytes(&self.verify(n, 2)) / cells,
                text.len() as f64 / cells
            );
        }
    }

    fn sieve(&self) {
        let both = |n: i64| {
            let [generate, verify] =
                seconds(1, [self.generate(n, 1).arg("--bounds-only"), &mut self.verify(n, 1)]);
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

    fn generate(&self, n: i64, threads: u32) -> Command {
        let mut command = swancert();
        command.args([
            "generate",
            &n.to_string(),
            "--no-verify",
            "--threads",
            &threads.to_string(),
        ]);
        command.arg("--out").arg(self.folder);
        command
    }

    fn verify(&self, n: i64, threads: u32) -> Command {
        let mut command = swancert_verify();
        command.args(["--allow-conditional", "--threads", &threads.to_string()]);
        command.arg(self.folder.join(format!("disc-{n}.ron")));
        command
    }
}

/// The median wall time of each command. They take turns, so that noise hits them alike.
fn seconds<const COUNT: usize>(rounds: usize, mut commands: [&mut Command; COUNT]) -> [f64; COUNT] {
    let mut times: [Vec<f64>; COUNT] = std::array::from_fn(|_| Vec::new());
    for _ in 0..rounds {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let start = Instant::now();
            let status = command.stdout(Stdio::null()).status().expect("the program starts");
            times.push(start.elapsed().as_secs_f64());
            assert!(status.success(), "{command:?}");
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    })
}

/// NaN without GNU time.
fn peak_bytes(command: &Command) -> f64 {
    let output = Command::new("time")
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args())
        .output();
    let kilobytes =
        output.ok().and_then(|it| String::from_utf8(it.stderr).ok()?.trim().parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |it| it * 1024.0)
}
