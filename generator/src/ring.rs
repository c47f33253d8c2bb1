//! Integers of the field, and its elements modulo them.
//!
//! Coordinates up to [`COORDINATE_LIMIT`] cannot overflow in a field small enough to have a floor.

use std::fmt;
use std::ops::{Add, Neg, Sub};

use num_integer::Integer;
use serde::Serialize;
use swancert_verify::format::Element;

/// A product of two such numbers has coordinates below 10³⁰·(|Δ|/4 + 3), and i128 holds 10³⁸.
pub(crate) const COORDINATE_LIMIT: i128 = 1_000_000_000_000_000;

/// a + bω.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub(crate) struct Number(pub i128, pub i128);

/// The quotient λ/μ. It is the centre of a hemisphere if the two are coprime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Quotient {
    pub lambda: Number,
    pub mu: Number,
}

/// An element of K/O, in lowest terms and with both coordinates in [0, 1).
///
/// A centre determines its coprime pair up to a unit, so this also names a hemisphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class {
    pub denominator: i128,
    pub numerator: Number,
}

/// x + y√Δ ↦ ±x ± y√Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mirror {
    Identity,
    Negation,
    Conjugation,
    NegatedConjugation,
}

/// Z\[ω\], where ω² = trace·ω - norm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub discriminant: i64,
    pub omega_trace: i128,
    pub omega_norm: i128,
}

impl Number {
    pub const ZERO: Number = Number(0, 0);
    pub const ONE: Number = Number(1, 0);
    pub const OMEGA: Number = Number(0, 1);

    /// a + bω, with the given spellings of the product and of ω.
    pub fn spelled(self, times: &str, omega: &str) -> String {
        let Number(a, b) = self;
        let term = match b.unsigned_abs() {
            1 => omega.to_string(),
            size => format!("{size}{times}{omega}"),
        };
        match (a, b) {
            (_, 0) => a.to_string(),
            (0, ..0) => format!("-{term}"),
            (0, _) => term,
            (_, ..0) => format!("{a} - {term}"),
            _ => format!("{a} + {term}"),
        }
    }

    fn times(self, factor: i128) -> Number {
        Number(self.0 * factor, self.1 * factor)
    }
}

impl Quotient {
    pub fn new(lambda: Element, mu: Element) -> Quotient {
        Quotient { lambda: lambda.into(), mu: mu.into() }
    }
}

impl Class {
    /// Whether geodata files leave it out: the denominator is 1, 2 or 3.
    pub fn is_implied(self) -> bool {
        self.denominator <= 3
    }

    pub fn quotient(self) -> Quotient {
        Quotient { lambda: self.numerator, mu: Number(self.denominator, 0) }
    }

    /// The class of numerator/denominator, for a positive denominator.
    pub fn new(Number(a, b): Number, denominator: i128) -> Class {
        let (a, b) = (a.rem_euclid(denominator), b.rem_euclid(denominator));
        let common = denominator.gcd(&a).gcd(&b);
        Class { denominator: denominator / common, numerator: Number(a / common, b / common) }
    }
}

impl Mirror {
    pub const ALL: [Mirror; 4] =
        [Mirror::Identity, Mirror::Negation, Mirror::Conjugation, Mirror::NegatedConjugation];

    /// The factors of x and of y.
    pub fn signs(self) -> (i128, i128) {
        match self {
            Mirror::Identity => (1, 1),
            Mirror::Negation => (-1, -1),
            Mirror::Conjugation => (1, -1),
            Mirror::NegatedConjugation => (-1, 1),
        }
    }
}

impl Ring {
    pub fn new(discriminant: i64) -> Ring {
        let omega_trace = i128::from(discriminant & 1);
        Ring { discriminant, omega_trace, omega_norm: (omega_trace - i128::from(discriminant)) / 4 }
    }

    /// The ring with |Δ| = `n`.
    pub fn of_size(n: u64) -> Ring {
        Ring::new(-(n as i64))
    }

    /// The squarefree d > 0 for which the field is Q(√-d).
    pub fn squarefree(self) -> i64 {
        -self.discriminant / if self.omega_trace == 0 { 4 } else { 1 }
    }

    pub fn conjugate(self, Number(a, b): Number) -> Number {
        Number(a + b * self.omega_trace, -b)
    }

    pub fn product(self, Number(a, b): Number, Number(c, d): Number) -> Number {
        Number(a * c - b * d * self.omega_norm, a * d + b * c + b * d * self.omega_trace)
    }

    pub fn norm(self, z: Number) -> i128 {
        self.product(z, self.conjugate(z)).0
    }

    pub fn trace(self, Number(a, b): Number) -> i128 {
        2 * a + b * self.omega_trace
    }

    /// λ·conj(μ), which is the quotient times |μ|².
    pub fn scaled(self, Quotient { lambda, mu }: Quotient) -> Number {
        self.product(lambda, self.conjugate(mu))
    }

    /// The norm of the ideal (λ, μ), which is 1 for a coprime pair.
    pub fn ideal_norm(self, pair: Quotient) -> i128 {
        self.norm(pair.mu).gcd(&self.norm(pair.lambda)).gcd(&self.trace(self.scaled(pair)))
    }

    /// μ must not be 0.
    pub fn class(self, quotient: Quotient) -> Class {
        Class::new(self.scaled(quotient), self.norm(quotient.mu))
    }

