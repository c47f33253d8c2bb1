//! What one cell claims, in a spelling that no longer depends on its file.

use crate::audit::abelian;
use crate::audit::options::AuditOptions;
use crate::audit::value::{self, Value};
use crate::notation::{
    Decimal, Heading, Quantity, Relation, is_digits, quoted, with_decimal_mark, without_latex,
};
use crate::tables::why_unreadable;

/// The signs of the relations. `<=` comes before `<`, so that the longer one is tried first.
pub(super) const SIGNS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≤", Relation::AtMost),
    ("⩽", Relation::AtMost),
    ("≥", Relation::AtLeast),
    ("⩾", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
    ("=", Relation::Equal),
];

/// What a column as a whole shows about its cells.
#[derive(Clone, Copy)]
pub(super) struct Habits {
    /// A file with semicolons comes from a place where the comma is usually decimal.
    has_semicolons: bool,
    /// Some cell starts with a digit. Under "torsion" an empty cell may then say that there is
    /// none.
    has_bare_numbers: bool,
    /// Some cell is like `2,6`, so that a lone number is an order too, and no rank.
    has_bare_lists: bool,
    /// It is a column of torsion that spells out the trivial group, so a dash is something else.
    pub spells_trivial: bool,
}

impl Habits {
    pub fn new<'a>(cells: impl Iterator<Item = &'a str>, has_semicolons: bool) -> Habits {
        let mut bare = cells.filter(|cell| cell.starts_with(char::is_numeric)).peekable();
        let has_bare_numbers = bare.peek().is_some();
        let has_bare_lists = bare.any(|cell| cell.contains([',', ' ']));
        Habits { has_semicolons, has_bare_numbers, has_bare_lists, spells_trivial: false }
    }
}

/// Whether the cell claims nothing. A dash or "none" may be the trivial group.
pub(super) fn is_blank(cell: &str, quantity: Quantity, habits: Habits) -> bool {
    let is_among = |blanks: &[&str]| blanks.iter().any(|blank| blank.eq_ignore_ascii_case(cell));
    match cell {
        "" | "-" | "--" | "---" if habits.spells_trivial => true,
        "" => !(quantity == Quantity::Torsion && habits.has_bare_numbers),
        "-" | "--" | "---" | "None" => quantity != Quantity::Torsion,
        _ if is_among(&["none"]) => !quantity.is_homological() && quantity != Quantity::Faces,
        _ => is_among(&["?", "na", "n/a", "#n/a", "nan", "null"]),
    }
}

/// The two bounds in a cell such as `[20, 48]` under S.
pub(super) fn interval(cell: &str, heading: &Heading) -> Option<[String; 2]> {
    let is_swan =
        matches!(heading.quantity, Quantity::Swan(_)) && heading.relation == Relation::Equal;
    let inner = cell.trim_end_matches(['†', '‡', '^']).strip_prefix('[')?.strip_suffix(']')?;
    let (least, greatest) = inner.split_once(", ").filter(|_| is_swan)?;
    Some([format!("≥ {least}"), format!("≤ {greatest}")])
}

/// Takes a relation off the cell, and any quantity before it, as in `S² ≤ 4`.
pub(super) fn own_heading(mut heading: Heading, cell: &mut &str) -> Result<Heading, String> {
    let sign = SIGNS.iter().find_map(|&(sign, relation)| Some((relation, cell.split_once(sign)?)));
    let Some((relation, (left, right))) = sign else { return Ok(heading) };
    if !left.trim().is_empty() {
        let named = Heading::new(left).filter(|named| named.relation == Relation::Equal);
        let named = named.ok_or_else(|| format!("{} is not S, J, h or the like", quoted(left)))?;
        heading = Heading { relation: heading.relation, ..named };
    }
    let is_upper = |relation| matches!(relation, Relation::AtMost | Relation::Below);
    // "=4" is also how a spreadsheet writes 4, so it leaves a bound a bound.
    match (heading.relation, relation) {
        (_, Relation::Equal) => {}
        (own, _) if own != Relation::Equal && is_upper(own) != is_upper(relation) => {
            return Err("the cell and its header bound it from different sides".into());
        }
        _ => heading.relation = relation,
    }
    *cell = right.trim();
    Ok(heading)
}

