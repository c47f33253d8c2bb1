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
pub struct Presentation(pub swancert::Presentation);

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
        self.0.group().key()
    }

    fn generators(&self) -> Vec<Entries<i128>> {
        self.0.generators().iter().copied().map(entries).collect()
    }

    fn relators(&self) -> Vec<Word<i32>> {
        self.0.relators().map(word).collect()
    }

    fn is_simplified(&self) -> bool {
        self.0.to_raw().is_some()
    }

    fn raw_indices(&self) -> Option<Vec<u32>> {
        self.0.to_raw().map(Vec::from)
    }

    fn raw_words(&self) -> Option<Vec<Word<i32>>> {
        Some(self.0.raw_words()?.map(word).collect())
    }

    fn total_length(&self) -> u64 {
        self.0.total_length()
    }

    fn summary(&self) -> String {
        self.0.summary()
    }

    fn text(&self, python: Python, format: &str) -> PyResult<String> {
        let (presentation, format) = (self.0.clone(), named(format)?);
        run(python, move |_| Ok(presentation.text(format)))
    }

    fn simplified(&self, python: Python) -> PyResult<Presentation> {
        let presentation = self.0.clone();
        run(python, move |progress| presentation.simplified(progress)).map(Presentation)
    }

    fn word(
        &self,
        python: Python,
        matrix: Entries<BigInt>,
        max_length: usize,
    ) -> PyResult<Word<BigInt>> {
        let (presentation, [a, b, c, d]) = (self.0.clone(), matrix.map(|(x, y)| Number(x, y)));
        run(python, move |progress| {
            Ok(word(&presentation.word(&[[a, b], [c, d]], max_length, progress)?))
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
