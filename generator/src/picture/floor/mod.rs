//! The floor seen from above.

mod overlay;
mod scheme;
mod smallest;

use swancert_verify::format::Label;

use super::drawing::{Items, Shape, Style};
use super::faces::{Face, Nearby};
use super::geometry::{Rect, equation};
use super::hemisphere::{self, Hemisphere, Region};
use super::page::Page;
use super::palette::{INK, PURPLE, WHITE};
use super::panel::{self, Panel};
use super::{Sheet, Window};
use crate::arithmetic::{Field, Group, Point, RamifiedIdeal, float};
use crate::certificate::Certificate;
use crate::outcome::{Error, require};
use crate::polyhedron::Polyhedron;
use overlay::Overlay;
use scheme::Scheme;
use smallest::Smallest;

const FEWER: &str = "choose a smaller window";
const GAP: Style = Style::filled(PURPLE);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum View {
    /// Each face's part of the plane
    #[default]
    Cells,
    /// The whole disc under each face
    Discs,
    /// The rims of all hemispheres of curvature at most S, faces or not
    Hemispheres,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Colouring {
    /// By |μ|²
    #[default]
    Curvature,
    /// By the face's label: FirstStep, Case3, Case5 or Other
    Form,
}

#[derive(Default)]
pub(crate) struct Options {
    pub view: View,
    pub colouring: Colouring,
    pub window: Window,
    /// Hemispheres of larger |μ|² are left out.
    pub max_norm: Option<u64>,
    pub marks: Vec<Point>,
    /// Centres of hemispheres to outline.
    pub dashed: Vec<Point>,
}

/// A visible shape, before it has a colour.
struct Patch {
    shape: Shape,
    norm: i128,
    label: Option<Label>,
}

/// What every part of one picture refers to.
struct Scene<'a> {
    polyhedron: Polyhedron,
    ideals: Vec<RamifiedIdeal>,
    n: u64,
    swan_squared: u64,
    options: &'a Options,
    sheet: &'a Sheet,
}

impl Certificate {
    /// The floor from above, as SVG: its cells coloured by curvature, with the singular points and
    /// a face that attains S marked.
    ///
    /// ```
    /// assert!(swancert::certify("-23".parse()?)?.svg()?.contains("<polygon"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoFloor`].
    pub fn svg(&self) -> Result<String, Error> {
        Ok(draw(self, &Options::default(), &Sheet::default())?.0)
    }
}

/// The picture, and whether it leaves out a part of the floor unasked.
pub(crate) fn draw(
    certificate: &Certificate,
    options: &Options,
    sheet: &Sheet,
) -> Result<(String, bool), Error> {
    let scene = Scene::new(certificate, options, sheet)?;
    let (n, smallest) = (scene.n, Smallest::new(&scene.polyhedron));
    let (window, note) = options.window.resolve(&scene.polyhedron, &smallest.focus)?;
    for mark in &options.marks {
        require!(window.contains(mark), Input, "the mark {mark} is outside the window");
    }
    let mut page = Page::new(sheet, &scene.heading());
    let panels = Panel::folded(&page, n, &window);
    let faces = scene.faces(&window)?;
    let is_asked = !matches!(options.window, Window::Automatic);
    let close_up =
        smallest.close_up(n, panels[0].scale()).filter(|_| !is_asked && scene.shows_smallest());
    let close_up = close_up.transpose()?;

    let patches = scene.patches(&window, &panels, &faces)?;
    let scheme = Scheme::new(options, patches.iter().flatten());
    let overlay = Overlay::new(&scene, &window, &faces)?;
    for (panel, patches) in panels.iter().zip(patches) {
        page.items
            .clipped(panel.frame, paint(panel, patches, &scheme, options.view, overlay.has_gaps));
    }
    let size = window.size();
    let is_deep = float(&size.x).min(float(&size.y)) < 1e-3;
    if is_deep {
        panel::relative_axes(&mut page, &panels, &window.centre(), "ζ - ζ₀");
    } else {
        panel::absolute_axes(&mut page, &panels);
    }
    panels.iter().for_each(|panel| overlay.draw(&mut page, panel));
    if let Some(rect) = &close_up {
        scene.inset(&mut page, rect, &scheme)?;
    }

    scheme.explain(&mut page, scene.curvature_squared());
    overlay.explain(&mut page);
    if is_deep {
        page.note(&format!("The window is centred on $ζ₀ {}$.", equation(&window.centre())));
    }
    if panels.len() > 1 {
        page.note("Each column continues the one to its left upwards.");
    }
    note.iter().for_each(|note| page.note(note));
    if close_up.is_some() {
        page.note(&format!(
            "The inset shows a face of curvature $S$, about $ζ₀ {}$.",
            equation(&smallest.focus)
        ));
    }
    Ok((sheet.render(&page.finish(), FEWER)?, note.is_some()))
}

