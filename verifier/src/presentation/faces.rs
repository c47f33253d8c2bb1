//! Each face is crossed by one letter, up to the relators that have just two letters.
//!
//! Here a letter is a pairing or its inverse, and never a generator of the stabiliser.

use std::collections::HashSet;

use super::cusp::{Cusp, MIRRORS};
use super::format::Word;
use super::generators::{Generators, entry};
use super::{Letter, spelled};
use crate::error::require;
use crate::int::{Overflow, int};
use crate::{Error, Floor};

/// Each letter with its face modulo translation, in order of the faces.
pub(super) type Lettered = Vec<(Cusp, Letter)>;

/// The letters' hemispheres are exactly the faces, and no two pairings share one.
pub(super) fn letters(floor: Floor, generators: &Generators) -> Result<Lettered, Error> {
    const RULE: &str = "presentation.letters";
    let (ring, mut faces, mut lettered) = (generators.ring, Vec::new(), Vec::new());
    for face in floor.faces() {
        let cusp = Cusp::new(ring, face.lambda, face.mu, face.ideal_norm)?;
        for mirror in MIRRORS {
            faces.push(cusp.mirrored(ring, mirror)?.reduced()?);
        }
    }
    faces.sort_unstable();
    faces.dedup();
    for generator in generators.first_pairing..generators.count {
        for letter in [false, true].map(|is_inverse| Letter { generator, is_inverse }) {
            let cusp = generators.matrix(letter)?.cusp(ring)?;
            require!(cusp.denominator > 0, RULE, entry(generator), "it fixes ∞, so pairs no faces");
            lettered.push((cusp.reduced()?, letter));
        }
    }
    lettered.sort_unstable();
    for ((cusp, first), (next, second)) in lettered.iter().zip(lettered.iter().skip(1)) {
        let holds = cusp != next || first.generator == second.generator;
        require!(
            holds,
            RULE,
            entry(second.generator),
            "it shares a face with {}",
            entry(first.generator)
        );
    }
    // Both lists are in order, so where they first differ, the lesser entry is not in the other.
    let mut unmet = faces.iter().peekable();
    for &(cusp, letter) in lettered.chunk_by(|one, other| one.0 == other.0).filter_map(<[_]>::first)
    {
        if unmet.peek().is_some_and(|&&face| face < cusp) {
            break;
        }
        let is_face = unmet.next() == Some(&cusp);
        require!(is_face, RULE, entry(letter.generator), "the hemisphere at {cusp} is no face");
    }
    unmet.next().map_or(Ok(lettered), |face| {
        Err(Error::rejected(RULE, "generators", format!("the face at {face} has no letter")))
    })
}

/// A relator shows that this power of the rotation takes one letter to a translate of another,
/// up to an element of the stabiliser on the right.
pub(super) struct Turning {
    from: Letter,
    power: i32,
    into: Letter,
}

/// Collects a [`Turning`] from each relator that has just two letters.
pub(super) fn turnings(
    generators: &Generators,
    relators: &[Word],
) -> Result<Vec<Turning>, Overflow> {
    let mut found = Vec::new();
    for relator in relators {
        // Each letter comes with the sum of the exponents of the rotation before it.
        let (mut letters, mut total) = (Vec::new(), int(0));
        for &(generator, exponent) in relator {
            if generator >= generators.first_pairing {
                letters.extend(spelled((generator, exponent)).map(|letter| (letter, total)));
            } else if generators.rotation.is_some_and(|rotation| rotation.generator == generator) {
                total = total + exponent;
            }
        }
        let &[(first, before_first), (second, before_second)] = &*letters else { continue };
        let (between, order) = (before_second - before_first, generators.multipliers.len());
        for (x, power, y) in [(first, between, second), (second, total - between, first)] {
            found.push(Turning { from: y, power: power.modulo(order).to()?, into: x.inverse() });
            found.push(Turning { from: x.inverse(), power: (-power).modulo(order).to()?, into: y });
        }
    }
    Ok(found)
}

/// If a pairing and its inverse have one face, a relator identifies them there.
pub(super) fn squares(lettered: &Lettered, turnings: &[Turning]) -> Result<(), Error> {
    let is_square =
        |turning: &&Turning| turning.power == 0 && turning.into == turning.from.inverse();
    let squared: HashSet<Letter> =
        turnings.iter().filter(is_square).map(|turning| turning.from).collect();
    for ((cusp, letter), (next, _)) in lettered.iter().zip(lettered.iter().skip(1)) {
        require!(
            cusp != next || squared.contains(letter),
            "presentation.squares",
            entry(letter.generator),
            "it pairs a face with itself, and no relator gives its square"
        );
    }
    Ok(())
}

/// For each face, a relator says what the rotation makes of its letter.
pub(super) fn turns(
    generators: &Generators,
    lettered: &Lettered,
    turnings: &[Turning],
) -> Result<(), Error> {
    if generators.rotation.is_none() {
        return Ok(());
    }
    let by_one = turnings.iter().filter(|turning| turning.power == 1);
    let turned: HashSet<Letter> = by_one.map(|turning| turning.from).collect();
    for face in lettered.chunk_by(|one, other| one.0 == other.0) {
        require!(
            face.iter().any(|(_, letter)| turned.contains(letter)),
            "presentation.turns",
            entry(face.first().ok_or(Overflow)?.1.generator),
            "no relator says how the rotation acts on it"
        );
    }
    Ok(())
}
