//! Hyperbolic volumes, in floating point. They are checks, and no certified value rests on them.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::LazyLock;

use rayon::prelude::*;

use super::Polyhedron;
use super::outline::starts;
use crate::arithmetic::{Discriminant, Mirror, character};

impl Polyhedron {
    /// The volume above the faces, modulo translation, in floating point.
    ///
    /// For Δ < -4 it is the covolume of PSL₂(O), or twice that of the extended group.
    ///
    /// ```
    /// let volume = swancert::certify("-7".parse()?)?.polyhedron()?.volume();
    /// assert!((volume - 0.888_914_927_816).abs() < 1e-11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn volume(&self) -> f64 {
        // In the list, a face's mirror images come right after it.
        let faces = self.faces();
        let originals = (0..faces.len())
            .into_par_iter()
            .filter(|&index| faces[index].mirror == Mirror::Identity);
        let with_images = |index: usize| {
            let images =
                faces[index + 1..].iter().take_while(|face| face.mirror != Mirror::Identity);
            (1 + images.count()) as f64 * self.volume_above(index)
        };
        // The sum is taken in order, so that it does not depend on the threads.
        originals.map(with_images).collect::<Vec<f64>>().iter().sum()
    }

    /// Computes the volume above one face, as a signed sum over the right triangles between the
    /// centre, a corner and the foot of an edge.
    fn volume_above(&self, index: usize) -> f64 {
        let root_n = (-self.ring.discriminant as f64).sqrt();
        let root_k = f64::from(self.faces()[index].ideal_norm).sqrt();
        let sides = self.outline(index);
        let on_unit_disc = |corner: [i128; 3]| {
            let [x, y, one] = corner.map(|value| value as f64);
            (root_k * x / one, root_k * y / root_n / one)
        };
        let corners: Vec<(f64, f64)> = starts(&sides).map(on_unit_disc).collect();
        let mut volume = 0.0;
        for (at, side) in sides.iter().enumerate().filter(|(_, side)| side.e != 0) {
            let (p, q) = (side.p as f64, side.q as f64 * root_n);
            let length = (p * p + q * q).sqrt();
            let distance = root_k * side.e as f64 / length;
            let slope = distance.abs().min(1.0).acos();
            let up_to = |(x, y): (f64, f64)| {
                let angle = ((p * y - q * x) / length / distance).atan();
                lobachevsky(angle + slope)
                    + lobachevsky(angle - slope)
                    + 2.0 * lobachevsky(FRAC_PI_2 - angle)
            };
            volume += (up_to(corners[(at + 1) % sides.len()]) - up_to(corners[at])) / 4.0;
        }
        volume
    }
}

/// The covolume of PSL₂(O) by Humbert's formula |Δ|^(3/2)·ζ_K(2)/(4π²), as a finite sum.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn humbert_volume(discriminant: Discriminant) -> f64 {
    let n = discriminant.size();
    let term = |a: u64| f64::from(character(n, a)) * lobachevsky(PI * a as f64 / n as f64);
    // The terms of a and n - a are equal.
    n as f64 / 6.0 * (1..n.div_ceil(2)).map(term).sum::<f64>()
}

/// Lobachevsky's function, of period π: Л(θ) = θ·(1 - log|2θ| + Σ ζ(2j)/(j(2j + 1))·(θ/π)^(2j)).
fn lobachevsky(angle: f64) -> f64 {
    static COEFFICIENTS: LazyLock<[f64; 20]> = LazyLock::new(|| {
        // (j + 1/2)·ζ(2j) is the sum of ζ(2i)·ζ(2j - 2i) over 0 < i < j.
        let mut zeta = [PI * PI / 6.0; 20];
        for at in 1..zeta.len() {
            zeta[at] = (0..at).map(|i| zeta[i] * zeta[at - 1 - i]).sum::<f64>() / (at as f64 + 1.5);
        }
        std::array::from_fn(|at| zeta[at] / ((at + 1) * (2 * at + 3)) as f64)
    });
    let turns = angle / PI - (angle / PI).round();
    if turns == 0.0 {
        return 0.0;
    }
    let series = COEFFICIENTS
        .iter()
        .rev()
        .fold(0.0, |sum, coefficient| (sum + coefficient) * (turns * turns));
    PI * turns * (1.0 - (2.0 * PI * turns.abs()).ln() + series)
}
