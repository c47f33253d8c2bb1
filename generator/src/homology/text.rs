//! Homology as text, JSON and LaTeX.

use std::collections::BTreeSet;
use std::fmt;

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Homology;
use crate::arithmetic::Group;
use crate::level::COMPUTED;
use crate::linear::{AbelianGroup, breakable, factored};

impl Homology {
    /// Writes one line of JSON, without a line feed.
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("numbers and strings serialise")
    }

    /// A LaTeX table with a row for each. It needs the packages `amssymb` and `longtable`.
    pub fn latex_table<'a>(rows: impl IntoIterator<Item = &'a Homology>) -> String {
        let rows: Vec<&Homology> = rows.into_iter().collect();
        let has_levels = rows.iter().any(|row| row.level.is_some());
        let (columns, width) = if has_levels { ("rll", 0.25) } else { ("rl", 0.33) };
        let mut text = format!(
            "% Written by swancert: {COMPUTED}.\n\
             % Needs \\usepackage{{amssymb,longtable}}.\n\
             \\begin{{longtable}}{{{columns}p{{{width}\\textwidth}}p{{{width}\\textwidth}}}}\n\
             $\\Delta$ & {} & abelianisation & cuspidal \\\\ \\hline \\endhead\n",
            if has_levels { "$\\Gamma_0$ in & level" } else { "$\\Gamma$" },
        );
        for row in rows {
            let mut name = match row.group {
                Group::Extended => "extended".into(),
                group => format!("$\\mathrm{{{}}}_2$", group.key().replace('2', "").to_uppercase()),
            };
            match row.level {
                Some(level) => {
                    name += &format!(" & {} $= {}$", level.label(), level.generators_latex());
                }
                None if has_levels => name += " &",
                None => {}
            }
            let [whole, cuspidal] =
                [&row.abelianisation, &row.cuspidal].map(|group| breakable(&group.latex()));
            text += &format!(
                "${}$ & {name} & {whole} & {cuspidal} \\tabularnewline\n",
                row.discriminant
            );
        }
        text + "\\end{longtable}\n"
    }

    /// The text of a row that was read from a summary, which nothing has checked since.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn kept_text(&self) -> String {
        let mut text = String::new();
        let _ = self.write(&mut text, "kept from the summary, not computed again");
        text
    }

    fn write(&self, out: &mut impl fmt::Write, origin: &str) -> fmt::Result {
        let Homology { discriminant, group, .. } = *self;
        match self.level {
            None => write!(out, "Δ = {discriminant}, {group} ({origin})")?,
            Some(level) => {
                write!(out, "Δ = {discriminant}, level {level}, Γ₀ in {group} ({origin})")?;
                write!(out, "\n  index           {}, cusps {}", level.index(), level.cusps(group))?;
            }
        }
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

/// Writes a few lines, with the small primes of each invariant factor.
impl fmt::Display for Homology {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, COMPUTED)
    }
}

/// Invariant factors are strings, since many readers of JSON round large numbers.
impl Serialize for Homology {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let decimal = |group: &AbelianGroup| -> Option<Vec<String>> {
            Some(group.torsion()?.iter().map(BigUint::to_string).collect())
        };
        let keys: usize = if self.level.is_some() { 13 } else { 8 };
        let mut object = serializer.serialize_struct("Homology", keys)?;
        object.serialize_field("discriminant", &self.discriminant.get())?;
        object.serialize_field("group", self.group.key())?;
        if let Some(level) = self.level {
            object.serialize_field("level", &level.label())?;
            object.serialize_field("level_generators", &level.generators_text())?;
            object.serialize_field("index", &level.index())?;
            object.serialize_field("cusps", &level.cusps(self.group))?;
            object.serialize_field("status", COMPUTED)?;
        }
        object.serialize_field("rank", &self.abelianisation.rank())?;
        object.serialize_field("torsion", &decimal(&self.abelianisation))?;
        object.serialize_field("cuspidal_rank", &self.cuspidal.rank())?;
        object.serialize_field("cuspidal_torsion", &decimal(&self.cuspidal))?;
        object.serialize_field("base_change", &self.base_change())?;
        object.serialize_field("excess", &self.excess())?;
        object.end()
    }
}
