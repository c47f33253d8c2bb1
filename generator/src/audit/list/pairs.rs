//! Reads lists of pairs (λ, μ), with or without a header.

use anyhow::{Context, Result, bail, ensure};

use super::{Entry, List, Lists};
use crate::arithmetic::Discriminant;
use crate::arithmetic::{COORDINATE_LIMIT, Number, Quotient};
use crate::audit::fields::FieldColumns;
use crate::audit::table::{self, Header, Row};
use crate::audit::text::{self, quoted};

const LAMBDA_NAMES: [&str; 7] = ["lambda", "λ", "lam", "l", "numerator", "num", "r"];
const MU_NAMES: [&str; 8] = ["mu", "μ", "µ", "m", "denominator", "denom", "den", "s"];

/// What marks the columns of a and of b in a + bω.
const PARTS: [[&str; 2]; 6] =
    [["a", "b"], ["0", "1"], ["1", "2"], ["1", "w"], ["re", "im"], ["x", "y"]];

const BRACKETS: [char; 4] = ['(', ')', '[', ']'];

pub(in crate::audit) struct Columns {
    field: FieldColumns,
    kind: Option<usize>,
    /// The two coordinates, or the one column of whole expressions.
    lambda: Vec<usize>,
    mu: Vec<usize>,
    ignored: Vec<String>,
}

impl Header for Columns {
    fn new(cells: &[String]) -> Option<Columns> {
        let keys: Vec<String> = cells.iter().map(|cell| table::key(cell)).collect();
        let find = |wanted: &str| keys.iter().position(|key| key == wanted);
        let columns_of = |name: &&str| {
            let part = |mark| find(&format!("{name}{mark}")).or(find(&format!("{mark}{name}")));
            let split = PARTS.iter().find_map(|&[a, b]| Some(vec![part(a)?, part(b)?]));
            // On its own, S is Swan's number.
            split.or(find(name).filter(|_| *name != "s").map(|column| vec![column]))
        };
        let lambda = LAMBDA_NAMES.iter().find_map(columns_of)?;
        let mu = MU_NAMES.iter().find_map(columns_of)?;
        let (field, kind) = (FieldColumns::new(cells), find("kind").or(find("type")));
        let is_used = |column| {
            field.contains(column) || lambda.iter().chain(&mu).chain(&kind).any(|&it| it == column)
        };
        let unused = cells.iter().enumerate().filter(|&(at, it)| !is_used(at) && !it.is_empty());
        let ignored = unused.map(|(_, name)| name.clone()).collect();
        Some(Columns { field, kind, lambda, mu, ignored })
    }

    fn ignored(&self) -> &[String] {
        &self.ignored
    }
}

pub(in crate::audit) fn read(
    text: &str,
    given: Option<Discriminant>,
    notes: &mut Vec<String>,
) -> Result<Vec<List>> {
    let mut lists = Lists::new(given);
    if table::has_header::<Columns>(text) {
        table::read(text, notes, |row: Row<Columns>| {
            let entry = entry(&row)?;
            let list = lists.of(row.header.field.read(&row)?)?;
            list.has_singular_points |= matches!(entry, Entry::Singular(_));
            list.entries.push((row.line, entry));
            Ok(())
        })?;
    } else {
        let entries = read_bare(text, notes)
            .context("no header names columns of pairs or claims, so each line must be a pair")?;
        if !entries.is_empty() {
            lists.of(None)?.entries = entries;
        }
    }
    ensure!(!lists.is_empty(), "the file lists no pairs, and has no table of claims");
    Ok(lists.finish())
}

fn entry(row: &Row<Columns>) -> Result<Entry> {
    let Columns { lambda, mu, kind, .. } = row.header;
    // The header "lambda mu" also suits four coordinates.
    if (row.width, row.cells.len(), lambda.len(), mu.len()) == (2, 4, 1, 1) {
        let [first, second] = coordinates(&row.cells.join(" "))?;
        let [lambda, mu] = if lambda < mu { [first, second] } else { [second, first] };
        return Ok(Entry::Hemisphere(Quotient { lambda, mu }));
    }
    row.check_width()?;
    let number = |columns: &[usize]| match *columns {
        [a, b] => Ok(Number(text::integer(row.cell(a))?, text::integer(row.cell(b))?)),
        _ => expression(row.cell(columns[0])),
    };
    let quotient = Quotient { lambda: number(lambda)?, mu: number(mu)? };
    let kind = kind.map_or("face", |column| row.cell(column));
    match table::key(kind).as_str() {
        "face" | "hemisphere" | "a" => Ok(Entry::Hemisphere(quotient)),
        "singular" | "singularpoint" | "s" => Ok(Entry::Singular(quotient)),
        _ => bail!("the kind {} is neither face nor singular", quoted(kind)),
    }
}

