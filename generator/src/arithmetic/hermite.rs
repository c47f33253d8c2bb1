//! Ideals of O in Hermite form, their classes, and the primes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Matrix, Number, Ring, character, round};

/// The nonzero ideal with the basis a, b + cω over Z, where 0 ≤ b < a and c > 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ideal {
    pub a: i128,
    pub b: i128,
    pub c: i128,
}

impl Ideal {
    pub const WHOLE: Ideal = Ideal { a: 1, b: 0, c: 1 };

    pub fn norm(self) -> i128 {
        self.a * self.c
    }

    pub fn basis(self) -> [Number; 2] {
        [Number(self.a, 0), Number(self.b, self.c)]
    }

    pub fn contains(self, Number(x, y): Number) -> bool {
        y % self.c == 0 && (x - y / self.c % self.a * self.b) % self.a == 0
    }

    pub fn divides(self, other: Ideal) -> bool {
        other.basis().into_iter().all(|element| self.contains(element))
    }
}

impl Ring {
    /// The ideal that a positive integer and these elements generate.
    pub fn ideal(self, integer: i128, elements: &[Number]) -> Ideal {
        let reduced = |Number(x, y): Number| Number(x.rem_euclid(integer), y.rem_euclid(integer));
        let multiples = elements.iter().map(|&element| reduced(element));
        let spanning = multiples.flat_map(|z| [z, reduced(self.product(z, Number::OMEGA))]);
        spanning.fold(Ideal { a: integer, b: 0, c: integer }, |Ideal { a, b, c }, Number(x, y)| {
            let bezout = c.extended_gcd(&y);
            let a = a.gcd(&(y / bezout.gcd * b - c / bezout.gcd * x));
            Ideal { a, b: (bezout.x * b + bezout.y * x).rem_euclid(a), c: bezout.gcd }
        })
    }

    pub fn ideal_product(self, left: Ideal, right: Ideal) -> Ideal {
        let products = left.basis().map(|z| right.basis().map(|w| self.product(z, w)));
        self.ideal(left.a * right.a, products.as_flattened())
    }

    pub fn ideal_power(self, ideal: Ideal, exponent: u32) -> Ideal {
        (0..exponent).fold(Ideal::WHOLE, |power, _| self.ideal_product(power, ideal))
    }

    pub fn ideal_conjugate(self, ideal: Ideal) -> Ideal {
        self.ideal(ideal.a, &[self.conjugate(ideal.basis()[1])])
    }

    /// A basis over Z of two shortest elements, the shorter first.
    pub fn short_basis(self, ideal: Ideal) -> [Number; 2] {
        let [mut short, mut long] = ideal.basis();
        loop {
            let length: i128 = self.dot(short, short);
            long = long - short.times(&round(&self.dot(short, long), &length));
            if self.dot::<i128>(long, long) >= length {
                return [short, long];
            }
            std::mem::swap(&mut short, &mut long);
        }
    }

    /// A generator of the ideal, if it is principal.
    pub fn generator(self, ideal: Ideal) -> Option<Number> {
        let [shortest, _] = self.short_basis(ideal);
        (self.norm::<i128>(shortest) == ideal.norm()).then_some(shortest)
    }

    /// An ideal of least norm in each class, beginning with O. They come from the reduced forms.
    pub fn ideal_classes(self) -> Vec<Ideal> {
        let size = -i128::from(self.discriminant);
        let with_norm = |a: i128| {
            let is_reduced = move |&middle: &i128| {
                let (last, rest) = (middle * middle + size).div_rem(&(4 * a));
                rest == 0 && (last > a || (last == a && middle >= 0))
            };
            let ideal = move |middle: i128| Ideal {
                a,
                b: ((middle - self.omega_trace) / 2).rem_euclid(a),
                c: 1,
            };
            (1 - a..=a).filter(is_reduced).map(ideal)
        };
        (1..=(size / 3).isqrt()).flat_map(with_norm).collect()
    }

    /// The primes above the rational prime p. Two of the form (p, b + ω) come in the order of b.
    pub fn primes_above(self, p: u64) -> Vec<Ideal> {
        let a = i128::from(p);
        if character(self.discriminant.unsigned_abs(), p) < 0 {
            return vec![Ideal { a, b: 0, c: a }];
        }
        let mut shifts: Vec<i128> = match p {
            2 => (0..2).filter(|&b| self.norm::<i128>(Number(b, 1)) % 2 == 0).collect(),
            _ => {
                // 4·N(b + ω) = (2b + Tr ω)² - Δ.
                let root = square_root(i128::from(self.discriminant).rem_euclid(a), a);
                let halved = |twice: i128| (twice * ((a + 1) / 2)).rem_euclid(a);
                vec![halved(root - self.omega_trace), halved(-root - self.omega_trace)]
            }
        };
        shifts.sort_unstable();
        shifts.dedup();
        shifts.into_iter().map(|b| Ideal { a, b, c: 1 }).collect()
    }

