//! Cuspidal ranks of Γ₀(𝔭) in GL₂ against GAP, which is given our simplified presentation.
//!
//! At these levels no cusp adds to the rank, so GAP needs only the rank of the abelianisation. A
//! rank of 0 modulo a small prime settles that, and otherwise it works over Q. Its start is not
//! timed. GAP reports CPU time, so ours is CPU time too.

use std::process::Command;

use swancert::{Discriminant, Group, Level, Progress};
use swancert_tests::{has_program, run as outcome, swancert};

use crate::timing::Bench;

/// GAP is stopped after so many seconds, and then counts as having taken that long.
const PATIENCE: f64 = 30.0;

/// GNU time counts in hundredths of a second, so a quick command is run this many times.
const RUNS: u32 = 25;

pub fn run(bench: &Bench) {
    println!("| Δ | level | ranks | GAP | faster by | ten times the index | time | memory |");
    for (size, norm) in [(4, 10_000), (23, 2000), (643, 23)] {
        let (level, larger) = (split_prime(size, norm), split_prime(size, 10 * norm));
        let (ours, _) = usage(&ranks(level), RUNS);
        let (gap, ratio) = match gap_seconds(bench, level) {
            None => ("absent".into(), f64::NAN),
            Some(time) if time >= PATIENCE => (format!("over {PATIENCE} s"), time / ours),
            Some(time) => (format!("{time:.2} s"), time / ours),
        };
        let label = level.label();
        println!("| -{size} | {label} | {ours:.3} s | {gap} | {ratio:.0}× | {} |", cost(larger));
    }
}

/// The largest levels, which take minutes.
pub fn large(_: &Bench) {
    println!("| Δ | level | time | memory |");
    for (size, norm) in [(4, 1_000_000), (9988, 2)] {
        println!("| -{size} | {} |", cost(split_prime(size, norm)));
    }
}

fn cost(level: Level) -> String {
    let (time, mebibytes) = usage(&ranks(level), 1);
    format!("{} | {time:.2} s | {mebibytes:.0} MiB", level.label())
}

/// Returns the mean CPU seconds and the peak MiB of a command, or NaN if GNU time is missing.
fn usage(command: &Command, runs: u32) -> (f64, f64) {
    if !has_program("time") {
        return (f64::NAN, f64::NAN);
    }
    let mut timed = Command::new("time");
    let repeat = format!("for run in $(seq {runs}); do \"$@\" || exit; done");
    timed.args(["-f", "%U %S %M", "sh", "-c", &repeat, "sh"]);
    let ended = outcome(timed.arg(command.get_program()).args(command.get_args()));
    assert_eq!(ended.code, Some(0), "{}", ended.stderr);
    let figures = ended.stderr.lines().last().expect("a report").split(' ');
    let figures: Vec<f64> = figures.map(|figure| figure.parse().expect("a number")).collect();
    ((figures[0] + figures[1]) / f64::from(runs), figures[2] / 1024.0)
}

/// The first split prime from this norm on.
fn split_prime(size: i64, norm: u64) -> Level {
    let field = Discriminant::new(size).expect("a field");
    let is_prime = |&p: &u64| (2..=p.isqrt()).all(|divisor| !p.is_multiple_of(divisor));
    let mut splitting =
        (norm..).filter(is_prime).filter(|p| field.level(&format!("{p}.2")).is_ok());
    field.level(&format!("{}.1", splitting.next().expect("half split"))).expect("a label")
}

/// Our time includes the floor, the presentation and the verification of both.
fn ranks(level: Level) -> Command {
    let mut command = swancert();
    command.args(["homology", &level.discriminant().to_string(), "--level", &level.label()]);
    command.args(["--group", "gl2", "--rank-only", "--json", "--threads", "1"]);
    command
}

fn gap_seconds(bench: &Bench, level: Level) -> Option<f64> {
    const TIMED_OUT: i32 = 124;
    has_program("gap").then_some(())?;
    let file = bench.folder.join("level.g");
    std::fs::write(&file, script(level)).expect("the folder is writable");
    let mut gap = Command::new("timeout");
    // The added seconds are for its start.
    gap.arg((PATIENCE + 5.0).to_string()).args(["gap", "-q", "-A", "--quitonbreak", "-o", "8g"]);
    let theirs = outcome(gap.arg(file));
    if theirs.code == Some(TIMED_OUT) {
        return Some(PATIENCE);
    }
    // Remarks on missing packages may come first.
    let text = theirs.success();
    let (rank, milliseconds) =
        text.lines().last().and_then(|line| line.split_once(' ')).expect("two numbers");
    let ours = outcome(&mut ranks(level)).success();
    assert!(ours.contains(&format!("\"cuspidal_rank\":{rank},")), "GAP has {rank}: {ours}");
    Some(milliseconds.parse::<f64>().expect("a time") / 1000.0)
}

fn script(level: Level) -> String {
    let quiet = Progress::default();
    let certificate = swancert::certify(level.discriminant()).expect("a floor");
    let raw = certificate.presentation(Group::Gl2, quiet).expect("a group");
    let text = raw.simplified(quiet).expect("a group").text("gap".parse().expect("a format"));
    let (p, root) = (level.norm(), -level.generators()[1].0);
    format!(
        "{text}start := Runtime();;
         residue := z -> Coefficients(Basis(K), z) * [1, {root}] mod {p};;
         ratio := function(u, v) if v = 0 then return {p}; fi; return u / v mod {p}; end;;
         moved := m -> PermList(1 + Concatenation(
           List([0 .. {p} - 1], u -> ratio(u * m[1][1] + m[2][1], (u * m[1][2] + m[2][2]) mod {p})),
           [ratio(m[1][1], m[1][2])]));;
         images := List(generators, m -> moved(List(m, row -> List(row, residue))));;
         column := g -> List([1 .. {p} + 1], point -> point^g);;
         table := Concatenation(List(images, g -> [column(g), column(g^-1)]));;
         StandardizeTable(table);;
         M := RelatorMatrixAbelianizedSubgroupRrs(G, table);;
         rank := Length(M[1]) - RankMat(ImmutableMatrix(GF(251), M * One(GF(251))));;
         if rank > 0 then rank := Length(M[1]) - RankMat(M); fi;;
         Print(rank, \" \", Runtime() - start, \"\\n\"); QUIT;\n"
    )
}
