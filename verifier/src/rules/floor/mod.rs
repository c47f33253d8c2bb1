//! The listed pairs are exactly the faces over Q.
//!
//! Each point of Q lies in the cell of the highest listed pair there, so the cells cover Q.
//! Heights differ by affine functions, so a pair that nothing beats at the corners of its cell
//! is highest on all of it; with positive area it is a face, and no other face fits in.

mod cell;
mod higher;
pub(crate) mod point;
mod singular;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

pub(crate) use cell::HalfSpace;
use point::{Height, Point};

use super::bounds;
use crate::error::{require, require_equal};
use crate::format::{Certificate, Claims, Label, Pair};
use crate::int::{Int, Overflow, int};
use crate::parallel::try_map;
use crate::ring::{Halves, Ring};
use crate::{Error, limits};

/// Checks all but [`claims`], and returns the hemisphere of each pair.
pub(crate) fn check(
    ring: Ring,
    certificate: &Certificate,
    threads: NonZeroUsize,
) -> Result<Vec<HalfSpace>, Error> {
    let Some(floor) = &certificate.floor else { return Ok(Vec::new()) };
    limits::within("|Δ| with a floor", ring.n.into(), limits::FLOOR_DISCRIMINANT)?;
    let allowance = |per_pair: Int| (per_pair * floor.len() + limits::FLOOR_STEPS).get();
    let clipping =
        floor.iter().fold(int(0), |sum, pair| sum + int(pair.neighbours.len()).squared());
    let clipping_limit = allowance(int(limits::CLIPPING_STEPS_PER_PAIR))?;
    limits::within("the work of clipping cells", clipping.get()?, clipping_limit)?;

    let hemispheres = pairs(ring, floor, threads)?;
    let cells = try_map(floor, threads, |position, pair| {
        let mut corners = cells(&hemispheres, position, pair)?;
        corners.sort_unstable();
        Ok(corners)
    })?;
    // Honest floors try up to about N/4 values of μ for each pair.
    let step_limit = allowance(int(ring.n))?;
    let singular = corners(ring, floor, &cells, step_limit, threads)?;
    let d_squared =
        bounds::d_squared(ring, certificate.claims.delta_squared, certificate.claims.j)?;
    for (position, (pair, cell)) in floor.iter().zip(&cells).enumerate() {
        let contacts = cell.iter().filter(|corner| singular.contains(corner));
        labels(ring, d_squared, position, pair, contacts)?;
    }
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
    hemispheres: &[HalfSpace],
    position: usize,
    pair: &Pair,
) -> Result<Vec<Point>, Error> {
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
    Ok(cell.corners())
}

/// Rule 3: at each corner the height is real, and no coprime pair whatever is higher.
/// Each cell's corners come sorted. Returns the singular ones.
fn corners(
    ring: Ring,
    floor: &[Pair],
    cells: &[Vec<Point>],
    step_limit: i128,
    threads: NonZeroUsize,
) -> Result<BTreeSet<Point>, Error> {
    const RULE: &str = "floor.corners";
    let heights = try_map(floor, threads, |position, pair| {
        let mut own: Vec<(&Point, Height)> = Vec::new();
        for corner in unshared_corners(cells, position, pair) {
            let height = corner.height(ring)?;
            require!(
                height != Height::Imaginary,
                RULE,
                entry(position),
                "its hemisphere does not reach {corner}"
            );
            own.push((corner, height));
        }
        Ok(own)
    })?;
    let all = || heights.iter().flatten();
    let steps = all().fold(int(0), |sum, &(_, height)| sum + higher::steps(ring, height));
    limits::within("the work at the floor's corners", steps.get()?, step_limit)?;

    try_map(&heights, threads, |position, own| {
        for &(corner, height) in own {
            let Height::Positive { largest_norm } = height else {
                let holds = singular::is_singular(ring, *corner)?;
                require!(holds, RULE, entry(position), "{corner} has height 0 but is not singular");
                continue;
            };
            if let Some((lambda, mu)) = higher::higher_pair(ring, *corner, largest_norm)? {
                let reason = format!("λ = {lambda:?}, μ = {mu:?} is higher at {corner}");
                return Err(Error::rejected(RULE, entry(position), reason));
            }
        }
        Ok(())
    })?;
    Ok(all().filter(|(_, height)| *height == Height::Zero).map(|&(corner, _)| *corner).collect())
}

