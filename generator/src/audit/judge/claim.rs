//! Whether a claim is so. One that can be read in several ways gets a verdict only if they agree.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde::Serialize;

use super::facts::{Answer, Facts, Question};
use crate::arithmetic::Group;
use crate::audit::abelian::{self, Written};
use crate::audit::claims::Claim;
use crate::audit::value::{Value, readings};
use crate::audit::verdict::Verdict::{self, Proved, Refuted, Unjudged};
use crate::bounds::Bounds;
use crate::linear::AbelianGroup;
use crate::notation::{HomologyKind, Quantity, Relation, quoted};
use crate::outcome::Error;

/// From this |Δ| on, a bound that the theorems settle is not worth a floor.
const THEOREMS_FROM: u64 = 1000;

const COMPUTED: &str = "; computed from the verified floor, and not itself certified";

#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct Finding {
    /// The claim as it was understood.
    pub claim: String,
    pub verdict: Verdict,
    pub reason: String,
}

/// The verdict, and the position of the answer from which [`finding`] gives it in words.
pub(in crate::audit) fn verdict(claim: Claim, facts: &mut Facts) -> Result<(Verdict, u32), Error> {
    let question = Question::of(claim, facts.field);
    let is_bound = claim.relation != Relation::Equal && facts.field.size() >= THEOREMS_FROM;
    let mut judge = |question| {
        facts.ask(question).map(|at| (finding(claim, &facts.answers[at as usize]).verdict, at))
    };
    if let (true, Question::SwanSquared(Group::Psl2)) = (is_bound, question)
        && let proved @ (Proved, _) = judge(Question::Interval(Group::Psl2))?
    {
        return Ok(proved);
    }
    judge(question)
}

pub(in crate::audit) fn finding(claim: Claim, answer: &Answer) -> Finding {
    let (kind, caveats) = (claim.subject.kind, &claim.subject.caveats);
    let missing = if let Answer::Missing(reason) = answer { Some(&**reason) } else { None };
    if let Some(reason) = caveats.doubt.as_deref().or(missing) {
        let (name, sign) = (name(claim, kind), claim.relation.symbol());
        let claim = format!("{name} {sign} {}", quoted(claim.value));
        return Finding { claim, verdict: Unjudged, reason: reason.into() };
    }
    let kinds = [HomologyKind::Abelianisation, HomologyKind::Cuspidal];
    let subjects: Vec<_> = match (kind, claim.quantity) {
        (None, quantity) if quantity.has_kind() => kinds.map(|kind| (Some(kind), quantity)).into(),
        (_, Quantity::SwanOrSquare) => [1, 2].map(|power| (kind, Quantity::Swan(power))).into(),
        other => vec![other],
    };
    let mut all = Vec::new();
    for (kind, quantity) in subjects {
        let claims = readings(claim.value).map(|value| Claim { quantity, value, ..claim });
        all.extend(claims.map(|claim| compare(claim, kind, answer)));
    }
    // In a file with semicolons, a decimal that is right is taken at its word.
    if claim.value.contains(" else ") && all[0].claim.contains('.') && all[0].verdict == Proved {
        all.truncate(1);
    }
    let disagree = |some: &[Finding]| some.iter().any(|other| other.verdict != some[0].verdict);
    let cure = match (all.chunks(readings(claim.value).count()).any(disagree), claim.quantity) {
        (true, Quantity::Torsion | Quantity::Homology) => "‹powers: copies› or ‹powers: orders›",
        (true, _) => "‹decimal-mark: point› or ‹decimal-mark: comma›",
        (_, Quantity::SwanOrSquare) => "‹column: NAME=S <=› or ‹column: NAME=S^2 <=›",
        _ => "‹homology: abelianisation› or ‹homology: cuspidal›",
    };
    let Finding { verdict, reason, .. } = &all[0];
    let (verdict, reason) = match &caveats.assumed {
        _ if disagree(&all) => (Unjudged, format!("{reason}; the readings disagree: give {cure}")),
        Some(assumed) if *verdict == Refuted => (Unjudged, format!("{reason}; but {assumed}")),
        _ => (*verdict, reason.clone()),
    };
    let claims: Vec<String> = all.into_iter().map(|reading| reading.claim).collect();
    Finding { claim: claims.join(" or "), verdict, reason }
}

