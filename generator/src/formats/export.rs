//! A certificate's generators or faces, for another program.

use std::fmt::Write;
use std::str::FromStr;

use super::geodata::Tessellation;
use super::language::{Language, json_matrices, minimal_polynomial, notation};
use super::{Choices, choose, coq};
use crate::arithmetic::{Group, Number, Quotient};
use crate::certificate::Certificate;
use crate::group::Generators;
use crate::outcome::{Error, Progress};
use crate::polyhedron::Polyhedron;

/// What [`Certificate::export`] writes. It parses from its name, such as `pari`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// Generators for PARI/GP.
    Pari,
    /// Generators for GAP.
    Gap,
    /// Generators for SageMath.
    Sage,
    /// Generators for Magma.
    Magma,
    /// Generators as JSON.
    Json,
    /// A file for John Cremona's bianchi-progs.
    Geodata,
    /// All faces and singular points modulo translation.
    Csv,
    /// A Coq file that ends in the certificate's theorems.
    Coq,
}

impl ExportFormat {
    pub(crate) const CHOICES: &Choices<ExportFormat> = &[
        (Self::Pari, "pari|gp", "Generators for PARI/GP"),
        (Self::Gap, "gap", "Generators for GAP"),
        (Self::Sage, "sage", "Generators for SageMath"),
        (Self::Magma, "magma", "Generators for Magma"),
        (Self::Json, "json", "Generators as JSON"),
        (Self::Geodata, "geodata", "Faces, singular points and cells, for Cremona's bianchi-progs"),
        (Self::Csv, "csv", "Faces and singular points, all of them modulo translation"),
        (
            Self::Coq,
            "coq",
            "A Coq file that ends in the theorems; coqc needs a name such as Disc23.v",
        ),
    ];
}

impl FromStr for ExportFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<ExportFormat, Error> {
        choose(Self::CHOICES, name)
    }
}

/// A file for another program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The whole file.
    pub text: String,
    /// What it holds, in a few words.
    pub summary: String,
}

impl Certificate {
    /// Writes the certificate for another program.
    ///
    /// ```
    /// let certificate = swancert::certify("-23".parse()?)?;
    /// let export = certificate.export("pari".parse()?, Default::default())?;
    /// assert!(export.text.contains("w = quadgen(-23);"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails if there is no floor, which only Coq can do without, if the format has no meaning
    /// for the extended group, or if `progress` asks to stop.
    pub fn export(&self, format: ExportFormat, progress: Progress) -> Result<Export, Error> {
        let language = match format {
            ExportFormat::Pari => Some(Language::Pari),
            ExportFormat::Gap => Some(Language::Gap),
            ExportFormat::Sage => Some(Language::Sage),
            ExportFormat::Magma => Some(Language::Magma),
            ExportFormat::Json => None,
            ExportFormat::Geodata => {
                let tessellation = Tessellation::new(self, progress)?;
                let summary = format!(
                    "{}; cells: {}",
                    self.counts(tessellation.sigma_count())?,
                    tessellation.cells.len()
                );
                return Ok(Export { text: tessellation.to_string(), summary });
            }
            ExportFormat::Csv => {
                let polyhedron = self.polyhedron()?;
                let summary = self.counts(polyhedron.singular_classes().len())?;
                return Ok(Export { text: csv(&polyhedron), summary });
            }
            ExportFormat::Coq => {
                let text = coq::write(self)?;
                return Ok(Export { text, summary: "a file for Coq".into() });
            }
        };
        let generators = self.polyhedron()?.generators()?;
        let (count, (entry, norm)) = (generators.count(), generators.largest_entry());
        Ok(Export {
            text: language
                .map_or_else(|| json(&generators), |language| program(language, &generators)),
            summary: format!("{count} generators; the largest entry is {entry}, of norm {norm}"),
        })
    }

    fn counts(&self, points: usize) -> Result<String, Error> {
        let faces = self.floor()?.face_count();
        Ok(format!("faces: {faces}, singular points: {points}, modulo translation"))
    }
}

/// Names the lists of generators. The extended group's have names of their own, so that no program
/// takes them for those of PSL₂.
fn names(generators: &Generators) -> [String; 3] {
    let prefix = if generators.group() == Group::Extended { "extended_" } else { "" };
    ["stabiliser", "pairings", "generators"].map(|name| format!("{prefix}{name}"))
}

fn program(language: Language, generators: &Generators) -> String {
    let (ring, (entry, norm)) = (generators.ring, generators.largest_entry());
    let mut text = language.comment(&format!(
        "{} generators of {} for the discriminant {}, written by swancert.\n{}\n\
         The largest entry is {entry:#}, of norm {norm}.",
        generators.count(),
        generators.group(),
        ring.discriminant,
        notation(ring),
    ));
    if language == Language::Pari {
        text += &language.comment("For thousands of generators, start gp with -D parisizemax=1G.");
    }
    text += &language.field(ring);
    let [stabiliser, pairings, both] = names(generators);
    language.matrices(&mut text, &stabiliser, generators.stabiliser());
    language.matrices(&mut text, &pairings, generators.pairings());
    text + &match language {
        Language::Pari => format!("{both} = concat({stabiliser}, {pairings});\n"),
        Language::Gap => format!("{both} := Concatenation({stabiliser}, {pairings});;\n"),
        Language::Sage => format!("{both} = {stabiliser} + {pairings}\n"),
        Language::Magma => format!("{both} := {stabiliser} cat {pairings};\n"),
    }
}

fn json(generators: &Generators) -> String {
    let (Number(a, b), norm) = generators.largest_entry();
    let is_extended = generators.group() == Group::Extended;
    let mut text = format!(
        "{{\n\"discriminant\": {},\n{}\"minimal_polynomial\": {},\n\
         \"{prefix}largest_entry\": [{a}, {b}],\n\"{prefix}largest_entry_norm\": {norm},\n",
        generators.ring.discriminant,
        if is_extended { "\"group\": \"extended\",\n" } else { "" },
        minimal_polynomial(generators.ring),
        prefix = if is_extended { "extended_" } else { "" },
    );
    let [stabiliser, pairings, _] = names(generators);
    json_matrices(&mut text, &stabiliser, generators.stabiliser());
    text += ",\n";
    json_matrices(&mut text, &pairings, generators.pairings());
    text + "\n}\n"
}

/// Lists all faces and singular points modulo translation, and leaves none implied.
fn csv(polyhedron: &Polyhedron) -> String {
    let (ring, is_extended) = (polyhedron.ring, polyhedron.group() == Group::Extended);
    let (column, group) = if is_extended { ("group,", "extended,") } else { ("", "") };
    let faces = polyhedron.faces().iter().map(|face| ("face", face.pair));
    let points = polyhedron.singular_classes().iter().map(|point| ("singular", point.quotient()));
    let mut text = format!("discriminant,{column}kind,lambda_a,lambda_b,mu_a,mu_b\n");
    for (kind, Quotient { lambda, mu }) in faces.chain(points) {
        let Number(a, b) = ring.least_residue(lambda, mu);
        let _ = writeln!(text, "{},{group}{kind},{a},{b},{},{}", ring.discriminant, mu.0, mu.1);
    }
    text
}
