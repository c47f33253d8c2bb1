//! The raw presentation against `generate`. Both find the floor and verify it.

use crate::timing::{Bench, peak_bytes, seconds};
use swancert_tests::swancert;

pub fn run(bench: &Bench) {
    println!("| Δ | faces | threads | generate | presentation | ratio | B a face |");
    for n in [9959, 9988] {
        let field = swancert::Discriminant::new(-n).expect("it is fundamental");
        let faces = swancert::certify(field).expect("it is small").face_count().expect("a floor");
        for threads in ["1", "2"] {
            let [mut generate, mut present] = [swancert(), swancert()];
            generate
                .args(["generate", &n.to_string(), "--threads", threads, "--out"])
                .arg(bench.folder);
            present.args(["presentation", &n.to_string(), "--threads", threads, "--out"]);
            present.arg(bench.folder.join("presentation.json"));
            let [base, time] = seconds(3, [&mut generate, &mut present]);
            let bytes = peak_bytes(&present) / faces as f64;
            println!(
                "| -{n} | {faces} | {threads} | {base:.2} s | {time:.2} s | {:.1}× | {bytes:.0} |",
                time / base
            );
        }
    }
}
