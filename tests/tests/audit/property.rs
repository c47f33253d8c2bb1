//! True data is proved in every supported form, and never with one entry falsified.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::{AuditOptions, Verdict};

use crate::lists::{Pair, faces, translate};
use crate::{judged, options};

/// How a + bω is spelled, given Δ.
type Spelling = fn(i64, i64, i64) -> String;

fn as_hap_prints(discriminant: i64, a: i64, b: i64) -> String {
    match discriminant % 4 {
        0 => format!("{a} + {b} Sqrt({})", discriminant / 4),
        _ => format!("{}/2 + {b}/2 Sqrt({discriminant})", 2 * a + b),
    }
}

const SPELLINGS: [Spelling; 6] = [
    |_, a, b| format!("{a}{b:+}*w"),
    |_, a, b| format!("{b}ω + {a}"),
    |_, a, b| format!("{b}*t{a:+}"),
    as_hap_prints,
    |field, a, b| format!("({} + {b}*sqrt({field}))/2", 2 * a + b * (field & 1)),
    |field, a, b| format!("Mod({b}*y + {a}, y^2 - {}*y + {})", field & 1, (1 - field) / 4),
];

/// L and M stand for λ and μ.
const ENTRIES: [&str; 8] =
    ["(L, M)", "[L, M]", "<L, M>", "{L, M}", "[L:M]", "(L)/(M)", "Cusps![L, M]", "[\"L\", \"M\"]"];

/// The opening, what stands between entries, and the closing.
pub const LISTS: [[&str; 3]; 10] = [
    ["", "\n", "\n"],
    ["Faces\n\n", ",\n", ""],
    ["[", ", ", "]"],
    ["L = [", ",\n     ", "]\n"],
    ["S := {", ",\n", "};"],
    ["sage: L\n[", ",\n ", "]"],
    ["gap> L;\n[ [ ", " ], [ ", " ] ]\ngap> "],
    ["%7 = List([", ", ", "])"],
    ["alphas: (\n", ", # one\n", "\n)"],
    [">>> L = [", ",\n... ", "]"],
];

pub const LAYOUTS: usize = 10;

pub fn table(layout: usize, rows: &[Vec<String>]) -> Vec<u8> {
    let lines = |rows: &[Vec<String>], [start, between, end]: [&str; 3]| -> String {
        rows.iter().map(|row| format!("{start}{}{end}\n", row.join(between))).collect()
    };
    let (header, body) = rows.split_at(1);
    let value = |cell: &String| {
        if cell.parse::<i64>().is_ok() { cell.clone() } else { format!("{cell:?}") }
    };
    let object = |row: &Vec<String>| {
        let members =
            rows[0].iter().zip(row).map(|(key, cell)| format!("{key:?}: {}", value(cell)));
        format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
    };
    let objects: Vec<String> = body.iter().map(object).collect();
    let latex = |[top, middle, bottom]: [&str; 3]| {
        let [header, body] = [header, body].map(|rows| lines(rows, ["$", "$ & $", "$ \\\\"]));
        format!(
            "\\begin{{tabular}}{{r|rr}}\n{top}\n{header}{middle}\n{body}{bottom}\n\\end{{tabular}}\n"
        )
    };
    let text = match layout {
        0 => lines(rows, ["\"", "\",\"", "\""]),
        1 => format!("Our results\r\n{}", lines(rows, ["", ";", "\r"])),
        2 => lines(rows, ["", "\t", ""]),
        3 => lines(
            &rows
                .iter()
                .map(|row| row.iter().map(|cell| cell.replace(' ', "")).collect())
                .collect::<Vec<_>>(),
            ["", "   ", ""],
        ),
        4 => format!(
            "# Results\n\n{}|---|--:|\n{}",
            lines(header, ["| ", " | ", " |"]),
            lines(body, ["| ", " | ", " |"])
        ),
        5 => latex(["\\hline"; 3]),
        6 => latex(["\\toprule", "\\midrule", "\\bottomrule"]),
        7 => format!("[{}]", objects.join(",\n")),
        8 => objects.join("\n"),
        _ => {
            let mut workbook = rust_xlsxwriter::Workbook::new();
            let sheet = workbook.add_worksheet();
            for (row, cells) in (0..).zip(rows) {
                for (column, cell) in (0..).zip(cells) {
                    match cell.parse::<f64>() {
                        Ok(number) => sheet.write(row, column, number).unwrap(),
                        Err(_) => sheet.write(row, column, cell).unwrap(),
                    };
                }
            }
            return workbook.save_to_buffer().unwrap();
        }
    };
    text.into()
}

#[track_caller]
fn check(data: &[u8], options: &AuditOptions, is_true: bool) {
    let (verdict, report) = judged(data, options);
    assert_eq!(verdict == Verdict::Proved, is_true, "{}\n{report}", String::from_utf8_lossy(data));
}

