//! The listed pairs are exactly the faces over Q.
//!
//! Each point of Q lies in the cell of the highest listed pair there, so the cells cover Q.
//! Heights differ by affine functions, so a pair that nothing beats at the corners of its cell
//! is highest on all of it; with positive area it is a face, and no other face fits in.

mod cell;
mod higher;
mod singular;

use std::num::NonZeroUsize;

pub use cell::Corner;
pub(crate) use cell::HalfSpace;
use num_rational::Ratio;

use crate::error::{require, require_equal};
use crate::format::{Certificate, Claims, Label, Pair};
use crate::int::{Int, Overflow, int};
use crate::parallel::try_map;
use crate::ring::Ring;
use crate::{Error, limits};

/// Returns the hemisphere of each pair.
pub(crate) fn check(
    ring: Ring,
    certificate: &Certificate,
    threads: NonZeroUsize,
) -> Result<Vec<HalfSpace>, Error> {
    let Some(floor) = &certificate.floor else {
        claims(&certificate.claims, None, None)?;
        return Ok(Vec::new());
    };
    limits::within("|Δ| with a floor", ring.n.into(), limits::FLOOR_DISCRIMINANT)?;
    let allowance = |per_pair: Int| (per_pair * floor.len() + limits::FLOOR_STEPS).get();
    let clipping =
        floor.iter().fold(int(0), |sum, pair| sum + int(pair.neighbours.len()).squared());
    let clipping_limit = allowance(int(limits::CLIPPING_STEPS_PER_PAIR))?;
    limits::within("the work of clipping cells", clipping.get()?, clipping_limit)?;

    let hemispheres = pairs(ring, floor, threads)?;
    let cells =
        try_map(floor, threads, |position, pair| cells(ring, &hemispheres, position, pair))?;
    let step_limit = allowance(int(ring.n).sqrt() * limits::CORNER_STEPS_PER_PAIR)?;
    corners(ring, &cells, step_limit, threads)?;
    for (position, (pair, cell)) in floor.iter().zip(&cells).enumerate() {
        labels(ring, certificate.bounds.d_squared, position, pair, cell)?;
    }
    let swan_squared = hemispheres.iter().map(|it| it.curvature_squared().unsigned_abs()).max();
    claims(&certificate.claims, swan_squared, Some(count_faces(ring, &hemispheres)?))?;
    Ok(hemispheres)
}

fn entry(position: usize) -> String {
    format!("floor[{position}]")
}

/// Rule 1: the list is not empty, each pair is coprime with μ ≠ 0, and no hemisphere repeats.
fn pairs(ring: Ring, floor: &[Pair], threads: NonZeroUsize) -> Result<Vec<HalfSpace>, Error> {
    const RULE: &str = "floor.pairs";
    require!(!floor.is_empty(), RULE, "floor", "the list is empty");
    let hemispheres = try_map(floor, threads, |position, &Pair { lambda, mu, .. }| {
        require!(mu != (0, 0), RULE, entry(position), "μ is 0");
        let norm = ring.ideal_norm(ring.halves(lambda), ring.halves(mu))?;
        require!(
            norm == 1,
            RULE,
            entry(position),
            "λ = {lambda:?} and μ = {mu:?} are not coprime: their ideal has norm {norm}"
        );
        Ok(HalfSpace::above(ring, ring.halves(lambda), ring.halves(mu))?)
    })?;
    let mut sorted: Vec<(HalfSpace, usize)> = hemispheres.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    for (&(one, first), &(other, second)) in sorted.iter().zip(sorted.iter().skip(1)) {
        require!(one != other, RULE, entry(second), "the same hemisphere as {}", entry(first));
    }
    Ok(hemispheres)
}

/// Rule 2: the cell of a pair, where it is at least as high as its neighbours, has positive area.
pub(crate) fn cells(
    ring: Ring,
    hemispheres: &[HalfSpace],
    position: usize,
    pair: &Pair,
) -> Result<Vec<Corner>, Error> {
    const RULE: &str = "floor.cells";
    let listed = |index: usize| {
        let missing =
            || Error::rejected(RULE, entry(position), format!("there is no {}", entry(index)));
        hemispheres.get(index).copied().ok_or_else(missing)
    };
    let mut cell = cell::Cell::rectangle(listed(position)?)?;
    for &neighbour in &pair.neighbours {
        let has_area = cell.clip(listed(int(neighbour).to()?)?)?;
        require!(has_area, RULE, entry(position), "neighbour {neighbour} leaves the cell no area");
    }
    Ok(cell.corners(ring)?)
}

