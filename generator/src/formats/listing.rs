//! What the formats need of a presentation, whether of a whole group or of a subgroup.

use super::language::notation;
use crate::arithmetic::{Group, Matrix, Ring};
use crate::group::{Power, Presentation};
use crate::level::{COMPUTED, Level, SubgroupPresentation};

const PROVED: &str = "the matrices generate the group, and the relators define it";
const ASSUMED: &str = "nothing";

pub(super) struct Listing<'a> {
    pub ring: Ring,
    pub group: Group,
    pub level: Option<Level>,
    pub generators: &'a [Matrix],
    pub relators: Vec<&'a [Power]>,
    /// If it is simplified: each generator's raw index, and each raw generator in these.
    pub raw: Option<(&'a [u32], Vec<&'a [Power]>)>,
}

impl Presentation {
    pub(super) fn listing(&self) -> Listing<'_> {
        Listing {
            ring: self.ring(),
            group: self.group(),
            level: None,
            generators: self.generators(),
            relators: self.relators().collect(),
            raw: self.to_raw().zip(self.raw_words().map(Iterator::collect)),
        }
    }
}

impl SubgroupPresentation {
    pub(super) fn listing(&self) -> Listing<'_> {
        Listing {
            ring: self.level().ring(),
            group: self.group(),
            level: Some(self.level()),
            generators: self.generators(),
            relators: self.relators().collect(),
            raw: self.to_raw().zip(self.raw_words().map(Iterator::collect)),
        }
    }
}

impl Listing<'_> {
    pub fn summary(&self) -> String {
        let (generators, relators) = (self.generators.len(), self.relators.len());
        let factors = self.relators.iter().copied().flatten();
        let length: u64 = factors.map(|power| u64::from(power.exponent.unsigned_abs())).sum();
        format!("{generators} generators and {relators} relators of total length {length}")
    }

    pub fn is_projective(&self) -> bool {
        !matches!(self.group, Group::Sl2 | Group::Gl2)
    }

    /// What is proved, what is assumed and what was checked, each as a clause.
    pub fn standing(&self) -> [String; 3] {
        if self.level.is_some() {
            return [
                "the raw presentation of the whole group".into(),
                format!("that it was rewritten correctly: this is {COMPUTED}"),
                "each generator lies in the subgroup, and each relator of the whole group fixes \
                 every coset"
                    .into(),
            ];
        }
        let checked = match self.raw {
            None => "the verifier has accepted the floor and the presentation, in exact arithmetic",
            Some(_) => {
                "the verifier has accepted the floor, the raw presentation and every Tietze move, in \
                 exact arithmetic; the word of each raw generator multiplies out"
            }
        };
        [PROVED, ASSUMED, checked].map(String::from)
    }

    pub fn heading(&self) -> String {
        let kind = if self.raw.is_some() { "simplified" } else { "raw" };
        let subgroup = self.level.map(|level| {
            format!("the subgroup Gamma_0 of level {level} and index {} in ", level.index())
        });
        let [proved, assumed, checked] = self.standing();
        let paragraphs = [
            format!(
                "A {kind} presentation of {}{} for the discriminant {}, written by swancert.",
                subgroup.unwrap_or_default(),
                self.group,
                self.ring.discriminant
            ),
            notation(self.ring)
                + if self.is_projective() { " Matrices are taken up to scalars." } else { "" },
            format!("{}.", self.summary()),
            format!("Proved: {proved}."),
            format!("Assumed: {assumed}."),
            format!("Checked: {checked}."),
        ];
        let options = textwrap::Options::new(96).subsequent_indent("  ");
        paragraphs.iter().map(|paragraph| textwrap::fill(paragraph, &options) + "\n").collect()
    }
}
