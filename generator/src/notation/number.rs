//! The one reader of numerals. Every value is exact.

use num_bigint::BigInt;
use num_rational::BigRational;
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::ParserError;
use winnow::prelude::*;
use winnow::token::one_of;

use super::{ReadError, quoted};

/// Reading a numeral takes quadratic time, so its length is bounded.
const LONGEST: usize = 100_000;

/// A numeral such as `-12`, `.5` or `1.25e-7`.
pub(crate) struct Decimal {
    /// The digits with their sign, as one integer.
    pub(super) digits: BigInt,
    /// The last digit is worth 10 to this power.
    pub(super) power: i32,
    /// How many digits follow the point.
    pub places: usize,
    pub significant_digits: usize,
    has_exponent: bool,
}

/// Parses a numeral without a sign, and returns its text.
pub(super) fn numeral<'a, E: ParserError<&'a str>>(input: &mut &'a str) -> Result<&'a str, E> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (mantissa, opt(exponent)).take().parse_next(input)
}

impl Decimal {
    pub fn new(text: &str) -> Option<Decimal> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        numeral::<winnow::error::EmptyError>
            .parse(unsigned)
            .ok()
            .filter(|text| text.len() <= LONGEST)?;
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        let size: BigInt = all.parse().ok()?;
        Some(Decimal {
            digits: if text.starts_with('-') { -size } else { size },
            power: i32::from(exponent.parse::<i8>().ok()?) - fraction.len() as i32,
            places: fraction.len(),
            significant_digits: all.trim_start_matches('0').len(),
            has_exponent: mantissa != unsigned,
        })
    }

    /// The worth of the last digit.
    pub fn unit(&self) -> BigRational {
        BigRational::from_integer(10.into()).pow(self.power)
    }

    pub fn value(&self) -> BigRational {
        self.unit() * &self.digits
    }

    /// Whether it has decimal places or an exponent, as a rounded number does.
    pub fn may_be_rounded(&self) -> bool {
        self.places > 0 || self.has_exponent
    }
}

/// Reads an integer, which a spreadsheet may write as `23.0`, `23,0` or `2.3E+01`.
pub(crate) fn integer(text: &str) -> Result<BigInt, ReadError> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let refuse = |why| Err(ReadError::new(format!("{} is not an integer{why}", quoted(text))));
    let Some(decimal) = Decimal::new(&text.replacen(',', ".", 1)) else { return refuse("") };
    if decimal.places == 3 && !decimal.has_exponent {
        return refuse(", unless the mark separates thousands; write it without the mark");
    }
    // Spreadsheets keep six digits, so the zeros that pad a longer number may hide others.
    if decimal.power > 0 && decimal.power as usize + decimal.places >= 6 {
        return refuse(" for certain: a spreadsheet may have rounded it");
    }
    let value = decimal.value();
    if value.is_integer() { Ok(value.to_integer()) } else { refuse("") }
}

/// Reads a decimal, or a fraction of two decimals.
pub(crate) fn rational(text: &str) -> Result<BigRational, ReadError> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let [Some(top), Some(bottom)] = [top, bottom].map(|part| Decimal::new(part.trim())) else {
        return Err(ReadError::new(format!("{} is not a number", quoted(text))));
    };
    if bottom.significant_digits == 0 {
        return Err(ReadError::new(format!("{} divides by zero", quoted(text))));
    }
    Ok(top.value() / bottom.value())
}

/// The numeral with a point for this decimal mark and without separators of thousands, if it can be
/// read so: `2,209` is 2209 under a point, and 2.209 under a comma.
pub(crate) fn with_decimal_mark(text: &str, mark: char) -> Option<String> {
    let (sign, text) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let (whole, rest) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let separators = [',', '.', ' ', '\'', '’', '_'];
    let whole = match separators.into_iter().find(|&mark| is_grouped(whole, mark)) {
        Some(separator) => whole.replace(separator, ""),
        None if whole.contains(['.', ',']) => return None,
        None => whole.into(),
    };
    Some(format!("{sign}{whole}{}", rest.replacen(mark, ".", 1)))
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_grouped(whole: &str, separator: char) -> bool {
    whole.split_once(separator).is_some_and(|(first, rest)| {
        let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
        leads && rest.split(separator).all(|group| is_digits(group) && group.len() == 3)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_is_read_only_where_it_is_certain() {
        for text in ["23", "+23", "23.", "23.0", "23,00", "2.3E+01", "230e-1", "2.300e1"] {
            assert_eq!(integer(text), Ok(23.into()), "{text}");
        }
        for text in ["", "-", "2.5", "23.000", "1.23457E+11", "1e6", "1_0", "2 3", "--2", "1e999"] {
            assert!(integer(text).is_err(), "{text}");
        }
    }
}
