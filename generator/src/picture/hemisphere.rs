//! This module finds the hemispheres that lie over a rectangle, whether or not they are faces.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;
use swancert_verify::format::Element;

use super::geometry::{Disc, Rect};
use crate::arithmetic::{Number, Point, Quotient, RamifiedIdeal, Ring, float};
use crate::outcome::Error;
use crate::polyhedron::Hemisphere;

/// The search for all hemispheres looks at no more pairs than this, which takes seconds.
const MOST_PAIRS: u64 = 200_000_000;

const TOO_MANY: &str =
    "there are too many pairs to search: lower the limit on |μ|² or shrink the window";

/// A search may be asked for |μ|² up to this limit. The integers of a `Hemisphere` then fit 64 bits
/// in any window.
#[cfg(feature = "cli")]
pub(crate) const MOST_NORM: u64 = 1_000_000_000_000;

/// A shift is a translation by an element of O. Windows stay near the origin, so 64 bits are
/// enough.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    step: Element,
    n: u64,
}

impl Shift {
    pub fn point(self) -> Point {
        let (re, im) = halves(self.n, self.step);
        Point::new(re, im, 2)
    }
}

/// Writes a + bω as (re + im·√Δ)/2, for Δ = -n.
fn halves(n: u64, (a, b): Element) -> Element {
    (2 * a + (n % 2) as i64 * b, b)
}

/// A region is a rectangle in floats, made a little too large. It only chooses which shapes to
/// consider, and exact geometry then draws them.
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
    /// Returns the squared curvature |μ|²/k, where k is the norm of the ideal (λ, μ).
    pub(super) fn norm(self) -> i128 {
        self.m.into()
    }

    pub(super) fn disc(self, n: u64) -> Disc {
        let (re, im) = halves(n, (self.a, self.b));
        let radius_squared = BigRational::new(1.into(), self.m.into());
        Disc { centre: Point::new(re, im, 2 * self.m), radius_squared }
    }

    pub(super) fn shifted(self, Shift { step: (a, b), .. }: Shift) -> Hemisphere {
        Hemisphere { a: self.a + self.m * a, b: self.b + self.m * b, ..self }
    }

    fn rough_centre(self, n: u64) -> (f64, f64) {
        let ((re, im), denominator) = (halves(n, (self.a, self.b)), 2.0 * self.m as f64);
        (re as f64 / denominator, im as f64 / denominator)
    }

    /// Tells whether the disc under the hemisphere meets the region.
    fn is_near(self, n: u64, region: Region) -> bool {
        let (x, y) = self.rough_centre(n);
        let (across, up) =
            (x - x.clamp(region.x.0, region.x.1), y - y.clamp(region.y.0, region.y.1));
        (across * across + n as f64 * up * up) * self.m as f64 <= 1.0
    }

    /// Lists the translations that make the disc meet the region.
    pub(super) fn shifts_into(self, n: u64, region: Region) -> impl Iterator<Item = Shift> {
        let ((x, y), norm) = (self.rough_centre(n), self.m as f64);
        let (across, up) = (1.0 / norm.sqrt(), 1.0 / (norm * n as f64).sqrt());
        let rows = integers(2.0 * (region.y.0 - up - y), 2.0 * (region.y.1 + up - y));
        rows.flat_map(move |b| {
            let x = x + (n % 2) as f64 * b as f64 / 2.0;
            integers(region.x.0 - across - x, region.x.1 + across - x)
                .map(move |a| Shift { step: (a, b), n })
        })
        .filter(move |&shift| self.shifted(shift).is_near(n, region))
    }
}

fn integers(from: f64, to: f64) -> RangeInclusive<i64> {
    from.ceil() as i64..=to.floor() as i64
}

