//! What a run of the construction leaves behind, and its line in a certificate.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use swancert_verify::format::Case;

use super::setting::{Element, Pair};
use super::target::Target;
use crate::outcome::Error;

pub(crate) enum WitnessValue {
    Convergent(BigInt, BigInt),
    Element(Element),
    Pair(Pair),
}

/// A coprime pair, with the coefficients that built it.
pub(crate) struct Returned {
    pub pair: Pair,
    pub j: Option<BigInt>,
    pub j_prime: Option<BigInt>,
}

/// A finished run that nothing has checked yet.
pub(crate) struct FinishedRun {
    pub case: Case,
    pub target: Target,
    /// The witnesses, each with its name in the certificate's format.
    pub witnesses: Vec<(&'static str, WitnessValue)>,
    pub pairs: Vec<Returned>,
}

impl FinishedRun {
    /// Writes the run as one line of RON, without a final comma.
    pub fn line(&self) -> Result<String, Error> {
        let element = |z: &Element| Ok::<_, Error>((stored(&z.0)?, stored(&z.1)?));
        let Target { ring, top, bottom, hemisphere, .. } = &self.target;
        let zeta = (stored(&(ring.trace(top) / 2))?, stored(&(&top.1 / 2))?, stored(bottom)?);
        let denominator = element(&hemisphere.mu)?;
        let mut line =
            format!("(case: {:?}, zeta: {zeta:?}, denominator: {denominator:?}", self.case);
        for (name, witness) in &self.witnesses {
            let value = match witness {
                WitnessValue::Convergent(p, q) => format!("{:?}", (stored(p)?, stored(q)?)),
                WitnessValue::Element(z) => format!("{:?}", element(z)?),
                WitnessValue::Pair(pair) => {
                    format!("{:?}", (element(&pair.lambda)?, element(&pair.mu)?))
                }
            };
            match *name {
                "thue" => line += &format!(", thue: {value}"),
                optional => line += &format!(", {optional}: Some({value})"),
            }
        }
        for (position, Returned { pair, j, j_prime }) in self.pairs.iter().enumerate() {
            line.push_str(if position == 0 { ", pairs: [" } else { ", " });
            line += &format!("(lambda: {:?}, mu: {:?}", element(&pair.lambda)?, element(&pair.mu)?);
            for (name, coefficient) in [("j", j), ("j_prime", j_prime)] {
                if let Some(coefficient) = coefficient {
                    line += &format!(", {name}: Some({})", stored(coefficient)?);
                }
            }
            line.push(')');
        }
        Ok(line + "])")
    }
}

fn stored(value: &BigInt) -> Result<i128, Error> {
    value.to_i128().ok_or_else(|| {
        Error::Limit(
            "this point is too large for a certificate, whose integers have 128 bits (38 digits): \
         use fewer digits, or move it towards 0 by an integer of the field"
                .into(),
        )
    })
}
