//! The listed pairs are exactly the faces over Q.
//!
//! Each point of Q lies in the cell of the highest listed pair there, so the cells cover Q.
//! Heights differ by affine functions, so a pair that nothing beats at the corners of its cell
//! is highest on all of it; with positive area it is a face, and no other face fits in.

mod cell;
mod higher;
mod ideal;
mod lattice;
pub(crate) mod point;
mod reduce;
mod singular;

use std::ops::Range;

use cell::Cell;
pub(crate) use cell::HalfSpace;
use lattice::Start;
use point::Point;

use super::field::Setting;
use super::{bounds, claim};
use crate::error::{require, require_equal};
use crate::format::{Claims, Element, ExtendedPair, Group, Label, Pair};
use crate::int::{Overflow, int};
use crate::ring::{Halves, Ring};
use crate::{Error, Progress, Stage, Verifier, limits};

/// The positions in one thread's job.
const JOB: usize = 256;

/// With more neighbours than this, finding a point in a cell is no quicker than a search there.
const FEW_NEIGHBOURS: usize = 100;

/// The floor of either group.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pairs<'a> {
    Psl2(&'a [Pair]),
    Extended(&'a [ExtendedPair]),
}

/// λ, μ, the stated norm k of their ideal, and the neighbours.
type Listed<'a> = (Element, Element, u32, &'a [u32]);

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
                pairs.get(position).map(|it| (it.lambda, it.mu, 1, &*it.neighbours))
            }
            Pairs::Extended(pairs) => {
                pairs.get(position).map(|it| (it.lambda, it.mu, it.ideal_norm, &*it.neighbours))
            }
        }
        .ok_or(Overflow)
    }

    fn neighbours(self, position: usize) -> Result<&'a [u32], Overflow> {
        Ok(self.get(position)?.3)
    }
}

/// What rules 1 to 3 establish.
pub(crate) struct Proved {
    pub swan_squared: u64,
    pub faces: u64,
    /// Each corner of height 0, with the position of its cell, in order of position.
    pub singular: Vec<(usize, Point)>,
}

/// Checks all but [`labels`] and [`claims`].
pub(crate) fn check(verifier: Verifier, setting: &Setting, floor: Pairs) -> Result<Proved, Error> {
    let (ring, count) = (setting.ring, floor.len());
    limits::within("|Δ| with a floor", ring.n.into(), limits::FLOOR_DISCRIMINANT)?;
    let mut clipping = int(0);
    for position in 0..count {
        clipping = clipping + int(floor.neighbours(position)?.len()).squared();
    }
    let allowance = int(limits::CLIPPING_STEPS_PER_PAIR) * count + limits::CLIPPING_STEPS;
    limits::within("the work of clipping cells", clipping.get()?, allowance.get()?)?;
    // The hemispheres and their order, and a little for the jobs.
    limits::memory(int(count) * 44 + (1 << 20))?;

    let jobs: Vec<Range<usize>> =
        (0..count).step_by(JOB).map(|from| from..count.min(from.saturating_add(JOB))).collect();
    let progress = |done: usize| Progress {
        stage: Stage::Floor,
        done: done.try_into().unwrap_or(u64::MAX),
        total: count.try_into().ok(),
    };
    require!(count > 0, "floor.pairs", "floor", "the list is empty");
    verifier.map(
        &jobs,
        |_| progress(0),
        |job| job.clone().try_for_each(|it| pairs(setting, floor, it)),
    )?;
    let mut hemispheres = Vec::with_capacity(count);
    for position in 0..count {
        hemispheres.push(HalfSpace::above(ring, floor.get(position)?)?);
    }
    let order = distinct(&hemispheres)?;

    let starts = ideal::representatives(setting)?.into_iter().map(|it| Start::new(ring, it));
    let starts: Vec<Start> = starts.collect::<Result<_, _>>()?;
    let cell = |position| cells(ring, floor, position, |it| hemispheres.get(it).copied());
    let singular = verifier.map(
        &jobs,
        |job| progress(job.end),
        |job| {
            let mut singular = Vec::new();
            for position in job.clone() {
                for corner in cell(position)?.corners() {
                    let is_known = || is_on_earlier_cell(floor, &hemispheres, position, corner);
                    if corners(ring, &starts, position, corner, is_known)? {
                        singular.push((position, corner));
                    }
                }
            }
            Ok(singular)
        },
    );
    // No cell is kept, so rules 2 and 3 share a pass. A fault under rule 2 still comes first.
    if singular.as_ref().is_err_and(|error| *error != Error::Cancelled) {
        verifier.map(
            &jobs,
            |_| progress(count),
            |job| job.clone().try_for_each(|it| cell(it).map(drop)),
        )?;
    }
    let singular = singular?.concat();

    let curvature =
        |position: &u32| listed(&hemispheres, *position).map(HalfSpace::curvature_squared);
    let alike: Vec<&[u32]> =
        order.chunk_by(|one, other| curvature(one) == curvature(other)).collect();
    let counts =
        verifier.map(&alike, |_| progress(count), |it| Ok(count_faces(ring, &hemispheres, it)?))?;
    Ok(Proved {
        swan_squared: int(order.last().and_then(curvature).ok_or(Overflow)?).to()?,
        faces: counts.into_iter().fold(int(0), |sum, count| sum + count).to()?,
        singular,
    })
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
    order.sort_unstable_by_key(|&it| (listed(hemispheres, it).map(HalfSpace::rank), it));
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
    let mut cell = Cell::rectangle(ring, hemisphere(position).ok_or(Overflow)?)?;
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
fn corners(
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
                bounds.len() <= FEW_NEIGHBOURS && bounds.iter().all(|it| side(it) >= Some(0))
            );
        }
    }
    Ok(false)
}