/// The name of what is claimed, such as "extended S" or "rank of the abelianisation of SL2(O)".
fn name(Claim { subject, quantity, .. }: Claim, kind: Option<HomologyKind>) -> String {
    let level = subject.level.map(|level| format!("Γ₀({}) in ", level.label())).unwrap_or_default();
    let group = subject.group.map(|group| format!(" of {level}{group}")).unwrap_or_default();
    let name = quantity.names().1;
    match kind {
        Some(HomologyKind::Abelianisation) => format!("{name}the abelianisation{group}"),
        Some(HomologyKind::Cuspidal) => format!("{name}the cuspidal homology{group}"),
        None if quantity.has_kind() => format!("{name}the homology{group}"),
        None if matches!(quantity, Quantity::Index | Quantity::Cusps) => format!("{name}{group}"),
        None if subject.group == Some(Group::Extended) => format!("extended {name}"),
        None => name.into(),
    }
}

/// The finding on one reading of a claim.
fn compare(claim: Claim, kind: Option<HomologyKind>, answer: &Answer) -> Finding {
    let (name, Claim { quantity, relation, value: text, .. }) = (name(claim, kind), claim);
    let is_extended = claim.subject.group == Some(Group::Extended);
    let found = |sign: &str, (verdict, reason): (Verdict, String)| {
        let claim = format!("{name} {sign} {text}");
        Finding { claim, verdict, reason }
    };
    let unjudged = |reason: &str| found(relation.symbol(), (Unjudged, reason.into()));
    let value = Value::new(text);
    let (truth, fact): (BigInt, String) = match (answer, quantity) {
        (Answer::Digest(digest), _) => {
            let verdict = if digest.eq_ignore_ascii_case(text) { Proved } else { Refuted };
            let reason = format!("the digest is {digest}");
            return Finding { claim: format!("{name} {text:.8}…"), verdict, reason };
        }
        (Answer::Interval(interval), _) => match &value {
            Some(value) => return found(relation.symbol(), within(claim, value, interval)),
            None => return unjudged("it is no number"),
        },
        (Answer::Homology(homology), Quantity::BaseChange | Quantity::Excess) => {
            let Some((lifts, excess)) = homology.base_change().zip(homology.excess()) else {
                return unjudged("base change does not apply to this group or level");
            };
            let fact = format!("base change has dimension {lifts}, and the excess is {excess}");
            (
                if quantity == Quantity::Excess { excess.into() } else { lifts.into() },
                fact + COMPUTED,
            )
        }
        (Answer::Homology(homology), _) => {
            let is_cuspidal = kind == Some(HomologyKind::Cuspidal);
            let whole = if is_cuspidal { homology.cuspidal() } else { homology.abelianisation() };
            let (group, rank) = (name.trim_start_matches("rank of "), whole.rank());
            match (quantity != Quantity::Rank).then(|| abelian::read(text)) {
                None => (rank.into(), format!("{group} has rank {rank}{COMPUTED}")),
                Some(Some(written)) => return of_group(quantity, &name, &written, whole),
                Some(None) => return unjudged("it is no group"),
            }
        }
        (Answer::Integer(_), Quantity::AdmissibleJ) if is_extended => {
            return unjudged("admissibility does not apply to the extended group");
        }
        (&Answer::Integer(truth), _) => (truth.into(), fact(quantity, is_extended, truth)),
        (Answer::Missing(reason), _) => return unjudged(reason),
    };
    let Some(value) = value else { return unjudged("it is no number") };
    let (verdict, order, remark) = against(claim, &value, truth);
    let is_rounded = verdict == Proved && !relation.holds(order);
    found(if is_rounded { "≈" } else { relation.symbol() }, (verdict, fact + remark))
}

