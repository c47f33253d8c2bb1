//! Numbers as tables give them: integers, decimals, fractions and roots.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::verdict::Verdict;
use crate::notation::{Decimal, Kind, Scope, expression};

/// This many characters hold PARI's 38 digits many times over, and keep quadratic arithmetic quick.
pub(super) const LONGEST: usize = 400;

/// A real number whose square is rational.
pub(super) struct Value {
    /// x·|x|, which orders the numbers as x does.
    signed_square: BigRational,
    /// The numeral, if it has a decimal point or an exponent and so may be rounded.
    decimal: Option<Decimal>,
    /// Whether dots follow the digits.
    is_cut_off: bool,
}

fn signed_square(value: &BigRational) -> BigRational {
    value * value.abs()
}

/// The ways to read a claimed value. Readings joined by `or` must agree. Of those joined by `else`,
/// the first is enough if it is right.
pub(super) fn readings(value: &str) -> impl Iterator<Item = &str> {
    value.split(" or ").flat_map(|part| part.split(" else "))
}

/// Reads `sqrt(528)`, `4√33`, `528^(1/2)` or `47/2`. It refuses `4-5`, which may be a range, and
/// `(4)`, which may be -4.
fn formula(text: &str) -> Option<Value> {
    let tree = expression(text).ok()?;
    let is_formula =
        tree.any(&mut |node| matches!(node.kind, Kind::Root | Kind::Power | Kind::Reciprocal));
    let mut scope = Scope::new(None, 4 * LONGEST as u64);
    scope.takes_decimals = true;
    let is_plain = is_formula
        && !tree.any(&mut |node| matches!(node.kind, Kind::Sum | Kind::Name | Kind::Call(_)));
    let signed_square = is_plain.then(|| scope.value(&tree).ok()?.signed_square())??;
    Some(Value { signed_square, decimal: None, is_cut_off: false })
}

impl Value {
    /// Reads a formula, or a numeral with a decimal point and no separators, which dots may follow.
    pub fn new(text: &str) -> Option<Value> {
        let (digits, is_cut_off) =
            text.strip_suffix("...").map_or((text, false), |rest| (rest, true));
        if let Ok(small) = text.parse::<i64>().map(i128::from) {
            let signed_square = BigRational::from_integer((small * small.abs()).into());
            return Some(Value { signed_square, decimal: None, is_cut_off });
        }
        let Some(decimal) = Decimal::new(digits) else { return formula(text) };
        let signed_square = signed_square(&decimal.value());
        Some(Value {
            signed_square,
            decimal: (is_cut_off || decimal.may_be_rounded()).then_some(decimal),
            is_cut_off,
        })
    }

    /// How the number x with this x·|x| compares with this number.
    pub fn order_of(&self, signed_square: &BigRational) -> Ordering {
        signed_square.cmp(&self.signed_square)
    }

    /// Whether this is a rounded form of √square, which it does not equal, with a remark.
    /// An integer quantity is never rounded.
    pub fn as_rounded(&self, square: &BigRational, is_integral: bool) -> (Verdict, &'static str) {
        let Some(decimal) = &self.decimal else { return (Verdict::Refuted, "") };
        let (value, unit) = (decimal.value(), decimal.unit());
        let is_near = |below: &BigRational, above: &BigRational| {
            (signed_square(&(&value - below))..=signed_square(&(&value + above))).contains(square)
        };
        let half = &unit / BigRational::from_integer(2.into());
        let is_rounded = is_near(&half, &half);
        let is_cut = is_near(&BigRational::zero(), &unit) && *square != (&value + &unit).pow(2);
        let last_bit = &value / BigRational::from_integer((1u64 << 52).into());
        let is_double =
            matches!(decimal.significant_digits, 16 | 17) && is_near(&last_bit, &last_bit);

        if is_integral && unit > BigRational::one() && is_rounded {
            (Verdict::Unjudged, "; the claim agrees only after rounding")
        } else if is_integral {
            (Verdict::Refuted, "")
        } else if is_cut && self.is_cut_off {
            (Verdict::Proved, "; right as far as the digits go")
        } else if is_rounded && value.is_integer() && (decimal.places < 2 || value.is_zero()) {
            (Verdict::Unjudged, "; right if it is rounded, wrong if it means an integer")
        } else if is_rounded {
            (Verdict::Proved, "; correctly rounded")
        } else if is_double {
            (Verdict::Proved, "; right to double precision")
        } else if is_cut {
            (
                Verdict::Unjudged,
                "; wrong if it is rounded, right if it is cut off: then add \"...\"",
            )
        } else {
            (Verdict::Refuted, "")
        }
    }
}
