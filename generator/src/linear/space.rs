//! The vector space over Q that integer relations present, and linear maps on it.

use ndarray::{Array2, s};

use super::kernel::profile;
use super::modular::{Echelon, Modulus, add_product, submatrix};
use super::{Core, Dense, Presented, Pulse, Relations, Scalars};
use crate::outcome::{Error, require};

/// The largest dimension of a space with maps. Their polynomials cost its fourth power.
const DIMENSION_LIMIT: usize = 1000;

/// The most integers in all the maps on one space, which then take 1 GiB.
const MAP_LIMIT: usize = 1 << 27;

/// A presented group with its torsion forgotten, and a basis among its generators.
pub(crate) struct Space {
    /// For each round of elimination, every old generator in terms of the new ones.
    rounds: Vec<Relations>,
    /// The generators that elimination leaves: those that `relations` determine, then the basis.
    order: Vec<u32>,
    /// Independent relations among those, as many as there can be.
    relations: Dense,
}

/// A linear map that preserves the image of the group, and whose eigenvalues are bounded.
pub(crate) struct Endomorphism {
    /// No complex eigenvalue has a larger magnitude.
    pub(super) bound: u64,
    /// The image of each basis vector in turn, in the generators that elimination leaves.
    images: Vec<i64>,
}

impl Relations {
    /// The rank of the group that these present.
    pub fn free_rank(self, pulse: Pulse) -> Result<usize, Error> {
        let small = Presented::from(self).eliminated(Scalars::Halves, pulse)?;
        Core::for_rank(&[&small.relations])?.free_rank(pulse)
    }
}

impl Space {
    pub fn new(relations: Relations, pulse: Pulse) -> Result<Space, Error> {
        let mut rounds: Vec<Relations> = Vec::new();
        let keep = |images: Relations| rounds.push(images);
        let small = Presented::from(relations).eliminated_with(Scalars::Halves, pulse, keep)?;
        let core = Core::for_rank(&[&small.relations])?;
        let Echelon { rows, columns, free, .. } = profile(&core, pulse)?;
        let columns = [columns, free].concat();
        let mut order: Vec<u32> = columns.iter().map(|&column| core.named[column]).collect();
        let mut has_column = vec![false; core.generators];
        order.iter().for_each(|&generator| has_column[generator as usize] = true);
        order.extend(
            (0..core.generators as u32).filter(|&generator| !has_column[generator as usize]),
        );
        Ok(Space { rounds, order, relations: submatrix(core.matrix.view(), &rows, &columns) })
    }

    pub fn dimension(&self) -> usize {
        self.order.len() - self.relations.nrows()
    }

    /// Generators of the first presentation that are a basis.
    pub fn basis(&self) -> Vec<u32> {
        let mut basis = self.order[self.relations.nrows()..].to_vec();
        for images in self.rounds.iter().rev() {
            let mut sources: Vec<u32> = vec![0; images.generators()];
            for (image, old) in images.rows().zip(0..) {
                if let [(new, 1)] = image {
                    sources[*new as usize] = old;
                }
            }
            basis.iter_mut().for_each(|generator| *generator = sources[*generator as usize]);
        }
        basis
    }

    /// Refuses so many maps before any is computed.
    pub fn check_room(&self, maps: usize) -> Result<(), Error> {
        let dimension = self.dimension();
        require!(
            maps == 0 || dimension <= DIMENSION_LIMIT,
            Limit,
            "operators are computed up to the dimension {DIMENSION_LIMIT}, and this is {dimension}"
        );
        let most = MAP_LIMIT / (dimension * self.order.len()).max(1);
        require!(maps <= most, Limit, "there is room for {most} operators here, not for {maps}");
        Ok(())
    }

    /// The matrix of each map modulo a prime, which acts on rows from the right. There are none
    /// for the few primes at which the basis is no basis of the group.
    pub(super) fn matrices<'a>(
        &'a self,
        maps: &'a [Endomorphism],
        modulus: Modulus,
        pulse: Pulse,
    ) -> Result<Option<impl Iterator<Item = Dense> + 'a>, Error> {
        let (rank, with_columns) = self.relations.dim();
        let echelon = Echelon::new(self.relations.view(), modulus, pulse)?;
        if !echelon.free.iter().copied().eq(rank..with_columns) {
            return Ok(None);
        }
        let matrix = move |map: &Endomorphism| {
            let residue = |&entry: &i64| modulus.reduce((entry % i64::from(modulus.prime)) as f64);
            let shape = (self.dimension(), self.order.len());
            let images = Array2::from_shape_vec(shape, map.images.iter().map(residue).collect());
            let images = images.expect("each basis vector has an image");
            let mut correction = Dense::zeros((shape.0, with_columns - rank));
            let pivots = submatrix(images.view(), &Vec::from_iter(0..shape.0), &echelon.columns);
            add_product(&mut correction, -1.0, pivots.view(), &echelon.reduced);
            let mut matrix = images.slice(s![.., rank..]).to_owned();
            matrix.slice_mut(s![.., ..with_columns - rank]).scaled_add(1.0, &correction);
            matrix.mapv_into(|x| modulus.reduce(x))
        };
        Ok(Some(maps.iter().map(matrix)))
    }
}

impl Endomorphism {
    pub fn new(bound: u64) -> Endomorphism {
        Endomorphism { bound, images: Vec::new() }
    }

    /// Takes the image of the next basis vector, with a coefficient for each first generator.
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
