//! Presentations, words and homology.

use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use swancert::{AbelianGroup, Discriminant, Group, Matrix, Number, Power};

use crate::work::{exception, named, run};

/// The coordinates of a matrix's four entries, row by row.
pub type Entries<T> = [(T, T); 4];

/// Each factor's generator and exponent.
pub type Word<T> = Vec<(u32, T)>;

/// The rank, the invariant factors if they were computed, the text and the LaTeX.
type Abelian = (usize, Option<Vec<BigUint>>, String, String);

#[pyclass(frozen, module = "swancert._native")]
pub struct Presentation(pub Presented);

#[derive(Clone)]
pub enum Presented {
    Whole(swancert::Presentation),
    Subgroup(swancert::SubgroupPresentation),
}

/// The two kinds of presentation have methods of the same names.
macro_rules! either {
    ($owner:ident, $presentation:ident => $value:expr) => {
        match &$owner.0 {
            Presented::Whole($presentation) => $value,
            Presented::Subgroup($presentation) => $value,
        }
    };
}

#[pyclass(frozen, module = "swancert._native")]
pub struct Homology(pub swancert::Homology);

pub fn entries<T>([[a, b], [c, d]]: Matrix<T>) -> Entries<T> {
    [a, b, c, d].map(|Number(x, y)| (x, y))
}

fn word<T: Clone>(powers: &[Power<T>]) -> Word<T> {
    powers.iter().map(|power| (power.generator, power.exponent.clone())).collect()
}

#[pyfunction]
pub fn group(name: &str) -> PyResult<&'static str> {
    named(name).map(Group::key)
}

#[pyfunction]
pub fn matrix(field: &str, text: &str) -> PyResult<Entries<BigInt>> {
    named::<Discriminant>(field)?.matrix(text).map(entries).map_err(exception)
}

#[pymethods]
impl Presentation {
    fn group(&self) -> &'static str {
        either!(self, presentation => presentation.group().key())
    }

    fn generators(&self) -> Vec<Entries<i128>> {
        either!(self, presentation => presentation.generators().iter().copied().map(entries).collect())
    }

    fn relators(&self) -> Vec<Word<i32>> {
        either!(self, presentation => presentation.relators().map(word).collect())
    }

    fn is_simplified(&self) -> bool {
        either!(self, presentation => presentation.to_raw().is_some())
    }

    fn raw_indices(&self) -> Option<Vec<u32>> {
        either!(self, presentation => presentation.to_raw().map(Vec::from))
    }

    fn raw_words(&self) -> Option<Vec<Word<i32>>> {
        either!(self, presentation => Some(presentation.raw_words()?.map(word).collect()))
    }

    fn total_length(&self) -> u64 {
        either!(self, presentation => presentation.total_length())
    }

    fn summary(&self) -> String {
        either!(self, presentation => presentation.summary())
    }

    fn text(&self, python: Python, format: &str) -> PyResult<String> {
        let (presented, format) = (self.0.clone(), named(format)?);
        run(python, move |_| match presented {
            Presented::Whole(whole) => Ok(whole.text(format)),
            Presented::Subgroup(subgroup) => subgroup.text(format),
        })
    }

    fn simplified(&self, python: Python) -> PyResult<Presentation> {
        let presented = self.0.clone();
        let simplified = run(python, move |progress| match presented {
            Presented::Whole(whole) => whole.simplified(progress).map(Presented::Whole),
            Presented::Subgroup(subgroup) => subgroup.simplified(progress).map(Presented::Subgroup),
        });
        simplified.map(Presentation)
    }

    fn word(
        &self,
        python: Python,
        matrix: Entries<BigInt>,
        max_length: usize,
    ) -> PyResult<Word<BigInt>> {
        let (own, [a, b, c, d]) = (Presentation(self.0.clone()), matrix.map(|(x, y)| Number(x, y)));
        let matrix = [[a, b], [c, d]];
        run(python, move |progress| {
            Ok(word(
                &either!(own, presentation => presentation.word(&matrix, max_length, progress))?,
            ))
        })
    }
}

#[pymethods]
impl Homology {
    fn group(&self) -> &'static str {
        self.0.group().key()
    }

    /// The abelianisation and the cuspidal quotient.
    fn parts(&self) -> [Abelian; 2] {
        let part = |group: &AbelianGroup| {
            (group.rank(), group.torsion().map(Vec::from), group.to_string(), group.latex())
        };
        [self.0.abelianisation(), self.0.cuspidal()].map(part)
    }

    fn base_change(&self) -> Option<u64> {
        self.0.base_change()
    }

    fn excess(&self) -> Option<i64> {
        self.0.excess()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}
