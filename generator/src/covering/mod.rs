//! Runs of Martin's construction that the verifier has checked: at one point, or at many.

mod explain;
#[cfg(feature = "cli")]
mod sweep;
#[cfg(feature = "cli")]
mod tally;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use swancert_verify::Verified;
use swancert_verify::format::{self, Case};

use crate::arithmetic::{Discriminant, Field, Group, Number, Point, Quotient};
use crate::certificate::{Certificate, text};
use crate::martin::Sieve;
use crate::martin::construction::{FinishedRun, Setting, Target, construct};
use crate::outcome::{Error, Progress};
#[cfg(feature = "cli")]
pub(crate) use sweep::sweep;

/// A run of Martin's construction at one point, which the verifier has accepted.
///
/// Its `Display` gives every witness and inequality.
#[derive(Clone, Debug)]
pub struct Covering {
    point: Point,
    curvature_squared: BigInt,
    /// The point that was asked for, if it failed a hypothesis.
    moved_from: Option<Point>,
    /// A verified certificate that has this one covering and no floor.
    certificate: Certificate,
}

/// Runs the construction on the hemisphere with this centre, which needs curvature at least 14Jd.
/// If the point fails a hypothesis, `nearby` moves it by less than 1/(14Jd) to one that does not.
///
/// ```
/// let covering = swancert::cover("-55".parse()?, &"4583/5835,1/10".parse()?, false)?;
/// assert_eq!(covering.pairs().count(), 1);
/// assert!(covering.to_string().contains(&format!("Branch: {:?}", covering.case())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails if the point does not meet a hypothesis or is too large for a certificate, or if a step
/// of the proof fails.
pub fn cover(discriminant: Discriminant, asked: &Point, nearby: bool) -> Result<Covering, Error> {
    let field = Field::new(discriminant);
    let sieve = Sieve::new(&field, Group::Psl2);
    let setting = Setting::new(&field, sieve.j);
    let target = Target::of_point(&setting, asked, nearby)?;
    let certificate = construct(&setting, target.clone())
        .and_then(|entry| verify(&setting, &sieve, &[entry]))
        .map_err(|error| target.locate(error))?;
    let point = target.point();
    let moved_from = (point != *asked).then(|| asked.clone());
    Ok(Covering { point, curvature_squared: target.curvature_squared, moved_from, certificate })
}

impl Covering {
    /// The centre of the hemisphere that is covered.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The squared curvature 1/r² of the hemisphere that is covered, where r is its radius.
    pub fn curvature_squared(&self) -> &BigInt {
        &self.curvature_squared
    }

    /// The branch of the proof that the point takes.
    pub fn case(&self) -> Case {
        self.entry().case
    }

    /// The coprime pairs whose hemispheres cover it.
    pub fn pairs(&self) -> impl Iterator<Item = Quotient> {
        let number = |(a, b): format::WideElement| Number(a, b);
        (self.entry().pairs.iter())
            .map(move |pair| Quotient { lambda: number(pair.lambda), mu: number(pair.mu) })
    }

    fn verified(&self) -> &Verified {
        self.certificate.psl2().expect("only PSL2 has coverings")
    }

    fn entry(&self) -> &format::Covering {
        &self.verified().certificate().coverings[0]
    }
}

/// Has the verifier read and check a certificate with these entries and no floor.
fn verify(setting: &Setting, sieve: &Sieve, entries: &[FinishedRun]) -> Result<Certificate, Error> {
    let lines: Vec<String> = entries.iter().map(FinishedRun::line).collect::<Result<_, _>>()?;
    let text = text::psl2(setting.field, sieve, None, &lines)?;
    Certificate::read(text.as_bytes(), Progress::default())
}
