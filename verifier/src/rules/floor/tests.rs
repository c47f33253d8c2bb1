//! The search for a higher pair against the plain enumeration of every μ, which it replaced.

#![allow(clippy::restriction)]

use std::num::NonZeroUsize;

use super::higher::{higher_pair, in_basis};
use super::ideal::Ideal;
use super::*;
use crate::format::{Element, Field, Label, Pair};
use crate::ring::{ElementRow, Halves};

/// A pair of ideal norm k with |μv - λ|² + |μ|²t² < k, by trying each μ with |μ|²t² < k and each λ
/// within √k of μv. Below, D is the point's denominator and 2D·μv = re + im·√Δ.
fn plain_enumeration(ring: Ring, k: u32, point: Point) -> Option<[Element; 2]> {
    let (n, k) = (i128::from(ring.n), i128::from(k));
    let ([x, y, one], w) = (point.fraction(ring).unwrap(), point.w * n);
    let big = num_bigint::BigInt::from;
    let scaled_height = big(w) * one - big(x) * x - big(y) * y * n;
    let largest_norm = i128::try_from(big(one) * one * k / scaled_height).unwrap();
    let (across, along) = ((4 * k / n).isqrt() + 1, 2 * k.isqrt() + 2);
    for mu in ring.rows(int(largest_norm)).unwrap().into_iter().flat_map(ElementRow::elements) {
        let (a, b) = (mu.re.get().unwrap(), mu.im.get().unwrap());
        let (re, im) = (a * x - b * y * n, a * y + b * x);
        let constant = (a * a + b * b * n) * w - 4 * k * one;
        let term =
            |of_lambda: i128, of_product: i128| of_lambda * (of_lambda * one - 2 * of_product);
        let near = |value: i128, reach: i128| {
            value.div_euclid(one) - reach..=value.div_euclid(one) + reach
        };
        for d in near(im, across) {
            for c in near(re, along).filter(|c| (c - d * n) % 2 == 0) {
                let lambda = Halves { re: int(c), im: int(d) };
                if constant + term(d, im) * n + term(c, re) < 0
                    && ring.ideal_norm(&[lambda, mu]) == Ok(k as u128)
                {
                    return Some([lambda, mu].map(|z| ring.element(z).unwrap()));
                }
            }
        }
    }
    None
}

struct Random(i128);

impl Random {
    /// From -size to size.
    fn within(&mut self, size: i128) -> i128 {
        self.0 = self.0 * 48_271 % 0x7fff_ffff;
        self.0 % (2 * size + 1) - size
    }
}

fn setting(group: Group, n: i64) -> Setting {
    let factors = crate::rules::field::factorise(n as u64).unwrap();
    crate::rules::field::check(group, -n, &Field { factors }).unwrap()
}

fn above(ring: Ring, k: u32, [lambda, mu]: [Element; 2]) -> HalfSpace {
    HalfSpace::above(ring, (lambda, mu, k, &[])).unwrap()
}

/// Climbs from a low point to the highest hemisphere of one ideal, comparing at every step. The
/// last two steps are the hardest: just beneath that hemisphere, and exactly on it.
/// Says whether the climb left its start.
fn climb(ring: Ring, ideal: Ideal, mut point: Point, random: &mut Random) -> bool {
    let (start, k) = (Start::new(ring, ideal).unwrap(), ideal.norm);
    let mut compare = |point: Point| {
        let found = higher_pair(ring, &start, point).unwrap();
        let expected = plain_enumeration(ring, k, point);
        assert_eq!(found.is_some(), expected.is_some(), "{ring:?} {k} {point:?} {expected:?}");
        if let Some(pair) = found {
            assert_eq!(ring.ideal_norm(&pair.map(|z| ring.halves(z))), Ok(k.into()));
            assert!(above(ring, k, pair).side(point).unwrap() < 0);
        }
        // A spoiled basis may get no answer, but never another.
        let mut lattice = start.at(point).unwrap();
        reduce::reduce(&mut lattice).unwrap();
        for _ in 0..3 {
            let [i, j] = [(); 2].map(|()| random.within(100).rem_euclid(4) as usize);
            assert_eq!(lattice.subtract(i, random.within(2) as i64, j).is_err(), i == j);
            lattice.swap(i, j + 1);
        }
        let x = [(); 4].map(|()| random.within(3) as i64);
        let [lambda, mu] = lattice.pair(ring, x).unwrap().map(|z| ring.element(z).unwrap());
        let value = above(ring, k, [lambda, mu]).side(point).unwrap() + point.one;
        assert_eq!(lattice.form(x).get(), Ok(2 * value));
        let spoiled = in_basis(ring, k, &lattice, point);
        assert!(
            spoiled.is_err() || spoiled.unwrap().is_some() == found.is_some(),
            "{ring:?} {k} {point:?}"
        );
        found
    };
    let (origin, mut has_moved) = (point, false);
    while let Some(pair) = compare(point) {
        let hemisphere = above(ring, k, pair);
        let scale = i128::from(hemisphere.curvature_squared()) * 1000;
        let w = -hemisphere.side(Point { w: 0, ..origin }).unwrap() * 1000;
        point = Point { x: origin.x * scale, ny: origin.ny * scale, w, one: origin.one * scale };
        assert!(compare(Point { w: w - 1, ..point }).is_some());
        has_moved = true;
    }
    has_moved
}

