//! The integers of the field and their ideals, at any size.

use std::ops::{Add, Mul, Sub};

use anyhow::{Context, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::field::{Field, factorise};

/// (re + im·√Δ)/2.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Element {
    pub re: BigInt,
    pub im: BigInt,
}

impl Element {
    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Element {
        Element { re: re.into(), im: im.into() }
    }

    pub fn rational(value: impl Into<BigInt>) -> Element {
        Element::new(value.into() * 2, 0)
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn conjugate(&self) -> Element {
        Element { re: self.re.clone(), im: -&self.im }
    }

    /// The quotient by a rational integer that divides this one.
    pub fn over(&self, divisor: &BigInt) -> Element {
        Element { re: &self.re / divisor, im: &self.im / divisor }
    }
}

impl Add<&Element> for Element {
    type Output = Element;
    fn add(self, other: &Element) -> Element {
        Element { re: self.re + &other.re, im: self.im + &other.im }
    }
}

impl Sub<&Element> for Element {
    type Output = Element;
    fn sub(self, other: &Element) -> Element {
        Element { re: self.re - &other.re, im: self.im - &other.im }
    }
}

impl Mul<&BigInt> for &Element {
    type Output = Element;
    fn mul(self, factor: &BigInt) -> Element {
        Element { re: &self.re * factor, im: &self.im * factor }
    }
}

/// (λ, μ).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pair {
    pub lambda: Element,
    pub mu: Element,
}

impl Pair {
    /// (1, 0).
    pub fn infinity() -> Pair {
        Pair { lambda: Element::rational(1), mu: Element::default() }
    }

    /// This pair plus j times the other.
    pub fn plus(&self, j: &BigInt, other: &Pair) -> Pair {
        Pair { lambda: &other.lambda * j + &self.lambda, mu: &other.mu * j + &self.mu }
    }
}

/// A field with its J and d.
pub(super) struct Setting<'a> {
    pub field: &'a Field,
    pub n: u64,
    pub j: u64,
    pub d_squared: u64,
    /// (Jd)².
    pub jd_squared: u128,
}

