//! Chooses the points whose coverings a certificate lists: a few for each branch of the proof that
//! the field can reach. An aim is a branch, with a way to draw points that are likely to take it.

use num_complex::Complex64;
use num_integer::Integer;
use swancert_verify::format::Case;

use super::cases::construct;
use super::entry::FinishedRun;
use super::sample::{Ideal, Sampler};
use super::setting::Setting;
use super::target::Target;
use crate::outcome::Error;

/// A certificate lists this many coverings for each aim.
pub(crate) const WANTED: usize = 3;

/// We try at most this many points for each aim. Most take the wanted branch at once, and one that
/// takes another is dropped.
const TRIES: u32 = 24;

/// Draws a point from the ideals that can lead to the branch.
type Draw = fn(&mut Sampler, &[Ideal]) -> Option<Target>;

pub(crate) fn entries(setting: &Setting) -> Result<Vec<FinishedRun>, Error> {
    let all = Ideal::all(setting);
    let such_that = |test: &dyn Fn(&Ideal) -> bool| all.iter().copied().filter(test).collect();
    let is_ramified = |ideal: &Ideal| ideal.norm.gcd(&setting.n) > 1;
    let smallest: Vec<Ideal> = all.iter().copied().take(4).collect();
    // The last three branches need a cusp whose denominator is the norm of its ideal and below
    // √N, and that ideal decides between them. So an empty list means that no point gets there.
    let aims: [(Case, Draw, Vec<Ideal>); 11] = [
        (Case::FirstStep, |sampler, _| sampler.anywhere(), Vec::new()),
        (Case::Case1, case1, smallest.clone()),
        (Case::Case2, case2, smallest.clone()),
        (Case::Dirichlet, dirichlet, smallest.clone()),
        (Case::Case3, case3, such_that(&|ideal| ideal.is_reduced)),
        (Case::Case4, case4, smallest),
        (Case::Case5, case5, all.clone()),
        (Case::Case5, tangent, such_that(&|ideal| ideal.is_reduced)),
        (Case::Case3Ramified, steep, such_that(&is_ramified)),
        (Case::Case3Reduced, steep, such_that(&|ideal| !is_ramified(ideal) && !ideal.is_reduced)),
        (Case::LastCase, steep, such_that(&|ideal| !is_ramified(ideal) && ideal.is_reduced)),
    ];
    let mut entries: Vec<FinishedRun> = Vec::new();
    for (stream, (case, draw, ideals)) in (0..).zip(aims) {
        let mut sampler = Sampler::new(setting, 0, stream);
        let enough = entries.len() + WANTED;
        for attempt in 0..TRIES {
            // A point of higher curvature can lie closer to the place aimed at, which a narrow
            // region may need.
            sampler.sharpness = f64::from(1 << (attempt / 3));
            let Some(target) = draw(&mut sampler, &ideals) else { continue };
            if !is_pinned(setting, &target)
                || entries.iter().any(|entry| entry.target.top == target.top)
            {
                continue;
            }
            let entry = construct(setting, target.clone()).map_err(|error| target.locate(error))?;
            entries.extend((entry.case == case).then_some(entry));
            if entries.len() == enough {
                break;
            }
        }
    }
    Ok(entries)
}

/// Whether the covering pins its point down: if x or y were changed by 1, then μ₀ would be too
/// short to be a denominator of the point.
fn is_pinned(setting: &Setting, target: &Target) -> bool {
    target.bottom.pow(2) > &target.curvature_squared * setting.n
}

/// Draws a point well above a cusp with a rational denominator, where μ' needs j', or else a point
/// near an ordinary cusp.
fn case1(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    if sampler.below(2) == 0 {
        let height = sampler.uniform(1.1, 2.0) * sampler.unit() * sampler.root / ideal.norm as f64;
        let cusp = sampler.rational_cusp(ideal, 1, 1);
        return sampler.near(&cusp, Complex64::new(0.0, height));
    }
    let cusp = sampler.any_cusp(ideal, sampler.d / 2.0);
    let offset = sampler.vector(sampler.root / (12.0 * sampler.d * sampler.size(&cusp)));
    sampler.near(&cusp, offset)
}

/// Draws a point near a cusp with a rational denominator between √N and d.
fn case2(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let times = sampler.spread(sampler.root, sampler.d / 2.0) as u64 / ideal.norm + 1;
    close_to_rational_cusp(sampler, ideal, times, 1)
}

/// Draws a point near a cusp whose b is too large for the box principle, which then finds another
/// cusp.
fn dirichlet(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let b = sampler.uniform(1.5 * sampler.j, 2.5 * sampler.j) as u64 + 1;
    close_to_rational_cusp(sampler, ideal, 1, b)
}

fn close_to_rational_cusp(
    sampler: &mut Sampler,
    ideal: Ideal,
    q_over_norm: u64,
    b: u64,
) -> Option<Target> {
    let cusp = sampler.rational_cusp(ideal, q_over_norm, b);
    let offset = sampler.vector(0.9 * sampler.unit() * sampler.root / sampler.size(&cusp));
    sampler.near(&cusp, offset)
}

/// Draws a point beside a singular point.
fn case3(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let cusp = sampler.rational_cusp(ideal, 1, 1);
    let offset =
        Complex64::new(sampler.sign() * sampler.uniform(1.1, 2.0), sampler.uniform(-1.0, 1.0));
    sampler.near(&cusp, offset.scale(sampler.unit()))
}

/// Draws a point very near a cusp with b > 1.
fn case4(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let b = 2 + sampler.below(sampler.setting.j - 1);
    let (cusp, offset) = (sampler.rational_cusp(ideal, 1, b), sampler.vector(0.9 * sampler.unit()));
    sampler.near(&cusp, offset)
}

/// Draws a point very near a cusp whose denominator is the norm of its ideal.
fn case5(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let (cusp, offset) = (sampler.rational_cusp(ideal, 1, 1), sampler.vector(0.9 * sampler.unit()));
    sampler.near(&cusp, offset)
}

/// Draws a hemisphere whose rim passes through a singular point. One pair is then seldom enough to
/// cover it.
pub(crate) fn tangent(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    sampler.tangent(ideal)
}

/// Draws a point steeply above or below a cusp whose denominator is the norm of its ideal.
pub(crate) fn steep(sampler: &mut Sampler, ideals: &[Ideal]) -> Option<Target> {
    let ideal = sampler.choose(ideals)?;
    let (cusp, offset) = (sampler.rational_cusp(ideal, 1, 1), sampler.steep(ideal));
    sampler.near(&cusp, offset)
}