    /// A small matrix whose columns generate these two ideals, and whose determinant generates
    /// their product. There is one exactly when that product is principal.
    pub fn matrix_with_columns(self, first: Ideal, second: Ideal) -> Option<Matrix> {
        let determinant = self.generator(self.ideal_product(first, second))?;
        let [a, c] = self.short_basis(first).map(Number::widened);
        let zero = || Number::<BigInt>::rational(0);
        // Each column (b, d) comes with its determinant ad - bc. Euclid's algorithm on these
        // leaves a triangular basis of the product.
        let columns = self.short_basis(second).map(Number::widened).map(|z| {
            [[self.product(&a, &z), zero(), z.clone()], [-self.product(&c, &z), z, zero()]]
        });
        let mut columns: Vec<[Number<BigInt>; 3]> = columns.concat();
        let mut rest = [-determinant.widened(), zero(), zero()];
        let coordinates: [fn(&Number<BigInt>) -> &BigInt; 2] = [|z| &z.1, |z| &z.0];
        for coordinate in coordinates {
            let reduce = |column: &mut [Number<BigInt>; 3], by: &[Number<BigInt>; 3]| {
                let times = coordinate(&column[0]) / coordinate(&by[0]);
                *column = [0, 1, 2].map(|place| column[place].clone() - by[place].times(&times));
            };
            let mut pivot = columns.pop()?;
            for column in &mut columns {
                while !coordinate(&column[0]).is_zero() {
                    reduce(&mut pivot, column);
                    std::mem::swap(&mut pivot, column);
                }
            }
            reduce(&mut rest, &pivot);
        }
        let [_, mut b, mut d] = rest;
        // The second column may lose the first times any element of second/first. Rounding
        // the coordinates of its projection gives one that leaves it short.
        let quotient = self.ideal_product(second, self.ideal_conjugate(first));
        let [short, long] = self.short_basis(quotient).map(Number::widened);
        let scale = BigInt::from(first.norm());
        let along = self.product(&b, self.conjugate::<BigInt>(&a))
            + self.product(&d, self.conjugate::<BigInt>(&c));
        let along = along.times(&scale);
        let length = self.norm::<BigInt>(&a) + self.norm::<BigInt>(&c);
        let cross = |z: &Number<BigInt>, w: &Number<BigInt>| &z.0 * &w.1 - &z.1 * &w.0;
        let area = cross(&short, &long) * length;
        let multiple = short.times(&round(&cross(&along, &long), &area))
            + long.times(&round(&cross(&short, &along), &area));
        b = b - self.product(&a, &multiple).over(&scale);
        d = d - self.product(&c, &multiple).over(&scale);
        let narrow = |z: Number<BigInt>| Some(Number(z.0.to_i128()?, z.1.to_i128()?));
        Some([[narrow(a)?, narrow(b)?], [narrow(c)?, narrow(d)?]])
    }
}

/// A square root of a square modulo an odd prime, by Cipolla's method.
fn square_root(square: i128, prime: i128) -> i128 {
    let is_square = |value: i128| {
        let power = BigInt::from(value).modpow(&(prime / 2).into(), &prime.into());
        power.is_one() || power.is_zero()
    };
    let excess = |shift: i128| (shift * shift - square).rem_euclid(prime);
    let Some(shift) = (0..prime).filter(|_| square != 0).find(|&shift| !is_square(excess(shift)))
    else {
        return 0;
    };
    let times = |(x, y): (i128, i128), (u, v): (i128, i128)| {
        ((x * u + y * v % prime * excess(shift)) % prime, (x * v + y * u) % prime)
    };
    let exponent = prime / 2 + 1;
    let power = (0..=exponent.ilog2()).rev().fold((1, 0), |power, bit| {
        let squared = times(power, power);
        if exponent >> bit & 1 == 1 { times(squared, (shift, 1)) } else { squared }
    });
    power.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Discriminant, class_number};

    #[test]
    fn the_primes_above_p_multiply_to_p() {
        for field in Discriminant::all_in(3..=60) {
            let ring = Ring::new(field.get());
            for p in [2, 3, 5, 7, 17, 41, 97, 999_999_937] {
                let primes = ring.primes_above(p);
                let other = if primes[0].c == 1 { primes[primes.len() - 1] } else { Ideal::WHOLE };
                assert_eq!(ring.ideal_product(primes[0], other), ring.ideal(p.into(), &[]));
            }
        }
    }

    #[test]
    fn two_ideals_are_columns_exactly_when_their_classes_are_inverse() {
        for size in [3, 4, 23, 84, 95, 1007] {
            let ring = Ring::of_size(size);
            let classes = ring.ideal_classes();
            assert_eq!(classes.len() as u64, class_number(size));
            for &class in &classes {
                let first = ring.ideal_product(class, ring.primes_above(1009)[0]);
                let with =
                    |&second: &Ideal| Some((second, ring.matrix_with_columns(first, second)?));
                let found: Vec<_> = classes.iter().filter_map(with).collect();
                let [(second, matrix @ [[a, b], [c, d]])] = found[..] else { panic!("{found:?}") };
                assert!([a, c].map(|z| first.contains(z)) == [b, d].map(|z| second.contains(z)));
                assert!(first.contains(a) && first.contains(c));
                let norm: i128 = ring.norm(ring.matrix_determinant(&matrix));
                assert_eq!(norm, first.norm() * second.norm());
            }
        }
    }
}
