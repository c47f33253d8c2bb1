//! A scene finds the shapes of a floor that are visible in a window.

use swancert_verify::format::Label;

use super::options::{Colouring, Options, View};
use crate::arithmetic::{Field, Group, RamifiedIdeal};
use crate::certificate::Certificate;
use crate::outcome::{Error, require};
use crate::picture::drawing::Shape;
use crate::picture::faces::{DrawnFace, Nearby};
use crate::picture::geometry::Rect;
use crate::picture::hemisphere::{self, Region};
use crate::picture::panel::Panel;
use crate::picture::sheet::Sheet;
use crate::polyhedron::{Hemisphere, Polyhedron};

pub(super) const FEWER: &str = "choose a smaller window";

/// A patch is a visible shape that has not yet been given a colour.
pub(super) struct Patch {
    pub shape: Shape,
    pub norm: i128,
    pub label: Option<Label>,
}

/// A scene holds the data that all parts of one picture share.
pub(super) struct Scene<'a> {
    pub polyhedron: Polyhedron,
    pub ideals: Vec<RamifiedIdeal>,
    pub n: u64,
    pub swan_squared: u64,
    pub options: &'a Options,
    pub sheet: &'a Sheet,
}

impl<'a> Scene<'a> {
    pub fn new(
        certificate: &Certificate,
        options: &'a Options,
        sheet: &'a Sheet,
    ) -> Result<Self, Error> {
        let (field, group) = (Field::new(certificate.discriminant()), certificate.group());
        if options.colouring == Colouring::Form {
            require!(
                group != Group::Extended,
                NotApplicable,
                "the forms are those of Martin's Cases for PSL2, so the extended group's faces have none"
            );
            require!(
                options.view != View::Hemispheres,
                Input,
                "only faces have a form, so colouring by form needs the style of cells or of discs"
            );
        }
        Ok(Scene {
            polyhedron: certificate.polyhedron()?,
            ideals: field.ideals(group),
            n: field.n,
            swan_squared: certificate.floor()?.swan_squared(),
            options,
            sheet,
        })
    }

    pub fn max_norm(&self) -> u64 {
        self.options.max_norm.unwrap_or(self.swan_squared)
    }

    /// Tells whether to point out the faces that attain S. We do not if they are left out, or if
    /// all faces have the same curvature.
    pub fn shows_smallest(&self) -> bool {
        (2..=self.max_norm()).contains(&self.swan_squared)
    }

    /// Returns the formula for the squared curvature in this group, as legends print it.
    pub fn curvature_squared(&self) -> &'static str {
        if self.polyhedron.group() == Group::Extended { "|μ|²/k" } else { "|μ|²" }
    }

    pub fn heading(&self) -> String {
        let Scene { n, swan_squared, .. } = self;
        let (square, is_extended) =
            (self.curvature_squared(), self.polyhedron.group() == Group::Extended);
        let subject = match (self.options.view, self.options.max_norm) {
            (View::Hemispheres, None) => format!("All hemispheres with ${square} ≤ S²$"),
            (View::Hemispheres, Some(most)) => format!("All hemispheres with ${square} ≤ {most}$"),
            (_, Some(most)) => format!("Faces with ${square} ≤ {most}$"),
            (View::Cells, None) if is_extended => "The floor".into(),
            (View::Cells, None) => "The floor of the Bianchi polyhedron".into(),
            (View::Discs, None) => "The discs under the faces".into(),
        };
        let group = if is_extended { "the extended Bianchi group of " } else { "" };
        format!("{subject} for {group}$Δ = -{n}$, where $S² = {swan_squared}$")
    }

    pub fn faces(&self, window: &Rect) -> Result<Vec<DrawnFace>, Error> {
        let nearby = Nearby::new(&self.polyhedron, Region::new(window));
        self.sheet.admit(nearby.count(self.sheet.most_cells()), FEWER)?;
        Ok(nearby.assemble())
    }

    /// Returns the visible shapes for each of the panels that share the window.
    pub fn patches(
        &self,
        window: &Rect,
        panels: &[Panel],
        faces: &[DrawnFace],
    ) -> Result<Vec<Vec<Patch>>, Error> {
        let (n, view, max_norm) = (self.n, self.options.view, self.max_norm());
        if view != View::Hemispheres {
            return Ok(panels
                .iter()
                .map(|panel| face_patches(n, panel, faces, view, max_norm))
                .collect());
        }
        let all = hemisphere::all(
            n,
            &self.ideals,
            Region::new(window),
            max_norm,
            self.sheet.most_cells(),
        )?;
        self.sheet.admit(all.len(), "choose a smaller window, or a lower limit on |μ|²")?;
        let visible =
            |panel| all.iter().filter_map(move |&found| disc_patch(n, panel, found, None));
        Ok(panels.iter().map(|panel| visible(panel).collect()).collect())
    }
}

fn disc_patch(
    n: u64,
    panel: &Panel,
    hemisphere: Hemisphere,
    label: Option<Label>,
) -> Option<Patch> {
    Some(Patch { shape: panel.disc(&hemisphere.disc(n))?, norm: hemisphere.norm(), label })
}

pub(super) fn face_patches(
    n: u64,
    panel: &Panel,
    faces: &[DrawnFace],
    view: View,
    max_norm: u64,
) -> Vec<Patch> {
    let region = Region::new(&panel.rect);
    let mut patches = Vec::new();
    for face in faces.iter().filter(|face| face.hemisphere.norm() <= max_norm.into()) {
        let (norm, label) = (face.hemisphere.norm(), face.label);
        for shift in face.hemisphere.shifts_into(n, region) {
            patches.extend(if view == View::Cells {
                panel.polygon(face.cell(shift)).map(|shape| Patch { shape, norm, label })
            } else {
                disc_patch(n, panel, face.hemisphere.shifted(shift), label)
            });
        }
    }
    patches
}
