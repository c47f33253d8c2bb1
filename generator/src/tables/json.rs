//! Tables in JSON: objects in an array or a line each, arrays under a header, an array for each
//! column, or pandas' `split`. Numbers keep the digits that they were written with.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::sheet::{Layout, Role, Sheet, unreadable};
use crate::notation::plain;
use crate::outcome::Error;

/// This bounds the recursion, which reads the text once more at each level.
const DEEPEST: usize = 4;

/// What an object says beside its array is copied into each row, so it must be short.
const LONGEST_SHARED: usize = 2000;

/// An object's members in order. A map would drop one of two with the same key.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

fn elements(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

/// The values under each key, if all are arrays, or as in pandas objects with the same keys. Those
/// keys are then given too.
fn columns<'a>(
    members: &[(String, &'a RawValue)],
) -> Option<(Vec<String>, Vec<Vec<&'a RawValue>>)> {
    let mut first_keys: Option<Vec<String>> = None;
    let mut indexed = |value: &'a RawValue| {
        let Members(members) = serde_json::from_str(value.get()).ok()?;
        let (keys, values): (Vec<_>, Vec<_>) = members.into_iter().unzip();
        (*first_keys.get_or_insert_with(|| keys.clone()) == keys).then_some(values)
    };
    let columns = members.iter().map(|member| elements(member.1).or_else(|| indexed(member.1)));
    let columns: Vec<_> = columns.collect::<Option<_>>()?;
    let is_even = columns.iter().all(|column| column.len() == columns[0].len());
    (is_even && !columns.is_empty()).then(|| (first_keys.unwrap_or_default(), columns))
}

/// The form that pandas calls `split`.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Split<'a> {
    columns: Vec<String>,
    #[serde(borrow)]
    index: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    data: Vec<&'a RawValue>,
}

fn cell(value: &RawValue) -> String {
    match serde_json::from_str::<String>(value.get()) {
        Ok(text) => plain(&text).trim().into(),
        Err(_) if value.get() == "null" => String::new(),
        Err(_) => value.get().into(),
    }
}

struct Records<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
    header: Vec<String>,
    sheet: Sheet,
}

/// Reads the text, or gives `None` unless it starts as a JSON table does. A bare list of numbers
/// does not.
pub(super) fn sheet(text: &str) -> Result<Option<Sheet>, Error> {
    // People paste JSON with comments, or in a fence of Markdown.
    let is_comment = |line: &str| ["#", "//", "```"].iter().any(|mark| line.starts_with(mark));
    let lines = text.split_inclusive('\n').map(|line| if is_comment(line) { "\n" } else { line });
    let symbols = lines.clone().flat_map(str::chars);
    let start: String = symbols.filter(|symbol| !symbol.is_whitespace()).take(3).collect();
    let has_keys = (start.starts_with("{\"") || start == "[{\"") && text.contains(':');
    if !has_keys && start != "[[\"" {
        return Ok(None);
    }
    let mut sheet = Sheet::new(None, Layout::Json);
    for (number, comment) in (1..).zip(text.lines()).filter(|line| is_comment(line.1)) {
        sheet.push(number, Role::Comment, &[comment.trim_start_matches(['#', '/'])])?;
    }
    let text: &str = &lines.collect::<String>();
    let values: Vec<&RawValue> =
        match serde_json::Deserializer::from_str(text).into_iter().collect() {
            Ok(values) => values,
            Err(_) if !has_keys => return Ok(None),
            Err(error) => return Err(Error::Input(format!("the JSON is damaged: {error}"))),
        };
    let line_starts =
        [0].into_iter().chain(text.match_indices('\n').map(|end| end.0 + 1)).collect();
    let mut records = Records { text, line_starts, header: Vec::new(), sheet };
    for value in &values {
        let inner = elements(value);
        let is_alone = inner.is_none() && values.len() == 1;
        for record in inner.unwrap_or(vec![value]) {
            records.add(record, &[], 0, is_alone)?;
        }
    }
    Ok(Some(records.sheet))
}

