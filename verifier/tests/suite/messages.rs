//! What the program prints.

use crate::support::*;

fn transcript(arguments: &str, input: &str) -> String {
    let outcome = run(root(), arguments, input);
    format!(
        "$ swancert-verify {arguments}\n{}{}[exit {}]\n\n",
        outcome.stdout, outcome.stderr, outcome.code
    )
}

fn both_forms(arguments: &str, input: &str) -> String {
    transcript(arguments, input) + &transcript(&format!("--json {arguments}"), input)
}

#[test]
fn acceptances() {
    let full = [-3, -23, -388].map(|field| both_forms(&format!("certs/disc{field}.ron"), ""));
    let others = [text(&bounds_only(-23)), extended_text(-84)].map(|input| both_forms("-", &input));
    insta::assert_snapshot!(full.concat() + &others.concat());
}

#[test]
fn refusals() {
    let honest = text(&stored(-23));
    let edits = [
        ("j:18", "j:17"),
        ("j:18", "j:1800"),
        ("Case3,[1]", "Case3,[]"),
        ("Case3,[1]", "Case5,[1]"),
        ("faces:Some(11)", "faces:Some(12)"),
        ("version:1", "version:4"),
    ];
    let mut transcripts: String =
        edits.map(|(old, new)| both_forms("-", &honest.replace(old, new))).concat();
    transcripts += &both_forms(
        "-",
        &text(&altered(-3, |forged| forged.floor.as_mut().unwrap()[0].neighbours.clear())),
    );
    transcripts += &both_forms("--require-discriminant -31 -", &honest);
    insta::assert_snapshot!(transcripts);
}

#[test]
fn help_succeeds_and_misuse_does_not() {
    let help = run(root(), "--help", "");
    assert!(help.code == 0 && help.stdout.contains("Examples:") && help.stderr.is_empty());
    let misuse = run(root(), "--threads 0 certs", "");
    assert!(misuse.code == 2 && misuse.stdout.is_empty() && misuse.stderr.contains("--threads"));
}