/// Four integers a line, or two expressions in w.
fn read_bare(text: &str, notes: &mut Vec<String>) -> Result<Vec<(usize, Entry)>> {
    let lines = (1..).zip(text.lines().map(|line| text::split_comment(line).0));
    let is_blank = |line: &str| text::words(line).all(|it| it.trim_matches(BRACKETS).is_empty());
    let mut lines = lines.filter(|(_, line)| !is_blank(line)).peekable();
    let titles: Vec<(usize, &str)> =
        std::iter::from_fn(|| lines.next_if(|(_, line)| !text::is_record(line))).collect();
    text::note_titles(&titles, notes);

    let names_omega = |line: &str| line.contains(['w', 'W', 'ω']) || line.contains("omega");
    let has_expressions = lines.clone().any(|(_, it)| names_omega(it) && expressions(it).is_ok());
    let pair = if has_expressions { expressions } else { coordinates };
    if !has_expressions {
        notes
            .push("Without a header, the columns are a, b, c, d in λ = a + bω, μ = c + dω.".into());
    }
    lines
        .map(|(line, contents)| {
            let [lambda, mu] = pair(contents).with_context(|| format!("line {line}"))?;
            Ok((line, Entry::Hemisphere(Quotient { lambda, mu })))
        })
        .collect()
}

fn coordinates(line: &str) -> Result<[Number; 2]> {
    // Accountants write (3) for -3.
    let lone = line.split('(').skip(1).filter_map(|it| Some(it.split_once(')')?.0));
    for inner in lone {
        ensure!(!text::is_digits(inner), "({inner}) may mean {inner} or -{inner}");
    }
    let commas_are_decimal = line.contains([';', '\t']) && !line.contains(BRACKETS);
    let is_break = |it: char| {
        it.is_whitespace() || "()[];\"".contains(it) || (it == ',' && !commas_are_decimal)
    };
    let words = line.split(is_break).map(|it| it.trim_matches(',')).filter(|it| !it.is_empty());
    match words.map(text::integer).collect::<Result<Vec<_>>>()?[..] {
        [a, b, c, d] => Ok([Number(a, b), Number(c, d)]),
        ref other => bail!("a pair is 4 integers, not {}", other.len()),
    }
}

fn expressions(line: &str) -> Result<[Number; 2]> {
    let line = line.trim().trim_end_matches([',', ';']).trim_matches(BRACKETS);
    let cells: Vec<&str> = match ['\t', ';', ','].into_iter().find(|&it| line.contains(it)) {
        Some(delimiter) => line.split(delimiter).collect(),
        None => line.split_whitespace().collect(),
    };
    match cells[..] {
        [lambda, mu] => Ok([expression(lambda)?, expression(mu)?]),
        _ => bail!("a pair is 2 expressions in w, not {}", cells.len()),
    }
}

/// `3 - 2*w`, `-2ω + 3` or `(3, -2)`.
fn expression(cell: &str) -> Result<Number> {
    let cell = cell.trim().trim_matches('"');
    let inner = cell.strip_prefix(['(', '[']).and_then(|it| it.strip_suffix([')', ']']));
    if let Some((a, b)) = inner.and_then(|it| it.split_once(',')) {
        return Ok(Number(text::integer(a.trim())?, text::integer(b.trim())?));
    }
    let spaced = cell.to_lowercase().replace("omega", "w").replace('ω', "w").replace('-', "+-");
    let mut terms = spaced.strip_prefix('+').unwrap_or(&spaced).split('+');
    let sum = terms.try_fold(Number::ZERO, |sum, term| {
        let term = term.trim();
        let (sign, size) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest.trim()));
        let value = |digits: &str| text::integer(digits).ok().map(|it| sign * it);
        let term = match size.strip_suffix('w') {
            Some("") => Number(0, sign),
            Some(factor) => Number(0, value(factor.trim_end_matches([' ', '*', '·']))?),
            None => Number(value(size)?, 0),
        };
        Some(sum + term).filter(|it| it.0.abs().max(it.1.abs()) <= COORDINATE_LIMIT)
    });
    sum.with_context(|| format!("{} is not a + b*w with integers up to 10^15", quoted(cell)))
}