impl Setting<'_> {
    pub fn new(field: &Field, j: u64) -> Setting<'_> {
        let d_squared = field.d_squared(j);
        let jd_squared = u128::from(j * j) * u128::from(d_squared);
        Setting { field, n: field.n, j, d_squared, jd_squared }
    }

    /// a + bω.
    pub fn element(&self, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Element {
        let im: BigInt = b.into();
        Element { re: a.into() * 2 + &im * (self.n % 2), im }
    }

    /// The a of a + bω.
    pub fn constant_term(&self, z: &Element) -> BigInt {
        (&z.re - &z.im * (self.n % 2)) / 2
    }

    pub fn product(&self, z: &Element, w: &Element) -> Element {
        let re = &z.re * &w.re - &z.im * &w.im * self.n;
        Element { re: re / 2, im: (&z.re * &w.im + &z.im * &w.re) / 2 }
    }

    /// 4·Re(z·conj w).
    pub fn dot(&self, z: &Element, w: &Element) -> BigInt {
        &z.re * &w.re + &z.im * &w.im * self.n
    }

    pub fn norm(&self, z: &Element) -> BigInt {
        self.dot(z, z) >> 2
    }

    /// The pair times `factor`/`divisor`, which must be integral.
    pub fn scaled(&self, pair: &Pair, factor: &Element, divisor: &BigInt) -> Pair {
        let scale = |z| self.product(z, factor).over(divisor);
        Pair { lambda: scale(&pair.lambda), mu: scale(&pair.mu) }
    }

    /// λμ' - μλ'.
    pub fn determinant(&self, pair: &Pair, other: &Pair) -> Element {
        self.product(&pair.lambda, &other.mu) - &self.product(&pair.mu, &other.lambda)
    }

    /// An integer nearest to z/`divisor`, for a positive divisor.
    pub fn nearest(&self, z: &Element, divisor: &BigInt) -> Element {
        let in_row = |im: BigInt| {
            let shift = &im * (self.n % 2);
            let re = round(&(&z.re - &shift * divisor), &(divisor * 2)) * 2 + shift;
            let candidate = Element { re, im };
            (self.norm(&(&candidate * divisor - z)), candidate)
        };
        let row = z.im.div_floor(divisor);
        let (upper, lower) = (in_row(&row + 1), in_row(row));
        if upper.0 < lower.0 { upper.1 } else { lower.1 }
    }

    /// The norm of the ideal that these generate.
    pub fn ideal_norm(&self, generators: &[&Element]) -> BigInt {
        let mut norm = BigInt::zero();
        for (position, z) in generators.iter().enumerate() {
            norm = gcd(&norm, &self.norm(z));
            for w in &generators[..position] {
                norm = gcd(&norm, &(self.dot(z, w) >> 1));
            }
        }
        norm
    }

    pub fn is_coprime(&self, pair: &Pair) -> bool {
        self.ideal_norm(&[&pair.lambda, &pair.mu]).is_one()
    }

    /// Whether the ideal is nonzero and has only principal prime divisors.
    pub fn is_good(&self, generators: &[&Element]) -> Result<bool> {
        let norm = self.ideal_norm(generators);
        if norm <= BigInt::one() {
            return Ok(norm.is_one());
        }
        let content = (generators.iter())
            .fold(norm.clone(), |all, z| gcd(&gcd(&all, &z.im), &self.constant_term(z)));
        let least = (norm / content).to_u32().context(
            "this point is too large for a certificate: \
             its run has to factorise an integer above 2^32",
        )?;
        let is_principal = |&(p, _): &(u64, u32)| self.is_inert(p) || self.field.is_norm(p);
        Ok(factorise(least.into()).iter().all(is_principal))
    }

    fn is_inert(&self, p: u64) -> bool {
        if p == 2 {
            return self.n % 8 == 3;
        }
        let residue = BigInt::from(p - self.n % p);
        residue.modpow(&(p / 2).into(), &p.into()) == (p - 1).into()
    }

    /// A shortest nonzero element of the ideal (λ, μ): a generator, if there is one.
    pub fn shortest(&self, pair: &Pair) -> Element {
        let omega = self.element(0, 1);
        let multiples = [&pair.lambda, &pair.mu].map(|z| [z.clone(), self.product(z, &omega)]);
        let (mut rational, mut other) = (Element::default(), Element::default());
        for mut z in multiples.into_iter().flatten() {
            while !z.im.is_zero() {
                other = other.clone() - &(&z * &(&other.im / &z.im));
                std::mem::swap(&mut other, &mut z);
            }
            rational.re = gcd(&rational.re, &z.re);
        }
        let (mut short, mut long) = (rational, other);
        loop {
            let length = self.dot(&short, &short);
            let step = &short * &round(&self.dot(&short, &long), &length);
            long = long - &step;
            if self.dot(&long, &long) >= length {
                return short;
            }
            std::mem::swap(&mut short, &mut long);
        }
    }

    /// The coprime pair with the same ratio, if the ideal is principal.
    pub fn in_lowest_terms(&self, pair: &Pair) -> Option<Pair> {
        let norm = self.ideal_norm(&[&pair.lambda, &pair.mu]);
        if norm.is_one() {
            return Some(pair.clone());
        }
        let generator = self.shortest(pair);
        (self.norm(&generator) == norm).then(|| self.scaled(pair, &generator.conjugate(), &norm))
    }
}

/// The integer nearest to top/bottom; a half goes up.
pub(super) fn round(top: &BigInt, bottom: &BigInt) -> BigInt {
    let (top, bottom): (BigInt, BigInt) = (top * 2 + bottom, bottom * 2);
    top.div_floor(&bottom)
}

/// Euclid's steps until the numbers fit machine words, where a gcd is far cheaper.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    loop {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        if b.is_zero() {
            return a;
        }
        (b, a) = (a % &b, b);
    }
}

pub(super) fn float(value: &BigInt) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}
