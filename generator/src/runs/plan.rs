//! Which fields a run covers. A range is never held in memory.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Result, bail};
use swancert_verify::limits;

use super::levels::level_cost;
use super::{Effort, Levels, Shard, cost};
use crate::arithmetic::Discriminant;
use crate::certificate;
use crate::level::Level;

/// A field with a floor gets one thread for every so much of |Δ|, which bounds the memory per
/// thread.
const SIZE_PER_THREAD: u64 = 50_000;

/// One end of a range, as Δ or as |Δ|.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RangeEnd {
    size: u64,
    is_negative: bool,
}

impl FromStr for RangeEnd {
    type Err = String;

    fn from_str(text: &str) -> Result<RangeEnd, String> {
        let unsigned = text.trim().strip_prefix(['-', '−', '–', '—', '‐', '‑']);
        let digits = unsigned.unwrap_or(text.trim());
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err("write the end of a range in digits, as 400 or -400".into());
        }
        match digits.parse() {
            Ok(size @ ..=limits::DISCRIMINANT) => {
                Ok(RangeEnd { size, is_negative: unsigned.is_some() })
            }
            _ => Err(format!("this is past the limit |Δ| ≤ {}", limits::DISCRIMINANT)),
        }
    }
}

/// The values of |Δ| between the ends, among which there must be a field.
pub(crate) fn sizes(from: Option<RangeEnd>, up_to: RangeEnd) -> Result<RangeInclusive<u64>> {
    let (least, most) = match from {
        None => (0, up_to.size),
        Some(from) if from.size <= up_to.size => (from.size, up_to.size),
        // A range from -400 up to -3 is in order too.
        Some(from) if from.is_negative && up_to.is_negative => (up_to.size, from.size),
        Some(from) => bail!(
            "the range is reversed: |Δ| cannot run from {0} up to {1}. \
             Did you mean ‹from: {1}› ‹up-to: {0}›?",
            from.size,
            up_to.size
        ),
    };
    if Discriminant::all_in(least..=most).next().is_none() {
        let next = Discriminant::all_in(most..=limits::DISCRIMINANT).next();
        let hint = next.map(|field| format!("; the next is {field}")).unwrap_or_default();
        bail!("no fundamental discriminant has {least} ≤ |Δ| ≤ {most}{hint}");
    }
    Ok(least..=most)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Task {
    pub field: Discriminant,
    pub level: Option<Level>,
    /// Whether earlier work may stand. A field or a level that was named is computed again.
    pub resumes: bool,
}

/// The fields of a run: the named ones in the order given, and then the range.
pub(crate) struct Plan {
    named: Vec<Discriminant>,
    is_named: HashSet<Discriminant>,
    range: Option<RangeInclusive<u64>>,
    pub shard: Option<Shard>,
    pub levels: Levels,
    effort: Effort,
}

impl Plan {
    /// Makes the plan, and refuses a run that would pass a limit.
    pub fn new(
        mut named: Vec<Discriminant>,
        range: Option<RangeInclusive<u64>>,
        shard: Option<Shard>,
        effort: Effort,
    ) -> Result<Plan> {
        let mut is_named = HashSet::new();
        named.retain(|&field| is_named.insert(field));
        let plan = Plan { named, is_named, range, shard, levels: Levels::Whole, effort };
        if let Effort::Floor(_) = effort {
            certificate::check_floor_limit(plan.largest())?;
        }
        Ok(plan)
    }

    /// The fields of all the shards.
    pub fn fields(&self) -> impl Iterator<Item = Discriminant> + Send {
        let range = self.range.clone().into_iter().flat_map(Discriminant::all_in);
        self.named.iter().copied().chain(range.filter(|field| !self.is_named.contains(field)))
    }

    pub fn tasks(&self) -> impl Iterator<Item = Task> + Send {
        let of_field = |field: Discriminant| {
            let resumes = matches!(self.levels, Levels::UpTo(_)) || !self.is_named.contains(&field);
            self.levels.of(field).map(move |level| Task { field, level, resumes })
        };
        let mut gets = self.shard.unwrap_or(Shard::WHOLE).dealer();
        self.fields().flat_map(of_field).filter(move |&task| gets(self.cost(task)))
    }

    /// Whether the field belongs to any of the shards.
    pub fn covers(&self, field: Discriminant) -> bool {
        self.is_named.contains(&field)
            || self.range.as_ref().is_some_and(|range| range.contains(&field.size()))
    }

    /// The field, if the plan is just one that was named.
    pub fn only_field(&self) -> Option<Discriminant> {
        match (&self.named[..], &self.range, self.shard) {
            _ if matches!(self.levels, Levels::UpTo(_)) => None,
            (&[field], None, None) => Some(field),
            _ => None,
        }
    }

    pub fn cost(&self, task: Task) -> u64 {
        match (self.effort, task.level) {
            (_, Some(level)) => level_cost(level),
            (Effort::BoundsOnly, None) => cost::BOUNDS_ONLY,
            (Effort::Floor(cost), None) => cost(task.field),
        }
    }

    pub fn total_cost(&self) -> u64 {
        match (&self.range, self.effort) {
            // Listing such a range could take hours. Its fields have density 3/π².
            (Some(range), Effort::BoundsOnly) if range.end() - range.start() > 10_000 => {
                let fields = (range.end() - range.start()) * 304 / 1000 + self.named.len() as u64;
                cost::BOUNDS_ONLY * fields / u64::from(self.shard.unwrap_or(Shard::WHOLE).count)
            }
            _ => self.tasks().map(|task| self.cost(task)).fold(0, u64::saturating_add),
        }
    }

    /// How many fields to work on at once. One thread for each field wastes the least time.
    pub fn lanes(&self) -> usize {
        let each = match self.effort {
            Effort::BoundsOnly => 1,
            Effort::Floor(_) => self.largest().div_ceil(SIZE_PER_THREAD).max(1),
        };
        self.tasks().take(rayon::current_num_threads() / each as usize).count().max(1)
    }

    fn largest(&self) -> u64 {
        let named = self.named.iter().map(|field| field.size());
        named.chain(self.range.as_ref().map(|range| *range.end())).max().unwrap_or(0)
    }
}
