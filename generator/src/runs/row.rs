//! What a table keeps of a verified certificate.

use std::fmt::Write;

use anyhow::{Result, bail, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use swancert_verify::Verified;
use swancert_verify::format::Pair;

use crate::arithmetic::Discriminant;
use crate::arithmetic::{Field, class_number};
use crate::arithmetic::{Number, Quotient, Ring};

/// The names of the CSV columns, which are those of the fields of [`Row`].
pub(crate) const HEADER: &str = "discriminant,class_number,delta_squared,j,\
swan_squared_at_least,swan_squared_below,swan_squared,faces,faces_sha256";

/// One field. The last three values are present exactly when the certificate has a floor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub discriminant: i64,
    /// Counted here: the certificate does not state it.
    pub class_number: u64,
    pub delta_squared: u64,
    pub j: u64,
    /// The least integer whose square root exceeds Martin's lower bound.
    pub swan_squared_at_least: u64,
    /// (14Jd)².
    pub swan_squared_below: u128,
    pub swan_squared: Option<u64>,
    /// Modulo translation.
    pub faces: Option<u64>,
    pub faces_sha256: Option<String>,
}

impl Row {
    pub fn new(verified: &Verified) -> Row {
        let certificate = verified.certificate();
        let (claims, bounds) = (&certificate.claims, &certificate.bounds);
        let n = claims.discriminant.unsigned_abs();
        Row {
            discriminant: claims.discriminant,
            class_number: class_number(n),
            delta_squared: claims.delta_squared,
            j: claims.j,
            swan_squared_at_least: bounds.swan_squared_at_least,
            swan_squared_below: bounds.swan_squared_below,
            swan_squared: claims.swan_squared,
            faces: claims.faces,
            faces_sha256: (certificate.floor.as_ref())
                .map(|floor| format!("{:x}", Sha256::digest(face_list(n, floor)))),
        }
    }

    /// |Δ|.
    pub fn size(&self) -> u64 {
        self.discriminant.unsigned_abs()
    }

    pub fn has_floor(&self) -> bool {
        self.swan_squared.is_some()
    }

    /// The first column in which both rows have a value and these differ, with the values.
    pub fn difference(&self, other: &Row) -> Option<String> {
        let (ours, theirs) = (self.csv(), other.csv());
        let cells = ours.trim_end().split(',').zip(theirs.trim_end().split(','));
        let mut columns = HEADER.split(',').zip(cells);
        let (name, (one, other)) = columns
            .find(|(_, (one, other))| one != other && !one.is_empty() && !other.is_empty())?;
        Some(format!("{name} is {one}, then {other}"))
    }

    /// Finds the damage that shows without a certificate. It proves nothing about J or the floor.
    pub fn check(&self) -> Result<()> {
        let field = Field::new(Discriminant::new(self.discriminant)?);
        ensure!(self.discriminant < 0, "the discriminant is positive");
        ensure!(
            self.delta_squared == field.delta_squared,
            "delta_squared is not that of the field"
        );
        // The limit on J only keeps the arithmetic within range.
        ensure!(
            self.j < 1 << 16
                && self.swan_squared_at_least == field.least_swan_squared()
                && self.swan_squared_below == field.upper_bound_squared(self.j),
            "the bounds are not those of the field and j"
        );
        match (self.swan_squared, self.faces, &self.faces_sha256) {
            (None, None, None) => {}
            (Some(swan_squared), Some(_), Some(hash)) => {
                let bounds = self.swan_squared_at_least.into()..self.swan_squared_below;
                ensure!(
                    bounds.contains(&swan_squared.into()),
                    "swan_squared is outside the bounds"
                );
                // Only here, as it is slow for the far larger fields that have no floor.
                ensure!(
                    self.class_number == class_number(field.n),
                    "class_number is not that of the field"
                );
                let is_digit = |byte: u8| matches!(byte, b'0'..=b'9' | b'a'..=b'f');
                ensure!(
                    hash.len() == 64 && hash.bytes().all(is_digit),
                    "faces_sha256 is not a whole hash"
                );
            }
            _ => bail!("some of the floor's values are missing"),
        }
        Ok(())
    }

    /// The line under [`HEADER`], with its newline.
    pub fn csv(&self) -> String {
        let optional = |value: Option<u64>| value.map(|it| it.to_string()).unwrap_or_default();
        format!(
            "{},{},{},{},{},{},{},{},{}\n",
            self.discriminant,
            self.class_number,
            self.delta_squared,
            self.j,
            self.swan_squared_at_least,
            self.swan_squared_below,
            optional(self.swan_squared),
            optional(self.faces),
            self.faces_sha256.as_deref().unwrap_or_default(),
        )
    }
}

/// A line `m a b` for each face modulo translation, in increasing order: its hemisphere has
/// radius 1/√m and centre (a + bω)/m, with 0 ≤ a, b < m.
fn face_list(n: u64, floor: &[Pair]) -> String {
    let ring = Ring::of_size(n);
    let mut faces: Vec<[u64; 3]> = Vec::with_capacity(4 * floor.len());
    for &Pair { lambda, mu, .. } in floor {
        let pair = Quotient::new(lambda, mu);
        let (m, centre) = (ring.norm(pair.mu), ring.scaled(pair));
        // The images of Q under negation and conjugation tile the plane modulo translation.
        for Number(a, b) in [centre, -centre, ring.conjugate(centre), -ring.conjugate(centre)] {
            faces.push([m, a.rem_euclid(m), b.rem_euclid(m)].map(|it| it as u64));
        }
    }
    faces.sort_unstable();
    faces.dedup();
    let mut lines = String::new();
    for [m, a, b] in faces {
        let _ = writeln!(lines, "{m} {a} {b}");
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::load;

    #[test]
    fn the_list_has_as_many_faces_as_the_verifier_counted() {
        for field in Discriminant::all_in(3..=100) {
            let verified = load::field(field, false).unwrap();
            let certificate = verified.certificate();
            let list = face_list(field.size(), certificate.floor.as_ref().unwrap());
            assert_eq!(Some(list.lines().count() as u64), certificate.claims.faces, "{field}");
        }
    }
}
