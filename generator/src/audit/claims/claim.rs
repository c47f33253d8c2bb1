//! What one cell of a table claims, in each of the ways that it can be read.

use super::Finding;
use super::abelian::{self, Written};
use super::heading::{Heading, Quantity, Relation, SYMBOLS};
use super::value::{self, Value};
use crate::arithmetic::Group;
use crate::audit::columns::key;
use crate::audit::{AuditOptions, HomologyKind, refuse};
use crate::notation::quoted;
use crate::outcome::Error;

/// What a table and its row say about every cell.
pub(super) struct Context<'a> {
    pub options: &'a AuditOptions,
    pub group: Option<Group>,
    /// Such a file comes from a place where the comma is usually decimal.
    pub has_semicolons: bool,
}

pub(super) struct Claim {
    pub cell: String,
    /// One, or S and S² for a bound that does not say which.
    pub quantities: Vec<Quantity>,
    pub relation: Relation,
    pub group: Option<Group>,
    pub kind: Option<HomologyKind>,
    pub stated: Stated,
}

pub(super) enum Stated {
    /// Two, if the decimal mark is uncertain. `favours_decimal` takes a decimal that is right.
    Numbers {
        values: Vec<Value>,
        favours_decimal: bool,
    },
    Group(Written),
    Digest,
}

impl Context<'_> {
    pub fn claim(&self, heading: Heading, cell: &str) -> Result<Claim, Finding> {
        self.read(heading, cell).map_err(|error| Finding::unjudged(cell, error))
    }

    fn read(&self, mut heading: Heading, cell: &str) -> Result<Claim, Error> {
        let mut text = cell;
        if let Some((stated, (left, right))) =
            SYMBOLS.iter().find_map(|&(symbol, it)| Some((it, cell.split_once(symbol)?)))
        {
            if !left.trim().is_empty() {
                let Some(named) = Heading::named(&key(left)) else {
                    return refuse(format!(
                        "{} is not S, S², J, h, faces or the like",
                        quoted(left)
                    ));
                };
                heading = Heading { group: named.group.or(heading.group), ..named };
            }
            // "=4" is also how a spreadsheet writes 4, so it leaves a bound a bound.
            if stated != Relation::Equal {
                heading.relation = stated;
            }
            text = right.trim();
        }
        let Heading { quantity, relation, .. } = heading;
        let stated = match quantity {
            None if relation == Relation::Equal => {
                return refuse("a claim names its quantity, as in S = 47");
            }
            Some(Quantity::Torsion | Quantity::Homology | Quantity::FacesDigest)
                if relation != Relation::Equal =>
            {
                return refuse("only a number can be bounded");
            }
            Some(Quantity::FacesDigest) if text.len() == 64 => Stated::Digest,
            Some(Quantity::FacesDigest) => return refuse("a SHA-256 digest has 64 digits"),
            Some(Quantity::Torsion | Quantity::Homology) => Stated::Group(abelian::read(text)?),
            _ => self.numbers(text, quantity.filter(|_| relation == Relation::Equal))?,
        };
        Ok(Claim {
            cell: text.into(),
            quantities: quantity.map_or(vec![Quantity::Swan(1), Quantity::Swan(2)], |it| vec![it]),
            relation,
            group: heading.group.or(self.group),
            kind: heading.kind.or(self.options.homology),
            stated,
        })
    }

    /// `equalled` is the quantity, unless the number is only a bound on it.
    fn numbers(&self, text: &str, equalled: Option<Quantity>) -> Result<Stated, Error> {
        let text = text
            .strip_prefix(['≈', '~'])
            .filter(|it| it.contains(['.', ',']))
            .unwrap_or(text)
            .trim();
        let marks = match self.options.decimal_mark {
            Some(mark) => vec![mark],
            None if self.has_semicolons || text.contains(',') || text.matches('.').count() > 1 => {
                vec!['.', ',']
            }
            None => vec!['.'],
        };
        let mut values = value::readings(text, &marks)?;
        // No count is 2.209, so for an integer quantity only the other reading is one.
        if equalled.is_some_and(Quantity::is_integral) && values.iter().any(Value::is_integer) {
            values.retain(Value::is_integer);
        }
        let favours_decimal = self.has_semicolons && equalled.is_some_and(|it| !it.is_integral());
        Ok(Stated::Numbers { values, favours_decimal })
    }
}

impl Quantity {
    pub fn is_integral(self) -> bool {
        !matches!(self, Quantity::Swan(..=1) | Quantity::Delta(1))
    }
}
