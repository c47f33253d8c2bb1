//! Summaries: those of earlier releases, those that a spreadsheet has saved, and the extended group's.

use swancert_tests::Place;

/// As a release wrote them. They are never edited, and every later release must read them whole.
const FIELDS: &str = include_str!("frozen/fields.csv");
const BOUNDS_ONLY: &str = include_str!("frozen/bounds-only.csv");
const EXTENDED: &str = include_str!("frozen/extended.csv");

#[test]
fn frozen_summaries_merge_resume_and_are_written_again() {
    for (frozen, arguments) in [
        (FIELDS, "--up-to 40"),
        (BOUNDS_ONLY, "--from 1000000003 --up-to 1000000003 --bounds-only"),
        (EXTENDED, "--up-to 40 --group extended"),
    ] {
        let place = Place::new();
        place.write("old.csv", frozen);
        assert_eq!(place.run("merge old.csv").success(), frozen);
        let resumed = place.run(&format!("generate {arguments} --summary old.csv")).success();
        assert!(resumed.contains(": 0 computed"), "{resumed}");
        place.run(&format!("generate {arguments} --summary new.csv")).success();
        assert_eq!([place.read("old.csv"), place.read("new.csv")], [frozen; 2]);
    }
}

fn each_number(text: &str, spell: impl Fn(&str) -> String) -> String {
    let cell = |text: &str| if text.parse::<i128>().is_ok() { spell(text) } else { text.into() };
    text.lines()
        .map(|line| line.split(',').map(cell).collect::<Vec<_>>().join(";") + "\n")
        .collect()
}

fn grouped(number: &str) -> String {
    let mut text = number.to_owned();
    (1..=(number.trim_start_matches('-').len() - 1) / 3)
        .for_each(|group| text.insert(number.len() - 3 * group, ','));
    text
}

fn workbook(text: &str) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    for (row, line) in (0..).zip(text.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<i128>() {
                Ok(number) => sheet.write(row, column, number as f64).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_summary_reads_the_same_after_a_spreadsheet() {
    for clean in [FIELDS, BOUNDS_ONLY, EXTENDED] {
        let place = Place::new();
        place.write("t", clean);
        let table = place.run("table t").success();
        let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
        let rounded = |number: &str| match number.len() {
            12.. => format!("{:.5E}", number.parse::<f64>().unwrap())
                .replace('E', "E+")
                .replace('.', ","),
            _ => number.into(),
        };
        let utf16 = format!("\u{feff}{}", clean.replace(',', "\t").replace('\n', "\r\n"));
        for saved in [
            clean.replace(',', ";").into_bytes(),
            each_number(clean, |number| format!("{number}.0")).replace(';', ",").into(),
            each_number(clean, |number| format!("{number},00")).into(),
            each_number(clean, |number| format!("=\"{number}\"")).into(),
            each_number(clean, grouped).into(),
            each_number(clean, rounded).into(),
            format!("sep=,\nMy fields,,\n\n{}\n,,,\n", clean.replace('\n', ",a note\n")).into(),
            clean.lines().map(reversed).collect::<String>().to_uppercase().into(),
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            workbook(clean),
        ] {
            place.write("t", &saved);
            let merged = place.run("merge t");
            assert_eq!(merged.stdout, clean, "{}{merged:?}", String::from_utf8_lossy(&saved));
            merged.success();
            assert_eq!(place.run("table t").success(), table);
        }
    }
}

#[test]
fn a_run_resumes_from_a_spreadsheet_unless_it_would_lose_something() {
    let place = Place::new();
    place.write("t.csv", &FIELDS.replace(',', ";"));
    assert!(place.run("generate --up-to 40 --summary t.csv").success().contains(": 0 computed"));
    assert_eq!(place.read("t.csv"), FIELDS);
    for more in
        [FIELDS.replace('\n', ",note\n"), format!("Title\n{FIELDS}"), format!("{FIELDS}# note\n")]
    {
        place.write("t.csv", &more);
        place.refuses("generate --up-to 43 --summary t.csv", "holds more than the table");
        assert_eq!(place.read("t.csv"), more);
    }
}

#[test]
fn what_comes_from_a_summary_is_marked_and_damage_is_refused() {
    let place = Place::new();
    place.write("t.csv", FIELDS);
    place.write("large.csv", BOUNDS_ONLY);
    place.write("damaged.csv", &FIELDS.replace(",473231808,", ",4.73E+9,"));
    for command in
        ["table", "table --format csv", "table --format json", "table --format tex", "draw bounds"]
    {
        assert!(place.run(&format!("{command} t.csv")).success().contains("not reverified"));
        assert!(!place.run(&format!("{command} -3 -4")).success().contains("not reverified"));
        place.refuses(&format!("{command} damaged.csv"), "line 10 is damaged");
    }
    insta::assert_snapshot!(place.dialogue(&[
        "table large.csv -3",
        "table large.csv -3 --format json --strings",
        "table large.csv --format csv --strings",
    ]));
}

#[test]
fn the_extended_group_never_stands_in_for_psl2() {
    let place = Place::new();
    place.write("psl2.csv", FIELDS);
    place.write("extended.csv", EXTENDED);
    insta::assert_snapshot!(place.dialogue(&[
        "generate -20 --group extended",
        "generate --from 20 --up-to 20",
        "generate --from 20 --up-to 20 --group extended",
        "generate -20 --group extended --bounds-only",
        "generate -20 --group extended --summary psl2.csv",
        "generate -20 --summary extended.csv",
        "merge psl2.csv extended.csv",
        "table .",
        "table . --group extended",
        "table disc-20-extended.ron --format json",
        "table extended.csv --group psl2",
        "show disc-20.ron --group extended",
        "statement disc-20-extended.ron --group sl2",
    ]));
    assert_eq!([place.read("psl2.csv"), place.read("extended.csv")], [FIELDS, EXTENDED]);

    let [psl2, extended] = ["disc-20.ron", "disc-20-extended.ron"].map(|name| place.read(name));
    place.write("disc-20.ron", &extended);
    let resumed = place.run("generate --from 20 --up-to 20").success();
    assert!(resumed.contains("replacing a certificate of -20 for the extended"), "{resumed}");
    assert_eq!(place.read("disc-20.ron"), psl2);
}

#[test]
fn shards_of_the_extended_group_merge() {
    let place = Place::new();
    for shard in 1..=2 {
        let arguments =
            format!("--up-to 40 --group extended --shard {shard}/2 --summary {shard}.csv");
        place.run(&format!("generate {arguments}")).success();
    }
    assert_eq!(place.run("merge 1.csv 2.csv").success(), EXTENDED);
    assert_eq!(place.run("merge 1.csv --up-to 40").code, Some(1));
}
