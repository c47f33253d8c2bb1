//! Runs the construction at many random points, and has the verifier check each run.

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;
use serde::Serialize;
use swancert_verify::format::Case;

use super::verify;
use crate::arithmetic::{Discriminant, Field, Group, float};
use crate::martin::Sieve;
use crate::martin::construction::{
    FinishedRun, Ideal, Pair, Sampler, Setting, Target, aim, construct,
};
use crate::outcome::Error;

/// This many points share a random stream and a certificate.
const BATCH: u64 = 500;

/// At most this many failures are described. The others are only counted.
const DESCRIBED: usize = 20;

/// What a sweep saw. It does not depend on the number of threads.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) branches: BTreeMap<Case, Branch>,
    /// The number of points at which a step of the proof failed.
    pub failures: u64,
    pub(crate) findings: Vec<Failure>,
}

#[derive(Default, Serialize)]
pub(crate) struct Branch {
    pub count: u64,
    /// The largest |μ|/(1 - |μζ - λ|) over 14Jd, in the branches that claim (4.2).
    pub largest_ratio: Option<f64>,
    /// Where that ratio occurs.
    pub largest_ratio_at: Option<Place>,
    /// The largest |μ| over 14Jd.
    pub largest_curvature_ratio: Option<f64>,
    /// The number of points that needed more than one pair.
    pub with_several_pairs: u64,
    pub most_pairs: usize,
}

#[derive(Serialize)]
pub(crate) struct Place {
    pub discriminant: i64,
    pub point: String,
}

#[derive(Serialize)]
pub(crate) struct Failure {
    #[serde(flatten)]
    pub place: Place,
    pub reason: String,
}

/// Shares `count` points evenly among the fields. `progress` gets the size of each finished batch.
pub(crate) fn sweep(
    fields: &[Discriminant],
    count: u64,
    seed: u64,
    progress: &(dyn Fn(u64) + Sync),
) -> Result<Tally, Error> {
    let total = fields.len() as u64;
    let of_field = |(position, &discriminant): (usize, &Discriminant)| {
        let share = count / total + u64::from((position as u64) < count % total);
        let field = Field::new(discriminant);
        let sieve = Sieve::new(&field, Group::Psl2);
        let setting = Setting::new(&field, sieve.j);
        let families = Families::new(&setting);
        let of_batch = |stream: u64| {
            let size = BATCH.min(share - stream * BATCH);
            let targets = families.draw_many(&mut Sampler::new(&setting, seed, stream), size)?;
            judge(&setting, &sieve, targets).inspect(|_| progress(size))
        };
        let batches = (0..share.div_ceil(BATCH)).into_par_iter();
        batches.map(of_batch).try_reduce(Tally::default, |a, b| Ok(a.merge(b)))
    };
    fields.par_iter().enumerate().map(of_field).try_reduce(Tally::default, |a, b| Ok(a.merge(b)))
}

/// The cusps around which the families of points lie.
struct Families {
    all: Vec<Ideal>,
    singular: Vec<Ideal>,
}

impl Families {
    fn new(setting: &Setting) -> Families {
        let all = Ideal::all(setting);
        Families { singular: all.iter().copied().filter(|ideal| ideal.is_reduced).collect(), all }
    }

    /// Draws `size` points. They are distinct, as a certificate requires.
    fn draw_many(&self, sampler: &mut Sampler, size: u64) -> Result<Vec<Target>, Error> {
        let mut seen = HashSet::new();
        let is_new = |target: &Target| seen.insert((target.top.clone(), target.bottom.clone()));
        let draws = (0..100 * BATCH).filter_map(|_| self.draw(sampler));
        let targets: Vec<Target> = draws.filter(is_new).take(size as usize).collect();
        if (targets.len() as u64) < size {
            return Err(Error::Limit(format!(
                "found too few points for Δ = -{}",
                sampler.setting.n
            )));
        }
        Ok(targets)
    }

    /// Draws a point from one of ten families. Those that need a cusp give `None` at class number
    /// 1.
    fn draw(&self, sampler: &mut Sampler) -> Option<Target> {
        sampler.sharpness = sampler.spread(1.0, 1000.0);
        let (root, jd, d) = (sampler.root, sampler.j * sampler.d, sampler.d);
        let q = sampler.spread(1.0, d) as u64;
        let family = sampler.below(10);
        let (cusp, farthest) = match family {
            0 => return sampler.anywhere(),
            1 => {
                let distance = sampler.spread(0.01 / jd, 1.0 / d) / q as f64;
                return sampler.near_row(q, distance);
            }
            2 => return sampler.on_row(q),
            3 => return aim::steep(sampler, &self.all),
            4 => return aim::tangent(sampler, &self.singular),
            5 => {
                let ideal = sampler.choose(&self.singular)?;
                (sampler.rational_cusp(ideal, 1, 1), 1.0 / root)
            }
            6 => (self.rational_cusp(sampler, 1)?, 1.0 / root),
            7 | 8 => {
                let b = 2 + sampler.below(2 * sampler.setting.j - 1);
                (self.rational_cusp(sampler, b)?, if family == 7 { 1.0 / root } else { 1.0 / jd })
            }
            _ => {
                let (ideal, size) =
                    (sampler.choose(&self.all)?, sampler.spread(2.0, 8f64.sqrt() * d));
                (sampler.any_cusp(ideal, size), 1.0 / root)
            }
        };
        let distance = sampler.spread(0.01 / jd, farthest);
        let offset = sampler.vector(distance);
        sampler.near(&cusp, offset)
    }