/// Each label is the one that the cell's singular corners and |μ| determine.
pub(crate) fn labels(
    ring: Ring,
    claims: &Claims,
    floor: &[Pair],
    proved: &Proved,
) -> Result<(), Error> {
    let threshold = (bounds::d_squared(ring, claims.delta_squared, claims.j)? * 8).get()?;
    let mut singular = proved.singular.iter().peekable();
    for (position, pair) in floor.iter().enumerate() {
        let (lambda, mu) = (ring.halves(pair.lambda), ring.halves(pair.mu));
        let is_small = ring.norm(mu).get()? < threshold;
        let mut derived = if is_small { Label::FirstStep } else { Label::Other };
        while let Some((_, corner)) = singular.next_if(|(cell, _)| *cell == position) {
            // Here |μσ - λ| = 1, so the difference is ±1 exactly when it is real.
            let is_real = (mu.re * corner.ny).get()? == (lambda.im * corner.one * ring.n).get()?;
            let is_case_3 = derived == Label::Case3 || (pair.mu.1 == 0 && is_real);
            derived = if is_case_3 { Label::Case3 } else { Label::Case5 };
        }
        let stated = pair.label;
        require!(
            stated == derived,
            "floor.labels",
            entry(position),
            "stated {stated:?}, but it is {derived:?}"
        );
    }
    Ok(())
}

/// S² and the number of faces are claimed exactly when there is a floor, and are the floor's.
pub(crate) fn claims(
    group: Group,
    swan_squared: Option<u64>,
    faces: Option<u64>,
    proved: Option<&Proved>,
) -> Result<(), Error> {
    const RULE: &str = "floor.claims";
    require_equal(
        RULE,
        &claim(group, "swan_squared"),
        swan_squared,
        proved.map(|it| it.swan_squared),
    )?;
    require_equal(RULE, &claim(group, "faces"), faces, proved.map(|it| it.faces))
}

/// The number of classes modulo O among the centres ±λ/μ and their conjugates, for the
/// hemispheres at these positions, which have one curvature.
fn count_faces(
    ring: Ring,
    hemispheres: &[HalfSpace],
    positions: &[u32],
) -> Result<usize, Overflow> {
    let mut centres: Vec<(i64, i64)> = Vec::new();
    for &position in positions {
        let hemisphere = listed(hemispheres, position).ok_or(Overflow)?;
        let (norm, centre) = (hemisphere.curvature_squared(), hemisphere.scaled_centre());
        for (re, im) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
            let (a, b) = ring.element(Halves { re: centre.re * re, im: centre.im * im })?;
            centres.push((int(a).modulo(norm).to()?, int(b).modulo(norm).to()?));
        }
    }
    centres.sort_unstable();
    centres.dedup();
    Ok(centres.len())
}
