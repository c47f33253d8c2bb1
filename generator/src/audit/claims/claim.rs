//! What one cell of a table claims, and whether that is so.

use std::cmp::Ordering;

use anyhow::{Context, Result, ensure};
use num_rational::BigRational;
use num_traits::{One, Zero};
use serde::Serialize;
use swancert_verify::format::Claims;

use super::value::{self, Decimal, Value};
use crate::audit::Verdict;
use crate::audit::table::key;
use crate::audit::text::quoted;

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Swan,
    SwanSquared,
    /// The least admissible J.
    LeastJ,
    /// Any J for which Martin's theorem applies.
    AdmissibleJ,
    Faces,
    DeltaSquared,
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Equal,
    AtMost,
    Below,
    AtLeast,
    Above,
}

const QUANTITIES: [(Quantity, &[&str]); 6] = [
    (Quantity::Swan, &["s", "𝒮", "mathcals", "swan", "swannumber", "swansnumber"]),
    (
        Quantity::SwanSquared,
        &[
            "s2",
            "𝒮2",
            "mathcals2",
            "ssquared",
            "swan2",
            "swansquared",
            "swannumbersquared",
            "maxnorm",
        ],
    ),
    (Quantity::LeastJ, &["j", "leastj", "minimalj"]),
    (Quantity::AdmissibleJ, &["admissiblej", "jadmissible"]),
    (Quantity::Faces, &["faces"]),
    (Quantity::DeltaSquared, &["deltasquared", "delta2", "δ2"]),
];

/// Each stands before those that it contains.
const SYMBOLS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≤", Relation::AtMost),
    ("⩽", Relation::AtMost),
    ("≥", Relation::AtLeast),
    ("⩾", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
    ("=", Relation::Equal),
];

/// In a header these follow the quantity.
const PHRASES: [(&str, Relation); 4] = [
    ("atmost", Relation::AtMost),
    ("below", Relation::Below),
    ("atleast", Relation::AtLeast),
    ("above", Relation::Above),
];

/// In a header these stand on either side of the quantity, or alone.
const BOUNDS: [(&str, Relation); 7] = [
    ("strictupperbound", Relation::Below),
    ("strictlowerbound", Relation::Above),
    ("upperbound", Relation::AtMost),
    ("lowerbound", Relation::AtLeast),
    ("upper", Relation::AtMost),
    ("lower", Relation::AtLeast),
    ("bound", Relation::AtMost),
];

/// What a column claims of its cells, unless a cell says otherwise.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    /// `None` leaves it open whether a bound is on S or on S².
    quantity: Option<Quantity>,
    relation: Relation,
}

/// A cell, in each of the ways that it can be read.
pub(super) struct Claim {
    quantities: Vec<Quantity>,
    relation: Relation,
    values: Vec<Value>,
}

#[derive(Clone, Serialize)]
pub(in crate::audit) struct Finding {
    /// The claim as it was understood.
    pub claim: String,
    pub verdict: Verdict,
    pub reason: String,
}

impl Heading {
    pub fn new(name: &str) -> Option<Heading> {
        let name = key(name);
        if name == "claim" {
            return Some(Heading { quantity: None, relation: Relation::Equal });
        }
        let named = |rest: &str, relation| {
            Some(Heading { quantity: Some(Quantity::named(rest)?), relation })
        };
        let trailing = (SYMBOLS.iter().chain(&PHRASES).chain(&BOUNDS))
            .find_map(|&(words, relation)| named(name.strip_suffix(words)?, relation));
        let leading =
            BOUNDS.iter().find_map(|&(words, relation)| match name.strip_prefix(words)? {
                "" => Some(Heading { quantity: None, relation }),
                rest => ["", "on", "for", "of"]
                    .iter()
                    .find_map(|it| named(rest.strip_prefix(it)?, relation)),
            });
        named(&name, Relation::Equal).or(trailing).or(leading)
    }
}

impl Claim {
    pub fn new(cell: &str, heading: Heading, dots_may_group: bool) -> Result<Claim> {
        let Heading { mut quantity, mut relation } = heading;
        let mut number = cell;
        if let Some((stated, (left, right))) =
            SYMBOLS.iter().find_map(|&(symbol, it)| Some((it, cell.split_once(symbol)?)))
        {
            if !left.trim().is_empty() {
                let unknown = || format!("{} is not S, S², J, faces or |δ|²", quoted(left.trim()));
                quantity = Some(Quantity::named(&key(left)).with_context(unknown)?);
            }
            // "=4" is also how a spreadsheet writes 4, so it leaves a bound a bound.
            if stated != Relation::Equal || !left.trim().is_empty() {
                relation = stated;
            }
            number = right.trim();
        }
        ensure!(
            quantity.is_some() || relation != Relation::Equal,
            "a claim names its quantity, as in S = 47"
        );
        let quantities =
            quantity.map_or(vec![Quantity::Swan, Quantity::SwanSquared], |it| vec![it]);
        Ok(Claim { quantities, relation, values: value::readings(number, dots_may_group)? })
    }

    pub fn needs_floor(&self) -> bool {
        matches!(self.quantities[0], Quantity::Swan | Quantity::SwanSquared | Quantity::Faces)
    }

