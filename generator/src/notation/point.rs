//! Points of the field as people write them.

use std::str::FromStr;

use super::{plain, rational};
use crate::arithmetic::Point;

const FORMS: &str = "write X + Y√Δ as X,Y with fractions or decimals, such as -1/2,0.125";

/// This many characters are far more than a certificate can hold, and keep the arithmetic quick.
const LONGEST: usize = 400;

impl FromStr for Point {
    type Err = String;

    fn from_str(text: &str) -> Result<Point, String> {
        if text.len() > LONGEST {
            return Err(format!("a point has at most {LONGEST} characters"));
        }
        let text = plain(text);
        let text = text.trim();
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let coordinate = |text| rational(text).map_err(|error| format!("{error}: {FORMS}"));
        match inner.split(',').collect::<Vec<_>>()[..] {
            [x, y] => Ok(Point { x: coordinate(x)?, y: coordinate(y)? }),
            _ => Err(format!("a point has two coordinates and one comma: {FORMS}")),
        }
    }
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
