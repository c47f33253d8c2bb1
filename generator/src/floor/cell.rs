//! Computes one cell, by clipping a polygon until no hemisphere is higher over any of its corners.

use super::frame::{Contact, Frame};
use super::lattice::Basis;
use super::pair::{Kernel, Pair};
use super::polygon::{Clip, Line, Polygon};
use crate::arithmetic::RamifiedIdeal;
use crate::outcome::Error;

/// What bounds an edge.
#[derive(Clone, Copy)]
pub(super) enum Border {
    /// A side of Q, or of the square that the cell starts from.
    Side,
    /// A pair that a finished cell has passed on as a hint.
    Known(Hint),
    Found(Pair),
}

#[derive(Clone, Copy)]
pub(super) struct Hint {
    pub id: u32,
    /// Whether this is a finished neighbour. The hints then include the pairs that end the
    /// common edge, so both its corners are settled.
    pub is_finished: bool,
}

pub(super) struct CellFinder<'a> {
    kernel: Kernel,
    ideals: &'a [RamifiedIdeal],
    polygon: Polygon,
    /// What each line of the polygon stands for, indexed by the line's number.
    borders: Vec<Border>,
}

impl<'a> CellFinder<'a> {
    pub fn new(kernel: Kernel, ideals: &'a [RamifiedIdeal]) -> Self {
        CellFinder { kernel, ideals, polygon: Polygon::default(), borders: Vec::new() }
    }

    /// Computes the cell of `pair`. Returns how it touches singular points, or `None` if it has no
    /// area.
    pub fn find(
        &mut self,
        pair: Pair,
        hints: impl Iterator<Item = (Pair, Hint)>,
        bases: &mut [Basis],
    ) -> Result<Option<Contact>, Error> {
        let frame = Frame::new(self.kernel, self.ideals, pair);
        self.polygon.reset(frame.square()?);
        self.borders.clear();
        self.borders.extend([Border::Side; 4]);
        for side in frame.nearby_sides() {
            if !self.clip(Line::new(side)?, Border::Side) {
                return Ok(None);
            }
        }
        for (other, hint) in hints {
            if !self.clip(frame.line(other)?, Border::Known(hint)) {
                return Ok(None);
            }
        }
        self.settle_finished_edges();
        while let Some(vertex) = self.polygon.vertices.iter_mut().find(|vertex| !vertex.is_settled)
        {
            match frame.higher(vertex.point, bases)? {
                None => vertex.is_settled = true,
                Some((other, line)) => {
                    if !self.clip(line, Border::Found(other)) {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(self.polygon.vertices.iter().map(|vertex| frame.contact(vertex.point)).max())
    }

    /// The borders of the last cell, anticlockwise.
    pub fn borders(&self) -> impl Iterator<Item = Border> {
        self.polygon.vertices.iter().map(|vertex| self.borders[vertex.edge])
    }

    /// Clips the polygon with the line, and says whether any area is left.
    fn clip(&mut self, line: Line, border: Border) -> bool {
        let outcome = self.polygon.clip(line);
        if outcome == Clip::Cut {
            self.borders.push(border);
        }
        outcome != Clip::NoArea
    }

    fn settle_finished_edges(&mut self) {
        let vertices = &mut self.polygon.vertices;
        for start in 0..vertices.len() {
            if let Border::Known(Hint { is_finished: true, .. }) =
                self.borders[vertices[start].edge]
            {
                let end = if start + 1 == vertices.len() { 0 } else { start + 1 };
                vertices[start].is_settled = true;
                vertices[end].is_settled = true;
            }
        }
    }
}
