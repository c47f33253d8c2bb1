//! This numbers the points of the projective line over O/𝔫, and lets matrices act on them.
//!
//! The line is the product of the lines over O/𝔭ᵉ for the prime powers in 𝔫. There a point is (u :
//! 1) for any u, or (1 : v) for v in 𝔭. The point (0 : 1) has the number 0.

use num_integer::Integer;
use smallvec::SmallVec;

use crate::arithmetic::{Ideal, Matrix, Number, Ring, matrix};

/// The pair (x, y) stands for x + yω modulo the ideal (a, b + cω), with 0 ≤ x < a and 0 ≤ y < c.
type Residue = (i64, i64);

/// This holds a matrix's entries, row by row, modulo each prime power of 𝔫.
pub(crate) struct Reduced(SmallVec<[[Residue; 4]; 2]>);

pub(crate) struct ProjectiveLine {
    locals: Vec<Local>,
}

impl ProjectiveLine {
    /// Builds the line for the ideal with these prime factors. Its norm must be below 2³⁰.
    pub fn new(ring: Ring, factors: &[(Ideal, u32)]) -> ProjectiveLine {
        let local = |&(prime, exponent): &(Ideal, u32)| Local::new(ring, prime, exponent);
        ProjectiveLine { locals: factors.iter().map(local).collect() }
    }

    pub fn len(&self) -> usize {
        self.locals.iter().map(|local| local.len() as usize).product()
    }

    /// Reduces a matrix so that it can act. At each prime of 𝔫 the matrix must be a scalar times an
    /// invertible one. That holds in the extended group, and for any matrix whose determinant is
    /// the square of its content there.
    pub fn reduced(&self, matrix: &Matrix) -> Reduced {
        Reduced(self.locals.iter().map(|local| local.reduced(matrix)).collect())
    }

    pub fn image(&self, mut point: u32, matrix: &Reduced) -> u32 {
        let (mut image, mut weight): (u32, u32) = (0, 1);
        for (local, entries) in self.locals.iter().zip(&matrix.0) {
            image += weight * local.image(point % local.len(), entries);
            (point, weight) = (point / local.len(), weight * local.len());
        }
        image
    }

    /// Appends the image of every point.
    pub fn extend_with_images(&self, images: &mut Vec<u32>, matrix: &Matrix) {
        let start = images.len();
        images.push(0);
        for local in &self.locals {
            let (entries, weight) = (local.reduced(matrix), images.len() - start);
            let first = weight as u32 * local.image(0, &entries);
            for point in 1..local.len() {
                let offset = weight as u32 * local.image(point, &entries);
                for earlier in start..start + weight {
                    images.push(images[earlier] + offset);
                }
            }
            images[start..start + weight].iter_mut().for_each(|image| *image += first);
        }
    }

    /// Returns a small matrix of determinant 1 that carries (0 : 1) to the point. The ideal must be
    /// a power of one prime.
    pub fn lift(&self, point: u32) -> Matrix {
        let [local] = &self.locals[..] else { unreachable!("the ideal is a prime power") };
        let [short, long] = local.short_basis;
        let small = |(x, y): Residue| {
            let z = Number(x.into(), y.into());
            let cross = |z: Number, w: Number| z.0 * w.1 - z.1 * w.0;
            let nearest = |area: i128| crate::arithmetic::round(&area, &cross(short, long));
            z - short.times(&nearest(cross(z, long))) - long.times(&nearest(cross(short, z)))
        };
        match local.coordinates(point) {
            [u, _] if point < local.residues => {
                [[Number::ONE, Number::ZERO], [small(u), Number::ONE]]
            }
            [_, v] => [[Number::ZERO, -Number::ONE], [Number::ONE, small(v)]],
        }
    }
}

/// This is the projective line modulo one prime power (a, b + cω).
struct Local {
    ring: Ring,
    prime: Ideal,
    short_basis: [Number; 2],
    a: i64,
    b: i64,
    c: i64,
    /// This is the norm of ω, modulo a.
    omega_norm: i64,
    residues: u32,
    /// This holds the inverse of each rational integer modulo a, or 0 if it has none.
    inverses: Vec<u32>,
    /// These are the numbers of the residues that lie in the prime, in increasing order.
    in_prime: Vec<u32>,
}

impl Local {
    fn new(ring: Ring, prime: Ideal, exponent: u32) -> Local {
        let power = ring.ideal_power(prime, exponent);
        let [a, b, c] = [power.a, power.b, power.c].map(|entry| entry as i64);
        let [p, shift, step] = [prime.a, prime.b, prime.c].map(|entry| entry as i64);
        let row = |y: i64| (y / step * shift % p..a).step_by(p as usize).map(move |x| x + a * y);
        Local {
            ring,
            prime,
            short_basis: ring.short_basis(power),
            a,
            b,
            c,
            omega_norm: (ring.omega_norm % power.a) as i64,
            residues: power.norm() as u32,
            inverses: inverses(a as u32, p as u32),
            in_prime: (0..c).step_by(step as usize).flat_map(row).map(|at| at as u32).collect(),
        }
    }

    fn len(&self) -> u32 {
        self.residues + self.in_prime.len() as u32
    }

