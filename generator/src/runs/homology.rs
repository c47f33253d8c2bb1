//! Homology as rows of a summary.

use anyhow::{Context, Result, ensure};
use num_bigint::BigUint;

use super::{Cells, Record};
use crate::arithmetic::{Discriminant, Group};
use crate::certificate::floor_cost;
use crate::homology::Homology;
use crate::level::Level;
use crate::linear::AbelianGroup;

impl Record for Homology {
    const HEADER: &str =
        "discriminant,group,rank,torsion,cuspidal_rank,cuspidal_torsion,base_change,excess";
    const WHAT: &str = "a table of homology";

    fn field(&self) -> Discriminant {
        self.discriminant
    }

    fn group(&self) -> Group {
        self.group
    }

    fn cells(&self) -> Vec<String> {
        let mut cells = vec![self.discriminant.to_string(), self.group.key().into()];
        cells.extend(groups_as_cells(self));
        cells.push(self.base_change().map(|excess| excess.to_string()).unwrap_or_default());
        cells.push(self.excess().map(|excess| excess.to_string()).unwrap_or_default());
        cells
    }

    fn read(cells: &Cells) -> Result<Homology> {
        let row = read_groups(cells, None)?;
        ensure!(cells.optional("base_change")? == row.base_change(), "base_change is wrong");
        ensure!(cells.optional("excess")? == row.excess(), "excess is wrong");
        Ok(row)
    }
}

/// The rank and the torsion, and then the cuspidal ones.
pub(super) fn groups_as_cells(row: &Homology) -> Vec<String> {
    let cells = |group: &AbelianGroup| {
        [group.rank().to_string(), group.torsion().map(listed).unwrap_or_default()]
    };
    [&row.abelianisation, &row.cuspidal].map(cells).concat()
}

pub(super) fn read_groups(cells: &Cells, level: Option<Level>) -> Result<Homology> {
    let row = Homology {
        discriminant: cells.field()?,
        group: cells.group()?,
        level,
        abelianisation: abelian_group(cells, "rank", "torsion")?,
        cuspidal: abelian_group(cells, "cuspidal_rank", "cuspidal_torsion")?,
    };
    ensure!(row.has_torsion() == row.cuspidal.torsion().is_some(), "one torsion is missing");
    ensure!(row.ranks_agree(), "rank and cuspidal_rank do not differ as the cusps require");
    Ok(row)
}

/// Writes the factors in brackets. These tell a trivial group from an empty cell, and keep
/// spreadsheets from rounding.
fn listed(factors: &[BigUint]) -> String {
    format!("[{}]", factors.iter().map(BigUint::to_string).collect::<Vec<_>>().join(" "))
}

fn abelian_group(cells: &Cells, rank: &str, torsion: &str) -> Result<AbelianGroup> {
    let (rank, text) = (cells.number::<u32>(rank)? as usize, cells.text(torsion));
    if text.is_empty() {
        return Ok(AbelianGroup::of_rank(rank));
    }
    let unreadable = || format!("{torsion} is not a list of invariant factors, such as [2 6]");
    let words = text.trim_matches(['[', ']']).split_whitespace();
    let orders: Vec<BigUint> =
        words.map(str::parse).collect::<Result<_, _>>().with_context(unreadable)?;
    let group = AbelianGroup::new(rank, orders);
    ensure!(group.torsion().map(listed).as_deref() == Some(text), unreadable());
    Ok(group)
}

/// Estimates the cost of the floor and of the dense linear algebra, which overtakes it near |Δ| =
/// 10,000.
///
/// Changing it moves fields between the shards of runs in progress.
pub(crate) fn homology_cost(field: Discriminant) -> u64 {
    // Fields past the limit are refused at once, and must not overflow a total.
    floor_cost(field) / 1000 * (1000 + (field.size() / 1000).min(50).pow(3))
}
