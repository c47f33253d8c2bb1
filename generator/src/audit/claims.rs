//! Claimed values, with nothing left of the file that they came from but their places.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::remarks::Place;
use super::verdict::Caveats;
use crate::arithmetic::{Discriminant, Group};
use crate::level::Level;
use crate::notation::{HomologyKind, Quantity, Relation};
use crate::outcome::Error;
use crate::tables::Texts;

/// What a claim is about, besides its field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    pub group: Option<Group>,
    /// The kind of homology. Without one, a claim gets a verdict only if it has the same for both.
    pub kind: Option<HomologyKind>,
    /// The level of Γ₀(𝔫), or `None` for the whole group.
    pub level: Option<Level>,
    pub caveats: Caveats,
}

#[derive(Clone, Copy)]
pub(super) struct Claim<'a> {
    pub subject: &'a Subject,
    pub quantity: Quantity,
    pub relation: Relation,
    /// A number, a group or a digest. It may have several readings, between `or` or `else`.
    pub value: &'a str,
}

/// The claims of one row of a table.
#[derive(Clone, Debug)]
pub(super) struct Assertion {
    pub place: Place,
    /// The row's field, or why the row as a whole could not be read.
    pub field: Result<Discriminant, Box<str>>,
    pub claims: Range<u32>,
}

/// All the claims of a file. There may be millions, so they share their subjects and one text.
#[derive(Clone, Debug, Default)]
pub(super) struct Claims {
    pub rows: Vec<Assertion>,
    stored: Vec<(Quantity, Relation, u32)>,
    values: Texts,
    subjects: Vec<Subject>,
    positions: FxHashMap<Subject, u32>,
}

impl Assertion {
    /// Why the row as a whole cannot be judged.
    pub fn fault(&self) -> Option<&str> {
        let empty = self.claims.is_empty().then_some("the row claims nothing");
        self.field.as_ref().err().map(|fault| &**fault).or(empty)
    }
}

impl Claims {
    pub fn count(&self) -> u32 {
        self.stored.len() as u32
    }

    pub fn push(&mut self, claim: Claim) -> Result<(), Error> {
        if !self.positions.contains_key(claim.subject) {
            self.positions.insert(claim.subject.clone(), self.subjects.len() as u32);
            self.subjects.push(claim.subject.clone());
        }
        self.stored.push((claim.quantity, claim.relation, self.positions[claim.subject]));
        self.values.push(claim.value).map(drop)
    }

    pub fn get(&self, number: u32) -> Claim<'_> {
        let (quantity, relation, subject) = self.stored[number as usize];
        let (subject, value) = (&self.subjects[subject as usize], self.values.get(number));
        Claim { subject, quantity, relation, value }
    }

    pub fn add_to_all(&mut self, caveats: &Caveats) {
        self.subjects.iter_mut().for_each(|subject| subject.caveats.add(caveats));
    }
}
