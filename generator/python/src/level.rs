//! Levels, and the homology and Hecke operators of their subgroups.

use std::sync::Arc;

use num_bigint::BigInt;
use pyo3::prelude::*;
use swancert::{Discriminant, Number};

use crate::group::Homology;
use crate::work::{exception, named, run};

/// The label, the norm, the index of Γ₀(𝔫), and the coordinates of a basis over Z.
type Level = (String, u64, u64, [(i128, i128); 2]);

/// The prime, whether the operator is squared, and its characteristic polynomial.
type Operator = (Level, bool, Vec<BigInt>);

/// The dimension, the operators, each system's eigenvalues and multiplicity, the text and the LaTeX.
type Hecke = (usize, Vec<Operator>, Vec<(Vec<i64>, usize)>, String, String);

#[pyclass(frozen, module = "swancert._native")]
pub struct Subgroups(pub Arc<swancert::Subgroups>);

#[pyfunction]
pub fn level(field: &str, text: &str) -> PyResult<Level> {
    read(named(field)?, text).map(plain)
}

#[pyfunction]
pub fn levels(python: Python, field: &str, norm: u64) -> PyResult<Vec<Level>> {
    let field: Discriminant = named(field)?;
    run(python, move |_| Ok(field.levels_up_to(norm).map(plain).collect()))
}

pub fn read(field: Discriminant, text: &str) -> PyResult<swancert::Level> {
    field.level(text).map_err(exception)
}

fn plain(level: swancert::Level) -> Level {
    (level.label(), level.norm(), level.index(), level.generators().map(|Number(a, b)| (a, b)))
}

#[pymethods]
impl Subgroups {
    fn homology(
        &self,
        python: Python,
        level: &str,
        group: &str,
        rank_only: bool,
    ) -> PyResult<Homology> {
        let subgroups = self.0.clone();
        let (level, group) = (read(subgroups.discriminant(), level)?, named(group)?);
        let found = run(python, move |progress| match rank_only {
            true => subgroups.homology_ranks(level, group, progress),
            false => subgroups.homology(level, group, progress),
        });
        found.map(Homology)
    }

    fn hecke(&self, python: Python, level: &str, primes_up_to: u64) -> PyResult<Hecke> {
        let subgroups = self.0.clone();
        let level = read(subgroups.discriminant(), level)?;
        run(python, move |progress| {
            let hecke = subgroups.hecke(level, primes_up_to, progress)?;
            let operators = hecke.operators().iter().map(|operator| {
                (plain(operator.prime), operator.squared, operator.polynomial.clone())
            });
            let systems = hecke.rational_systems().iter();
            let systems = systems.map(|system| (system.eigenvalues.clone(), system.multiplicity));
            let (text, latex) = (hecke.to_string(), hecke.latex());
            Ok((hecke.dimension(), operators.collect(), systems.collect(), text, latex))
        })
    }
}
