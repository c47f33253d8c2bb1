//! What a presentation of SL₂ costs beside its floor: to find, to verify and to simplify.

use std::path::Path;
use std::process::Command;

use swancert_tests::{swancert, swancert_verify};

use crate::timing::{Bench, peak_bytes, seconds, verifying};

/// Writes the certificate of the presentation of SL₂ for Δ = -n, on one thread.
pub fn present(n: i64, file: &Path) -> Command {
    let mut command = swancert();
    command.args(["presentation", &n.to_string(), "--group", "sl2", "--threads", "1"]);
    command.args(["--force", "--out"]).arg(file);
    command
}

pub fn run(bench: &Bench) {
    println!(
        "| Δ | faces | verify, over the floor | B a face | file, B a face | find, over `generate` \
         | `--simplify`, µs a face |"
    );
    for n in [9959, 9988] {
        let field = swancert::Discriminant::new(-n).expect("it is fundamental");
        let faces = swancert::certify(field).expect("it is small").face_count().expect("a floor");
        let (file, json) = (bench.folder.join("group.ron"), bench.folder.join("group.json"));
        seconds(1, [&mut present(n, &file), &mut bench.generate(n, 1)]);
        let mut verify = verifying(swancert_verify(), &file, 1);
        let [floor, whole] = seconds(5, [&mut bench.verify(n, 1), &mut verify]);
        let mut generate = swancert();
        generate.args(["generate", &n.to_string(), "--threads", "1", "--out"]).arg(bench.folder);
        let [mut raw, mut simplify] = [present(n, &json), present(n, &json)];
        let [generated, found, simplified] =
            seconds(3, [&mut generate, &mut raw, simplify.arg("--simplify")]);
        let size = file.metadata().expect("it was written").len();
        println!(
            "| -{n} | {faces} | {:.1}× | {:.0} | {} | {:.1}× | {:.0} |",
            whole / floor,
            peak_bytes(&verify) / faces as f64,
            size / faces,
            found / generated,
            (simplified - found) * 1e6 / faces as f64,
        );
    }
}
