//! What a run leaves of a field: rows of a summary.

use std::str::FromStr;

use anyhow::{Context, Result, ensure};

use crate::arithmetic::{Discriminant, Group};
use crate::level::Level;
use crate::notation::{integer, with_decimal_mark};

/// A row of a summary. A table has one for each field, level and group.
pub(crate) trait Record: Clone + Send + Sync + 'static {
    /// The names of the columns, between commas. The first is `discriminant`.
    const HEADER: &str;
    /// What messages call such a table, for example "a table of fields".
    const WHAT: &str;

    fn field(&self) -> Discriminant;

    fn group(&self) -> Group;

    /// The level, in a table of congruence subgroups.
    fn level(&self) -> Option<Level> {
        None
    }

    /// The level of a line, which may be damaged elsewhere.
    fn read_level(_cells: &Cells) -> Result<Option<Level>> {
        Ok(None)
    }

    /// The field and any level, for a message.
    fn subject(&self) -> String {
        subject(self.field(), self.level())
    }

    /// The cells of this row. An empty one was not computed, so another row that fills it does not
    /// contradict this one.
    fn cells(&self) -> Vec<String>;

    /// Reads a row, and refuses any damage that shows without a certificate, such as a last cell
    /// that was cut short.
    fn read(cells: &Cells) -> Result<Self>;

    fn lacks_floor(&self) -> bool {
        false
    }
}

/// `-23`, or `-23, level 6.1`.
pub(crate) fn subject(field: Discriminant, level: Option<Level>) -> String {
    level.map_or_else(|| field.to_string(), |level| format!("{field}, level {}", level.label()))
}

/// What became of a field.
pub(crate) struct Done<R, N = ()> {
    pub rows: Vec<R>,
    /// Whether earlier work was kept, and nothing new was written.
    pub is_kept: bool,
    /// Whatever else the line about the field needs.
    pub note: N,
}

impl<R> Done<R> {
    pub fn kept(rows: Vec<R>) -> Self {
        Done { rows, is_kept: true, note: () }
    }

    pub fn computed(rows: Vec<R>) -> Self {
        Done { rows, is_kept: false, note: () }
    }
}

/// One line of a table, which may have been through a spreadsheet.
pub(crate) struct Cells<'a> {
    pub(super) header: &'a [String],
    pub(super) cells: &'a [String],
}

impl Cells<'_> {
    pub fn text(&self, column: &str) -> &str {
        let position = self.header.iter().position(|name| name == column);
        position.and_then(|position| self.cells.get(position)).map_or("", |cell| cell.trim())
    }

    /// Reads an integer. In `2,209` and `2.209` the mark can only separate thousands, but `2.000`
    /// could be 2 or 2000, and is refused.
    pub fn number<T: FromStr>(&self, column: &str) -> Result<T> {
        let text = self.text(column);
        let may_be_decimals = text.matches(['.', ',']).count() == 1 && text.ends_with("000");
        let marks = ['.', ','].into_iter().filter(|_| !may_be_decimals);
        let ungrouped = marks.filter_map(|mark| with_decimal_mark(text, mark));
        let value =
            integer(text).ok().or_else(|| ungrouped.flat_map(|digits| integer(&digits)).next());
        let value = value.and_then(|value| value.to_string().parse().ok());
        value.with_context(|| format!("{column} is unreadable"))
    }

    pub fn optional<T: FromStr>(&self, column: &str) -> Result<Option<T>> {
        (!self.text(column).is_empty()).then(|| self.number(column)).transpose()
    }

    pub fn field(&self) -> Result<Discriminant> {
        let discriminant: i64 = self.number("discriminant")?;
        ensure!(discriminant < 0, "the discriminant is not negative");
        Ok(Discriminant::new(discriminant)?)
    }

    pub fn group(&self) -> Result<Group> {
        Ok(self.text("group").parse()?)
    }

    /// Whether the cell is a value that follows from the others, or a spreadsheet's rounding of it:
    /// to 15 digits, or to those before the `E` of `1.23457E+11`.
    pub fn shows(&self, column: &str, value: u128) -> bool {
        let text = self.text(column);
        let is_like = |shown: String| shown.trim_end_matches(".000") == value.to_string();
        let mut ungrouped = ['.', ','].into_iter().filter_map(|mark| with_decimal_mark(text, mark));
        if self.number(column).ok() == Some(value) || ungrouped.any(is_like) {
            return true;
        }
        let text = text.replace(',', ".");
        let digits = match text.split_once(['e', 'E']) {
            Some((mantissa, _)) => mantissa.matches(char::is_numeric).count().clamp(3, 15),
            None if value >= 10u128.pow(15) => 15,
            None => return false,
        };
        let error = |shown: f64| (shown / value as f64 - 1.0).abs();
        text.parse().is_ok_and(|shown| error(shown) <= 10f64.powi(1 - digits as i32))
    }
}
