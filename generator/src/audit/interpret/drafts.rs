//! Puts the runs of entries in a script or a table together as lists, once every title has been
//! seen.

use rustc_hash::FxHashMap;

use super::context::{self, Saying, Speaker, value_of};
use super::outline::Outline;
use super::shapes::Shapes;
use crate::arithmetic::Discriminant;
use crate::audit::lists::List;
use crate::audit::options::{AuditOptions, Symmetry};
use crate::audit::verdict::Caveats;
use crate::notation::{Fact, Quantity};
use crate::outcome::Error;

/// Entries with no text among them.
#[derive(Default)]
pub(super) struct Draft {
    pub name: Option<String>,
    /// The number of its part in the outline.
    pub part: usize,
    /// What its name or its cells say, and the field in which it was read.
    pub own: Vec<Saying>,
    pub field: Option<Discriminant>,
    /// Whether μ comes first, if a header has said so.
    pub mu_first: Option<bool>,
    pub shapes: Shapes,
    /// Drafts that agree in this number are parts of one list. `None` is a list of its own.
    pub since: Option<usize>,
    pub caveats: Caveats,
}

/// An empty list with the subject that the sayings give it, and whether they announce singular
/// points, if they say what it holds.
pub(super) fn list_about(
    sayings: &[&Saying],
    field: Discriminant,
    options: &AuditOptions,
) -> (List, Option<bool>) {
    let mut list = List::new(field, false);
    let roles = context::subject(sayings, field, Quantity::Faces, None).and_then(|subject| {
        (list.group, list.caveats) = (subject.group.unwrap_or_default(), subject.caveats);
        context::agreed(sayings, value_of!(Singular), Some(false), &mut list.caveats)
    });
    let symmetric = context::mention(sayings, Fact::Symmetric);
    let symmetric = symmetric.filter(|_| options.symmetry == Symmetry::Translation);
    let assumed = symmetric.map(|mention| format!("‹symmetry› is not given, but {mention}"));
    list.caveats.add(&Caveats { doubt: roles.clone().err(), assumed });
    (list, roles.ok().filter(|roles| !roles.is_empty()).map(|roles| roles == [true]))
}

pub(super) fn finish(drafts: Vec<Draft>, outline: &mut Outline) -> Result<Vec<List>, Error> {
    let mut whole: Vec<(List, Draft)> = Vec::new();
    let (mut latest, mut was_singular) = (FxHashMap::<_, usize>::default(), false);
    for mut draft in drafts {
        let mut sayings = outline.sayings(draft.part);
        // A table of faces may have rows that it marks as singular points.
        let is_row = |saying: &Saying| matches!(saying.speaker, Speaker::Part("the row"));
        if draft.own.iter().any(|own| is_row(own) && own.facts == [Fact::Singular(true)]) {
            sayings.retain(|saying| saying.facts != [Fact::Singular(false)]);
        }
        sayings.append(&mut draft.own);
        let count = Fact::Count(draft.shapes.items.len());
        sayings.iter_mut().for_each(|saying| saying.facts.retain(|fact| *fact != count));
        sayings.push(Saying::of("the list", draft.field.map(Fact::Field)));
        let sayings: Vec<&Saying> = sayings.iter().collect();
        // A line that could not be read may be why there is no field.
        let unread = outline.remarks.unjudged.first().map(ToString::to_string);
        let field = context::field(&sayings, &mut draft.caveats);
        let field = field.map_err(|fault| Error::Input(unread.unwrap_or(fault)))?;
        let (mut list, role) = list_about(&sayings, field, outline.options);
        list.name = draft.name.clone().or(outline.remarks.sheet.as_deref().cloned());
        list.caveats.add(&draft.caveats);
        was_singular = role.unwrap_or(was_singular && draft.since.is_some());
        if was_singular && role.is_none() {
            list.caveats.assumed.get_or_insert("an earlier title announces singular points".into());
        }
        list.has_singular_points = was_singular;
        let key = (field, list.group, was_singular);
        if let (Some(_), Some(&at)) = (draft.since, latest.get(&key)) {
            let (old_list, old) = &mut whole[at];
            if (old.since, old.mu_first) == (draft.since, draft.mu_first) {
                old.shapes.append(draft.shapes);
                old_list.caveats.add(&list.caveats);
                continue;
            }
            let place = outline.remarks.place(draft.shapes.items.first().map_or(0, |item| item.0));
            let parted =
                Some(format!("{place} starts another list for the field, unless it goes on"));
            (old_list.caveats.assumed, list.caveats.assumed) = (parted.clone(), parted);
        }
        if was_singular || !draft.shapes.items.is_empty() {
            latest.extend(draft.since.map(|_| (key, whole.len())));
            whole.push((list, draft));
        }
    }
    // Singular points join the faces of their field, before or after them.
    let (mut lists, mut unpaired) = (Vec::<List>::new(), FxHashMap::default());
    for (mut list, Draft { shapes, mu_first, .. }) in whole {
        let (key, is_singular) = ((list.field, list.group), list.has_singular_points);
        list.entries = shapes.entries(mu_first, outline.remarks)?;
        list.entries.iter_mut().for_each(|entry| entry.1 = entry.1.singular_if(is_singular));
        if let Some(at) = unpaired.remove(&(key, !is_singular)) {
            let partner: &mut List = &mut lists[at];
            partner.entries.append(&mut list.entries);
            partner.caveats.add(&list.caveats);
            partner.has_singular_points = true;
        } else {
            unpaired.insert((key, is_singular), lists.len());
            lists.push(list);
        }
    }
    Ok(lists)
}
