//! Random points that meet the hypotheses, near places of interest.
//!
//! Floats only choose the points. We use correctly rounded operations alone, and the raw ChaCha
//! stream is fixed by its definition, so every platform draws the same points.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::{FromPrimitive, One};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::setting::{Element, Pair, Setting};
use super::target::Target;
use crate::arithmetic::{Number, Ring, float};

/// A sampler gives up on a place after this many draws. About half of all pairs are coprime.
const DRAWS: usize = 64;

/// The non-principal ideal with basis `norm` and (a + √Δ)/2, where `norm` < √N and |a| ≤ `norm`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ideal {
    pub norm: u64,
    a: i64,
    /// Whether it has the least norm in its class, which makes its cusp a singular point.
    pub is_reduced: bool,
}

impl Ideal {
    /// Lists all such ideals, smallest first. There are none if J = 1, which is so exactly at class
    /// number 1.
    pub fn all(setting: &Setting) -> Vec<Ideal> {
        let (n, mut ideals) = (setting.n, Vec::new());
        for norm in (2..).take_while(|norm| norm * norm < n && setting.j > 1) {
            for a in (n % 2..=norm).step_by(2).filter(|a| (a * a + n).is_multiple_of(4 * norm)) {
                let is_reduced = a * a + n >= 4 * norm * norm;
                ideals.extend([a as i64, -(a as i64)].map(|a| Ideal { norm, a, is_reduced }));
            }
        }
        ideals
    }

    fn generator(self, ring: Ring) -> Element {
        ring.of_halves(self.a.into(), BigInt::one())
    }
}

/// Divides complex numbers. The stored certificates depend on this rounding, which differs from
/// that of `/`.
fn over(top: Complex64, bottom: Complex64) -> Complex64 {
    top * bottom.conj() * (1.0 / bottom.norm_sqr())
}

pub(crate) struct Sampler<'a> {
    pub setting: &'a Setting<'a>,
    random: ChaCha8Rng,
    /// The value √N.
    pub root: f64,
    pub j: f64,
    pub d: f64,
    /// The curvature to aim for, as a multiple of 14Jd. Aiming closely can need more.
    pub sharpness: f64,
}

impl<'a> Sampler<'a> {
    pub fn new(setting: &'a Setting, seed: u64, stream: u64) -> Sampler<'a> {
        let mut key = [0; 32];
        key[..24].copy_from_slice([seed, stream, setting.n].map(u64::to_le_bytes).as_flattened());
        Sampler {
            setting,
            random: ChaCha8Rng::from_seed(key),
            root: (setting.n as f64).sqrt(),
            j: setting.j as f64,
            d: (setting.d_squared as f64).sqrt(),
            sharpness: 1.0,
        }
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.random.next_u64() >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// Draws a number between the ends, so that each range from some x to 2x is about equally
    /// likely.
    pub fn spread(&mut self, low: f64, high: f64) -> f64 {
        let octaves = u64::from(((high / low) as u64).max(1).ilog2()) + 1;
        let start = low * (1u64 << self.below(octaves)) as f64;
        self.uniform(start, high.min(2.0 * start))
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.random.next_u64() % limit.max(1)
    }

    pub fn sign(&mut self) -> f64 {
        if self.below(2) == 0 { 1.0 } else { -1.0 }
    }

    pub fn choose(&mut self, ideals: &[Ideal]) -> Option<Ideal> {
        ideals.get(self.below(ideals.len() as u64) as usize).copied()
    }

    /// A vector of this length, in any direction.
    pub fn vector(&mut self, length: f64) -> Complex64 {
        loop {
            let z = Complex64::new(self.uniform(-1.0, 1.0), self.uniform(-1.0, 1.0));
            if (0.01..1.0).contains(&z.norm_sqr()) {
                return z.scale(length / z.norm_sqr().sqrt());
            }
        }
    }

    /// Returns 1/(4Jd), the distance from a cusp at which the guards of Cases 3 and 5 change.
    pub fn unit(&self) -> f64 {
        0.25 / (self.j * self.d)
    }

    /// An offset from the ideal's cusp at which Cases 1, 3 and 5 all fail.
    pub fn steep(&mut self, ideal: Ideal) -> Complex64 {
        let height = self.spread(1.0, self.root / ideal.norm as f64);
        let width = self.uniform((2.0 - height * height).max(0.0).sqrt(), height);
        Complex64::new(self.sign() * width, self.sign() * height).scale(self.unit())
    }

    /// The least number from `start` on that is coprime to `other`.
    pub fn coprime_from(start: u64, other: u64) -> u64 {
        (start..).find(|number| number.gcd(&other) == 1).unwrap_or(1)
    }

    /// Draws a cusp λ/(bq), with λ = u + bpω and q in the ideal, and gcd(u, b) = gcd(p, q) = 1.
    /// First `b` is raised until it is coprime to the norm.
    pub fn rational_cusp(&mut self, ideal: Ideal, q_over_norm: u64, b: u64) -> Pair {
        let (q, b) = (ideal.norm * q_over_norm, Sampler::coprime_from(b, ideal.norm));
        let p = Sampler::coprime_from(self.below(q), q);
        let shift = Sampler::coprime_from(self.below(b * q_over_norm), b) * ideal.norm;
        let lambda =
            ideal.generator(self.setting.ring).times(&(b * p).into()) + &Element::rational(shift);
        Pair { lambda, mu: Element::rational(b * q) }
    }

    /// Draws a cusp λ/μ with λ and μ in the ideal, and |μ| about `size`.
    pub fn any_cusp(&mut self, ideal: Ideal, size: f64) -> Pair {
        let wanted = self.vector(size);
        let mu = self.in_ideal(ideal, wanted);
        let mu = if mu.is_zero() { Element::rational(ideal.norm) } else { mu };
        let place = self.place();
        Pair { lambda: self.in_ideal(ideal, place * self.complex(&mu)), mu }
    }

    /// The length of μ.
    pub fn size(&self, cusp: &Pair) -> f64 {
        self.complex(&cusp.mu).norm_sqr().sqrt()
    }

    pub fn anywhere(&mut self) -> Option<Target> {
        let place = self.place();
        self.at(place, 0.0)
    }

    /// A point with 2y within about `distance` of p/q.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn near_row(&mut self, q: u64, distance: f64) -> Option<Target> {
        let row = self.below(q) as f64 / q as f64 + self.sign() * distance;
        let place = Complex64::new(self.uniform(0.0, 1.0), row * self.root / 2.0);
        self.at(place, 2.0 / distance)
    }

    /// A point with 2y = p/q.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn on_row(&mut self, q: u64) -> Option<Target> {
        let p = self.below(q);
        self.first_qualifying(|sampler| {
            let times = (sampler.curvature() / q as f64) as u64 + 1;
            let lambda = Number(sampler.below(times * q).into(), (times * p).into());
            Pair { lambda, mu: Element::rational(times * q) }
        })
    }

