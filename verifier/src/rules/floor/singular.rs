//! Singular points: no hemisphere has positive height over one.

use super::point::Point;
use crate::int::{Overflow, int};
use crate::ring::{Halves, Ring, gcd};

/// Whether v ∉ O and 1 is a shortest nonzero vector of the lattice O + Ov.
pub(super) fn is_singular(ring: Ring, v: Point) -> Result<bool, Overflow> {
    // Everything is scaled by the denominator D, which puts it inside O.
    let common = [v.x, v.y, v.one].map(i128::unsigned_abs).into_iter().fold(0, gcd);
    let [x, y, denominator] = [v.x, v.y, v.one].map(|it| int(it).over(common));
    let one = Halves { re: denominator * 2, im: int(0) };
    let omega = Halves { re: denominator * ring.e, im: denominator };
    let point = Halves { re: x * 2, im: y * 2 };
    let point_omega = Halves { re: x * ring.e - y * ring.n, im: x + y * ring.e };

    let (a, b) = ring.element(point)?;
    if int(a).modulo(denominator).get()? == 0 && int(b).modulo(denominator).get()? == 0 {
        return Ok(false);
    }

    // Euclid's algorithm on the imaginary parts, then on the real vectors that it leaves.
    let (mut real, mut other) = (one, omega);
    for mut generator in [point, point_omega] {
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
        let nearest = (ring.times_conjugate(long, short).re + norm).over(norm * 2);
        long = minus(long, nearest.get()?, short);
        if ring.norm(long).get()? >= norm.get()? {
            return Ok(norm.get()? == denominator.squared().get()?);
        }
        (short, long) = (long, short);
    }
}

/// z - k·w.
fn minus(z: Halves, k: i128, w: Halves) -> Halves {
    Halves { re: z.re - w.re * k, im: z.im - w.im * k }
}
