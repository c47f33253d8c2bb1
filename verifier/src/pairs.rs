//! The pairs of a floor, as the rules see them for either group.

use crate::format::{Element, ExtendedPair, Pair};
use crate::int::Overflow;

/// The floor of either group.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pairs<'a> {
    Psl2(&'a [Pair]),
    Extended(&'a [ExtendedPair]),
}

/// A pair as the floor lists it: λ, μ, the stated norm k of their ideal, and the neighbours.
pub(crate) type Listed<'a> = (Element, Element, u32, &'a [u32]);

impl<'a> Pairs<'a> {
    pub fn len(self) -> usize {
        match self {
            Pairs::Psl2(pairs) => pairs.len(),
            Pairs::Extended(pairs) => pairs.len(),
        }
    }

    pub fn get(self, position: usize) -> Result<Listed<'a>, Overflow> {
        match self {
            Pairs::Psl2(pairs) => {
                pairs.get(position).map(|pair| (pair.lambda, pair.mu, 1, &*pair.neighbours))
            }
            Pairs::Extended(pairs) => pairs
                .get(position)
                .map(|pair| (pair.lambda, pair.mu, pair.ideal_norm, &*pair.neighbours)),
        }
        .ok_or(Overflow)
    }

    pub fn neighbours(self, position: usize) -> Result<&'a [u32], Overflow> {
        Ok(self.get(position)?.3)
    }
}
