//! Claims that a run must prove, so that a missing or swapped file fails it.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use swancert_verify::{AnyVerified, Group, is_fundamental, limits};

use crate::files;

/// At most this many missing fields are named.
const MOST_MISSING: usize = 20;

#[derive(clap::Args)]
#[command(
    next_help_heading = "Requirements (with any of these, disc-N.ron and disc-N-extended.ron must hold what they name)"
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
    /// Fail if any certificate has no presentation, or none of this group [default: that of
    /// --require-group, or any]
    #[arg(long, value_name = "GROUP", require_equals = true, ignore_case = true)]
    #[arg(value_parser = ["psl2", "sl2", "pgl2", "gl2", "extended"])]
    require_presentation: Option<Option<String>>,
    /// Fail if any certificate has the floor of another group than this, psl2 or extended. Without
    /// it, only floors of PSL₂ meet the other requirements
    #[arg(long, value_name = "GROUP", value_parser = group)]
    require_group: Option<Group>,
}

pub struct Accepted {
    path: PathBuf,
    group: Group,
    discriminant: i64,
    has_floor: bool,
    /// The name of the group that is presented.
    presented: Option<&'static str>,
}

impl Accepted {
    pub fn new(path: PathBuf, verified: &AnyVerified) -> Accepted {
        let (group, discriminant) = (verified.group(), verified.discriminant());
        let presented = verified.presentation().map(|presentation| presentation.group.name());
        Accepted { path, group, discriminant, has_floor: verified.floor().is_some(), presented }
    }

    /// Returns the group and Δ that the file's name promises, if the name has the form that the
    /// generator uses.
    fn named(&self) -> Option<(Group, i64)> {
        let stem = files::stem(&self.path)
            .or_else(|| Some(self.path.file_stem()?.to_str()?.to_ascii_lowercase()))?;
        let (group, field) = stem
            .strip_suffix("-extended")
            .map_or((Group::Psl2, &*stem), |field| (Group::Extended, field));
        Some((group, field.strip_prefix("disc")?.parse().ok().filter(|&named: &i64| named < 0)?))
    }
}

impl Requirements {
    /// Returns a sentence for each requirement that the accepted certificates do not meet.
    pub fn unmet(&self, accepted: &[Accepted]) -> Vec<String> {
        let mut unmet = Vec::new();
        if self.require_discriminant.is_empty()
            && self.require_range.is_empty()
            && !self.require_floor
            && self.require_presentation.is_none()
            && self.require_group.is_none()
        {
            return unmet;
        }
        let presented = self.require_presentation.as_ref().map(Option::as_deref);
        let wanted = self.require_group.or(presented.flatten().and_then(|name| group(name).ok()));
        let wanted = wanted.unwrap_or(Group::Psl2);
        let present: HashSet<i64> = accepted
            .iter()
            .filter(|file| file.group == wanted)
            .map(|file| file.discriminant)
            .collect();
        for file in accepted {
            let (path, group, actual) = (file.path.display(), file.group, file.discriminant);
            if self.require_floor && !file.has_floor {
                unmet.push(format!("{path} has no floor"));
            }
            if let Some(name) = presented {
                match (file.presented, name.or(self.require_group.map(Group::name))) {
                    (None, _) => unmet.push(format!("{path} has no presentation")),
                    (Some(own), Some(name)) if !own.eq_ignore_ascii_case(name) => {
                        unmet.push(format!("{path} presents the group {own}, not {name}"))
                    }
                    _ => {}
                }
            }
            // Another group's floor must not pass for the required one.
            let stands_in = self.require_floor && !present.contains(&actual);
            if group != wanted && (self.require_group.is_some() || stands_in) {
                unmet.push(format!("{path} is about the group {group}, not {wanted}"));
            }
            match file.named() {
                Some((_, named)) if named != actual => {
                    unmet.push(format!("{path} is named for Δ = {named} but is about Δ = {actual}"))
                }
                Some((named, _)) if named != group => unmet
                    .push(format!("{path} is named for the group {named} but is about {group}")),
                _ => {}
            }
        }
        let in_ranges = self.require_range.iter().flat_map(|range| range.clone().rev());
        let mut missing = (self.require_discriminant.iter().copied().chain(in_ranges))
            .filter(|field| !present.contains(field) && is_fundamental(*field))
            .map(|field| {
                format!("no certificate for Δ = {field} was accepted for the group {wanted}")
            });
        unmet.extend(missing.by_ref().take(MOST_MISSING));
        unmet.extend(missing.next().map(|_| "more fields are missing".to_string()));
        unmet
    }
}

fn group(text: &str) -> Result<Group, String> {
    let named = [Group::Psl2, Group::Extended]
        .into_iter()
        .find(|group| group.name().eq_ignore_ascii_case(text));
    named.ok_or("expected psl2 or extended".into())
}

/// Whether this is a minus sign, or a dash that a word processor or a paper puts for one.
fn is_dash(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}')
}

/// Reads N or -N as -N.
fn negative(text: &str) -> Result<i64, String> {
    let size = text.trim().trim_start_matches(is_dash).parse::<u32>().ok();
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

/// Reads `FROM..TO`, which bounds |Δ|, as a range of the negative values Δ.
fn range(text: &str) -> Result<RangeInclusive<i64>, String> {
    let (from, to) = text.split_once("..").ok_or("expected FROM..TO, such as 3..400")?;
    let range = negative(to)?..=negative(from)?;
    // A range without a field would be a requirement that cannot fail.
    range.clone().any(is_fundamental).then_some(range).ok_or("no field lies in this range".into())
}
