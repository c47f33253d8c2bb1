//! What a summary keeps of a verified certificate. PSL₂ and the extended group share no column of
//! results.

use anyhow::{Context, Result, bail, ensure};

use super::{Cells, Record};
use crate::arithmetic::{Discriminant, Field, Group, class_number};
use crate::certificate::Certificate;

pub(crate) trait CertificateRow: Record {
    /// Makes the row of a certificate, and fails for a certificate of the other group.
    fn new(certificate: &Certificate) -> Result<Self>;

    fn j(&self) -> u64;

    fn floor(&self) -> Option<&FloorCells>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FloorCells {
    pub swan_squared: u64,
    /// The number of faces modulo translation.
    pub faces: u64,
    sha256: String,
}

/// A row of a summary for PSL₂.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Psl2Row {
    field: Discriminant,
    /// The class number, which we compute, since the certificate does not state it.
    pub class_number: u64,
    pub delta_squared: u64,
    j: u64,
    /// The least integer whose square root exceeds Martin's lower bound.
    swan_squared_at_least: u64,
    /// The value (14Jd)².
    pub swan_squared_below: u128,
    floor: Option<FloorCells>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExtendedRow {
    field: Discriminant,
    pub class_number: u64,
    j: u64,
    floor: Option<FloorCells>,
}

impl ExtendedRow {
    /// For a verified J in a field that is too large for a floor. No summary holds such a row.
    pub fn without_floor(field: Discriminant, j: u64) -> ExtendedRow {
        ExtendedRow { field, class_number: class_number(field.size()), j, floor: None }
    }
}

impl CertificateRow for Psl2Row {
    fn new(certificate: &Certificate) -> Result<Psl2Row> {
        let stated = certificate.psl2()?.certificate();
        Ok(Psl2Row {
            field: certificate.discriminant(),
            class_number: certificate.class_number(),
            delta_squared: stated.claims.delta_squared,
            j: stated.claims.j,
            swan_squared_at_least: stated.bounds.swan_squared_at_least,
            swan_squared_below: stated.bounds.swan_squared_below,
            floor: FloorCells::new(certificate),
        })
    }

    fn j(&self) -> u64 {
        self.j
    }

    fn floor(&self) -> Option<&FloorCells> {
        self.floor.as_ref()
    }
}

impl Record for Psl2Row {
    const HEADER: &str = "discriminant,class_number,delta_squared,j,\
        swan_squared_at_least,swan_squared_below,swan_squared,faces,faces_sha256";
    const WHAT: &str = "a table of fields";

    fn field(&self) -> Discriminant {
        self.field
    }

    fn group(&self) -> Group {
        Group::Psl2
    }

    fn lacks_floor(&self) -> bool {
        self.floor.is_none()
    }

    fn cells(&self) -> Vec<String> {
        let bounds = [self.swan_squared_at_least.into(), self.swan_squared_below];
        let sizes = [self.class_number, self.delta_squared, self.j].map(u128::from);
        let numbers = sizes.into_iter().chain(bounds).map(|number| number.to_string());
        let floor = self.floor.as_ref().map(FloorCells::cells).unwrap_or_default();
        [self.field.to_string()].into_iter().chain(numbers).chain(floor).collect()
    }

    fn read(cells: &Cells) -> Result<Psl2Row> {
        let (discriminant, j) = (cells.field()?, cells.number("j")?);
        let field = Field::new(discriminant);
        // The limit only keeps the arithmetic within range.
        ensure!(j < 1 << 16, "j is too large");
        let row = Psl2Row {
            field: discriminant,
            class_number: cells.number("class_number")?,
            delta_squared: field.delta_squared,
            j,
            swan_squared_at_least: field.least_swan_squared(),
            swan_squared_below: field.upper_bound_squared(j),
            floor: FloorCells::read(cells, "")?,
        };
        ensure!(
            cells.shows("delta_squared", row.delta_squared.into()),
            "delta_squared is not that of the field"
        );
        ensure!(
            cells.shows("swan_squared_at_least", row.swan_squared_at_least.into())
                && cells.shows("swan_squared_below", row.swan_squared_below),
            "the bounds are not those of the field and j"
        );
        if let Some(floor) = &row.floor {
            let bounds = row.swan_squared_at_least.into()..row.swan_squared_below;
            let is_within = bounds.contains(&floor.swan_squared.into());
            ensure!(is_within, "swan_squared is outside the bounds");
            // We check this only for rows with a floor, as it is slow in the far larger fields
            // without one.
            check_class_number(discriminant, row.class_number)?;
        }
        Ok(row)
    }
}

impl CertificateRow for ExtendedRow {
    fn new(certificate: &Certificate) -> Result<ExtendedRow> {
        let (j, floor) = (certificate.extended_j().zip(FloorCells::new(certificate)))
            .context("this needs a certificate for the extended group")?;
        let (field, class_number) = (certificate.discriminant(), certificate.class_number());
        Ok(ExtendedRow { field, class_number, j, floor: Some(floor) })
    }

    fn j(&self) -> u64 {
        self.j
    }

    fn floor(&self) -> Option<&FloorCells> {
        self.floor.as_ref()
    }
}

impl Record for ExtendedRow {
    const HEADER: &str = "discriminant,class_number,\
        extended_j,extended_swan_squared,extended_faces,extended_faces_sha256";
    const WHAT: &str = "a table of the extended group";

    fn field(&self) -> Discriminant {
        self.field
    }

    fn group(&self) -> Group {
        Group::Extended
    }

    fn lacks_floor(&self) -> bool {
        self.floor.is_none()
    }

    fn cells(&self) -> Vec<String> {
        let start = [self.field.to_string(), self.class_number.to_string(), self.j.to_string()];
        [start, self.floor.as_ref().map(FloorCells::cells).unwrap_or_default()].concat()
    }

    fn read(cells: &Cells) -> Result<ExtendedRow> {
        let row = ExtendedRow {
            field: cells.field()?,
            class_number: cells.number("class_number")?,
            j: cells.number("extended_j")?,
            floor: FloorCells::read(cells, "extended_")?,
        };
        ensure!(row.floor.is_some(), "the floor's values are missing");
        check_class_number(row.field, row.class_number)?;
        Ok(row)
    }
}

impl FloorCells {
    fn new(certificate: &Certificate) -> Option<FloorCells> {
        let floor = certificate.floor().ok()?;
        let sha256 = certificate.faces_sha256()?;
        Some(FloorCells { swan_squared: floor.swan_squared(), faces: floor.face_count(), sha256 })
    }

    fn cells(&self) -> [String; 3] {
        [self.swan_squared.to_string(), self.faces.to_string(), self.sha256.clone()]
    }

    fn read(cells: &Cells, prefix: &str) -> Result<Option<FloorCells>> {
        let number = |name: &str| cells.optional(&format!("{prefix}{name}"));
        let sha256 = cells.text(&format!("{prefix}faces_sha256")).to_ascii_lowercase();
        match (number("swan_squared")?, number("faces")?, sha256.is_empty()) {
            (None, None, true) => Ok(None),
            (Some(swan_squared), Some(faces), false) => {
                let is_whole =
                    sha256.len() == 64 && sha256.bytes().all(|byte| byte.is_ascii_hexdigit());
                ensure!(is_whole, "{prefix}faces_sha256 is not a whole hash");
                Ok(Some(FloorCells { swan_squared, faces, sha256 }))
            }
            _ => bail!("some of the floor's values are missing"),
        }
    }
}

fn check_class_number(field: Discriminant, stated: u64) -> Result<()> {
    ensure!(stated == class_number(field.size()), "class_number is not that of the field");
    Ok(())
}
