//! The plane in the coordinates of one hemisphere, and the search for a higher hemisphere at a
//! corner.

use num_complex::Complex64;

use super::lattice::Basis;
use super::pair::{Kernel, Pair};
use super::polygon::{Corner, Line};
use super::singular;
use crate::arithmetic::RamifiedIdeal;
use crate::outcome::Error;

/// A cell's contact with the singular points, which decides its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Contact {
    None,
    Singular,
    /// μ is a rational integer, and μσ - λ = ±1 at a singular corner σ.
    SingularOnRealAxis,
}

/// The coordinates z = μζ - λ of one hemisphere.
pub(super) struct Frame<'a> {
    kernel: Kernel,
    ideals: &'a [RamifiedIdeal],
    pair: Pair,
    /// The norm |μ|².
    norm: i64,
    /// The square |x| ≤ `width`/16, |u| ≤ `top` is a little larger than the hemisphere's disc.
    width: i64,
    top: i64,
}

impl<'a> Frame<'a> {
    pub fn new(kernel: Kernel, ideals: &'a [RamifiedIdeal], pair: Pair) -> Self {
        let radius = (pair.k as f64).sqrt();
        let (width, top) = ((16.0 * radius) as i64 + 1, (kernel.root * radius) as i64 + 1);
        Frame { kernel, ideals, pair, norm: kernel.norm(pair.mu), width, top }
    }

    pub fn square(&self) -> Result<[Line; 4], Error> {
        Ok([
            Line::new([0, 1, self.top])?,
            Line::new([-16, 0, self.width])?,
            Line::new([0, -1, self.top])?,
            Line::new([16, 0, self.width])?,
        ])
    }

    /// The sides of Q that the square can reach.
    pub fn nearby_sides(&self) -> impl Iterator<Item = [i64; 3]> {
        let (n, mu, norm) = (self.kernel.n, self.pair.mu, self.norm);
        let centre = self.kernel.scaled_centre(self.pair);
        // These are 2|μ|²x and 2N|μ|²y, as affine functions of the frame's coordinates.
        let x = [mu.re, mu.im, centre.re];
        let y = [-n * mu.im, mu.re, n * centre.im];
        let sides =
            [x, [-x[0], -x[1], norm - x[2]], y, [-2 * y[0], -2 * y[1], n * norm - 2 * y[2]]];
        let (across, up) = (self.width / 16 + 1, self.top);
        sides.into_iter().filter(move |[a, b, c]| across * a.abs() + up * b.abs() > *c)
    }

    /// Keeps the points where this hemisphere is at least as high as `other`. The line's value is
    /// the difference of the squared heights, times |μ|² and the other's squared curvature.
    pub fn line(&self, other: Pair) -> Result<Line, Error> {
        let kernel = self.kernel;
        let determinant = kernel.determinant(self.pair, other);
        let normal = kernel.product(determinant, other.mu.conjugate());
        let level = kernel.norm(determinant) + self.pair.k * kernel.norm(other.mu);
        let [a, b, level] = [normal.re, normal.im, level].map(|value| other.over_k(value));
        Line::new([-a, -b, level - self.norm])
    }

    /// Returns z and the depth k - |z|² at a corner. The depth is 0 as a float only if it is
    /// exactly 0.
    fn locate(&self, corner: Corner) -> (Complex64, f64) {
        let [x, u, denominator] = corner.map(float);
        let z = Complex64::new(x / denominator, u / (denominator * self.kernel.root));
        let k = self.pair.k as f64;
        let depth = k - z.norm_sqr();
        let is_doubtful = depth.abs() < 1e-6 * k;
        (z, if is_doubtful { singular::depth(self.kernel, self.pair, corner) } else { depth })
    }

    /// Classifies a corner over which no hemisphere is higher, so that height 0 means a singular
    /// point.
    pub fn contact(&self, corner: Corner) -> Contact {
        match self.locate(corner).1 == 0.0 {
            false => Contact::None,
            true if self.pair.mu.im == 0 && corner[1] == 0 => Contact::SingularOnRealAxis,
            true => Contact::Singular,
        }
    }

    /// Finds the highest hemisphere at the corner, if it is strictly higher than this one. It must
    /// be the highest, since a lower one could cut along the same line without being the face on
    /// its other side.
    pub fn higher(
        &self,
        corner: Corner,
        bases: &mut [Basis],
    ) -> Result<Option<(Pair, Line)>, Error> {
        let kernel = self.kernel;
        let is_singular = || singular::is_singular(kernel, self.ideals, self.pair, corner);
        let (z, depth) = self.locate(corner);
        if depth == 0.0 && is_singular() {
            return Ok(None);
        }
        let scale = 1.0 / self.norm as f64;
        let zeta =
            (z + kernel.complex(self.pair.lambda)) * kernel.complex(self.pair.mu).conj() * scale;
        let own = depth * scale;

        // Searching far below the floor would be slow, so a low corner is approached from above,
        // with a bound that also reaches the hemispheres through a singular point.
        let usual = usual_height_squared(kernel, self.ideals);
        let mut probe = if own > 0.2 * usual { own } else { 0.8 * usual };
        let mut best: Option<(Pair, Line)> = None;
        let mut best_excess: f64 = 0.0;
        loop {
            for basis in &mut *bases {
                let reached = own + best_excess;
                let (level, bound) = if reached >= probe { (reached, 1.0) } else { (probe, 1.1) };
                basis.search(kernel, zeta, level, bound, |other, height| {
                    if height > own + best_excess && other != self.pair {
                        let line = self.line(other)?;
                        let side = line.side(corner);
                        if side < 0 {
                            // The excess comes from the exact value of the side, to tell apart
                            // hemispheres that meet in one line.
                            let weight = float(corner[2]) * kernel.curvature_squared(other) as f64;
                            let excess = -float(side) * scale / weight;
                            if excess > best_excess && kernel.is_hemisphere(other) {
                                (best, best_excess) = (Some((other, line)), excess);
                            }
                        }
                    }
                    Ok(())
                })?;
            }
            let height = own + best_excess;
            if height >= probe || (best.is_some() && height.abs() < 1e-3 * probe && is_singular()) {
                return Ok(best);
            }
            probe = height.max(probe / 3.0);
        }
    }
}

/// Estimates the squared height of the floor. Each ideal brings about as many hemispheres as O
/// does.
pub(super) fn usual_height_squared(kernel: Kernel, ideals: &[RamifiedIdeal]) -> f64 {
    ideals.len() as f64 / kernel.n as f64
}

fn float(value: i128) -> f64 {
    i64::try_from(value).map_or_else(|_| wide_float(value), |narrow| narrow as f64)
}

/// Converts a large integer. It is kept out of line, or the compiler would take this slow
/// conversion every time.
#[cold]
#[inline(never)]
fn wide_float(value: i128) -> f64 {
    value as f64
}
