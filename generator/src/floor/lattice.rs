//! Proposes high hemispheres over a point ζ, in floats.
//!
//! A pair is at least as high as t exactly when |μζ - λ|² + t²|μ|² ≤ k, so the candidates with
//! the ideal 𝔞 are the short vectors of 𝔞² under that form. The basis is kept from one point to the
//! next, and a few LLL steps then reduce it again.

use num_complex::Complex64;

use super::pair::{Halves, Kernel, Pair};
use crate::arithmetic::{RamifiedIdeal, Ring};
use crate::outcome::Error;

/// The search refuses a lower point, which keeps |μ| below 2²². No corner within the limit on |Δ|
/// is nearly this low.
const LOWEST_HEIGHT_SQUARED: f64 = 1e-13;

/// The bound on the form is widened by this, which is far above its rounding error of about 10⁻⁹.
const TOLERANCE: f64 = 1e-6;

type Vector = [f64; 4];

/// A basis of 𝔞², for an ideal 𝔞 of norm k.
#[derive(Clone, Copy)]
pub(super) struct Basis {
    /// Four pairs `[λ.re, λ.im, μ.re, μ.im]`. The entries are integers, far below 2⁵³.
    vectors: [Vector; 4],
    k: i64,
    /// The factor 1/√k, which makes the bound on the form 1.
    scale: f64,
}

/// The Gram-Schmidt data of a basis.
#[derive(Default)]
struct Orthogonal {
    /// The entry `along[k][j]` is the component of vector k along the orthogonal vector j < k.
    along: [Vector; 4],
    /// Squared lengths of the orthogonal vectors, and their reciprocals.
    length: Vector,
    inverse: Vector,
}

impl Basis {
    pub fn standard(kernel: Kernel, ideal: &RamifiedIdeal) -> Basis {
        let ring = Ring::of_size(kernel.n as u64);
        let [[a, b], [c, d]] = ideal.basis().map(|z| [ring.trace(z) as f64, z.1 as f64]);
        Basis {
            vectors: [[a, b, 0.0, 0.0], [c, d, 0.0, 0.0], [0.0, 0.0, a, b], [0.0, 0.0, c, d]],
            k: ideal.norm as i64,
            scale: 1.0 / (ideal.norm as f64).sqrt(),
        }
    }

