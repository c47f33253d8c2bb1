//! Whether a claim is so. One that can be read in several ways gets a verdict only if they agree.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::Signed;

use super::Finding;
use super::abelian::Written;
use super::claim::{Claim, Stated};
use super::heading::{Quantity, Relation};
use super::need::Need;
use super::truth::{COMPUTED, Truth, homology, name, prefix, truth};
use super::value::Value;
use crate::arithmetic::Group;
use crate::audit::facts::Facts;
use crate::audit::{HomologyKind, Verdict, refuse};
use crate::homology::Depth;
use crate::outcome::Error;

/// From this |Δ| on, a bound that Martin's theorem gives is not worth a floor.
const THEOREM_FROM: u64 = 1000;

impl Claim {
    /// `may_be_extended` says that the file speaks of the extended group.
    pub fn judge(&self, facts: &mut Facts, may_be_extended: bool) -> Result<Finding, Error> {
        match self.findings(facts, may_be_extended) {
            Err(Error::Cancelled) => Err(Error::Cancelled),
            Err(error) => Ok(Finding::unjudged(&self.cell, error)),
            Ok(readings) => Ok(self.agreed(readings)),
        }
    }

    fn findings(&self, facts: &mut Facts, may_be_extended: bool) -> Result<Vec<Finding>, Error> {
        let is_homology = self.need(Group::Psl2) > Need::Floor(Group::Extended);
        let is_of_field = matches!(self.quantities[0], Quantity::ClassNumber | Quantity::Delta(_));
        let group = match self.group {
            None if is_homology => {
                return refuse("the table does not say of which group; give --group");
            }
            None if may_be_extended && !is_of_field => {
                return refuse(
                    "the file mentions the extended group; give --group psl2 or --group extended",
                );
            }
            group => group.unwrap_or_default(),
        };
        let has_kind =
            matches!(self.quantities[0], Quantity::Rank | Quantity::Torsion | Quantity::Homology);
        let kinds = match self.kind {
            None if has_kind => vec![HomologyKind::Abelianisation, HomologyKind::Cuspidal],
            kind => vec![kind.unwrap_or(HomologyKind::Abelianisation)],
        };
        match &self.stated {
            Stated::Digest => {
                let digest = facts.faces_sha256(group)?;
                let is_right = digest.eq_ignore_ascii_case(&self.cell);
                let verdict = if is_right { Verdict::Proved } else { Verdict::Refuted };
                let claim = format!("{}the faces' digest {:.8}…", prefix(group), self.cell);
                Ok(vec![Finding { claim, verdict, reason: format!("the digest is {digest}") }])
            }
            Stated::Group(written) => {
                kinds.into_iter().map(|kind| self.of_group(written, facts, group, kind)).collect()
            }
            Stated::Numbers { values, .. } => {
                if let Some(findings) = self.by_theorem(values, facts, group)? {
                    return Ok(findings);
                }
                let mut findings = Vec::new();
                for (&quantity, kind) in
                    self.quantities.iter().flat_map(|it| kinds.iter().map(move |&kind| (it, kind)))
                {
                    let truth = truth(quantity, facts, group, kind)?;
                    findings
                        .extend(values.iter().map(|value| self.compare(quantity, value, &truth)));
                }
                Ok(findings)
            }
        }
    }

    /// The findings on a bound that holds for every S² that Martin's theorem allows.
    fn by_theorem(
        &self,
        values: &[Value],
        facts: &mut Facts,
        group: Group,
    ) -> Result<Option<Vec<Finding>>, Error> {
        let is_bound =
            self.relation != Relation::Equal && matches!(self.quantities[0], Quantity::Swan(_));
        if !is_bound || group == Group::Extended || facts.field.size() < THEOREM_FROM {
            return Ok(None);
        }
        let certificate = facts.bounds()?;
        let Some(allowed) =
            certificate.swan_squared_bounds().filter(|_| certificate.is_conditional())
        else {
            return Ok(None);
        };
        let fact = format!("by Martin's theorem, {} ≤ S² < {}", allowed.start, allowed.end);
        let at = |square: u128| {
            let readings =
                self.quantities.iter().flat_map(|it| values.iter().map(move |value| (*it, value)));
            let compare = |(quantity, value)| {
                let truth = Truth {
                    name: name(quantity).into(),
                    integer: square as i128,
                    fact: fact.clone(),
                };
                Some(self.compare(quantity, value, &truth))
                    .filter(|it| it.verdict == Verdict::Proved)
            };
            readings.map(compare).collect::<Option<Vec<Finding>>>()
        };
        Ok(at(allowed.start).and(at(allowed.end - 1)))
    }

