//! The overlay marks points and outlines on top of a picture of the floor.

use super::options::Colouring;
use super::scene::Scene;
use super::smallest::{self, OUTLINE};
use crate::arithmetic::Point;
use crate::outcome::Error;
use crate::picture::drawing::{Anchor, Items, Shape, Style};
use crate::picture::faces::{self, DrawnFace};
use crate::picture::geometry::{Disc, Rect, equation};
use crate::picture::hemisphere;
use crate::picture::markup::Markup;
use crate::picture::page::{Key, Page};
use crate::picture::palette::{INK, PURPLE, VERMILION, WHITE};
use crate::picture::panel::Panel;

pub(super) const GAP: Style = Style::filled(PURPLE);
const DASHED: Style = Style::stroked(INK, 0.9).dashed();
const MARK: Style = Style::filled(WHITE).edged(INK, 0.8);

pub(super) struct Overlay<'a> {
    scene: &'a Scene<'a>,
    singular_points: Vec<Point>,
    dot: Style,
    /// This is set if some faces are left out, so that the background can show.
    pub has_gaps: bool,
    dashed: Vec<Disc>,
    /// These are the faces that attain S, unless they are left out.
    smallest: Vec<&'a DrawnFace>,
}

impl<'a> Overlay<'a> {
    pub fn new(scene: &'a Scene, window: &Rect, faces: &'a [DrawnFace]) -> Result<Self, Error> {
        let options = scene.options;
        let dashed = options.dashed.iter().map(|centre| {
            hemisphere::centred_at(scene.polyhedron.ring, &scene.ideals, centre).ok_or_else(|| {
                let group = scene.polyhedron.group();
                Error::Input(format!(
                    "cannot outline {centre}: no hemisphere of {group} has that centre"
                ))
            })
        });
        let attains = |face: &&DrawnFace| face.hemisphere.norm() == scene.swan_squared.into();
        let singular_points = faces::singular_points(faces).into_iter();
        let dot = if options.colouring == Colouring::Form { INK } else { VERMILION };
        Ok(Overlay {
            scene,
            singular_points: singular_points.filter(|point| window.contains(point)).collect(),
            dot: Style::filled(dot).edged(WHITE, 0.5),
            has_gaps: faces.iter().any(|face| {
                options.max_norm.is_some_and(|most| face.hemisphere.norm() > most.into())
            }),
            dashed: dashed.collect::<Result<_, _>>()?,
            smallest: faces.iter().filter(attains).filter(|_| scene.shows_smallest()).collect(),
        })
    }

    pub fn draw(&self, page: &mut Page, panel: &Panel) {
        smallest::mark(page, self.scene.n, panel, &self.smallest);
        let mut outlines = Items::default();
        for shape in self.dashed.iter().filter_map(|disc| panel.disc(disc)) {
            outlines.shape(Style::stroked(WHITE, 1.8), shape.clone());
            outlines.shape(DASHED, shape);
        }
        if !outlines.0.is_empty() {
            page.items.clipped(panel.frame, outlines);
        }
        let radius = if self.singular_points.len() > 60 { 1.4 } else { 2.2 };
        for point in self.singular_points.iter().filter(|point| panel.rect.contains(point)) {
            page.items.shape(self.dot, Shape::Circle(panel.position(point), radius));
        }
        for (number, mark) in
            (1..).zip(&self.scene.options.marks).filter(|(_, mark)| panel.rect.contains(mark))
        {
            let (x, y) = panel.position(mark);
            // The number stands aside, to leave the point itself in view.
            let inward = |place: f64, middle: f64| {
                if place > middle + 1.0 { place - 10.0 } else { place + 10.0 }
            };
            let badge = (inward(x, panel.frame.centre().0), inward(y, panel.frame.centre().1));
            page.items.shape(Style::stroked(WHITE, 1.4), Shape::Line(vec![(x, y), badge]));
            page.items.shape(Style::stroked(INK, 0.6), Shape::Line(vec![(x, y), badge]));
            page.items.shape(MARK, Shape::diamond((x, y), 2.0));
            page.items.shape(MARK, Shape::Circle(badge, 5.5));
            page.items.text(
                (badge.0, badge.1 + 2.7),
                Anchor::Middle,
                Markup::new(&number.to_string()),
            );
        }
    }

    pub fn explain(&self, page: &mut Page) {
        let singular = (!self.singular_points.is_empty())
            .then(|| (Key::Dot(self.dot), "singular point".into()));
        let dashed = (self.dashed.iter()).map(|disc| {
            (
                Key::Stroke(DASHED),
                format!("${} = {}$", self.scene.curvature_squared(), disc.radius_squared.denom()),
            )
        });
        let marks = (1..).zip(&self.scene.options.marks).map(|(number, mark): (u32, _)| {
            (Key::Diamond(MARK), format!("{number}: $ζ {}$", equation(mark)))
        });
        let gap = self.has_gaps.then(|| (Key::Patch(GAP), "gap".into()));
        let smallest = (!self.smallest.is_empty())
            .then(|| (Key::Stroke(OUTLINE), "face of curvature $S$".into()));
        page.legend(
            singular.into_iter().chain(smallest).chain(gap).chain(dashed).chain(marks).collect(),
        );
    }
}
