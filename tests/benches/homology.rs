//! `swancert homology` against GAP and PARI, which are given our own presentation.

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

use swancert::{Discriminant, Group, Progress};
use swancert_tests::{has_program, swancert};

use crate::timing::{Bench, peak_bytes, seconds};

/// A peer is stopped after so many times our own time, and then counts as having taken that long.
const PATIENCE: f64 = 20.0;
/// But it always gets so many seconds, since GAP needs a few to start.
const LEAST_SECONDS: f64 = 5.0;

pub fn run(bench: &Bench) {
    println!("| Δ | homology | GAP | PARI | faster by |");
    for n in [1747, 2471] {
        let [ours] = seconds(3, [&mut homology(n, &[])]);
        let limit = (PATIENCE * ours).max(LEAST_SECONDS);
        let [gap, pari] = scripts(n);
        let peers = [
            peer(bench, "gap", &["-q", "-b", "-A", "--quitonbreak", "-o", "8g"], &gap, limit),
            peer(bench, "gp", &["-q", "-f", "-s", "8G"], &pari, limit),
        ];
        let [gap, pari] = peers.map(|time| match time {
            None => "absent".into(),
            Some(time) if time >= limit => format!("over {limit:.1} s"),
            Some(time) => format!("{time:.2} s"),
        });
        let ratio = peers.into_iter().flatten().fold(f64::NAN, f64::min) / ours;
        println!("| -{n} | {ours:.3} s | {gap} | {pari} | {ratio:.0}× |");
    }
    println!("| Δ | ranks | with torsion | memory with torsion |");
    let [ranks, torsion] =
        seconds(1, [&mut homology(9988, &["--rank-only"]), &mut homology(9988, &[])]);
    let mebibytes = peak_bytes(&homology(9988, &[])) / f64::from(1 << 20);
    println!("| -9988 | {ranks:.2} s | {torsion:.2} s | {mebibytes:.0} MiB |");
}

/// Our time includes the floor, its verification, the presentation and the cuspidal quotient.
fn homology(n: i64, flags: &[&str]) -> Command {
    let mut command = swancert();
    command.args(["homology", &n.to_string(), "--threads", "1"]).args(flags);
    command
}

/// For GAP and for PARI: the relators of PSL₂ without their matrices, and the one call.
fn scripts(n: i64) -> [String; 2] {
    let certificate = swancert::certify(Discriminant::new(n).expect("a field")).expect("a floor");
    let presentation = certificate.presentation(Group::Psl2, Progress::default()).expect("a group");
    let mut words = String::new();
    for word in presentation.relators() {
        let letters =
            word.iter().flat_map(|power| [i64::from(power.generator) + 1, power.exponent.into()]);
        let comma = if words.is_empty() { "" } else { "," };
        write!(words, "{comma}{:?}", letters.collect::<Vec<i64>>()).expect("a string grows");
    }
    let count = presentation.generators().len();
    [
        format!(
            "F := FreeGroup(IsSyllableWordsFamily, {count});; W := [{words}];;\n\
             Print(AbelianInvariants(F / List(W, w -> ObjByExtRep(FamilyObj(F.1), w))), \"\\n\"); QUIT;\n"
        ),
        format!(
            "default(recover, 0);\nW = [{words}];\nM = matrix({count}, #W);\n\
             for(j = 1, #W, forstep(k = 1, #W[j], 2, M[W[j][k], j] += W[j][k + 1]));\n\
             print(matsnf(M, 4)); quit\n"
        ),
    ]
}

/// The seconds that a program takes over a script, or the limit.
fn peer(bench: &Bench, program: &str, flags: &[&str], script: &str, limit: f64) -> Option<f64> {
    const TIMED_OUT: i32 = 124;
    let file = bench.folder.join(format!("homology.{program}"));
    std::fs::write(&file, script).expect("the folder is writable");
    let mut command = Command::new("timeout");
    command.arg(limit.to_string()).arg(program).args(flags).arg(file);
    has_program(program).then(|| {
        let start = Instant::now();
        let output = command.output().expect("timeout starts");
        assert!(matches!(output.status.code(), Some(0 | TIMED_OUT)), "{program}: {output:?}");
        start.elapsed().as_secs_f64().min(limit)
    })
}
