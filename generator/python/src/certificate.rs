//! Certificates, and what their floors give.

use num_bigint::BigInt;
use pyo3::prelude::*;
use swancert::{Discriminant, Number, Options};

use crate::bounds::{self, Bounds};
use crate::group::{Entries, Homology, Presentation, Presented, Word, entries};
use crate::level::{self, Subgroups};
use crate::work::{exception, named, run};

/// The numerator and denominator of x, then of y.
type Point = [BigInt; 4];

/// λ, μ, the norm of their ideal, the squared curvature and the label.
type FaceValues = ([i128; 2], [i128; 2], u32, u64, Option<String>);

/// A presentation's group, generators and relators, and whether it is simplified.
type Stated = (&'static str, Vec<Entries<i64>>, Vec<Word<i32>>, bool);

#[pyclass(frozen, module = "swancert._native")]
pub struct Certificate(swancert::Certificate);

#[pyclass(frozen, module = "swancert._native")]
pub struct Polyhedron(swancert::Polyhedron);

#[pyfunction]
pub fn discriminant(name: &str) -> PyResult<i64> {
    named(name).map(Discriminant::get)
}

#[pyfunction]
pub fn certify(
    python: Python,
    field: &str,
    group: &str,
    bounds_only: bool,
) -> PyResult<Certificate> {
    let (field, mut options) = (named(field)?, Options::default());
    (options.group, options.bounds_only) = (named(group)?, bounds_only);
    run(python, move |progress| swancert::certify_with(field, &options, progress)).map(Certificate)
}

#[pyfunction]
pub fn verify(python: Python, bytes: pyo3::pybacked::PyBackedBytes) -> PyResult<Certificate> {
    run(python, move |progress| swancert::Certificate::read(&*bytes, progress)).map(Certificate)
}

#[pymethods]
impl Certificate {
    fn text(&self) -> Option<&str> {
        self.0.text()
    }

    fn discriminant(&self) -> i64 {
        self.0.discriminant().get()
    }

    fn group(&self) -> &'static str {
        self.0.group().key()
    }

    fn is_conditional(&self) -> bool {
        self.0.is_conditional()
    }

    fn class_number(&self, python: Python) -> PyResult<u64> {
        self.with(python, |certificate, _| Ok(certificate.class_number()))
    }

    /// |δ|², J, S² and the number of faces.
    fn values(&self) -> [Option<u64>; 4] {
        [self.0.delta_squared(), self.0.j(), self.0.swan_squared(), self.0.face_count()]
    }

    /// J, S² and the number of faces.
    fn extended_values(&self) -> [Option<u64>; 3] {
        [self.0.extended_j(), self.0.extended_swan_squared(), self.0.extended_face_count()]
    }

    fn swan_squared_bounds(&self) -> Option<(u128, u128)> {
        self.0.swan_squared_bounds().map(|range| (range.start, range.end))
    }

    fn bounds(&self, python: Python) -> PyResult<Bounds> {
        self.with(python, |certificate, _| certificate.bounds()).map(bounds::plain)
    }

    fn explanation(&self, python: Python) -> PyResult<String> {
        self.with(python, |certificate, _| Ok(certificate.explanation()))
    }

    fn statement(&self, python: Python, standalone: bool) -> PyResult<String> {
        self.with(python, move |certificate, _| certificate.statement(standalone))
    }

    fn svg(&self, python: Python) -> PyResult<String> {
        self.with(python, |certificate, _| certificate.svg())
    }

    fn export(&self, python: Python, format: &str) -> PyResult<String> {
        let format = named(format)?;
        self.with(python, move |certificate, progress| {
            Ok(certificate.export(format, progress)?.text)
        })
    }

    fn polyhedron(&self, python: Python) -> PyResult<Polyhedron> {
        self.with(python, |certificate, _| certificate.polyhedron()).map(Polyhedron)
    }

    fn generators(&self, python: Python) -> PyResult<Vec<Entries<i128>>> {
        self.with(python, |certificate, _| {
            let all = certificate.polyhedron()?.generators()?;
            Ok(all.stabiliser().iter().chain(all.pairings()).copied().map(entries).collect())
        })
    }

    fn presentation(&self, python: Python, group: &str) -> PyResult<Presentation> {
        let group = named(group)?;
        self.with(python, move |certificate, progress| certificate.presentation(group, progress))
            .map(|whole| Presentation(Presented::Whole(whole)))
    }

    fn subgroup(&self, python: Python, group: &str, level: &str) -> PyResult<Presentation> {
        let (group, level) = (named(group)?, level::read(self.0.discriminant(), level)?);
        let subgroup = self.with(python, move |certificate, progress| {
            certificate.presentation(group, progress)?.subgroup(level, progress)
        });
        subgroup.map(|subgroup| Presentation(Presented::Subgroup(subgroup)))
    }

    fn subgroups(&self) -> PyResult<Subgroups> {
        Ok(Subgroups(self.0.subgroups().map_err(exception)?.into()))
    }

    /// The group of the presentation that the file itself holds.
    fn stated_group(&self) -> Option<&'static str> {
        Some(self.0.verified().presentation()?.group.name())
    }

    fn stated(&self) -> Option<Stated> {
        let stated = self.0.verified().presentation()?;
        let generators = stated.generators.iter().map(|&matrix| matrix.into()).collect();
        let is_simplified = stated.derivation.is_some();
        Some((stated.group.name(), generators, stated.relators.clone(), is_simplified))
    }

    fn stated_presentation(&self, python: Python) -> PyResult<Option<Presentation>> {
        let stated =
            self.with(python, |certificate, progress| certificate.stated_presentation(progress))?;
        Ok(stated.map(|whole| Presentation(Presented::Whole(whole))))
    }

    fn homology(&self, python: Python, group: &str, rank_only: bool) -> PyResult<Homology> {
        let group = named(group)?;
        let found = self.with(python, move |certificate, progress| match rank_only {
            true => certificate.homology_ranks(group, progress),
            false => certificate.homology(group, progress),
        });
        found.map(Homology)
    }
}

impl Certificate {
    fn with<T: Send + 'static>(
        &self,
        python: Python,
        work: impl FnOnce(swancert::Certificate, swancert::Progress) -> Result<T, swancert::Error>
        + Send
        + 'static,
    ) -> PyResult<T> {
        let certificate = self.0.clone();
        run(python, move |progress| work(certificate, progress))
    }
}

#[pymethods]
impl Polyhedron {
    fn faces(&self) -> Vec<FaceValues> {
        let face = |face: &swancert::Face| {
            let [lambda, mu] = [face.pair().lambda, face.pair().mu].map(|Number(a, b)| [a, b]);
            let label = face.label().map(|label| format!("{label:?}"));
            (lambda, mu, face.ideal_norm(), face.curvature_squared(), label)
        };
        self.0.faces().iter().map(face).collect()
    }

    fn corners(&self, index: usize) -> Vec<Point> {
        self.0.corners(index).into_iter().map(|corner| point(corner.point)).collect()
    }

    fn singular_points(&self) -> Vec<Point> {
        self.0.singular_points().into_iter().map(point).collect()
    }
}

fn point(point: swancert::Point) -> Point {
    let ((a, b), (c, d)) = (point.x.into(), point.y.into());
    [a, b, c, d]
}
