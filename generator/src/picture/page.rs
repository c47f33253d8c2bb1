//! All pictures share this layout: a heading, framed plots with axes, and a legend.

use super::drawing::{Anchor, Drawing, Frame, Items, Position, Shape, Style};
use super::markup::{FONT, Markup};
use super::palette::INK;
use super::sheet::Sheet;

pub(super) const MARGIN: f64 = 4.0;
pub(super) const LINE: f64 = 1.5 * FONT;
pub(super) const RULE: Style = Style::stroked(INK, 0.5);
const TICK: f64 = 2.5;

/// A page is filled from the top down.
pub(super) struct Page {
    pub width: f64,
    /// This much of the height has been filled so far.
    pub used: f64,
    pub items: Items,
    description: Markup,
}

/// A key is the sample of a style that stands beside an entry of a legend.
#[derive(Clone, Copy)]
pub(super) enum Key {
    None,
    Patch(Style),
    Stroke(Style),
    Dot(Style),
    Diamond(Style),
}

impl Page {
    pub fn new(sheet: &Sheet, heading: &str) -> Page {
        let width = f64::from(sheet.width_mm) * 72.0 / 25.4;
        let mut page = Page {
            width,
            used: MARGIN,
            items: Items::default(),
            description: Markup::new(heading),
        };
        let lines = match &sheet.title {
            Some(title) => page.lines(title, Markup::literal, false),
            None => page.lines(heading, Markup::new, true),
        };
        for line in lines {
            page.items.text((width / 2.0, page.used + FONT), Anchor::Middle, line);
            page.used += LINE;
        }
        page.used += MARGIN;
        page
    }

