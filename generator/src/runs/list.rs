//! Lists of fields in files: a column of a table, or names one after another.

use anyhow::{Context, Result, bail, ensure};

use crate::arithmetic::Discriminant;
use crate::notation::{FieldName, is_digits, is_value};
use crate::tables::{self, Contents, Role, Sheet};

pub(crate) fn list(bytes: &[u8]) -> Result<Vec<Discriminant>> {
    let fields = match Contents::new(bytes)? {
        Contents::Workbook(sheets) => of_sheets(&sheets)?,
        Contents::Text(decoded) => of_text(&decoded.text)?,
    };
    ensure!(!fields.is_empty(), "it names no field");
    Ok(fields)
}

fn of_text(text: &str) -> Result<Vec<Discriminant>> {
    let lines: Vec<&str> = text.lines().map(|line| tables::split_comment(line).0.trim()).collect();
    let first = lines.iter().copied().find(|line| !line.is_empty()).unwrap_or_default();
    if of_line(first).is_err() {
        // A program may have printed one list in brackets, over several lines.
        if let Some(Ok(fields)) =
            first.starts_with('[').then(|| Discriminant::list(&lines.join(" ")))
        {
            return Ok(fields);
        }
        let sheets = tables::sheets(text, &|cells| column(cells).is_some())?;
        if sheets.iter().any(has_header) {
            return of_sheets(&sheets);
        }
    }
    let mut fields = Vec::new();
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.is_empty()) {
        fields.extend(of_line(line).with_context(|| format!("line {number}"))?);
    }
    Ok(fields)
}

fn has_header(sheet: &Sheet) -> bool {
    sheet.rows().any(|row| column(&row.to_vec()).is_some())
}

fn of_sheets(sheets: &[Sheet]) -> Result<Vec<Discriminant>> {
    Ok(sheets.iter().map(of_sheet).collect::<Result<Vec<_>>>()?.concat())
}

/// The position of the fields in a header, and how they are given.
fn column(cells: &[String]) -> Option<(usize, FieldName)> {
    let names = cells.iter().enumerate().filter(|(_, cell)| !is_value(cell));
    names
        .filter_map(|(at, cell)| Some((at, FieldName::of_column(cell)?)))
        .min_by_key(|column| column.1)
}

fn of_sheet(sheet: &Sheet) -> Result<Vec<Discriminant>> {
    let (mut fields, mut header) = (Vec::new(), None);
    for row in sheet.rows().filter(|row| row.role != Role::Prose) {
        let named = match (column(&row.to_vec()), header) {
            (Some(found), _) if row.role == Role::Cells || header.is_none() => {
                header = Some(found);
                continue;
            }
            _ if row.role == Role::Comment => continue,
            (_, Some((position, name))) => {
                of_cell(row.cell(position), name == FieldName::D).map(|field| vec![field])
            }
            // This line is a title.
            (_, None) if of_cell(row.cell(0), false).is_err() && has_header(sheet) => continue,
            (_, None) => of_line(&row.to_vec().join("\t")),
        };
        fields.extend(named.with_context(|| format!("line {}", row.line))?);
    }
    Ok(fields)
}

fn of_cell(cell: &str, is_d: bool) -> Result<Discriminant> {
    Ok(if is_d { FieldName::D } else { FieldName::Discriminant }.read(cell)?)
}

fn of_line(line: &str) -> Result<Vec<Discriminant>> {
    let cells: Vec<&str> = line.split('\t').map(|cell| cell.trim().trim_matches('"')).collect();
    // A record of the LMFDB starts with the label, and may go on to a class number or a group.
    if let [label, others @ ..] = &cells[..]
        && let Some(field) = label.starts_with("2.0.").then(|| label.parse().ok()).flatten()
        && !others.iter().any(|cell| cell.starts_with("2.0."))
    {
        let mut named = others.iter().filter(|cell| !is_digits(cell)).flat_map(|cell| cell.parse());
        if let Some(other) = named.find(|&other: &Discriminant| other != field) {
            bail!("the label {label} stands beside a name of {other}");
        }
        return Ok(vec![field]);
    }
    if let Ok(field) = of_cell(line.trim_matches([',', ';', '"']), false) {
        return Ok(vec![field]);
    }
    let fields = Discriminant::list(line)?;
    let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let unsigned = words.clone().filter(|word| is_digits(word)).count();
    ensure!(
        unsigned == 0 || unsigned == words.clone().count() || words.count() != fields.len(),
        "only some of its numbers have a sign, so the others may be no fields; \
         head the column of fields with \"discriminant\""
    );
    Ok(fields)
}
