//! Recognises singular points, over which no hemisphere has positive height.

use super::ideal::Ideal;
use super::point::Point;
use crate::int::{Overflow, int};
use crate::ring::{Halves, Ring};

/// Whether v ∉ O and the lattice 𝔞 + 𝔞v has no nonzero vector of norm below that of 𝔞.
pub(super) fn is_singular(ring: Ring, ideal: Ideal, v: Point) -> Result<bool, Overflow> {
    // Everything is scaled by the denominator, which puts it inside O.
    let [x, y, denominator] = v.lowest_terms(ring)?.map(int);
    let point = Halves { re: x * 2, im: y * 2 };
    let basis = ideal.basis.map(|element| ring.halves(element));

    let (a, b) = ring.element(point)?;
    if int(a).modulo(denominator).get()? == 0 && int(b).modulo(denominator).get()? == 0 {
        return Ok(false);
    }

    // Euclid's algorithm on the imaginary parts, and then on the real vectors that it leaves, gives
    // a basis.
    let [mut real, mut other] =
        basis.map(|z| Halves { re: z.re * denominator, im: z.im * denominator });
    for mut generator in basis.map(|z| ring.times_conjugate(point, z.conjugate())) {
        while generator.im.get()? != 0 {
            (other, generator) =
                (generator, minus(other, other.im.over(generator.im).get()?, generator));
        }
        while generator.re.get()? != 0 {
            (real, generator) =
                (generator, minus(real, real.re.over(generator.re).get()?, generator));
        }
        other.re = other.re.modulo(real.re);
    }

    // Gauss's reduction of this basis ends with a shortest vector.
    let (mut short, mut long) = (real, other);
    loop {
        let norm = ring.norm(short);
        let nearest = (ring.trace(long, short) + norm).over(norm * 2);
        long = minus(long, nearest.get()?, short);
        if ring.norm(long).get()? >= norm.get()? {
            return Ok(norm.get()? >= (denominator.squared() * ideal.norm).get()?);
        }
        (short, long) = (long, short);
    }
}

/// Returns z - k·w.
fn minus(z: Halves, k: i128, w: Halves) -> Halves {
    Halves { re: z.re - w.re * k, im: z.im - w.im * k }
}

#[cfg(test)]
#[allow(clippy::arithmetic_side_effects)]
mod tests {
    use super::*;

    /// Decides from the definition whether v = (x + y√Δ)/one is singular.
    fn by_enumeration(n: i128, x: i128, y: i128, one: i128) -> bool {
        let lattice = |reach: i128| {
            (-reach..=reach).flat_map(move |re| (-reach..=reach).map(move |im| (re, im)))
        };
        let is_integer = |&(re, im): &(i128, i128)| (re - im * n) % 2 == 0;
        // These are the values |μv - λ|², in units of 1/(2·one)², for each λ next to μv.
        let distances = |(re, im): (i128, i128)| {
            let (re, im) = (re * x - n * im * y, re * y + im * x);
            let near =
                lattice(2).map(move |(a, b)| (re / one + a, im / one + b)).filter(is_integer);
            near.map(move |(a, b)| (re - a * one).pow(2) + n * (im - b * one).pow(2))
        };
        let is_short = |distance: i128| 0 < distance && distance < 4 * one * one;
        distances((2, 0)).all(|distance| distance > 0)
            && !lattice(one).filter(is_integer).flat_map(distances).any(is_short)
    }

    #[test]
    fn agrees_with_the_definition() {
        let mut singular = 0;
        for n in [3, 4, 15, 20, 23, 47, 56, 71, 84] {
            for one in 1..=12 {
                for (x, y) in (-one..=one).flat_map(|x| (-2..=one).map(move |y| (x, y))) {
                    let expected = by_enumeration(n.into(), x, y, one);
                    let point = Point { x, ny: y * i128::from(n), w: 0, one };
                    let (ring, whole) = (Ring::new(n), Ideal::new(Ring::new(n), 1).unwrap());
                    assert_eq!(is_singular(ring, whole, point), Ok(expected), "{n} {point:?}");
                    singular += usize::from(expected);
                }
            }
        }
        assert!(singular > 100);
    }
}
