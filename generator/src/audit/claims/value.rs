//! Numbers as tables give them: integers, decimals, fractions and roots.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::audit::{Verdict, refuse};
use crate::notation::{Decimal, Kind, Scope, expression, quoted, with_decimal_mark, without_latex};
use crate::outcome::Error;

/// Long enough for PARI's 38 digits many times over, short enough for quadratic arithmetic.
const LONGEST: usize = 400;

/// A real number whose square is rational.
pub(super) struct Value {
    /// x·|x|, which orders the numbers as x does.
    signed_square: BigRational,
    /// Present if the number has a decimal point or an exponent, and so may be rounded.
    decimal: Option<Decimal>,
    /// Whether dots follow the digits.
    is_cut_off: bool,
    /// The number as it was understood.
    pub shown: String,
}

fn signed_square(value: &BigRational) -> BigRational {
    value * value.abs()
}

/// The number under each of these decimal marks that gives one: `2,209` is two numbers.
pub(super) fn readings(text: &str, marks: &[char]) -> Result<Vec<Value>, Error> {
    if text.len() > LONGEST {
        return refuse(format!("{} is past the limit of {LONGEST} characters", quoted(text)));
    }
    let plain = without_latex(text).replace('…', "...");
    let (digits, is_cut_off) = plain.strip_suffix("...").map_or((&*plain, false), |it| (it, true));
    let decimal = |&mark: &char| {
        let spelled = with_decimal_mark(digits.trim(), mark)?;
        let decimal = Decimal::new(&spelled)?;
        Some(Value {
            signed_square: signed_square(&decimal.value()),
            decimal: (is_cut_off || decimal.may_be_rounded()).then_some(decimal),
            is_cut_off,
            shown: spelled + if is_cut_off { "..." } else { "" },
        })
    };
    let mut values: Vec<Value> = marks.iter().filter_map(decimal).collect();
    values.dedup_by(|one, other| one.shown == other.shown);
    if values.is_empty() {
        values.extend(formula(&plain));
    }
    if values.is_empty() {
        return refuse(format!(
            "{} is not a number such as 47, 22.98, sqrt(528) or 4*sqrt(33)",
            quoted(text)
        ));
    }
    Ok(values)
}

/// `sqrt(528)`, `4√33`, `528^(1/2)` or `47/2`. A sum may be a range, and `(4)` may be -4.
fn formula(text: &str) -> Option<Value> {
    let tree = expression(text).ok()?;
    let is_formula =
        tree.any(&mut |it| matches!(it.kind, Kind::Root | Kind::Power | Kind::Reciprocal));
    let mut scope = Scope::new(None, 4 * LONGEST as u64);
    scope.takes_decimals = true;
    let is_plain = is_formula && !tree.any(&mut |it| matches!(it.kind, Kind::Sum | Kind::Name));
    let signed_square = is_plain.then(|| scope.value(&tree).ok()?.signed_square())??;
    Some(Value { signed_square, decimal: None, is_cut_off: false, shown: text.into() })
}

impl Value {
    /// How the number x with this x·|x| compares with this number.
    pub fn order_of(&self, signed_square: &BigRational) -> Ordering {
        signed_square.cmp(&self.signed_square)
    }

    pub fn is_integer(&self) -> bool {
        self.signed_square.is_integer()
            && self.decimal.as_ref().is_none_or(|it| it.value().is_integer())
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
