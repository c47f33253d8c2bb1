//! Summands of the homology: a block away from 2, and the 2-torsion of the whole.

use num_bigint::BigUint;

use super::Depth;
use crate::linear::{
    AbelianGroup, Core, Kernel, Presented, Pulse, Relations, Scalars, primary_parts, torsion,
};
use crate::outcome::Error;

/// A summand of the abelianisation, or of its cuspidal quotient.
#[derive(Clone, Default)]
pub(super) struct Part {
    pub rank: usize,
    orders: Vec<BigUint>,
}

impl Part {
    pub fn of_rank(rank: usize) -> Part {
        Part { rank, orders: Vec::new() }
    }

    /// The rank and the odd torsion of a block, and of its cuspidal quotient.
    pub fn of_block(block: Presented, depth: Depth, pulse: Pulse) -> Result<[Part; 2], Error> {
        let Presented { relations, further } = block.eliminated(Scalars::Halves, pulse)?;
        let part = |parts: &[&Relations]| -> Result<Part, Error> {
            let core = Core::new(parts)?;
            if depth == Depth::Ranks {
                return Ok(Part::of_rank(core.free_rank(pulse)?));
            }
            let kernel = Kernel::of(&core, pulse)?;
            let orders = torsion(&core, &kernel, Scalars::Halves, pulse)?;
            Ok(Part { rank: kernel.dimension, orders })
        };
        let whole = part(&[&relations])?;
        let cuspidal =
            if further.len() == 0 { whole.clone() } else { part(&[&relations, &further])? };
        Ok([whole, cuspidal])
    }

    pub fn group(self, depth: Depth) -> AbelianGroup {
        match depth {
            Depth::Ranks => AbelianGroup::of_rank(self.rank),
            Depth::Torsion => AbelianGroup::new(self.rank, self.orders),
        }
    }
}

pub(super) fn add_block(sums: &mut [Part; 2], block: &[Part; 2]) {
    for (sum, part) in sums.iter_mut().zip(block) {
        sum.rank += part.rank;
        sum.orders.extend_from_slice(&part.orders);
    }
}

/// This also checks the sums of the blocks' ranks against the whole matrix.
pub(super) fn add_two_torsion(
    sums: &mut [Part; 2],
    whole: Presented,
    pulse: Pulse,
) -> Result<(), Error> {
    let small = whole.eliminated(Scalars::Integers, pulse)?;
    let parts = primary_parts(&small, 2, sums.each_ref().map(|sum| sum.rank), pulse)?;
    sums.iter_mut().zip(parts).for_each(|(sum, orders)| sum.orders.extend(orders));
    Ok(())
}
