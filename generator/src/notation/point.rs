//! Points of the field as people write them.

use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::arithmetic::Point;

const FORMS: &str = "write X + Y√Δ as X,Y with fractions or decimals, such as -1/2,0.125";

/// Far beyond what a certificate can hold, and short enough for any arithmetic.
const LONGEST: usize = 400;

impl FromStr for Point {
    type Err = String;

    fn from_str(text: &str) -> Result<Point, String> {
        if text.len() > LONGEST {
            return Err(format!("a point has at most {LONGEST} characters"));
        }
        let text = text.replace(['\u{2212}', '\u{2013}'], "-");
        let text = text.trim();
        let inner = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(text);
        match inner.split(',').collect::<Vec<_>>()[..] {
            [x, y] => Ok(Point { x: coordinate(x)?, y: coordinate(y)? }),
            _ => Err(format!("a point has two coordinates and one comma: {FORMS}")),
        }
    }
}

fn coordinate(text: &str) -> Result<BigRational, String> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let (top, bottom) = (decimal(top).zip(decimal(bottom)))
        .ok_or_else(|| format!("{:?} is not a number: {FORMS}", text.trim()))?;
    if bottom.is_zero() {
        return Err(format!("{:?} divides by zero", text.trim()));
    }
    Ok(top / bottom)
}

/// Such as `-12`, `.5` or `1.25e-7`, taken exactly.
fn decimal(text: &str) -> Option<BigRational> {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, fraction].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let power = i32::from(exponent.parse::<i8>().ok()?) - i32::try_from(fraction.len()).ok()?;
    let value = BigRational::from(BigInt::from(10)).pow(power) * digits.parse::<BigInt>().ok()?;
    Some(if mantissa.starts_with('-') { -value } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_and_decimals_are_read_exactly() {
        for (text, expected) in [
            ("-1/2,1/3", "-1/2,1/3"),
            ("( \u{2212}0.25 , +.5 )", "-1/4,1/2"),
            ("2/-4,1.25e-2", "-1/2,1/80"),
            ("3.,0.1/3", "3,1/30"),
        ] {
            assert_eq!(text.parse::<Point>().unwrap().to_string(), expected);
        }
        for text in ["", "1", "1,2,3", "1/0,1", ".,1", "--1,1", "1_0,1", "1 2,3", "1e,1", "1/2/3,1"]
        {
            assert!(text.parse::<Point>().is_err(), "{text}");
        }
    }
}
