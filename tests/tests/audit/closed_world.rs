//! Text that is added to a true file never helps to prove a falsehood, nor to refute a truth.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{AuditOptions, Group, Verdict};

use crate::property::{LAYOUTS, LISTS, table};
use crate::workbooks::workbook;
use crate::{judged, options};

const ROWS: [[&str; 4]; 3] = [
    ["d", "S^2", "h", "abelianisation"],
    ["5", "20", "2", "Z^2+Z/2+Z/6"],
    ["23", "16", "3", "Z^3+Z/12"],
];

/// Each is false of the table above, and of the floor of Δ = -20, or makes them false.
#[rustfmt::skip]
const FALSEHOODS: [&str; 35] = [
    "S = 45", "Swan number 45", "h = 7", "class number one", "the class number is seven",
    "There are 99 faces", "S < 2", "J is 1", "S is always odd", "Swan's number equals 3",
    "extended", "The extended group", "for d = 97", "Q(sqrt(-7))", "level 2.1",
    "congruence subgroups", "real quadratic fields", "conductor 3", "All groups are finite",
    "All are principal", "The groups are abelian", "Every ring is a UFD", "Erweiterte Gruppe",
    "groupe étendu", "extnded group", "rank IV", "S is rational", "S ≥ |Δ|", "S looks random",
    "S denotes the radius", "Entries are halved", "The headings were swapped", "Klassenzahl sieben",
    "Le nombre de classes vaut sept", "These can be dropped",
];

/// These contradict only a table of homology for SL₂.
const QUALIFIERS: [&str; 6] =
    ["cuspidal", "Cuspidal homology", "GL2", "for PSL2(O)", "cohomology", "all torsion vanishes"];

/// Sentences are drawn from these, which qualify nothing. Some of them are numbers.
#[rustfmt::skip]
const WORDS: [&str; 32] = [
    "canonical", "nonsense", "surfaces", "Swansea", "classical", "frank", "extendedness", "Table",
    "results", "of", "the", "our", "thesis", "Martin", "Magma", "computed", "by", "draft", "2024",
    "7", "12:30", "März", "λόγος", "see", "v2", "and", "(final)", "notes", "time", "-", "!", "again",
];

/// The table with the text as a title, a caption, a note, the name of a sheet or a column.
fn tables_with(text: &str, random: &mut ChaCha8Rng) -> Vec<Vec<u8>> {
    let rows: Vec<Vec<String>> = ROWS.map(|row| row.map(String::from).into()).into();
    let written = |layout| String::from_utf8(table(layout, &rows)).unwrap();
    let (plain, latex) = (written(random.random_range(0..7)), written(6));
    let cells = ROWS.map(|row| row.join(",")).join("\n");
    let with_column = |name: &str, layout| {
        let mut rows = rows.clone();
        rows.iter_mut().zip([name, text, text]).for_each(|(row, cell)| row.push(cell.into()));
        table(layout, &rows)
    };
    // Columns that are set with spaces would lose those of the text.
    let layout = (random.random_range(4..LAYOUTS + 3)) % LAYOUTS;
    let name: String = text.chars().filter(|symbol| !":'".contains(*symbol)).take(31).collect();
    vec![
        format!("{text}\n{plain}").into(),
        format!("{plain}\n{text}\n").into(),
        format!("\\begin{{table}}\n{latex}\\caption{{{text}}}\n\\end{{table}}").into(),
        workbook(&[(name.trim(), &cells)], |_| ()),
        workbook(&[("Sheet1", &format!("{text}\n{cells}"))], |_| ()),
        workbook(&[("Sheet1", &cells), ("Sheet2", text)], |_| ()),
        with_column(["type", "note", "source", "remark"].choose(random).unwrap(), layout),
    ]
}

/// The floor of Δ = -20 with the text before or after it.
fn lists_with(text: &str, random: &mut ChaCha8Rng) -> Vec<Vec<u8>> {
    let [start, between, end] = LISTS.choose(random).unwrap();
    let list = ["(0, 1)", "(w, 2)", "(w - 4, 2*w)", "(w + 4, 2*w)"].join(between);
    let list = format!("{start}{list}{end}");
    vec![format!("{text}\n{list}").into(), format!("{list}\n{text}").into()]
}

fn sl2() -> AuditOptions {
    let mut options = AuditOptions::default();
    options.group = Some(Group::Sl2);
    options
}

/// Also checks that the plain form of the claims has no other verdict than the file.
#[track_caller]
fn check(files: Vec<Vec<u8>>, options: &AuditOptions, text: &str, allowed: [Verdict; 2]) {
    for (place, file) in files.iter().enumerate() {
        let (verdict, report) = judged(file, options);
        assert!(allowed.contains(&verdict), "{text:?} in place {place}:\n{report}");
        if let Ok(claims) = swancert::audit_claims(file, options) {
            assert_eq!(judged(&claims, &AuditOptions::default()).0, verdict, "{claims}{report}");
        }
    }
}

