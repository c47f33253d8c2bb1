//! Swan's number, or an interval for it, without a floor.

use pyo3::prelude::*;

use crate::work::{named, run};

/// The group, J, the two ends for S², their theorems, and the explanation.
pub type Bounds = (&'static str, u64, u128, u128, &'static str, &'static str, String);

#[pyfunction]
pub fn bounds(python: Python, field: &str, group: &str) -> PyResult<Bounds> {
    let (field, group) = (named(field)?, named(group)?);
    run(python, move |_| swancert::bounds(field, group)).map(plain)
}

pub fn plain(bounds: swancert::Bounds) -> Bounds {
    (
        bounds.group().key(),
        bounds.j(),
        bounds.swan_squared_at_least(),
        bounds.swan_squared_at_most(),
        bounds.lower_theorem(),
        bounds.upper_theorem(),
        bounds.explanation(),
    )
}
