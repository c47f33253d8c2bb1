//! This module points out the faces that attain S. They are the smallest, so a reader would not
//! find them unaided.

use crate::arithmetic::{Mirror, Point, float};
use crate::outcome::Error;
use crate::picture::drawing::{Frame, Items, Style};
use crate::picture::faces::DrawnFace;
use crate::picture::geometry::{Rect, ratio};
use crate::picture::page::Page;
use crate::picture::palette::{VERMILION, WHITE};
use crate::picture::panel::Panel;
use crate::picture::window;
use crate::polyhedron::Polyhedron;

pub(super) const OUTLINE: Style = Style::stroked(VERMILION, 1.0);

/// A face narrower than this many points gets a box around it.
const LEGIBLE: f64 = 8.0;

/// This locates one face that attains S, so that a picture can show it.
pub(super) struct Smallest {
    /// This is the middle of the face, which lies in the rectangle Q or just outside.
    pub focus: Point,
    /// This is the larger of the face's width and height, in the complex plane.
    extent: f64,
}

impl Smallest {
    pub fn new(polyhedron: &Polyhedron) -> Smallest {
        // The faces that were not mirrored are those that the certificate lists, over Q.
        let listed =
            (0..).zip(polyhedron.faces()).filter(|(_, face)| face.mirror == Mirror::Identity);
        let (index, _) =
            listed.max_by_key(|(_, face)| face.curvature_squared()).expect("there are faces");
        let corners: Vec<Point> =
            polyhedron.corners(index).into_iter().map(|corner| corner.point).collect();
        let bounds = Rect::around(&corners);
        let extent = extent(polyhedron.discriminant().size(), &bounds);
        // The focus is rounded, so that a reader can type it.
        let unit = ratio(10, 1).pow(4 - extent.log10().floor() as i32);
        let Point { x, y } = bounds.centre().times(&unit);
        Smallest { focus: Point { x: x.round(), y: y.round() }.times(&unit.recip()), extent }
    }

    /// Returns a square around the face, if the face is too small to make out at this scale.
    pub fn close_up(&self, n: u64, scale: f64) -> Option<Result<Rect, Error>> {
        (self.extent * scale < 2.0 * LEGIBLE).then(|| window::square(n, &self.focus, self.extent))
    }
}

fn extent(n: u64, bounds: &Rect) -> f64 {
    float(&bounds.size().x).max(float(&bounds.size().y) * (n as f64).sqrt())
}

/// Outlines the translates of these faces that lie in the panel.
pub(super) fn mark(page: &mut Page, n: u64, panel: &Panel, faces: &[&DrawnFace]) {
    let (mut outlines, mut boxes) = (Items::default(), Items::default());
    for cell in faces.iter().flat_map(|face| face.shifts.iter().map(|&shift| face.cell(shift))) {
        let bounds = Rect::around(&cell);
        let Some(outline) = panel.polygon(cell) else { continue };
        let (items, shape) = if extent(n, &bounds) * panel.scale() < LEGIBLE {
            let (left, top) = panel.position(&bounds.centre());
            (&mut boxes, Frame { left, top, width: 0.0, height: 0.0 }.grown(0.6 * LEGIBLE).shape())
        } else {
            (&mut outlines, outline)
        };
        items.shape(Style::stroked(WHITE, 2.0), shape.clone());
        items.shape(OUTLINE, shape);
    }
    if !outlines.0.is_empty() {
        page.items.clipped(panel.frame, outlines);
    }
    // A box may overhang the frame, as the face often lies on a side of Q.
    page.items.0.extend(boxes.0);
}
