//! The lists of a script, while their entries are still being gathered.

use super::List;
use super::shapes::Shapes;
use crate::arithmetic::Discriminant;
use crate::audit::remarks::Remarks;
use crate::audit::{AuditOptions, fields, on_line};
use crate::outcome::Error;

pub(super) struct Draft {
    pub name: Option<String>,
    pub field: Option<Discriminant>,
    pub is_singular: bool,
    /// The order that a header gave.
    pub mu_first: Option<bool>,
    pub shapes: Shapes,
}

#[derive(Default)]
pub(super) struct Drafts {
    all: Vec<Draft>,
    /// The one that entries without a name are joining.
    loose: Option<usize>,
}

impl Drafts {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn has_loose(&self) -> bool {
        self.loose.is_some()
    }

    /// Further entries without a name start a list of their own.
    pub fn close_loose(&mut self) {
        self.loose = None;
    }

    /// A draft without a name joins the last such, if it is about the same thing.
    pub fn add(&mut self, new: Draft) {
        let fits = |old: &&mut Draft| {
            (old.is_singular, old.mu_first) == (new.is_singular, new.mu_first)
                && old.field.is_none_or(|it| Some(it) == new.field)
        };
        match self.loose.map(|at| &mut self.all[at]).filter(fits) {
            _ if new.name.is_some() => self.all.push(new),
            Some(old) => {
                old.field = new.field;
                old.shapes.append(new.shapes);
            }
            None if new.shapes.is_empty() => {}
            None => {
                self.loose = Some(self.all.len());
                self.all.push(new);
            }
        }
    }

    /// Singular points join the faces of their field, before or after them.
    pub fn finish(self, options: &AuditOptions, remarks: &mut Remarks) -> Result<Vec<List>, Error> {
        let mut lists: Vec<List> = Vec::new();
        let mut awaits_faces = false;
        for Draft { name, field, is_singular, mu_first, shapes } in self.all {
            let entries = shapes.entries(mu_first, remarks)?;
            // A line that could not be read may be why there is no field.
            let unread = remarks.unjudged.first().map(|it| on_line(it.place.line, &it.reason));
            let field =
                fields::choose(field, options.discriminant).map_err(|it| unread.unwrap_or(it))?;
            let joins =
                (is_singular || awaits_faces) && lists.last().is_some_and(|it| it.field == field);
            if !joins {
                lists.push(List::new(field, options.group, name.or(remarks.sheet.clone())));
            }
            awaits_faces = is_singular && (awaits_faces || !joins);
            let list = lists.last_mut().expect("there is one");
            list.has_singular_points |= is_singular;
            for (line, entry) in entries {
                list.push(line, if is_singular { entry.into_singular() } else { entry });
            }
        }
        Ok(lists)
    }
}
