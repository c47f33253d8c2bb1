//! This finds the characteristic polynomials and the rational eigenspaces of diagonalisable maps,
//! after proving that they commute.
//!
//! The polynomials have integer coefficients, which the bound on the eigenvalues bounds in turn.
//! So their residues modulo enough primes determine them. An eigenspace has the same dimension
//! modulo a prime as over Q if no other eigenvalue of any map is congruent to its own there: it is
//! then the image of an idempotent that has no denominator at the prime.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::maps::Matrices;
use super::modular::{Echelon, Modulus, add_product};
use super::polynomial::{characteristic, evaluator, integer_roots};
use super::{Dense, Endomorphism, Pulse, Space};
use crate::outcome::{Error, require};

/// The polynomials are found to this many more bits than their bound needs, so that a wrong one
/// shows by passing the bound.
const SPARE_BITS: u64 = 12;

pub(crate) struct Spectrum {
    /// There is one polynomial for each map, with its constant first.
    pub polynomials: Vec<Vec<BigInt>>,
    /// Each system has an integer eigenvalue for each map, and the dimension of their common
    /// eigenspace.
    pub systems: Vec<(Vec<i64>, usize)>,
}

/// This is a polynomial that is known modulo a product of primes.
struct Lift {
    coefficients: Vec<BigInt>,
    product: BigInt,
    /// No coefficient of the true polynomial has a larger magnitude.
    bound: BigInt,
}

impl Spectrum {
    /// Computes the spectrum of the maps, and tells `report` the fraction done.
    pub fn new(
        space: &Space,
        maps: &[Endomorphism],
        report: &dyn Fn(f64) -> Result<(), Error>,
    ) -> Result<Spectrum, Error> {
        if space.dimension() == 0 || maps.is_empty() {
            let whole = (space.dimension() > 0).then(|| (Vec::new(), space.dimension()));
            let polynomials = vec![vec![BigInt::one()]; maps.len()];
            return Ok(Spectrum { polynomials, systems: whole.into_iter().collect() });
        }
        let matrices = Matrices::new(space, maps, &|| report(0.0))?;
        check_commuting(&matrices, space.dimension(), &|| report(0.0))?;
        let lifts = maps.iter().map(|map| Lift::new(space.dimension(), map.bound));
        let polynomials = polynomials(&matrices, lifts.collect(), report)?;
        let pulse = &|| report(1.0);
        let split =
            |(polynomial, map): (&Vec<BigInt>, &Endomorphism)| integer_roots(polynomial, map.bound);
        let (roots, rests): (Vec<_>, Vec<_>) = polynomials.iter().zip(maps).map(split).unzip();
        for modulus in Modulus::primes() {
            // Two integer roots differ by less than the prime, so only a root of the remaining
            // factor can be congruent to one of them.
            let keeps_apart = |(roots, rest): (&Vec<(i64, usize)>, &Vec<BigInt>)| {
                let value = evaluator(rest, modulus);
                roots.iter().all(|&(root, _)| value(root) != 0.0)
            };
            if roots.iter().zip(&rests).all(keeps_apart)
                && let Some(matrices) = matrices.reduced(modulus)
            {
                let matrices: Vec<Dense> = matrices.collect();
                let systems = eigenspaces(&matrices, &roots, modulus, pulse)?;
                return Ok(Spectrum { polynomials, systems });
            }
        }
        Err(Error::Internal("no prime keeps the eigenvalues apart".into()))
    }
}

fn polynomials(
    matrices: &Matrices,
    mut lifts: Vec<Lift>,
    report: &dyn Fn(f64) -> Result<(), Error>,
) -> Result<Vec<Vec<BigInt>>, Error> {
    let missing = |lifts: &[Lift]| lifts.iter().map(Lift::missing_bits).sum::<u64>() as f64;
    let total = missing(&lifts);
    for modulus in Modulus::primes() {
        let left = missing(&lifts);
        if left == 0.0 {
            return lifts.into_iter().map(Lift::finished).collect();
        }
        let pulse = &|| report(1.0 - left / total);
        let Some(matrices) = matrices.reduced(modulus) else { continue };
        for (lift, matrix) in lifts.iter_mut().zip(matrices) {
            pulse()?;
            if lift.missing_bits() > 0 {
                lift.take_in(&characteristic(matrix, modulus), modulus);
            }
        }
    }
    Err(Error::Internal("a polynomial needs more primes than there are".into()))
}

