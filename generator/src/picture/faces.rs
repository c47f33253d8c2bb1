//! This module finds the polyhedron's faces that lie over a region of the plane.

use std::collections::BTreeSet;

use swancert_verify::format::Label;

use super::hemisphere::{Region, Shift};
use crate::arithmetic::Point;
use crate::polyhedron::{Corner, Hemisphere, Polyhedron};

/// This is a face, with the translations that make its disc meet the region.
pub(super) struct DrawnFace {
    pub hemisphere: Hemisphere,
    pub label: Option<Label>,
    /// The corners run anticlockwise.
    corners: Vec<Corner>,
    pub shifts: Vec<Shift>,
}

impl DrawnFace {
    /// Returns the polygon that lies under the face after this translation.
    pub fn cell(&self, shift: Shift) -> Vec<Point> {
        let shift = shift.point();
        self.corners.iter().map(|corner| corner.point.plus(&shift)).collect()
    }
}

/// These are the faces near a region. Finding and counting them is cheap, because their corners are
/// not yet computed.
pub(super) struct Nearby<'a> {
    polyhedron: &'a Polyhedron,
    region: Region,
    /// Each face comes with its index in the polyhedron. The largest hemispheres come first.
    faces: Vec<(Hemisphere, usize)>,
}

impl<'a> Nearby<'a> {
    pub fn new(polyhedron: &'a Polyhedron, region: Region) -> Self {
        let ring = polyhedron.ring;
        let all = polyhedron
            .faces()
            .iter()
            .map(|face| Hemisphere::new(ring, face.pair(), face.ideal_norm()));
        let mut nearby = Nearby { polyhedron, region, faces: Vec::new() };
        nearby.faces =
            all.zip(0..).filter(|&(face, _)| nearby.shifts(face).next().is_some()).collect();
        nearby.faces.sort_unstable();
        nearby
    }

    /// Counts the translates that meet the region, and stops once there are more than `most`.
    pub fn count(&self, most: usize) -> usize {
        self.faces.iter().flat_map(|&(face, _)| self.shifts(face)).take(most + 1).count()
    }

    /// Computes the corners and the translations of each face.
    pub fn assemble(&self) -> Vec<DrawnFace> {
        let face = |&(hemisphere, index): &(Hemisphere, usize)| DrawnFace {
            hemisphere,
            label: self.polyhedron.faces()[index].label(),
            corners: self.polyhedron.corners(index),
            shifts: self.shifts(hemisphere).collect(),
        };
        self.faces.iter().map(face).collect()
    }

    fn shifts(&self, hemisphere: Hemisphere) -> impl Iterator<Item = Shift> + use<> {
        hemisphere.shifts_into(self.polyhedron.discriminant().size(), self.region)
    }
}

pub(super) fn singular_points(faces: &[DrawnFace]) -> BTreeSet<Point> {
    let mut points = BTreeSet::new();
    for face in faces {
        for corner in face.corners.iter().filter(|corner| corner.is_singular) {
            points.extend(face.shifts.iter().map(|shift| corner.point.plus(&shift.point())));
        }
    }
    points
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use num_rational::BigRational;

    use super::super::geometry::{Rect, ratio};
    use super::*;
    use crate::arithmetic::Discriminant;
    use crate::certificate::certify;

    fn twice_the_area(polygon: &[Point]) -> BigRational {
        polygon
            .iter()
            .zip(polygon.iter().cycle().skip(1))
            .map(|(start, end)| &start.x * &end.y - &start.y * &end.x)
            .sum()
    }

    #[test]
    fn whole_faces_tile_a_window_and_meet_at_equal_heights() {
        let window = Rect { low: Point::new(-38, -26, 35), high: Point::new(4, -5, 35) };
        for field in Discriminant::all_in(3..=60) {
            let (n, certificate) = (field.size(), certify(field).unwrap());
            let faces =
                Nearby::new(&certificate.polyhedron().unwrap(), Region::new(&window)).assemble();
            assert_eq!(Some(faces.len() as u64), certificate.face_count(), "{field}");

            // Faces that meet at a corner must agree about the height there.
            let mut heights: BTreeMap<Point, BigRational> = BTreeMap::new();
            let mut total = ratio(0, 1);
            for (face, &shift) in
                faces.iter().flat_map(|face| face.shifts.iter().map(move |shift| (face, shift)))
            {
                let disc = face.hemisphere.shifted(shift).disc(n);
                let cell = face.cell(shift);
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