/// The value, or all its readings, or why it has none.
pub(super) fn spelled(
    cell: &str,
    heading: &Heading,
    habits: Habits,
    options: &AuditOptions,
) -> Result<String, String> {
    let marks: &[char] =
        if cell.contains(['†', '‡']) { &['†', '‡', '^', '{', '}', ' '] } else { &[] };
    let (text, is_equal) = (cell.trim_end_matches(marks), heading.relation == Relation::Equal);
    let is_digest = text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let (value, fault) = match heading.quantity {
        Quantity::SwanOrSquare if is_equal => (None, "a claim names its quantity, as in S = 47"),
        Quantity::Torsion | Quantity::Homology | Quantity::FacesDigest if !is_equal => {
            (None, "only a number can be bounded")
        }
        Quantity::FacesDigest => (is_digest.then(|| text.into()), "a SHA-256 digest has 64 digits"),
        Quantity::Torsion | Quantity::Homology => (
            group(text, habits.has_bare_lists && heading.quantity == Quantity::Homology, options),
            "it is not a group such as Z^2 + (Z/2)^3, nor a list such as [2, 6]",
        ),
        _ if text.len() < 19 && is_digits(text) => (Some(text.into()), ""),
        _ if text.len() > value::LONGEST => (None, "it is past the limit of 400 characters"),
        quantity => (
            number(text, is_equal.then_some(quantity), habits, options),
            "it is not a number such as 47, 22.98, sqrt(528) or 4*sqrt(33)",
        ),
    };
    value.ok_or_else(|| why_unreadable(cell).unwrap_or(fault).into())
}

fn group(text: &str, is_list: bool, options: &AuditOptions) -> Option<String> {
    let ways = options.powers_are_copies.map_or(vec![true, false], |are_copies| vec![are_copies]);
    let sums = ways.into_iter().map(|are_copies| abelian::without_powers(text, are_copies));
    let spelled = match (sums.collect::<Option<Vec<String>>>(), text) {
        (Some(sums), _) => sums.join(" or "),
        (_, "") => "-".into(),
        _ if is_list && is_digits(text) && text != "0" => format!("[{text}]"),
        _ => text.into(),
    };
    let is_read = value::readings(&spelled).all(|reading| abelian::read(reading).is_some());
    is_read.then_some(spelled)
}

/// The readings of a number. `equalled` is the quantity that it is said to equal, and `None` for a
/// bound.
fn number(
    text: &str,
    equalled: Option<Quantity>,
    habits: Habits,
    options: &AuditOptions,
) -> Option<String> {
    let text = without_latex(text).replace('…', "...");
    let rounded = text.strip_prefix(['≈', '~']).filter(|rest| rest.contains(['.', ',']));
    let text = rounded.unwrap_or(&text).trim();
    let (digits, dots) = text.strip_suffix("...").map_or((text, ""), |rest| (rest.trim(), "..."));
    let is_open = habits.has_semicolons || text.contains(',') || digits.matches('.').count() > 1;
    let marks = options
        .decimal_mark
        .map_or(if is_open { vec!['.', ','] } else { vec!['.'] }, |mark| vec![mark]);
    let read = |mark| {
        let number = with_decimal_mark(digits, mark)?;
        Some((Decimal::new(&number)?.value().is_integer(), number + dots))
    };
    let mut values: Vec<(bool, String)> = marks.into_iter().filter_map(read).collect();
    values.dedup();
    // No count is 2.209, so for an integer quantity only the other reading is one.
    if equalled.is_some_and(Quantity::is_integral) && values.iter().any(|value| value.0) {
        values.retain(|value| value.0);
    }
    values.sort_by_key(|value| !value.1.contains('.'));
    let is_real = equalled.is_some_and(|quantity| !quantity.is_integral());
    let link = if habits.has_semicolons && is_real { " else " } else { " or " };
    match Vec::from_iter(values.into_iter().map(|value| value.1)).join(link) {
        readings if !readings.is_empty() => Some(readings),
        _ if Decimal::new(digits).is_some() => None,
        _ => {
            value::readings(text).all(|reading| Value::new(reading).is_some()).then(|| text.into())
        }
    }
}
