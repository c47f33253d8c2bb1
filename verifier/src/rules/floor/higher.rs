//! Looks for a hemisphere above a corner v of height t > 0, by plain enumeration.
//!
//! A pair is higher when |μv - λ|² + |μ|²t² < 1. That bounds μ, and then λ.

use super::Corner;
use crate::format::Element;
use crate::int::{Int, Overflow, int};
use crate::ring::{Halves, Ring};

/// The largest integer |μ|² with |μ|²t² < 1.
fn largest_norm(corner: Corner) -> Int {
    (int(corner.denominator).squared() - 1).over(corner.height)
}

/// At least the number of values of μ that [`higher_pair`] tries.
pub(super) fn steps(ring: Ring, corner: Corner) -> Result<Int, Overflow> {
    if corner.height == 0 {
        return Ok(int(0));
    }
    let width = (largest_norm(corner) * 4).sqrt() + 1;
    Ok(width * (width.over(int(ring.n).sqrt()) + 1))
}

/// A coprime pair (λ, μ) that is strictly higher than the corner, if there is one.
pub(super) fn higher_pair(
    ring: Ring,
    corner: Corner,
) -> Result<Option<(Element, Element)>, Overflow> {
    // Write D for the denominator and 2D·μv = re + im·√Δ. Then |Im(μv - λ)| < 1 needs im
    // within `slack` of a multiple of D, which dismisses nearly every μ.
    let denominator = corner.denominator;
    let slack = (int(denominator).squared() * 4 - 1).over(ring.n).sqrt();
    let window: i64 = (slack * 2).to()?;
    let step: i64 = (int(corner.y) * 2).modulo(denominator).to()?;
    for row in ring.rows(largest_norm(corner))? {
        let first_im = int(row.first) * corner.y + int(row.im) * corner.x;
        // (im + slack) mod D, kept up to date along the row.
        let mut offset: i64 = (first_im + slack).modulo(denominator).to()?;
        for mu in row.elements() {
            if offset <= window
                && let Some(lambda) = higher_numerator(ring, corner, mu, slack)?
            {
                return Ok(Some((ring.element(lambda)?, ring.element(mu)?)));
            }
            offset = offset.checked_add(step).ok_or(Overflow)?;
            if offset >= denominator {
                offset = offset.checked_sub(denominator).ok_or(Overflow)?;
            }
        }
    }
    Ok(None)
}

/// A λ, coprime to μ, that makes the pair higher than the corner, if there is one.
fn higher_numerator(
    ring: Ring,
    corner: Corner,
    mu: Halves,
    slack: Int,
) -> Result<Option<Halves>, Overflow> {
    let denominator = int(corner.denominator);
    let re = mu.re * corner.x - mu.im * corner.y * ring.n;
    let im = mu.re * corner.y + mu.im * corner.x;
    // 4D²(1 - |μ|²t²)
    let room = (denominator.squared() - ring.norm(mu) * corner.height) * 4;
    let lowest = -(slack - im).over(denominator);
    for lambda_im in lowest.get()?..=(im + slack).over(denominator).get()? {
        // Along this row of O, only the two points on either side of μv can be within 1 of it.
        let parity = int(lambda_im) * ring.e;
        let left = (re - parity * denominator).over(denominator * 2) * 2 + parity;
        for lambda in [left, left + 2].map(|re| Halves { re, im: int(lambda_im) }) {
            let distance = (re - lambda.re * denominator).squared()
                + (im - lambda.im * denominator).squared() * ring.n;
            if distance.get()? < room.get()? && ring.ideal_norm(lambda, mu)? == 1 {
                return Ok(Some(lambda));
            }
        }
    }
    Ok(None)
}
