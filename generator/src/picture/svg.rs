//! This backend writes a drawing as SVG. It uses no style sheet, which many converters and editors
//! would ignore.

use svg::node::Blob;
use svg::node::element::{Circle, ClipPath, Group, Polygon, Polyline, Title};
use svg::{Document, Node};

use super::drawing::{Anchor, Colour, Drawing, Frame, Item, Items, Position, Shape, Style, number};
use super::markup::{FONT, Markup};
use super::palette::{INK, WHITE};

const FONTS: &str = "STIX Two Text, Times New Roman, Times, Liberation Serif, serif";

pub(super) fn render(drawing: &Drawing) -> String {
    let Drawing { width, height, .. } = *drawing;
    let paper = Frame { left: 0.0, top: 0.0, width, height };
    let document = Document::new()
        .set("width", format!("{}pt", number(width)))
        .set("height", format!("{}pt", number(height)))
        .set("viewBox", format!("0 0 {} {}", number(width), number(height)))
        .set("role", "img")
        .add(Title::new(drawing.description.plain()))
        .add(styled(Style::filled(WHITE)).add(element(&paper.shape())))
        .add(
            group(&drawing.items)
                .set("fill", colour(INK))
                .set("font-family", FONTS)
                .set("font-size", FONT)
                .set("stroke-linejoin", "round"),
        );
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{document}\n")
}

fn group(items: &Items) -> Group {
    items.0.iter().fold(Group::new(), |parent, item| match item {
        Item::Shapes(style, shapes) => {
            parent.add(shapes.iter().map(element).fold(styled(*style), Group::add))
        }
        Item::Text(at, anchor, markup) => parent.add(text(*at, *anchor, markup)),
        Item::Clipped(frame, inner) => {
            // Pictures inlined in one page share their ids, so an id must determine its frame.
            let sides = [frame.left, frame.top, frame.width, frame.height].map(number);
            let (id, outline) = (format!("clip-{}", sides.join("-")), element(&frame.shape()));
            let clipped = group(inner).set("clip-path", format!("url(#{id})"));
            parent.add(ClipPath::new().set("id", id).add(outline)).add(clipped)
        }
    })
}

fn styled(style: Style) -> Group {
    let mut group = Group::new().set("fill", style.fill.map_or("none".into(), colour));
    if style.opacity < 1.0 {
        group.assign("fill-opacity", number(style.opacity));
    }
    if let Some((stroke, width)) = style.stroke {
        group = group.set("stroke", colour(stroke)).set("stroke-width", number(width));
    }
    if style.dashed {
        group.assign("stroke-dasharray", "3 2");
    }
    group
}

fn element(shape: &Shape) -> Box<dyn Node> {
    let list = |points: &[Position]| {
        let pairs = points.iter().map(|&(x, y)| format!("{},{}", number(x), number(y)));
        pairs.collect::<Vec<_>>().join(" ")
    };
    match *shape {
        Shape::Line(ref points) => Polyline::new().set("points", list(points)).into(),
        Shape::Polygon(ref points) => Polygon::new().set("points", list(points)).into(),
        Shape::Circle((x, y), radius) => {
            Circle::new().set("cx", number(x)).set("cy", number(y)).set("r", number(radius)).into()
        }
    }
}

/// Writes a text element as a string, because the `svg` crate would put white space around each
/// `tspan`.
fn text((x, y): Position, anchor: Anchor, markup: &Markup) -> Blob {
    let (x, y) = (number(x), number(y));
    let placement = match anchor {
        Anchor::Start => String::new(),
        Anchor::Middle => r#" text-anchor="middle""#.into(),
        Anchor::End => r#" text-anchor="end""#.into(),
        Anchor::Upright => format!(r#" text-anchor="middle" transform="rotate(-90 {x} {y})""#),
    };
    Blob::new(format!(r#"<text x="{x}" y="{y}"{placement}>{}</text>"#, markup.svg()))
}

fn colour(Colour(rgb): Colour) -> String {
    format!("#{rgb:06x}")
}