    fn compare(&self, quantity: Quantity, value: &Value, truth: &Truth) -> Finding {
        let integer = BigRational::from_integer(truth.integer.into());
        let square = match quantity {
            Quantity::Swan(power) | Quantity::Delta(power) => integer.pow(power),
            _ => &integer * integer.abs(),
        };
        let (relation, order) = (self.relation, value.order_of(&square));
        let (verdict, remark) = match quantity {
            _ if relation.holds(order) => (Verdict::Proved, ""),
            // Admissibility is not monotone: at -15, 12 is admissible and 13 is not.
            Quantity::AdmissibleJ if order.is_lt() || relation.holds(Ordering::Greater) => {
                (Verdict::Unjudged, "; a certificate does not say which larger J are admissible")
            }
            _ if relation == Relation::Equal => value.as_rounded(&square, quantity.is_integral()),
            _ => (Verdict::Refuted, ""),
        };
        let is_rounded = verdict == Verdict::Proved && !relation.holds(order);
        let symbol = if is_rounded { "≈" } else { relation.symbol() };
        let claim = format!("{} {symbol} {}", truth.name, value.shown);
        Finding { claim, verdict, reason: truth.fact.clone() + remark }
    }

    fn of_group(
        &self,
        written: &Written,
        facts: &mut Facts,
        group: Group,
        kind: HomologyKind,
    ) -> Result<Finding, Error> {
        let depth = if self.needs_torsion() { Depth::Torsion } else { Depth::Ranks };
        let (name, whole) = homology(facts, group, kind, depth)?;
        let (name, rank) = match self.quantities[0] {
            Quantity::Torsion => (format!("torsion of {name}"), 0),
            _ => (name, whole.rank()),
        };
        let torsion = whole.torsion().filter(|_| self.needs_torsion());
        let is_equal = (rank, torsion) == (written.group.rank(), written.group.torsion());
        let order: BigUint = torsion.into_iter().flatten().product();
        let (verdict, remark) = match &written.order {
            _ if is_equal => (Verdict::Proved, ""),
            Some(claimed) if *claimed == order => {
                (Verdict::Unjudged, "; that is its order, but it is not cyclic")
            }
            _ if self.cell.is_empty() => {
                (Verdict::Unjudged, "; the cell is empty: write ? if it claims nothing")
            }
            _ => (Verdict::Refuted, ""),
        };
        let reason = format!("the whole group is {whole}{remark}{COMPUTED}");
        Ok(Finding { claim: format!("{name} = {}", written.group), verdict, reason })
    }

    fn agreed(&self, readings: Vec<Finding>) -> Finding {
        let (numbers, favours_decimal) = match &self.stated {
            Stated::Numbers { values, favours_decimal } => (values.len(), *favours_decimal),
            _ => (1, false),
        };
        let is_right_decimal =
            |it: &&Finding| it.verdict == Verdict::Proved && it.claim.contains('.');
        if let Some(finding) = readings.iter().find(is_right_decimal).filter(|_| favours_decimal) {
            return finding.clone();
        }
        let claims: Vec<&str> = readings.iter().map(|it| it.claim.as_str()).collect();
        let mut finding = Finding { claim: claims.join(" or "), ..readings[0].clone() };
        if readings.iter().any(|it| it.verdict != finding.verdict) {
            let option = match (numbers, self.quantities.len()) {
                (2.., _) => "give --decimal-mark",
                (_, 2..) => "head the column \"S <=\" or \"S^2 <=\", or give --column 'NAME=S <='",
                _ => "give --homology abelianisation or --homology cuspidal",
            };
            finding.verdict = Verdict::Unjudged;
            finding.reason += &format!("; the readings disagree, so {option}");
        }
        finding
    }
}
