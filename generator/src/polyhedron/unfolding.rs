//! The faces and singular points modulo translation.
//!
//! The images of Q under x ↦ ±x, y ↦ ±y form a fundamental domain for O, whatever the parity of Δ.
//! So a face is the union of the mirrored and shifted cells that share its hemisphere: its pieces.

use std::collections::hash_map::Entry;
use std::fmt;

use rustc_hash::FxHashMap;
use swancert_verify::Floor;
use swancert_verify::format::Label;

use super::outline::TopCells;
use super::placed::{Hemisphere, Placed};
use crate::arithmetic::{Class, Discriminant, Group, Mirror, Number, Point, Quotient, Ring};
use crate::certificate::Certificate;
use crate::outcome::Error;

/// The whole floor of a certificate's group, modulo translation by O.
///
/// ```
/// let polyhedron = swancert::certify("-20".parse()?)?.polyhedron()?;
/// let curvatures = polyhedron.faces().iter().map(|face| face.curvature_squared());
/// assert_eq!(curvatures.collect::<Vec<u64>>(), [1, 4, 20, 20]);
/// assert_eq!(polyhedron.singular_points()[0].to_string(), "1/2,1/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Polyhedron {
    pub(crate) ring: Ring,
    certificate: Certificate,
    faces: Vec<Face>,
    /// For each cell, the faces of its four images.
    images: Vec<[Placed; 4]>,
    /// Links the pieces of each face into a chain. A piece has the number 4·position + mirror.
    next_piece: Vec<u32>,
    by_hemisphere: FxHashMap<Hemisphere, Placed>,
    pub(super) top_cells: TopCells,
    singular: Vec<Class>,
}

/// A face, which lies on the hemisphere |μζ - λ|² + |μ|²t² = k.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// The image under `mirror` of the pair at `position` in the certificate's floor.
    pub(crate) pair: Quotient,
    pub(crate) position: usize,
    pub(crate) mirror: Mirror,
    pub(crate) ideal_norm: u32,
    curvature_squared: u64,
    label: Option<Label>,
}

const NO_PIECE: u32 = u32::MAX;

impl Face {
    /// The pair (λ, μ). The centre of the hemisphere is λ/μ.
    pub fn pair(&self) -> Quotient {
        self.pair
    }

    /// The norm k of the ideal (λ, μ). It is 1 unless the group is the extended one.
    pub fn ideal_norm(&self) -> u32 {
        self.ideal_norm
    }

    /// The square |μ|²/k of the curvature, which is one over the radius.
    pub fn curvature_squared(&self) -> u64 {
        self.curvature_squared
    }

    /// The form of the whole face. The extended group's faces have none.
    pub fn label(&self) -> Option<Label> {
        self.label
    }
}

impl Certificate {
    /// Unfolds the floor from the rectangle Q to the whole plane, modulo translation.
    ///
    /// # Errors
    ///
    /// [`Error::NoFloor`] if the certificate has no floor.
    pub fn polyhedron(&self) -> Result<Polyhedron, Error> {
        let (ring, floor) = (self.ring(), self.floor()?);
        let count = floor.face_count() as usize;
        let mut polyhedron = Polyhedron {
            ring,
            certificate: self.clone(),
            faces: Vec::with_capacity(count),
            images: Vec::with_capacity(floor.cell_count()),
            next_piece: vec![NO_PIECE; 4 * floor.cell_count()],
            by_hemisphere: FxHashMap::with_capacity_and_hasher(count, Default::default()),
            top_cells: TopCells::default(),
            singular: singular_classes(ring, floor),
        };
        for (position, listed) in floor.faces().enumerate() {
            let hemisphere = Hemisphere::listed(ring, &listed);
            polyhedron.top_cells.offer(ring, hemisphere, position);
            let images =
                Mirror::ALL.map(|mirror| polyhedron.add(position, &listed, hemisphere, mirror));
            polyhedron.images.push(images);
        }
        if polyhedron.faces.len() != count {
            let found = polyhedron.faces.len();
            return Err(Error::Internal(format!(
                "the floor unfolds to {found} faces, not {count}"
            )));
        }
        Ok(polyhedron)
    }
}

