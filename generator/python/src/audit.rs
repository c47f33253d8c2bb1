//! The audit of other people's data.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use swancert::{AuditFormat, AuditOptions, HomologyKind, Symmetry};

use crate::work::{InputError, named, run};

/// The keywords of Python's `audit`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Keywords {
    name: Option<String>,
    field: Option<String>,
    group: Option<String>,
    homology: Option<String>,
    symmetry: Option<String>,
    generator: Option<String>,
    columns: Vec<(String, String)>,
    decimal_mark: Option<String>,
    format: Option<String>,
    level: Option<String>,
    header: Vec<String>,
    powers: Option<String>,
    ignore: Vec<String>,
}

/// Returns the report and its JSON.
#[pyfunction]
pub fn audit(python: Python, data: PyBackedBytes, options: Keywords) -> PyResult<(String, String)> {
    let options = options.read()?;
    run(python, move |progress| {
        let audit = swancert::audit(&*data, &options, progress)?;
        Ok((audit.to_string(), audit.json()))
    })
}

#[pyfunction]
pub fn audit_claims(python: Python, data: PyBackedBytes, options: Keywords) -> PyResult<String> {
    let options = options.read()?;
    run(python, move |_| swancert::audit_claims(&*data, &options))
}

impl Keywords {
    fn read(self) -> PyResult<AuditOptions> {
        let homologies = [
            ("abelianisation", HomologyKind::Abelianisation),
            ("abelianization", HomologyKind::Abelianisation),
            ("cuspidal", HomologyKind::Cuspidal),
        ];
        let symmetries = [
            ("translation", Symmetry::Translation),
            ("sign", Symmetry::Sign),
            ("conjugation", Symmetry::Conjugation),
            ("all", Symmetry::All),
        ];
        let formats = [
            ("geodata", AuditFormat::Geodata),
            ("pairs", AuditFormat::Pairs),
            ("claims", AuditFormat::Claims),
        ];
        let marks = [(".", '.'), ("point", '.'), (",", ','), ("comma", ',')];

        let mut options = AuditOptions::default();
        options.name = self.name;
        options.discriminant = self.field.as_deref().map(named).transpose()?;
        options.group = self.group.as_deref().map(named).transpose()?;
        options.homology = chosen("homology", self.homology, &homologies)?;
        options.symmetry = chosen("symmetry", self.symmetry, &symmetries)?.unwrap_or_default();
        options.generator = self.generator;
        options.columns = self.columns;
        options.decimal_mark = chosen("decimal_mark", self.decimal_mark, &marks)?;
        options.format = chosen("format", self.format, &formats)?;
        options.level = self.level;
        options.header = self.header;
        options.powers_are_copies =
            chosen("powers", self.powers, &[("copies", true), ("orders", false)])?;
        options.ignored = self.ignore;
        Ok(options)
    }
}

fn chosen<T: Copy>(
    keyword: &str,
    given: Option<String>,
    choices: &[(&str, T)],
) -> PyResult<Option<T>> {
    let Some(given) = given else { return Ok(None) };
    match choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(given.trim())) {
        Some(&(_, value)) => Ok(Some(value)),
        None => {
            let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
            Err(InputError::new_err(format!("{keyword} is one of {names:?}, and not {given:?}")))
        }
    }
}
