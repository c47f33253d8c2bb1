//! Hecke operators are written here as text, JSON and LaTeX.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Hecke, HeckeOperator};
use crate::level::{COMPUTED, Level};
use crate::linear::{breakable, integer_roots, superscript};

/// A LaTeX table of eigenvalues has at most this many systems side by side.
const COLUMNS: usize = 8;

impl Hecke {
    /// Writes one line of JSON, without a line feed.
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("numbers and strings serialise")
    }

    /// Writes a paragraph of LaTeX, a table of the polynomials and a table of the rational systems.
    /// They need the packages `amssymb` and `longtable`.
    pub fn latex(&self) -> String {
        let mut text = format!(
            "% Written by swancert: {COMPUTED}.\n\
             % Needs \\usepackage{{amssymb,longtable}}.\n\
             For $\\Delta = {}$ and the level {} $= {}$, the cuspidal space for $\\mathrm{{GL}}_2$ \
             that every\n$T(\\mathfrak{{a}}, \\mathfrak{{a}})$ fixes has dimension {}, old forms \
             included.\n",
            self.level.discriminant(),
            self.level.label(),
            self.level.generators_latex(),
            self.dimension,
        );
        if self.dimension == 0 || self.operators.is_empty() {
            return text;
        }
        let name = |operator: &HeckeOperator| {
            let square = if operator.squared { "^2" } else { "" };
            format!(
                "$T({}){square}$ & ${}$",
                operator.prime.label(),
                operator.prime.generators_latex()
            )
        };
        text += "\\begin{longtable}{llp{0.6\\textwidth}}\n\
                 operator & prime & characteristic polynomial \\\\ \\hline \\endhead\n";
        for operator in &self.operators {
            let product = breakable(&operator.factored(|exponent| format!("^{{{exponent}}}")));
            let product = product.replace(")(", ")\\allowbreak(").replace("}(", "}\\allowbreak(");
            text += &format!("{} & {product} \\tabularnewline\n", name(operator));
        }
        text += "\\end{longtable}\n";
        for systems in self.rational_systems.chunks(COLUMNS) {
            text += &format!(
                "\\begin{{longtable}}{{ll{}}}\noperator & prime & \
                 \\multicolumn{{{}}}{{l}}{{eigenvalues}} \\\\ \\hline \\endhead\n",
                "r".repeat(systems.len()),
                systems.len(),
            );
            for (place, operator) in self.operators.iter().enumerate() {
                text += &name(operator);
                text.extend(
                    systems.iter().map(|system| format!(" & ${}$", system.eigenvalues[place])),
                );
                text += " \\\\\n";
            }
            text += "\\hline multiplicity &";
            text.extend(systems.iter().map(|system| format!(" & ${}$", system.multiplicity)));
            text += " \\\\\n\\end{longtable}\n";
        }
        text
    }

    /// Writes a row for each operator and a last one for the multiplicities, with a column for each
    /// system.
    fn write_systems(&self, out: &mut fmt::Formatter<'_>, names: &[String]) -> fmt::Result {
        let values = self.rational_systems.iter().flat_map(|system| {
            system.eigenvalues.iter().copied().chain([system.multiplicity as i64])
        });
        let width = 2 + values.map(|value| value.to_string().len()).max().unwrap_or(0);
        for (place, name) in names.iter().enumerate() {
            write!(out, "\n  {name}")?;
            for system in &self.rational_systems {
                write!(out, "{:>width$}", system.eigenvalues[place])?;
            }
        }
        write!(out, "\n  {:1$}", "multiplicity", names[0].chars().count())?;
        self.rational_systems
            .iter()
            .try_for_each(|system| write!(out, "{:>width$}", system.multiplicity))
    }
}

impl HeckeOperator {
    /// Writes the polynomial as the product of its linear factors and of whatever is left.
    fn factored(&self, power: fn(usize) -> String) -> String {
        let bound = (self.prime.norm() + 1).pow(1 + u32::from(self.squared));
        let (roots, rest) = integer_roots(&self.polynomial, bound);
        let linear =
            roots.iter().map(|&(root, times)| (vec![(-root).into(), BigInt::one()], times));
        let mut factors: Vec<(Vec<BigInt>, usize)> = linear.collect();
        factors.sort_by_key(|(factor, _)| !factor[0].is_zero());
        factors.extend((rest.len() > 1).then_some((rest, 1)));
        let is_alone = matches!(factors[..], [(_, 1)]);
        let spell = |(factor, times): &(Vec<BigInt>, usize)| {
            let (sum, exponent) = (expanded(factor, power), raised(*times, power));
            if is_alone || sum == "x" { sum + &exponent } else { format!("({sum}){exponent}") }
        };
        factors.iter().map(spell).collect()
    }
}

