//! Computes one cell: clip a polygon at its corners until no hemisphere beats any of them.

use anyhow::Result;

use super::lattice::Basis;
use super::pair::{Pair, Ring};
use super::polygon::{Clip, Line, Point, Polygon};
use super::singular;

/// A cell's contact with the singular points, which decides its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Contact {
    None,
    Singular,
    /// μ is a rational integer, and μσ - λ = ±1 at a singular corner σ.
    SingularOnRealAxis,
}

/// What bounds an edge.
#[derive(Clone, Copy)]
pub(super) enum Border {
    /// A side of Q, or of the square that the cell starts from.
    Side,
    /// A pair that a finished cell told of, by its number in the strip.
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

pub(super) struct CellFinder {
    ring: Ring,
    polygon: Polygon,
    /// By line number.
    borders: Vec<Border>,
}

impl CellFinder {
    pub fn new(ring: Ring) -> CellFinder {
        CellFinder { ring, polygon: Polygon::default(), borders: Vec::new() }
    }

    /// Computes the cell of `pair` and gives its contact, or `None` if it has no area.
    pub fn find(
        &mut self,
        pair: Pair,
        hints: impl Iterator<Item = (Pair, Hint)>,
        basis: &mut Basis,
    ) -> Result<Option<Contact>> {
        let frame = Frame::new(self.ring, pair);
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
            match frame.higher(vertex.point, basis)? {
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

    /// Says whether any area is left.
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

/// The coordinates z = μζ - λ of one hemisphere.
struct Frame {
    ring: Ring,
    pair: Pair,
    norm: i64,
}

impl Frame {
    fn new(ring: Ring, pair: Pair) -> Frame {
        Frame { ring, pair, norm: ring.norm(pair.mu) }
    }

    /// A square a little larger than the unit disc.
    fn square(&self) -> Result<[Line; 4]> {
        let top = self.ring.root as i64 + 1;
        Ok([
            Line::new([0, 1, top])?,
            Line::new([-16, 0, 17])?,
            Line::new([0, -1, top])?,
            Line::new([16, 0, 17])?,
        ])
    }

    /// The sides of Q that the square can reach.
    fn nearby_sides(&self) -> impl Iterator<Item = [i64; 3]> {
        let (n, mu, norm) = (self.ring.n, self.pair.mu, self.norm);
        let centre = self.ring.scaled_centre(self.pair);
        // 2|μ|²x and 2N|μ|²y, as functions of the frame's coordinates.
        let x = [mu.re, mu.im, centre.re];
        let y = [-n * mu.im, mu.re, n * centre.im];
        let sides =
            [x, [-x[0], -x[1], norm - x[2]], y, [-2 * y[0], -2 * y[1], n * norm - 2 * y[2]]];
        let top = self.ring.root as i64 + 1;
        sides.into_iter().filter(move |[a, b, c]| 2 * a.abs() + top * b.abs() > *c)
    }

    /// Keeps the points where this hemisphere is at least as high as `other`.
    fn line(&self, other: Pair) -> Result<Line> {
        let determinant = self.ring.determinant(self.pair, other);
        let normal = self.ring.product(determinant, other.mu.conjugate());
        Line::new([
            -normal.re,
            -normal.im,
            self.ring.norm(determinant) + self.ring.norm(other.mu) - self.norm,
        ])
    }

    /// z, and 1 - |z|², which is 0 only if it is so exactly.
    fn locate(&self, point: Point) -> ((f64, f64), f64) {
        let [x, u, denominator] = point.map(float);
        let z = (x / denominator, u / (denominator * self.ring.root));
        let depth = 1.0 - z.0 * z.0 - z.1 * z.1;
        (z, if depth.abs() < 1e-6 { singular::depth(self.ring, point) } else { depth })
    }

    /// For a settled corner, at which height 0 means a singular point.
    fn contact(&self, point: Point) -> Contact {
        match self.locate(point).1 == 0.0 {
            false => Contact::None,
            true if self.pair.mu.im == 0 && point[1] == 0 => Contact::SingularOnRealAxis,
            true => Contact::Singular,
        }
    }

    /// The highest hemisphere at the point, if it is strictly higher than this one. A lower one
    /// could cut along the same line without being the face on its other side.
    fn higher(&self, point: Point, basis: &mut Basis) -> Result<Option<(Pair, Line)>> {
        let ring = self.ring;
        let (z, depth) = self.locate(point);
        if depth == 0.0 && singular::is_singular(ring, self.pair, point) {
            return Ok(None);
        }
        let scale = 1.0 / self.norm as f64;
        let (lambda, mu) = (ring.complex(self.pair.lambda), ring.complex(self.pair.mu));
        let (re, im) = (z.0 + lambda.0, z.1 + lambda.1);
        let zeta = ((re * mu.0 + im * mu.1) * scale, (im * mu.0 - re * mu.1) * scale);
        let own = depth * scale;

        // The floor's squared height is about 1/N. Searching far below it would be slow,
        // so a low corner is approached from above, with a bound that also reaches the
        // hemispheres through a singular point.
        let mut probe = if own * ring.n as f64 > 0.2 { own } else { 0.8 / ring.n as f64 };
        let mut best: Option<(Pair, Line)> = None;
        let mut best_excess: f64 = 0.0;
        loop {
            let bound = if probe == own + best_excess { 1.0 } else { 1.1 };
            basis.search(ring, zeta, probe, bound, |other, height| {
                if height > own + best_excess && other != self.pair {
                    let line = self.line(other)?;
                    let side = line.side(point);
                    if side < 0 {
                        // Taken from the exact side, to tell apart hemispheres that meet in one line.
                        let excess =
                            -float(side) * scale / (float(point[2]) * ring.norm(other.mu) as f64);
                        if excess > best_excess && ring.is_coprime(other) {
                            (best, best_excess) = (Some((other, line)), excess);
                        }
                    }
                }
                Ok(())
            })?;
            let height = own + best_excess;
            let is_top_of_singular_point = || {
                best.is_some()
                    && height.abs() < 1e-3 * probe
                    && singular::is_singular(ring, self.pair, point)
            };
            if height >= probe || is_top_of_singular_point() {
                return Ok(best);
            }
            probe = height.max(probe / 3.0);
        }
    }
}

fn float(value: i128) -> f64 {
    i64::try_from(value).map_or_else(|_| wide_float(value), |it| it as f64)
}

/// Out of line, because the compiler would otherwise take this slow conversion every time.
#[cold]
#[inline(never)]
fn wide_float(value: i128) -> f64 {
    value as f64
}
