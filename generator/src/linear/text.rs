//! This writes abelian groups as a mathematician does.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::AbelianGroup;

/// Prime factors below this are shown.
const TRIAL_LIMIT: u32 = 100_000;

impl AbelianGroup {
    /// Writes the group in LaTeX, for mathematics mode. It needs the package `amssymb`.
    ///
    /// ```
    /// let group = swancert::AbelianGroup::new(1, [3_u8, 3].map(Into::into));
    /// assert_eq!(group.latex(), r"\mathbb{Z} \oplus (\mathbb{Z}/3)^{2}");
    /// ```
    pub fn latex(&self) -> String {
        let power = |exponent: usize| format!("^{{{exponent}}}");
        self.spelled(r"\mathbb{Z}", r" \oplus ", r"\mathrm{torsion}", power)
    }

    fn spelled(&self, z: &str, plus: &str, unknown: &str, power: fn(usize) -> String) -> String {
        let mut summands: Vec<String> = match self.rank() {
            0 => Vec::new(),
            1 => vec![z.into()],
            rank => vec![format!("{z}{}", power(rank))],
        };
        match self.torsion() {
            None => summands.push(unknown.into()),
            Some(factors) => summands.extend(factors.chunk_by(BigUint::eq).map(|run| match run {
                [order] => format!("{z}/{order}"),
                _ => format!("({z}/{}){}", run[0], power(run.len())),
            })),
        }
        if summands.is_empty() { "0".into() } else { summands.join(plus) }
    }
}

/// Writes `Z⁷⁵ ⊕ (Z/242211)²`, or `Z⁷⁵ ⊕ torsion` if only the rank is known.
impl fmt::Display for AbelianGroup {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelled("Z", " ⊕ ", "torsion", superscript))
    }
}

/// Writes a factorisation such as `2² · 3 · 80737`. A last factor that is not known to be prime is
/// marked.
pub(crate) fn factored(n: &BigUint) -> String {
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    let is_spent = |rest: &BigUint, divisor: u32| *rest < u64::from(divisor).pow(2).into();
    for divisor in [2].into_iter().chain((3..TRIAL_LIMIT).step_by(2)) {
        if is_spent(&rest, divisor) {
            break;
        }
        let mut exponent: usize = 0;
        while (&rest % divisor).is_zero() {
            rest /= divisor;
            exponent += 1;
        }
        match exponent {
            0 => {}
            1 => factors.push(divisor.to_string()),
            _ => factors.push(format!("{divisor}{}", superscript(exponent))),
        }
    }
    if !rest.is_one() {
        let mark = if is_spent(&rest, TRIAL_LIMIT) { "" } else { " (not factored)" };
        factors.push(format!("{rest}{mark}"));
    }
    factors.join(" · ")
}

/// Writes a LaTeX cell with a formula, in which a line may end after every tenth digit of a number.
pub(crate) fn breakable(formula: &str) -> String {
    let (mut text, mut run) = (String::from("\\raggedright $"), 0_usize);
    for letter in formula.chars() {
        run = if letter.is_ascii_digit() { run + 1 } else { 0 };
        if run > 10 && run % 10 == 1 {
            text += "\\allowbreak ";
        }
        text.push(letter);
    }
    text + "$"
}

pub(crate) fn superscript(n: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    n.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}
