//! Exact coordinates on the command line.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::picture::{Point, Rect};

/// These keep every length and its square within the range of a float.
const MOST_DIGITS: usize = 40;
const MOST_EXPONENT: u32 = 30;

/// An integer, a fraction or a decimal such as 1.5e-6.
pub(super) fn number(text: &str) -> Result<BigRational, String> {
    let text = text.trim().replace('−', "-");
    let value = match text.split_once('/') {
        Some((top, bottom)) => {
            integer(top).zip(integer(bottom).filter(|it| !it.is_zero())).map(BigRational::from)
        }
        None => decimal(&text),
    };
    value.ok_or_else(|| {
        format!(
            "{text:?} is not a number such as -1/3, 0.25 or 1e-6 (with at most {MOST_DIGITS} digits, \
             an exponent within ±{MOST_EXPONENT} and no zero denominator)"
        )
    })
}

fn integer(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_plain = digits.len() <= MOST_DIGITS && digits.bytes().all(|it| it.is_ascii_digit());
    is_plain.then(|| text.parse().ok())?
}

fn decimal(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|it| it.unsigned_abs() <= MOST_EXPONENT)?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits =
        integer(&format!("{whole}{fraction}")).filter(|_| !fraction.contains(['-', '+']))?;
    Some(BigRational::from(BigInt::from(10)).pow(exponent - fraction.len() as i32) * digits)
}

fn list<const COUNT: usize>(text: &str, form: &str) -> Result<[BigRational; COUNT], String> {
    let numbers: Vec<BigRational> = text.split(',').map(number).collect::<Result<_, _>>()?;
    numbers.try_into().map_err(|_| format!("expected {COUNT} numbers, as {form}"))
}

pub(super) fn point(text: &str) -> Result<Point, String> {
    list(text, "X,Y for the point X + Y√Δ").map(|[x, y]| Point { x, y })
}

pub(super) fn rect(text: &str) -> Result<Rect, String> {
    let [x0, y0, x1, y1] = list(text, "X0,Y0,X1,Y1 for two opposite corners X + Y√Δ")?;
    Ok(Rect { low: Point { x: x0, y: y0 }, high: Point { x: x1, y: y1 } })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_exactly() {
        for (text, value) in
            [("−2/6", "-1/3"), ("-.5", "-1/2"), ("1.5e-3", "3/2000"), ("2E2", "200"), (" 7 ", "7")]
        {
            assert_eq!(number(text).unwrap().to_string(), value);
        }
        for text in
            ["", "-", ".", ".-5", "1/0", "1/2/3", "1e99", "nan", "inf", "1_0", &"9".repeat(41)]
        {
            assert!(number(text).is_err(), "{text}");
        }
    }
}
