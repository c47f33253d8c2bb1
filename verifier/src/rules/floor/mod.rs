//! The rules that prove that the listed pairs are exactly the faces over Q.
//!
//! Each point of Q lies in the cell of the highest listed pair there, so the cells cover Q.
//! Heights differ by affine functions, so a pair that nothing beats at the corners of its cell
//! is highest on all of it; with positive area it is a face, and no other face fits in.

mod cell;
mod claims;
mod higher;
mod ideal;
mod lattice;
pub(crate) mod point;
mod reduce;
mod singular;
#[cfg(test)]
mod tests;

pub(crate) use cell::{Cell, HalfSpace};
pub(crate) use claims::{claims, labels};
use lattice::Start;
use point::Point;

use super::field::Setting;
use crate::error::require;
use crate::format::Group;
use crate::int::{Overflow, int};
use crate::pairs::Pairs;
use crate::ring::Ring;
use crate::{Error, Progress, Verifier, limits};

/// With more neighbours than this, finding a point in a cell is no quicker than a search there.
const FEW_NEIGHBOURS: usize = 100;

/// What rules 1 to 3 establish.
pub(crate) struct Proved {
    pub swan_squared: u64,
    pub faces: u64,
    /// Each corner of height 0, with the position of its cell, in order of position.
    pub singular: Vec<(usize, Point)>,
}

/// Checks every rule about the floor except [`labels`] and [`claims`].
pub(crate) fn check(verifier: Verifier, setting: &Setting, floor: Pairs) -> Result<Proved, Error> {
    let (ring, count) = (setting.ring, floor.len());
    within_limits(ring, floor)?;
    require!(count > 0, "floor.pairs", "floor", "the list is empty");
    let done = |cells| Progress::cells(cells, count);
    verifier.each(count, |_| done(0), |position| pairs(setting, floor, position))?;
    let mut hemispheres = Vec::with_capacity(count);
    for position in 0..count {
        hemispheres.push(HalfSpace::above(ring, floor.get(position)?)?);
    }
    let order = distinct(&hemispheres)?;

    let starts = starts(setting)?;
    let cell = |position| cells(ring, floor, position, |other| hemispheres.get(other).copied());
    let check_cell = |position, singular: &mut Vec<_>| {
        for corner in cell(position)?.corners() {
            let is_known = || is_on_earlier_cell(floor, &hemispheres, position, corner);
            let is_singular = corners(ring, &starts, position, corner, is_known);
            if is_singular.map_err(|error| error.at(entry(position)))? {
                singular.push((position, corner));
            }
        }
        Ok(())
    };
    let singular = verifier.gather(count, done, check_cell);
    // No cell is kept, so rules 2 and 3 are checked in one pass. After a failure we check rule 2
    // alone, so that a fault under it is the one reported.
    if singular.as_ref().is_err_and(|error| *error != Error::Cancelled) {
        verifier.each(count, |_| done(count), |position| cell(position).map(drop))?;
    }
    let singular = singular?;

    let curvature =
        |&position: &u32| listed(&hemispheres, position).map(HalfSpace::curvature_squared);
    let swan_squared = int(order.last().and_then(curvature).ok_or(Overflow)?).to()?;
    let alike: Vec<&[u32]> = order.chunk_by(|a, b| curvature(a) == curvature(b)).collect();
    let count_alike = |index, counts: &mut Vec<usize>| {
        counts.push(claims::count_faces(
            ring,
            &hemispheres,
            alike.get(index).copied().ok_or(Overflow)?,
        )?);
        Ok(())
    };
    let counts = verifier.gather(alike.len(), |_| done(count), count_alike)?;
    let faces = counts.into_iter().fold(int(0), |sum, count| sum + count).to()?;
    Ok(Proved { swan_squared, faces, singular })
}

/// Prepares the basis from which the search at a corner starts, for each ideal that a pair may
/// generate.
pub(crate) fn starts(setting: &Setting) -> Result<Vec<Start>, Overflow> {
    ideal::representatives(setting)?
        .into_iter()
        .map(|ideal| Start::new(setting.ring, ideal))
        .collect()
}

fn within_limits(ring: Ring, floor: Pairs) -> Result<(), Error> {
    limits::within("|Δ| with a floor", ring.n.into(), limits::FLOOR_DISCRIMINANT)?;
    let mut clipping = int(0);
    for position in 0..floor.len() {
        clipping = clipping + int(floor.neighbours(position)?.len()).squared();
    }
    let allowance = int(limits::CLIPPING_STEPS_PER_PAIR) * floor.len() + limits::CLIPPING_STEPS;
    limits::within("the work of clipping cells", clipping.get()?, allowance.get()?)?;
    limits::memory(int(limits::BYTES_PER_PAIR) * floor.len())
}

fn entry(position: impl std::fmt::Display) -> String {
    format!("floor[{position}]")
}

