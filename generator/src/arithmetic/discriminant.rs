//! A field, known by its discriminant.

use std::fmt;
use std::ops::RangeInclusive;

use swancert_verify::limits;

use super::{Group, Ring, factorise};

/// The discriminant Δ of an imaginary quadratic field.
///
/// It parses from `-23`, `23`, `Q(sqrt(-5))` and the LMFDB label `2.0.20.1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Discriminant(i64);

/// Why a number or a text names no field, and which field it may mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiscriminantError(pub(crate) String);

impl Discriminant {
    /// The field of discriminant -|value|.
    ///
    /// # Errors
    ///
    /// It fails if the value is not fundamental, or is past the verifier's limit.
    pub fn new(value: i64) -> Result<Self, DiscriminantError> {
        let n = within_limit(value.unsigned_abs())?;
        if n == 0 {
            return refuse(
                "0 is not a fundamental discriminant: Q(sqrt(0)) is Q. The first field is -3",
            );
        }
        let field = field_of_root(n);
        if field == n {
            return Ok(Discriminant(-n));
        }
        let reason = if n % 4 == 1 || n % 4 == 2 {
            format!("it is {} mod 4, not 0 or 1", 4 - n % 4)
        } else {
            format!("it is {}² times -{field}", (n / field).isqrt())
        };
        refuse(format!(
            "-{n} is not a fundamental discriminant: {reason}. \
             Did you mean -{field}, the discriminant of Q(sqrt(-{n}))?"
        ))
    }

    /// Wraps a Δ that the verifier has accepted, without checking it again.
    pub(crate) fn already_checked(value: i64) -> Self {
        Discriminant(value)
    }

    /// Returns Δ, which is negative.
    pub fn get(self) -> i64 {
        self.0
    }

    /// Returns N = |Δ|.
    pub(crate) fn size(self) -> u64 {
        self.0.unsigned_abs()
    }

    /// The field Q(√-d).
    pub(crate) fn of_root(d: u64) -> Result<Self, DiscriminantError> {
        match within_limit(d)? {
            0 => refuse("Q(sqrt(0)) is not a quadratic field"),
            d => Self::new(field_of_root(d)),
        }
    }

    /// The squarefree d > 0 for which this is Q(√-d).
    pub(crate) fn squarefree(self) -> u64 {
        Ring::new(self.0).squarefree().unsigned_abs()
    }

    /// The fields with |Δ| in the range, smallest first.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn all_in(sizes: RangeInclusive<u64>) -> impl Iterator<Item = Self> {
        sizes.filter_map(|n| Self::new(i64::try_from(n).ok()?).ok())
    }

    /// The name of this field's certificate for the group.
    pub(crate) fn file_name(self, group: Group) -> String {
        format!("disc{self}{}.ron", if group == Group::Extended { "-extended" } else { "" })
    }
}

fn refuse<T>(message: impl Into<String>) -> Result<T, DiscriminantError> {
    Err(DiscriminantError(message.into()))
}

pub(crate) fn within_limit(n: u64) -> Result<i64, DiscriminantError> {
    if n > limits::DISCRIMINANT {
        return refuse(format!("this field is past the limit |Δ| ≤ {}", limits::DISCRIMINANT));
    }
    Ok(n as i64)
}

/// Returns |Δ| for the field Q(√-n).
fn field_of_root(n: i64) -> i64 {
    let odd_powers = factorise(n as u64).into_iter().filter(|&(_, exponent)| exponent % 2 == 1);
    let squarefree: i64 = odd_powers.map(|(p, _)| p as i64).product();
    if squarefree % 4 == 3 { squarefree } else { 4 * squarefree }
}

impl fmt::Display for Discriminant {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Display for DiscriminantError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for DiscriminantError {}