    /// Visits the pairs with μ ≠ 0 whose form is at most `bound`, up to sign, each with a slight
    /// overestimate of its squared height over ζ. Pairs that cannot generate 𝔞 may be left out.
    pub fn search(
        &mut self,
        kernel: Kernel,
        zeta: Complex64,
        height_squared: f64,
        bound: f64,
        mut visit: impl FnMut(Pair, f64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if height_squared < LOWEST_HEIGHT_SQUARED * self.k as f64 {
            return Err(Error::Limit("a corner is too low for the lattice search".into()));
        }
        let Orthogonal { along, length, inverse } =
            self.reduce(kernel, zeta, height_squared.sqrt());
        let [b0, b1, b2, b3] = self.vectors;
        let (n, bound) = (kernel.n as f64, bound + TOLERANCE);
        let span = |centre: f64, room: f64, level: usize| {
            let reach = (room.max(0.0) * inverse[level]).sqrt();
            (ceiling(-centre - reach), -ceiling(centre - reach))
        };
        for x3 in 0..span(0.0, bound, 3).1 + 1 {
            let f3 = x3 as f64;
            let (room3, centre2) = (bound - length[3] * f3 * f3, along[3][2] * f3);
            let (first, last) = span(centre2, room3, 2);
            for x2 in (if x3 == 0 { 0 } else { first })..last + 1 {
                let f2 = x2 as f64;
                let room2 = room3 - length[2] * (f2 + centre2) * (f2 + centre2);
                let centre1 = along[3][1] * f3 + along[2][1] * f2;
                let through_origin = x3 == 0 && x2 == 0;
                let (mut first, mut last) = span(centre1, room2, 1);
                // Near a cusp this plane is an O-line, crowded with multiples of one pair.
                // Only its shortest vectors can generate 𝔞.
                let crowded = through_origin && length[0] < 0.1 && self.starts_with_line(n);
                if through_origin {
                    (first, last) = (0, if crowded { last.min(1) } else { last });
                }
                for x1 in first..last + 1 {
                    let f1 = x1 as f64;
                    let room1 = room2 - length[1] * (f1 + centre1) * (f1 + centre1);
                    let centre0 = along[3][0] * f3 + along[2][0] * f2 + along[1][0] * f1;
                    let (mut first, mut last) = span(centre0, room1, 0);
                    if through_origin && x1 == 0 {
                        (first, last) = (1, last.min(1));
                    } else if crowded {
                        (first, last) = (first.max(-1), last.min(1));
                    }
                    let base: Vector =
                        std::array::from_fn(|i| f1 * b1[i] + f2 * b2[i] + f3 * b3[i]);
                    // The lowest corners have long rows that lie wholly in a smaller ideal.
                    if last - first > 3 && self.is_barren(kernel, b0, base) {
                        continue;
                    }
                    for x0 in first..last + 1 {
                        let f0 = x0 as f64;
                        let v = minus(base, -f0, b0);
                        let norm = (v[2] * v[2] + n * v[3] * v[3]) * 0.25;
                        if norm > 0.0 {
                            let form = bound - room1 + length[0] * (f0 + centre0) * (f0 + centre0);
                            let rise = (1.0 + TOLERANCE - form) * self.k as f64 / norm;
                            visit(self.pair(v), height_squared + rise)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether two short vectors lie in a smaller ideal than 𝔞, so that they span no hemisphere.
    fn is_barren(&self, kernel: Kernel, one: Vector, other: Vector) -> bool {
        let (one, other) = (self.pair(one), self.pair(other));
        !kernel.generate(&[one.mu, one.lambda, other.mu, other.lambda], self.k)
    }

    fn pair(&self, v: Vector) -> Pair {
        let halves = |re: f64, im: f64| Halves { re: re as i64, im: im as i64 };
        Pair { lambda: halves(v[0], v[1]), mu: halves(v[2], v[3]), k: self.k }
    }

    /// Whether the first two vectors name the same cusp. Both are short, so the products are exact.
    fn starts_with_line(&self, n: f64) -> bool {
        let [[a, b, c, d], [e, f, g, h], ..] = self.vectors;
        a * g - n * b * h == e * c - n * f * d && a * h + b * g == e * d + f * c
    }

    /// Reduces the basis by the LLL algorithm, for the form at height t over x + iy.
    fn reduce(
        &mut self,
        kernel: Kernel,
        Complex64 { re: x, im: y }: Complex64,
        t: f64,
    ) -> Orthogonal {
        let half = 0.5 * self.scale;
        let mut images: [Vector; 4] = self.vectors.map(|[lambda_re, lambda_im, mu_re, mu_im]| {
            let (re, im) = (half * mu_re, half * kernel.root * mu_im);
            [
                re * x - im * y - half * lambda_re,
                re * y + im * x - half * kernel.root * lambda_im,
                re * t,
                im * t,
            ]
        });
        let mut orthogonal = Orthogonal::default();
        let mut k: usize = 0;
        while k < 4 {
            let holds = match k {
                0 => self.reduce_row::<0>(&mut images, &mut orthogonal),
                1 => self.reduce_row::<1>(&mut images, &mut orthogonal),
                2 => self.reduce_row::<2>(&mut images, &mut orthogonal),
                _ => self.reduce_row::<3>(&mut images, &mut orthogonal),
            };
            if holds {
                k += 1;
            } else {
                self.vectors.swap(k, k - 1);
                images.swap(k, k - 1);
                k -= 1;
            }
        }
        orthogonal
    }

    /// Size-reduces vector K, and says whether Lovász's condition holds there.
    #[inline(always)]
    fn reduce_row<const K: usize>(
        &mut self,
        images: &mut [Vector; 4],
        orthogonal: &mut Orthogonal,
    ) -> bool {
        loop {
            let mut products: Vector = [0.0; 4];
            let mut row: Vector = [0.0; 4];
            let whole = dot(images[K], images[K]);
            let mut length = whole;
            for j in 0..K {
                products[j] = (0..j).fold(dot(images[K], images[j]), |sum, i| {
                    sum - orthogonal.along[j][i] * products[i]
                });
                row[j] = products[j] * orthogonal.inverse[j];
                length -= row[j] * products[j];
            }
            let mut changed = false;
            for j in (0..K).rev() {
                let multiple = nearest(row[j]);
                changed |= multiple.abs() > 1.0;
                images[K] = minus(images[K], multiple, images[j]);
                self.vectors[K] = minus(self.vectors[K], multiple, self.vectors[j]);
                row = minus(row, multiple, orthogonal.along[j]);
                row[j] -= multiple;
            }
            // After heavy cancellation the length has few correct digits, so we compute it again.
            if changed && length < 1e-4 * whole {
                continue;
            }
            (orthogonal.along[K], orthogonal.length[K], orthogonal.inverse[K]) =
                (row, length, 1.0 / length);
            return K == 0 || length >= (0.6 - row[K - 1] * row[K - 1]) * orthogonal.length[K - 1];
        }
    }
}

fn dot(u: Vector, v: Vector) -> f64 {
    (u[0] * v[0] + u[2] * v[2]) + (u[1] * v[1] + u[3] * v[3])
}

fn minus(u: Vector, multiple: f64, v: Vector) -> Vector {
    std::array::from_fn(|i| u[i] - multiple * v[i])
}

/// Rounds to an integer. This and `ceiling` avoid `f64::round` and `f64::ceil`, which are slow
/// library calls on baseline x86-64.
fn nearest(value: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (value + SHIFT) - SHIFT
}

fn ceiling(value: f64) -> i32 {
    let truncated = value as i32;
    truncated + i32::from(f64::from(truncated) < value)
}
