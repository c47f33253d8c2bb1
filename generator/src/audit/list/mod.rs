//! Lists of hemispheres and singular points.

pub(super) mod geodata;
mod judge;
pub(super) mod pairs;
mod witness;

use anyhow::Result;
use rustc_hash::FxHashMap;
use serde::Serialize;

pub(super) use judge::{Findings, Judgement, Listed, judge};

use super::fields;
use crate::arithmetic::Discriminant;
use crate::arithmetic::{Mirror, Number, Quotient};

/// What a file says about one field.
pub(super) struct List {
    pub field: Discriminant,
    /// With their line numbers.
    entries: Vec<(usize, Entry)>,
    /// Each entry then stands for its negative too, and denominators up to 3 are implied.
    is_geodata: bool,
    /// Whether the list claims to give them all.
    has_singular_points: bool,
}

#[derive(Clone, Copy)]
enum Entry {
    Hemisphere(Quotient),
    /// Two hemispheres, said to satisfy λ₁λ₂ ≡ -1 (mod μ).
    Matched {
        mu: Number,
        lambdas: [Number; 2],
    },
    Singular(Quotient),
}

/// What each entry of a list stands for, besides its translates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Symmetry {
    /// Nothing more: the list has every face modulo translation
    Translation,
    /// Its negative
    Sign,
    /// Its complex conjugate
    Conjugation,
    /// Its negative and both conjugates, as in a list of the faces over a quarter of the plane
    All,
}

impl Symmetry {
    fn mirrors(self) -> &'static [Mirror] {
        match self {
            Symmetry::Translation => &[Mirror::Identity],
            Symmetry::Sign => &[Mirror::Identity, Mirror::Negation],
            Symmetry::Conjugation => &[Mirror::Identity, Mirror::Conjugation],
            Symmetry::All => &Mirror::ALL,
        }
    }

    fn with_sign(self) -> Symmetry {
        match self {
            Symmetry::Translation | Symmetry::Sign => Symmetry::Sign,
            Symmetry::Conjugation | Symmetry::All => Symmetry::All,
        }
    }
}

/// Sorts a file's entries by field, in order of appearance.
struct Lists {
    given: Option<Discriminant>,
    positions: FxHashMap<Discriminant, usize>,
    lists: Vec<List>,
}

impl Lists {
    fn new(given: Option<Discriminant>) -> Lists {
        Lists { given, positions: FxHashMap::default(), lists: Vec::new() }
    }

    fn of(&mut self, named: Option<Discriminant>) -> Result<&mut List> {
        let field = fields::choose(named, self.given)?;
        let position = *self.positions.entry(field).or_insert(self.lists.len());
        if position == self.lists.len() {
            let entries = Vec::new();
            self.lists.push(List { field, entries, is_geodata: false, has_singular_points: false });
        }
        Ok(&mut self.lists[position])
    }

    fn is_empty(&self) -> bool {
        self.lists.is_empty()
    }

    fn finish(self) -> Vec<List> {
        self.lists
    }
}
