//! The names that people give to a field.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use swancert_verify::limits;

use crate::field::factorise;
use crate::ring::Ring;

const FORMS: &str = "name a field as -23, 23, Q(sqrt(-5)) or 2.0.20.1";

/// The discriminant Δ of an imaginary quadratic field.
///
/// It parses from `-23`, `23`, `Q(sqrt(-5))` and the LMFDB label `2.0.20.1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Discriminant(i64);

/// Why a number or a text names no field, and which field it may mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiscriminantError(String);

impl Discriminant {
    /// The field of discriminant -|value|.
    ///
    /// # Errors
    ///
    /// The value is not fundamental, or is past the verifier's limit.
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

    /// Δ, which is negative.
    pub fn get(self) -> i64 {
        self.0
    }

    /// N = |Δ|.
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
    pub(crate) fn all_in(sizes: RangeInclusive<u64>) -> impl Iterator<Item = Self> {
        sizes.filter_map(|n| Self::new(i64::try_from(n).ok()?).ok())
    }

    /// The name of this field's certificate.
    pub(crate) fn file_name(self) -> String {
        format!("disc{self}.ron")
    }
}

fn refuse<T>(message: impl Into<String>) -> Result<T, DiscriminantError> {
    Err(DiscriminantError(message.into()))
}

fn within_limit(n: u64) -> Result<i64, DiscriminantError> {
    if n > limits::DISCRIMINANT {
        return refuse(format!("this field is past the limit |Δ| ≤ {}", limits::DISCRIMINANT));
    }
    Ok(n as i64)
}

/// |Δ| for Q(√-n).
fn field_of_root(n: i64) -> i64 {
    let odd_powers = factorise(n as u64).into_iter().filter(|&(_, exponent)| exponent % 2 == 1);
    let squarefree: i64 = odd_powers.map(|(p, _)| p as i64).product();
    if squarefree % 4 == 3 { squarefree } else { 4 * squarefree }
}

/// Digits only. A number too long to hold is certainly past the limit.
fn natural(text: &str) -> Option<u64> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| text.parse().unwrap_or(u64::MAX))
}

/// What stands under the root in `q(sqrt(-5))` or `q(√-5)`.
fn radicand(text: &str) -> Option<&str> {
    let inner = text.trim_start_matches(['q', 'ℚ']).strip_prefix('(')?.strip_suffix(')')?;
    if inner == "i" {
        return Some("-1");
    }
    let under = inner.strip_prefix("sqrt").or(inner.strip_prefix('√'))?;
    Some(under.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(under))
}

impl FromStr for Discriminant {
    type Err = DiscriminantError;

    fn from_str(name: &str) -> Result<Self, DiscriminantError> {
        let text = name.trim().to_lowercase().replace(['−', '–', '—', '‐', '‑'], "-");
        let of_size = |n: u64| Self::new(within_limit(n)?);
        if let Some(n) = natural(text.strip_prefix('-').unwrap_or(&text)) {
            return of_size(n);
        }
        if let Some(under) = radicand(&text.replace(' ', "")) {
            if let Some(d) =
                under.strip_prefix('-').and_then(natural).or(natural(under).filter(|&d| d == 0))
            {
                return Self::of_root(d);
            }
            if let Some(d) = natural(under) {
                return refuse(format!(
                    "Q(sqrt({d})) is not imaginary. Did you mean Q(sqrt(-{d}))?"
                ));
            }
        }
        let label: Option<Vec<u64>> = text.split('.').map(natural).collect();
        match label.as_deref() {
            Some(&[2, 0, n, 1]) => of_size(n),
            Some(&[_, _, _, _]) => refuse(format!(
                "{name:?} is not the label of an imaginary quadratic field, which has the form 2.0.N.1"
            )),
            _ => refuse(format!(
                "{name:?} is not a fundamental discriminant, nor a number: {FORMS}{}",
                guess(&text)
            )),
        }
    }
}

/// A suggestion, when the text holds exactly one number.
fn guess(text: &str) -> String {
    let numbers: Vec<u64> =
        text.split(|it: char| !it.is_ascii_digit()).filter_map(natural).collect();
    match numbers[..] {
        [n] => {
            Discriminant::of_root(n).map(|it| format!(". Did you mean {it}?")).unwrap_or_default()
        }
        _ => String::new(),
    }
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
