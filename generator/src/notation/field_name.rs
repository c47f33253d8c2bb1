//! The names that people and programs give to a field.

use std::str::FromStr;

use super::{Scope, Surd, expression, is_digits, items, plain, quoted, without_latex};
use crate::arithmetic::{Discriminant, DiscriminantError, within_limit};

const FORMS: &str = "name a field as -23, 23, Q(sqrt(-5)), x^2+5 or 2.0.20.1";

/// No name of a field within the limit on |Δ| is longer, or has larger numbers.
const MOST_BYTES: usize = 300;
const MOST_BITS: u64 = 200;

type Named = Result<Discriminant, DiscriminantError>;

impl FromStr for Discriminant {
    type Err = DiscriminantError;

    fn from_str(name: &str) -> Named {
        let text = without_latex(&plain(name)).replace("\\Q", "Q").replace("\\zeta", "ζ");
        let text = text.trim().trim_end_matches(';').trim_matches(['"', '\'', ' ']);
        (text.len() <= MOST_BYTES).then(|| read(text)).flatten().unwrap_or_else(|| {
            refuse(format!(
                "{} is not the name of an imaginary quadratic field: {FORMS}",
                quoted(name)
            ))
        })
    }
}

impl Discriminant {
    /// The field Q(√-d). `d` and `D` may also stand for |Δ|, and both readings give this field.
    pub(crate) fn of_d(d: u64) -> Named {
        let field = Discriminant::of_root(d)?;
        if d == field.squarefree() || d == field.size() {
            return Ok(field);
        }
        // It may mean an order that is not maximal, whose group is another.
        refuse(format!(
            "{d} is neither squarefree nor the size of a fundamental discriminant. \
             Did you mean d = {}, with Δ = {field}?",
            field.squarefree()
        ))
    }
}

/// Tries each form of name. Gives `None` if none fits, and an error if one fits but names no field.
fn read(text: &str) -> Option<Named> {
    if let Some(n) = size(text) {
        return Some(of_size(n));
    }
    let forms = [label, assignment, adjoined, call, description, polynomial];
    forms.into_iter().find_map(|form| form(text))
}

pub(super) fn refuse<T>(message: String) -> Result<T, DiscriminantError> {
    Err(DiscriminantError(message))
}

/// Reads a run of digits. One too long to hold becomes the largest value, which is past every
/// limit.
pub(super) fn natural(text: &str) -> Option<u64> {
    is_digits(text).then(|| text.parse().unwrap_or(u64::MAX))
}

/// Reads an integer and drops its sign, as both signs name the same field.
pub(super) fn size(text: &str) -> Option<u64> {
    natural(text.strip_prefix('-').unwrap_or(text))
}

fn of_size(n: u64) -> Named {
    Discriminant::new(within_limit(n)?)
}

/// Reads an LMFDB label, alone or at the end of the field's web address.
fn label(text: &str) -> Option<Named> {
    let label =
        text.split_once("/NumberField/").map_or(text, |parts| parts.1.trim_end_matches('/'));
    match label.split('.').map(natural).collect::<Option<Vec<u64>>>()?[..] {
        [2, 0, n, 1] => Some(of_size(n)),
        [_, _, _, _] => Some(refuse(format!(
            "{label:?} is not the label of an imaginary quadratic field, which has the form 2.0.N.1"
        ))),
        _ => None,
    }
}

/// Reads `d=5`, `Δ = -20` and `x^2 + 5 = 0`, or any other name after `K.<a> =` or `K<w> :=`.
fn assignment(text: &str) -> Option<Named> {
    let (left, right) = text.split_once('=')?;
    let (left, right) = (left.trim_end_matches(':').trim(), right.trim());
    match left.to_lowercase().as_str() {
        "d" => size(right).map(Discriminant::of_d),
        "δ" | "delta" | "disc" | "discriminant" | "d_k" => size(right).map(of_size),
        _ if right == "0" => polynomial(left),
        // What another letter means by a number is anyone's guess.
        name if size(right).is_none() && !name.contains([' ', '(']) => read(right),
        _ => None,
    }
}

