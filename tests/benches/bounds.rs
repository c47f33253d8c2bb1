//! `bounds` against `generate --bounds-only`. Both find J and have it verified.

use crate::timing::{Bench, seconds};
use swancert_tests::swancert;

pub fn run(bench: &Bench) {
    let last = (1_999_999_900..2_000_000_000).filter(|&n| swancert::Discriminant::new(n).is_ok());
    println!("| first Δ | fields | generate --bounds-only | bounds | ratio |");
    // A field with an exact S, one with a long search for J, and many at once.
    for sizes in [vec![1_999_999_995], vec![1_000_007_711], last.collect()] {
        let names: Vec<String> = sizes.iter().map(|n| format!("-{n}")).collect();
        let [mut generate, mut bounds] = [swancert(), swancert()];
        generate.args(["generate", "--bounds-only", "--threads", "1", "--out"]).arg(bench.folder);
        bounds.args(["bounds", "--threads", "1"]);
        let [base, time] = seconds(5, [generate.args(&names), bounds.args(&names)]);
        let (first, count) = (&names[0], names.len());
        println!("| {first} | {count} | {base:.3} s | {time:.3} s | {:.2}× |", time / base);
    }
}
