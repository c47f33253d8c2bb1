//! The floor seen from above.

mod overlay;
mod scheme;

use anyhow::{Context, Result, ensure};
use swancert_verify::Verified;
use swancert_verify::format::Label;

use super::drawing::{Items, Shape, Style};
use super::faces::{Face, Pieces};

use super::hemisphere::{self, Hemisphere, Region};
use super::page::Page;
use super::palette::{INK, PURPLE, WHITE};
use super::panel::{self, Panel};
use super::{Sheet, Window};
use crate::arithmetic::{Point, float};
use crate::files::output;
use overlay::Overlay;
use scheme::Scheme;

const FEWER: &str = "choose a smaller window";
const GAP: Style = Style::filled(PURPLE);

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum View {
    /// Each face's part of the plane
    Cells,
    /// The whole disc under each face
    Discs,
    /// The rims of all coprime pairs with |μ| ≤ S, faces or not
    Hemispheres,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Colouring {
    /// By |μ|²
    Curvature,
    /// By the face's label: FirstStep, Case3, Case5 or Other
    #[value(alias = "case")]
    Form,
}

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

pub(crate) fn draw(verified: &Verified, options: &Options, sheet: &Sheet) -> Result<String> {
    let certificate = verified.certificate();
    let (floor, swan_squared) =
        (certificate.floor.as_ref().zip(certificate.claims.swan_squared))
            .context("this certificate has no floor to draw: generate it without --bounds-only")?;
    ensure!(
        options.view != View::Hemispheres || options.colouring == Colouring::Curvature,
        "only faces have a form: use --colour form with --style cells or discs"
    );
    let n = certificate.claims.discriminant.unsigned_abs();
    let (window, note) = options.window.resolve(n, floor)?;
    let pieces = Pieces::near(n, floor, Region::new(&window));
    sheet.admit(pieces.count(sheet.most_cells()), FEWER)?;
    let faces = pieces.assemble(verified, floor)?;

    let mut page = Page::new(sheet, &heading(n, swan_squared, options));
    let panels = Panel::folded(&page, n, &window);
    let max_norm = options.max_norm.unwrap_or(swan_squared);
    let patches: Vec<Vec<Patch>> = if options.view == View::Hemispheres {
        let all = hemisphere::all(n, Region::new(&window), max_norm, sheet.most_cells())?;
        sheet.admit(all.len(), "choose a smaller window or --max-norm")?;
        let visible = |panel| all.iter().filter_map(move |&it| disc_patch(panel, it, None));
        panels.iter().map(|panel| visible(panel).collect()).collect()
    } else {
        panels.iter().map(|panel| face_patches(n, panel, &faces, options.view, max_norm)).collect()
    };
    let scheme = Scheme::new(options, patches.iter().flatten());
    let overlay = Overlay::new(n, &window, &faces, options)?;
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
    scheme.explain(&mut page);
    overlay.explain(&mut page);
    if is_deep {
        page.note(&format!(
            "The window is centred on $ζ₀ {}$.",
            super::geometry::equation(&window.centre())
        ));
    }
    if panels.len() > 1 {
        page.note("Each column continues the one to its left upwards.");
    }
    if let Some(note) = note {
        page.note(&note);
        output::warn(
            "the floor is too fine to show whole, so this is its top; --window chooses a part",
        );
    }
    sheet.render(&page.finish(), FEWER)
}

fn heading(n: u64, swan_squared: u64, options: &Options) -> String {
    let subject = match (options.view, options.max_norm) {
        (View::Hemispheres, None) => "All hemispheres with $|μ| ≤ S$".into(),
        (View::Hemispheres, Some(most)) => format!("All hemispheres with $|μ|² ≤ {most}$"),
        (_, Some(most)) => format!("Faces with $|μ|² ≤ {most}$"),
        (View::Cells, None) => "The floor of the Bianchi polyhedron".into(),
        (View::Discs, None) => "The discs under the faces".into(),
    };
    format!("{subject} for $Δ = -{n}$, where $S² = {swan_squared}$")
}

fn disc_patch(panel: &Panel, hemisphere: Hemisphere, label: Option<Label>) -> Option<Patch> {
    Some(Patch { shape: panel.disc(&hemisphere.disc())?, norm: hemisphere.norm, label })
}

fn face_patches(n: u64, panel: &Panel, faces: &[Face], view: View, max_norm: u64) -> Vec<Patch> {
    let region = Region::new(&panel.rect);
    let mut patches = Vec::new();
    for face in faces.iter().filter(|face| face.hemisphere.norm <= max_norm.into()) {
        let (norm, label) = (face.hemisphere.norm, Some(face.label));
        for shift in face.hemisphere.shifts_into(n, region) {
            patches.extend(if view == View::Cells {
                let shift = shift.point();
                let cell = panel.polygon(face.corners.iter().map(|it| it.plus(&shift)).collect());
                cell.map(|shape| Patch { shape, norm, label })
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
