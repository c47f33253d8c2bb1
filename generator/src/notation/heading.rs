//! The names of columns. A name counts only if every word of it is understood.

use super::meanings::{Fact, FieldName, HomologyKind, Quantity, Relation};
use super::vocabulary::Term;
use super::words::{Word, words};
use crate::arithmetic::Group;

/// No name of a column is longer, in bytes.
const LONGEST: usize = 200;

/// What a column claims of its cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Heading {
    pub quantity: Quantity,
    pub relation: Relation,
    /// The group, the kind of homology or the level that the name gives.
    pub facts: Vec<Fact>,
    /// Whether it is written H₁(Γ), which is the abelianisation unless something says otherwise.
    pub is_of_group: bool,
}

impl FieldName {
    /// How a column with this name gives its field, if it does.
    pub fn of_column(name: &str) -> Option<FieldName> {
        let words = if name.len() <= LONGEST { words(name) } else { return None };
        let mut names = Vec::new();
        for word in &words {
            match (&word.term, word.key.as_str()) {
                (Term::Field(name), _) => names.push(*name),
                (_, "lmfdb") => names.push(FieldName::Label),
                (Term::Joiner, "k" | "q") if words.len() == 1 => {
                    names.push(FieldName::Discriminant)
                }
                (Term::Joiner, _) if word.key != "group" => {}
                _ => return None,
            }
        }
        names.into_iter().max()
    }
}

impl Heading {
    pub fn of(quantity: Quantity) -> Heading {
        Heading { quantity, relation: Relation::Equal, facts: Vec::new(), is_of_group: false }
    }

    /// Reads the name of a column. A second name may explain it, as in `S^2 (max norm)`.
    pub fn new(name: &str) -> Option<Heading> {
        let run_together = || match &*name.to_lowercase() {
            // These are not in the vocabulary, because in a title they would give S the value 2.
            "s 2" | "swan 2" | "swan_2" => Some(Heading::of(Quantity::Swan(2))),
            // In lower case, Δ would become Martin's δ.
            _ if name.contains("Delta") || !name.is_ascii() => None,
            // A short word such as "slower" may split into keys by chance, here "s" and "lower".
            run if (7..LONGEST).contains(&run.len()) => Heading::of_words(&spaced(run, 4)?),
            _ => None,
        };
        Heading::of_words(name).or_else(run_together).or_else(|| {
            let (first, gloss) = name.strip_suffix(')')?.split_once('(')?;
            Heading::of_words(first)
                .filter(|first| Heading::of_words(gloss).as_ref() == Some(first))
        })
    }

    fn of_words(name: &str) -> Option<Heading> {
        let words = if name.len() <= LONGEST { words(name) } else { return None };
        let mut heading = Heading::of(Quantity::SwanOrSquare);
        let (mut quantities, mut powers, mut relations) = (Vec::new(), Vec::new(), Vec::new());
        for (at, Word { key, term, is_attached, .. }) in words.iter().enumerate() {
            match term {
                Term::Quantity(quantity) => quantities.push(*quantity),
                Term::Power(power) if !powers.contains(power) => powers.push(*power),
                Term::Bound(relation) => relations.push(*relation),
                Term::Sign(relation) if at + 1 == words.len() && key != "≠" => {
                    relations.push(*relation)
                }
                Term::Fact(
                    fact @ (Fact::Field(_)
                    | Fact::Group(_)
                    | Fact::Homology(_)
                    | Fact::Level(_)
                    | Fact::Subgroup),
                ) => heading.facts.push(fact.clone()),
                Term::Field(_) if *is_attached => {}
                Term::Joiner | Term::Power(_) => {}
                _ if ["dim", "dimension"].contains(&key.as_str()) && words.len() > 1 => {
                    quantities.push(Quantity::Rank)
                }
                _ => return None,
            }
            heading.is_of_group |= at > 0 && *is_attached && words[at - 1].key.ends_with('1');
        }
        relations.dedup();
        quantities.dedup();
        // In "rank of the homology" the first word is the one that counts.
        if quantities.len() > 1 && quantities.iter().all(|quantity| quantity.has_kind()) {
            quantities.retain(|&quantity| quantity != Quantity::Homology);
        }
        let has_kind = heading.facts.iter().any(|fact| matches!(fact, Fact::Homology(_)));
        heading.quantity = match (&quantities[..], &powers[..]) {
            ([], []) if has_kind => Quantity::Homology,
            ([], []) if !relations.is_empty() => Quantity::SwanOrSquare,
            ([quantity], []) => *quantity,
            ([Quantity::Swan(own @ (1 | -1))], [_] | [-1, 2]) => {
                Quantity::Swan(own * powers.iter().product::<i8>())
            }
            ([Quantity::Swan(2)], [-1]) => Quantity::Swan(-2),
            _ => return None,
        };
        heading.relation = relations.first().copied().unwrap_or(Relation::Equal);
        (relations.len() <= 1 && (!has_kind || heading.quantity.has_kind())).then_some(heading)
    }

    /// The name that our own summaries give this column.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn key(&self) -> Option<String> {
        let prefix = match self.facts[..] {
            [] | [Fact::Homology(HomologyKind::Abelianisation)] => "",
            [Fact::Homology(HomologyKind::Cuspidal)] => "cuspidal_",
            [Fact::Group(Group::Extended)] => "extended_",
            _ => return None,
        };
        let ending = match self.relation {
            Relation::Equal => "",
            Relation::AtMost => "_at_most",
            Relation::Below => "_below",
            Relation::AtLeast => "_at_least",
            Relation::Above => "_above",
        };
        Some(format!("{prefix}{}{ending}", self.quantity.names().0))
    }
}

/// Puts spaces into a name such as `swanupperbound`, if it is at most `most` keys run together.
fn spaced(run: &str, most: usize) -> Option<String> {
    let cut = |(key, rest): (&str, &str)| {
        Term::of_key(key).filter(|_| most > 0)?;
        Some(if rest.is_empty() {
            key.into()
        } else {
            format!("{key} {}", spaced(rest, most - 1)?)
        })
    };
    (1..=run.len()).rev().filter_map(|at| run.split_at_checked(at)).find_map(cut)
}
