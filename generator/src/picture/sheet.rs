//! What a picture is told about its output, and how much that output can hold.

use super::drawing::Drawing;
use super::{svg, tikz};
use crate::outcome::{Error, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Tikz,
}

/// What every picture is told about its output.
pub(crate) struct Sheet {
    pub format: Format,
    /// Whether TikZ comes as a whole document.
    pub standalone: bool,
    pub width_mm: u32,
    /// Replaces the heading.
    pub title: Option<String>,
}

impl Default for Sheet {
    fn default() -> Sheet {
        Sheet { format: Format::Svg, standalone: false, width_mm: 120, title: None }
    }
}

/// The corners of an average cell, which is the unit of a picture's size.
const CORNERS: usize = 6;

impl Sheet {
    /// For TikZ, well within pdflatex's default memory; for SVG, some tens of megabytes.
    pub(super) fn most_cells(&self) -> usize {
        match self.format {
            Format::Svg => 250_000,
            Format::Tikz => 10_000,
        }
    }

    /// Refuses more than the format can bear; `remedy` says how to have less.
    pub(super) fn admit(&self, cells: usize, remedy: &str) -> Result<(), Error> {
        let (name, alternative) = match self.format {
            Format::Svg => ("an SVG file", ""),
            Format::Tikz => ("TikZ", ", or write SVG and convert that to PDF"),
        };
        require!(
            cells <= self.most_cells(),
            Limit,
            "the picture has too many shapes for {name}: {remedy}{alternative}"
        );
        Ok(())
    }

    pub(super) fn render(&self, drawing: &Drawing, remedy: &str) -> Result<String, Error> {
        self.admit(drawing.items.weight() / CORNERS, remedy)?;
        Ok(match self.format {
            Format::Svg => svg::render(drawing),
            Format::Tikz => tikz::render(drawing, self.standalone),
        })
    }
}
