//! The text that `swancert homology` prints, read back as a table.

use std::mem::replace;

use super::delimited::split_comment;
use super::sheet::{Layout, Role, Sheet, unreadable};
use crate::notation::{Scope, expression};
use crate::outcome::Error;

/// What the indented lines start with.
const NAMES: [&str; 6] = ["abelianisation", "cuspidal", "base change", "excess", "index", "cusps"];

const REMARKS: [&str; 3] = [
    " (computed, not certified)",
    " (computed from a certified presentation, not itself certified)",
    " (kept from the summary, not computed again)",
];

/// The names and cells in `Δ = -23, PSL2(O) (computed, not certified)`, which may have a level.
fn opening(line: &str) -> Option<Vec<(&str, &str)>> {
    let subject = REMARKS.iter().find_map(|remark| line.trim().strip_suffix(remark))?;
    let (field, rest) = subject.strip_prefix("Δ = ")?.split_once(", ")?;
    let Some((level, group)) = rest.split_once(", Γ₀ in ") else {
        return Some(vec![("Δ", field), ("group", rest)]);
    };
    let (label, generators) = level.strip_prefix("level ")?.split_once(" = ")?;
    Some(vec![("Δ", field), ("level", label), ("level generators", generators), ("group", group)])
}

pub(super) fn sheet(text: &str) -> Result<Option<Sheet>, Error> {
    if !text.lines().take(100).any(|line| opening(line).is_some()) {
        return Ok(None);
    }
    let mut sheet = Sheet::new(None, Layout::Json);
    let (mut start, mut open) = (0, Vec::new());
    let close = |sheet: &mut Sheet, start, open: Vec<(&str, &str)>| {
        let (names, cells): (Vec<_>, Vec<_>) = open.into_iter().unzip();
        sheet.push(start, Role::Cells, &names)?;
        sheet.push(start, Role::Cells, &cells)
    };
    for (number, line) in (1..).zip(text.lines()) {
        let (line, comment) = split_comment(line);
        sheet.push(number, Role::Comment, comment.as_slice())?;
        let named = |part: &str| NAMES.into_iter().find(|name| part.starts_with(name));
        let split = |part| named(part).map(|name| (name, str::trim(&part[name.len()..])));
        let parts: Option<Vec<_>> = line.trim().split(", ").map(split).collect();
        let value =
            |text| Scope::new(None, 100_000).value(&expression(text).ok()?).ok()?.rational();
        let sides = line.trim_end_matches(" (not factored)").split_once(" = ");
        if let Some(subject) = opening(line) {
            close(&mut sheet, replace(&mut start, number), replace(&mut open, subject))?;
        } else if let Some(parts) = parts.filter(|_| !open.is_empty()) {
            open.extend(parts);
        } else if let Some((order, product)) = sides.and_then(|(a, b)| value(a).zip(value(b))) {
            let fault = (order != product).then(|| unreadable("the factors have another product"));
            sheet.push(number, Role::Prose, fault.as_slice())?;
        } else {
            sheet.push(number, Role::Prose, &[line.trim()])?;
        }
    }
    close(&mut sheet, start, open)?;
    Ok(Some(sheet))
}
