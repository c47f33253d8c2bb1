//! A verified run as text and as JSON.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use serde::Serialize;
use swancert_verify::format::{self, Case, WideElement, WidePair};

use super::Covering;
use crate::arithmetic::{Number, Root};

/// An inequality as the verifier decided it.
#[derive(Serialize)]
struct Comparison {
    statement: &'static str,
    guard: bool,
    holds: bool,
    left: f64,
    right: f64,
    left_exact: String,
    right_exact: String,
}

#[derive(Serialize)]
struct RunJson<'a> {
    discriminant: i64,
    j: u64,
    d_squared: u64,
    point: String,
    moved_from: Option<String>,
    curvature_squared: String,
    #[serde(flatten)]
    covering: &'a format::Covering,
    inequalities: Vec<Comparison>,
}

impl Covering {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn json(&self) -> serde_json::Result<String> {
        let certificate = self.verified().certificate();
        let json = RunJson {
            discriminant: certificate.claims.discriminant,
            j: certificate.claims.j,
            d_squared: certificate.bounds.d_squared,
            point: self.point.to_string(),
            moved_from: self.moved_from.as_ref().map(ToString::to_string),
            curvature_squared: self.curvature_squared.to_string(),
            covering: self.entry(),
            inequalities: self.comparisons(),
        };
        Ok(serde_json::to_string(&json)? + "\n")
    }

    fn comparisons(&self) -> Vec<Comparison> {
        let inequalities = self.verified().inequalities(0).expect("the verifier has checked them");
        let comparisons = inequalities.into_iter().map(|inequality| {
            let [left_exact, right_exact] = inequality.sides();
            Comparison {
                statement: inequality.statement,
                guard: inequality.is_guard,
                holds: inequality.holds,
                left: sum_of_roots(&inequality.left).abs(),
                right: sum_of_roots(&[inequality.right]),
                left_exact,
                right_exact,
            }
        });
        comparisons.collect()
    }
}

impl fmt::Display for Covering {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let certificate = self.verified().certificate();
        let (claims, covering) = (&certificate.claims, self.entry());
        let (discriminant, d_squared) = (claims.discriminant, certificate.bounds.d_squared);
        let omega = if discriminant % 2 == 0 { "√Δ/2" } else { "(1 + √Δ)/2" };
        writeln!(out, "Δ = {discriminant}, J = {}, d² = {d_squared}, ω = {omega}", claims.j)?;
        if let Some(asked) = &self.moved_from {
            writeln!(out, "{asked} fails a hypothesis, so this run is at {}.", self.point)?;
        }
        writeln!(out, "ζ = {}", self.point.formula())?;
        writeln!(out, "S_ζ has curvature 1/r {}", Root::text_of(&self.curvature_squared))?;
        writeln!(out, "Branch: {:?}\n\nWitnesses", self.case())?;
        for (name, value) in witnesses(covering) {
            writeln!(out, "  {name:<28}{value}")?;
        }
        writeln!(out, "\nInequalities (ε = μζ - λ; (λ*, μ*) is the pair that the branch builds)")?;
        for Comparison { statement, guard, holds, left, right, .. } in self.comparisons() {
            let verdict = match (guard, holds) {
                (true, true) => "yes",
                (true, false) => "no",
                (false, _) => "ok",
            };
            writeln!(out, "  {verdict:<5}{statement:<44}{:>13}{:>13}", short(left), short(right))?;
        }
        writeln!(out, "\nCovering pairs")?;
        for returned in &covering.pairs {
            write!(out, "  {}", pair((returned.lambda, returned.mu)))?;
            for (name, value) in [("j", returned.j), ("j'", returned.j_prime)] {
                value.map_or(Ok(()), |value| write!(out, ", {name} = {value}"))?;
            }
            writeln!(out)?;
        }
        writeln!(out, "\nThe verifier has checked this run, and that the pairs cover all of S_ζ.")
    }
}

fn witnesses(covering: &format::Covering) -> Vec<(&'static str, String)> {
    let fraction = |(p, q): (i128, i128)| format!("{p}/{q}");
    let other = if covering.case == Case::Case1 { "p_(n+1)/q_(n+1)" } else { "p_(n-1)/q_(n-1)" };
    [
        ("μ₀, the denominator of ζ", Some(element(covering.denominator))),
        ("(λ, μ), after Thue", Some(pair(covering.thue))),
        ("p_n/q_n", covering.convergent.map(fraction)),
        (other, covering.other_convergent.map(fraction)),
        ("(λ, μ), after Dirichlet", covering.dirichlet.map(pair)),
        ("(λ', μ')", covering.second.map(pair)),
        ("(λ', μ'), doubled", covering.doubled.map(pair)),
        ("(λ', μ'), shifted", covering.shifted.map(pair)),
        ("κ", covering.kappa.map(element)),
        ("(α, β)", covering.alpha_beta.map(pair)),
    ]
    .into_iter()
    .filter_map(|(name, value)| Some((name, value?)))
    .collect()
}

fn pair((lambda, mu): WidePair) -> String {
    format!("({}, {})", element(lambda), element(mu))
}

fn element((a, b): WideElement) -> String {
    Number(a, b).to_string()
}

/// Adds the roots of these signed squares. The terms can nearly cancel, so only the sum becomes a
/// float.
fn sum_of_roots(squares: &[BigRational]) -> f64 {
    const PLACES: u32 = 400;
    let root = |square: &BigRational| {
        ((square.numer().abs() << (2 * PLACES)) / square.denom()).sqrt() * square.numer().signum()
    };
    let sum = BigRational::new_raw(squares.iter().map(root).sum(), BigInt::from(1) << PLACES);
    sum.to_f64().unwrap_or(f64::NAN)
}

/// Writes a number with six significant digits.
fn short(value: f64) -> String {
    let scientific = format!("{value:.5e}");
    let rounded: f64 = scientific.parse().unwrap_or(value);
    let is_plain = rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs());
    if is_plain { rounded.to_string() } else { scientific }
}
