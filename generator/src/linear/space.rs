//! Integer relations present a vector space over Q. This finds its dimension and a basis.

use super::kernel::profile;
use super::modular::Echelon;
use super::{Core, Kernel, Presented, Pulse, Relations, Scalars};
use crate::outcome::{Error, require};

/// Maps are computed only up to this dimension, since their polynomials cost its fourth power.
const DIMENSION_LIMIT: usize = 1000;

/// All the maps on one space hold at most this many integers, and then take 1 GiB.
const MAP_LIMIT: usize = 1 << 27;

/// This is a presented group tensored with Q, with a basis chosen among its generators.
pub(crate) struct Space {
    /// Each round of elimination writes every old generator in terms of the new ones.
    pub(super) rounds: Vec<Relations>,
    /// These generators are left after elimination. The basis comes last.
    pub(super) order: Vec<u32>,
    /// This many generators come before the basis, and the relations determine them.
    pub(super) determined: usize,
    /// The kernel writes those in terms of the basis. Without one, they are all zero.
    pub(super) kernel: Option<Kernel>,
}

impl Relations {
    /// Returns the rank of the group that these present.
    pub fn free_rank(self, pulse: Pulse) -> Result<usize, Error> {
        let small = Presented::from(self).eliminated(Scalars::Halves, pulse)?;
        Core::wide(&[&small.relations])?.free_rank(pulse)
    }
}

impl Space {
    pub fn new(relations: Relations, pulse: Pulse) -> Result<Space, Error> {
        let mut rounds: Vec<Relations> = Vec::new();
        let keep = |images: Relations| rounds.push(images);
        let small = Presented::from(relations).eliminated_with(Scalars::Halves, pulse, keep)?;
        let core = Core::wide(&[&small.relations])?;
        let (Echelon { columns, free, .. }, kernel) = profile(&core, pulse)?;
        let (determined, columns) = (columns.len(), [columns, free].concat());
        let mut order: Vec<u32> = columns.iter().map(|&column| core.named[column]).collect();
        let mut has_column = vec![false; core.generators];
        order.iter().for_each(|&generator| has_column[generator as usize] = true);
        order.extend(
            (0..core.generators as u32).filter(|&generator| !has_column[generator as usize]),
        );
        Ok(Space { rounds, order, determined, kernel })
    }

    pub fn dimension(&self) -> usize {
        self.order.len() - self.determined
    }

    /// Returns the basis, as generators of the presentation before elimination.
    pub fn basis(&self) -> Vec<u32> {
        let mut basis = self.order[self.determined..].to_vec();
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

    /// Refuses this many maps if they would pass a limit, before any is computed.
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
}
