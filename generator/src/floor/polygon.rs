//! Exact convex polygons in the coordinates of one hemisphere.
//!
//! For the pair (λ, μ), the point ζ has coordinates (x, u) with μζ - λ = x + (u/N)·√Δ. The
//! hemisphere then stands on the disc of radius √k, and all coefficients are about as small as |μ|².

use crate::outcome::Error;

/// A line `[a, b, c]`. Clipping with it keeps the points with a·x + b·u + c ≥ 0.
#[derive(Clone, Copy)]
pub(super) struct Line([i64; 3]);

/// The point (x, u), as `[x, u, 1]` times a positive number.
pub(super) type Corner = [i128; 3];

impl Line {
    /// Refuses coefficients of 2⁴¹ or more, so that each 3 × 3 determinant stays within 128 bits.
    pub fn new(coefficients: [i64; 3]) -> Result<Line, Error> {
        if coefficients.iter().any(|value| value.unsigned_abs() >= 1 << 41) {
            return Err(Error::Limit("a cell is too fine for 128 bits".into()));
        }
        Ok(Line(coefficients))
    }

    /// Returns a number that is negative for a point that the line cuts off, and zero on the line.
    pub fn side(self, point: Corner) -> i128 {
        let term = |i: usize| point[i].wrapping_mul(self.0[i].into());
        term(0).wrapping_add(term(1)).wrapping_add(term(2))
    }

    /// The corner at which an anticlockwise boundary turns from this line to the next.
    fn meet(self, next: Line) -> Corner {
        let product = |i: usize, j: usize| i128::from(self.0[i]).wrapping_mul(next.0[j].into());
        let minor = |i: usize, j: usize| product(i, j).wrapping_sub(product(j, i));
        [minor(1, 2), minor(2, 0), minor(0, 1)]
    }
}

/// A corner and the edge that leaves it anticlockwise.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub point: Corner,
    /// The number of the edge's line, in the order in which the lines cut the polygon.
    pub edge: usize,
    /// Whether no hemisphere is higher here.
    pub is_settled: bool,
}

#[derive(PartialEq)]
pub(super) enum Clip {
    Unchanged,
    /// The line now bounds an edge, and has the next number.
    Cut,
    NoArea,
}

/// A convex polygon, whose buffers are reused from cell to cell.
#[derive(Default)]
pub(super) struct Polygon {
    pub vertices: Vec<Vertex>,
    lines: Vec<Line>,
    signs: Vec<i8>,
    spare: Vec<Vertex>,
}

impl Polygon {
    /// Starts again from four lines, numbered 0 to 3, that bound a quadrilateral anticlockwise.
    pub fn reset(&mut self, lines: [Line; 4]) {
        self.lines.clear();
        self.lines.extend(lines);
        self.vertices.clear();
        let vertex = |edge: usize| Vertex {
            point: lines[(edge + 3) % 4].meet(lines[edge]),
            edge,
            is_settled: false,
        };
        self.vertices.extend((0..4).map(vertex));
    }

    pub fn clip(&mut self, line: Line) -> Clip {
        self.signs.clear();
        self.signs
            .extend(self.vertices.iter().map(|vertex| line.side(vertex.point).signum() as i8));
        if !self.signs.contains(&-1) {
            return Clip::Unchanged;
        }
        if !self.signs.contains(&1) {
            return Clip::NoArea;
        }
        self.signs.push(self.signs[0]);
        let edge = self.lines.len();
        self.spare.clear();
        for (&vertex, ends) in self.vertices.iter().zip(self.signs.windows(2)) {
            let old = self.lines[vertex.edge];
            match (ends[0], ends[1]) {
                (0, -1) => self.spare.push(Vertex { edge, ..vertex }),
                (1, -1) => self
                    .spare
                    .extend([vertex, Vertex { point: old.meet(line), edge, is_settled: false }]),
                (-1, 1) => self.spare.push(Vertex {
                    point: line.meet(old),
                    edge: vertex.edge,
                    is_settled: false,
                }),
                (-1, _) => {}
                _ => self.spare.push(vertex),
            }
        }
        self.lines.push(line);
        std::mem::swap(&mut self.vertices, &mut self.spare);
        Clip::Cut
    }
}
