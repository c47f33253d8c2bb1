//! The homology of congruence subgroups as rows of a summary, and the levels that a run covers.

use std::borrow::Borrow;
use std::collections::HashMap;

use anyhow::{Result, ensure};

use super::homology::{groups_as_cells, read_groups};
use super::{Cells, Record};
use crate::arithmetic::{Discriminant, Group};
use crate::homology::Homology;
use crate::level::Level;

/// Which levels of each field a run covers.
#[derive(Default)]
pub(crate) enum Levels {
    /// None: the run is about the whole groups.
    #[default]
    Whole,
    /// One in each field.
    Named(HashMap<Discriminant, Level>),
    /// All up to this norm.
    UpTo(u64),
}

impl Levels {
    pub(super) fn of(
        &self,
        field: Discriminant,
    ) -> impl Iterator<Item = Option<Level>> + Send + use<> {
        let (only, norm) = match self {
            Levels::Whole => (Some(None), 0),
            Levels::Named(levels) => (levels.get(&field).copied().map(Some), 0),
            Levels::UpTo(norm) => (None, *norm),
        };
        only.into_iter().chain(field.levels_up_to(norm).map(Some))
    }
}

/// A homology that has a level.
#[derive(Clone)]
pub(crate) struct LevelHomology(Homology);

impl From<Homology> for LevelHomology {
    fn from(homology: Homology) -> LevelHomology {
        LevelHomology(homology)
    }
}

impl Borrow<Homology> for LevelHomology {
    fn borrow(&self) -> &Homology {
        &self.0
    }
}

impl Record for LevelHomology {
    const HEADER: &str = "discriminant,group,level,level_generators,index,cusps,\
                          rank,torsion,cuspidal_rank,cuspidal_torsion";
    const WHAT: &str = "a table of levels";

    fn field(&self) -> Discriminant {
        self.0.discriminant
    }

    fn group(&self) -> Group {
        self.0.group
    }

    fn level(&self) -> Option<Level> {
        self.0.level
    }

    fn cells(&self) -> Vec<String> {
        let level = self.0.level.expect("a table of levels is given homologies with a level");
        let names = [self.field().to_string(), self.group().key().into(), level.label()];
        let sizes = [level.index(), level.cusps(self.group())].map(|size| size.to_string());
        [&names[..], &[level.generators_text()], &sizes, &groups_as_cells(&self.0)].concat()
    }

    /// A spreadsheet turns the label 48.10 into 48.1, so both names must give the same ideal.
    fn read_level(cells: &Cells) -> Result<Option<Level>> {
        let field = cells.field()?;
        let level = field.level(cells.text("level"))?;
        ensure!(level.label() == cells.text("level"), "level is not a label, such as 73.1");
        let generated = field.level(cells.text("level_generators"))?;
        ensure!(level == generated, "level is {level}, but level_generators give {generated}");
        Ok(Some(level))
    }

    fn read(cells: &Cells) -> Result<LevelHomology> {
        let (group, level) = (cells.group()?, Self::read_level(cells)?);
        group.check_has_levels()?;
        ensure!(cells.optional("index")? == level.map(Level::index), "index is wrong");
        ensure!(
            cells.optional("cusps")? == level.map(|level| level.cusps(group)),
            "cusps is wrong"
        );
        read_groups(cells, level).map(LevelHomology)
    }
}

/// The sparse work grows with the volume, and the dense work overtakes it.
///
/// Changing it moves levels between the shards of runs in progress.
pub(super) fn level_cost(level: Level) -> u64 {
    // Levels past the limit are refused at once, and must not overflow a total.
    let size = level.size().min(100_000_000);
    500 + size + size * size / 500_000
}
