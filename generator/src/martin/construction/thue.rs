//! The first approximation: a shortest vector of O² under |μ|²/(8d²) + 16d²|μζ - λ|²/N.
//!
//! By Hermite's constant its value is at most 1, which gives (4.1), and being shortest it is
//! reduced. Floats only propose it. They use correctly rounded operations alone, so every
//! platform proposes the same vector.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::setting::{Pair, Setting};
use super::target::Target;

/// We keep this many binary places of μζ - λ. With |μ| < 2³², 40 of them stay correct, and there is
/// room for the whole part.
const PLACES: u32 = 72;

/// This is far more swaps than the reduction needs. The limit only keeps rounding errors from
/// making it cycle.
const SWAPS: usize = 2000;

/// The coordinates of μ = (re + im·√Δ)/2, and then those of μζ - λ in fixed point.
type Vector = [i128; 4];

pub(crate) fn pair(setting: &Setting, target: &Target) -> Pair {
    let mut lattice = Lattice::new(setting, target);
    lattice.reduce();
    let [re, im, ..] = lattice.shortest();
    let sign = if (im, re) < (0, 0) { -1 } else { 1 };
    target.approximation(setting, setting.ring.of_halves(sign * re, sign * im).widened())
}

struct Lattice {
    basis: [Vector; 4],
    /// Scaled by these, the coordinates are orthonormal.
    weights: [f64; 4],
}

impl Lattice {
    fn new(setting: &Setting, target: &Target) -> Lattice {
        let e = i128::from(setting.n % 2);
        let row = |re: i128, im: i128| {
            let pair = target.approximation(setting, setting.ring.of_halves(re, im).widened());
            let error = target.error(setting, &pair);
            let fixed = |value: BigInt| ((value << PLACES) / &target.bottom).to_i128().unwrap_or(0);
            [re, im, fixed(setting.ring.trace(&error)), fixed(error.1)]
        };
        let unit = 1 << PLACES;
        let root = (setting.n as f64).sqrt();
        let error_weight = 128f64.sqrt() * setting.d_squared as f64 / root / unit as f64;
        Lattice {
            basis: [row(2, 0), row(e, 1), [0, 0, 2 * unit, 0], [0, 0, e * unit, unit]],
            weights: [1.0, root, error_weight, error_weight * root],
        }
    }

    fn embed(&self, vector: &Vector) -> [f64; 4] {
        std::array::from_fn(|i| vector[i] as f64 * self.weights[i])
    }

    /// Reduces the basis by the algorithm of Lenstra, Lenstra and Lovász. The vectors stay exact.
    fn reduce(&mut self) {
        let mut orthogonal = [[0.0; 4]; 4];
        let (mut k, mut swaps) = (0, 0);
        while k < 4 && swaps < SWAPS {
            let mut vector = self.embed(&self.basis[k]);
            for i in (0..k).rev() {
                let times = projection(&vector, &orthogonal[i]).round() as i128;
                if times != 0 {
                    self.basis[k] = combine(&self.basis[k], -times, &self.basis[i]);
                    vector = self.embed(&self.basis[k]);
                }
            }
            let mut before_last = vector;
            for earlier in &orthogonal[..k] {
                before_last = vector;
                let times = projection(&vector, earlier);
                vector = std::array::from_fn(|i| vector[i] - times * earlier[i]);
            }
            orthogonal[k] = vector;
            if k > 0 && length(&before_last) < 0.99 * length(&orthogonal[k - 1]) {
                self.basis.swap(k, k - 1);
                (k, swaps) = (k - 1, swaps + 1);
            } else {
                k += 1;
            }
        }
    }

    /// Finds a shortest vector by trying small coefficients, which suffice in a reduced basis.
    fn shortest(&self) -> Vector {
        let rows = self.basis.map(|vector| self.embed(&vector));
        let mut best = (f64::INFINITY, [0; 4]);
        for code in 0..150 {
            let times: [i32; 4] = [code % 5 - 2, code / 5 % 5 - 2, code / 25 % 3 - 1, code / 75];
            let sum =
                std::array::from_fn(|i| (0..4).map(|k| f64::from(times[k]) * rows[k][i]).sum());
            if times != [0; 4] && length(&sum) < best.0 {
                best = (length(&sum), times);
            }
        }
        (0..4).fold([0; 4], |sum, k| combine(&sum, best.1[k].into(), &self.basis[k]))
    }
}

fn combine(vector: &Vector, times: i128, other: &Vector) -> Vector {
    std::array::from_fn(|i| vector[i] + times * other[i])
}

fn length(vector: &[f64; 4]) -> f64 {
    vector.iter().map(|entry| entry * entry).sum()
}

fn projection(vector: &[f64; 4], onto: &[f64; 4]) -> f64 {
    vector.iter().zip(onto).map(|(a, b)| a * b).sum::<f64>() / length(onto)
}
