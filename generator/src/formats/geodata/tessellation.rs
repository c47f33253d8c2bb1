//! A complete file: the tessellation that is dual to the floor.
//!
//! Each edge of the floor is dual to the polygon of the cusps whose tiles meet there. Each singular
//! corner of a face adds the triangle of that face's centre, ∞ and the corner. One cell of each
//! class under GL₂(O) is written.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Cell, Numbering};
use crate::arithmetic::{Class, Group, Mirror, Number, Quotient, Ring};
use crate::certificate::Certificate;
use crate::group::{Gluing, Raw};
use crate::outcome::{Error, Progress, Stage};
use crate::polyhedron::Polyhedron;

pub(crate) struct Tessellation {
    pub numbering: Numbering,
    /// The integers of the `A` and `S` lines.
    alpha_lines: Vec<[Number; 3]>,
    sigma_lines: Vec<[Number; 2]>,
    /// The cells, in the order of their letters. The triangle 0, ∞, 1 is implied, and left out.
    pub cells: Vec<Cell>,
    /// The index of each alpha and each sigma.
    indices: FxHashMap<Class, usize>,
}

impl Tessellation {
    pub fn new(certificate: &Certificate, progress: Progress) -> Result<Tessellation, Error> {
        if certificate.group() == Group::Extended {
            let reason =
                "geodata describes GL2(O), and has no records for the extended group; use csv";
            return Err(Error::NotApplicable(reason.into()));
        }
        let gluing = Gluing::new(certificate, progress)?;
        let mut tessellation = Tessellation::without_cells(&gluing.polyhedron)?;
        // bianchi-progs has the cells of these two fields built in.
        if gluing.polyhedron.ring.units().1 > 2 {
            return Ok(tessellation);
        }
        let raw = Raw::new(&gluing, Group::Pgl2, progress)?;
        raw.check(progress)?;
        let mut cells = tessellation.singular_triangles(&gluing)?;
        for (count, polygon) in raw.dual_polygons().enumerate() {
            if count.is_multiple_of(1 << 12) {
                progress.report(Stage::Group, 1.0)?;
            }
            cells.push(tessellation.encode(&polygon)?);
        }
        cells.retain(|cell| !matches!(cell, Cell::T([0, 0, 0], _)));
        cells.sort_unstable();
        if let Some(cell) =
            cells.iter().find(|cell| tessellation.numbering.vertices::<i128>(cell).is_err())
        {
            return Err(Error::Internal(format!("the cell {cell} does not close")));
        }
        tessellation.cells = cells;
        Ok(tessellation)
    }

    pub fn sigma_count(&self) -> usize {
        self.numbering.sigmas().len()
    }

    fn without_cells(polyhedron: &Polyhedron) -> Result<Tessellation, Error> {
        let ring = polyhedron.ring;
        let (mut numbering, mut indices) = (Numbering::new(ring), FxHashMap::default());
        let (mut alpha_lines, mut sigma_lines) = (Vec::new(), Vec::new());
        indices.extend(numbering.alphas().map(|alpha| ring.class(alpha)).zip(0..));
        for face in polyhedron.faces() {
            if indices.contains_key(&ring.class(face.pair)) {
                continue;
            }
            let mu = face.pair.mu;
            let class = |lambda| ring.class(Quotient { lambda, mu });
            let (first, partner) =
                (ring.least_residue(face.pair.lambda, mu), -ring.inverse(face.pair));
            // bianchi-progs recognises a face that is matched with itself or its negative by r2 =
            // ±r1.
            let second = [first, -first]
                .into_iter()
                .find(|&candidate| class(candidate) == class(partner))
                .unwrap_or(partner);
            let known = numbering.alphas().len();
            numbering.add_alphas(mu, first, second);
            indices.extend(
                (known..numbering.alphas().len())
                    .map(|index| (ring.class(numbering.alpha(index)), index)),
            );
            alpha_lines.push([mu, first, second]);
        }
        for &point in polyhedron.singular_classes().iter().filter(|point| !point.is_implied()) {
            if point <= ring.reflect_class(Mirror::Negation, point) {
                let Quotient { lambda, mu } = point.quotient();
                let lambda = ring.least_residue(lambda, mu);
                numbering.add_sigmas(lambda, mu);
                sigma_lines.push([lambda, mu]);
            }
        }
        indices.extend(numbering.sigmas().map(|sigma| ring.class(sigma)).zip(1..));
        let (faces, points) = (polyhedron.faces().len(), polyhedron.singular_classes().len());
        if [numbering.alphas().len(), numbering.sigmas().len(), indices.len()]
            != [faces, points, faces + points]
        {
            return Err(Error::Internal("the alphas and sigmas are not those of the floor".into()));
        }
        Ok(Tessellation { numbering, alpha_lines, sigma_lines, cells: Vec::new(), indices })
    }

    fn ring(&self) -> Ring {
        self.numbering.ring
    }