impl<'a> Scene<'a> {
    fn new(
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
                "only faces have a form: use --colour form with --style cells or discs"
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

    fn max_norm(&self) -> u64 {
        self.options.max_norm.unwrap_or(self.swan_squared)
    }

    /// Where all faces have the same curvature there is nothing to point out.
    fn shows_smallest(&self) -> bool {
        (2..=self.max_norm()).contains(&self.swan_squared)
    }

    /// The formula for it.
    fn curvature_squared(&self) -> &'static str {
        if self.polyhedron.group() == Group::Extended { "|μ|²/k" } else { "|μ|²" }
    }

    fn heading(&self) -> String {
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

    fn faces(&self, window: &Rect) -> Result<Vec<Face>, Error> {
        let nearby = Nearby::new(&self.polyhedron, Region::new(window));
        self.sheet.admit(nearby.count(self.sheet.most_cells()), FEWER)?;
        Ok(nearby.assemble())
    }

    /// The shapes in each of the panels that share the window.
    fn patches(
        &self,
        window: &Rect,
        panels: &[Panel],
        faces: &[Face],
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
        self.sheet.admit(all.len(), "choose a smaller window or --max-norm")?;
        let visible = |panel| all.iter().filter_map(move |&it| disc_patch(panel, it, None));
        Ok(panels.iter().map(|panel| visible(panel).collect()).collect())
    }

    /// The cells in a small square, in the colours of the main picture.
    fn inset(&self, page: &mut Page, rect: &Rect, scheme: &Scheme) -> Result<(), Error> {
        let (panel, faces) = (Panel::inset(page, self.n, rect.clone()), self.faces(rect)?);
        let patches = face_patches(self.n, &panel, &faces, View::Cells, self.max_norm());
        page.items.clipped(panel.frame, paint(&panel, patches, scheme, View::Cells, false));
        panel::relative_axes(page, std::slice::from_ref(&panel), &rect.centre(), "ζ - ζ₀");
        Overlay::new(self, rect, &faces).map(|overlay| overlay.draw(page, &panel))
    }
}

fn disc_patch(panel: &Panel, hemisphere: Hemisphere, label: Option<Label>) -> Option<Patch> {
    Some(Patch { shape: panel.disc(&hemisphere.disc())?, norm: hemisphere.norm, label })
}

fn face_patches(n: u64, panel: &Panel, faces: &[Face], view: View, max_norm: u64) -> Vec<Patch> {
    let region = Region::new(&panel.rect);
    let mut patches = Vec::new();
    for face in faces.iter().filter(|face| face.hemisphere.norm <= max_norm.into()) {
        let (norm, label) = (face.hemisphere.norm, face.label);
        for shift in face.hemisphere.shifts_into(n, region) {
            patches.extend(if view == View::Cells {
                panel.polygon(face.cell(shift)).map(|shape| Patch { shape, norm, label })
            } else {
                disc_patch(panel, face.hemisphere.shifted(shift), label)
            });
        }
    }
    patches
}

fn paint(panel: &Panel, patches: Vec<Patch>, scheme: &Scheme, view: View, has_gaps: bool) -> Items {
    let scale = panel.scale();
    // Finer edges on smaller shapes, or the ink would hide the colour.
    let edge = |patch: &Patch| match scale / (patch.norm as f64).sqrt() {
        ..2.0 => 0.04,
        2.0..5.0 => 0.1,
        5.0..20.0 => 0.2,
        _ => 0.35,
    };
    let mut items = Items::default();
    if has_gaps {
        items.shape(GAP, panel.frame.shape());
    }
    // Small discs lie on large ones, which could hide them whole, and every rim shows through.
    // All hemispheres together would hide any filling, so there the rims carry the colour.
    for patch in &patches {
        match view {
            View::Discs => items.shape(Style::filled(scheme.colour(patch)), patch.shape.clone()),
            View::Hemispheres if has_gaps => items.shape(Style::filled(WHITE), patch.shape.clone()),
            _ => {}
        }
    }
    for patch in patches {
        let (colour, edge) = (scheme.colour(&patch), edge(&patch));
        let style = match view {
            View::Cells => Style::filled(colour).edged(INK, edge),
            View::Discs => Style::stroked(INK, edge),
            View::Hemispheres => Style::stroked(colour, edge),
        };
        items.shape(style, patch.shape);
    }
    items
}
