//! A matrix over O, as people type it and as GAP, PARI, Sage, Magma and LaTeX print it.

use num_bigint::BigInt;

use super::error::ReadError;
use super::scope::Scope;
use super::syntax::list;
use super::tree::{Kind, Node};
use super::typography::{plain, without_latex};
use crate::arithmetic::{Number, Ring};

/// An entry may have about 12,000 digits.
const MOST_BITS: u64 = 40_000;

const ENVIRONMENTS: [&str; 6] =
    ["pmatrix", "bmatrix", "matrix", "smallmatrix", "psmallmatrix", "array"];
const TRANSPOSITIONS: [&str; 5] = ["~", "mattranspose", "transpose", "Transpose", "TransposedMat"];

/// Reads a matrix, and returns its entries row by row.
pub(crate) fn matrix(text: &str, ring: Ring) -> Result<[Number<BigInt>; 4], ReadError> {
    Ok(matrix_with_letters(text, ring, None)?.0)
}

/// Reads a matrix, and also says in a sentence how each symbol other than w was read. `generator`
/// says what a letter means.
pub(crate) fn matrix_with_letters(
    text: &str,
    ring: Ring,
    generator: Option<&str>,
) -> Result<([Number<BigInt>; 4], Vec<String>), ReadError> {
    let text = bare(text);
    let tree = list(&text)?;
    let entries = entries(&tree)?;
    let mut scope = Scope::new(Some(ring), MOST_BITS);
    scope.takes_decimals = true;
    generator.map(|meaning| scope.set_generator(meaning)).transpose()?;
    let values = entries.map(|entry| match (entry.kind, &entry.parts[..]) {
        // Our JSON writes a + bω as [a, b].
        (Kind::List("["), [a, b]) if entries.iter().all(|entry| entry.is_coordinates()) => {
            Ok(Number(scope.element(a)?.0, scope.element(b)?.0))
        }
        _ => scope.element(entry),
    });
    // An entry that cannot be read comes first: the text may then mean something else altogether.
    let mut errors = values.iter().filter_map(|value| value.as_ref().err());
    if let Some(error) = errors.find(|error| !error.is_outside_ring()) {
        return Err(error.clone());
    }
    scope.check_generator()?;
    let [a, b, c, d] = values;
    Ok(([a?, b?, c?, d?], scope.readings()))
}

/// The text without markup, and without the name or the group that stands before the matrix.
fn bare(text: &str) -> String {
    let mut text = plain(text).replace("\\\\", ";").replace("\\\n", "").replace('&', ",");
    for name in ENVIRONMENTS {
        if let Some((before, mut rest)) = text.split_once(&format!("\\begin{{{name}}}")) {
            if name == "array" {
                let columns = rest.find(|symbol| !"{}@|lcr".contains(symbol)).unwrap_or(0);
                rest = &rest[rest[..columns].rfind('}').map_or(0, |end| end + 1)..];
            }
            text = format!("{before}({}", rest.replacen(&format!("\\end{{{name}}}"), ")", 1));
        }
    }
    let text = without_latex(&text.replace("\\[", "").replace("\\]", ""));
    let is_name = |name: &str| {
        name.chars().all(|symbol| symbol.is_alphanumeric() || " _{}%:\n".contains(symbol))
    };
    let value =
        text.split_once('=').filter(|parts| is_name(parts.0)).map_or(&*text, |parts| parts.1);
    let is_coercion = |(group, rest): &(&str, &str)| {
        let is_group =
            ["SL", "GL", "PSL", "PGL", "Matrix"].iter().any(|name| group.trim().starts_with(name));
        (is_name(group) || is_group && group.trim().ends_with(')'))
            && rest.trim().starts_with(['[', 'M'])
    };
    value
        .split_once('!')
        .filter(is_coercion)
        .map_or(value, |parts| parts.1)
        .trim_end_matches(['.', ' ', '\n'])
        .into()
}

fn entries<'a, 'b>(node: &'a Node<'b>) -> Result<[&'a Node<'b>; 4], ReadError> {
    let row = |node: &'a Node<'b>| match (node.kind, &node.parts[..]) {
        (Kind::List(_), [left, right]) => Some([left, right]),
        (Kind::List(""), [Node { kind: Kind::List(_), parts, .. }]) if parts.len() == 2 => {
            Some([&parts[0], &parts[1]])
        }
        _ => None,
    };
    let is_ring_or_size = |part: &Node| part.kind == Kind::Name || part.text == "2";
    let found = match (node.kind, &node.parts[..]) {
        (Kind::List(_), [only]) => return entries(only),
        (Kind::Call(name), [only]) if TRANSPOSITIONS.contains(&name) => {
            // PARI's [[a, b], [c, d]]~ is a column of vectors, and no matrix.
            let is_matrix = name != "~" || only.parts.iter().all(|row| row.kind == Kind::List(""));
            let [a, b, c, d] = entries(only)?;
            is_matrix.then_some([a, c, b, d])
        }
        (Kind::Call("Matrix" | "matrix" | "Mat"), [others @ .., last])
            if others.iter().all(is_ring_or_size) =>
        {
            return entries(last);
        }
        (Kind::List(_), [top, bottom]) => {
            row(top).zip(row(bottom)).map(|([a, b], [c, d])| [a, b, c, d])
        }
        (Kind::List(_), [a, b, c, d]) => Some([a, b, c, d]),
        _ => None,
    };
    found.ok_or_else(|| node.fault("is not two rows of two entries, as in '1, w; 0, 1'"))
}
