//! The bounds that the theorems give, in words and as JSON.

use crate::arithmetic::{Group, Root};
use crate::bounds::{Bounds, End, Formula};

impl Bounds {
    /// The interval and the theorem behind each end, as `swancert bounds` prints them.
    pub fn explanation(&self) -> String {
        let group = if self.group() == Group::Extended { ", extended group" } else { "" };
        let reasons = self.reasons().join("\n  ");
        let (field, interval, j) = (self.discriminant(), self.interval(), self.j());
        format!("Δ = {field}{group}: {interval}, with J = {j}\n  {reasons}\n")
    }

    /// The line that `swancert bounds --json` prints, without its line feed.
    ///
    /// Its integers are exact, and may be too large for a float to hold.
    pub fn json(&self) -> String {
        self.json_with(|square| square.to_string())
    }

    /// `spell` writes the values of S², which can pass 2⁵³.
    pub(crate) fn json_with(&self, spell: impl Fn(u128) -> String) -> String {
        let members = [
            ("discriminant", self.discriminant().to_string()),
            ("group", format!("\"{}\"", self.group().key())),
            ("j", self.j().to_string()),
            ("swan_squared_at_least", spell(self.lower.square)),
            ("swan_squared_at_most", spell(self.upper.square)),
            ("swan_squared", self.swan_squared().map_or("null".into(), &spell)),
            ("lower_theorem", format!("\"{}\"", self.lower.theorem)),
            ("upper_theorem", format!("\"{}\"", self.upper.theorem)),
        ];
        format!("{{{}}}", members.map(|(key, value)| format!("\"{key}\":{value}")).join(","))
    }

    /// States the interval, as in `S = 47` or `1.732 ≤ S ≤ 3107.699`, with the ends rounded
    /// outwards.
    pub(super) fn interval(&self) -> String {
        let (lower, upper) = (Root(self.lower.square), Root(self.upper.square));
        match self.swan_squared() {
            Some(_) => format!("S {}", lower.text()),
            None => format!("{} ≤ S ≤ {}", lower.down(3), upper.up(3)),
        }
    }

    /// Explains the closed form F if the group has one, and then why each end of the interval
    /// holds.
    pub(super) fn reasons(&self) -> Vec<String> {
        let formula = self.formula.map(|Formula { prime, value }| match prime {
            _ if value <= 0 => {
                "S often equals a closed form F, but cannot here, where F ≤ 0".into()
            }
            Some(p) => format!("F = (|Δ| - 3p²)/4p = {value}, for the least prime p = {p} of Δ"),
            None => format!("F = (|Δ| - 16)/8 = {value}, as 8 divides Δ"),
        });
        let ends = [("≥", self.lower), ("≤", self.upper)].map(|(sign, end)| {
            format!("S² {sign} {} by the Coq theorem {}: {}", end.square, end.theorem, end.claim)
        });
        formula.into_iter().chain(ends).collect()
    }

    /// Writes [`Self::interval`] in LaTeX, without dollar signs.
    pub(super) fn latex_interval(&self) -> String {
        let (lower, upper) = (Root(self.lower.square), Root(self.upper.square));
        match self.swan_squared() {
            Some(_) => format!(r"\mathcal{{S}} {}", lower.latex()),
            None => format!(r"{} \le \mathcal{{S}} \le {}", lower.down(3), upper.up(3)),
        }
    }

    /// Writes the sentences that prove [`Self::latex_interval`].
    pub(super) fn latex_reasons(&self) -> String {
        let [lower, upper] = [self.lower, self.upper].map(|End { theorem, latex, .. }| {
            format!("\\item[--] \\texttt{{{}}}: {latex}.", theorem.replace('_', r"\_"))
        });
        let formula = self.formula.map_or(String::new(), |Formula { prime, value }| match prime {
            Some(p) => format!(
                "Put $F = (|\\Delta| - 3p^2)/4p = {value}$, for the least prime $p = {p}$ of $\\Delta$.\n"
            ),
            None => format!("Put $F = (|\\Delta| - 16)/8 = {value}$.\n"),
        });
        format!(
            r"{formula}The last claim uses that $\mathcal{{S}}^2$ is an integer, and these theorems,
which are proved in Coq in swancert's \texttt{{verifier/proof/Martin.v}}:
\begin{{itemize}}\raggedright
{lower}
{upper}
\end{{itemize}}"
        )
    }
}