    /// The image of the quotient, with μ positive or in the upper half plane if it was so before.
    pub fn reflect(self, mirror: Mirror, Quotient { lambda, mu }: Quotient) -> Quotient {
        let (x_sign, y_sign) = mirror.signs();
        let turn = |z| if x_sign == y_sign { z } else { self.conjugate(z) };
        let sign = if x_sign != y_sign && mu.1 != 0 { -1 } else { 1 };
        Quotient { lambda: turn(lambda).times(x_sign * sign), mu: turn(mu).times(sign) }
    }

    pub fn reflect_class(self, mirror: Mirror, class: Class) -> Class {
        Class::new(self.reflect(mirror, class.quotient()).lambda, class.denominator)
    }

    /// λ/μ, where μ divides λ.
    pub fn divide(self, quotient: Quotient) -> Number {
        let (Number(a, b), norm) = (self.scaled(quotient), self.norm(quotient.mu));
        assert!(a % norm == 0 && b % norm == 0, "{quotient:?} is not an integer");
        Number(a / norm, b / norm)
    }

    /// An element of least magnitude in z + μO. Ties go to the largest coordinates.
    pub fn least_residue(self, z: Number, mu: Number) -> Number {
        let (scaled, norm) = (self.scaled(Quotient { lambda: z, mu }), self.norm(mu));
        // The integer nearest to z/μ is next to it, in the row of O just above or just below.
        let below = scaled.1.div_euclid(norm);
        let candidates = [below, below + 1].into_iter().flat_map(|b| {
            let left = self.trace(scaled - Number(0, b * norm)).div_euclid(2 * norm);
            [left, left + 1].map(|a| z - self.product(mu, Number(a, b)))
        });
        candidates.min_by_key(|&it| (self.norm(it), -it.1, -it.0)).expect("there are four")
    }

    /// The least β with βλ ≡ 1 (mod μ), for a coprime pair.
    pub fn inverse(self, pair: Quotient) -> Number {
        // x|λ|² + y·Tr(λ·conj μ) ≡ 1 (mod |μ|²), and modulo μ the trace is λ·conj μ.
        let modulus = self.norm(pair.mu);
        let inner = self.norm(pair.lambda).extended_gcd(&self.trace(self.scaled(pair)));
        let factor = inner.gcd.extended_gcd(&modulus).x;
        let [x, y] = [inner.x, inner.y].map(|it| it % modulus * factor % modulus);
        self.least_residue(self.conjugate(pair.lambda.times(x) + pair.mu.times(y)), pair.mu)
    }
}

impl From<(i64, i64)> for Number {
    fn from((a, b): (i64, i64)) -> Number {
        Number(a.into(), b.into())
    }
}

impl Add for Number {
    type Output = Number;
    fn add(self, other: Number) -> Number {
        Number(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Number {
    type Output = Number;
    fn sub(self, other: Number) -> Number {
        self + -other
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        self.times(-1)
    }
}

/// `3 - 2ω`, or with `{:#}` the `3 - 2*w` that programs read.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (times, omega) = if out.alternate() { ("*", "w") } else { ("", "ω") };
        out.write_str(&self.spelled(times, omega))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(reach: i128) -> impl Iterator<Item = Number> + Clone {
        (-reach..=reach).flat_map(move |a| (-reach..=reach).map(move |b| Number(a, b)))
    }

    fn pairs() -> impl Iterator<Item = (Ring, Quotient)> {
        [-3, -4, -7, -15, -20].into_iter().flat_map(|discriminant| {
            numbers(3).filter(|&mu| mu != Number::ZERO).flat_map(move |mu| {
                numbers(3).map(move |lambda| (Ring::new(discriminant), Quotient { lambda, mu }))
            })
        })
    }

    #[test]
    fn no_translate_is_shorter_than_the_least_residue() {
        for (ring, pair @ Quotient { lambda, mu }) in pairs() {
            let least = ring.least_residue(lambda, mu);
            assert_eq!(ring.class(Quotient { lambda: least, mu }), ring.class(pair));
            let translates = numbers(2).map(|shift| ring.norm(least + ring.product(mu, shift)));
            assert_eq!(translates.min(), Some(ring.norm(least)));
        }
    }

    #[test]
    fn exactly_the_coprime_pairs_have_an_inverse() {
        for (ring, pair) in pairs() {
            let excess = ring.product(ring.inverse(pair), pair.lambda) - Number::ONE;
            let is_inverse = ring.class(Quotient { lambda: excess, ..pair }).denominator == 1;
            assert_eq!(is_inverse, ring.ideal_norm(pair) == 1, "{ring:?} {pair:?}");
        }
    }

    #[test]
    fn elements_read_as_mathematics() {
        let written = [(0, 0), (-3, 0), (0, 1), (0, -2), (5, -1), (-1, 2)]
            .map(|z| Number::from(z).to_string());
        assert_eq!(written, ["0", "-3", "ω", "-2ω", "5 - ω", "-1 + 2ω"]);
    }

    #[test]
    fn mirrors_change_the_signs_of_the_coordinates() {
        for (ring, pair) in pairs() {
            let coordinates = |it| (ring.trace(ring.scaled(it)), ring.scaled(it).1);
            let (x, y) = coordinates(pair);
            for mirror in Mirror::ALL {
                let (image, (x_sign, y_sign)) = (ring.reflect(mirror, pair), mirror.signs());
                assert_eq!(coordinates(image), (x * x_sign, y * y_sign));
                assert_eq!(ring.reflect_class(mirror, ring.class(pair)), ring.class(image));
            }
        }
    }
}
