//! Looks for a hemisphere above a corner v of height t > 0, by plain enumeration.
//!
//! A pair is higher when |μv - λ|² + |μ|²t² < 1. That bounds μ, and then λ.
//! Below, D is the corner's denominator and 2D·μv = re + im·√Δ.

use std::hint::select_unpredictable;

use super::point::{Height, Point};
use crate::format::Element;
use crate::int::{Int, Overflow, int};
use crate::ring::{Halves, Ring};

/// About the number of values of μ that [`higher_pair`] tries, and not less.
pub(super) fn steps(ring: Ring, height: Height) -> Int {
    let Height::Positive { largest_norm } = height else { return int(0) };
    let width = (int(largest_norm) * 4).sqrt() + 1;
    width * (width.over(int(ring.n).sqrt()) + 1)
}

/// A coprime pair (λ, μ) that is strictly higher than the corner, if there is one.
pub(super) fn higher_pair(
    ring: Ring,
    corner: Point,
    largest_norm: u64,
) -> Result<Option<(Element, Element)>, Overflow> {
    // |Im(μv - λ)| < 1 needs im within 2D/√N of a multiple of D, which dismisses nearly every μ.
    let slack = (int(corner.one) * 2).over(int(ring.n).sqrt());
    let window = (slack * 2).get()?;
    let step = (int(corner.y) * 2).modulo(corner.one).get()?;
    let wraps_from = (int(corner.one) - step).get()?;
    let wrapping_step = (-int(wraps_from)).get()?;
    for row in ring.rows(int(largest_norm))? {
        let first_im = int(row.first) * corner.y + int(row.im) * corner.x;
        // (im + slack) mod D, kept up to date along the row.
        let mut offset = (first_im + slack).modulo(corner.one).get()?;
        for mu in row.elements() {
            if offset <= window
                && let Some(lambda) = higher_numerator(ring, corner, mu, slack)?
            {
                return Ok(Some((ring.element(lambda)?, ring.element(mu)?)));
            }
            let change = select_unpredictable(offset >= wraps_from, wrapping_step, step);
            offset = (int(offset) + change).get()?;
        }
    }
    Ok(None)
}

/// A λ, coprime to μ, that makes the pair higher than the corner, if there is one.
#[inline(never)]
fn higher_numerator(
    ring: Ring,
    corner: Point,
    mu: Halves,
    slack: Int,
) -> Result<Option<Halves>, Overflow> {
    let one = int(corner.one);
    let re = mu.re * corner.x - mu.im * corner.y * ring.n;
    let im = mu.re * corner.y + mu.im * corner.x;
    // 4D(|μv - λ|² + |μ|²t² - 1) is the sum of this and a term for each part of λ.
    let constant = (ring.norm(mu) * corner.w - one) * 4;
    let term = |of_lambda: Int, of_product: Int| of_lambda * (of_lambda * one - of_product * 2);
    for lambda_im in (-(slack - im).over(one)).get()?..=(im + slack).over(one).get()? {
        let partial = constant + term(int(lambda_im), im) * ring.n;
        // Along this row of O, only the two points on either side of μv can be within 1 of it.
        let parity = int(lambda_im) * ring.e;
        let left = (re - parity * one).over(one * 2) * 2 + parity;
        for lambda in [left, left + 2].map(|re| Halves { re, im: int(lambda_im) }) {
            if (partial + term(lambda.re, re)).get()? < 0 && ring.ideal_norm(lambda, mu)? == 1 {
                return Ok(Some(lambda));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
#[allow(clippy::arithmetic_side_effects)]
mod tests {
    use super::*;

    /// The greatest w of any small coprime pair over the point, as a fraction.
    fn top(ring: Ring, x: i128, y: i128, one: i128) -> (i128, i128) {
        let n = i128::from(ring.n);
        let mut best = (-1, 1);
        for mu in ring.rows(int(150)).unwrap().into_iter().flat_map(crate::ring::Row::elements) {
            let (re, im) = (mu.re.get().unwrap(), mu.im.get().unwrap());
            let near = ((re * x - n * im * y) / one, (re * y + im * x) / one);
            for (a, b) in (-3..=3).flat_map(|a| (-2..=2).map(move |b| (near.0 + a, near.1 + b))) {
                let lambda = Halves { re: int(a), im: int(b) };
                if (a - b * n) % 2 == 0 && ring.ideal_norm(lambda, mu) == Ok(1) {
                    let product = ring.times_conjugate(lambda, mu);
                    let lift = product.re * x + product.im * n * y - (ring.norm(lambda) - 1) * one;
                    let w = (lift.get().unwrap(), ring.norm(mu).get().unwrap() * one);
                    best = if w.0 * best.1 > best.0 * w.1 { w } else { best };
                }
            }
        }
        best
    }

    /// The hardest case for the search is a point just beneath the floor, where one pair is higher.
    #[test]
    fn finds_a_pair_just_above_and_none_level() {
        let mut seed: i128 = 1;
        for n in [3, 4, 7, 8, 11, 15, 19, 20, 23, 24, 35, 43, 67, 84, 91] {
            let ring = Ring::new(n);
            for _ in 0..150 {
                seed = seed * 48_271 % 0x7fff_ffff;
                let (x, y, one) = (seed % 211 - 105, seed / 211 % 211 - 105, 211);
                let (w, scale) = top(ring, x, y, one);
                for (drop, is_beaten) in [(0, false), (1, true)] {
                    let scale = scale * 1000;
                    let point = Point {
                        x: x * scale,
                        y: y * scale,
                        w: w * one * 1000 - drop,
                        one: one * scale,
                    };
                    let Ok(height @ Height::Positive { largest_norm }) = point.height(ring) else {
                        panic!("{point}")
                    };
                    assert_eq!(
                        higher_pair(ring, point, largest_norm).unwrap().is_some(),
                        is_beaten,
                        "{n} {point}"
                    );
                    let tried = ring
                        .rows(int(largest_norm))
                        .unwrap()
                        .into_iter()
                        .flat_map(crate::ring::Row::elements);
                    assert!(tried.count() <= steps(ring, height).to().unwrap());
                }
            }
        }
    }
}
