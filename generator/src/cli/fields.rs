//! The arguments that choose many fields: names, lists, a range and a shard.

use std::collections::HashMap;
use std::fs::File;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use swancert_verify::limits;

use super::inputs::{self, Input};
use super::{meter, source};
use crate::arithmetic::{Discriminant, DiscriminantError, Group};
use crate::certificate::{Certificate, Draft};
use crate::outcome::Progress;
use crate::runs::{self, Effort, Plan, RangeEnd, Shard};

/// One argument: a field, or several between commas.
#[derive(Clone)]
pub(super) struct FieldList(pub Vec<Discriminant>);

impl FromStr for FieldList {
    type Err = DiscriminantError;

    fn from_str(text: &str) -> Result<FieldList, DiscriminantError> {
        Discriminant::list(text).map(FieldList)
    }
}

#[derive(clap::Args)]
pub(super) struct Range {
    /// The least |Δ| of the range [default: 3]
    #[arg(long, value_name = "N", allow_negative_numbers = true, requires = "up_to")]
    from: Option<RangeEnd>,
    /// Take every field with |Δ| up to and including N
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    up_to: Option<RangeEnd>,
}

impl Range {
    pub fn sizes(&self) -> Result<Option<RangeInclusive<u64>>> {
        self.up_to.map(|up_to| runs::sizes(self.from, up_to)).transpose()
    }

    /// The range as a filter, either end of which may be open. It is for a command that only
    /// chooses among fields that it is given.
    pub fn filter(&self) -> Result<RangeInclusive<u64>> {
        let last = || limits::DISCRIMINANT.to_string().parse().expect("the limit is an end");
        runs::sizes(self.from, self.up_to.unwrap_or_else(last))
    }
}

#[derive(clap::Args)]
pub(super) struct Fields {
    /// Fields, as -23, 'Q(sqrt(-5))', x^2+5 or 2.0.20.1; or a file of them, - for standard input
    #[arg(value_name = "FIELD", allow_negative_numbers = true)]
    #[arg(required_unless_present_any = ["up_to", "from"])]
    pub names: Vec<PathBuf>,
    #[command(flatten)]
    range: Range,
    /// Do only part I of K parts of about equal cost, counting from 1
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
}

impl Fields {
    /// Plans a run for a command that reads no certificates. A name that could be a field or a file
    /// is taken as a field.
    pub fn plan_of_names(&self, effort: Effort) -> Result<Plan> {
        let mut named = Vec::new();
        for name in &self.names {
            named.extend(match Discriminant::list(&name.to_string_lossy()) {
                Err(_) if source::fields_named(name).is_ok() => {
                    let fields = runs::list(&source::bytes(name)?);
                    fields.with_context(|| format!("{} is not a list of fields", name.display()))?
                }
                fields => fields?,
            });
        }
        Plan::new(named, self.range.sizes()?, self.shard, effort)
    }

    /// Plans a run for a command that reads certificates. A named certificate stands for its field,
    /// and is used for it.
    pub fn plan(&self, effort: Effort) -> Result<(Plan, Stock)> {
        let (mut named, mut stock) = (Vec::new(), Stock::default());
        for input in inputs::sort_out(&self.names)? {
            match input {
                Input::Field(field) => named.push(field),
                Input::Summary(_, bytes) => named.extend(runs::list(&bytes)?),
                Input::Certificate(unread) => named.push(stock.add(unread)?),
            }
        }
        Ok((Plan::new(named, self.range.sizes()?, self.shard, effort)?, stock))
    }
}

/// The certificates that were named. Each file is read when its turn comes, as all together may not
/// fit in memory.
#[derive(Default)]
pub(super) struct Stock {
    held: HashMap<Discriminant, Vec<(PathBuf, Option<Certificate>)>>,
    group: Option<Group>,
}

impl Stock {
    /// The group of the certificates, if there are any.
    pub fn group(&self) -> Option<Group> {
        self.group
    }

    /// Whether a certificate of the field was named.
    pub fn holds(&self, field: Discriminant) -> bool {
        self.held.contains_key(&field)
    }

    /// The field's certificate from the command line, or else a new one.
    pub fn certificate(
        &self,
        field: Discriminant,
        group: Group,
        progress: Progress,
    ) -> Result<Certificate> {
        let options = source::options(Some(group));
        let new = || Ok(Draft::new(field, &options, progress)?.verify(progress)?);
        self.named(field, group, progress)?.map_or_else(new, Ok)
    }

    /// The field's certificate from the command line, if there is one. A floor is preferred.
    pub fn named(
        &self,
        field: Discriminant,
        group: Group,
        progress: Progress,
    ) -> Result<Option<Certificate>> {
        let mut best: Option<Certificate> = None;
        for (path, verified) in self.held.get(&field).into_iter().flatten() {
            let read = || {
                let file = File::open(path).with_context(|| source::cannot_read(path))?;
                source::verify(path, file, progress)
            };
            let certificate = verified.clone().map_or_else(read, Ok)?;
            ensure!(certificate.discriminant() == field, "{} has changed", path.display());
            source::require_group(path, certificate.group(), Some(group))?;
            best = best.filter(|earlier| !earlier.is_conditional()).or(Some(certificate));
        }
        Ok(best)
    }

    fn add(&mut self, mut unread: inputs::Unread) -> Result<Discriminant> {
        let name = unread.path.display().to_string();
        let (field, group, verified) = meter::watch(&name, |progress| -> Result<_> {
            if let Some((field, group)) = runs::claimed(&unread.path) {
                return Ok((field, group, None));
            }
            let certificate = unread.verify(progress)?;
            Ok((certificate.discriminant(), certificate.group(), Some(certificate)))
        })?;
        source::require_group(&unread.path, group, self.group.replace(group))?;
        self.held.entry(field).or_default().push((unread.path, verified));
        Ok(field)
    }
}