/// The true value in a sentence.
fn fact(quantity: Quantity, is_extended: bool, truth: u64) -> String {
    let (extended, root) = (if is_extended { "extended " } else { "" }, truth.isqrt());
    match quantity {
        Quantity::Swan(_) if root * root == truth => format!("{extended}S = {root}, S² = {truth}"),
        Quantity::Swan(_) => format!("{extended}S ≈ {:.4}, S² = {truth}", (truth as f64).sqrt()),
        Quantity::Faces => format!("the number of {extended}faces modulo translation is {truth}"),
        Quantity::LeastJ if is_extended => format!("the least extended J is {truth}"),
        Quantity::LeastJ | Quantity::AdmissibleJ => format!("the least admissible J is {truth}"),
        Quantity::Delta(_) => format!("|δ|² = {truth}"),
        Quantity::ClassNumber => format!("the class number is {truth}, by counting reduced forms"),
        _ => format!("it is {truth}, by the formula for Γ₀"),
    }
}

/// The verdict if this is the true integer, or the S² or |δ|² behind a power, and how the truth
/// compares with the claimed value.
fn against(claim: Claim, value: &Value, truth: BigInt) -> (Verdict, Ordering, &'static str) {
    let Claim { quantity, relation, .. } = claim;
    let square = match quantity {
        Quantity::Swan(n) | Quantity::Delta(n) => BigRational::from(truth).pow(n.into()),
        _ => BigRational::from(&truth * truth.abs()),
    };
    let order = value.order_of(&square);
    let (verdict, remark) = match quantity {
        _ if relation.holds(order) => (Proved, ""),
        // Admissibility is not monotone: at -15, 12 is admissible and 13 is not.
        Quantity::AdmissibleJ if order.is_lt() || relation.holds(Ordering::Greater) => {
            (Unjudged, "; a certificate does not say which larger J are admissible")
        }
        _ if relation == Relation::Equal => value.as_rounded(&square, quantity.is_integral()),
        _ => (Refuted, ""),
    };
    (verdict, order, remark)
}

/// Judges a claim by the bounds on S². Each quantity is monotone in S², so the two ends decide.
fn within(claim: Claim, value: &Value, bounds: &Bounds) -> (Verdict, String) {
    let (least, greatest) = (bounds.swan_squared_at_least(), bounds.swan_squared_at_most());
    let mut theorems = vec![bounds.lower_theorem(), bounds.upper_theorem()];
    theorems.dedup();
    let [low, high] = [least, greatest].map(|end| against(claim, value, end.into()));
    let is_between = low.0 == Refuted && high.1 != low.1 && claim.relation == Relation::Equal;
    let (verdict, remark) = match low.0 == high.0 && !is_between {
        true => (low.0, low.2),
        false => (Unjudged, "; only a floor could say more, and the field is past its limit"),
    };
    (verdict, format!("{least} ≤ S² ≤ {greatest}, by {} in Coq{remark}", theorems.join(" and ")))
}

fn of_group(quantity: Quantity, name: &str, written: &Written, whole: &AbelianGroup) -> Finding {
    let rank = if quantity == Quantity::Torsion { 0 } else { whole.rank() };
    let torsion = whole.torsion().filter(|_| written.group.torsion().is_some());
    let is_equal = (rank, torsion) == (written.group.rank(), written.group.torsion());
    let order: BigUint = torsion.into_iter().flatten().product();
    let is_unclear = |number: &BigUint| match is_equal {
        true => !number.is_zero(),
        false => *number == rank.into(),
    };
    let doubt = match &written.number {
        Some(number) if quantity == Quantity::Homology && is_unclear(number) => {
            Some("a bare number may be a rank or an order: give ‹column: NAME=rank›, or write Z/n")
        }
        _ if is_equal => None,
        Some(number) if *number == order => Some("that is its order, but it is not cyclic"),
        _ => written.otherwise,
    };
    let verdict = doubt.map_or(if is_equal { Proved } else { Refuted }, |_| Unjudged);
    let remark = doubt.map(|doubt| format!("; {doubt}")).unwrap_or_default();
    let reason = format!("the whole group is {whole}{COMPUTED}{remark}");
    Finding { claim: format!("{name} = {}", written.group), verdict, reason }
}