impl<'a> Records<'a> {
    /// Adds a row on the line where the value starts.
    fn push(&mut self, value: &RawValue, role: Role, cells: Vec<String>) -> Result<(), Error> {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        let line = self.line_starts.partition_point(|&start| start <= offset);
        self.sheet.push(line, role, &cells)
    }

    /// Adds a header, unless it repeats the last. An index is a first column without a name, as in
    /// pandas' CSV.
    fn head(&mut self, value: &RawValue, has_index: bool, names: Vec<String>) -> Result<(), Error> {
        // No row is numbered -23, so such keys are fields.
        let are_fields = names.iter().all(|name| name.parse().is_ok_and(|key: i64| key < 0));
        let corner = has_index.then(|| if are_fields { "d" } else { "" }.to_string());
        let header = Vec::from_iter(corner.into_iter().chain(names.iter().map(|name| plain(name))));
        if header != self.header {
            self.push(value, Role::Cells, header.clone())?;
            self.header = header;
        }
        Ok(())
    }

    /// Adds the rows that this value holds. `outer` are the plain members of the objects around it,
    /// which hold for it too. An object of arrays gives a column for each if it `is_alone` in the
    /// file, and is otherwise one row, such as `{"mu": [2, 0], ..}`.
    fn add(
        &mut self,
        value: &'a RawValue,
        outer: &[(String, &'a RawValue)],
        depth: usize,
        is_alone: bool,
    ) -> Result<(), Error> {
        let Ok(Members(members)) = serde_json::from_str(value.get()) else {
            let cells = elements(value).unwrap_or(vec![value]).into_iter().map(cell);
            return self.push(value, Role::Cells, cells.collect());
        };
        if outer.is_empty()
            && let Ok(Split { columns, index, data }) = serde_json::from_str(value.get())
            && index.as_ref().is_none_or(|index| index.len() == data.len())
        {
            self.head(value, index.is_some(), columns)?;
            let mut labels = index.into_iter().flatten();
            return data.into_iter().try_for_each(|row| {
                let cells = labels.next().into_iter().chain(elements(row).unwrap_or(vec![row]));
                self.push(row, Role::Cells, cells.map(cell).collect())
            });
        }
        let holds_objects = |member: &(String, &RawValue)| {
            let inside = member.1.get().strip_prefix('[');
            depth < DEEPEST && inside.is_some_and(|inside| inside.trim_start().starts_with('{'))
        };
        let (nested, own): (Vec<_>, Vec<_>) = members.into_iter().partition(holds_objects);
        let members = [outer, &own].concat();
        let bytes: usize = members.iter().map(|(key, value)| key.len() + value.get().len()).sum();
        if bytes > LONGEST_SHARED && !nested.is_empty() {
            let fault = unreadable("an object says too much beside its rows");
            return self.push(value, Role::Prose, vec![fault]);
        }
        for (key, array) in &nested {
            // The key may say what the rows are about, as a title would.
            self.push(array, Role::Prose, vec![plain(key)])?;
            let mut records = elements(array).into_iter().flatten();
            records.try_for_each(|record| self.add(record, &members, depth + 1, false))?;
        }
        if !nested.is_empty() {
            return Ok(());
        }
        let (names, cells) = members.iter().map(|(key, value)| (key.clone(), cell(value))).unzip();
        let Some((index, columns)) = is_alone.then(|| columns(&members)).flatten() else {
            self.head(value, false, names)?;
            return self.push(value, Role::Cells, cells);
        };
        self.head(value, !index.is_empty(), names)?;
        (0..columns[0].len()).try_for_each(|at| {
            let cells = columns.iter().map(|column| cell(column[at]));
            let cells = index.get(at).cloned().into_iter().chain(cells);
            self.push(columns[0][at], Role::Cells, cells.collect())
        })
    }
}