fn raised(exponent: usize, power: fn(usize) -> String) -> String {
    if exponent == 1 { String::new() } else { power(exponent) }
}

/// Writes a monic polynomial as a sum, from its highest term down.
fn expanded(polynomial: &[BigInt], power: fn(usize) -> String) -> String {
    let mut text = String::new();
    for (degree, coefficient) in polynomial.iter().enumerate().rev() {
        if coefficient.is_zero() {
            continue;
        }
        if !text.is_empty() {
            text += if coefficient.is_negative() { " - " } else { " + " };
        }
        if degree == 0 || !coefficient.magnitude().is_one() {
            text += &coefficient.magnitude().to_string();
        }
        if degree > 0 {
            text += &format!("x{}", raised(degree, power));
        }
    }
    text
}

/// Writes the dimension, the polynomials with their linear factors split off, and the rational
/// systems.
impl fmt::Display for Hecke {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Δ = {}, level {} ({COMPUTED})", self.level.discriminant(), self.level)?;
        write!(
            out,
            "\nThe cuspidal space for GL2 that every T(a, a) fixes has dimension {}, old forms \
             included.",
            self.dimension
        )?;
        if self.dimension == 0 {
            return Ok(());
        }
        if self.operators.is_empty() {
            return write!(out, "\nNo prime within the bound is prime to the level.");
        }
        let name = |operator: &HeckeOperator| {
            let square = if operator.squared { "²" } else { "" };
            [format!("T({}){square}", operator.prime.label()), operator.prime.generators_text()]
        };
        let names: Vec<[String; 2]> = self.operators.iter().map(name).collect();
        let [first, second] = [0, 1]
            .map(|column| names.iter().map(|name| name[column].chars().count()).max().unwrap_or(0));
        let aligned =
            |[operator, prime]: &[String; 2]| format!("{operator:first$}  {prime:second$}");
        let names: Vec<String> = names.iter().map(aligned).collect();

        write!(out, "\n\nCharacteristic polynomials, with only their linear factors split off")?;
        for (name, operator) in names.iter().zip(&self.operators) {
            write!(out, "\n  {name}  {}", operator.factored(superscript))?;
        }
        if self.rational_systems.is_empty() {
            write!(out, "\n\nNo system of eigenvalues is rational.")?;
        } else {
            write!(out, "\n\nRational systems of eigenvalues, one to a column")?;
            self.write_systems(out, &names)?;
        }
        if self.operators.iter().any(|operator| operator.squared) {
            write!(out, "\n\nWhere the ideal class of p is not a square, only T(p)² acts.")?;
        }
        Ok(())
    }
}

impl Serialize for Hecke {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let level: Level = self.level;
        let mut object = serializer.serialize_struct("Hecke", 7)?;
        object.serialize_field("discriminant", &level.discriminant().get())?;
        object.serialize_field("level", &level.label())?;
        object.serialize_field("level_generators", &level.generators_text())?;
        object.serialize_field("status", COMPUTED)?;
        object.serialize_field("dimension", &self.dimension)?;
        object.serialize_field("operators", &self.operators)?;
        object.serialize_field("rational_systems", &self.rational_systems)?;
        object.end()
    }
}

/// Coefficients are strings, since many readers of JSON round large numbers.
impl Serialize for HeckeOperator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let decimal: Vec<String> = self.polynomial.iter().map(BigInt::to_string).collect();
        let mut object = serializer.serialize_struct("HeckeOperator", 4)?;
        object.serialize_field("prime", &self.prime.label())?;
        object.serialize_field("prime_generators", &self.prime.generators_text())?;
        object.serialize_field("squared", &self.squared)?;
        object.serialize_field("polynomial", &decimal)?;
        object.end()
    }
}
