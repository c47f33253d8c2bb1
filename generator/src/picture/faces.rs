//! Whole faces of the floor, assembled from their parts over Q.
//!
//! The four images of Q under x → ±x, y → ±y form a fundamental domain for O, whatever the parity
//! of Δ. So a face is the union of the mirrored and shifted cells that share its hemisphere.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};
use swancert_verify::Verified;
use swancert_verify::format::{Label, Pair};

use super::geometry::hull;
use super::hemisphere::{Hemisphere, Region, Shift};
use crate::arithmetic::Point;

const MIRRORS: [(i128, i128); 4] = [(1, 1), (1, -1), (-1, 1), (-1, -1)];

/// A face, with those of its translates whose discs meet a region.
pub(super) struct Face {
    pub hemisphere: Hemisphere,
    pub label: Label,
    /// Anticlockwise.
    pub corners: Vec<Point>,
    singular_corners: Vec<Point>,
    pub shifts: Vec<Shift>,
}

/// The cell at this position of the floor, mirrored and then shifted.
struct Piece {
    position: usize,
    mirror: (i128, i128),
    shift: Shift,
}

/// The pieces of the faces near a region, which are cheap to find and to count.
pub(super) struct Pieces {
    n: u64,
    region: Region,
    by_face: BTreeMap<Hemisphere, Vec<Piece>>,
}

impl Pieces {
    pub fn near(n: u64, floor: &[Pair], region: Region) -> Pieces {
        let mut by_face: BTreeMap<Hemisphere, Vec<Piece>> = BTreeMap::new();
        for (position, pair) in floor.iter().enumerate() {
            let listed = Hemisphere::new(n, pair.lambda, pair.mu);
            for mirror in MIRRORS {
                let shift = listed.mirrored(mirror).reduction(n);
                let reduced = listed.mirrored(mirror).shifted(shift);
                if reduced.shifts_into(n, region).next().is_some() {
                    by_face.entry(reduced).or_default().push(Piece { position, mirror, shift });
                }
            }
        }
        Pieces { n, region, by_face }
    }

    /// The number of translates, counted no further than one past `most`.
    pub fn count(&self, most: usize) -> usize {
        self.by_face
            .keys()
            .flat_map(|it| it.shifts_into(self.n, self.region))
            .take(most + 1)
            .count()
    }

    /// The largest hemispheres come first.
    pub fn assemble(&self, verified: &Verified, floor: &[Pair]) -> Result<Vec<Face>> {
        let face = |(&hemisphere, pieces): (&Hemisphere, &Vec<Piece>)| {
            let (mut corners, mut singular_corners) = (Vec::new(), Vec::new());
            for &Piece { position, mirror, shift } in pieces {
                for corner in verified.cell(position).context("a verified face has no cell")? {
                    let mirrored =
                        Point::new(mirror.0 * corner.x, mirror.1 * corner.y, corner.denominator);
                    let point = mirrored.plus(&shift.point());
                    singular_corners.extend(corner.is_singular().then(|| point.clone()));
                    corners.push(point);
                }
            }
            // A singular corner of any piece is one of the whole face.
            let has = |label: &Label| pieces.iter().any(|it| floor[it.position].label == *label);
            let label = [Label::Case3, Label::Case5].into_iter().find(has);
            Ok(Face {
                hemisphere,
                label: label.unwrap_or(floor[pieces[0].position].label),
                corners: hull(corners),
                singular_corners,
                shifts: hemisphere.shifts_into(self.n, self.region).collect(),
            })
        };
        self.by_face.iter().map(face).collect()
    }
}

pub(super) fn singular_points(faces: &[Face]) -> BTreeSet<Point> {
    let mut points = BTreeSet::new();
    for face in faces {
        for corner in &face.singular_corners {
            points.extend(face.shifts.iter().map(|shift| corner.plus(&shift.point())));
        }
    }
    points
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::super::geometry::{Rect, cross, ratio};
    use super::*;
    use crate::arithmetic::Discriminant;
    use crate::certificate::load;

    fn twice_the_area(polygon: &[Point]) -> BigRational {
        polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(from, to)| cross(from, to)).sum()
    }

    #[test]
    fn whole_faces_tile_a_window_and_meet_at_equal_heights() {
        let window = Rect { low: Point::new(-38, -26, 35), high: Point::new(4, -5, 35) };
        for field in Discriminant::all_in(3..=60) {
            let (n, verified) = (field.size(), load::field(field, false).unwrap());
            let floor = verified.certificate().floor.as_ref().unwrap();
            let faces =
                Pieces::near(n, floor, Region::new(&window)).assemble(&verified, floor).unwrap();
            assert_eq!(Some(faces.len() as u64), verified.certificate().claims.faces, "{field}");

            // Faces that meet at a corner must agree about the height there.
            let mut heights: BTreeMap<Point, BigRational> = BTreeMap::new();
            let mut total = ratio(0, 1);
            for (face, &shift) in
                faces.iter().flat_map(|it| it.shifts.iter().map(move |by| (it, by)))
            {
                let disc = face.hemisphere.shifted(shift).disc();
                let cell: Vec<Point> =
                    face.corners.iter().map(|it| it.plus(&shift.point())).collect();
                for corner in &cell {
                    let height = &disc.radius_squared - corner.minus(&disc.centre).norm(n);
                    assert!(height >= ratio(0, 1), "{field}");
                    assert_eq!(*heights.entry(corner.clone()).or_insert(height.clone()), height);
                }
                total += twice_the_area(&window.clip(cell));
            }
            assert_eq!(total, window.size().x * window.size().y * ratio(2, 1), "{field}");
        }
    }
}
