//! The index and the cusps of Γ₀(𝔫) follow from the factors of 𝔫. The index is limited here too.

use super::Level;
use crate::arithmetic::{Discriminant, Group, Ideal, Number, class_number, factorise};
use crate::outcome::{Error, require};

/// Each kind of work at a level has its own limit.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    Ranks,
    Torsion,
    Hecke,
    Presentation,
    Simplifying,
}

/// Returns the largest index·|Δ|^(3/2) at which ranks are computed in this field.
///
/// The limits are set so that the dense matrices fit, since their size is otherwise known only
/// after the sparse elimination. Let Δ have t prime factors, and let v be index·|Δ|^(3/2)·ζ(2) with
/// the field's zeta function, for which ζ(2) < 2.71. Near the limits we measure at most a column
/// for every 650·2ᵗ of v in a block, and for every 600 in the matrix of the 2-torsion. A block can
/// then pass 16,000 columns only if t = 1 and ζ(2) > 2.08, which needs 2 to split.
fn rank_limit(field: Discriminant) -> u64 {
    let size = field.size();
    // At -7, -23 and -31 the blocks fit although 2 splits.
    let has_wide_blocks = size % 8 == 7 && size > 31 && factorise(size).len() == 1;
    if has_wide_blocks { 8_000_000 } else { 10_000_000 }
}

impl Level {
    /// Refuses a level before any work is done or any memory is taken.
    pub(crate) fn check(self, work: Work) -> Result<(), Error> {
        let (field, index) = (self.discriminant(), self.index());
        let (what, limit): (&str, u64) = match work {
            Work::Ranks => ("homology is computed", rank_limit(field)),
            Work::Torsion => ("torsion is computed", 2_000_000),
            Work::Hecke => ("Hecke operators are computed", rank_limit(field)),
            Work::Presentation => ("a subgroup is presented", 2_000_000),
            Work::Simplifying => ("a subgroup's presentation is simplified", 300_000),
        };
        let most = (u128::from(limit).pow(2) / u128::from(field.size()).pow(3)).isqrt();
        require!(
            u128::from(index) <= most,
            Limit,
            "{what} only while index·|Δ|^(3/2) ≤ {limit}, which at Δ = {field} allows an index of \
             {most}, and the level {self} has the index {index}"
        );
        Ok(())
    }

    /// Returns the index of Γ₀(𝔫) in the whole group, which is the same in SL₂, PSL₂, GL₂ and PGL₂.
    pub fn index(self) -> u64 {
        let points = |(prime, exponent): (Ideal, u32)| {
            let norm = prime.norm() as u64;
            norm.pow(exponent - 1) * (norm + 1)
        };
        self.factors().into_iter().map(points).product()
    }

    /// Returns the number of cusps of Γ₀(𝔫) in SL₂ or PSL₂. Any other group counts as GL₂.
    pub fn cusps(self, group: Group) -> u64 {
        self.cusps_and_tori(group).0
    }

    /// Returns the number of cusps that no rotation fixes, and whose cross-section is therefore a
    /// torus.
    pub(crate) fn tori(self, group: Group) -> u64 {
        self.cusps_and_tori(group).1
    }

    /// Counts all cusps, and those that are tori. For each ideal class and each divisor 𝔡 of 𝔫, the
    /// cusps are the orbits of the rotations about ∞ on the units modulo 𝔡 + 𝔫/𝔡.
    fn cusps_and_tori(self, group: Group) -> (u64, u64) {
        let ring = self.ring();
        let (unit, units) = ring.units();
        let powers = std::iter::successors(Some(Number::ONE), |&z| Some(ring.product(z, unit)));
        let step = if matches!(group, Group::Sl2 | Group::Psl2) { 2 } else { 1 };
        let rotations: Vec<Number> = powers.take(units as usize).step_by(step).collect();

        let mut moduli: Vec<(Ideal, u64)> = vec![(Ideal::WHOLE, 1)];
        for (prime, exponent) in self.factors() {
            let norm = prime.norm() as u64;
            let times_powers = |(modulus, residues): (Ideal, u64)| {
                (0..=exponent).map(move |share| match share.min(exponent - share) {
                    0 => (modulus, residues),
                    common => (
                        ring.ideal_product(modulus, ring.ideal_power(prime, common)),
                        residues * norm.pow(common - 1) * (norm - 1),
                    ),
                })
            };
            moduli = moduli.into_iter().flat_map(times_powers).collect();
        }
        let (mut cusps, mut tori): (u64, u64) = (0, 0);
        for (modulus, residues) in moduli {
            let fixing = rotations.iter().filter(|&&z| modulus.contains(z - Number::ONE)).count();
            let orbits = residues * fixing as u64 / rotations.len() as u64;
            cusps += orbits;
            tori += if fixing == 1 { orbits } else { 0 };
        }
        let classes = class_number(self.discriminant().size());
        (classes * cusps, classes * tori)
    }

    /// Returns the index times |Δ|^(3/2), rounded down. The volume of the orbifold for PSL₂ is this
    /// times ζ(2)/4π², with the field's zeta function, and the work grows with the volume.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn size(self) -> u64 {
        let cube = u128::from(self.discriminant().size()).pow(3);
        let square = cube.saturating_mul(u128::from(self.index()).pow(2));
        square.isqrt() as u64
    }
}
