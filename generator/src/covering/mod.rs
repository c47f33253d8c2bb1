//! Runs of Martin's construction that the verifier has checked: at one point, or at many.

mod explain;
mod sweep;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result};
use num_bigint::BigInt;
use swancert_verify::Verified;
use swancert_verify::format::{Case, WidePair};

use crate::arithmetic::{Discriminant, Field, Point};
use crate::certificate::{load, text};
use crate::martin::Sieve;
use crate::martin::construction::{Entry, Finding, Setting, Target, construct};
pub(crate) use sweep::sweep;

/// A run at one point, which the verifier has accepted.
pub(crate) struct Covered {
    pub point: Point,
    pub case: Case,
    /// The hemisphere on the point has radius 1/√this.
    pub curvature_squared: BigInt,
    pub pairs: Vec<WidePair>,
    /// The point that was asked for, if it failed a hypothesis.
    moved_from: Option<Point>,
    /// A certificate with this one covering and no floor.
    verified: Verified,
}

/// Runs the construction. If the point fails a hypothesis, `nearby` moves it to one that does not.
pub(crate) fn cover(discriminant: Discriminant, asked: &Point, nearby: bool) -> Result<Covered> {
    let field = Field::new(discriminant);
    let sieve = Sieve::new(&field);
    let setting = Setting::new(&field, sieve.j);
    let target = Target::of_point(&setting, asked, nearby)?;
    let (point, curvature_squared) = (target.point(), target.curvature_squared.clone());
    let verified = construct(&setting, target)
        .and_then(|entry| verify(&setting, &sieve, &[entry]))
        .map_err(|error| match is_finding(&error) {
            true => error.context(format!("a step of the proof fails at {point}")),
            false => error,
        })?;
    let covering = verified.certificate().coverings.first().context("the covering was lost")?;
    Ok(Covered {
        moved_from: (point != *asked).then(|| asked.clone()),
        point,
        case: covering.case,
        curvature_squared,
        pairs: covering.pairs.iter().map(|pair| (pair.lambda, pair.mu)).collect(),
        verified,
    })
}

/// Whether the error says that a step of the proof fails, and not just that we cannot tell.
pub(crate) fn is_finding(error: &anyhow::Error) -> bool {
    error.is::<Finding>()
        || matches!(error.downcast_ref(), Some(swancert_verify::Error::Rejected(_)))
}

/// Has the verifier read and check a certificate with these entries and no floor.
fn verify(setting: &Setting, sieve: &Sieve, entries: &[Entry]) -> Result<Verified> {
    let lines: Vec<String> = entries.iter().map(Entry::line).collect::<Result<_>>()?;
    Ok(load::verify_bytes(text::certificate(setting.field, sieve, None, &lines).as_bytes())?)
}
