//! Numbers as tables give them: integers, decimals, fractions and roots.

use std::cmp::Ordering;

use anyhow::{Result, ensure};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::audit::text::{is_digits, quoted};

/// Long enough for PARI's 38 digits many times over, short enough for quadratic arithmetic.
const LONGEST: usize = 400;

/// A real number whose square is rational.
pub(super) struct Value {
    /// x·|x|, which orders the numbers as x does.
    signed_square: BigRational,
    /// Present if the number has a decimal point or an exponent, and so may be rounded.
    pub decimal: Option<Decimal>,
    /// The number as it was understood.
    pub shown: String,
}

pub(super) struct Decimal {
    pub value: BigRational,
    /// The worth of the last digit.
    pub unit: BigRational,
    pub significant_digits: usize,
    /// Whether dots follow the digits.
    pub is_cut_off: bool,
}

impl Value {
    /// How √square compares with this number.
    pub fn order_of_root(&self, square: &BigRational) -> Ordering {
        square.cmp(&self.signed_square)
    }
}

impl Decimal {
    /// Whether √square is at most `below` under this number and at most `above` over it.
    pub fn is_near(&self, square: &BigRational, below: &BigRational, above: &BigRational) -> bool {
        (signed_square(&(&self.value - below))..=signed_square(&(&self.value + above)))
            .contains(square)
    }
}

fn signed_square(value: &BigRational) -> BigRational {
    value * value.abs()
}

/// Every number that the text may mean: `2,209` has two. `dots_may_group` allows `2.209` two.
pub(super) fn readings(text: &str, dots_may_group: bool) -> Result<Vec<Value>> {
    ensure!(text.len() <= LONGEST, "{} is past the limit of {LONGEST} characters", quoted(text));
    let plain = text.to_lowercase().replace('…', "...");
    let values: Vec<Value> = match root(&plain) {
        Some(value) => vec![value],
        None => spellings(&plain, dots_may_group).iter().filter_map(|it| decimal(it)).collect(),
    };
    ensure!(
        !values.is_empty(),
        "{} is not a number such as 47, 22.98, sqrt(528) or 4*sqrt(33)",
        quoted(text)
    );
    Ok(values)
}

/// The text with a decimal point and without separators of thousands, in each way possible.
fn spellings(text: &str, dots_may_group: bool) -> Vec<String> {
    let (sign, text) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let mut found = Vec::new();
    for point in ['.', ','] {
        let (whole, rest) = text.split_at(text.find(point).unwrap_or(text.len()));
        let dots = dots_may_group || !rest.is_empty() || whole.matches('.').count() > 1;
        let mut marks = [',', ' ', '\'', '’', '_'].into_iter().chain(dots.then_some('.'));
        let whole = match marks.find(|&mark| is_grouped(whole, mark)) {
            Some(mark) => whole.replace(mark, ""),
            None if whole.contains(['.', ',']) => continue,
            None => whole.into(),
        };
        found.push(format!("{sign}{whole}{}", rest.replacen(point, ".", 1)));
    }
    found.dedup();
    found
}

fn is_grouped(whole: &str, mark: char) -> bool {
    whole.split_once(mark).is_some_and(|(first, rest)| {
        let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
        leads && rest.split(mark).all(|group| is_digits(group) && group.len() == 3)
    })
}

/// `47`, `22.98`, `22.97...` or `4.7e8`.
fn decimal(text: &str) -> Option<Value> {
    let (number, is_cut_off) = text.strip_suffix("...").map_or((text, false), |it| (it, true));
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (sign, whole) = whole.split_at(usize::from(whole.starts_with(['+', '-'])));
    let digits = format!("{whole}{fraction}");
    if !is_digits(&digits) {
        return None;
    }
    let power = i32::from(exponent.parse::<i8>().ok()?) - fraction.len() as i32;
    let unit = BigRational::from_integer(10.into()).pow(power);
    let value = &unit * format!("{sign}{digits}").parse::<BigInt>().ok()?;
    let significant_digits = digits.trim_start_matches('0').len();
    let may_be_rounded = is_cut_off || !fraction.is_empty() || mantissa != number;
    Some(Value {
        signed_square: signed_square(&value),
        decimal: may_be_rounded.then_some(Decimal { value, unit, significant_digits, is_cut_off }),
        shown: text.into(),
    })
}

/// `sqrt(528)`, `4√33`, `528^(1/2)`, `3*sqrt(5)/2` or `47/2`.
fn root(text: &str) -> Option<Value> {
    let mut plain = text.replace('$', "").replace("\\sqrt", "√").replace("sqrt", "√");
    let powers = ["^(1/2)", "^{1/2}", "^0.5", "**0.5", "**(1/2)"];
    if let Some(base) = powers.iter().find_map(|power| plain.strip_suffix(power)) {
        plain = format!("√{base}");
    }
    let natural =
        |digits: &str| is_digits(digits.trim()).then(|| digits.trim().parse::<BigInt>().ok())?;
    let (product, divisor) = plain.split_once('/').unwrap_or((&plain, "1"));
    let (factor, radicand) = match product.split_once('√') {
        Some((factor, radicand)) => {
            (factor.trim_end_matches([' ', '*', '·', '×']), radicand.trim())
        }
        None if plain.contains('/') && !product.is_empty() => (product, "1"),
        None => return None,
    };
    let bracketed = radicand.strip_prefix(['(', '{']).and_then(|it| it.strip_suffix([')', '}']));
    let radicand = natural(bracketed.unwrap_or(radicand))?;
    let factor = if factor.is_empty() { BigInt::one() } else { natural(factor)? };
    let divisor = natural(divisor).filter(|it| !it.is_zero())?;
    let signed_square = BigRational::new(factor.pow(2) * radicand, divisor.pow(2));
    Some(Value { signed_square, decimal: None, shown: text.into() })
}