/// Finds the hemispheres near the region whose ideal is one of `ideals` and whose squared curvature
/// is at most `max_norm`. It stops on finding more than `most`.
pub(super) fn all(
    n: u64,
    ideals: &[RamifiedIdeal],
    region: Region,
    max_norm: u64,
    most: usize,
) -> Result<BTreeSet<Hemisphere>, Error> {
    let (ring, size, half_e) = (Ring::of_size(n), n as f64, (n % 2) as f64 / 2.0);
    let (mut found, mut steps) = (BTreeSet::new(), 0..MOST_PAIRS);
    let mut step = || steps.next().ok_or_else(|| Error::Limit(TOO_MANY.into()));
    let of_ideal = |ideal: &RamifiedIdeal| {
        let k = ideal.norm as u32;
        denominators(n, max_norm * ideal.norm).map(move |mu| (k, mu))
    };
    for (k, mu) in ideals.iter().flat_map(of_ideal) {
        step()?;
        if ring.norm(Number::from(mu)) % i128::from(k) != 0 {
            continue;
        }
        // The disc meets the region only if λ lies within √k of μ times the region, so we search
        // a box around that.
        let (p, q) = (mu.0 as f64 + half_e * mu.1 as f64, mu.1 as f64 / 2.0);
        let span = |of_x: f64, of_y: f64, margin: f64| {
            let (x, y) = (region.x, region.y);
            let low = (of_x * x.0).min(of_x * x.1) + (of_y * y.0).min(of_y * y.1);
            let high = (of_x * x.0).max(of_x * x.1) + (of_y * y.0).max(of_y * y.1);
            (low - margin, high + margin)
        };
        let reach = f64::from(k).sqrt();
        let (across, up) = (span(p, -size * q, reach), span(q, p, reach / size.sqrt()));
        for b in integers(2.0 * up.0, 2.0 * up.1) {
            for a in integers(across.0 - half_e * b as f64, across.1 - half_e * b as f64) {
                step()?;
                let pair = Quotient::new((a, b), mu);
                let hemisphere = Hemisphere::new(ring, pair, k);
                if hemisphere.is_near(n, region)
                    && ring.ideal_norm(pair) == i128::from(k)
                    && found.insert(hemisphere)
                    && found.len() > most
                {
                    return Ok(found);
                }
            }
        }
    }
    Ok(found)
}

/// Lists one of μ and -μ for each μ ≠ 0 with |μ|² ≤ `max_norm`.
fn denominators(n: u64, max_norm: u64) -> impl Iterator<Item = Element> {
    let e = (n % 2) as i64;
    (0..=(4 * max_norm / n).isqrt()).flat_map(move |b| {
        let (reach, b) = ((4 * max_norm - n * b * b).isqrt() as i64, b as i64);
        let first = if b == 0 { 1 } else { -(reach + e * b).div_euclid(2) };
        (first..=(reach - e * b).div_euclid(2)).map(move |a| (a, b))
    })
}

/// Returns the disc of the hemisphere with this centre, if there is one whose ideal is among
/// `ideals`.
pub(super) fn centred_at(ring: Ring, ideals: &[RamifiedIdeal], centre: &Point) -> Option<Disc> {
    let pair = ring.quotient(centre);
    let norm: BigInt = ring.ideal_norm(&pair);
    let is_in_class =
        |&ideal: &RamifiedIdeal| ring.least_norm_in_product(ideal, &pair) == &norm * ideal.norm;
    let radius_squared = || BigRational::new(norm.clone(), ring.norm(&pair.mu));
    ideals
        .iter()
        .any(is_in_class)
        .then(|| Disc { centre: centre.clone(), radius_squared: radius_squared() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Discriminant, Field, Group};

    fn ideals(n: u64, group: Group) -> Vec<RamifiedIdeal> {
        Field::new(Discriminant::new(n as i64).unwrap()).ideals(group)
    }

    fn region(x: i64, y: i64, denominator: i64) -> Region {
        Region::new(&Rect {
            low: Point::new(x, y, denominator),
            high: Point::new(x + 2, y + 1, denominator),
        })
    }

    #[test]
    fn the_search_agrees_with_trying_every_pair() {
        let elements =
            |size: i64| (-size..=size).flat_map(move |a| (-size..=size).map(move |b| (a, b)));
        for (n, group, region) in [
            (3, Group::Psl2, region(0, 0, 4)),
            (20, Group::Psl2, region(-7, 3, 9)),
            (20, Group::Extended, region(-7, 3, 9)),
            (23, Group::Psl2, region(5, -4, 7)),
        ] {
            let (ring, ideals) = (Ring::of_size(n), ideals(n, group));
            let pairs = elements(8)
                .flat_map(|mu| elements(25).map(move |lambda| Quotient::new(lambda, mu)));
            let expected: BTreeSet<Hemisphere> = (pairs
                .map(|pair| (pair, ring.ideal_norm(pair) as u32)))
            .filter(|&(_, k)| ideals.iter().any(|ideal| ideal.norm == u64::from(k)))
            .map(|(pair, k)| Hemisphere::new(ring, pair, k))
            .filter(|found| (1..=30).contains(&found.m) && found.is_near(n, region))
            .collect();
            assert!(expected.len() > 10);
            assert_eq!(all(n, &ideals, region, 30, usize::MAX).unwrap(), expected, "n = {n}");
            for disc in expected.iter().map(|found| found.disc(n)) {
                let found = centred_at(ring, &ideals, &disc.centre).unwrap();
                assert_eq!(found.radius_squared, disc.radius_squared);
            }
        }
    }

    #[test]
    fn a_singular_point_is_a_centre_only_for_the_extended_group() {
        // The point is (1 + √-5)/2, since √Δ = 2√-5.
        let disc = |group| centred_at(Ring::of_size(20), &ideals(20, group), &Point::new(2, 1, 4));
        assert!(disc(Group::Psl2).is_none());
        assert_eq!(disc(Group::Extended).unwrap().radius_squared.to_string(), "1/2");
    }
}
