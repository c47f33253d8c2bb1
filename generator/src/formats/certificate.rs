//! A presentation as a certificate of format version 3, with one entry a line.

use std::fmt::Write;

use ron::ser::PrettyConfig;
use swancert_verify::format::{Derivation, Matrix, Round, Word};

use crate::group::Presentation;

/// Like the comments of the other versions, these state nothing that the verifier would have to
/// check.
const OPENING: &str = "\
// A certificate of a presentation. Check it with swancert-verify.
// D is the discriminant, w = ((D mod 2) + sqrt(D))/2, and an integer
// (a, b) of the field is a + b w. A matrix is given row by row. A word
// is a list of (generator, exponent), where generators count from 0.
Certificate(
  version: 3,
";

impl Presentation {
    pub(super) fn certificate_text(&self) -> String {
        let (verified, claim) = (self.certificate().verified(), self.claim());
        // The base is written from what was verified, so the layout of a source file leaves no trace.
        let layout = PrettyConfig::new().depth_limit(2).indentor("  ").new_line("\n");
        let (kind, base) = match (verified.psl2(), verified.extended()) {
            (Some(base), _) => {
                // No claim about the group depends on the coverings.
                let mut base = base.certificate().clone();
                base.coverings.clear();
                ("Psl2", ron::ser::to_string_pretty(&base, layout))
            }
            (_, base) => {
                let base = base.expect("there are two kinds of floor").certificate();
                ("Extended", ron::ser::to_string_pretty(base, layout))
            }
        };
        let mut text = format!("{OPENING}  base: {kind}(Certificate");
        for line in base.expect("it holds only numbers and names").lines() {
            text.extend([line, "\n  "]);
        }
        text.truncate(text.trim_end().len());
        let _ = writeln!(text, "),\n  presentation: (\n    group: {:?},", claim.group);
        match &claim.derivation {
            Some(moves) => derivation(&mut text, moves),
            None => text += "    derivation: None,\n",
        }
        list(&mut text, "    ", "generators", &claim.generators, matrix);
        list(&mut text, "    ", "relators", &claim.relators, word);
        text + "  ),\n)\n"
    }
}

fn derivation(text: &mut String, derivation: &Derivation) {
    *text += "    derivation: Some((\n";
    list(text, "      ", "raw_generators", &derivation.raw_generators, matrix);
    list(text, "      ", "raw_relators", &derivation.raw_relators, word);
    list(text, "      ", "rounds", &derivation.rounds, |text, Round { moves, eliminated, .. }| {
        *text += "(\n";
        list(text, "          ", "moves", moves, |text, step| _ = write!(text, "{step:?}"));
        list(text, "          ", "eliminated", eliminated, |text, pair| {
            _ = write!(text, "{pair:?}")
        });
        *text += "        )";
    });
    *text += "    )),\n";
}

fn list<T>(
    text: &mut String,
    indent: &str,
    key: &str,
    items: &[T],
    item: impl Fn(&mut String, &T),
) {
    text.extend([indent, key, ": [\n"]);
    for entry in items {
        text.extend([indent, "  "]);
        item(text, entry);
        *text += ",\n";
    }
    text.extend([indent, "],\n"]);
}

fn matrix(text: &mut String, matrix: &Matrix) {
    let _ = write!(text, "{matrix:?}");
}

fn word(text: &mut String, word: &Word) {
    let _ = write!(text, "{word:?}");
}
