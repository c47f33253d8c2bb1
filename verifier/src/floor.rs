//! A verified floor as callers see it. No verdict depends on this.

use crate::format::{Element, Group, Label};
use crate::int::Overflow;
use crate::pairs::Pairs;
use crate::ring::Ring;
use crate::rules::floor::point::Point;
use crate::rules::floor::{HalfSpace, Proved, cells};

/// The results that are kept after a floor has been verified.
#[derive(Debug)]
pub(crate) struct Summary {
    ring: Ring,
    swan_squared: u64,
    faces: u64,
    singular: Vec<Corner>,
}

impl Summary {
    pub fn new(ring: Ring, proved: &Proved) -> Result<Summary, Overflow> {
        let points = proved.singular.iter().map(|(_, point)| point.lowest_terms(ring));
        let mut points: Vec<[i128; 3]> = points.collect::<Result<_, _>>()?;
        points.sort_unstable_by_key(|&[x, y, denominator]| (denominator, y, x));
        points.dedup();
        let singular = points.into_iter().map(|point| Corner::new(point, true)).collect();
        Ok(Summary { ring, swan_squared: proved.swan_squared, faces: proved.faces, singular })
    }

    pub fn with<'a>(&'a self, pairs: Pairs<'a>) -> Floor<'a> {
        Floor { summary: self, pairs }
    }
}

/// The faces over Q = \[0, 1/2\] × \[0, 1/4\] of either group, as they were proved.
#[derive(Clone, Copy, Debug)]
pub struct Floor<'a> {
    summary: &'a Summary,
    pub(crate) pairs: Pairs<'a>,
}

impl<'a> Floor<'a> {
    /// The group whose floor this is. Every other value is about that group.
    pub fn group(self) -> Group {
        match self.pairs {
            Pairs::Psl2(_) => Group::Psl2,
            Pairs::Extended(_) => Group::Extended,
        }
    }

    /// The discriminant Δ of the field.
    pub fn discriminant(self) -> i64 {
        self.summary.ring.n.saturating_neg()
    }

    /// The square S² of Swan's number, which is the largest squared curvature of a face.
    pub fn swan_squared(self) -> u64 {
        self.summary.swan_squared
    }

    /// The number of faces modulo translation.
    pub fn face_count(self) -> u64 {
        self.summary.faces
    }

    /// The number of faces over Q.
    pub fn cell_count(self) -> usize {
        self.pairs.len()
    }

    /// The face at this position.
    pub fn face(self, position: usize) -> Option<Face<'a>> {
        let (lambda, mu, ideal_norm, neighbours) = self.pairs.get(position).ok()?;
        let ring = self.summary.ring;
        let curvature_squared = ring.norm(ring.halves(mu)).over(ideal_norm).to().ok()?;
        let label = match self.pairs {
            Pairs::Psl2(pairs) => pairs.get(position).map(|pair| pair.label),
            Pairs::Extended(_) => None,
        };
        Some(Face { lambda, mu, ideal_norm, curvature_squared, label, neighbours })
    }

    /// The faces over Q, in the certificate's order.
    pub fn faces(self) -> impl ExactSizeIterator<Item = Face<'a>> + DoubleEndedIterator + Clone {
        // Every position has a face, so the default is never used.
        (0..self.cell_count()).map(move |position| self.face(position).unwrap_or(Face::NONE))
    }

    /// The corners, anticlockwise, of the part over Q of the face at this position.
    pub fn cell(self, position: usize) -> Option<Vec<Corner>> {
        let ring = self.summary.ring;
        let hemisphere = |position| HalfSpace::above(ring, self.pairs.get(position).ok()?).ok();
        let cell = cells(ring, self.pairs, position, hemisphere).ok()?;
        let corner = |point: Point| {
            Some(Corner::new(point.fraction(ring).ok()?, point.height(ring).is_eq()))
        };
        cell.corners().map(corner).collect()
    }

    /// The singular points in Q, each once and in lowest terms, sorted by denominator, y and x.
    pub fn singular_corners(self) -> &'a [Corner] {
        &self.summary.singular
    }
}

/// A face, which lies on the hemisphere |μζ - λ|² + |μ|²t² = k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Face<'a> {
    /// The element λ. The centre of the hemisphere is λ/μ.
    pub lambda: Element,
    /// The element μ. The radius of the hemisphere is √k/|μ|.
    pub mu: Element,
    /// The norm k of the ideal (λ, μ). It is 1 for PSL₂.
    pub ideal_norm: u32,
    /// The square |μ|²/k of the curvature, which is one over the radius.
    pub curvature_squared: u64,
    /// The form of the face. The extended group's faces have none.
    pub label: Option<Label>,
    /// The positions of the faces that bound this one's cell. A certificate may list others too.
    pub neighbours: &'a [u32],
}

impl Face<'_> {
    const NONE: Self = Face {
        lambda: (0, 0),
        mu: (0, 0),
        ideal_norm: 0,
        curvature_squared: 0,
        label: None,
        neighbours: &[],
    };
}

/// A corner (x + y√Δ)/denominator of a cell. The fraction need not be in lowest terms.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Corner {
    /// The numerator of x.
    pub x: i128,
    /// The numerator of y.
    pub y: i128,
    /// The denominator of x and y, which is positive.
    pub denominator: i128,
    is_singular: bool,
}

impl Corner {
    fn new([x, y, denominator]: [i128; 3], is_singular: bool) -> Corner {
        Corner { x, y, denominator, is_singular }
    }

    /// Whether this is a singular point, where the floor has height 0.
    pub fn is_singular(&self) -> bool {
        self.is_singular
    }
}
