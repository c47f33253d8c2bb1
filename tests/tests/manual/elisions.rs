//! Compares what a page shows with what was printed, where a line `...` stands for any lines.

use similar::{Algorithm, DiffTag, capture_diff_slices};

pub fn is_elision(line: &str) -> bool {
    line.trim() == "..."
}

fn agrees(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [first, rest @ ..] if is_elision(first) => {
            (0..=printed.len()).any(|skipped| agrees(rest, &printed[skipped..]))
        }
        [first, rest @ ..] => printed.first() == Some(first) && agrees(rest, &printed[1..]),
    }
}

/// What the page should show: the same lines if they are right, or else the printed ones, elided
/// where the page elides them.
pub fn mended<'a>(shown: &[&'a str], printed: &[&'a str]) -> Vec<&'a str> {
    if agrees(shown, printed) {
        return shown.to_vec();
    }
    let mut lines = Vec::new();
    for change in capture_diff_slices(Algorithm::Myers, shown, printed) {
        let (tag, old, new) = change.as_tag_tuple();
        let (old, new) = (&shown[old], &printed[new]);
        match old.iter().position(|line| is_elision(line)) {
            Some(before) if tag != DiffTag::Equal => {
                let after = old.iter().rev().take_while(|line| !is_elision(line)).count();
                let (head, rest) = new.split_at(before.min(new.len()));
                lines.extend(head);
                lines.push(old[before]);
                lines.extend(&rest[rest.len().saturating_sub(after)..]);
            }
            _ => lines.extend(new),
        }
    }
    lines
}

#[test]
fn elisions_skip_any_lines_and_survive_mending() {
    let printed = ["a", "b", "a", "c", "d"];
    for (shown, expected) in [
        ("... a c ...", "... a c ..."),
        ("a ... b a c d ...", "a ... b a c d ..."),
        ("x ... d", "a ... d"),
        ("a b ... c x", "a b ... c d"),
        ("... c", "... c d"),
        ("b ...", "a b ..."),
    ] {
        let shown: Vec<&str> = shown.split(' ').collect();
        let lines = mended(&shown, &printed);
        assert_eq!(lines.join(" "), expected);
        assert!(agrees(&lines, &printed));
    }
}
