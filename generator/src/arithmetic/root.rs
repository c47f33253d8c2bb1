//! Square roots of integers as a reader wants them. The digits come from exact arithmetic.

use num_bigint::BigInt;

use super::integer::float;

/// A radicand this large tells a reader nothing, so only the decimals are given.
const LARGE_RADICAND: u128 = 1000;

/// This stands for the square root of the number that it holds.
#[derive(Clone, Copy)]
pub(crate) struct Root(pub u128);

impl Root {
    /// Returns the root, if it is an integer.
    pub fn exact(self) -> Option<u128> {
        Some(self.0.isqrt()).filter(|root| root * root == self.0)
    }

    /// Tells whether [`Self::text`] gives only decimals, so that the square must be stated apart.
    pub fn is_only_approximate(self) -> bool {
        self.exact().is_none() && self.0 >= LARGE_RADICAND
    }

    /// Writes what follows the root's name: `= 4`, `= √5 ≈ 2.236` or `≈ 21753.892`.
    pub fn text(self) -> String {
        self.spelled(&format!("√{}", self.0), "≈")
    }

    /// Writes [`Self::text`] for a square of any size. A huge root is rounded to six digits.
    pub fn text_of(square: &BigInt) -> String {
        match u128::try_from(square) {
            // The three decimals need 22 more bits.
            Ok(square) if square < 1 << 100 => Root(square).text(),
            _ => format!("≈ {:.5e}", float(square).sqrt()),
        }
    }

    /// Writes [`Self::text`] in LaTeX.
    pub fn latex(self) -> String {
        self.spelled(&format!(r"\sqrt{{{}}}", self.0), r"\approx")
    }

    /// Rounds the root down to so many places, so that a lower bound stays one.
    pub fn down(self, places: u32) -> String {
        self.rounded(places, |scaled| scaled.isqrt())
    }

    /// Rounds the root up to so many places, so that an upper bound stays one.
    pub fn up(self, places: u32) -> String {
        self.rounded(places, |scaled| (scaled - 1).isqrt() + 1)
    }

    fn spelled(self, radical: &str, about: &str) -> String {
        let nearest = self.rounded(3, |scaled| (4 * scaled).isqrt().div_ceil(2));
        match self.exact() {
            Some(root) => format!("= {root}"),
            None if self.is_only_approximate() => format!("{about} {nearest}"),
            None => format!("= {radical} {about} {nearest}"),
        }
    }

    /// `root` rounds a square root to an integer.
    fn rounded(self, places: u32, root: impl Fn(u128) -> u128) -> String {
        if let Some(exact) = self.exact() {
            return exact.to_string();
        }
        let unit = 10u128.pow(places);
        let digits = root(self.0 * unit * unit);
        match places as usize {
            0 => digits.to_string(),
            width => format!("{}.{:0width$}", digits / unit, digits % unit),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_small_radicand_is_shown() {
        let shown = [16, 5, 7, 473_231_808].map(|square| Root(square).text());
        assert_eq!(shown, ["= 4", "= √5 ≈ 2.236", "= √7 ≈ 2.646", "≈ 21753.892"]);
        assert_eq!(Root(5).latex(), r"= \sqrt{5} \approx 2.236");
    }

    #[test]
    fn a_square_of_any_size_has_a_text() {
        let power = |exponent: u32| BigInt::from(1) << exponent;
        let shown = [16.into(), power(100) - 1, power(100), power(254)];
        assert_eq!(
            shown.map(|square| Root::text_of(&square)),
            ["= 4", "≈ 1125899906842624.000", "≈ 1.12590e15", "≈ 1.70141e38"]
        );
    }

    #[test]
    fn rounded_bounds_stay_bounds_past_the_precision_of_floats() {
        let square = 10u128.pow(24);
        assert_eq!(Root(square - 1).down(3), "999999999999.999");
        assert_eq!(Root(square + 1).up(3), "1000000000000.001");
        assert_eq!([0, 1, 2, 4, 5].map(|square| Root(square).up(0)), ["0", "1", "2", "2", "3"]);
    }
}
