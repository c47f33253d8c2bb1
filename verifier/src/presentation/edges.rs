//! The relators hold, and there is one round every edge of every face.

use super::cusp::{Cusp, MIRRORS};
use super::format::Word;
use super::generators::Generators;
use super::matrix::{Matrix, ONE, negative, product};
use super::spelled;
use crate::error::require;
use crate::int::{Int, Overflow, int};
use crate::ring::Ring;
use crate::rules::field::Setting;
use crate::rules::floor::{self, Cell, HalfSpace};
use crate::{Error, Floor, Progress, Verifier, limits};

/// Two faces that a relator joins, translated together so that the first is reduced.
type Join = (Cusp, Cusp);

/// A face, with all the joins that start at it.
type Star<'a> = (Cusp, &'a [Join]);

/// Each relator multiplies out to the identity. Returns the faces that they join.
pub(super) fn products(
    verifier: Verifier,
    generators: &Generators,
    relators: &[Word],
) -> Result<Vec<Join>, Error> {
    const RULE: &str = "presentation.products";
    let ring = generators.ring;
    let check = |position: usize, joins: &mut Vec<Join>| {
        let (relator, entry) =
            (relators.get(position).ok_or(Overflow)?, || format!("relators[{position}]"));
        let (mut whole, mut tiles, mut factors) = (Matrix::diagonal(ONE, ONE), Vec::new(), int(0));
        for &(generator, exponent) in relator {
            require!(
                generator < generators.count,
                RULE,
                entry(),
                "there is no generator {generator}"
            );
            if generator < 2 {
                let by = if generator == 0 { (exponent.into(), 0) } else { (0, exponent.into()) };
                whole = whole.times(ring, Matrix::translation(by))?;
                continue;
            }
            factors = factors + exponent.unsigned_abs();
            limits::within(
                "the length of a raw relator, apart from translations,",
                factors.get()?,
                limits::RELATOR_FACTORS,
            )?;
            for letter in spelled((generator, exponent)) {
                whole = whole.times(ring, generators.matrix(letter)?)?;
                tiles.extend((generator >= generators.first_pairing).then_some(whole));
            }
        }
        let scalar = if generators.scalar.is_some() { ONE } else { whole.entries[0] };
        let holds = whole.entries == Matrix::diagonal(scalar, scalar).entries;
        require!(holds, RULE, entry(), "its product is {:?}", whole.entries);
        Ok(joined(generators, &mut tiles, joins)?)
    };
    limits::memory(int(relators.len()) * limits::BYTES_PER_RELATOR)?;
    verifier.gather(relators.len(), |done| Progress::presentation(done, relators.len(), 0), check)
}

/// Adds the faces that a relator joins, as seen from each of the tiles that it passes.
fn joined(
    generators: &Generators,
    tiles: &mut [Matrix],
    joins: &mut Vec<Join>,
) -> Result<(), Overflow> {
    let ring = generators.ring;
    for _ in 0..tiles.len() {
        tiles.rotate_left(1);
        let [here, next, between @ .., previous] = &*tiles else { break };
        let home = here.adjugate()?;
        let seen = |&Matrix { entries: [top, _, bottom, _], k }: &Matrix| {
            let (lambda, mu, k) = home.times_column(ring, top, bottom, k)?;
            Cusp::new(ring, lambda, mu, k)
        };
        let (first, last, mut is_convex) = (seen(next)?, seen(previous)?, true);
        for tile in between {
            is_convex = is_convex && lies_between(ring, first, seen(tile)?, last)?;
        }
        for &unit in generators.multipliers.iter().filter(|_| is_convex) {
            let turned =
                |cusp: Cusp| Ok(Cusp { numerator: product(ring, unit, cusp.numerator)?, ..cusp });
            let (one, other): (Cusp, Cusp) = (turned(first)?, turned(last)?);
            for (from, to) in [(one, other), (other, one)] {
                let shift = from.whole_part()?;
                joins.push((from.minus(shift)?, to.minus(shift)?));
            }
        }
    }
    Ok(())
}

/// Whether A ≠ B, and h(C) = α·h(A) + β·h(B) with α, β ≥ 0 and not both 0.
fn lies_between(ring: Ring, a: Cusp, c: Cusp, b: Cusp) -> Result<bool, Overflow> {
    // Only ∞ has h = 0.
    if c.denominator == 0 || a == b {
        return Ok(false);
    }
    // Distinct cusps differ in some coordinate. That and the denominator serve for Cramer's rule.
    let minor = |x: Cusp, y: Cusp, is_second: bool| {
        let top = |cusp: Cusp| if is_second { cusp.numerator.1 } else { cusp.numerator.0 };
        int(top(x)) * y.denominator - int(top(y)) * x.denominator
    };
    let is_second = minor(a, b, false).get()? == 0;
    let sign = minor(a, b, is_second).get()?.signum();
    let [scale, alpha, beta] = [(a, b), (c, b), (a, c)].map(|(x, y)| minor(x, y, is_second) * sign);
    let (a, b, c) = (a.half_space(ring)?.0, b.half_space(ring)?.0, c.half_space(ring)?.0);
    let mut holds = alpha.get()? >= 0 && beta.get()? >= 0;
    for ((a, b), c) in a.into_iter().zip(b).zip(c) {
        holds = holds && (alpha * a + beta * b).get()? == (scale * c).get()?;
    }
    Ok(holds)
}

