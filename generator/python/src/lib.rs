//! The native part of the Python package. It passes plain values, to which `swancert/` gives types.

mod audit;
mod bounds;
mod certificate;
mod group;
mod level;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::audit::{audit, audit_claims};
    #[pymodule_export]
    use crate::bounds::bounds;
    #[pymodule_export]
    use crate::certificate::{Certificate, Polyhedron, certify, discriminant, verify};
    #[pymodule_export]
    use crate::group::{Homology, Presentation, group, matrix};
    #[pymodule_export]
    use crate::level::{Subgroups, level, levels};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_LENGTH: usize = swancert::Presentation::MAX_LENGTH;
}
