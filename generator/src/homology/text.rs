//! Homology as text, JSON and LaTeX.

use std::collections::BTreeSet;
use std::fmt;

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Homology;
use crate::arithmetic::Group;
use crate::linear::{AbelianGroup, factored};

impl Homology {
    /// One line of JSON, without its end.
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("numbers and strings serialise")
    }

    /// A LaTeX table with a row for each. It needs the packages `amssymb` and `longtable`.
    pub fn latex_table<'a>(rows: impl IntoIterator<Item = &'a Homology>) -> String {
        let mut text = String::from(concat!(
            "% Computed by swancert from verified floors; the homology is not itself certified.\n",
            "% Needs \\usepackage{amssymb,longtable}.\n",
            "\\begin{longtable}{rlp{0.33\\textwidth}p{0.33\\textwidth}}\n",
            "$\\Delta$ & $\\Gamma$ & abelianisation & cuspidal \\\\ \\hline \\endhead\n",
        ));
        for row in rows {
            let name = match row.group {
                Group::Extended => "extended".into(),
                group => format!("$\\mathrm{{{}}}_2$", group.key().replace('2', "").to_uppercase()),
            };
            let [whole, cuspidal] = [&row.abelianisation, &row.cuspidal].map(breakable);
            text += &format!(
                "${}$ & {name} & {whole} & {cuspidal} \\tabularnewline\n",
                row.discriminant
            );
        }
        text + "\\end{longtable}\n"
    }
}

/// A cell in which a line may end after every tenth digit of a number.
fn breakable(group: &AbelianGroup) -> String {
    let (mut text, mut run) = (String::from("\\raggedright $"), 0_usize);
    for letter in group.latex().chars() {
        run = if letter.is_ascii_digit() { run + 1 } else { 0 };
        if run > 10 && run % 10 == 1 {
            text += "\\allowbreak ";
        }
        text.push(letter);
    }
    text + "$"
}

/// A few lines, with the small primes of each invariant factor.
impl fmt::Display for Homology {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Δ = {}, {} (computed, not certified)", self.discriminant, self.group)?;
        write!(out, "\n  abelianisation  {}", self.abelianisation)?;
        write!(out, "\n  cuspidal        {}", self.cuspidal)?;
        if let (Some(dimension), Some(excess)) = (self.base_change(), self.excess()) {
            write!(out, "\n  base change     {dimension}, excess {excess}")?;
        }
        let torsions = [&self.abelianisation, &self.cuspidal].map(AbelianGroup::torsion);
        let orders: BTreeSet<&BigUint> = torsions.into_iter().flatten().flatten().collect();
        for order in orders {
            let product = factored(order);
            if product != order.to_string() {
                write!(out, "\n  {order} = {product}")?;
            }
        }
        Ok(())
    }
}

/// Invariant factors are strings, since many readers of JSON round large numbers.
impl Serialize for Homology {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let decimal = |group: &AbelianGroup| -> Option<Vec<String>> {
            Some(group.torsion()?.iter().map(BigUint::to_string).collect())
        };
        let mut object = serializer.serialize_struct("Homology", 8)?;
        object.serialize_field("discriminant", &self.discriminant.get())?;
        object.serialize_field("group", self.group.key())?;
        object.serialize_field("rank", &self.abelianisation.rank())?;
        object.serialize_field("torsion", &decimal(&self.abelianisation))?;
        object.serialize_field("cuspidal_rank", &self.cuspidal.rank())?;
        object.serialize_field("cuspidal_torsion", &decimal(&self.cuspidal))?;
        object.serialize_field("base_change", &self.base_change())?;
        object.serialize_field("excess", &self.excess())?;
        object.end()
    }
}
