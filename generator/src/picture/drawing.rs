//! A drawing is a picture as plain data, which either backend can write out. Its positions are in
//! PostScript points from the top left corner.

use super::markup::Markup;

pub(super) type Position = (f64, f64);

pub(super) struct Drawing {
    pub width: f64,
    pub height: f64,
    /// This says what the picture shows, for a reader who cannot see it.
    pub description: Markup,
    pub items: Items,
}

/// A colour is written as 0xRRGGBB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Style {
    pub fill: Option<Colour>,
    /// The opacity applies to the fill, and not to the stroke.
    pub opacity: f64,
    /// The outline, if there is one, has a colour and a width.
    pub stroke: Option<(Colour, f64)>,
    pub dashed: bool,
}

impl Style {
    const NONE: Style = Style { fill: None, opacity: 1.0, stroke: None, dashed: false };

    pub const fn filled(colour: Colour) -> Style {
        Style { fill: Some(colour), ..Style::NONE }
    }

    pub const fn stroked(colour: Colour, width: f64) -> Style {
        Style::NONE.edged(colour, width)
    }

    pub const fn edged(self, colour: Colour, width: f64) -> Style {
        Style { stroke: Some((colour, width)), ..self }
    }

    #[cfg(feature = "cli")]
    pub const fn translucent(self, opacity: f64) -> Style {
        Style { opacity, ..self }
    }

    pub const fn dashed(self) -> Style {
        Style { dashed: true, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Line(Vec<Position>),
    Polygon(Vec<Position>),
    Circle(Position, f64),
}

impl Shape {
    pub fn diamond((x, y): Position, radius: f64) -> Shape {
        Shape::Polygon(vec![(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)])
    }
}

/// A frame is an upright rectangle on the page.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn centre(self) -> Position {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    pub fn grown(self, by: f64) -> Frame {
        let (width, height) = (self.width + 2.0 * by, self.height + 2.0 * by);
        Frame { left: self.left - by, top: self.top - by, width, height }
    }

    pub fn shape(self) -> Shape {
        let (left, top, right, bottom) = (self.left, self.top, self.right(), self.bottom());
        Shape::Polygon(vec![(left, top), (right, top), (right, bottom), (left, bottom)])
    }
}

/// An anchor says which point of a text's baseline lies at the text's position.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    End,
    /// The text runs up the page, and is anchored at its middle.
    Upright,
}

pub(super) enum Item {
    Shapes(Style, Vec<Shape>),
    Text(Position, Anchor, Markup),
    Clipped(Frame, Items),
}

/// Items are painted in order, so later ones cover earlier ones.
#[derive(Default)]
pub(super) struct Items(pub Vec<Item>);

impl Items {
    pub fn shape(&mut self, style: Style, shape: Shape) {
        match self.0.last_mut() {
            Some(Item::Shapes(last, shapes)) if *last == style => shapes.push(shape),
            _ => self.0.push(Item::Shapes(style, vec![shape])),
        }
    }

    pub fn text(&mut self, at: Position, anchor: Anchor, text: Markup) {
        self.0.push(Item::Text(at, anchor, text));
    }

    /// Counts the positions in all shapes, as a measure of the output's size. A circle counts as
    /// four curves of three positions each.
    pub fn weight(&self) -> usize {
        let of_shape = |shape: &Shape| match shape {
            Shape::Line(points) | Shape::Polygon(points) => points.len(),
            Shape::Circle(..) => 12,
        };
        let of_item = |item: &Item| match item {
            Item::Shapes(_, shapes) => shapes.iter().map(of_shape).sum(),
            Item::Text(..) => 1,
            Item::Clipped(_, items) => items.weight(),
        };
        self.0.iter().map(of_item).sum()
    }

    pub fn clipped(&mut self, frame: Frame, items: Items) {
        self.0.push(Item::Clipped(frame, items));
    }
}

/// Writes a number to two decimals, as a hundredth of a point is finer than any printer.
pub(super) fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
