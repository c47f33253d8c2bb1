//! A finitely generated abelian group is held as its rank and its invariant factors.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;

use super::factors::invariant_factors;
use super::{Core, Kernel, Presented, Relations, Scalars, torsion};
use crate::outcome::Error;

/// This is a finitely generated abelian group, of which perhaps only the rank is known.
///
/// ```
/// let group = swancert::AbelianGroup::new(2, [4_u8, 3, 2].map(Into::into));
/// assert_eq!(group.to_string(), "Z² ⊕ Z/2 ⊕ Z/12");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AbelianGroup {
    rank: usize,
    torsion: Option<Vec<BigUint>>,
}

impl AbelianGroup {
    /// Returns the sum of `rank` copies of Z and of cyclic groups of any orders. The order 0 gives
    /// another copy of Z.
    pub fn new(rank: usize, orders: impl IntoIterator<Item = BigUint>) -> AbelianGroup {
        let (infinite, finite): (Vec<_>, Vec<_>) = orders.into_iter().partition(Zero::is_zero);
        let rank = rank.saturating_add(infinite.len());
        AbelianGroup { rank, torsion: Some(invariant_factors(finite)) }
    }

    pub(crate) fn of_rank(rank: usize) -> AbelianGroup {
        AbelianGroup { rank, torsion: None }
    }

    /// Finds the group with this many generators and these relations, each a list of `(generator,
    /// coefficient)`. This amounts to the Smith form of a sparse matrix.
    ///
    /// ```
    /// let group = swancert::AbelianGroup::presented(3, [[(0, 2), (1, 4)], [(0, 4), (1, 2)]])?;
    /// assert_eq!(group.to_string(), "Z ⊕ Z/2 ⊕ Z/6");
    /// # Ok::<(), swancert::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails if a generator is out of range, if the coefficients of a relation add up to more
    /// than 2¹⁹ in absolute value, or if the matrix is too large.
    pub fn presented(
        generators: u32,
        relations: impl IntoIterator<Item = impl AsRef<[(u32, i32)]>>,
    ) -> Result<AbelianGroup, Error> {
        // Only the generators that occur get a column, so a large count costs nothing.
        let mut columns: BTreeMap<u32, u32> = BTreeMap::new();
        let mut words: Vec<Vec<(u32, i32)>> = Vec::new();
        for (index, word) in relations.into_iter().enumerate() {
            let word = word.as_ref();
            if let Some((generator, _)) = word.iter().find(|term| term.0 >= generators) {
                let reason = format!("relation {index} has generator {generator} of {generators}");
                return Err(Error::Input(format!("{reason}, which are counted from 0")));
            }
            let weight: u64 = word.iter().map(|term| u64::from(term.1.unsigned_abs())).sum();
            if weight > super::ENTRY_LIMIT as u64 {
                let reason = format!("the coefficients of relation {index} add up to over 2^19");
                return Err(Error::Limit(reason));
            }
            columns.extend(word.iter().map(|term| (term.0, 0)));
            words.push(word.to_vec());
        }
        columns.values_mut().zip(0..).for_each(|(column, next)| *column = next);
        let mut rows = Relations::new(columns.len());
        for word in words {
            rows.push(word.into_iter().map(|(generator, times)| (columns[&generator], times)));
        }
        let pulse = &|| Ok(());
        let small = Presented::from(rows).eliminated(Scalars::Integers, pulse)?;
        let core = Core::new(&[&small.relations])?;
        let kernel = Kernel::of(&core, pulse)?;
        let rank = kernel.dimension + (generators as usize - columns.len());
        Ok(AbelianGroup::new(rank, torsion(&core, &kernel, Scalars::Integers, pulse)?))
    }

    /// Returns the rank of the free part.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Returns the invariant factors above 1, each dividing the next, if they were computed.
    pub fn torsion(&self) -> Option<&[BigUint]> {
        self.torsion.as_deref()
    }
}