/// Rule 3: at each corner the height is real, and no coprime pair whatever is higher.
fn corners(
    ring: Ring,
    cells: &[Vec<Corner>],
    step_limit: i128,
    threads: NonZeroUsize,
) -> Result<(), Error> {
    const RULE: &str = "floor.corners";
    let mut distinct: Vec<(Corner, usize)> = Vec::new();
    for (position, cell) in cells.iter().enumerate() {
        for &corner in cell {
            require!(
                corner.height >= 0,
                RULE,
                entry(position),
                "its hemisphere does not reach {corner}"
            );
            distinct.push((corner, position));
        }
    }
    // A corner includes its height, so cells that disagree about a point are each checked.
    distinct.sort_unstable();
    distinct.dedup_by_key(|&mut (corner, _)| corner);

    let steps = distinct.iter().try_fold(int(0), |sum, &(corner, _)| {
        Ok::<Int, Overflow>(sum + higher::steps(ring, corner)?)
    })?;
    limits::within("the work at the floor's corners", steps.get()?, step_limit)?;

    try_map(&distinct, threads, |_, &(corner, position)| {
        if corner.height == 0 {
            let holds = singular::is_singular(ring, corner)?;
            require!(holds, RULE, entry(position), "{corner} has height 0 but is not singular");
        } else if let Some((lambda, mu)) = higher::higher_pair(ring, corner)? {
            let reason = format!("λ = {lambda:?}, μ = {mu:?} is higher at {corner}");
            return Err(Error::rejected(RULE, entry(position), reason));
        }
        Ok(())
    })?;
    Ok(())
}

/// The label is the one that the cell's singular corners and |μ| determine.
fn labels(
    ring: Ring,
    d_squared: u64,
    position: usize,
    pair: &Pair,
    cell: &[Corner],
) -> Result<(), Error> {
    let (lambda, mu) = (ring.halves(pair.lambda), ring.halves(pair.mu));
    let is_small = ring.norm(mu).get()? < (int(d_squared) * 8).get()?;
    let mut derived = if is_small { Label::FirstStep } else { Label::Other };
    for corner in cell.iter().filter(|corner| corner.is_singular()) {
        // Here |μσ - λ| = 1, so the difference is ±1 exactly when it is real.
        let is_real = (mu.re * corner.y).get()? == (lambda.im * corner.denominator).get()?;
        if pair.mu.1 == 0 && is_real {
            derived = Label::Case3;
            break;
        }
        derived = Label::Case5;
    }
    let stated = pair.label;
    require!(
        stated == derived,
        "floor.labels",
        entry(position),
        "stated {stated:?}, but it is {derived:?}"
    );
    Ok(())
}

/// S² and the number of faces are claimed exactly when there is a floor, and are the floor's.
fn claims(stated: &Claims, swan_squared: Option<u64>, faces: Option<u64>) -> Result<(), Error> {
    require_equal("floor.claims", "claims.swan_squared", stated.swan_squared, swan_squared)?;
    require_equal("floor.claims", "claims.faces", stated.faces, faces)
}

/// The number of classes modulo O among the centres ±λ/μ and their conjugates.
fn count_faces(ring: Ring, hemispheres: &[HalfSpace]) -> Result<u64, Overflow> {
    let mut centres: Vec<[i64; 3]> = Vec::new();
    for hemisphere in hemispheres {
        let (norm, centre) = (hemisphere.curvature_squared(), hemisphere.scaled_centre(ring));
        for (re, im) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
            let (a, b) =
                ring.element(crate::ring::Halves { re: centre.re * re, im: centre.im * im })?;
            centres.push([norm, int(a).modulo(norm).to()?, int(b).modulo(norm).to()?]);
        }
    }
    centres.sort_unstable();
    centres.dedup();
    int(centres.len()).to()
}

impl std::fmt::Display for Corner {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let reduced =
            |numerator: i64| Ratio::new(i128::from(numerator), self.denominator.max(1).into());
        write!(out, "the corner {} + {}·√Δ", reduced(self.x), reduced(self.y))
    }
}
