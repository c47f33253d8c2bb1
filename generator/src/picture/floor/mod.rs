//! This picture shows the floor from above.

mod options;
mod overlay;
mod scene;
mod scheme;
mod smallest;

use super::drawing::{Items, Style};
use super::geometry::{Rect, equation};
use super::page::Page;
use super::palette::{INK, WHITE};
use super::panel::{self, Panel};
use super::sheet::Sheet;
use super::window::Window;
use crate::arithmetic::float;
use crate::certificate::Certificate;
use crate::outcome::{Error, require};
#[cfg(feature = "cli")]
pub(crate) use options::Colouring;
pub(crate) use options::{Options, View};
use overlay::{GAP, Overlay};
use scene::{FEWER, Patch, Scene, face_patches};
use scheme::Scheme;
use smallest::Smallest;

impl Certificate {
    /// Draws the floor from above, as SVG. Its cells are coloured by curvature, and the singular
    /// points and a face that attains S are marked.
    ///
    /// ```
    /// assert!(swancert::certify("-23".parse()?)?.svg()?.contains("<polygon"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails with [`Error::NoFloor`] if the certificate has no floor.
    pub fn svg(&self) -> Result<String, Error> {
        Ok(draw(self, &Options::default(), &Sheet::default())?.0)
    }
}

/// Draws the floor. It also tells whether the automatic window left out a part of the floor.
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
        inset(&scene, &mut page, rect, &scheme)?;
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

/// Adds a close-up of the cells in a small square, in the colours of the main picture.
fn inset(scene: &Scene, page: &mut Page, rect: &Rect, scheme: &Scheme) -> Result<(), Error> {
    let (panel, faces) = (Panel::inset(page, scene.n, rect.clone()), scene.faces(rect)?);
    let patches = face_patches(scene.n, &panel, &faces, View::Cells, scene.max_norm());
    page.items.clipped(panel.frame, paint(&panel, patches, scheme, View::Cells, false));
    panel::relative_axes(page, std::slice::from_ref(&panel), &rect.centre(), "ζ - ζ₀");
    Overlay::new(scene, rect, &faces).map(|overlay| overlay.draw(page, &panel))
}

fn paint(panel: &Panel, patches: Vec<Patch>, scheme: &Scheme, view: View, has_gaps: bool) -> Items {
    let scale = panel.scale();
    // Smaller shapes get finer edges, or the ink would hide their colour.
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
    // Discs are filled from the largest to the smallest, so that none is hidden, and all rims are
    // drawn afterwards. The view of all hemispheres is too crowded to fill, so it colours the rims.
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
