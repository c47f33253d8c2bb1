//! Tables in JSON: objects in an array or a line each, arrays under a header, an array for each
//! column, or pandas' `split`. Numbers keep the digits that they were written with.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Layout, Role, Row, Sheet};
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

/// The values under each key, if all are arrays, or as in pandas objects with the same keys.
fn columns<'a>(members: &[(String, &'a RawValue)]) -> Option<Vec<Vec<&'a RawValue>>> {
    let mut first_keys: Option<Vec<String>> = None;
    let mut indexed = |value: &'a RawValue| {
        let Members(members) = serde_json::from_str(value.get()).ok()?;
        let (keys, values): (Vec<_>, Vec<_>) = members.into_iter().unzip();
        (*first_keys.get_or_insert_with(|| keys.clone()) == keys).then_some(values)
    };
    members.iter().map(|it| elements(it.1).or_else(|| indexed(it.1))).collect()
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

struct Reader<'a> {
    text: &'a str,
    /// Without the spaces around it.
    length: usize,
    line_starts: Vec<usize>,
    header: Vec<String>,
    rows: Vec<Row>,
}

/// `None` unless the text starts as a JSON table does. A bare list of numbers is not one.
pub(super) fn sheets(text: &str) -> Result<Option<Vec<Sheet>>, Error> {
    // People paste JSON with comments, or in a fence of Markdown.
    let is_comment = |line: &str| ["#", "//", "```"].iter().any(|it| line.starts_with(it));
    let lines = text.split_inclusive('\n').map(|line| if is_comment(line) { "\n" } else { line });
    let characters = lines.clone().flat_map(str::chars);
    let start: String = characters.filter(|it| !it.is_whitespace()).take(3).collect();
    let has_keys = (start.starts_with("{\"") || start == "[{\"") && text.contains(':');
    if !has_keys && start != "[[\"" {
        return Ok(None);
    }
    let comments = (1..).zip(text.lines()).filter(|it| is_comment(it.1));
    let rows = comments.filter_map(|it| Row::new(it.0, Role::Comment, [it.1.into()])).collect();
    let text: &str = &lines.collect::<String>();
    let values = serde_json::Deserializer::from_str(text).into_iter();
    let values: Vec<&RawValue> = match values.collect() {
        Ok(values) => values,
        Err(_) if !has_keys => return Ok(None),
        Err(error) => return Err(Error::Input(format!("the JSON is damaged: {error}"))),
    };
    let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1)).collect();
    let mut reader =
        Reader { text, length: text.trim().len(), line_starts, header: Vec::new(), rows };
    for value in values {
        for record in elements(value).unwrap_or(vec![value]) {
            reader.record(record, &[], 0);
        }
    }
    Ok(Some(vec![Sheet { name: None, layout: Layout::Json, rows: reader.rows }]))
}

impl<'a> Reader<'a> {
    fn line(&self, value: &RawValue) -> usize {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Adds the rows of a [`Split`]. Its index is a first column without a name, as in pandas' CSV.
    fn split(&mut self, value: &'a RawValue) -> Option<()> {
        let Split { columns, index, data } = serde_json::from_str(value.get()).ok()?;
        let rows = data.iter().map(|row| elements(row).filter(|it| it.len() == columns.len()));
        let rows: Vec<_> = rows.collect::<Option<_>>()?;
        if index.as_ref().is_some_and(|it| it.len() != rows.len()) {
            return None;
        }
        let unnamed = index.iter().map(|_| String::new());
        self.header = unnamed.chain(columns.iter().map(|it| plain(it))).collect();
        self.rows.extend(Row::new(self.line(value), Role::Cells, self.header.clone()));
        let mut labels = index.into_iter().flatten();
        for (whole, row) in data.into_iter().zip(rows) {
            let cells = labels.next().into_iter().chain(row).map(cell);
            self.rows.extend(Row::new(self.line(whole), Role::Cells, cells));
        }
        Some(())
    }

    /// `outer` are the plain members of the objects around this one, which hold for it too.
    fn record(&mut self, value: &'a RawValue, outer: &[(String, &'a RawValue)], depth: usize) {
        let Ok(Members(members)) = serde_json::from_str(value.get()) else {
            let cells = elements(value).unwrap_or(vec![value]).into_iter().map(cell);
            return self.rows.extend(Row::new(self.line(value), Role::Cells, cells));
        };
        if outer.is_empty() && self.split(value).is_some() {
            return;
        }
        let holds_objects = |value: &RawValue| {
            let inside = value.get().strip_prefix('[');
            depth < DEEPEST && inside.is_some_and(|it| it.trim_start().starts_with('{'))
        };
        let (nested, own): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|it| holds_objects(it.1));
        let members = [outer, &own].concat();
        let bytes: usize = members.iter().map(|it| it.0.len() + it.1.get().len()).sum();
        if bytes > LONGEST_SHARED && !nested.is_empty() {
            return self.rows.extend(Row::new(self.line(value), Role::Cells, [cell(value)]));
        }
        for record in nested.iter().flat_map(|it| elements(it.1).unwrap_or_default()) {
            self.record(record, &members, depth + 1);
        }
        if !nested.is_empty() {
            return;
        }
        let keys: Vec<String> = members.iter().map(|it| plain(&it.0)).collect();
        if keys != self.header {
            self.rows.extend(Row::new(self.line(value), Role::Cells, keys.clone()));
            self.header = keys;
        }
        let columns = columns(&members);
        // Beside other objects, one whose members are all arrays is a row: {"mu": [2, 0], ..}.
        let is_alone = value.get().len() == self.length;
        let rows = match columns.filter(|it| is_alone && !it.is_empty()) {
            Some(columns) if columns.iter().all(|it| it.len() == columns[0].len()) => {
                let row = |at| columns.iter().map(|column| column[at]).collect::<Vec<_>>();
                (0..columns[0].len()).map(|at| (columns[0][at], row(at))).collect()
            }
            _ => vec![(value, members.iter().map(|it| it.1).collect())],
        };
        for (first, row) in rows {
            self.rows.extend(Row::new(self.line(first), Role::Cells, row.into_iter().map(cell)));
        }
    }
}
