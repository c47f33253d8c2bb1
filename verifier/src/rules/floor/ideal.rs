//! The ideals that a pair may generate.

use crate::format::Element;
use crate::int::{Overflow, int};
use crate::ring::Ring;
use crate::rules::field::Setting;

/// The ideal 𝔞 whose norm k is a given product of distinct ramified primes. Only one ideal has that
/// norm.
#[derive(Clone, Copy)]
pub(super) struct Ideal {
    pub norm: u32,
    /// A basis over Z, whose first element is k.
    pub basis: [Element; 2],
}

impl Ideal {
    pub fn new(ring: Ring, norm: u32) -> Result<Ideal, Overflow> {
        let root = (0..norm).find(|&r| ring.is_root(norm, r) == Ok(true)).ok_or(Overflow)?;
        Ok(Ideal { norm, basis: [(norm.into(), 0), ((-int(root)).to()?, 1)] })
    }
}

/// Lists ideals such that every hemisphere has a pair that generates one of them. For PSL₂ the list
/// holds O alone.
///
/// The largest allowed prime can be left out. Multiplying a pair by √Δ (by 1 + i, if Δ = -4) and
/// dividing by an integer keeps its hemisphere, and takes that prime out of its ideal.
pub(super) fn representatives(setting: &Setting) -> Result<Vec<Ideal>, Overflow> {
    let mut norms = vec![int(1)];
    for &p in setting.allowed.iter().rev().skip(1) {
        norms = norms.iter().flat_map(|&norm| [norm, norm * p]).collect();
    }
    norms.into_iter().map(|norm| Ideal::new(setting.ring, norm.to()?)).collect()
}
