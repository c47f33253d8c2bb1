//! Hemispheres of coprime pairs, and which of them lie over a rectangle.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use swancert_verify::format::Element;

use super::geometry::{Disc, Rect};
use crate::arithmetic::{Point, float};
use crate::arithmetic::{Quotient, Ring};

/// The search for all hemispheres looks at no more pairs than this, which takes seconds.
const MOST_PAIRS: u64 = 200_000_000;

const TOO_MANY: &str = "there are too many pairs to search: lower --max-norm or shrink the window";

/// The largest |μ|² that a search may be asked for.
pub(crate) const MOST_NORM: u64 = 1_000_000_000_000;

/// The centre is (re + im·√Δ)/(2·norm), where norm = |μ|². The order is by falling radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Hemisphere {
    pub norm: i128,
    re: i128,
    im: i128,
}

/// The integer (re + im·√Δ)/2 of the field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    pub re: i128,
    pub im: i128,
}

impl Shift {
    fn of(n: u64, (a, b): Element) -> Shift {
        Shift { re: 2 * i128::from(a) + i128::from(n % 2) * i128::from(b), im: b.into() }
    }

    pub fn point(self) -> Point {
        Point::new(self.re, self.im, 2)
    }
}

/// A rectangle in floats, a little too large: it only proposes what exact geometry then draws.
#[derive(Clone, Copy)]
pub(super) struct Region {
    x: (f64, f64),
    y: (f64, f64),
}

impl Region {
    pub fn new(Rect { low, high }: &Rect) -> Region {
        let range = |low, high| (float(low) - 1e-10, float(high) + 1e-10);
        Region { x: range(&low.x, &high.x), y: range(&low.y, &high.y) }
    }
}

impl Hemisphere {
    pub fn new(n: u64, lambda: Element, mu: Element) -> Hemisphere {
        let (ring, pair) = (Ring::of_size(n), Quotient::new(lambda, mu));
        let centre = ring.scaled(pair);
        Hemisphere { norm: ring.norm(pair.mu), re: ring.trace(centre), im: centre.1 }
    }

    pub fn disc(self) -> Disc {
        let radius_squared = BigRational::new(1.into(), self.norm.into());
        Disc { centre: Point::new(self.re, self.im, 2 * self.norm), radius_squared }
    }

    /// The image under x → ±x, y → ±y.
    pub fn mirrored(self, (x, y): (i128, i128)) -> Hemisphere {
        Hemisphere { re: x * self.re, im: y * self.im, ..self }
    }

    pub fn shifted(self, by: Shift) -> Hemisphere {
        Hemisphere { re: self.re + self.norm * by.re, im: self.im + self.norm * by.im, ..self }
    }

    /// The shift that brings the centre into 0 ≤ x < 1, 0 ≤ y < 1/2.
    pub fn reduction(self, n: u64) -> Shift {
        let im = self.im.div_euclid(self.norm);
        let re = i128::from(n % 2) * im;
        Shift { re: -re - 2 * (self.re - self.norm * re).div_euclid(2 * self.norm), im: -im }
    }

    fn centre(self) -> (f64, f64) {
        let denominator = 2.0 * self.norm as f64;
        (self.re as f64 / denominator, self.im as f64 / denominator)
    }

    /// Whether the disc meets the region.
    pub fn is_near(self, n: u64, region: Region) -> bool {
        let (x, y) = self.centre();
        let (across, up) =
            (x - x.clamp(region.x.0, region.x.1), y - y.clamp(region.y.0, region.y.1));
        (across * across + n as f64 * up * up) * self.norm as f64 <= 1.0
    }

    /// The shifts after which the disc meets the region.
    pub fn shifts_into(self, n: u64, region: Region) -> impl Iterator<Item = Shift> {
        let ((x, y), norm) = (self.centre(), self.norm as f64);
        let (across, up) = (1.0 / norm.sqrt(), 1.0 / (norm * n as f64).sqrt());
        let rows = integers(2.0 * (region.y.0 - up - y), 2.0 * (region.y.1 + up - y));
        rows.flat_map(move |b| {
            let x = x + (n % 2) as f64 * b as f64 / 2.0;
            integers(region.x.0 - across - x, region.x.1 + across - x)
                .map(move |a| Shift::of(n, (a, b)))
        })
        .filter(move |&shift| self.shifted(shift).is_near(n, region))
    }
}

fn integers(from: f64, to: f64) -> RangeInclusive<i64> {
    from.ceil() as i64..=to.floor() as i64
}

