//! Certificates in the languages of other programs.

mod coq;
mod lists;
mod matrices;

use anyhow::Result;

use crate::certificate::Certificate;
use crate::group::Generators;
use crate::polyhedron::Polyhedron;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(crate) enum Format {
    /// Generators of PSL2(O) for PARI/GP
    #[value(alias = "gp")]
    Pari,
    /// Generators for GAP
    Gap,
    /// Generators for SageMath
    Sage,
    /// Generators for Magma
    Magma,
    /// Generators as JSON
    Json,
    /// Faces and singular points as the A and S lines of Cremona's format
    Geodata,
    /// Faces and singular points, all of them modulo translation
    Csv,
    /// A Coq file that ends in the theorems; coqc needs a name such as Disc23.v
    Coq,
}

pub(crate) struct Export {
    pub text: String,
    /// What the text holds, in a few words.
    pub summary: String,
}

pub(crate) fn write(verified: &Certificate, format: Format) -> Result<Export> {
    verified.psl2()?;
    match format {
        Format::Pari => of_generators(verified, matrices::pari),
        Format::Gap => of_generators(verified, matrices::gap),
        Format::Sage => of_generators(verified, matrices::sage),
        Format::Magma => of_generators(verified, matrices::magma),
        Format::Json => of_generators(verified, matrices::json),
        Format::Geodata => of_plane(verified, lists::geodata),
        Format::Csv => of_plane(verified, lists::csv),
        Format::Coq => {
            Ok(Export { text: coq::write(verified.psl2()?)?, summary: "a file for Coq".into() })
        }
    }
}

fn of_generators(verified: &Certificate, write: fn(&Generators) -> String) -> Result<Export> {
    let generators = verified.polyhedron()?.generators()?;
    let (count, (entry, norm)) = (generators.count(), generators.largest_entry());
    let summary = format!("{count} generators; the largest entry is {entry}, of norm {norm}");
    Ok(Export { text: write(&generators), summary })
}

fn of_plane(verified: &Certificate, write: fn(&Polyhedron) -> String) -> Result<Export> {
    let plane = verified.polyhedron()?;
    let (faces, points) = (plane.faces().len(), plane.singular_classes().len());
    let summary = format!("faces: {faces}, singular points: {points}, modulo translation");
    Ok(Export { text: write(&plane), summary })
}
