//! The hemisphere to be covered, and the hypotheses that it has to meet.

use num_bigint::BigInt;

use super::setting::{Element, Pair, Setting};
use crate::arithmetic::{Int, Point, Ring, Root};
use crate::outcome::Error;

/// The hemisphere with centre ζ = `top`/`bottom` = λ₀/μ₀, where (λ₀, μ₀) is coprime and |μ₀| ≥
/// 14Jd.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub ring: Ring,
    /// The numerator x + y√Δ. The integers x, y and `bottom` have no common factor.
    pub top: Element,
    pub bottom: BigInt,
    pub hemisphere: Pair,
    pub curvature_squared: BigInt,
}

impl Target {
    /// Returns the pair's hemisphere, or `None` unless the pair is coprime with curvature at least
    /// 14Jd.
    pub fn of_pair(setting: &Setting, hemisphere: Pair) -> Option<Target> {
        let curvature_squared = setting.ring.norm(&hemisphere.mu);
        if curvature_squared < (196 * setting.jd_squared).into()
            || !setting.ring.is_coprime(&hemisphere)
        {
            return None;
        }
        let scaled = setting.ring.scaled(&hemisphere);
        let bottom: BigInt = &curvature_squared * 2;
        let common = setting.ring.trace(&scaled).common_divisor(&scaled.1).common_divisor(&bottom);
        let (top, bottom) = (scaled.times(&2.into()).over(&common), bottom / common);
        Some(Target { ring: setting.ring, top, bottom, hemisphere, curvature_squared })
    }

    /// Returns the hemisphere on the point. If the point fails a hypothesis, `nearby` allows one
    /// close to it instead.
    pub fn of_point(setting: &Setting, point: &Point, nearby: bool) -> Result<Target, Error> {
        let pair = setting.ring.quotient(point);
        let failure = match setting.ring.in_lowest_terms(&pair) {
            None => {
                "the ideal (ζ, 1) is not principal, so no hemisphere has its centre at ζ".into()
            }
            Some(hemisphere) => {
                let square = setting.ring.norm(&hemisphere.mu);
                if let Some(target) = Target::of_pair(setting, hemisphere) {
                    return Ok(target);
                }
                let needed = BigInt::from(196 * setting.jd_squared);
                format!(
                    "the hemisphere on ζ has curvature 1/r {}, and the proof needs at least 14Jd {}",
                    Root::text_of(&square),
                    Root::text_of(&needed)
                )
            }
        };
        let other = Target::near(setting, &pair.lambda, &pair.mu.0)?;
        if !nearby {
            return Err(Error::Input(format!(
                "ζ = {} fails a hypothesis for Δ = -{}: {failure}. \
                 Add ‹nearby› to use {}, which qualifies",
                point.formula(),
                setting.n,
                other.point()
            )));
        }
        Ok(other)
    }

    /// A point within 1/(14Jd) of `top`/`bottom`, and about as finely placed as that one is.
    fn near(setting: &Setting, top: &Element, bottom: &BigInt) -> Result<Target, Error> {
        let least = BigInt::from(196 * setting.jd_squared * u128::from(setting.n)).sqrt() + 1;
        let first = bottom.min(&BigInt::from(10).pow(24)).max(&least).clone();
        let candidate = |step: u32| {
            let mu = &first + step / 2;
            // Adding 1 gets away from points such as 0, all of whose multiples are integers.
            let lambda =
                setting.ring.nearest(&top.times(&mu), bottom) + &Element::rational(step % 2);
            Target::of_pair(setting, Pair { lambda, mu: Element::rational(mu) })
        };
        (0..100_000)
            .find_map(candidate)
            .ok_or_else(|| Error::Limit("found no qualifying point nearby".into()))
    }

    pub fn point(&self) -> Point {
        Point::new(self.ring.trace(&self.top), self.top.1.clone(), &self.bottom * 2)
    }

    /// Names this point in an error that refutes a step of the proof.
    pub fn locate(&self, error: Error) -> Error {
        match error.is_refutation() {
            true => {
                Error::StepFailed(format!("a step of the proof fails at {}: {error}", self.point()))
            }
            false => error,
        }
    }

    /// Returns the error μζ - λ, times `bottom`.
    pub fn error(&self, setting: &Setting, pair: &Pair) -> Element {
        setting.ring.product(&pair.mu, &self.top) - pair.lambda.times(&self.bottom)
    }

    /// Returns the pair (λ, μ) whose λ is nearest to μζ.
    pub fn approximation(&self, setting: &Setting, mu: Element) -> Pair {
        Pair {
            lambda: setting.ring.nearest(&setting.ring.product(&mu, &self.top), &self.bottom),
            mu,
        }
    }
}
