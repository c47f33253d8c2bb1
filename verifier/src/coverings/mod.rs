//! The rules of the coverings part. No other claim depends on them.
//!
//! Rule `coverings.name` is the function `name`: here for what an entry claims about hemispheres,
//! in `cases` for the steps of the proof, and in `run` for what those steps share.

mod cases;
pub(crate) mod format;
mod ideal;
mod inequality;
mod number;
mod run;

use std::collections::BTreeMap;

use num_traits::One;

use crate::error::require;
use crate::format::Certificate;
use crate::int::{Overflow, int};
use crate::ring::Ring;
use crate::{Error, Verified, Verifier, limits};
use format::Covering;
use ideal::{Ideal, gcd};
pub use inequality::Inequality;
use number::{Fraction, Number, Pair, per, whole};
use run::Run;

/// A certificate may hold at most this many coverings.
const ENTRIES: u64 = 10_000;

/// A thread takes this many coverings at a time, since fewer are not worth starting one.
const BATCH: usize = 4;

/// Checks every covering. Δ, J and d² are already proved.
pub(crate) fn check(verifier: Verifier, certificate: &Certificate) -> Result<(), Error> {
    let coverings = &certificate.coverings;
    limits::within("the number of coverings", int(coverings.len()).get()?, ENTRIES)?;
    distinct(coverings)?;
    let numbered: Vec<(usize, &Covering)> = coverings.iter().enumerate().collect();
    let check_batch = |batch: &&[(usize, &Covering)]| {
        batch
            .iter()
            .try_for_each(|&(position, covering)| entry(certificate, position, covering, None))
    };
    verifier.map(&Vec::from_iter(numbered.chunks(BATCH)), |_| Ok(()), check_batch).map(drop)
}

impl Verified {
    /// Lists the inequalities that were decided for the covering at this position, in the proof's
    /// order.
    pub fn inequalities(&self, position: usize) -> Option<Vec<Inequality>> {
        let (certificate, mut log) = (self.certificate(), Vec::new());
        entry(certificate, position, certificate.coverings.get(position)?, Some(&mut log)).ok()?;
        Some(log)
    }
}

fn entry(
    certificate: &Certificate,
    position: usize,
    covering: &Covering,
    log: Option<&mut Vec<Inequality>>,
) -> Result<(), Error> {
    let count = int(covering.pairs.len()).get()?;
    limits::within("the number of pairs of a covering", count, limits::COVERING_PAIRS)?;
    let mut run = Run::new(certificate, position, covering, log)?;
    point(&mut run, covering)?;
    let pairs = coprime(&run, covering)?;
    let points = cover(&run, &pairs)?;
    let case = cases::follow(&mut run, &points)?;
    run.witnesses()?;
    label(&run, covering, case)
}

/// No point is listed twice, so the number of coverings is the number of points.
fn distinct(coverings: &[Covering]) -> Result<(), Error> {
    let mut seen = BTreeMap::new();
    for (position, covering) in coverings.iter().enumerate() {
        let first = *seen.entry(covering.zeta).or_insert(position);
        let entry = format_args!("coverings[{position}]");
        require!(first == position, "coverings.distinct", entry, "it repeats coverings[{first}]");
    }
    Ok(())
}

/// ζ is in lowest terms, and meets the hypotheses of the proof.
fn point(run: &mut Run, covering: &Covering) -> Result<(), Error> {
    const RULE: &str = "coverings.point";
    let (x, y, z) = covering.zeta;
    let is_lowest = gcd(gcd(x.into(), y.into()), z.into()).is_one();
    require!(is_lowest, RULE, &run.entry, "ζ = {:?} is not in lowest terms", covering.zeta);
    let mu = Number::element(run.ring, covering.denominator);
    let is_principal = is_coprime(run.ring, &Pair { lambda: &mu * &run.zeta, mu });
    let stated = covering.denominator;
    require!(is_principal, RULE, &run.entry, "μ₀ζ and μ₀ = {stated:?} are not a coprime pair");
    run.holds(RULE, "14Jd ≤ 1/r", &run.jd_squared * 196, run.curvature_squared.clone())
}