#[test]
fn the_search_agrees_with_plain_enumeration() {
    let (mut random, mut moved, mut stayed) = (Random(1), 0, 0);
    for n in [3, 4, 7, 8, 11, 15, 19, 20, 23, 24, 35, 43, 67, 84, 91, 120, 163, 232, 388, 420, 479]
    {
        let setting = setting(Group::Extended, n);
        let n = i128::from(n);
        for ideal in ideal::representatives(&setting).unwrap() {
            for _ in 0..40 {
                // At or near a cusp of small denominator, where the lattice is at its most skew.
                let (denominator, blur) = (7 + random.within(6), random.within(4).pow(4));
                let one = denominator * 1000;
                let [x, y] = [blur * 2, blur / 2]
                    .map(|spread| random.within(one) / 1000 * 1000 + random.within(spread));
                let inverse_height = n * n / 200 + n + random.within(n / 2);
                let w = x * x + n * y * y + one * one / inverse_height;
                let point = Point { x: x * one, ny: n * y * one, w, one: one * one };
                *if climb(setting.ring, ideal, point, &mut random) {
                    &mut moved
                } else {
                    &mut stayed
                } += 1;
            }
        }
    }
    assert!(moved > 500 && stayed > 50, "{moved} {stayed}");
}

/// Plain enumeration would try 3·10⁹ values of μ at each of these points.
#[test]
fn a_very_low_point_costs_no_more() {
    let (ring, mut random) = (Ring::new(1_000_024), Random(2));
    let start = Start::new(ring, Ideal::new(ring, 1).unwrap()).unwrap();
    let (n, one) = (i128::from(ring.n), 1_000_000);
    let at = |x: i128, y: i128| Point {
        x: x * one,
        ny: n * y * one,
        w: x * x + n * y * y + 1,
        one: one * one,
    };
    // Over the singular point √Δ/4 nothing is higher, however low one goes.
    assert_eq!(higher_pair(ring, &start, at(0, one / 4)), Ok(None));
    for _ in 0..300 {
        let point = at(random.within(one / 2), random.within(one / 4));
        let pair = higher_pair(ring, &start, point).unwrap().unwrap();
        assert!(above(ring, 1, pair).side(point).unwrap() < 0);
    }
}

#[test]
fn a_long_search_is_refused() {
    // In this basis the first vector is long, so that each row of the search is nearly empty.
    let ring = Ring::new(20);
    let point = Point { x: 500_000, ny: 5_000_000, w: 1_500_001, one: 1_000_000 };
    let lattice = Start::new(ring, Ideal::new(ring, 1).unwrap()).unwrap().at(point).unwrap();
    assert!(matches!(in_basis(ring, 1, &lattice, point), Err(Error::Limit(_))));
}

/// Every product of distinct ramified primes is a representative, or gives a representative's
/// hemispheres after multiplying by √Δ.
#[test]
fn the_representatives_are_one_from_each_class() {
    let norms = |group, n| {
        let ideals = ideal::representatives(&setting(group, n)).unwrap();
        Vec::from_iter(ideals.iter().map(|ideal| ideal.norm))
    };
    assert_eq!(norms(Group::Psl2, 420), [1]);
    for (n, expected) in [
        (4, &[1][..]),
        (8, &[1]),
        (23, &[1]),
        (20, &[1, 2]),
        (15, &[1, 3]),
        (420, &[1, 2, 3, 6, 5, 10, 15, 30]),
    ] {
        assert_eq!(norms(Group::Extended, n), expected);
    }
}

