//! This reads levels as people type them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::label::{Level, NORM_LIMIT};
use crate::arithmetic::{Discriminant, Number, Ring};
use crate::notation::{
    Kind, Node, ReadError, Scope, expression, is_digits, list, plain, quoted, without_latex,
};
use crate::outcome::{Error, require};

/// A generator may be far larger than its ideal's norm, but may have no more bits than this.
const MOST_BITS: u64 = 4000;

/// The number of generators is limited because the norm is found from every pair of them.
const MOST_GENERATORS: usize = 100;

impl Discriminant {
    /// Reads an ideal from its label in the LMFDB, such as `73.1`, or from generators, such as
    /// `(73, 8 + w)` or `3 - 2*w`. An integer alone is a generator, and not a norm.
    ///
    /// # Errors
    ///
    /// It returns [`Error::Input`] if the text names no nonzero ideal of O, and [`Error::Limit`]
    /// for a norm past 10⁹.
    pub fn level(self, text: &str) -> Result<Level, Error> {
        match text.trim().split_once('.') {
            Some((norm, number)) if is_digits(norm) && is_digits(number) => {
                self.labelled(norm, number)
            }
            _ => self.generated(text),
        }
    }

    fn labelled(self, norm: &str, number: &str) -> Result<Level, Error> {
        let label = quoted(&format!("{norm}.{number}"));
        let norm: u64 = within_limit(norm.parse().ok(), &label)?;
        let levels = if norm == 0 { Vec::new() } else { self.levels_of_norm(norm) };
        let place = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let reason = match levels.len() {
            0 => format!("no ideal has the norm {norm}"),
            1 => format!("the only ideal of norm {norm} is {norm}.1"),
            count => format!("the ideals of norm {norm} are {norm}.1 to {norm}.{count}"),
        };
        let found = place.and_then(|place| levels.get(place)).copied();
        found.ok_or_else(|| Error::Input(format!("Δ = {self} has no level {label}: {reason}")))
    }

    fn generated(self, text: &str) -> Result<Level, Error> {
        let (ring, name) = (Ring::new(self.get()), quoted(text));
        let generators = elements(text, ring).map_err(|error| {
            Error::Input(format!(
                "the level {name} is neither a label such as 73.1 nor generators in O such as \
                 (73, 8 + w): {error}"
            ))
        })?;
        let wide: BigInt = ring.generated_norm(&generators.iter().collect::<Vec<_>>());
        require!(!wide.is_zero(), Input, "the level {name} is the zero ideal, of infinite index");
        let norm = within_limit(wide.to_u64(), &name)?;
        let residue = |value: &BigInt| value.mod_floor(&wide).to_i128().expect("it is below 10⁹");
        let reduced = generators.iter().map(|Number(x, y)| Number(residue(x), residue(y)));
        let ideal = ring.ideal(norm.into(), &reduced.collect::<Vec<Number>>());
        let found = self.levels_of_norm(norm).into_iter().find(|level| level.ideal == ideal);
        found.ok_or_else(|| Error::Internal(format!("the ideal {name} has no label")))
    }
}

fn within_limit(norm: Option<u64>, name: &str) -> Result<u64, Error> {
    let too_large = || Error::Limit(format!("the norm of the level {name} is past the limit 10^9"));
    norm.filter(|&norm| norm <= NORM_LIMIT).ok_or_else(too_large)
}

/// Reads a list of generators. Only commas separate generators, so that `3 -2*w` is one element.
fn elements(text: &str, ring: Ring) -> Result<Vec<Number<BigInt>>, ReadError> {
    let text = without_latex(&plain(text));
    let tree = match expression(&text) {
        Err(_) if text.contains(',') => list(&text)?,
        tree => tree?,
    };
    let nodes: &[Node] = match tree.kind {
        Kind::List("" | "(" | "<" | "⟨") => &tree.parts,
        // Other programs use such brackets for coordinates and Hermite forms, so we do not guess.
        Kind::List(_) => return Err(tree.fault("could be coordinates; use round brackets")),
        _ => std::slice::from_ref(&tree),
    };
    if nodes.is_empty() || nodes.len() > MOST_GENERATORS {
        return Err(ReadError::new(format!("give from 1 to {MOST_GENERATORS} generators")));
    }
    let mut scope = Scope::new(Some(ring), MOST_BITS);
    nodes.iter().map(|node| scope.element(node)).collect()
}