    /// A point close to the cusp plus the offset.
    pub fn near(&mut self, cusp: &Pair, offset: Complex64) -> Option<Target> {
        let mu = self.complex(&cusp.mu);
        let place = over(self.complex(&cusp.lambda), mu) + offset;
        if (mu * offset).norm_sqr() >= 1.0 {
            return self.at(place, 0.0);
        }
        self.first_qualifying(|sampler| {
            // The difference λ₀/μ₀ - λ/μ is det/(μμ₀), and adding multiples of the cusp changes
            // only μ₀ in it.
            let rough = sampler.rounded_pair(place, 0.0);
            let wanted =
                over(sampler.complex(&sampler.setting.ring.determinant(&rough, cusp)), mu * offset);
            let times = sampler.round(over(wanted - sampler.complex(&rough.mu), mu));
            rough.plus(&BigInt::one(), &sampler.setting.ring.rescaled(cusp, &times, &BigInt::one()))
        })
    }

    /// Draws a hemisphere whose rim passes through the ideal's cusp, which means that |λ₀μ - μ₀λ| =
    /// μ.
    pub fn tangent(&mut self, ideal: Ideal) -> Option<Target> {
        let norm = BigInt::from(ideal.norm);
        let cusp =
            Pair { lambda: ideal.generator(self.setting.ring), mu: Element::rational(ideal.norm) };
        self.first_qualifying(|sampler| {
            let curvature = sampler.curvature();
            let wanted = sampler.vector(curvature);
            let mu = sampler.setting.ring.conjugate(sampler.in_ideal(ideal, wanted));
            Pair::infinity().plus(&BigInt::one(), &sampler.setting.ring.rescaled(&cusp, &mu, &norm))
        })
    }

    fn at(&mut self, place: Complex64, least_curvature: f64) -> Option<Target> {
        self.first_qualifying(|sampler| sampler.rounded_pair(place, least_curvature))
    }

    fn first_qualifying(&mut self, mut draw: impl FnMut(&mut Self) -> Pair) -> Option<Target> {
        (0..DRAWS).find_map(|_| Target::of_pair(self.setting, draw(self)))
    }

    fn rounded_pair(&mut self, place: Complex64, least_curvature: f64) -> Pair {
        let curvature = self.curvature().max(least_curvature);
        let wanted = self.vector(curvature);
        let mu = self.round(wanted);
        Pair { lambda: self.round(place * self.complex(&mu)), mu }
    }

    fn curvature(&mut self) -> f64 {
        14.0 * self.j * self.d * self.sharpness * self.uniform(1.0, 1.25)
    }

    fn place(&mut self) -> Complex64 {
        Complex64::new(self.uniform(0.0, 1.0), self.uniform(0.0, self.root / 2.0))
    }

    fn complex(&self, z: &Element) -> Complex64 {
        Complex64::new(float(&self.setting.ring.trace(z)) / 2.0, float(&z.1) * self.root / 2.0)
    }

    fn round(&self, z: Complex64) -> Element {
        self.in_lattice(1.0, Number::OMEGA.widened(), z)
    }

    fn in_ideal(&self, ideal: Ideal, z: Complex64) -> Element {
        self.in_lattice(ideal.norm as f64, ideal.generator(self.setting.ring), z)
    }

    /// A point near z of the lattice spanned by `width` and a generator one row up.
    fn in_lattice(&self, width: f64, generator: Element, z: Complex64) -> Element {
        let integer = |value: f64| BigInt::from_f64(value.round()).unwrap_or_default();
        let row = generator.times(&integer(z.im * 2.0 / self.root));
        let steps = integer((z.re - self.complex(&row).re) / width);
        row + &Element::rational(steps * integer(width))
    }
}