/// The faces that are joined to a face cut it out, in each of its mirror images.
pub(super) fn edges(
    verifier: Verifier,
    setting: &Setting,
    floor: Floor,
    mut joins: Vec<Join>,
) -> Result<(), Error> {
    joins.sort_unstable();
    joins.dedup();
    let stars: Vec<Star> = (joins.chunk_by(|one, other| one.0 == other.0))
        .filter_map(|star| Some((star.first()?.0, star)))
        .collect();
    let degrees = stars.iter().map(|(_, star)| int(star.len()));
    let clipping = degrees.map(Int::squared).fold(int(0), |sum, square| sum + square);
    let allowance = int(limits::CLIPPING_STEPS_PER_PAIR) * floor.face_count()
        + int(limits::CLIPPING_STEPS) * 16;
    limits::within("the work of clipping faces", clipping.get()?, allowance.get()?)?;

    let (ring, starts, pairs) = (setting.ring, floor::starts(setting)?, floor.pairs);
    let check = |position: usize| {
        let listed @ (lambda, mu, k, neighbours) = pairs.get(position)?;
        let (hemisphere, face) = (HalfSpace::above(ring, listed)?, Cusp::new(ring, lambda, mu, k)?);
        // The sides are y ≥ -3, x ≤ 3, y ≤ 3 and x ≥ -3. This square holds the disc of any face
        // over Q.
        let reach = (int(ring.n) * 3).to()?;
        let sides = [[0, 1, 0, reach], [-1, 0, 0, 3], [0, -1, 0, reach], [1, 0, 0, 3]];
        let mut polygon = Cell::inside(sides.map(HalfSpace), hemisphere)?;
        for other in joined_in_every_mirror(ring, &stars, face)? {
            // No hemisphere of the group can cut a whole face away.
            polygon.clip(other.half_space(ring)?)?.then_some(()).ok_or(Overflow)?;
        }
        let mut cell = HalfSpace::sides_of_q(ring).to_vec();
        for &neighbour in neighbours {
            cell.push(HalfSpace::above(ring, pairs.get(int(neighbour).to()?)?)?);
        }
        for corner in polygon.corners() {
            let is_on_cell =
                || Ok(cell.iter().all(|side| side.side(corner).is_ok_and(|sign| sign >= 0)));
            if let Err(error) = floor::corners(ring, &starts, position, corner, is_on_cell) {
                let Error::Rejected(fault) = error else { return Err(error) };
                let reason = format!(
                    "an edge of this face, or of a mirror image, has no relator: {}",
                    fault.reason
                );
                return Err(Error::rejected("presentation.edges", fault.entry, reason));
            }
        }
        Ok(())
    };
    verifier.each(pairs.len(), |done| Progress::presentation(done, pairs.len(), 1), check)
}

/// Lists the faces B such that σA is joined to σB for every mirror σ, where A is the given face.
fn joined_in_every_mirror(ring: Ring, stars: &[Star], face: Cusp) -> Result<Vec<Cusp>, Overflow> {
    let mut common: Option<Vec<Cusp>> = None;
    for mirror in MIRRORS {
        let image = face.mirrored(ring, mirror)?;
        let (reduced, back) = (image.reduced()?, negative(image.whole_part()?)?);
        let found = stars.binary_search_by_key(&reduced, |star| star.0).ok();
        let star = found.and_then(|place| stars.get(place)).map_or(&[][..], |star| star.1);
        let mut kept = Vec::with_capacity(star.len());
        for (_, other) in star {
            let other = other.minus(back)?.mirrored(ring, mirror)?;
            kept.extend(
                common.as_ref().is_none_or(|common| common.contains(&other)).then_some(other),
            );
        }
        common = Some(kept);
    }
    Ok(common.unwrap_or_default())
}

#[cfg(test)]
#[allow(clippy::restriction)]
mod tests {
    use super::*;

    /// Decides the same question by projecting h(C) onto the plane of h(A) and h(B).
    fn by_projection(ring: Ring, a: Cusp, c: Cusp, b: Cusp) -> bool {
        let [a, c, b] = [a, c, b].map(|cusp| cusp.half_space(ring).unwrap().0);
        let dot = |x: [i64; 4], y: [i64; 4]| (0..4).map(|i| x[i] * y[i]).sum::<i64>();
        let scale = dot(a, a) * dot(b, b) - dot(a, b) * dot(a, b);
        let alpha = dot(c, a) * dot(b, b) - dot(c, b) * dot(a, b);
        let beta = dot(c, b) * dot(a, a) - dot(c, a) * dot(a, b);
        let is_in_plane = (0..4).all(|i| alpha * a[i] + beta * b[i] == scale * c[i]);
        scale > 0 && alpha >= 0 && beta >= 0 && is_in_plane
    }

    #[test]
    fn a_cusp_lies_between_two_only_if_it_is_a_nonnegative_combination() {
        for ring in [Ring::new(8), Ring::new(11)] {
            let elements: Vec<_> = (-1..=1).flat_map(|a| (-1..=1).map(move |b| (a, b))).collect();
            let mut cusps = std::collections::BTreeSet::new();
            for (&lambda, &mu) in elements.iter().flat_map(|x| elements.iter().map(move |y| (x, y)))
            {
                let norm = ring.ideal_norm(&[lambda, mu].map(|element| ring.halves(element)));
                if mu != (0, 0) && norm == Ok(1) {
                    cusps.insert(Cusp::new(ring, lambda, mu, 1).unwrap());
                }
            }
            let (infinity, mut inner) = (Cusp::new(ring, ONE, (0, 0), 1).unwrap(), 0);
            for (&a, &b) in cusps.iter().flat_map(|a| cusps.iter().map(move |b| (a, b))) {
                assert_eq!(lies_between(ring, a, infinity, b), Ok(false));
                for &c in &cusps {
                    let expected = by_projection(ring, a, c, b);
                    assert_eq!(lies_between(ring, a, c, b), Ok(expected), "{a}, {c}, {b}");
                    inner += usize::from(expected && c != a && c != b);
                }
            }
            assert!(inner > 0);
        }
    }
}
