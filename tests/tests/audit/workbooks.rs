//! Workbooks, whose cells may hold more or less than they show.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, FormatScript, Formula, Note, Workbook, Worksheet};

use crate::cases::check;

/// Each sheet is a name, and rows with commas between their cells.
pub fn workbook(sheets: &[(&str, &str)], finish: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
        finish(sheet);
    }
    workbook.save_to_buffer().unwrap()
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_formula_counts_only_with_a_value_that_can_be_trusted() {
    // This writer asks for every formula to be computed again, and stores 0 unless it is told more.
    for (formula, stored, status) in [
        ("=4*4", "0", 2),
        ("=5^2", "16", 2),
        ("=RAND()", "16", 2),
        ("=4*4", "16", 0),
        ("=B2^2", "16", 0),
        ("=B2*5", "20", 1),
    ] {
        let file = workbook(&[("Sheet1", "d,S,S^2\n23,4")], |sheet| {
            sheet.write(1, 2, Formula::new(formula).set_result(stored)).unwrap();
        });
        check(status, "", file, if status == 2 { "formula" } else { "Δ = -23" });
    }
    for (value, status) in [("<v/>", 2), ("", 2), ("<v>4</v>", 0), ("<v>5</v>", 1)] {
        let text = |text| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
        let header = ["d", "h", "S"].map(text).concat();
        let row = format!("<c><v>23</v></c><c><v>3</v></c><c><f>Other!A1</f>{value}</c>");
        let file = archive(&[
            ("xl/workbook.xml", "<workbook><sheet name='Sheet1' r:id='a'/></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationship Id='a' Target='one.xml'/>"),
            ("xl/one.xml", &format!("<sheetData><row>{header}</row><row>{row}</row></sheetData>")),
        ]);
        check(status, "", file, if status == 2 { "formula" } else { "Δ = -23" });
    }
}

#[test]
fn a_merged_cell_speaks_for_every_row() {
    for (last, status) in [("6,24", 0), ("23,16", 1)] {
        let file = workbook(&[("Sheet1", &format!("d,S^2,h\n5,20\n{last}"))], |sheet| {
            sheet.merge_range(1, 2, 2, 2, "2", &Format::new()).unwrap();
        });
        check(status, "", file, "line 3");
    }
}

#[test]
fn raised_digits_are_a_power_or_unreadable() {
    let (plain, raised) = (Format::new(), Format::new().set_font_script(FormatScript::Superscript));
    for (header, base, status, phrase) in
        [("psl2 abelianisation", "Z", 0, "= Z²"), ("S", "3", 2, "raised")]
    {
        let file = workbook(&[("Sheet1", &format!("d,{header}\n43"))], |sheet| {
            sheet.write_rich_string(1, 1, &[(&plain, base), (&raised, "2")]).unwrap();
        });
        check(status, "", file, phrase);
    }
}

#[test]
fn the_name_of_a_sheet_is_context_and_a_sheet_of_notes_is_named() {
    let table = "d,abelianisation\n5,Z^2 + Z/2 + Z/6";
    let book = |sheets: &[(&str, &str)]| workbook(sheets, |_| ());
    check(0, "", book(&[("SL2", table)]), "of SL2(O)");
    check(1, "", book(&[("SL2", table), ("GL2", table)]), "of GL2(O)");
    check(2, "--group sl2", book(&[("SL2", table), ("GL2", table)]), "names GL2(O)");
    check(0, "", book(&[("about", "Made with PARI"), ("SL2", table)]), "\"Made with PARI\"");
    check(1, "", book(&[("SL2", table), ("d = 23", "Swan number,5\nclass number,3")]), "S = 5");
}

#[test]
fn a_note_on_a_cell_is_read() {
    for (note, status) in [("Ask Alice", 0), ("for the extended group", 2), ("really 21", 2)] {
        let file = workbook(&[("Sheet1", "d,S^2\n5,20")], |sheet| {
            sheet.insert_note(0, 1, &Note::new(note).add_author_prefix(false)).unwrap();
        });
        check(status, "", file, note);
    }
}

#[test]
fn an_opendocument_file_is_refused_by_name() {
    check(2, "", archive(&[("content.xml", "<office:document-content/>")]), "OpenDocument");
}

#[test]
fn text_outside_the_cells_is_read() {
    let with_header = |text: &'static str| {
        workbook(&[("Sheet1", "d,S\n23,4")], move |sheet| {
            sheet.set_header(text).set_footer("&C&\"Times New Roman,Regular\"&12Page &P of &N");
        })
    };
    check(0, "", with_header("&LSwan numbers&R&D"), "1 proved");
    check(2, "", with_header("&CFields of class number 2"), "class number 2");
    let with_notes =
        |notes| workbook(&[("Data", "d,S\n23,4\n5,sqrt(20)"), ("Notes", notes)], |_| ());
    check(0, "", with_notes("d,discriminant\nh,class number of the field"), "2 proved");
    check(2, "", with_notes("Note that d = 23 has class number 2"), "class number 2");
}
