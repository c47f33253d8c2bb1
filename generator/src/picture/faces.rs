//! The polyhedron's faces that lie over a region.

use std::collections::BTreeSet;

use swancert_verify::format::Label;

use super::hemisphere::{Region, Shift};
use crate::arithmetic::Point;
use crate::polyhedron::{Corner, Hemisphere, Polyhedron};

/// A face, with those of its translates whose discs meet a region.
pub(super) struct DrawnFace {
    pub hemisphere: Hemisphere,
    pub label: Option<Label>,
    /// Anticlockwise.
    corners: Vec<Corner>,
    pub shifts: Vec<Shift>,
}

impl DrawnFace {
    /// The polygon under a translate.
    pub fn cell(&self, shift: Shift) -> Vec<Point> {
        let shift = shift.point();
        self.corners.iter().map(|corner| corner.point.plus(&shift)).collect()
    }
}

/// The faces near a region, which are cheap to find and to count before their corners are known.
pub(super) struct Nearby<'a> {
    polyhedron: &'a Polyhedron,
    region: Region,
    /// With its index in the polyhedron. The largest hemispheres come first.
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

    /// The number of translates, counted no further than one past `most`.
    pub fn count(&self, most: usize) -> usize {
        self.faces.iter().flat_map(|&(face, _)| self.shifts(face)).take(most + 1).count()
    }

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
            .map(|(a, b)| &a.x * &b.y - &a.y * &b.x)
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
                faces.iter().flat_map(|face| face.shifts.iter().map(move |by| (face, by)))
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