fn singular_classes(ring: Ring, floor: Floor) -> Vec<Class> {
    let images = floor.singular_corners().iter().flat_map(|corner| {
        let class = Class::new(ring.of_halves(2 * corner.x, 2 * corner.y), corner.denominator);
        Mirror::ALL.map(|mirror| ring.reflect_class(mirror, class))
    });
    let mut classes: Vec<Class> = images.collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

impl Polyhedron {
    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.certificate.discriminant()
    }

    /// The group whose floor this is: [`Group::Psl2`] or [`Group::Extended`].
    pub fn group(&self) -> Group {
        self.certificate.group()
    }

    /// One face of each class modulo translation, in the order of the certificate.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// One singular point of each class modulo translation, by increasing denominator.
    pub fn singular_points(&self) -> Vec<Point> {
        let point = |&Class { numerator, denominator }: &Class| {
            Point::new(self.ring.trace::<i128>(numerator), numerator.1, 2 * denominator)
        };
        self.singular.iter().map(point).collect()
    }

    /// The classes of the singular points, in increasing order.
    pub(crate) fn singular_classes(&self) -> &[Class] {
        &self.singular
    }

    pub(crate) fn floor(&self) -> Floor<'_> {
        self.certificate.floor().expect("a polyhedron has a floor")
    }

    pub(crate) fn pair(&self, placed: Placed) -> Quotient {
        let Quotient { lambda, mu } = self.faces[placed.index()].pair;
        let by = placed.shift.number();
        Quotient {
            lambda: if by == Number::ZERO { lambda } else { lambda + self.ring.product(mu, by) },
            mu,
        }
    }

    /// Finds the face on the hemisphere of a pair near the origin. The caller knows by a symmetry
    /// that there is one.
    pub(crate) fn locate(&self, pair: Quotient, ideal_norm: u32) -> Result<Placed, Error> {
        let (reduced, shift) = Hemisphere::new(self.ring, pair, ideal_norm).reduced();
        let placed = self.by_hemisphere.get(&reduced).map(|&placed| placed + shift);
        placed.ok_or_else(|| Error::Internal(format!("{pair:?} should be a face")))
    }

    /// Does the same as [`Self::locate`] when the face's index is known, so that only the shift is
    /// sought.
    pub(crate) fn place(&self, index: usize, pair: Quotient, ideal_norm: u32) -> Placed {
        let shift = |pair, ideal_norm| Hemisphere::new(self.ring, pair, ideal_norm).reduced().1;
        let face = &self.faces[index];
        Placed::home(index) + (shift(pair, ideal_norm) - shift(face.pair, face.ideal_norm))
    }

    /// The mirror that takes one face to the other, if they come from the same cell.
    pub(crate) fn mirror_between(&self, one: Placed, other: Placed) -> Option<Mirror> {
        let [one, other] = [one, other].map(|placed| &self.faces[placed.index()]);
        (one.position == other.position).then(|| one.mirror.and(other.mirror))
    }

    pub(crate) fn mirrored(&self, placed: Placed, mirror: Mirror) -> Placed {
        let face = &self.faces[placed.index()];
        self.image(face.position, face.mirror.and(mirror))
            + placed.shift.mirrored(self.ring, mirror)
    }

    /// The face over the mirror image of the cell at this position.
    pub(super) fn image(&self, position: usize, mirror: Mirror) -> Placed {
        self.images[position][mirror as usize]
    }

    /// The position and mirror of each piece of a face.
    pub(super) fn pieces(&self, face: &Face) -> impl Iterator<Item = (usize, Mirror)> {
        let next = |&piece: &usize| Some(self.next_piece[piece]).filter(|&later| later != NO_PIECE);
        std::iter::successors(Some(face.first_piece()), move |piece| {
            next(piece).map(|later| later as usize)
        })
        .map(|piece| (piece / 4, Mirror::ALL[piece % 4]))
    }

    /// Adds a piece to its face, and creates the face if it is new.
    fn add(
        &mut self,
        position: usize,
        listed: &swancert_verify::Face,
        hemisphere: Hemisphere,
        mirror: Mirror,
    ) -> Placed {
        let (reduced, shift) = hemisphere.mirrored(self.ring, mirror).reduced();
        match self.by_hemisphere.entry(reduced) {
            Entry::Occupied(known) => {
                let (face, piece) =
                    (&mut self.faces[known.get().index()], 4 * position + mirror as usize);
                self.next_piece[piece] =
                    std::mem::replace(&mut self.next_piece[face.first_piece()], piece as u32);
                // A singular corner of any piece is one of the whole face.
                let labels = [face.label, listed.label];
                let special = [Label::Case3, Label::Case5]
                    .into_iter()
                    .find(|&label| labels.contains(&Some(label)));
                face.label = special.or(face.label);
                *known.get() + shift
            }
            Entry::Vacant(slot) => {
                let placed = Placed::home(self.faces.len());
                slot.insert(placed + -shift);
                self.faces.push(Face {
                    pair: self.ring.reflect(mirror, Quotient::new(listed.lambda, listed.mu)),
                    position,
                    mirror,
                    ideal_norm: listed.ideal_norm,
                    curvature_squared: listed.curvature_squared,
                    label: listed.label,
                });
                placed
            }
        }
    }
}

impl Face {
    fn first_piece(&self) -> usize {
        4 * self.position + self.mirror as usize
    }
}

/// Leaves out the faces, of which there can be millions.
impl fmt::Debug for Polyhedron {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Polyhedron")
            .field("certificate", &self.certificate)
            .finish_non_exhaustive()
    }
}
