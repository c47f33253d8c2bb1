//! The true value of each quantity, with a sentence that states it.

use super::heading::Quantity;
use crate::arithmetic::Group;
use crate::audit::HomologyKind;
use crate::audit::facts::Facts;
use crate::homology::Depth;
use crate::linear::AbelianGroup;
use crate::outcome::Error;

pub(super) const COMPUTED: &str = "; computed from the verified floor, and not itself certified";

/// The true value of an integer, or of the S² or |δ|² behind a power.
pub(super) struct Truth {
    pub name: String,
    pub integer: i128,
    pub fact: String,
}

pub(super) fn prefix(group: Group) -> &'static str {
    if group == Group::Extended { "extended " } else { "" }
}

pub(super) fn name(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Swan(1) => "S",
        Quantity::Swan(2) => "S²",
        Quantity::Swan(-1) => "1/S",
        Quantity::Swan(_) => "1/S²",
        Quantity::Delta(1) => "|δ|",
        Quantity::Delta(_) => "|δ|²",
        Quantity::LeastJ => "J",
        Quantity::AdmissibleJ => "an admissible J",
        Quantity::Faces | Quantity::FacesDigest => "faces",
        Quantity::ClassNumber => "h",
        Quantity::Rank | Quantity::Torsion | Quantity::Homology => "rank",
        Quantity::BaseChange => "base change",
        Quantity::Excess => "excess",
    }
}

pub(super) fn homology(
    facts: &mut Facts,
    group: Group,
    kind: HomologyKind,
    depth: Depth,
) -> Result<(String, AbelianGroup), Error> {
    let homology = facts.homology(group, depth)?;
    Ok(match kind {
        HomologyKind::Abelianisation => {
            (format!("the abelianisation of {group}"), homology.abelianisation().clone())
        }
        HomologyKind::Cuspidal => {
            (format!("the cuspidal homology of {group}"), homology.cuspidal().clone())
        }
    })
}

pub(super) fn truth(
    quantity: Quantity,
    facts: &mut Facts,
    group: Group,
    kind: HomologyKind,
) -> Result<Truth, Error> {
    let (name, extended) = (name(quantity), prefix(group));
    let inapplicable = || Error::NotApplicable(format!("{name} does not apply to {group}"));
    let truth = |name: String, integer: i128, fact: String| Ok(Truth { name, integer, fact });
    match quantity {
        Quantity::Swan(_) => {
            let square = facts.floor(group)?.floor()?.swan_squared();
            let root = match square.isqrt() {
                root if root * root == square => format!("= {root}"),
                _ => format!("≈ {:.4}", (square as f64).sqrt()),
            };
            truth(
                format!("{extended}{name}"),
                square.into(),
                format!("{extended}S {root}, S² = {square}"),
            )
        }
        Quantity::Faces | Quantity::FacesDigest => {
            let count = facts.floor(group)?.floor()?.face_count();
            let fact = format!("the number of {extended}faces modulo translation is {count}");
            truth(format!("{extended}{name}"), count.into(), fact)
        }
        Quantity::LeastJ | Quantity::AdmissibleJ => {
            let j = match group {
                Group::Extended if quantity == Quantity::AdmissibleJ => None,
                Group::Extended => facts.floor(group)?.extended_j(),
                _ => facts.bounds()?.j(),
            };
            let j = j.ok_or_else(inapplicable)?;
            let least = if extended.is_empty() { "admissible " } else { extended };
            truth(format!("{extended}{name}"), j.into(), format!("the least {least}J is {j}"))
        }
        Quantity::Delta(_) => {
            let square = facts.bounds()?.delta_squared().ok_or_else(inapplicable)?;
            truth(name.into(), square.into(), format!("|δ|² = {square}"))
        }
        Quantity::ClassNumber => {
            let h = facts.class_number();
            truth(
                name.into(),
                h.into(),
                format!("the class number is {h}, by counting reduced forms"),
            )
        }
        Quantity::Rank | Quantity::Torsion | Quantity::Homology => {
            let (of, whole) = homology(facts, group, kind, Depth::Ranks)?;
            let rank = whole.rank();
            truth(format!("rank of {of}"), rank as i128, format!("{of} has rank {rank}{COMPUTED}"))
        }
        Quantity::BaseChange | Quantity::Excess => {
            let homology = facts.homology(group, Depth::Ranks)?;
            let (dimension, excess) =
                homology.base_change().zip(homology.excess()).ok_or_else(inapplicable)?;
            let fact = format!(
                "base change has dimension {dimension}, and the excess is {excess}{COMPUTED}"
            );
            truth(
                name.into(),
                if quantity == Quantity::Excess { excess.into() } else { dimension.into() },
                fact,
            )
        }
    }
}
