//! Exact arithmetic with one square root, before any field is known.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::arithmetic::{Int, Number, Quotient, Ring};

/// (a + b√r)/c in lowest terms, with c > 0. Either r is not a square, or b = r = 0.
#[derive(Clone, Debug)]
pub(crate) struct Surd {
    a: BigInt,
    b: BigInt,
    r: BigInt,
    c: BigInt,
}

fn exact_root(square: &BigInt) -> Option<BigInt> {
    (!square.is_negative()).then(|| square.sqrt()).filter(|root| root * root == *square)
}

impl From<BigRational> for Surd {
    fn from(value: BigRational) -> Surd {
        let (top, bottom) = value.into_raw();
        Surd::fraction(top, bottom)
    }
}

impl Surd {
    /// Brings the number to lowest terms. It needs c ≠ 0, and an r that is no square unless b = 0.
    fn new(a: BigInt, b: BigInt, r: BigInt, c: BigInt) -> Surd {
        let r = if b.is_zero() { BigInt::ZERO } else { r };
        if c.is_one() {
            return Surd { a, b, r, c };
        }
        let common = c.common_divisor(&a).common_divisor(&b) * c.signum();
        Surd { a: a / &common, b: b / &common, r, c: c / common }
    }

    pub fn fraction(top: impl Into<BigInt>, bottom: impl Into<BigInt>) -> Surd {
        Surd::new(top.into(), BigInt::ZERO, BigInt::ZERO, bottom.into())
    }

    pub fn integer(value: impl Into<BigInt>) -> Surd {
        Surd::fraction(value, 1)
    }

    /// (e + √Δ)/2 with e = Δ mod 2, for any integer Δ.
    pub(super) fn omega(discriminant: BigInt) -> Option<Surd> {
        let trace = Surd::integer(u8::from(discriminant.bit(0)));
        Surd::integer(discriminant).root()?.plus(&trace)?.times(&Surd::fraction(1, 2))
    }

    pub(super) fn bits(&self) -> u64 {
        self.a.bits().max(self.b.bits()).max(self.r.bits()).max(self.c.bits())
    }

    pub fn rational(&self) -> Option<BigRational> {
        self.b.is_zero().then(|| BigRational::new_raw(self.a.clone(), self.c.clone()))
    }

    pub fn whole(&self) -> Option<&BigInt> {
        (self.b.is_zero() && self.c.is_one()).then_some(&self.a)
    }

    /// The d > 0 with which this is in Q(√-d), if it is not real.
    pub fn imaginary_radicand(&self) -> Option<BigInt> {
        self.r.is_negative().then(|| -&self.r)
    }

    /// x·|x|, for a real x whose square is rational. It orders numbers as x does.
    pub fn signed_square(&self) -> Option<BigRational> {
        let top = &self.a * self.a.abs() + &self.b * self.b.abs() * &self.r;
        let is_real_root = self.b.is_zero() || (self.a.is_zero() && self.r.is_positive());
        is_real_root.then(|| BigRational::new(top, &self.c * &self.c))
    }

    /// The number as λ/μ with the least rational integer μ > 0, if it is in the field.
    pub fn in_field(&self, ring: Ring) -> Option<Quotient<BigInt>> {
        let Surd { a, b, c, .. } = self.over_root(&ring.discriminant.into())?;
        // The coordinates in the basis 1, ω follow from √Δ = 2ω - Tr ω.
        let (a, b) = (a - &b * ring.omega_trace, b * 2);
        let common = c.common_divisor(&a).common_divisor(&b);
        Some(Quotient { lambda: Number(a, b).over(&common), mu: Number::rational(c / common) })
    }

    /// The same number, written with √r if that is possible.
    fn over_root(&self, r: &BigInt) -> Option<Surd> {
        if self.b.is_zero() || self.r == *r {
            return Some(self.clone());
        }
        let factor = exact_root(&(&self.r * r))?;
        Some(Surd::new(&self.a * r.abs(), &self.b * factor, r.clone(), &self.c * r.abs()))
    }

    /// Writes `other` with the same square root as this number, and returns it with the radicand.
    fn beside(&self, other: &Surd) -> Option<(Surd, BigInt)> {
        let r = if self.b.is_zero() { &other.r } else { &self.r };
        Some((other.over_root(r)?, r.clone()))
    }

    pub(super) fn negative(self) -> Surd {
        Surd { a: -self.a, b: -self.b, ..self }
    }

    /// The sum, or `None` if it needs two different square roots.
    pub fn plus(&self, other: &Surd) -> Option<Surd> {
        let (Surd { a, b, c, .. }, r) = self.beside(other)?;
        Some(Surd::new(&self.a * &c + a * &self.c, &self.b * &c + b * &self.c, r, c * &self.c))
    }

    /// The product, or `None` if it needs two different square roots.
    pub fn times(&self, other: &Surd) -> Option<Surd> {
        if let Some((Surd { a, b, c, .. }, r)) = self.beside(other) {
            let rational = &self.a * &a + &self.b * &b * &r;
            return Some(Surd::new(rational, &self.a * b + &self.b * a, r, c * &self.c));
        }
        let sign = if self.r.is_negative() && other.r.is_negative() { -1 } else { 1 };
        let (b, r) = (&self.b * &other.b * sign, &self.r * &other.r);
        let are_roots = self.a.is_zero() && other.a.is_zero();
        are_roots.then(|| Surd::new(BigInt::ZERO, b, r, &self.c * &other.c))
    }

    /// The reciprocal, or `None` for 0.
    pub fn reciprocal(&self) -> Option<Surd> {
        let Surd { a, b, r, c } = self;
        let norm = a * a - b * b * r;
        (!norm.is_zero()).then(|| Surd::new(a * c, -b * c, r.clone(), norm))
    }

    /// The square root of a rational number. That of a negative one is in the upper half plane.
    pub fn root(&self) -> Option<Surd> {
        let r = self.b.is_zero().then(|| &self.a * &self.c)?;
        Some(match exact_root(&r) {
            Some(root) => Surd::fraction(root, self.c.clone()),
            None => Surd::new(BigInt::ZERO, BigInt::one(), r, self.c.clone()),
        })
    }
}