impl Lift {
    fn new(degree: usize, largest_root: u64) -> Lift {
        let bound = BigInt::from(largest_root + 1).pow(degree as u32);
        Lift { coefficients: vec![BigInt::ZERO; degree + 1], product: BigInt::one(), bound }
    }

    fn missing_bits(&self) -> u64 {
        (self.bound.bits() + SPARE_BITS).saturating_sub(self.product.bits())
    }

    /// Adds the residues modulo another prime, by the Chinese remainder theorem. The digits lie on
    /// both sides of 0, so small negative coefficients come out right.
    fn take_in(&mut self, residues: &[f64], modulus: Modulus) {
        let residue = |n: &BigInt| (n % modulus.prime).to_f64().expect("it is below the prime");
        let inverse = modulus.inverse(residue(&self.product));
        let (prime, half) = (i64::from(modulus.prime), i64::from(modulus.prime / 2));
        for (coefficient, wanted) in self.coefficients.iter_mut().zip(residues) {
            let digit = ((wanted - residue(coefficient)) * inverse) as i64;
            *coefficient += &self.product * ((digit + half).rem_euclid(prime) - half);
        }
        self.product *= modulus.prime;
    }

    fn finished(self) -> Result<Vec<BigInt>, Error> {
        let is_bounded =
            self.coefficients.iter().all(|coefficient| coefficient.abs() <= self.bound);
        require!(is_bounded, Internal, "an operator's polynomial is not within its bound");
        Ok(self.coefficients)
    }
}

fn product(left: &Dense, right: &Dense, modulus: Modulus) -> Dense {
    left.dot(right).mapv_into(|x| modulus.reduce(x))
}

/// Proves that the matrices commute over Q. Once its denominator is cleared, an entry of AB - BA is
/// an integer of bounded size. It is zero if the primes that divide it have a larger product.
fn check_commuting(matrices: &Matrices, dimension: usize, pulse: Pulse) -> Result<(), Error> {
    let bound = BigInt::from(2 * dimension) << (2 * matrices.bits());
    let mut checked = BigInt::one();
    for modulus in Modulus::primes() {
        if checked > bound {
            return Ok(());
        }
        let Some(reduced) = matrices.reduced(modulus) else { continue };
        let reduced: Vec<Dense> = reduced.collect();
        for (place, one) in reduced.iter().enumerate() {
            for other in &reduced[..place] {
                pulse()?;
                let mut difference = product(one, other, modulus);
                add_product(&mut difference, -1.0, other.view(), one);
                let commute = difference.iter().all(|&x| modulus.reduce(x) == 0.0);
                require!(commute, Internal, "two operators do not commute");
            }
        }
        checked *= modulus.prime;
    }
    Err(Error::Internal("a commutator needs more primes than there are".into()))
}

/// Splits the space into the eigenspaces of each map's integer roots in turn.
fn eigenspaces(
    matrices: &[Dense],
    roots: &[Vec<(i64, usize)>],
    modulus: Modulus,
    pulse: Pulse,
) -> Result<Vec<(Vec<i64>, usize)>, Error> {
    let mut spaces: Vec<(Vec<i64>, Dense)> = vec![(Vec::new(), Dense::eye(matrices[0].nrows()))];
    for (matrix, roots) in matrices.iter().zip(roots) {
        for (earlier, basis) in std::mem::take(&mut spaces) {
            let image = product(&basis, matrix, modulus);
            for &(root, _) in roots {
                let shifted = (&image - &basis * root as f64).mapv_into(|x| modulus.reduce(x));
                let kernel = left_kernel(&shifted, modulus, pulse)?;
                if kernel.nrows() > 0 {
                    spaces.push((
                        [&earlier[..], &[root]].concat(),
                        product(&kernel, &basis, modulus),
                    ));
                }
            }
        }
    }
    Ok(spaces.into_iter().map(|(eigenvalues, basis)| (eigenvalues, basis.nrows())).collect())
}