    fn reduced(&self, matrix: &Matrix) -> [Residue; 4] {
        let Local { ring, prime, .. } = *self;
        let mut matrix = *matrix;
        while matrix.iter().flatten().all(|&entry| prime.contains(entry)) {
            // The number top/p has a simple pole at the prime and no other pole, so it divides the
            // prime out of the entries once.
            let top = if prime.c == 1 { ring.conjugate(prime.basis()[1]) } else { Number::ONE };
            matrix = matrix::map(&matrix, |&entry| ring.product(entry, top).over(&prime.a));
        }
        let narrow = |value: i128| match i64::try_from(value) {
            Ok(value) => value % self.a,
            Err(_) => (value % i128::from(self.a)) as i64,
        };
        let [[a, b], [c, d]] = matrix;
        [a, b, c, d].map(|Number(x, y)| self.residue(narrow(x), narrow(y)))
    }

    fn residue(&self, x: i64, y: i64) -> Residue {
        if y == 0 {
            return (x.rem_euclid(self.a), 0);
        }
        let (times, y) = y.div_mod_floor(&self.c);
        ((x - times % self.a * self.b).rem_euclid(self.a), y)
    }

    /// Returns zw + `addend`.
    fn product(&self, z: Residue, w: Residue, addend: Residue) -> Residue {
        let both = z.1 * w.1;
        let of_omega = z.0 * w.1 + z.1 * w.0 + both * self.ring.omega_trace as i64;
        self.residue(z.0 * w.0 - both * self.omega_norm + addend.0, of_omega + addend.1)
    }

    /// Inverts a unit through its norm. That is a unit too, because y is nonzero only where the
    /// prime is its own conjugate.
    fn inverse(&self, (x, y): Residue) -> Option<Residue> {
        let rational = |value: i64| {
            Some(i64::from(self.inverses[value as usize])).filter(|&inverse| inverse != 0)
        };
        if y == 0 {
            return Some((rational(x)?, 0));
        }
        let conjugate = x + y * self.ring.omega_trace as i64;
        let factor = rational((x * conjugate + y * y * self.omega_norm) % self.a)?;
        Some(self.residue(conjugate * factor, -y * factor))
    }

    fn coordinates(&self, point: u32) -> [Residue; 2] {
        let residue = |number: u32| match i64::from(number) {
            x if x < self.a => (x, 0),
            number => (number % self.a, number / self.a),
        };
        match point.checked_sub(self.residues) {
            None => [residue(point), (1, 0)],
            Some(place) => [(1, 0), residue(self.in_prime[place as usize])],
        }
    }

    fn image(&self, point: u32, &[a, b, c, d]: &[Residue; 4]) -> u32 {
        let [u, v] = self.coordinates(point);
        let [u, v] = match point < self.residues {
            true => [self.product(u, a, c), self.product(u, b, d)],
            false => [self.product(v, c, a), self.product(v, d, b)],
        };
        let ratio = |top: Residue, bottom: Residue| {
            let (x, y) = self.product(top, self.inverse(bottom)?, (0, 0));
            Some((x + self.a * y) as u32)
        };
        ratio(u, v).unwrap_or_else(|| {
            let place = ratio(v, u).and_then(|number| self.in_prime.binary_search(&number).ok());
            self.residues + place.expect("the matrix is invertible at the prime") as u32
        })
    }
}

/// Lists the inverse of each residue modulo a power of p, with 0 for the multiples of p.
fn inverses(modulus: u32, p: u32) -> Vec<u32> {
    let mut inverses: Vec<u32> = vec![0; modulus as usize];
    inverses[1] = 1;
    for value in (2..modulus).filter(|value| modulus == p || value % p != 0) {
        // Since quotient·value ≡ -rest, the inverse follows from that of the smaller number `rest`.
        let (quotient, rest) = modulus.div_rem(&value);
        inverses[value as usize] = match u64::from(inverses[rest as usize]) {
            0 => i64::from(value).extended_gcd(&modulus.into()).x.rem_euclid(modulus.into()) as u32,
            inverse => (u64::from(modulus - quotient) * inverse % u64::from(modulus)) as u32,
        };
    }
    inverses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Discriminant;

    #[test]
    fn matrices_act_and_the_base_point_is_fixed_by_the_subgroup_alone() {
        for field in Discriminant::all_in(3..=24) {
            for level in field.levels_up_to(130) {
                let ring = level.ring();
                let line = ProjectiveLine::new(ring, &level.factors());
                assert_eq!(line.len() as u64, level.index());
                let lower = |z: Number| [[Number::ONE, Number::ZERO], [z, Number::ONE]];
                let (first, second) = (lower(Number(2, 1)), matrix::translation(Number(-1, 3)));
                let mut images = Vec::new();
                line.extend_with_images(&mut images, &ring.matrix_product(&first, &second));
                let [first, second] = [first, second].map(|matrix| line.reduced(&matrix));
                for (point, image) in (0..).zip(images) {
                    assert_eq!(line.image(line.image(point, &first), &second), image);
                }
                for z in (0..144).map(|number| Number(number % 12, number / 12)) {
                    let is_fixed = line.image(0, &line.reduced(&lower(z))) == 0;
                    assert_eq!(is_fixed, level.ideal.contains(z), "{field} {level} {z}");
                }
            }
        }
    }
}
