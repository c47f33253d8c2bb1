//! A sheet describes a picture's output, and knows how much that output can hold.

use super::drawing::Drawing;
use super::{svg, tikz};
use crate::outcome::{Error, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Tikz,
}

/// Every kind of picture takes these options for its output.
pub(crate) struct Sheet {
    pub format: Format,
    /// If this is set, TikZ is written as a whole LaTeX document.
    pub standalone: bool,
    pub width_mm: u32,
    /// A title replaces the picture's own heading.
    pub title: Option<String>,
}

impl Default for Sheet {
    fn default() -> Sheet {
        Sheet { format: Format::Svg, standalone: false, width_mm: 120, title: None }
    }
}

/// An average cell has this many corners. We measure a picture's size in such cells.
const CORNERS: usize = 6;

impl Sheet {
    /// Returns the most cells that the format can hold. That keeps TikZ well within pdflatex's
    /// default memory, and SVG to some tens of megabytes.
    pub(super) fn most_cells(&self) -> usize {
        match self.format {
            Format::Svg => 250_000,
            Format::Tikz => 10_000,
        }
    }

    /// Refuses more cells than the format can hold. `remedy` tells the user how to ask for fewer.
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
