//! The RON that is read, and that the quick path for plain pairs reads nothing differently.

use std::num::NonZeroUsize;

use swancert_verify::format::{AnyCertificate, Certificate, ExtendedCertificate};
use swancert_verify::{Error, Verifier, read};

use crate::support::*;

#[test]
fn every_spelling_in_the_specification_is_read() {
    let text = stored_text(-23);
    let mut forms: Vec<String> = ["0x10", "0o20", "0b1_0000", "1_6", "16u64", "+16", "016", "16,"]
        .map(|spelling| text.replace("Some(16)", &format!("Some({spelling})")))
        .into();
    forms.extend([
        text.replace("(4, 0), Case3, [2]", "(0x4, -0), r#Case3, [2u32,],"),
        text.replace("Certificate(", "("),
        text.replace("claims: (", "claims: Claims("),
        text.replace("j: 18,", "").replace("claims: (", "claims: (r#j: 18,"),
        text.replace("version: 1,", "").replace("coverings:", "version: 1, coverings:"),
        format!("#![enable(implicit_some)]\n{}", text.replace("Some(16)", "16")),
        format!(
            "#![enable(implicit_some)]\n{}",
            text.replace("floor: Some([", "floor: [").replace("\n  ]),", "\n  ],")
        ),
        format!("#![enable(unwrap_newtypes)]\n{text}"),
    ]);
    for form in forms {
        assert_eq!(read(form.as_bytes()), Ok(whole(-23)), "{form}");
    }
    for wrong in ["16.0", "1e1", "\"16\"", "16i64", "-16", "_16", "8 + 8"] {
        let form = text.replace("Some(16)", &format!("Some({wrong})"));
        assert!(matches!(read(form.as_bytes()), Err(Error::Unreadable(_))), "{wrong}");
    }
}

/// What the RON parser alone makes of the text.
fn by_ron(text: &str) -> Option<AnyCertificate> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let psl2 = ron::from_str::<Certificate>(&text).map(AnyCertificate::from);
    psl2.or_else(|_| ron::from_str::<ExtendedCertificate>(&text).map(AnyCertificate::from)).ok()
}

fn without_coverings(text: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.contains("(case:")).collect()
}

#[test]
fn any_edit_near_the_floor_is_read_as_ron_reads_it() {
    let pieces = [
        "",
        " ",
        "\n",
        "\r",
        ",",
        "-",
        "0",
        "9999999999",
        "99999999999999999999",
        "_",
        "(",
        ")",
        "]",
        "//",
        "/*",
        "*/",
        "\"",
        "Other",
    ];
    let (mut accepted, mut refused) = (0, 0);
    for text in [without_coverings(&stored_text(-15)), extended_text(-15)] {
        for at in text.find("  floor:").unwrap()..text.len() {
            for (piece, length) in pieces.iter().flat_map(|piece| [(piece, 0), (piece, 1)]) {
                let edited = [&text[..at], piece, &text[at + length..]].concat();
                let certificate = verifier().read(edited.as_bytes()).ok();
                *if certificate.is_some() { &mut accepted } else { &mut refused } += 1;
                assert_eq!(certificate, by_ron(&edited), "{edited}");
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000);
}

#[test]
fn a_floor_in_a_comment_or_a_string_is_not_read() {
    let text = stored_text(-23);
    let decoy = "\nfloor: Some([\n((7, 7), (1, 0), Other, []),\n";
    for form in [format!("/*{decoy}*/{text}"), format!("#![type = \"{decoy}\"]{text}")] {
        assert_eq!(read(form.as_bytes()).ok().map(AnyCertificate::from), by_ron(&form));
    }
    // In UTF-16 these bytes are the characters of a comment.
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let form = [utf16("//"), decoy.into(), b" ".repeat(decoy.len() % 2), utf16("\n"), utf16(&text)];
    assert_eq!(read(form.concat().as_slice()), Ok(whole(-23)));
}

#[test]
fn pairs_of_one_version_do_not_join_a_floor_of_the_other() {
    let one = format!("#![enable(implicit_some)]\n{}", stored_text(-23));
    let mixed = one
        .replace("floor: Some([", "floor: [\n((7, 7), (1, 0), 1, []),")
        .replace("\n  ]),", "\n  ],");
    assert!(
        matches!(verifier().read(mixed.as_bytes()), Err(Error::Unreadable(cause)) if cause.contains("another version"))
    );
}

#[test]
fn a_floor_of_many_blocks_keeps_its_order_and_its_line_numbers() {
    let label = |index: usize| ["FirstStep", "Case3", "Case5", "Other"][index % 4];
    let lines = (0..50_000).map(|index| {
        format!("    (({index}, -7), (-{index}, 1), {}, [{index}, 3]), // {index}\n", label(index))
    });
    let lines: String = lines.collect();
    let text = stored_text(-23).replace("floor: Some([\n", &format!("floor: Some([\n{lines}"));
    let expected = by_ron(&text).unwrap();
    for threads in [1, 3] {
        let verifier = Verifier::new(NonZeroUsize::new(threads).unwrap());
        // One unusual line leaves the rest to the RON parser.
        for form in
            [text.clone(), text.replace('\n', "\r\n"), text.replace("((45000,", "( (45000,")]
        {
            assert!(verifier.read(form.as_bytes()).unwrap() == expected);
        }
        for word in ["claims", "((45000,", "coverings"] {
            let line = text.lines().position(|line| line.contains(word)).unwrap() + 1;
            let error = verifier.read(text.replace(word, "?").as_bytes()).unwrap_err().to_string();
            assert!(error.contains(&format!("line {line},")), "{error}");
        }
    }
}
