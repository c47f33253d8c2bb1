//! A field as it is typed into Sage, Magma and PARI, and as they print it.

use super::list::items;
use super::{Named, adjoined, cyclotomic, natural, of_size, polynomial};

/// A function that makes a field. Its further arguments name the generator, or are flags.
pub(super) fn call(text: &str) -> Option<Named> {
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

/// Such as `Number Field in a with defining polynomial x^2 + 5 with a = 2.236067977499790?*I`.
pub(super) fn description(text: &str) -> Option<Named> {
    if let Some(rest) = text.strip_prefix("Cyclotomic Field of order ") {
        return cyclotomic(rest.split(' ').next()?);
    }
    let (start, rest) = text.split_once(" with defining polynomial ")?;
    // An order, an ideal or a group is printed with its field at the end.
    let is_field = ["Number Field", "Quadratic Field"].iter().any(|it| start.starts_with(it));
    let rest = rest.trim_end_matches(" over the Rational Field");
    is_field.then(|| polynomial(rest.split_once(" with ").map_or(rest, |it| it.0)))?
}