    /// Draws a cusp λ/(bq) with q < √N.
    fn rational_cusp(&self, sampler: &mut Sampler, b: u64) -> Option<Pair> {
        let ideal = sampler.choose(&self.all)?;
        let times = 1 + sampler.below(sampler.root as u64 / ideal.norm);
        Some(sampler.rational_cusp(ideal, times, b))
    }
}

/// Counts a point under its branch only after the verifier has accepted its entry.
fn judge(setting: &Setting, sieve: &Sieve, targets: Vec<Target>) -> Result<Tally, Error> {
    let mut tally = Tally::default();
    let mut entries = Vec::new();
    for target in targets {
        match construct(setting, target.clone()) {
            Ok(entry) => entries.push(entry),
            Err(error) => tally.fail(setting, &target, error)?,
        }
    }
    let all_pass = verify(setting, sieve, &entries).is_ok();
    for entry in &entries {
        let alone = (!all_pass).then(|| verify(setting, sieve, std::slice::from_ref(entry)));
        match alone {
            Some(Err(error)) => tally.fail(setting, &entry.target, error)?,
            _ => tally.pass(setting, entry),
        }
    }
    Ok(tally)
}

impl Place {
    fn new(setting: &Setting, target: &Target) -> Place {
        Place { discriminant: -(setting.n as i64), point: target.point().to_string() }
    }
}

impl Tally {
    fn pass(&mut self, setting: &Setting, entry: &FinishedRun) {
        let branch = self.branches.entry(entry.case).or_default();
        branch.count += 1;
        branch.with_several_pairs += u64::from(entry.pairs.len() > 1);
        branch.most_pairs = branch.most_pairs.max(entry.pairs.len());
        for returned in &entry.pairs {
            let size = float(&setting.ring.norm(&returned.pair.mu)) / setting.jd_squared as f64;
            let curvature_ratio = size.sqrt() / 14.0;
            if Some(curvature_ratio) > branch.largest_curvature_ratio {
                branch.largest_curvature_ratio = Some(curvature_ratio);
            }
            let error =
                float(&setting.ring.norm(entry.target.error(setting, &returned.pair))).sqrt();
            let ratio = Some(curvature_ratio / (1.0 - error / float(&entry.target.bottom)));
            if !matches!(entry.case, Case::Case5 | Case::LastCase) && ratio > branch.largest_ratio {
                branch.largest_ratio = ratio;
                branch.largest_ratio_at = Some(Place::new(setting, &entry.target));
            }
        }
    }

    /// Records a finding. Any other error ends the sweep.
    fn fail(&mut self, setting: &Setting, target: &Target, error: Error) -> Result<(), Error> {
        let place = Place::new(setting, target);
        if !error.is_refutation() {
            return Err(Error::Limit(format!(
                "cannot judge {} at Δ = -{}: {error}",
                place.point, setting.n
            )));
        }
        self.failures += 1;
        self.findings.push(Failure { place, reason: error.to_string() });
        self.findings.truncate(DESCRIBED);
        Ok(())
    }

    fn merge(mut self, later: Tally) -> Tally {
        for (case, other) in later.branches {
            let branch = self.branches.entry(case).or_default();
            branch.count += other.count;
            branch.with_several_pairs += other.with_several_pairs;
            branch.most_pairs = branch.most_pairs.max(other.most_pairs);
            if other.largest_curvature_ratio > branch.largest_curvature_ratio {
                branch.largest_curvature_ratio = other.largest_curvature_ratio;
            }
            if other.largest_ratio > branch.largest_ratio {
                branch.largest_ratio = other.largest_ratio;
                branch.largest_ratio_at = other.largest_ratio_at;
            }
        }
        self.failures += later.failures;
        self.findings.extend(later.findings);
        self.findings.truncate(DESCRIBED);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With a J that is too small the proof does fail, and the sweep has to say where.
    #[test]
    fn a_failing_step_is_reported_and_not_counted() {
        let field = Field::new(Discriminant::new(-23).unwrap());
        let (sieve, wrong) = (Sieve::new(&field, Group::Psl2), Setting::new(&field, 3));
        let targets = Families::new(&wrong).draw_many(&mut Sampler::new(&wrong, 1, 0), 40).unwrap();
        let tally = judge(&wrong, &sieve, targets).unwrap();
        let passed: u64 = tally.branches.values().map(|branch| branch.count).sum();
        assert_eq!(passed + tally.failures, 40);
        assert!(passed > 0 && tally.failures > 0);
        assert!(
            tally.findings.iter().any(|finding| finding.reason.contains("is false: the sides are"))
        );
    }
}
