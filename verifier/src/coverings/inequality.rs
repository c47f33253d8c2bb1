//! Inequalities between square roots, decided exactly.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::number::Fraction;

/// An inequality |√a + √b| < √c or |√a + √b| ≤ √c, where the root of a negative t means -√|t|.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inequality {
    /// The inequality in the notation of the specification.
    pub statement: &'static str,
    /// Whether it chooses a branch. Any other inequality has to hold.
    pub is_guard: bool,
    /// Whether it holds.
    pub holds: bool,
    /// The numbers a and b under the roots on the left.
    pub left: [BigRational; 2],
    /// The number c under the root on the right.
    pub right: BigRational,
}

/// Whether the inequality holds. It is strict if the text of `statement` has `<`, so what is
/// printed cannot differ from what is checked.
pub(super) fn decide(statement: &str, [a, b]: &[Fraction; 2], c: &Fraction) -> bool {
    let order = if b.is_zero() {
        a.abs().cmp(c)
    } else {
        (a * b * 4).cmp(&(c - a.abs() - b.abs()).signed_square())
    };
    if statement.contains('<') { order.is_lt() } else { order.is_le() }
}

impl Inequality {
    pub(super) fn new(
        statement: &'static str,
        is_guard: bool,
        left: &[Fraction; 2],
        right: &Fraction,
    ) -> Inequality {
        let holds = decide(statement, left, right);
        let left = left.each_ref().map(Fraction::reduced);
        Inequality { statement, is_guard, holds, left, right: right.reduced() }
    }

    /// The exact values of the two sides, such as `3/2` and `sqrt(7/3)`.
    pub fn sides(&self) -> [String; 2] {
        let [a, b] = &self.left;
        let left = if b.is_zero() {
            root(&a.abs())
        } else {
            let sign = if a.is_negative() == b.is_negative() { '+' } else { '-' };
            format!("abs({} {sign} {})", root(&a.abs()), root(&b.abs()))
        };
        let sign = if self.right.is_negative() { "-" } else { "" };
        [left, format!("{sign}{}", root(&self.right.abs()))]
    }
}

fn root(square: &BigRational) -> String {
    let root = BigRational::new(square.numer().sqrt(), square.denom().sqrt());
    if &root * &root == *square { root.to_string() } else { format!("sqrt({square})") }
}

#[cfg(test)]
mod tests {
    use super::super::number::whole;
    use super::*;

    #[test]
    fn sums_of_roots_compare_as_the_integers_do() {
        for (a, b, c) in (-6..=6i64)
            .flat_map(|a| (-6..=6i64).flat_map(move |b| (-2..=13i64).map(move |c| (a, b, c))))
        {
            // Each term is multiplied by √2, so that no root is rational.
            let [x, y, z] = [a, b, c].map(|term| whole(term).signed_square() * 2);
            let left = [x, y];
            assert_eq!(decide("<", &left, &z), (a + b).abs() < c, "{a} {b} {c}");
            assert_eq!(decide("≤", &left, &z), (a + b).abs() <= c, "{a} {b} {c}");
        }
    }
}