    /// Breaks the text into lines that fit the page. It breaks at spaces, but never inside a
    /// formula.
    fn lines(&self, text: &str, read: fn(&str) -> Markup, has_formulas: bool) -> Vec<Markup> {
        let mut is_formula = false;
        let words = text.split(|character: char| {
            is_formula ^= has_formulas && character == '$';
            character == ' ' && !is_formula
        });
        let mut lines: Vec<String> = Vec::new();
        for word in words.filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line)
                    if read(&format!("{line} {word}")).width() <= self.width - 2.0 * MARGIN =>
                {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.into()),
            }
        }
        lines.iter().map(|line| read(line)).collect()
    }

    /// Draws labelled ticks under the frame, at these horizontal positions.
    pub fn ticks_below(&mut self, frame: Frame, ticks: Vec<(f64, String)>) {
        let y = frame.bottom();
        ticks
            .iter()
            .for_each(|&(x, _)| self.items.shape(RULE, Shape::Line(vec![(x, y), (x, y + TICK)])));
        for (x, label) in ticks {
            self.items.text(
                (x, y + TICK + FONT),
                Anchor::Middle,
                Markup::new(&format!("${label}$")),
            );
        }
    }

    /// Draws labelled ticks to the left of the frame, at these vertical positions.
    pub fn ticks_beside(&mut self, frame: Frame, ticks: Vec<(f64, String)>, anchor: Anchor) {
        let x = frame.left;
        ticks
            .iter()
            .for_each(|&(y, _)| self.items.shape(RULE, Shape::Line(vec![(x, y), (x - TICK, y)])));
        for (y, label) in ticks {
            let label = Markup::new(&format!("${label}$"));
            let y = match anchor {
                // A label that reached past a corner would run into the heading or the other axis.
                Anchor::Upright => {
                    let inset = label.width() / 2.0 - TICK;
                    y.max(frame.top + inset).min(frame.bottom() - inset)
                }
                _ => y + 0.33 * FONT,
            };
            self.items.text((x - TICK - 2.0, y), anchor, label);
        }
    }

    /// Names the axes of the plots that fill `extent`. The tick labels on their left are `gutter`
    /// wide.
    pub fn name_axes(&mut self, extent: Frame, gutter: f64, across: &str, up: &str) {
        let (x, y) = extent.centre();
        self.items.text(
            (x, extent.bottom() + TICK + FONT + LINE),
            Anchor::Middle,
            Markup::new(across),
        );
        self.items.text((extent.left - gutter - MARGIN, y), Anchor::Upright, Markup::new(up));
        self.used = extent.bottom() + TICK + 2.0 * LINE + MARGIN;
    }

    /// Adds a legend as a row of entries, which continues on further lines if need be.
    pub fn legend(&mut self, entries: Vec<(Key, String)>) {
        let (mut x, mut indent) = (MARGIN, MARGIN);
        let is_empty = entries.is_empty();
        for (key, text) in entries {
            let markup = Markup::new(&text);
            let (key_width, gap) = match key {
                Key::None => (0.0, 0.5 * FONT),
                Key::Stroke(_) => (2.0 * FONT, FONT),
                _ => (1.3 * FONT, FONT),
            };
            let width = key_width + markup.width();
            if x > indent && x + width > self.width - MARGIN {
                self.used += LINE;
                x = if indent + width > self.width - MARGIN { MARGIN } else { indent };
            }
            self.key(key, (x + FONT / 2.0, self.used + 0.68 * FONT));
            self.items.text((x + key_width, self.used + FONT), Anchor::Start, markup);
            x += width + gap;
            if matches!(key, Key::None) {
                indent = x;
            }
        }
        self.used += if is_empty { 0.0 } else { LINE };
    }

    fn key(&mut self, key: Key, (x, y): Position) {
        let point = Frame { left: x, top: y, width: 0.0, height: 0.0 };
        match key {
            Key::None => {}
            Key::Patch(style) => self.items.shape(style, point.grown(0.45 * FONT).shape()),
            Key::Stroke(style) => {
                self.items.shape(style, Shape::Line(vec![(x - 4.0, y), (x + 9.0, y)]))
            }
            Key::Dot(style) => self.items.shape(style, Shape::Circle((x, y), 2.2)),
            Key::Diamond(style) => self.items.shape(style, Shape::diamond((x, y), 3.0)),
        }
    }

    pub fn note(&mut self, text: &str) {
        for line in self.lines(text, Markup::new, true) {
            self.items.text((MARGIN, self.used + FONT), Anchor::Start, line);
            self.used += LINE;
        }
    }

    /// Says how many rows were drawn without their certificates.
    #[cfg(feature = "cli")]
    pub fn note_summary(&mut self, count: usize) {
        if count > 0 {
            self.note(&format!("Rows taken from a summary, and not reverified: {count}."));
        }
    }

    pub fn finish(self) -> Drawing {
        let Page { width, used, items, description } = self;
        Drawing { width, height: (used + MARGIN).ceil(), description, items }
    }
}

/// Chooses round values from `low` to `high` for the ticks of an axis that is `length` points long,
/// and returns them with their labels.
pub(super) fn round_values(
    low: f64,
    high: f64,
    length: f64,
    least_step: f64,
) -> Vec<(f64, String)> {
    let per_unit = length / (high - low);
    let first = (2.5 * FONT / per_unit).log10().floor() as i32;
    let steps = (first..first + 3)
        .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit * 10f64.powi(power), power)));
    let mut ticks = Vec::new();
    for (step, power) in steps.filter(|&(step, _)| step >= least_step) {
        let multiples = (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64;
        let places = usize::try_from(-power).unwrap_or(0);
        let tick = |multiple: i64| {
            let value = multiple as f64 * step;
            (value, if multiple == 0 { "0".into() } else { format!("{value:.places$}") })
        };
        ticks = multiples.map(tick).collect();
        let widest =
            ticks.iter().map(|(_, label)| Markup::literal(label).width()).fold(0.0, f64::max);
        if step * per_unit >= (1.5 * widest + 4.0).max(length / 7.0) {
            break;
        }
    }
    ticks
}