/// Reads `Q(sqrt(-5))`, `QQ[I]` and `Q(ζ₃)`, and without brackets `Qsqrt-5` and `Qi`.
fn adjoined(text: &str) -> Option<Named> {
    let rest = text.strip_prefix(['Q', 'q', 'ℚ'])?.trim_start_matches(['Q', 'q']).trim();
    let inner = rest.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    let inner = inner.unwrap_or(rest).trim();
    if let Some(order) = inner.strip_prefix("zeta").or(inner.strip_prefix('ζ')) {
        let order = order.replace('₃', "3").replace('₄', "4").replace('₆', "6");
        return cyclotomic(order.trim_matches(['_', '{', '}', '(', ')']));
    }
    let generator = value(inner)?;
    match generator.signed_square() {
        Some(d) if generator.rational().is_none() && d > Default::default() => {
            Some(refuse(format!("Q(sqrt({d})) is not imaginary. Did you mean Q(sqrt(-{d}))?")))
        }
        _ => generated_by(&generator),
    }
}

fn cyclotomic(order: &str) -> Option<Named> {
    Some(match natural(order)? {
        3 | 6 => of_size(3),
        4 => of_size(4),
        n => refuse(format!(
            "Q(zeta{n}) is not a quadratic field; only roots of unity of order 3, 4 and 6 give one"
        )),
    })
}

/// Reads a polynomial in any one letter, or the coefficients of a monic one from either end.
fn polynomial(text: &str) -> Option<Named> {
    let inner = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    if let Some(&[a, b, c]) = inner.map(|inner| items(inner, &[','])).as_deref() {
        // No discriminant is 1, so this is no list of fields. Either order gives the same field.
        let is_monic = a == "1" || c == "1";
        return is_monic.then(|| polynomial(&format!("({a})*x^2 + ({b})*x + ({c})")))?;
    }
    let (_, root) = Scope::new(None, MOST_BITS).root_of(&expression(text).ok()?).ok()?;
    generated_by(&root)
}

fn value(text: &str) -> Option<Surd> {
    Scope::new(None, MOST_BITS).value(&expression(text).ok()?).ok()
}

fn generated_by(number: &Surd) -> Option<Named> {
    Some(Discriminant::of_root(number.imaginary_radicand()?.try_into().unwrap_or(u64::MAX)))
}

/// Reads the call by which Sage, Magma or PARI makes a field. Arguments after the first only name
/// the generator, or are flags.
fn call(text: &str) -> Option<Named> {
    let (function, rest) = text.split_once(['(', '<'])?;
    let arguments = rest.strip_suffix([')', '>'])?;
    let first = *items(arguments, &[',']).first()?;
    match function.trim().to_lowercase().as_str() {
        "quadraticfield" | "quaddisc" => adjoined(&format!("Q(sqrt({first}))")),
        // These take the discriminant of an order, which may be real or not maximal.
        "quadgen" | "quadpoly" => natural(first.strip_prefix('-')?).map(of_size),
        "cyclotomicfield" | "polcyclo" => cyclotomic(first),
        "numberfield" | "nfinit" | "bnfinit" | "pol" | "polrev" | "polynomial" => {
            polynomial(first).or_else(|| call(first))
        }
        "ext" => {
            let (base, extension) = first.split_once('|')?;
            let is_over_q = ["Q", "Rationals()", "RationalField()"].contains(&base.trim());
            is_over_q.then(|| polynomial(extension.trim()))?
        }
        _ => None,
    }
}

/// Reads a field as Sage or Magma prints it: `Number Field in a with defining polynomial x^2 + 5`.
fn description(text: &str) -> Option<Named> {
    if let Some(rest) = text.strip_prefix("Cyclotomic Field of order ") {
        return cyclotomic(rest.split(' ').next()?);
    }
    let (start, rest) = text.split_once(" with defining polynomial ")?;
    // An order, an ideal or a group is printed with its field at the end.
    let is_field = ["Number Field", "Quadratic Field"].iter().any(|name| start.starts_with(name));
    let rest = rest.trim_end_matches(" over the Rational Field");
    is_field.then(|| polynomial(rest.split_once(" with ").map_or(rest, |parts| parts.0)))?
}