#[test]
fn height_zero_needs_a_point_that_is_singular_for_every_ideal() {
    let check = |group, n: i64, x: i128, y: i128, one: i128| {
        let setting = setting(group, n);
        let ideals = ideal::representatives(&setting).unwrap();
        let starts = Vec::from_iter(
            ideals.into_iter().map(|ideal| Start::new(setting.ring, ideal).unwrap()),
        );
        let n = i128::from(n);
        let point = Point { x: x * one, ny: n * y * one, w: x * x + n * y * y, one: one * one };
        corners(setting.ring, &starts, 0, point, || Ok(true))
            .map_err(|error| error.to_string().contains("not singular"))
    };
    assert_eq!(check(Group::Psl2, 20, 2, 1, 4), Ok(true));
    assert_eq!(check(Group::Psl2, 20, 2, 1, 6), Err(true));
    // The ramified cusp (1 + √-5)/2 is the centre of a hemisphere of the extended group.
    assert_eq!(check(Group::Extended, 20, 2, 1, 4), Err(true));
    // At Δ = -39, the cusp ω/2 has a split prime in its ideal.
    assert_eq!(check(Group::Extended, 39, 1, 1, 4), Ok(true));
}

#[test]
fn a_corner_is_known_only_on_the_cell_of_an_earlier_neighbour() {
    // For Δ = -4, the unit hemispheres at 0, 1 and i. All pass through the point over (1 + i)/2.
    let ring = Ring::new(4);
    let is_known = |neighbours: [&[u32]; 3], position, x: i128, y: i128, w: i128| {
        let pair = |(lambda, positions): (Element, &[u32])| Pair {
            lambda,
            mu: (1, 0),
            label: Label::Other,
            neighbours: positions.to_vec(),
        };
        let floor = Vec::from_iter([(0, 0), (1, 0), (0, 1)].into_iter().zip(neighbours).map(pair));
        let hemispheres =
            Vec::from_iter(floor.iter().map(|pair| above(ring, 1, [pair.lambda, pair.mu])));
        is_on_earlier_cell(
            Pairs::Psl2(&floor),
            &hemispheres,
            position,
            Point { x, ny: 4 * y, w, one: 8 },
        )
        .unwrap()
    };
    assert!(is_known([&[1, 2], &[0], &[]], 1, 4, 2, 8));
    assert!(!is_known([&[1, 2], &[0], &[]], 0, 4, 2, 8), "the neighbour is later");
    assert!(!is_known([&[], &[1], &[]], 1, 4, 2, 8), "the neighbour is the cell itself");
    assert!(!is_known([&[], &[0], &[]], 1, 4, 2, 9), "the point is above the neighbour");
    assert!(!is_known([&[1, 2], &[0], &[]], 1, 4, 3, 8), "the point is outside that cell");
    assert!(!is_known([&[1, 3], &[0], &[]], 1, 4, 2, 8), "that cell is not defined");
    assert!(is_known([&[2; FEW_NEIGHBOURS], &[0], &[]], 1, 4, 2, 8));
    assert!(!is_known([&[2; FEW_NEIGHBOURS + 1], &[0], &[]], 1, 4, 2, 8));
}

#[test]
fn a_fault_in_a_cell_comes_before_one_at_an_earlier_corner() {
    let pair = |lambda, neighbours| Pair { lambda, mu: (1, 0), label: Label::Other, neighbours };
    let floor = [pair((0, 0), vec![]), pair((0, 1), vec![2])];
    let outcome =
        check(Verifier::new(NonZeroUsize::MIN), &setting(Group::Psl2, 23), Pairs::Psl2(&floor));
    assert!(matches!(outcome, Err(Error::Rejected(rejection)) if rejection.rule == "floor.cells"));
}

#[test]
fn the_sign_of_a_height_is_exact_past_128_bits() {
    let (ring, size) = (Ring::new(20), 1 << 60);
    for (excess, sign) in [
        (-1, std::cmp::Ordering::Less),
        (0, std::cmp::Ordering::Equal),
        (1, std::cmp::Ordering::Greater),
    ] {
        // Over 5/2 + 3√Δ/4, where |ζ|² = 35/2.
        let point = Point { x: 10 * size, ny: 60 * size, w: 70 * size + excess, one: 4 * size };
        assert_eq!(point.height(ring), sign);
    }
}
