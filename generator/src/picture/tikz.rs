//! This backend writes a drawing as TikZ. It needs no TikZ library, and defines nothing outside its
//! picture.

use std::collections::BTreeSet;

use super::drawing::{Anchor, Colour, Drawing, Item, Items, Position, Shape, Style, number};
use super::markup::FONT;
use super::palette::INK;

pub(super) fn render(drawing: &Drawing, standalone: bool) -> String {
    let mut writer = Writer::default();
    writer.items(&drawing.items);
    let ink = writer.colour(INK);
    let colours: String = (writer.colours.iter())
        .map(|Colour(rgb)| format!("\\definecolor{{c{rgb:06X}}}{{HTML}}{{{rgb:06X}}}\n"))
        .collect();
    let (width, height) = (number(drawing.width), number(drawing.height));
    let picture = format!(
        r"\begin{{tikzpicture}}[x=1bp, y=-1bp, line join=round,
  every node/.style={{inner sep=0pt, outer sep=0pt, text={ink}, font=\fontsize{{{FONT}}}{{{FONT}}}\selectfont}}]
{colours}\useasboundingbox (0,0) rectangle ({width},{height});
{}\end{{tikzpicture}}%
",
        writer.text
    );
    if !standalone {
        return format!("% Needs tikz.\n{picture}");
    }
    format!(
        r"\documentclass{{article}}
\usepackage[papersize={{{width}bp,{height}bp}}, margin=0pt]{{geometry}}
\usepackage{{tikz}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
{picture}\end{{document}}
"
    )
}

#[derive(Default)]
struct Writer {
    text: String,
    colours: BTreeSet<Colour>,
}

impl Writer {
    fn items(&mut self, items: &Items) {
        for item in &items.0 {
            match item {
                Item::Shapes(style, shapes) => self.shapes(*style, shapes),
                Item::Text(at, anchor, markup) => {
                    let anchor = match anchor {
                        Anchor::Start => "base west",
                        Anchor::Middle => "base",
                        Anchor::End => "base east",
                        Anchor::Upright => "base, rotate=90",
                    };
                    let (at, text) = (position(*at), markup.latex());
                    self.text += &format!("\\node[anchor={anchor}] at {at} {{{text}}};\n");
                }
                Item::Clipped(frame, inner) => {
                    self.text += &format!("\\begin{{scope}}\n\\clip {};\n", path(&frame.shape()));
                    self.items(inner);
                    self.text += "\\end{scope}\n";
                }
            }
        }
    }

    fn shapes(&mut self, style: Style, shapes: &[Shape]) {
        let mut options = Vec::new();
        if let Some(fill) = style.fill {
            options.push(format!("fill={}", self.colour(fill)));
        }
        if style.opacity < 1.0 {
            options.push(format!("fill opacity={}", number(style.opacity)));
        }
        if let Some((stroke, width)) = style.stroke {
            options.push(format!("draw={}, line width={}bp", self.colour(stroke), number(width)));
        }
        if style.dashed {
            options.push("dash pattern=on 3bp off 2bp".into());
        }
        let command = match (style.fill, style.stroke) {
            (Some(_), Some(_)) => "filldraw",
            (Some(_), None) => "fill",
            (None, _) => "draw",
        };
        self.text += &format!("\\begin{{scope}}[{}]\n", options.join(", "));
        self.text.extend(shapes.iter().map(|shape| format!("\\{command} {};\n", path(shape))));
        self.text += "\\end{scope}\n";
    }

    fn colour(&mut self, colour: Colour) -> String {
        self.colours.insert(colour);
        format!("c{:06X}", colour.0)
    }
}

fn path(shape: &Shape) -> String {
    let joined = |points: &[Position]| {
        let lines = points
            .chunks(8)
            .map(|line| line.iter().copied().map(position).collect::<Vec<_>>().join("--"));
        lines.collect::<Vec<_>>().join("\n  --")
    };
    match shape {
        Shape::Line(points) => joined(points),
        Shape::Polygon(points) => joined(points) + "--cycle",
        Shape::Circle(centre, radius) => {
            format!("{} circle ({}bp)", position(*centre), number(*radius))
        }
    }
}

fn position((x, y): Position) -> String {
    format!("({},{})", number(x), number(y))
}
