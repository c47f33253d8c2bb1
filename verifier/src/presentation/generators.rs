//! The generators lie in the group, and the first ones present the stabiliser of ∞.

use std::collections::BTreeSet;

use super::format::{self, MatrixGroup, Word};
use super::matrix::{Matrix, ONE, conjugate, product};
use super::{Letter, commutator};
use crate::error::require;
use crate::format::Element;
use crate::int::{Overflow, int};
use crate::ring::Ring;
use crate::rules::field::Setting;
use crate::{Error, limits};

const OMEGA: Element = (0, 1);

/// Generators that have passed [`matrices`]. The translations by 1 and ω are numbers 0 and 1.
pub(super) struct Generators {
    pub ring: Ring,
    pub rotation: Option<Cyclic>,
    /// Only SL₂ and GL₂ have a scalar, and only they tell a matrix from its multiples.
    pub scalar: Option<Cyclic>,
    /// The units by which the powers of the rotation multiply ζ.
    pub multipliers: Vec<Element>,
    pub first_pairing: u32,
    pub count: u32,
    matrices: Vec<Matrix>,
}

/// A generator of finite order. For the rotation, the order is taken modulo scalars.
#[derive(Clone, Copy)]
pub(super) struct Cyclic {
    pub generator: u32,
    pub order: i32,
}

impl Generators {
    pub fn matrix(&self, letter: Letter) -> Result<Matrix, Overflow> {
        let &matrix = self.matrices.get(int(letter.generator).to::<usize>()?).ok_or(Overflow)?;
        if letter.is_inverse { matrix.inverse(self.ring) } else { Ok(matrix) }
    }
}

/// The list begins with the standard generators of the stabiliser, and all of it is in the group.
pub(super) fn matrices(
    setting: &Setting,
    group: MatrixGroup,
    stated: &[format::Matrix],
) -> Result<Generators, Error> {
    const RULE: &str = "presentation.matrices";
    let ring = setting.ring;
    let (unit, units) = match ring.n {
        3 => (OMEGA, 6),
        4 => (OMEGA, 4),
        _ => ((-1, 0), 2),
    };
    let is_special = matches!(group, MatrixGroup::Sl2 | MatrixGroup::Psl2);
    let (bottom, turns) =
        if is_special { (conjugate(ring, unit)?, units / 2) } else { (ONE, units) };
    let mut standard = vec![Matrix::translation(ONE), Matrix::translation(OMEGA)];
    let mut add = |a, d, order| -> Result<Option<Cyclic>, Overflow> {
        let generator = int(standard.len()).to()?;
        standard.push(Matrix::diagonal(a, d));
        Ok(Some(Cyclic { generator, order }))
    };
    let rotation = if turns > 1 { add(unit, bottom, turns)? } else { None };
    let scalar = match group {
        MatrixGroup::Sl2 => add((-1, 0), (-1, 0), 2)?,
        MatrixGroup::Gl2 => add(unit, unit, units)?,
        MatrixGroup::Psl2 | MatrixGroup::Pgl2 | MatrixGroup::Extended => None,
    };
    let name = group.name();
    for (position, Matrix { entries, .. }) in standard.iter().enumerate() {
        let holds = stated.get(position).is_some_and(|&matrix| *entries == <[_; 4]>::from(matrix));
        require!(holds, RULE, entry(position), "for {name} this must be {entries:?}");
    }

    limits::memory(int(stated.len()) * limits::BYTES_PER_GENERATOR)?;
    let radical = setting.allowed.iter().fold(int(1), |radical, &prime| radical * prime);
    let mut matrices = Vec::with_capacity(stated.len());
    for (position, &entries) in stated.iter().enumerate() {
        let matrix = Matrix { entries: entries.into(), k: 1 };
        let norm = |element: Element| ring.norm(ring.halves(element));
        let determinant = matrix.determinant(ring)?;
        let k = norm(determinant).sqrt().get()?;
        let divides = |multiple| int(multiple).modulo(k).get() == Ok(0);
        // An element whose norm is k² generates (k), as each prime of k is ramified.
        let holds = (determinant == ONE || !is_special)
            && norm(determinant).get() == int(k).squared().get()
            && divides(radical)
            && matrix.entries.map(norm).into_iter().all(divides);
        require!(
            holds,
            RULE,
            entry(position),
            "it is not in {name}; its determinant is {determinant:?}"
        );
        matrices.push(Matrix { k: int(k).to()?, ..matrix });
    }

    let (step, mut multipliers) = (product(ring, unit, conjugate(ring, bottom)?)?, vec![ONE]);
    for _ in 1..turns {
        multipliers.push(product(ring, step, *multipliers.last().ok_or(Overflow)?)?);
    }
    let (first_pairing, count) = (int(standard.len()).to()?, int(stated.len()).to()?);
    Ok(Generators { ring, rotation, scalar, multipliers, first_pairing, count, matrices })
}

pub(super) fn entry(position: impl std::fmt::Display) -> String {
    format!("generators[{position}]")
}

/// The relators of the stabiliser of ∞ are present, and those that make the scalar central.
pub(super) fn stabiliser(generators: &Generators, relators: &[Word]) -> Result<(), Error> {
    const RULE: &str = "presentation.stabiliser";
    let is_present = |needed: Word| {
        require!(relators.contains(&needed), RULE, "relators", "{needed:?} is missing");
        Ok(())
    };
    is_present(commutator(0, 1))?;
    if let Some(Cyclic { generator: scalar, order }) = generators.scalar {
        is_present(vec![(scalar, order)])?;
        let commuting: BTreeSet<u32> = (relators.iter())
            .filter_map(|relator| match **relator {
                [(first, 1), (other, 1), ..] if first == scalar => {
                    (*relator == commutator(scalar, other)).then_some(other)
                }
                _ => None,
            })
            .collect();
        for other in (0..generators.count).filter(|&other| other != scalar) {
            let holds = commuting.contains(&other);
            require!(holds, RULE, "relators", "{:?} is missing", commutator(scalar, other));
        }
    }
    if let Some(Cyclic { generator: rotation, order }) = generators.rotation {
        let conjugate = |translation| vec![(rotation, 1), (translation, 1), (rotation, -1)];
        let is_plain =
            |&(other, _): &(u32, i32)| other < generators.first_pairing && other != rotation;
        for start in [vec![(rotation, order)], conjugate(0), conjugate(1)] {
            let mut rests = relators.iter().filter_map(|relator| relator.strip_prefix(&*start));
            let holds = rests.any(|rest| rest.iter().all(is_plain));
            require!(holds, RULE, "relators", "none is {start:?} times translations and scalars");
        }
    }
    Ok(())
}