#[test]
fn an_ordinary_title_or_note_is_neutral() {
    let random = &mut ChaCha8Rng::seed_from_u64(20);
    #[rustfmt::skip]
    let texts = [
        "Results", "Table 2", "Computed in Magma", "From Swan (1971)", "Canonical data",
        "All fields were tested", "All times are approximate", "How to extend this",
        "Licensed under CC BY 4.0", "Table S1", "Handout for lecture 7", "Typed on 9 November",
        "h denotes the class number", "Class number computations", "Values are rounded",
        "Class number catalogue", "Each row is a field", "Values were double-checked",
        "These were newly verified", "The values are as follows",
    ];
    for text in texts {
        check(tables_with(text, random), &sl2(), text, [Verdict::Proved; 2]);
        check(lists_with(text, random), &options(-20), text, [Verdict::Proved; 2]);
    }
}

#[test]
fn a_false_claim_or_qualifier_anywhere_is_never_proved() {
    let (random, allowed) =
        (&mut ChaCha8Rng::seed_from_u64(21), [Verdict::Refuted, Verdict::Unjudged]);
    for text in FALSEHOODS.iter().chain(&QUALIFIERS) {
        check(tables_with(text, random), &sl2(), text, allowed);
    }
    for text in FALSEHOODS.iter().flat_map(|text| [text; 3]) {
        check(lists_with(text, random), &options(-20), text, allowed);
    }
    let answer =
        "sage: L = [(0, 1), (w, 2), (w - 4, 2*w), (w + 4, 2*w)]\nthe class number is seven";
    check(vec![answer.into()], &options(-20), answer, allowed);
    #[rustfmt::skip]
    let statements = [
        "L.append((w, mu))", "L += more", "L.pop()", "del L[0]", "L[1] = (w, 7)", "L = L[1:]",
        "Append(~L, <w, 7>);", "Add(L, p);", "L = concat(L, M)", "M = L\nM.clear()", "Remove(L);",
        "for p in P: L.append(p)", "def f():\n    L.pop()\nf()", "assert len(L) == 9",
    ];
    for statement in statements {
        for prompt in ["", "sage: "] {
            let list = "L = [(0, 1), (w, 2), (w - 4, 2*w), (w + 4, 2*w)]";
            let script = format!("{prompt}{list}\n{prompt}{statement}\n");
            check(vec![script.into()], &options(-20), statement, allowed);
        }
    }
}

#[test]
fn a_comment_or_a_repeated_header_does_not_part_a_list() {
    for (header, field) in [("lambda,mu", ""), ("d,lambda,mu", "5,")] {
        for between in [format!("\n{header}"), "\n# the small ones".into()] {
            let file = format!(
                "{header}\n{field}0,1\n{field}w,2{between}\n{field}w-4,2w\n{field}w+4,2w\n"
            );
            check(vec![file.clone().into()], &options(-20), &file, [Verdict::Proved; 2]);
        }
    }
}

#[test]
fn terse_tables_are_proved_and_their_false_twins_are_not() {
    for (file, right, wrong) in [
        ("d,swanupperbound\n23,@", "4", "3"),
        ("d,ssquaredatmost\n23,@", "16", "15"),
        ("d,swan_2\n23,@", "16", "4"),
        ("d,@\n23,4", "satmost", "slower"),
        ("discriminantd,sl2abelianisationrank\n23,@", "3", "2"),
        ("d,h,notes\n5,2,@ 7", "depth", "actually"),
        ("d,h,notes\n5,2,@", "[7]", "7"),
        ("d,h,@\n5,2,yes", "published", "UFD"),
        ("d,h,notes\n5,2,d = @ mod 4", "1", "3"),
        ("d,h,group,torsion\n23,3,sl2,-\n43,1,psl2,@", "trivial", "-"),
    ] {
        let (verdict, report) = judged(file.replace('@', right), &AuditOptions::default());
        assert_eq!(verdict, Verdict::Proved, "{file}\n{report}");
        assert_ne!(
            judged(file.replace('@', wrong), &AuditOptions::default()).0,
            Verdict::Proved,
            "{file}"
        );
    }
}

#[test]
fn any_other_text_is_never_refuted() {
    let (random, allowed) =
        (&mut ChaCha8Rng::seed_from_u64(22), [Verdict::Proved, Verdict::Unjudged]);
    for _ in 0..60 {
        let length = random.random_range(1..6);
        let text = &Vec::from_iter(WORDS.choose_multiple(random, length).copied()).join(" ");
        check(tables_with(text, random), &sl2(), text, allowed);
        check(lists_with(text, random), &options(-20), text, allowed);
    }
}
