//! Matrices over O, with arithmetic of the tests' own.

use num_bigint::BigInt;
use swancert::{Group, Number, Power, Presentation};

pub type Element = Number<BigInt>;
pub type Matrix = swancert::Matrix<BigInt>;

pub fn element(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Element {
    Number(a.into(), b.into())
}

pub fn identity() -> Matrix {
    [[element(1, 0), element(0, 0)], [element(0, 0), element(1, 0)]]
}

pub struct Matrices {
    pub discriminant: i64,
    group: Group,
    pub generators: Vec<Matrix>,
}

impl Matrices {
    pub fn of(presentation: &Presentation) -> Matrices {
        let wide = |matrix: &swancert::Matrix| {
            matrix.map(|row| row.map(|entry| element(entry.0, entry.1)))
        };
        Matrices {
            discriminant: presentation.discriminant().to_string().parse().unwrap(),
            group: presentation.group(),
            generators: presentation.generators().iter().map(wide).collect(),
        }
    }

    pub fn times(&self, Number(a, b): &Element, Number(c, d): &Element) -> Element {
        let trace = self.discriminant & 1;
        element(a * c - b * d * ((trace - self.discriminant) / 4), a * d + b * c + b * d * trace)
    }

    pub fn conjugate(&self, Number(a, b): &Element) -> Element {
        element(a + b * (self.discriminant & 1), -b)
    }

    pub fn product(&self, left: &Matrix, right: &Matrix) -> Matrix {
        [0, 1].map(|i| {
            [0, 1].map(|j| {
                self.times(&left[i][0], &right[0][j]) + self.times(&left[i][1], &right[1][j])
            })
        })
    }

    /// Returns the inverse if the determinant is a unit, and otherwise a multiple of it.
    pub fn inverse(&self, [[a, b], [c, d]]: &Matrix) -> Matrix {
        let factor = self.conjugate(&(self.times(a, d) - self.times(b, c)));
        [[d.clone(), -b.clone()], [-c.clone(), a.clone()]]
            .map(|row| row.map(|entry| self.times(&entry, &factor)))
    }

    pub fn power(&self, generator: usize, exponent: &BigInt) -> Matrix {
        let base = &self.generators[generator];
        let base = if *exponent < BigInt::ZERO { self.inverse(base) } else { base.clone() };
        (0..exponent.bits()).rev().fold(identity(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent.magnitude().bit(bit) { self.product(&square, &base) } else { square }
        })
    }

    pub fn evaluate<E: Clone + Into<BigInt>>(&self, word: &[Power<E>]) -> Matrix {
        let powers = word
            .iter()
            .map(|power| self.power(power.generator as usize, &power.exponent.clone().into()));
        powers.fold(identity(), |product, power| self.product(&product, &power))
    }

    /// Whether the two matrices are the same element of the group.
    pub fn are_equal(&self, one: &Matrix, other: &Matrix) -> bool {
        let [[a, b], [c, d]] = self.product(one, &self.inverse(other));
        let zero = element(0, 0);
        let is_linear = matches!(self.group, Group::Sl2 | Group::Gl2);
        b == zero && c == zero && a == d && a != zero && (!is_linear || one == other)
    }
}
