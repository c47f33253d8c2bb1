//! The names that people give to a field.

mod list;

use std::str::FromStr;

use crate::arithmetic::{Discriminant, DiscriminantError, within_limit};

const FORMS: &str = "name a field as -23, 23, Q(sqrt(-5)) or 2.0.20.1";

fn refuse<T>(message: String) -> Result<T, DiscriminantError> {
    Err(DiscriminantError(message))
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