    /// A cell that can be read in several ways gets a verdict only if the reading cannot matter.
    pub fn judge(&self, truth: &Claims) -> Finding {
        let readings: Vec<Finding> = (self.quantities.iter())
            .flat_map(|&it| {
                self.values.iter().map(move |value| it.judge(self.relation, value, truth))
            })
            .collect();
        // Readings of a number differ a thousandfold, so one that is exactly right was meant.
        let proved = readings.iter().find(|it| it.verdict == Verdict::Proved);
        if let Some(finding) = proved.filter(|_| self.relation == Relation::Equal) {
            return finding.clone();
        }
        let claims: Vec<&str> = readings.iter().map(|it| it.claim.as_str()).collect();
        let mut finding = Finding { claim: claims.join(" or "), ..readings[0].clone() };
        if readings.iter().any(|it| it.verdict != finding.verdict) {
            finding.verdict = Verdict::Unjudged;
            finding.reason += match self.quantities.len() {
                1 => "; the readings disagree, so write the number without separators of thousands",
                _ => "; the readings disagree, so head the column \"S <=\" or \"S^2 <=\"",
            };
        }
        finding
    }
}

impl Quantity {
    fn named(key: &str) -> Option<Quantity> {
        QUANTITIES.iter().find(|(_, names)| names.contains(&key)).map(|&(quantity, _)| quantity)
    }

    fn judge(self, relation: Relation, value: &Value, truth: &Claims) -> Finding {
        let floor = |it: Option<u64>| it.expect("the claim asked for a floor");
        let (name, integer) = match self {
            Quantity::Swan => ("S", floor(truth.swan_squared)),
            Quantity::SwanSquared => ("S²", floor(truth.swan_squared)),
            Quantity::LeastJ => ("J", truth.j),
            Quantity::AdmissibleJ => ("an admissible J", truth.j),
            Quantity::Faces => ("faces", floor(truth.faces)),
            Quantity::DeltaSquared => ("|δ|²", truth.delta_squared),
        };
        let fact = match self {
            Quantity::Swan | Quantity::SwanSquared if integer.isqrt().pow(2) == integer => {
                format!("S = {}, S² = {integer}", integer.isqrt())
            }
            Quantity::Swan | Quantity::SwanSquared => {
                format!("S ≈ {:.4}, S² = {integer}", (integer as f64).sqrt())
            }
            Quantity::LeastJ | Quantity::AdmissibleJ => {
                format!("the least admissible J is {integer}")
            }
            Quantity::Faces => format!("the number of faces modulo translation is {integer}"),
            Quantity::DeltaSquared => format!("|δ|² = {integer}"),
        };
        let power = if self == Quantity::Swan { 1 } else { 2 };
        let square = BigRational::from_integer(integer.into()).pow(power);
        let order = value.order_of_root(&square);

        let (verdict, remark) = match (relation.holds(order), self, &value.decimal) {
            (true, ..) => (Verdict::Proved, ""),
            // Admissibility is not monotone: at -15, 12 is admissible and 13 is not.
            (_, Quantity::AdmissibleJ, _) if order.is_lt() || relation.holds(Ordering::Greater) => {
                (Verdict::Unjudged, "; a certificate does not say which larger J are admissible")
            }
            (_, _, Some(decimal)) if relation == Relation::Equal => {
                self.judge_rounded(decimal, &square)
            }
            _ => (Verdict::Refuted, ""),
        };
        let is_rounded = verdict == Verdict::Proved && !relation.holds(order);
        let symbol = if is_rounded { "≈" } else { relation.symbol() };
        let claim = format!("{name} {symbol} {}", value.shown);
        Finding { claim, verdict, reason: fact + remark }
    }

    /// Judges a decimal that is not exactly √square.
    fn judge_rounded(self, decimal: &Decimal, square: &BigRational) -> (Verdict, &'static str) {
        let (zero, half) =
            (BigRational::zero(), &decimal.unit / BigRational::from_integer(2.into()));
        let is_rounded = decimal.is_near(square, &half, &half);
        let is_cut = decimal.is_near(square, &zero, &decimal.unit)
            && *square != (&decimal.value + &decimal.unit).pow(2);
        let last_bit = &decimal.value / BigRational::from_integer((1u64 << 52).into());
        let is_double = matches!(decimal.significant_digits, 16 | 17)
            && decimal.is_near(square, &last_bit, &last_bit);

        if self != Quantity::Swan {
            let is_coarse = decimal.unit > BigRational::one() && is_rounded;
            return match is_coarse {
                true => (Verdict::Unjudged, "; the claim agrees only after rounding"),
                false => (Verdict::Refuted, ""),
            };
        }
        if is_cut && decimal.is_cut_off {
            (Verdict::Proved, "; right as far as the digits go")
        } else if is_rounded && decimal.value.is_integer() {
            (Verdict::Unjudged, "; right if it is rounded, wrong if it means an integer")
        } else if is_rounded {
            (Verdict::Proved, "; correctly rounded")
        } else if is_double {
            (Verdict::Proved, "; right to double precision")
        } else if is_cut {
            (
                Verdict::Unjudged,
                "; wrong if it is rounded, right if it is cut off: then add \"...\"",
            )
        } else {
            (Verdict::Refuted, "")
        }
    }
}

impl Relation {
    /// `order` is that of the true value against the claimed one.
    fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Equal => order.is_eq(),
            Relation::AtMost => order.is_le(),
            Relation::Below => order.is_lt(),
            Relation::AtLeast => order.is_ge(),
            Relation::Above => order.is_gt(),
        }
    }

    fn symbol(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::AtMost => "≤",
            Relation::Below => "<",
            Relation::AtLeast => "≥",
            Relation::Above => ">",
        }
    }
}
