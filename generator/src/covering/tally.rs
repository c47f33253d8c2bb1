//! What a sweep saw, as text and as JSON.

use std::fmt::{self, Write};

use serde::Serialize;
use swancert_verify::format::Case;

use super::sweep::{Branch, Failure, Tally};

const CASES: [Case; 10] = [
    Case::FirstStep,
    Case::Case1,
    Case::Case2,
    Case::Dirichlet,
    Case::Case3,
    Case::Case4,
    Case::Case5,
    Case::Case3Ramified,
    Case::Case3Reduced,
    Case::LastCase,
];

#[derive(Serialize)]
struct SweepJson<'a> {
    fields: usize,
    count: u64,
    seed: u64,
    verified: u64,
    failures: u64,
    branches: Vec<BranchJson<'a>>,
    findings: &'a [Failure],
}

#[derive(Serialize)]
struct BranchJson<'a> {
    case: Case,
    #[serde(flatten)]
    branch: &'a Branch,
}

impl Tally {
    fn verified(&self) -> u64 {
        self.branches.values().map(|branch| branch.count).sum()
    }

    pub(crate) fn json(&self, fields: usize, seed: u64) -> serde_json::Result<String> {
        let unseen = Branch::default();
        let branch =
            |case| BranchJson { case, branch: self.branches.get(&case).unwrap_or(&unseen) };
        let json = SweepJson {
            fields,
            count: self.verified() + self.failures,
            seed,
            verified: self.verified(),
            failures: self.failures,
            branches: CASES.map(branch).into(),
            findings: &self.findings,
        };
        Ok(serde_json::to_string(&json)? + "\n")
    }

    /// Writes the tally as a table. `fields` says in words which fields were swept.
    pub(crate) fn text(&self, fields: &str, seed: u64) -> Result<String, fmt::Error> {
        let (verified, failures) = (self.verified(), self.failures);
        let mut out = format!("{fields}, seed {seed}: {verified} verified, {failures} failed.\n\n");
        let mut row = |[case, count, ratio, curvature, several]: [&str; 5]| {
            writeln!(out, "{case:<14}{count:>10}{ratio:>16}{curvature:>18}{several:>15}")
        };
        row(["branch", "points", "largest ratio", "largest |μ|/14Jd", "several pairs"])?;
        for case in CASES {
            let branch = self.branches.get(&case);
            let decimal =
                |value: Option<f64>| value.map_or("-".into(), |ratio| format!("{ratio:.4}"));
            row([
                &format!("{case:?}"),
                &branch.map_or(0, |branch| branch.count).to_string(),
                &decimal(branch.and_then(|branch| branch.largest_ratio)),
                &decimal(branch.and_then(|branch| branch.largest_curvature_ratio)),
                &branch.map_or(0, |branch| branch.with_several_pairs).to_string(),
            ])?;
        }
        out += "\nThe ratio is |μ|/(1 - |μζ - λ|) over 14Jd, and the proof needs it to be at most 1.\n\
                Case5 and LastCase claim no such bound, only that |μ| is below the curvature of S_ζ.\n";
        for Failure { place, reason } in &self.findings {
            writeln!(
                out,
                "\nFAILED: cover {} ‹point: {}›\n  {reason}",
                place.discriminant, place.point
            )?;
        }
        Ok(out)
    }
}
