//! The arguments that choose levels, and the subgroups that the levels of one field share.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result};

use super::fields::Stock;
use crate::arithmetic::{Discriminant, Group};
use crate::homology::Depth;
use crate::level::{Level, NORM_LIMIT, Subgroups};
use crate::outcome::Progress;
use crate::runs::{Levels, Plan};

#[derive(clap::Args)]
pub(super) struct LevelFlag {
    /// Pass to the subgroup Γ0(L). L is an LMFDB label such as 73.1, or generators such as
    /// '(73, 8 + w)' or '3 - 2*w'
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    level: Option<String>,
}

#[derive(clap::Args)]
pub(super) struct LevelRange {
    #[command(flatten)]
    one: LevelFlag,
    /// Cover the subgroups Γ0 of every level up to and including this norm
    #[arg(long, value_name = "NORM", conflicts_with = "level")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=NORM_LIMIT))]
    levels_up_to: Option<u64>,
}

impl LevelFlag {
    pub fn is_given(&self) -> bool {
        self.level.is_some()
    }

    pub fn read(&self, field: Discriminant) -> Result<Option<Level>> {
        self.level.as_ref().map(|text| field.level(text).context("--level")).transpose()
    }
}

impl LevelRange {
    pub fn is_given(&self) -> bool {
        self.one.is_given() || self.levels_up_to.is_some()
    }

    /// The levels in the plan's fields, once all of them are known to be within the limits.
    pub fn within_limits(&self, plan: &Plan, depth: Depth) -> Result<Levels> {
        let Some(norm) = self.levels_up_to else {
            let mut named = std::collections::HashMap::new();
            for field in plan.fields() {
                let level = self.one.read(field)?.context("there is no level")?;
                depth.check_level(level)?;
                named.insert(field, level);
            }
            return Ok(Levels::Named(named));
        };
        // A level past the limit is soonest found from the far end.
        let fields: Vec<Discriminant> = plan.fields().collect();
        for field in fields.into_iter().rev() {
            let mut levels = (1..=norm).rev().flat_map(|norm| field.levels_of_norm(norm));
            levels.try_for_each(|level| depth.check_level(level))?;
        }
        Ok(Levels::UpTo(norm))
    }
}

/// The subgroups of the field that a run reached last. Its levels come one after another.
#[derive(Default)]
pub(super) struct Latest(Mutex<Option<Arc<Subgroups>>>);

impl Latest {
    pub fn subgroups(
        &self,
        (field, group): (Discriminant, Group),
        stock: &Stock,
        progress: Progress,
    ) -> Result<Arc<Subgroups>> {
        let mut latest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = latest.as_ref().filter(|known| known.discriminant() == field) {
            return Ok(known.clone());
        }
        let subgroups = match stock.holds(field) {
            true => stock.certificate(field, group, progress)?.subgroups()?,
            false => Subgroups::new(field),
        };
        Ok(latest.insert(Arc::new(subgroups)).clone())
    }
}