    /// The index of a point's class, and the translation from that alpha or sigma to the point.
    fn look_up(
        &self,
        point: &Quotient,
        listed: fn(&Numbering, usize) -> Quotient,
    ) -> Result<(usize, Number), Error> {
        let ring = self.ring();
        let missing =
            || Error::Internal(format!("{point:?} is a vertex of a cell, but is not listed"));
        let index = *self.indices.get(&ring.class(*point)).ok_or_else(missing)?;
        let listed = listed(&self.numbering, index);
        let difference = Quotient {
            lambda: ring.determinant(point, &listed),
            mu: ring.product(point.mu, listed.mu),
        };
        Ok((index, ring.divide(difference)))
    }

    /// The record of a polygon whose first vertex is ∞.
    fn encode(&self, polygon: &[Quotient]) -> Result<Cell, Error> {
        let numbering = &self.numbering;
        let alpha = |point: &Quotient| self.look_up(point, Numbering::alpha);
        // The point, as seen from the vertex that is the alpha `index` plus `by`.
        let from = |(index, by): (usize, Number), point: &Quotient| {
            numbering.apply(index, &numbering.shifted(point, -by))
        };
        let first @ (i, by) = alpha(&polygon[1])?;
        let (j, u) = alpha(&numbering.shifted(&polygon[polygon.len() - 1], -by))?;
        let (last, (k, x)) = ((j, u + by), alpha(&from(first, &polygon[2]))?);
        match *polygon {
            [_, _, _] => Ok(Cell::T([i, j, k], [u])),
            [_, _, beta, _] => {
                let (other, other_x) = alpha(&from(last, &beta))?;
                Ok(Cell::Q([i, numbering.partner(j), numbering.partner(other), k], [other_x, x, u]))
            }
            [_, _, _, gamma, beta, _] => {
                let (l, x2) = alpha(&from(last, &beta))?;
                let (m, y1) = alpha(&from((k, x), &from(first, &gamma)))?;
                let (n, y2) = alpha(&from((l, x2), &from(last, &gamma)))?;
                Ok(Cell::H([i, j, k, l, m, n], [u, x, y1, x2, y2]))
            }
            _ => Err(Error::Limit(format!(
                "a cell has {} sides, for which geodata has no record",
                polygon.len()
            ))),
        }
    }

    fn singular_triangles(
        &self,
        Gluing { polyhedron, edges, .. }: &Gluing,
    ) -> Result<Vec<Cell>, Error> {
        let (ring, numbering) = (self.ring(), &self.numbering);
        // The record, and the triangle's image under the matrix of its alpha.
        let encode = |[centre, corner]: [Quotient; 2]| -> Result<(Cell, [Quotient; 2]), Error> {
            let (i, by) = self.look_up(&centre, Numbering::alpha)?;
            let (j, u) = self.look_up(&numbering.shifted(&corner, -by), Numbering::sigma)?;
            let image = numbering.apply(i, &numbering.shifted(&numbering.sigma(j), u));
            let (k, _) = self.look_up(&image, Numbering::sigma)?;
            Ok((Cell::U([i, j, k], [u]), [numbering.alpha(numbering.partner(i)), image]))
        };
        let negative =
            |triangle: [Quotient; 2]| triangle.map(|vertex| ring.reflect(Mirror::Negation, vertex));
        let mut cells = Vec::new();
        for (index, face) in polyhedron.faces().iter().enumerate() {
            if !edges.of(index).any(|edge| edges[edge].starts_at_singular_point) {
                continue;
            }
            for corner in polyhedron.corners(index).iter().filter(|corner| corner.is_singular) {
                let narrow = |Number(a, b): Number<num_bigint::BigInt>| {
                    Some(Number(a.try_into().ok()?, b.try_into().ok()?))
                };
                let [Some(lambda), Some(mu)] = ring.quotient(&corner.point).entries().map(narrow)
                else {
                    return Err(Error::Internal("a singular point is too large".into()));
                };
                let triangle = [face.pair, Quotient { lambda, mu }];
                let (cell, image) = encode(triangle)?;
                let mut is_least = true;
                for other in [image, negative(triangle), negative(image)] {
                    is_least &= cell <= encode(other)?.0;
                }
                cells.extend(is_least.then_some(cell));
            }
        }
        Ok(cells)
    }
}

/// Writes the whole geodata file.
impl fmt::Display for Tessellation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let d = self.ring().squarefree();
        // This comment names the field even when no line follows.
        writeln!(out, "0 d={d}")?;
        let alphas = self.alpha_lines.iter().map(|line| ('A', line.as_slice()));
        for (letter, numbers) in
            alphas.chain(self.sigma_lines.iter().map(|line| ('S', line.as_slice())))
        {
            write!(out, "{d} {letter}")?;
            numbers.iter().try_for_each(|Number(a, b)| write!(out, " {a} {b}"))?;
            writeln!(out)?;
        }
        self.cells.iter().try_for_each(|cell| writeln!(out, "{d} {cell}"))
    }
}