fn listed(hemispheres: &[HalfSpace], position: u32) -> Option<HalfSpace> {
    hemispheres.get(usize::try_from(position).ok()?).copied()
}

/// Rule 1: μ ≠ 0, and the pair's ideal has the stated norm, a product of distinct allowed primes.
fn pairs(setting: &Setting, floor: Pairs, position: usize) -> Result<(), Error> {
    const RULE: &str = "floor.pairs";
    let (ring, (lambda, mu, stated, _)) = (setting.ring, floor.get(position)?);
    require!(mu != (0, 0), RULE, entry(position), "μ is 0");
    let norm = ring.ideal_norm(&[ring.halves(mu), ring.halves(lambda)])?;
    let radical = setting.allowed.iter().fold(int(1), |product, &p| product * p);
    let fault = match setting.group {
        Group::Psl2 => "are not coprime",
        Group::Extended => "do not generate a product of distinct ramified primes",
    };
    require!(
        radical.modulo(norm).get()? == 0,
        RULE,
        entry(position),
        "λ = {lambda:?} and μ = {mu:?} {fault}: their ideal has norm {norm}"
    );
    require!(
        norm == stated.into(),
        RULE,
        entry(position),
        "stated the norm {stated}, but it is {norm}"
    );
    Ok(())
}

/// The rest of rule 1: no hemisphere repeats. Returns their positions, by increasing curvature.
fn distinct(hemispheres: &[HalfSpace]) -> Result<Vec<u32>, Error> {
    let mut order: Vec<u32> = (0..int(hemispheres.len()).to()?).collect();
    order.sort_unstable_by_key(|&position| {
        (listed(hemispheres, position).map(HalfSpace::rank), position)
    });
    for (&first, &second) in order.iter().zip(order.iter().skip(1)) {
        let differ = listed(hemispheres, first) != listed(hemispheres, second);
        require!(differ, "floor.pairs", entry(second), "the same hemisphere as {}", entry(first));
    }
    Ok(order)
}

/// Rule 2: the cell of a pair, where it is at least as high as its neighbours, has positive area.
pub(crate) fn cells(
    ring: Ring,
    floor: Pairs,
    position: usize,
    hemisphere: impl Fn(usize) -> Option<HalfSpace>,
) -> Result<Cell, Error> {
    const RULE: &str = "floor.cells";
    let mut cell =
        Cell::inside(HalfSpace::sides_of_q(ring), hemisphere(position).ok_or(Overflow)?)?;
    for &neighbour in floor.neighbours(position)? {
        let missing =
            || Error::rejected(RULE, entry(position), format!("there is no {}", entry(neighbour)));
        let has_area = cell.clip(hemisphere(int(neighbour).to()?).ok_or_else(missing)?)?;
        require!(has_area, RULE, entry(position), "neighbour {neighbour} leaves the cell no area");
    }
    Ok(cell)
}

/// Rule 3: at a corner the height is real, and no hemisphere whatever is higher.
/// Says whether the height is 0.
pub(crate) fn corners(
    ring: Ring,
    starts: &[Start],
    position: usize,
    corner: Point,
    is_known: impl FnOnce() -> Result<bool, Overflow>,
) -> Result<bool, Error> {
    const RULE: &str = "floor.corners";
    let (height, name) = (corner.height(ring), || corner.name(ring));
    require!(height.is_ge(), RULE, entry(position), "its hemisphere does not reach {}", name());
    if height.is_eq() {
        for start in starts {
            let holds = singular::is_singular(ring, start.ideal, corner)?;
            require!(holds, RULE, entry(position), "{} has height 0 but is not singular", name());
        }
    } else if !is_known()? {
        for start in starts {
            if let Some([lambda, mu]) = higher::higher_pair(ring, start, corner)? {
                let reason = format!("λ = {lambda:?}, μ = {mu:?} is higher at {}", name());
                return Err(Error::rejected(RULE, entry(position), reason));
            }
        }
    }
    Ok(height.is_eq())
}

/// Whether a point over Q is found to lie on the cell of an earlier neighbour. By induction on
/// the position nothing is higher anywhere on that cell, so the point needs no search of its own.
fn is_on_earlier_cell(
    floor: Pairs,
    hemispheres: &[HalfSpace],
    position: usize,
    point: Point,
) -> Result<bool, Overflow> {
    let side = |&other: &u32| listed(hemispheres, other)?.side(point).ok();
    for neighbour in floor.neighbours(position)? {
        let earlier: usize = int(*neighbour).to()?;
        if earlier < position && side(neighbour) == Some(0) {
            let bounds = floor.neighbours(earlier)?;
            return Ok(
                bounds.len() <= FEW_NEIGHBOURS && bounds.iter().all(|bound| side(bound) >= Some(0))
            );
        }
    }
    Ok(false)
}
