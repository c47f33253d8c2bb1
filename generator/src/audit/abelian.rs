//! Finitely generated abelian groups, as tables write them.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::linear::AbelianGroup;
use crate::notation::{in_ascii_mathematics, integer, items};

/// These limits are far beyond any homology that is computed, and keep quadratic arithmetic quick.
const LONGEST: usize = 50_000;
const MOST_SUMMANDS: usize = 10_000;

/// A group, as far as a cell gives it.
pub(super) struct Written {
    pub group: AbelianGroup,
    /// The number n, if the cell is just that. It may mean Z/n, or only the order or the rank.
    pub number: Option<BigUint>,
    /// What else the cell may mean, so that it cannot be refuted.
    pub otherwise: Option<&'static str>,
}

fn natural(word: &str) -> Option<BigUint> {
    integer(word).ok()?.to_biguint()
}

/// The orders in `[2, 6]`, `(2^3, 6)` or `2 6`, as they are written.
fn listed(text: &str) -> Vec<&str> {
    let inner = text.strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
    inner
        .unwrap_or(text)
        .split([' ', ',', ';', '"', '\n'])
        .filter(|word| !word.is_empty())
        .collect()
}

/// Rewrites a list such as `(2^3, 6)` as a sum. 2^3 is three copies of Z/2 if `are_copies`, and
/// otherwise Z/8.
pub(super) fn without_powers(cell: &str, are_copies: bool) -> Option<String> {
    let text = in_ascii_mathematics(cell).replace(['{', '}'], "");
    let summand = |word: &str| {
        let (order, power) = word.split_once('^').unwrap_or((word, "1"));
        Some(match (natural(order)?, natural(power)?) {
            (order, power) if order.is_zero() => format!("Z^{power}"),
            (order, power) if power.is_one() => format!("Z/{order}"),
            (order, power) if are_copies => format!("(Z/{order})^{power}"),
            (order, power) => format!("Z/({order}^{power})"),
        })
    };
    let has_powers = text.contains('^') && text.len() <= LONGEST;
    let summands: Option<Vec<String>> =
        has_powers.then(|| listed(&text).into_iter().map(summand).collect())?;
    Some(summands?.join(" + "))
}

/// Reads `Z^2 ⊕ (Z/2)³`, `C2 x C6`, `Z² ⊕ torsion`, or the orders of the summands, as in `[0, 2,
/// 6]`.
pub(super) fn read(cell: &str) -> Option<Written> {
    let text = (cell.len() <= LONGEST).then(|| in_ascii_mathematics(cell))?;
    let text = text.trim();
    let may_be_blank = ["-", "--", "---", "None"].contains(&text);
    let is_trivial = ["0", "{0}", "{1}", "trivial", "none"].contains(&&*text.to_lowercase());
    let group = match listed(text).into_iter().map(natural).collect::<Option<Vec<_>>>() {
        _ if is_trivial || may_be_blank => AbelianGroup::new(0, []),
        Some(orders) => AbelianGroup::new(0, orders),
        None => sum(&text.replace([' ', '\\'], ""))?,
    };
    let lacks_mark = !text.contains('^')
        && text.split('Z').skip(1).any(|rest| rest.starts_with(char::is_numeric));
    let otherwise = match (may_be_blank, lacks_mark) {
        (true, _) => Some("the cell may claim nothing: then write ?"),
        (_, true) => Some("Zn may mean Z^n: write that or Z/n"),
        _ => None,
    };
    Some(Written { group, number: natural(text).filter(|_| !text.contains(',')), otherwise })
}

fn sum(text: &str) -> Option<AbelianGroup> {
    let summands = items(text, &['⊕', '+', '×', 'x']);
    // No operator may be left over.
    let length: usize = summands.iter().map(|summand| summand.chars().count() + 1).sum();
    (length == text.chars().count() + 1).then_some(())?;
    let (mut orders, mut bits) = (Vec::new(), 0);
    for summand in summands.iter().filter(|&&summand| summand != "torsion") {
        let (order, copies) = cyclic(summand).map(|order| (order, 1)).or_else(|| power(summand))?;
        bits += copies.min(MOST_SUMMANDS) * order.bits() as usize;
        let is_small = copies <= MOST_SUMMANDS - orders.len() && bits <= 4 * LONGEST;
        orders.extend(std::iter::repeat_n(order, is_small.then_some(copies)?));
    }
    match summands.contains(&"torsion") {
        true => orders.iter().all(BigUint::is_zero).then(|| AbelianGroup::of_rank(orders.len())),
        false => Some(AbelianGroup::new(0, orders)),
    }
}

/// The order and the number of copies in `Z_2^3` or `(Z/2)^{⊕3}`. `Z/2^3` is refused, as it may be
/// Z/8.
fn power(summand: &str) -> Option<(BigUint, usize)> {
    let (base, copies) = summand.rsplit_once('^')?;
    let is_clear = !base.contains('/') || base.ends_with([')', 'Z']);
    Some((
        cyclic(base).filter(|_| is_clear)?,
        unbracketed(copies).trim_start_matches(['⊕', '×']).parse().ok()?,
    ))
}

/// The order of `Z/4`, `Z/4Z`, `C4`, `Z_{2^2}` and the like, or 0 for Z.
fn cyclic(summand: &str) -> Option<BigUint> {
    let rest = unbracketed(summand).strip_prefix(['Z', 'C'])?.trim_start_matches('Z');
    let written = rest.strip_prefix(['/', '_']).unwrap_or(rest);
    let order = unbracketed(written.trim_end_matches('Z'));
    match order.split_once('^') {
        _ if rest.is_empty() || order == "∞" => Some(BigUint::ZERO),
        Some((base, exponent)) if order != written => Some(
            BigUint::from(base.parse::<u64>().ok()?)
                .pow(unbracketed(exponent).parse::<u8>().ok()?.into()),
        ),
        _ => natural(order).filter(|order| !order.is_zero()),
    }
}

fn unbracketed(text: &str) -> &str {
    text.strip_prefix(['(', '{']).and_then(|rest| rest.strip_suffix([')', '}'])).unwrap_or(text)
}