/// The hemispheres with |μ|² ≤ `max_norm` near the region. It stops on finding more than `most`.
pub(super) fn all(
    n: u64,
    region: Region,
    max_norm: u64,
    most: usize,
) -> Result<BTreeSet<Hemisphere>> {
    let (size, half_e) = (n as f64, (n % 2) as f64 / 2.0);
    let (mut found, mut steps) = (BTreeSet::new(), 0);
    for mu in denominators(n, max_norm) {
        // μ times the corners spans a box, and λ lies within 1 of that.
        let (p, q) = (mu.0 as f64 + half_e * mu.1 as f64, mu.1 as f64 / 2.0);
        let span = |of_x: f64, of_y: f64, margin: f64| {
            let (x, y) = (region.x, region.y);
            let low = (of_x * x.0).min(of_x * x.1) + (of_y * y.0).min(of_y * y.1);
            let high = (of_x * x.0).max(of_x * x.1) + (of_y * y.0).max(of_y * y.1);
            (low - margin, high + margin)
        };
        let (across, up) = (span(p, -size * q, 1.0), span(q, p, 1.0 / size.sqrt()));
        steps += 1;
        for b in integers(2.0 * up.0, 2.0 * up.1) {
            for a in integers(across.0 - half_e * b as f64, across.1 - half_e * b as f64) {
                steps += 1;
                ensure!(steps <= MOST_PAIRS, "{TOO_MANY}");
                let hemisphere = Hemisphere::new(n, (a, b), mu);
                if hemisphere.is_near(n, region)
                    && Ring::of_size(n).ideal_norm(Quotient::new((a, b), mu)) == 1
                    && found.insert(hemisphere)
                    && found.len() > most
                {
                    return Ok(found);
                }
            }
        }
        ensure!(steps <= MOST_PAIRS, "{TOO_MANY}");
    }
    Ok(found)
}

/// One of ±μ for each μ ≠ 0 with |μ|² ≤ `max_norm`.
fn denominators(n: u64, max_norm: u64) -> impl Iterator<Item = Element> {
    let e = (n % 2) as i64;
    (0..=(4 * max_norm / n).isqrt()).flat_map(move |b| {
        let (reach, b) = ((4 * max_norm - n * b * b).isqrt() as i64, b as i64);
        let first = if b == 0 { 1 } else { -(reach + e * b).div_euclid(2) };
        (first..=(reach - e * b).div_euclid(2)).map(move |a| (a, b))
    })
}

/// The disc of the hemisphere with this centre.
pub(super) fn centred_at(n: u64, centre: &Point) -> Result<Disc> {
    // With centre = λ/D for an integer D, the ideal of denominators has norm D²/N(λ, D).
    let scale = centre.x.denom().lcm(centre.y.denom());
    let (norm, trace) =
        (centre.norm(n) * &scale * &scale, &centre.x * &scale * &scale * BigInt::from(2));
    let square = &scale * &scale;
    let norm = (&square / square.gcd(norm.numer()).gcd(trace.numer())).to_u64();
    let norm = norm
        .filter(|&it| it <= MOST_NORM)
        .with_context(|| format!("its |μ|² would pass {MOST_NORM}"))?;
    let clears = |re: i128, im: i128| {
        // Whether μ·centre is in O, for μ = (re + im·√Δ)/2.
        let x = &centre.x * BigInt::from(re) - &centre.y * BigInt::from(im * i128::from(n));
        let y = &centre.x * BigInt::from(im) + &centre.y * BigInt::from(re);
        y.is_integer() && ((x - y * BigInt::from(n % 2)) / BigInt::from(2)).is_integer()
    };
    let is_principal = (0..=(4 * norm / n).isqrt()).any(|im| {
        let rest = 4 * norm - n * im * im;
        let re = rest.isqrt();
        re * re == rest && (clears(re.into(), im.into()) || clears(-i128::from(re), im.into()))
    });
    ensure!(is_principal, "it is not λ/μ for any coprime λ and μ");
    Ok(Disc { centre: centre.clone(), radius_squared: BigRational::new(1.into(), norm.into()) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Number;

    fn region(x: i64, y: i64, denominator: i64) -> Region {
        Region::new(&Rect {
            low: Point::new(x, y, denominator),
            high: Point::new(x + 2, y + 1, denominator),
        })
    }

    #[test]
    fn the_search_agrees_with_trying_every_pair() {
        for (n, region) in [(3, region(0, 0, 4)), (20, region(-7, 3, 9)), (23, region(5, -4, 7))] {
            let elements =
                |size: i64| (-size..=size).flat_map(move |a| (-size..=size).map(move |b| (a, b)));
            let expected: BTreeSet<Hemisphere> = elements(7)
                .filter(|&mu| (1..=30).contains(&Ring::of_size(n).norm(Number::from(mu))))
                .flat_map(|mu| {
                    elements(25).map(move |lambda| (lambda, Hemisphere::new(n, lambda, mu)))
                })
                .filter(|&(lambda, it)| {
                    it.is_near(n, region)
                        && it.norm.gcd(&it.re).gcd(&Ring::of_size(n).norm(Number::from(lambda)))
                            == 1
                })
                .map(|(_, it)| it)
                .collect();
            assert!(expected.len() > 10);
            assert_eq!(all(n, region, 30, usize::MAX).unwrap(), expected, "n = {n}");
            for disc in expected.iter().map(|it| it.disc()) {
                assert_eq!(
                    centred_at(n, &disc.centre).unwrap().radius_squared,
                    disc.radius_squared
                );
            }
        }
    }

    #[test]
    fn a_singular_point_is_no_centre() {
        // (1 + √-5)/2, with √Δ = 2√-5.
        assert!(centred_at(20, &Point::new(2, 1, 4)).is_err());
    }
}