/// Writes a shuffled and translated floor, and then the same with one entry wrong, added or left out.
fn check_list(
    random: &mut ChaCha8Rng,
    floors: &[(i64, Vec<Pair>)],
    write: impl Fn(i64, &[Pair]) -> Vec<u8>,
) {
    let (discriminant, floor) = floors.choose(random).unwrap();
    let mut shift = || [random.random_range(-9..9), random.random_range(-9..9)];
    let mut floor: Vec<Pair> =
        floor.iter().map(|&pair| translate(*discriminant, pair, shift())).collect();
    floor.shuffle(random);
    let mut options = options(*discriminant);
    options.generator = Some("t = w".into());
    check(&write(*discriminant, &floor), &options, true);
    for at in [0, random.random_range(0..floor.len()), floor.len() - 1] {
        let (mut wrong, no_face) = (floor.clone(), [random.random_range(1..9), 1, 97, 0]);
        match random.random_range(0..4) {
            0 => wrong[at] = no_face,
            1 => drop(wrong.remove(at)),
            // An added entry is the hardest: the list is true if it is overlooked.
            _ => wrong.insert(if at == 0 { 0 } else { at + 1 }, no_face),
        }
        check(&write(*discriminant, &wrong), &options, false);
    }
}

#[test]
fn lists_in_every_form() {
    let mut random = ChaCha8Rng::seed_from_u64(11);
    let floors = [-19, -20, -23, -24].map(|field| (field, faces(field)));
    for (turn, (entry, [start, between, end])) in
        ENTRIES.iter().flat_map(|entry| LISTS.map(|list| (entry, list))).enumerate()
    {
        for spell in [SPELLINGS[turn % 6], *SPELLINGS.choose(&mut random).unwrap()] {
            check_list(&mut random, &floors, |field, pairs| {
                let write = |&[a, b, c, d]: &Pair| {
                    let (before, after) = entry.split_once('L').unwrap();
                    before.to_string()
                        + &spell(field, a, b)
                        + &after.replace('M', &spell(field, c, d))
                };
                format!("{start}{}{end}", pairs.iter().map(write).collect::<Vec<_>>().join(between))
                    .into()
            });
        }
    }
    for [start, between, end] in LISTS {
        check_list(&mut random, &floors, |_, pairs| {
            let entries: Vec<String> =
                pairs.iter().map(|[a, b, c, d]| format!("[[{a}, {b}], [{c}, {d}]]")).collect();
            format!("{start}{}{end}", entries.join(between)).into()
        });
    }
}

#[test]
fn lists_in_every_table() {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    let floors = [-19, -20, -23, -24].map(|field| (field, faces(field)));
    for (layout, form) in (0..LAYOUTS).flat_map(|layout| (0..4).map(move |form| (layout, form))) {
        let spell = SPELLINGS[random.random_range(0..3)];
        check_list(&mut random, &floors, |field, pairs| {
            let header = ["mu lambda", "r s d", "lambda_a lambda_b mu_a mu_b", "disc cusp"][form];
            let row = |&[a, b, c, d]: &Pair| match form {
                0 => vec![spell(field, c, d), spell(field, a, b)],
                1 => vec![spell(field, a, b), spell(field, c, d), field.to_string()],
                2 => [a, b, c, d].map(|number| number.to_string()).into(),
                _ => vec![
                    field.to_string(),
                    format!("({})/({})", spell(field, a, b), spell(field, c, d)),
                ],
            };
            let header = header.split(' ').map(String::from).collect();
            table(layout, &[header].into_iter().chain(pairs.iter().map(row)).collect::<Vec<_>>())
        });
    }
}

#[test]
fn claims_in_every_table() {
    // Δ, h, J, S², faces.
    let fields =
        [[-3, 1, 1, 1, 1], [-19, 1, 1, 4, 3], [-23, 3, 18, 16, 11], [-132, 4, 16, 528, 70]];
    type Cell = fn(i64) -> String;
    let plain: Cell = |value| value.to_string();
    let names: [(&str, Cell); 4] = [
        ("Δ", plain),
        ("discriminant", |size| (-size).to_string()),
        ("label", |size| format!("2.0.{}.1", -size)),
        ("field", |field| format!("Q(sqrt({field}))")),
    ];
    let claims: [(&str, usize, Cell); 9] = [
        ("h", 1, plain),
        ("class number", 1, plain),
        ("J", 2, plain),
        ("S^2", 3, plain),
        ("S", 3, |square| format!("sqrt({square})")),
        ("Swan number S", 3, |square| format!("{:.4}", (square as f64).sqrt())),
        ("S^{-2}", 3, |square| format!("1/{square}")),
        ("S² ≥", 3, plain),
        ("number of faces", 4, plain),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(13);
    for layout in (0..4 * LAYOUTS).map(|index| index % LAYOUTS) {
        let (name, spell) = names.choose(&mut random).unwrap();
        let (columns, place) =
            (claims.choose_multiple(&mut random, 3).collect::<Vec<_>>(), random.random_range(0..4));
        let write = |wrong: Option<(usize, usize)>| {
            let mut rows =
                vec![columns.iter().map(|column| column.0.to_string()).collect::<Vec<_>>()];
            rows[0].insert(place, name.to_string());
            for (row, values) in fields.iter().enumerate() {
                let cells = columns.iter().enumerate().map(|(at, column)| {
                    column.2(values[column.1] + i64::from(wrong == Some((row, at))))
                });
                rows.push(cells.collect());
                rows[row + 1].insert(place, spell(values[0]));
            }
            table(layout, &rows)
        };
        check(&write(None), &AuditOptions::default(), true);
        for wrong in [(0, 0), (3, 2), (random.random_range(0..4), random.random_range(0..3))] {
            check(&write(Some(wrong)), &AuditOptions::default(), false);
        }
    }
}
