//! Presentations in the verifier's terms. None is reported before the verifier has accepted it.

use std::ops::ControlFlow;

use swancert_verify::format::{self, Derivation, MatrixGroup, Round};
use swancert_verify::{Error as Verdict, Verifier};

use super::letters::Words;
use super::raw::{RELATED, Raw};
use crate::arithmetic::{Group, Matrix, Number};
use crate::certificate::threads;
use crate::outcome::{Error, Progress, Stage};

impl Raw {
    /// Has the verifier prove that the matrices generate the group and that the relators suffice.
    pub fn check(&self, progress: Progress) -> Result<(), Error> {
        let report = |done: f64| progress.report(Stage::Group, RELATED + (1.0 - RELATED) * done);
        self.verify(&self.claim(&self.generators, &self.relators, None), report)
    }

    /// States, in the verifier's format, that these generators and relators present the group. If
    /// they are not the raw ones, the rounds of moves must lead to them.
    pub(super) fn claim(
        &self,
        generators: &[Matrix],
        relators: &Words,
        rounds: Option<&[Round]>,
    ) -> format::Presentation {
        let mut claim = format::Presentation::default();
        claim.group = match self.group {
            Group::Psl2 => MatrixGroup::Psl2,
            Group::Sl2 => MatrixGroup::Sl2,
            Group::Pgl2 => MatrixGroup::Pgl2,
            Group::Gl2 => MatrixGroup::Gl2,
            Group::Extended => MatrixGroup::Extended,
        };
        claim.derivation = rounds.map(|rounds| {
            let mut derivation = Derivation::default();
            derivation.raw_generators = matrices(&self.generators);
            derivation.raw_relators = words(&self.relators);
            derivation.rounds = rounds.into();
            derivation
        });
        (claim.generators, claim.relators) = (matrices(generators), words(relators));
        claim
    }

    /// Has the verifier check the claim, and tells `report` the fraction done. A rejection is a bug
    /// of ours, since the floor is verified.
    pub(super) fn verify(
        &self,
        claim: &format::Presentation,
        report: impl Fn(f64) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let observer = |step: swancert_verify::Progress| {
            let done = step.done as f64 / step.total.unwrap_or(u64::MAX) as f64;
            report(done).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        let verifier = Verifier::new(threads()).with_progress(&observer);
        match verifier.verify_presentation(self.gluing.certificate.verified(), claim) {
            Ok(()) => report(1.0),
            Err(Verdict::Cancelled) => Err(Error::Cancelled),
            Err(fault @ Verdict::Rejected(_)) => {
                Err(Error::Internal(format!("the verifier rejects our presentation: {fault}")))
            }
            Err(unjudged) => Err(Error::NotVerified(unjudged)),
        }
    }
}

fn matrices(matrices: &[Matrix]) -> Vec<format::Matrix> {
    let narrow = |coordinate| i64::try_from(coordinate).expect("the floor's limit bounds entries");
    let element = |Number(a, b): Number| (narrow(a), narrow(b));
    matrices
        .iter()
        .map(|matrix| matrix.map(|row| row.map(element)))
        .map(|[[a, b], [c, d]]| (a, b, c, d))
        .collect()
}

fn words(words: &Words) -> Vec<format::Word> {
    let word = |word: &[super::Power]| {
        word.iter().map(|power| (power.generator, power.exponent)).collect()
    };
    words.iter().map(word).collect()
}
