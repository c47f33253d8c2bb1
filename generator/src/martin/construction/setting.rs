//! What every step of the construction refers to.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::arithmetic::{Field, Int, Number, Quotient, Ring, character, factorise};
use crate::outcome::Error;

/// The points of the construction have coordinates of any size.
pub(crate) type Element = Number<BigInt>;
pub(crate) type Pair = Quotient<BigInt>;

/// A field with its J and d.
pub(crate) struct Setting<'a> {
    pub field: &'a Field,
    pub ring: Ring,
    pub n: u64,
    pub j: u64,
    pub d_squared: u64,
    /// The value (Jd)².
    pub jd_squared: u128,
}

impl Setting<'_> {
    pub fn new(field: &Field, j: u64) -> Setting<'_> {
        let d_squared = field.d_squared(j);
        let jd_squared = u128::from(j * j) * u128::from(d_squared);
        Setting { field, ring: field.ring(), n: field.n, j, d_squared, jd_squared }
    }

    /// Whether the ideal is nonzero and has only principal prime divisors.
    pub fn is_good(&self, generators: &[&Element]) -> Result<bool, Error> {
        let norm = self.ring.generated_norm(generators);
        if norm <= BigInt::one() {
            return Ok(norm.is_one());
        }
        let content = (generators.iter())
            .fold(norm.clone(), |all, Number(a, b)| all.common_divisor(b).common_divisor(a));
        let least = (norm / content).to_u32().ok_or_else(|| {
            Error::Limit(
                "this point is too large for a certificate: \
             its run has to factorise an integer above 2^32"
                    .into(),
            )
        })?;
        let is_principal = |&(p, _): &(u64, u32)| character(self.n, p) < 0 || self.field.is_norm(p);
        Ok(factorise(least.into()).iter().all(is_principal))
    }
}
