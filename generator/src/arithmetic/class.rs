//! Points of the field modulo translation, and the mirrors that carry Q over the plane.

use num_integer::Integer;

use super::{Number, Quotient, Ring};

/// An element of K/O, in lowest terms and with both coordinates in [0, 1).
///
/// A centre determines its pair up to a scalar, so this also names a hemisphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class {
    pub denominator: i128,
    pub numerator: Number,
}

/// One of the four maps x + y√Δ ↦ ±x ± y√Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mirror {
    Identity,
    Negation,
    Conjugation,
    NegatedConjugation,
}

impl Class {
    /// Whether geodata files leave this class out, as they do when the denominator is 1, 2 or 3.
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

    /// The signs by which this mirror multiplies x and y.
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
    /// Returns the class of λ/μ modulo translation. μ must not be 0.
    pub fn class(self, quotient: Quotient) -> Class {
        Class::new(self.scaled(quotient), self.norm(quotient.mu))
    }

    /// The image of the quotient, with μ positive or in the upper half plane if it was so before.
    pub fn reflect(self, mirror: Mirror, Quotient { lambda, mu }: Quotient) -> Quotient {
        let (x_sign, y_sign) = mirror.signs();
        let turn = |z: Number| if x_sign == y_sign { z } else { self.conjugate(z) };
        let sign = if x_sign != y_sign && mu.1 != 0 { -1 } else { 1 };
        Quotient { lambda: turn(lambda).times(&(x_sign * sign)), mu: turn(mu).times(&sign) }
    }

    pub fn reflect_class(self, mirror: Mirror, class: Class) -> Class {
        Class::new(self.reflect(mirror, class.quotient()).lambda, class.denominator)
    }
}