/// Returns a basis of the rows that the matrix carries to zero.
fn left_kernel(matrix: &Dense, modulus: Modulus, pulse: Pulse) -> Result<Dense, Error> {
    let transposed =
        Dense::from_shape_fn((matrix.ncols(), matrix.nrows()), |(i, j)| matrix[[j, i]]);
    let echelon = Echelon::new(transposed.view(), modulus, pulse)?;
    let mut kernel = Dense::zeros((echelon.free.len(), matrix.nrows()));
    for (place, (mut vector, &free)) in kernel.rows_mut().into_iter().zip(&echelon.free).enumerate()
    {
        vector[free] = 1.0;
        for (&pivot, entry) in echelon.columns.iter().zip(echelon.reduced.column(place)) {
            vector[pivot] = -entry;
        }
    }
    Ok(kernel)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Relations;

    /// The maps act on Z³, and send the generators to the rows of these matrices.
    fn spectrum(matrices: &[[[i64; 3]; 3]], bound: u64) -> Result<Spectrum, Error> {
        spectrum_modulo([], matrices, bound)
    }

    /// The maps act on the quotient of Z³ by one relation.
    fn spectrum_modulo(
        relation: impl IntoIterator<Item = (u32, i32)>,
        matrices: &[[[i64; 3]; 3]],
        bound: u64,
    ) -> Result<Spectrum, Error> {
        let mut relations = Relations::new(3);
        relations.push(relation);
        let space = Space::new(relations, &|| Ok(()))?;
        let map = |matrix: &[[i64; 3]; 3]| {
            let mut map = Endomorphism::new(bound);
            for generator in space.basis() {
                map.push(&space, matrix[generator as usize].into()).unwrap();
            }
            map
        };
        Spectrum::new(&space, &matrices.iter().map(map).collect::<Vec<_>>(), &|_| Ok(()))
    }

    #[test]
    fn a_root_that_is_rational_only_modulo_the_first_prime_is_not_counted() {
        let prime = i64::from(Modulus::primes().next().unwrap().prime);
        // The last two eigenvalues are the roots of x² - x - prime.
        let found = spectrum(&[[[0, 0, 0], [0, 0, 1], [0, prime, 1]]], 2000).unwrap();
        assert_eq!(found.polynomials, [[0, -prime, -1, 1].map(BigInt::from)]);
        assert_eq!(found.systems, [(vec![0], 1)]);
    }

    #[test]
    fn commuting_modulo_the_first_primes_is_not_enough() {
        let product = Modulus::primes().take(3).map(|modulus| i64::from(modulus.prime)).product();
        let projection = |shear: i64| [[0, shear, 0], [0, 1, 0], [0, 0, 0]];
        let error = spectrum(&[projection(0), projection(product)], 1).err().unwrap();
        assert!(error.to_string().contains("do not commute"));
    }

    /// The generators are 5g, 3g and h, so no two of them span the lattice of g and h.
    #[test]
    fn matrices_may_have_denominators() {
        let swap = [[0, 0, 5], [0, 0, 3], [2, -3, 0]];
        let triple = [[0, 5, 0], [0, 3, 0], [0, 0, 3]];
        let found = spectrum_modulo([(0, 3), (1, -5)], &[swap, triple], 3).unwrap();
        assert_eq!(found.polynomials, [[-1, 0, 1], [9, -6, 1]].map(|p| p.map(BigInt::from)));
        assert_eq!(found.systems, [(vec![-1, 3], 1), (vec![1, 3], 1)]);
    }

    #[test]
    fn maps_that_do_not_commute_or_pass_their_bound_are_caught() {
        let [swap, diagonal] =
            [[[0, 1, 0], [1, 0, 0], [0, 0, 1]], [[1, 0, 0], [0, 2, 0], [0, 0, 90]]];
        let message = |outcome: Result<Spectrum, Error>| outcome.err().unwrap().to_string();
        assert!(message(spectrum(&[swap, diagonal], 90)).contains("do not commute"));
        assert!(message(spectrum(&[diagonal], 2)).contains("not within its bound"));
        assert_eq!(spectrum(&[swap], 1).unwrap().systems, [(vec![-1], 1), (vec![1], 2)]);
    }
}
