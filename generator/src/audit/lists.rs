//! Lists of hemispheres and singular points, with nothing left of the file but their lines.

use std::collections::BTreeMap;

use super::verdict::Caveats;
use crate::arithmetic::{Discriminant, Group, Number, Quotient};
use crate::formats::geodata::Cell;

/// What a file says is the floor of one field.
pub(super) struct List {
    pub field: Discriminant,
    /// PSL₂, or the extended group.
    pub group: Group,
    /// The name of its variable or its worksheet.
    pub name: Option<String>,
    /// The entries, each with its line.
    pub entries: Vec<(usize, ListEntry)>,
    /// In geodata each entry stands for its negative too, and denominators up to 3 are implied.
    pub is_geodata: bool,
    /// Whether the list claims to give all the singular points.
    pub has_singular_points: bool,
    pub cells: Vec<(usize, Record)>,
    pub caveats: Caveats,
}

#[derive(Clone, Copy)]
pub(super) enum ListEntry {
    Hemisphere(Quotient),
    /// The centre of a hemisphere, over any denominator.
    Centre(Quotient),
    /// Two hemispheres, said to satisfy λ₁λ₂ ≡ -1 (mod μ).
    Matched {
        mu: Number,
        lambdas: [Number; 2],
    },
    Singular(Quotient),
}

#[derive(Clone, Copy)]
#[expect(clippy::large_enum_variant, reason = "nearly every record is of the large kind")]
pub(super) enum Record {
    Cell(Cell),
    /// `C i`, which is the triangle `T i i′ i 0 0`.
    Cyclic(i128),
}

/// For each way in which bianchi-progs would misread geodata, the first line and how many there
/// are.
#[derive(Default)]
pub(super) struct Misreadings(BTreeMap<&'static str, (usize, usize)>);

impl List {
    pub fn new(field: Discriminant, is_geodata: bool) -> List {
        let (group, name, entries, cells, caveats) = Default::default();
        let has_singular_points = is_geodata;
        List { field, group, name, entries, is_geodata, has_singular_points, cells, caveats }
    }
}

impl ListEntry {
    pub fn singular_if(self, is_singular: bool) -> ListEntry {
        match self {
            ListEntry::Hemisphere(point) | ListEntry::Centre(point) if is_singular => {
                ListEntry::Singular(point)
            }
            other => other,
        }
    }
}

impl Misreadings {
    pub fn add(&mut self, line: usize, what: &'static str) {
        self.0.entry(what).or_insert((line, 0)).1 += 1;
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(what, (line, count))| {
            let more = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            format!("line {line}{more} {what}.")
        })
    }
}
