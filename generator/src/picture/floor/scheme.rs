//! A scheme gives the visible shapes their colours, and explains them in a legend.

use std::collections::BTreeSet;

use swancert_verify::format::Label;

use super::options::{Colouring, Options, View};
use super::scene::Patch;
use crate::picture::drawing::{Colour, Style};
use crate::picture::page::{Key, Page};
use crate::picture::palette::{self, BLUE, GREEN, INK, ORANGE, PALE, RAMP, RIM_RAMP};

pub(super) enum Scheme {
    Curvature(Vec<palette::Class>),
    Form(Vec<Label>),
}

impl Scheme {
    pub fn new<'a>(options: &Options, patches: impl Iterator<Item = &'a Patch>) -> Scheme {
        let ramp = if options.view == View::Hemispheres { RIM_RAMP } else { RAMP };
        match options.colouring {
            Colouring::Curvature => {
                Scheme::Curvature(palette::classes(patches.map(|patch| patch.norm).collect(), ramp))
            }
            Colouring::Form => {
                let labels: BTreeSet<Label> = patches.filter_map(|patch| patch.label).collect();
                Scheme::Form(labels.into_iter().collect())
            }
        }
    }

    pub fn colour(&self, patch: &Patch) -> Colour {
        match self {
            Scheme::Curvature(classes) => {
                // An inset can hold a face just outside the window, past the last class.
                let class = classes.partition_point(|class| class.most < patch.norm);
                classes.get(class).or(classes.last()).map_or(PALE, |class| class.colour)
            }
            Scheme::Form(_) => patch.label.map_or(PALE, form_colour),
        }
    }

    pub fn explain(&self, page: &mut Page, curvature_squared: &str) {
        let key = |colour: Colour| Key::Patch(Style::filled(colour).edged(INK, 0.35));
        let (name, entries): (String, Vec<(Key, String)>) = match self {
            Scheme::Curvature(classes) => {
                let entry = |&palette::Class { least, most, colour }| {
                    (
                        key(colour),
                        if least == most { least.to_string() } else { format!("{least}–{most}") },
                    )
                };
                (format!("${curvature_squared}$"), classes.iter().map(entry).collect())
            }
            Scheme::Form(labels) => (
                "Form of the face:".into(),
                labels
                    .iter()
                    .map(|&label| (key(form_colour(label)), format!("{label:?}")))
                    .collect(),
            ),
        };
        if !entries.is_empty() {
            page.legend([(Key::None, name)].into_iter().chain(entries).collect());
        }
    }
}

fn form_colour(label: Label) -> Colour {
    match label {
        Label::FirstStep => PALE,
        Label::Case3 => ORANGE,
        Label::Case5 => BLUE,
        _ => GREEN,
    }
}
