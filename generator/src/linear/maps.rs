//! Linear maps on a presented space are held exactly, and give matrices modulo any good prime.

use ndarray::{Array2, s};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::lifting::Expansion;
use super::modular::{Modulus, add_product};
use super::{Dense, Kernel, Pulse, Space};
use crate::outcome::Error;

/// This is a linear map of a space to itself. It must preserve the lattice that the generators
/// span, so that its characteristic polynomial has integer coefficients.
pub(crate) struct Endomorphism {
    /// No complex eigenvalue has a larger magnitude.
    pub(super) bound: u64,
    /// The image of each basis vector in turn is written in the generators that elimination leaves.
    images: Vec<i64>,
}

impl Endomorphism {
    pub fn new(bound: u64) -> Endomorphism {
        Endomorphism { bound, images: Vec::new() }
    }

    /// Records the image of the next basis vector, given by a coefficient for each generator of the
    /// presentation before elimination.
    pub fn push(&mut self, space: &Space, mut image: Vec<i64>) -> Result<(), Error> {
        let too_large = || Error::Limit("an operator has a coefficient past 2^63".into());
        for round in &space.rounds {
            let mut next: Vec<i64> = vec![0; round.generators()];
            for (old, &times) in image.iter().enumerate().filter(|(_, times)| **times != 0) {
                for &(new, value) in round.row(old) {
                    let sum = &mut next[new as usize];
                    let added =
                        times.checked_mul(value.into()).and_then(|term| sum.checked_add(term));
                    *sum = added.ok_or_else(too_large)?;
                }
            }
            image = next;
        }
        self.images.extend(space.order.iter().map(|&generator| image[generator as usize]));
        Ok(())
    }
}

/// These are the rational matrices of some maps in the basis of their space. They act on rows from
/// the right.
pub(super) struct Matrices<'a> {
    space: &'a Space,
    maps: &'a [Endomorphism],
    /// This times any entry of the matrices is an integer.
    denominator: BigInt,
    /// Over the denominator, row i holds minus the coordinates of the i-th determined generator.
    numerators: Option<Expansion>,
}

impl<'a> Matrices<'a> {
    pub fn new(space: &'a Space, maps: &'a [Endomorphism], pulse: Pulse) -> Result<Self, Error> {
        let (denominator, numerators) = match &space.kernel {
            None => (BigInt::one(), None),
            Some(Kernel { system, others, denominator, .. }) => {
                let numerators = system.solve_integral(others.view(), denominator, pulse)?;
                (denominator.clone(), Some(numerators))
            }
        };
        Ok(Matrices { space, maps, denominator, numerators })
    }

    /// Returns a b for which the denominator times any entry is below 2ᵇ in magnitude.
    pub fn bits(&self) -> u64 {
        let images = self.maps.iter().flat_map(|map| map.images.chunks(self.space.order.len()));
        let weight = |image: &[i64]| image.iter().map(|x| u128::from(x.unsigned_abs())).sum();
        let heaviest: u128 = images.map(weight).max().unwrap_or(0);
        let coordinates = self.numerators.as_ref().map_or(0, Expansion::bits);
        BigInt::from(heaviest).bits() + coordinates.max(self.denominator.bits())
    }

    /// Reduces each matrix modulo a prime, unless that divides the denominator.
    pub fn reduced(&self, modulus: Modulus) -> Option<impl Iterator<Item = Dense> + use<'a>> {
        let denominator = (&self.denominator % modulus.prime).to_f64().filter(|&x| x != 0.0)?;
        let inverse = modulus.inverse(denominator);
        let divided = |numerators: &Expansion| {
            numerators.reduced(modulus).mapv_into(|x| modulus.reduce(x * inverse))
        };
        let (space, coordinates) = (self.space, self.numerators.as_ref().map(divided));
        let matrix = move |map: &Endomorphism| {
            let residue = |&entry: &i64| modulus.reduce((entry % i64::from(modulus.prime)) as f64);
            let shape = (space.dimension(), space.order.len());
            let images = Array2::from_shape_vec(shape, map.images.iter().map(residue).collect());
            let images = images.expect("each basis vector has an image");
            let mut matrix = images.slice(s![.., space.determined..]).to_owned();
            if let Some(coordinates) = &coordinates {
                let mut rest = Dense::zeros((shape.0, coordinates.ncols()));
                add_product(&mut rest, -1.0, images.slice(s![.., ..space.determined]), coordinates);
                matrix.slice_mut(s![.., ..rest.ncols()]).scaled_add(1.0, &rest);
            }
            matrix.mapv_into(|x| modulus.reduce(x))
        };
        Some(self.maps.iter().map(matrix))
    }
}
