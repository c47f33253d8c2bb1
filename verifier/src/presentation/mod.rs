//! The matrices generate the group, and the relators suffice.
//!
//! Rule `presentation.name` of docs/format-presentations.md is the function `name` here or in a
//! module below. No claim about Swan's number depends on any of them.

mod cusp;
mod edges;
mod faces;
pub(crate) mod format;
mod generators;
mod matrix;
mod moves;

use format::{MatrixGroup, Presentation, Word};
use generators::Generators;

use crate::error::require;
use crate::format::Group;
use crate::rules::field::Setting;
use crate::{Error, Floor, Verifier};

/// A generator or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Letter {
    generator: u32,
    is_inverse: bool,
}

impl Letter {
    fn inverse(self) -> Letter {
        Letter { is_inverse: !self.is_inverse, ..self }
    }
}

/// Writes a power out as letters, whose exponents are ±1.
fn spelled((generator, exponent): (u32, i32)) -> impl Iterator<Item = Letter> + Clone {
    (0..exponent.unsigned_abs()).map(move |_| Letter { generator, is_inverse: exponent < 0 })
}

fn commutator(first: u32, second: u32) -> Word {
    vec![(first, 1), (second, 1), (first, -1), (second, -1)]
}

/// Checks every rule, given the floor of a verified certificate.
pub(crate) fn check(
    verifier: Verifier,
    setting: &Setting,
    floor: Option<Floor>,
    presentation: &Presentation,
) -> Result<(), Error> {
    let floor = group(presentation.group, floor)?;
    let (matrices, relators) = match &presentation.derivation {
        Some(derivation) => (&derivation.raw_generators, &derivation.raw_relators),
        None => (&presentation.generators, &presentation.relators),
    };
    let generators = generators::matrices(setting, presentation.group, matrices)?;
    let faces = faces::letters(floor, &generators)?;
    let joins = edges::products(verifier, &generators, relators)?;
    generators::stabiliser(&generators, relators)?;
    let turnings = faces::turnings(&generators, relators)?;
    faces::squares(&faces, &turnings)?;
    faces::turns(&generators, &faces, &turnings)?;
    drop((faces, turnings));
    edges::edges(verifier, setting, floor, joins)?;
    let Generators { scalar, .. } = generators;
    match &presentation.derivation {
        Some(derivation) => moves::check(verifier, scalar, derivation, presentation),
        None => Ok(()),
    }
}

/// There is a floor, and it is that of the group.
fn group(group: MatrixGroup, floor: Option<Floor>) -> Result<Floor, Error> {
    const RULE: &str = "presentation.group";
    let floor = floor.ok_or_else(|| Error::rejected(RULE, "base", "there is no floor".into()))?;
    let fits = (group == MatrixGroup::Extended) == (floor.group() == Group::Extended);
    let (ours, theirs) = (group.name(), floor.group());
    require!(fits, RULE, "group", "the floor is that of {theirs}, which does not serve {ours}");
    Ok(floor)
}
