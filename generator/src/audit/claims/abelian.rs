//! Finitely generated abelian groups, as tables write them.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::audit::prose::words;
use crate::audit::refuse;
use crate::linear::AbelianGroup;
use crate::notation::{integer, lowered, quoted, without_latex};
use crate::outcome::Error;

/// Far beyond any homology that is computed, and little enough for quadratic arithmetic.
const LONGEST: usize = 50_000;
const MOST_SUMMANDS: usize = 10_000;

/// A group, as far as a cell gives it.
pub(super) struct Written {
    pub group: AbelianGroup,
    /// For a cell that is one number n: it may be Z/n, or only the order.
    pub order: Option<BigUint>,
}

/// `Z^2 ⊕ (Z/2)³`, `C2 x C6`, `Z² ⊕ torsion`, or the orders of the summands, as in `[0, 2, 6]`.
pub(super) fn read(cell: &str) -> Result<Written, Error> {
    let text = without_latex(cell);
    let text = text.trim();
    let is_trivial = ["", "0", "1", "trivial"].contains(&text);
    let natural = |word: &str| integer(word).ok()?.to_biguint();
    let listed =
        text.strip_prefix(['[', '(']).and_then(|it| it.strip_suffix([']', ')'])).unwrap_or(text);
    let group = match (text.len() <= LONGEST)
        .then(|| words(listed).map(natural).collect::<Option<Vec<_>>>())
    {
        None => None,
        _ if is_trivial => Some(AbelianGroup::new(0, [])),
        Some(Some(orders)) => Some(AbelianGroup::new(0, orders)),
        Some(None) => sum(text),
    };
    match group {
        Some(group) => Ok(Written {
            group,
            order: natural(text).filter(|_| !is_trivial && !text.contains(',')),
        }),
        None => refuse(format!(
            "{} is not a group such as Z^2 + Z/6, nor a list such as [2, 6]",
            quoted(cell)
        )),
    }
}

fn sum(text: &str) -> Option<AbelianGroup> {
    let (mut rank, mut orders, mut has_torsion) = (0, Vec::new(), true);
    for summand in text.split(['⊕', '+', '×', 'x']) {
        let summand: String = summand.chars().filter(|&it| !" {}".contains(it)).collect();
        let raised = summand.find(|it| it == '^' || lowered(it).is_some()).unwrap_or(summand.len());
        let (base, power) = summand.split_at(raised);
        let power: String = power.chars().map(|it| lowered(it).unwrap_or(it)).collect();
        let power: usize =
            if power.is_empty() { 1 } else { power.trim_start_matches('^').parse().ok()? };
        let inner = base.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        match inner.unwrap_or(base).strip_prefix(['Z', 'ℤ', 'C']) {
            _ if summand == "torsion" => has_torsion = false,
            Some("") => rank = power.checked_add(rank)?,
            // `Z/2^3` may be Z/8.
            Some(order) if inner.is_some() || power == 1 || !order.starts_with('/') => {
                let order = order.trim_start_matches(['/', '_']).trim_end_matches(['Z', 'ℤ']);
                let order = integer(order).ok()?.to_biguint().filter(|it| !it.is_zero())?;
                let is_small = power <= MOST_SUMMANDS - orders.len()
                    && power * order.bits() as usize <= 4 * LONGEST;
                orders.extend(std::iter::repeat_n(order, is_small.then_some(power)?));
            }
            _ => return None,
        }
    }
    match has_torsion {
        true => Some(AbelianGroup::new(rank, orders)),
        false => orders.iter().all(BigUint::is_one).then(|| AbelianGroup::of_rank(rank)),
    }
}