/// A cell's corners, less those of its earlier neighbours. A point includes its height, and the
/// first cell to have it keeps it, so every point is checked.
fn unshared_corners<'a>(
    cells: &'a [Vec<Point>],
    position: usize,
    pair: &Pair,
) -> impl Iterator<Item = &'a Point> {
    let earlier = (pair.neighbours.iter().filter_map(|&index| usize::try_from(index).ok()))
        .filter(move |&index| index < position)
        .filter_map(|index| cells.get(index));
    let is_shared =
        move |corner: &Point| earlier.clone().any(|cell| cell.binary_search(corner).is_ok());
    cells.get(position).into_iter().flatten().filter(move |corner| !is_shared(corner))
}

/// The label is the one that the cell's singular corners and |μ| determine.
fn labels<'a>(
    ring: Ring,
    d_squared: Int,
    position: usize,
    pair: &Pair,
    singular_corners: impl Iterator<Item = &'a Point>,
) -> Result<(), Error> {
    let (lambda, mu) = (ring.halves(pair.lambda), ring.halves(pair.mu));
    let is_small = ring.norm(mu).get()? < (d_squared * 8).get()?;
    let mut derived = if is_small { Label::FirstStep } else { Label::Other };
    for corner in singular_corners {
        // Here |μσ - λ| = 1, so the difference is ±1 exactly when it is real.
        let is_real = (mu.re * corner.y).get()? == (lambda.im * corner.one).get()?;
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
pub(crate) fn claims(ring: Ring, stated: &Claims, hemispheres: &[HalfSpace]) -> Result<(), Error> {
    let swan_squared = hemispheres.iter().map(|it| it.curvature_squared().unsigned_abs()).max();
    let faces = swan_squared.map(|_| count_faces(ring, hemispheres)).transpose()?;
    require_equal("floor.claims", "claims.swan_squared", stated.swan_squared, swan_squared)?;
    require_equal("floor.claims", "claims.faces", stated.faces, faces)
}

/// The number of classes modulo O among the centres ±λ/μ and their conjugates.
fn count_faces(ring: Ring, hemispheres: &[HalfSpace]) -> Result<u64, Overflow> {
    let mut centres: Vec<[i64; 3]> = Vec::new();
    for hemisphere in hemispheres {
        let (norm, centre) = (hemisphere.curvature_squared(), hemisphere.scaled_centre(ring));
        for (re, im) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
            let (a, b) = ring.element(Halves { re: centre.re * re, im: centre.im * im })?;
            centres.push([norm, int(a).modulo(norm).to()?, int(b).modulo(norm).to()?]);
        }
    }
    centres.sort_unstable();
    centres.dedup();
    int(centres.len()).to()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No known floor has a face this small, so no stored certificate tests the threshold.
    #[test]
    fn a_curvature_of_8_d_squared_is_other() {
        for (mu, label) in [((4, 2), Label::FirstStep), ((4, 4), Label::Other)] {
            let pair = Pair { lambda: (1, 0), mu, label, neighbours: vec![] };
            assert_eq!(labels(Ring::new(4), int(4), 0, &pair, [].iter()), Ok(()));
        }
    }

    #[test]
    fn height_zero_needs_a_singular_point() {
        let pair = Pair { lambda: (0, 0), mu: (1, 0), label: Label::FirstStep, neighbours: vec![] };
        let check = |x: i128, y: i128, one: i128| {
            // For Δ = -20, and scaled so that w = |ζ|² is an integer.
            let w = x.pow(2).saturating_add(y.pow(2).saturating_mul(20));
            let [x, y, one] = [x, y, one].map(|it| it.saturating_mul(one));
            corners(
                Ring::new(20),
                std::slice::from_ref(&pair),
                &[vec![Point { x, y, w, one }]],
                0,
                NonZeroUsize::MIN,
            )
        };
        assert_eq!(check(2, 1, 4).unwrap().len(), 1);
        assert!(
            matches!(check(2, 1, 6), Err(Error::Rejected(it)) if it.reason.contains("not singular"))
        );
    }
}
