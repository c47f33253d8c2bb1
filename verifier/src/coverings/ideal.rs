//! Ideals of O that are given by generators.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::number::{Fraction, Number, per, whole};
use crate::int::int;
use crate::ring::Ring;
use crate::{Error, limits};

/// The largest integer that we factorise. An ideal of a run can exceed this only if 8d² does.
const TO_FACTORISE: u64 = 1 << 32;

/// The element a + bω, as `(a, b)`.
type Element = (BigInt, BigInt);

/// A nonzero ideal.
pub(super) struct Ideal {
    ring: Ring,
    generators: Vec<Element>,
    pub norm: BigInt,
}

impl Ideal {
    /// Returns the ideal that these numbers generate, or `None` if one is outside O or all are
    /// zero.
    pub fn new(ring: Ring, numbers: &[&Number]) -> Option<Ideal> {
        let coordinates =
            |z: &&Number| Some(((&z.x - &z.y * ring.e).integer()?, (&z.y * 2).integer()?));
        let generators: Vec<Element> = numbers.iter().map(coordinates).collect::<Option<_>>()?;
        let mut norm = BigInt::zero();
        for (position, z) in generators.iter().enumerate() {
            norm = gcd(norm, trace(ring, z, z) / 2);
            norm = generators.iter().take(position).map(|w| trace(ring, z, w)).fold(norm, gcd);
        }
        (!norm.is_zero()).then_some(Ideal { ring, generators, norm })
    }

    /// Whether every prime divisor is principal.
    pub fn is_good(&self) -> Result<bool, Error> {
        if self.norm.is_one() {
            return Ok(true);
        }
        // The least positive integer in the ideal has the same prime factors as the norm.
        let coordinates = self.generators.iter().flat_map(|(a, b)| [a.clone(), b.clone()]);
        let least = &self.norm / coordinates.fold(self.norm.clone(), gcd);
        let least = least.to_i128().unwrap_or(i128::MAX);
        limits::within("an integer to factorise in a covering", least, TO_FACTORISE)?;
        let mut rest: u64 = int(least).to()?;
        for p in 2..=rest.isqrt() {
            if rest.is_multiple_of(p) && !is_principal(self.ring, p)? {
                return Ok(false);
            }
            while rest.is_multiple_of(p) {
                rest = int(rest).over(p).to()?;
            }
        }
        Ok(rest == 1 || is_principal(self.ring, rest)?)
    }

    /// The least norm of a nonzero element.
    pub fn minimum(&self) -> Fraction {
        let ring = self.ring;
        let omega_norm: BigInt = (BigInt::from(ring.n) + ring.e) / 4;
        let minus = |z: &Element, times: BigInt, w: &Element| -> Element {
            (&z.0 - &times * &w.0, &z.1 - times * &w.1)
        };
        // Euclid's algorithm on the coefficients of ω gives a basis over Z.
        let (mut u, mut v): (Element, Element) = Default::default();
        for (a, b) in &self.generators {
            for mut w in [(a.clone(), b.clone()), (-b * &omega_norm, a + b * ring.e)] {
                while !w.1.is_zero() {
                    let rest = minus(&v, &v.1 / &w.1, &w);
                    (v, w) = (w, rest);
                }
                u.0 = gcd(u.0, w.0);
            }
        }
        // Gauss's reduction of that basis ends with a shortest vector.
        loop {
            let length = trace(ring, &u, &u);
            let nearest: BigInt = trace(ring, &u, &v) * 2 + &length;
            v = minus(&v, nearest.div_floor(&(&length * 2)), &u);
            if trace(ring, &v, &v) >= length {
                return whole(length) * per::<2>();
            }
            (u, v) = (v, u);
        }
    }

    /// Whether no integral ideal of the class has a smaller norm.
    pub fn is_reduced(&self) -> bool {
        self.minimum() == whole(&self.norm * &self.norm)
    }
}

/// Returns the trace of z·conj(w), for the two elements z and w.
fn trace(ring: Ring, (a, b): &Element, (c, d): &Element) -> BigInt {
    let (re, other_re): (BigInt, BigInt) = (a * 2 + b * ring.e, c * 2 + d * ring.e);
    (re * other_re + b * d * ring.n) / 2
}

/// Computes a gcd in machine integers where they suffice, because they are many times faster.
pub(super) fn gcd(a: BigInt, b: BigInt) -> BigInt {
    match (a.magnitude().to_u128(), b.magnitude().to_u128()) {
        (Some(a), Some(b)) => a.gcd(&b).into(),
        _ => a.gcd(&b),
    }
}

/// Whether the primes over p are principal: p is inert, or 4p = a² + Nb².
fn is_principal(ring: Ring, p: u64) -> Result<bool, Error> {
    let is_inert = if p == 2 {
        ring.n & 7 == 3
    } else {
        let (discriminant, p) = (-BigInt::from(ring.n), BigInt::from(p));
        discriminant.modpow(&(&p / 2), &p) + 1 == p
    };
    for b in 1..=(int(p) * 4).over(ring.n).sqrt().get()? {
        let rest = int(p) * 4 - int(b).squared() * ring.n;
        if rest.sqrt().squared().get()? == rest.get()? {
            return Ok(true);
        }
    }
    Ok(is_inert)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ideal(n: i64, generators: &[(i128, i128)]) -> Ideal {
        let ring = Ring::new(n);
        let numbers: Vec<Number> = generators.iter().map(|&z| Number::element(ring, z)).collect();
        Ideal::new(ring, &numbers.iter().collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn a_principal_ideal_need_not_be_good() {
        // In Z[√-5]: 11 and 13 are inert, 5 and 29 are norms, and 2, 3 and 7 are neither.
        for (generator, is_good) in [
            ((1, 0), true),
            ((11 * 13 * 13, 0), true),
            ((0, 1), true),
            ((3, 2), true),
            ((29, 0), true),
            ((2, 0), false),
            ((1, 1), false),
            ((7 * 11, 0), false),
        ] {
            assert_eq!(ideal(20, &[generator]).is_good(), Ok(is_good), "{generator:?}");
        }
        assert_eq!(ideal(35, &[(2, 0)]).is_good(), Ok(true));
        assert_eq!(ideal(15, &[(2, 0)]).is_good(), Ok(false));
        assert!(matches!(ideal(20, &[(1 << 40, 0)]).is_good(), Err(Error::Limit(_))));
    }

    #[test]
    fn only_the_least_norm_of_a_class_is_reduced() {
        // For Δ = -23 the primes over 2 and over 3 share their classes.
        for (generators, norm, minimum) in [
            ([(2, 0), (0, 1)], 2, 4),
            ([(3, 0), (0, 1)], 3, 6),
            ([(4, 0), (0, 2)], 8, 16),
            ([(6, 0), (0, 1)], 6, 6),
            ([(5, 0), (0, 1)], 1, 1),
        ] {
            let ideal = ideal(23, &generators);
            assert_eq!((&ideal.norm, ideal.minimum()), (&norm.into(), whole(minimum)));
            assert_eq!(ideal.is_reduced(), norm <= 2);
        }
    }
}