/// Each pair is coprime, and its hemisphere is larger than S_ζ, the hemisphere on ζ.
fn coprime(run: &Run, covering: &Covering) -> Result<Vec<Pair>, Error> {
    const RULE: &str = "coverings.coprime";
    let check = |stated: &format::CoveringPair| {
        let stated = (stated.lambda, stated.mu);
        let pair = Pair::new(run.ring, stated);
        require!(is_coprime(run.ring, &pair), RULE, &run.entry, "{stated:?} is not coprime");
        let is_larger = !pair.mu.is_zero() && pair.mu.norm() < run.curvature_squared;
        require!(is_larger, RULE, &run.entry, "0 < |μ| < 1/r is false for {stated:?}");
        Ok(pair)
    };
    covering.pairs.iter().map(check).collect()
}

fn is_coprime(ring: Ring, pair: &Pair) -> bool {
    Ideal::new(ring, &[&pair.lambda, &pair.mu]).is_some_and(|ideal| ideal.norm.is_one())
}

/// Over each point of the open disc of S_ζ some pair is strictly higher, and this fails if the list
/// is cut short. For each pair, returns the point nearest to ζ that the earlier pairs leave
/// uncovered.
fn cover(run: &Run, pairs: &[Pair]) -> Result<Vec<Number>, Error> {
    const RULE: &str = "coverings.cover";
    let radius_squared = run.curvature_squared.inverse()?;
    let origin = Number::element(run.ring, (0, 0));
    let (mut points, mut sides, mut left) = (Vec::new(), Vec::new(), Some(origin));
    for (position, pair) in pairs.iter().enumerate() {
        let Some(offset) = left else {
            let reason = format!("the pairs before pairs[{position}] already cover");
            return Err(Error::rejected(RULE, &run.entry, reason));
        };
        points.push(&run.zeta + offset);
        let normal = pair.centre()? - &run.zeta;
        let level = (normal.norm() + &radius_squared - pair.mu.norm().inverse()?) * per::<2>();
        sides.push(HalfPlane { normal, level });
        left = nearest_to_origin(&sides)?.filter(|offset| offset.norm() < radius_squared);
    }
    left.map_or(Ok(points), |offset| {
        let Number { x, y, .. } = &run.zeta + offset;
        let reason = format!("no pair is higher over {} + ({})√Δ", x.reduced(), y.reduced());
        Err(Error::rejected(RULE, &run.entry, reason))
    })
}

/// A pair is not higher than S_ζ over ζ + v exactly if Re(v·conj normal) ≤ level.
struct HalfPlane {
    normal: Number,
    level: Fraction,
}

/// Finds the shortest vector that lies in all the half-planes. It is 0, the foot of a
/// perpendicular, or a vertex.
fn nearest_to_origin(sides: &[HalfPlane]) -> Result<Option<Number>, Overflow> {
    let mut candidates = Vec::new();
    for (position, HalfPlane { normal, level }) in sides.iter().enumerate() {
        let foot = normal.scaled(&(level * normal.norm().inverse()?));
        let along = Number { x: &normal.y * normal.n, y: &normal.x * -1, n: normal.n };
        for other in sides.iter().take(position) {
            if let Ok(slope) = along.dot(&other.normal).inverse() {
                let distance = (&other.level - foot.dot(&other.normal)) * slope;
                candidates.push(&foot + along.scaled(&distance));
            }
        }
        candidates.extend([foot, normal.scaled(&whole(0))]);
    }
    candidates.retain(|v| sides.iter().all(|side| v.dot(&side.normal) <= side.level));
    Ok(candidates.into_iter().min_by_key(Number::norm))
}

/// The label is the branch that the guards chose.
fn label(run: &Run, covering: &Covering, case: format::Case) -> Result<(), Error> {
    crate::error::require_equal("coverings.label", &run.entry, covering.case, case)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_point_can_be_a_vertex() {
        // With N = 7, these are 5x + 7y ≤ -36 and -x + 14y ≤ -39, which meet at (-3, -3).
        let side = |x: i64, y: i64, level: i64| HalfPlane {
            normal: Number { x: whole(x), y: whole(y), n: 7 },
            level: whole(level),
        };
        let vertex = Number { x: whole(-3), y: whole(-3), n: 7 };
        let sides = [side(5, 1, -36), side(-1, 2, -39)];
        assert_eq!(nearest_to_origin(&sides), Ok(Some(vertex)));
        assert_eq!(nearest_to_origin(&[side(1, 1, -1), side(-1, -1, -1)]), Ok(None));
    }
}
