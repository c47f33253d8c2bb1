//! Claims that a run must prove, so that a missing or swapped file fails it.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use swancert_verify::{Verified, is_fundamental, limits};

/// More missing fields than this are not looked for.
const MOST_MISSING: usize = 20;

#[derive(clap::Args)]
#[command(
    next_help_heading = "Requirements (with any of these, a file disc-N.ron must be about Δ = -N)"
)]
pub struct Requirements {
    /// Fail unless a certificate for this Δ is accepted (may be repeated)
    #[arg(long, value_name = "Δ", allow_negative_numbers = true, value_parser = discriminant)]
    require_discriminant: Vec<i64>,
    /// Fail unless every field with FROM ≤ |Δ| ≤ TO is accepted (may be repeated)
    #[arg(long, value_name = "FROM..TO", value_parser = range)]
    require_range: Vec<RangeInclusive<i64>>,
    /// Fail if any certificate has no floor
    #[arg(long)]
    require_floor: bool,
}

pub struct Accepted {
    path: PathBuf,
    discriminant: i64,
    has_floor: bool,
}

impl Accepted {
    pub fn new(path: PathBuf, verified: &Verified) -> Accepted {
        let discriminant = verified.certificate().claims.discriminant;
        Accepted { path, discriminant, has_floor: !verified.is_conditional() }
    }

    /// The Δ that the file's name promises, if it has the generator's form.
    fn named_discriminant(&self) -> Option<i64> {
        let stem = self.path.file_stem()?.to_str()?.to_ascii_lowercase();
        stem.strip_prefix("disc")?.parse().ok().filter(|&named: &i64| named < 0)
    }
}

impl Requirements {
    /// A sentence for each requirement that the accepted certificates do not meet.
    pub fn unmet(&self, accepted: &[Accepted]) -> Vec<String> {
        let mut unmet = Vec::new();
        if self.require_discriminant.is_empty()
            && self.require_range.is_empty()
            && !self.require_floor
        {
            return unmet;
        }
        for file in accepted {
            let (path, actual) = (file.path.display(), file.discriminant);
            if self.require_floor && !file.has_floor {
                unmet.push(format!("{path} has no floor"));
            }
            if let Some(named) = file.named_discriminant().filter(|&named| named != actual) {
                unmet.push(format!("{path} is named for Δ = {named} but is about Δ = {actual}"));
            }
        }
        let present: HashSet<i64> = accepted.iter().map(|file| file.discriminant).collect();
        let in_ranges = self.require_range.iter().flat_map(|range| range.clone().rev());
        let mut missing = (self.require_discriminant.iter().copied().chain(in_ranges))
            .filter(|wanted| !present.contains(wanted) && is_fundamental(*wanted))
            .map(|wanted| format!("no certificate for Δ = {wanted} was accepted"));
        unmet.extend(missing.by_ref().take(MOST_MISSING));
        unmet.extend(missing.next().map(|_| "more fields are missing".to_string()));
        unmet
    }
}

/// Reads N or -N as -N.
fn negative(text: &str) -> Result<i64, String> {
    let size = text.trim().trim_start_matches(['-', '\u{2212}']).parse::<u32>().ok();
    (size.filter(|&size| u64::from(size) <= limits::DISCRIMINANT))
        .and_then(|size| i64::from(size).checked_neg())
        .ok_or(format!("expected an integer of size at most {}", limits::DISCRIMINANT))
}

fn discriminant(text: &str) -> Result<i64, String> {
    let value = negative(text)?;
    is_fundamental(value)
        .then_some(value)
        .ok_or(format!("{value} is not a fundamental discriminant"))
}

/// The range of Δ.
fn range(text: &str) -> Result<RangeInclusive<i64>, String> {
    let (from, to) = text.split_once("..").ok_or("expected FROM..TO, such as 3..400")?;
    let range = negative(to)?..=negative(from)?;
    // A range without a field would be a requirement that cannot fail.
    range.clone().any(is_fundamental).then_some(range).ok_or("no field lies in this range".into())
}
