//! Reads lists as programs print them and people type them: bare, assigned or after prompts.

use std::mem::replace;

use super::columns::Header;
use super::context::value_of;
use super::definitions::{Definitions, on_line};
use super::drafts::{self, Draft};
use super::lines::{self, identifiers, is_harmless, is_title};
use super::neutral::Setting;
use super::outline::Outline;
use super::shapes::Shapes;
use super::statements::{self, Statement};
use super::text::{has_digit, has_prose};
use super::variables::{Use, Variables};
use super::walk::{Walk, inside, is_number};
use crate::audit::lists::List;
use crate::notation::{
    self, Fact, FieldName, Heading, Kind, Node, Quantity, ReadError, integer, is_value, quoted,
    without_latex,
};
use crate::outcome::Error;

struct Script<'a, 'o> {
    outline: &'a mut Outline<'o>,
    definitions: Definitions<'o>,
    variables: Variables,
    drafts: Vec<Draft>,
    above: Above,
}

/// What the statements so far mean for the next.
#[derive(Default)]
struct Above {
    /// Whether μ comes first, if a header has said so.
    mu_first: Option<bool>,
    /// The title just above, which may be a header that we do not know.
    title: Option<(usize, String)>,
    /// Whether the last loose entries were a whole list in brackets.
    is_closed: bool,
    /// Whether the last statement was typed, so that the next is its answer.
    is_typed: bool,
}

pub(super) fn read(text: &str, outline: &mut Outline) -> Result<Vec<List>, Error> {
    let (definitions, (variables, drafts, above)) =
        (Definitions::new(outline.options)?, Default::default());
    let mut script = Script { outline, definitions, variables, drafts, above };
    // A backslash before a space is LaTeX's, but two of them start PARI's comment.
    let text = without_latex(&text.replace("\\\\ ", "\\\\\t"));
    statements::for_each(&text, |statement| script.read(statement))?;
    script.definitions.report(script.outline.remarks);
    script.outline.close();
    drafts::finish(script.drafts, script.outline)
}

impl Script<'_, '_> {
    fn read(&mut self, statement: &Statement) -> Result<(), Error> {
        let &Statement { line, ref text, is_comment, is_typed, .. } = statement;
        if self.outline.ignores(line, || text.clone()) {
            return Ok(());
        }
        // A comment in the middle of a list must not turn it round.
        let is_first = || {
            self.above.mu_first.is_none() && self.drafts.iter().all(|draft| draft.since.is_none())
        };
        if !is_value(text)
            && let Some(header) = Header::new(&lines::cells(text), self.outline.options)
            && header.order().is_some()
            && (!is_comment || is_first())
        {
            (self.above.mu_first, self.above.title) = (header.order(), None);
            return Ok(());
        } else if is_comment {
            self.outline.comment(line, text);
            return self.definitions.define_in_comment(text).map_err(|error| on_line(line, error));
        }
        let (is_answer, title) =
            (replace(&mut self.above.is_typed, is_typed), self.above.title.take());
        // `Table 1: faces` and `Faces for d = 5` are titles.
        let is_sentence =
            |target: &str| (target.contains(' ') || !text.contains('=')) && is_title(text);
        let assignment = statement.assignment().filter(|(target, _)| !is_sentence(target));
        match (self.variables.use_in(statement, assignment.map(|parts| parts.1)), assignment) {
            (Some(Use::Harmless(what)), _) => self.outline.remarks.pass_over(line, what, text),
            (Some(Use::Changes(name)), _) => self.doubt_list(statement, &name),
            (_, Some((target, value))) => {
                self.assignment(statement, target, value).map_err(|error| on_line(line, error))?;
            }
            _ if lines::is_command(statement, is_answer) => self.command(statement),
            _ => self.bare(statement, title, is_answer || is_typed)?,
        }
        Ok(())
    }

    fn doubt_list(&mut self, Statement { line, text, .. }: &Statement, name: &str) {
        let (list, advice) = (quoted(name), self.outline.remarks.place(*line).advice());
        let reason = format!("{} may change the list {list}; {advice}", quoted(text));
        let doubt = self.outline.remarks.leave_unjudged(*line, reason);
        for at in identifiers(text).chain([name]).flat_map(|name| self.variables.take(name)) {
            self.drafts[at].caveats.doubt = Some(doubt.clone());
        }
    }

    fn command(&mut self, statement: &Statement) {
        self.outline.text(statement.line, &statement.text, Setting::Command);
    }

    fn assignment(
        &mut self,
        statement: &Statement,
        target: &str,
        value: &str,
    ) -> Result<(), Error> {
        let (line, text, tree) = (statement.line, statement.text.as_str(), notation::list(value));
        let is_bracketed = value.trim_start().starts_with(['[', '{']);
        let is_list = is_bracketed || tree.as_ref().is_ok_and(|tree| !is_number(tree));
        let is_data = tree.as_ref().is_ok_and(|tree| self.could_be_data(tree));
        let is_real = has_digit(value) && !value.contains(['w', '-']);
        let is_call = value.contains(['(', '.', '"', '\'']) && has_prose(value);
        let is_words = is_call || (!has_digit(value) && has_prose(target));
        let variable = identifiers(target).next().unwrap_or_default();
        // `h = [1, 2, 2, 3]` and `S = {-15: 4, ..}` would pass for coordinates and cusps.
        let is_flat = |tree: &Node| {
            let is_integer =
                |item: &Node| item.text.split(':').all(|part| integer(part.trim()).is_ok());
            inside(tree).parts.len() > 1 && inside(tree).parts.iter().all(is_integer)
        };
        let is_claim = match Heading::new(target) {
            Some(_) if is_data && !is_list && is_real => true,
            Some(Heading { quantity: Quantity::Faces, .. }) => false,
            named => {
                (named.is_some() || FieldName::of_column(target).is_some())
                    && is_bracketed
                    && tree.as_ref().is_ok_and(is_flat)
            }
        };
        match &tree {
            Ok(tree) if inside(tree).text == "[]" && self.variables.holds(target) => {
                self.doubt_list(statement, target);
            }
            Ok(tree) if tree.parts.is_empty() => self.title(line, target)?,
            _ if is_claim => {
                self.outline.remarks.doubt_text(line, text, "is a claim, judged only in tables");
            }
            // `alpha3 = w/2` is an entry, and `w = (1 + sqrt(-23))/2` is not.
            Ok(tree) if (is_list || (is_data && is_numbered(target))) && !target.contains(',') => {
                self.named(statement, target, tree)?;
            }
            _ if self.variables.holds(variable) => self.doubt_list(statement, variable),
            _ if !is_list && self.definitions.define(target, value)? => {
                // A name such as `level` or `number_of_faces_found` says more than a letter does.
                let is_name = target.len() > 2 && !target.contains('<') && is_real;
                match is_name && FieldName::of_column(target).is_none() {
                    true => self.command(statement),
                    false => self.outline.remarks.pass_over(line, "a definition", text),
                }
            }
            _ if !is_list && is_words && is_harmless(value) => self.command(statement),
            Ok(_) => self.outline.remarks.doubt_text(line, text, "is no list and no definition"),
            Err(error) => self.unreadable(statement, error),
        }
        Ok(())
    }

    /// Whether it is numbers in brackets, and not words or a program.
    fn could_be_data(&self, tree: &Node) -> bool {
        let mut is_cusp =
            |node: &Node| matches!(node.kind, Kind::Call(name) if name.contains("Cusp"));
        self.definitions.knows_names(tree) || tree.any(&mut is_cusp)
    }

    fn named(&mut self, statement: &Statement, target: &str, tree: &Node) -> Result<(), Error> {
        let Node { text, kind, parts, .. } = inside(tree);
        let is_pair = parts.len() == 2 && parts.iter().all(is_number) && !text.contains('/');
        let is_entry =
            is_pair || *kind == Kind::Ratio || !tree.text.trim().starts_with(['[', '{', '(']);
        // `{5: [..]}` and `alphas[5] = [..]` give the lists of several fields, by d.
        let indexed = target.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
        let (variable, index) = indexed.map_or((target, None), |parts| (parts.0, Some(parts.1)));
        let is_keyed =
            |part: &Node| part.kind == Kind::Ratio && part.parts[1].kind == Kind::List("[");
        let lists: Vec<(Option<&str>, &Node)> = match (&tree.parts[..], index) {
            ([only], None) if only.kind == Kind::List("{") && only.parts.iter().all(is_keyed) => {
                only.parts.iter().map(|part| (Some(part.parts[0].text), &part.parts[1])).collect()
            }
            _ => vec![(index.filter(|d| !is_entry && integer(d).is_ok()), tree)],
        };
        let last = self.variables.last(variable).map(|at| &self.drafts[at]);
        let is_whole =
            |old: &Draft| old.name.as_deref() == Some(variable) && !old.shapes.items.is_empty();
        if index.is_some() && last.is_some_and(is_whole) {
            self.doubt_list(statement, variable);
            return Ok(());
        }
        let mut own = Vec::from_iter(self.outline.weigh(statement.line, variable, Setting::Name));
        own.iter_mut().for_each(|saying| saying.is_certain = true);
        for (d, node) in lists {
            let in_name = own.iter().flat_map(|saying| &saying.facts).find_map(value_of!(Field));
            let keyed = d.map(|d| FieldName::D.read(d)).transpose()?;
            if let Some(field) = keyed.or(in_name.filter(|_| self.definitions.field.is_none())) {
                self.definitions.set_field(field)?;
            }
            let Some(shapes) = self.shapes(statement, node) else { continue };
            let is_loose =
                shapes.items.len() == 1 && d.is_none() && (is_entry || is_numbered(variable));
            let slot = (target.into(), self.definitions.field, self.outline.last_break);
            if is_loose && is_numbered(target) && !self.variables.slots.insert(slot) {
                self.outline.remarks.doubt_text(statement.line, target, "is set a second time");
            }
            let name = (!is_loose).then(|| d.map_or(target.into(), |d| format!("{variable}[{d}]")));
            self.add(Draft { name, own: own.clone(), shapes, ..Draft::default() }, is_loose);
            if statement.text.contains('=') {
                self.variables.assign(variable, self.drafts.len() - 1);
            }
        }
        Ok(())
    }

    /// Reads a statement that assigns nothing. `title` is the title just above it. In a session,
    /// each list that is typed or answered is a list of its own.
    fn bare(
        &mut self,
        statement: &Statement,
        title: Option<(usize, String)>,
        is_in_session: bool,
    ) -> Result<(), Error> {
        let (line, text) = (statement.line, &lines::with_decimal_points(&statement.text));
        let (tree, damaged) = (notation::list(text), lines::damaged_integer(text));
        let is_data =
            tree.as_ref().is_ok_and(|tree| self.could_be_data(tree)) && text.trim() != "alpha";
        let is_first = self.drafts.is_empty() && self.outline.remarks.unjudged.is_empty();
        let is_prose = has_prose(text) && text.trim_start().starts_with(char::is_alphabetic);
        if is_first && (is_data || !is_title(text)) && lines::is_header(text, is_data) {
            return Err(lines::unknown_columns(line, text));
        } else if !is_data && (is_title(text) || (is_prose && damaged.is_none())) {
            return self.title(line, text).map_err(|error| on_line(line, error));
        } else if let Some((line, title)) = title.filter(|title| lines::heads(&title.1, text)) {
            return Err(lines::unknown_columns(line, &title));
        }
        let tree = damaged.map_or(tree, Err).map_err(|error| self.unreadable(statement, &error));
        let Ok(tree) = tree else { return Ok(()) };
        let Some(shapes) = self.shapes(statement, &tree) else { return Ok(()) };
        let is_whole = shapes.items.len() != 1;
        let is_closed = is_whole && tree.parts.len() == 1;
        if replace(&mut self.above.is_closed, is_closed) && is_closed {
            self.outline.last_break = line;
        }
        self.add(Draft { shapes, ..Draft::default() }, !(is_in_session && is_whole));
        if let Some(draft) = self.drafts.last_mut().filter(|_| lines::may_be_date(text)) {
            draft.caveats.assumed = Some(format!("line {line} may be a date or a time"));
        }
        // Sage and Python call the last answer `_`, and GAP calls it `last`.
        for name in ["_", "last"].into_iter().filter(|_| is_in_session) {
            self.variables.assign(name, self.drafts.len() - 1);
        }
        Ok(())
    }

    /// A title is not judged, but it may say what the entries are, and of which field.
    fn title(&mut self, line: usize, text: &str) -> Result<(), Error> {
        let facts = self.outline.text(line, text, Setting::Title);
        self.above.title = Some((line, text.into()));
        if let [field] = Vec::from_iter(facts.iter().filter_map(value_of!(Field)))[..] {
            self.definitions.set_field(field)?;
        }
        self.definitions.define_in_comment(text)
    }

    fn unreadable(&mut self, statement: &Statement, error: &ReadError) {
        let line = error.from_end.map_or(statement.line, |from_end| statement.line_of(from_end));
        self.outline.remarks.doubt(line, error);
    }

    /// The entries in a tree. Gives `None` after recording why they cannot be read.
    fn shapes(&mut self, statement: &Statement, tree: &Node) -> Option<Shapes> {
        let (line_of, has_header) =
            (|from_end| statement.line_of(from_end), self.above.mu_first.is_some());
        let shapes = Walk::new(&mut self.definitions, &line_of, has_header).statement(tree);
        shapes.map_err(|error| self.unreadable(statement, &error)).ok()
    }

    /// Adds a draft. Loose entries join the draft before them, if nothing has been said in between.
    fn add(&mut self, new: Draft, is_loose: bool) {
        let (field, mu_first) = (self.definitions.field, self.above.mu_first);
        let since = is_loose.then_some(self.outline.last_break);
        let facts =
            |draft: &Draft| Vec::from_iter(draft.own.iter().flat_map(|own| own.facts.clone()));
        if let Some(old) = self.drafts.last_mut()
            && (is_loose && self.outline.pending.is_empty())
            && (old.since, old.mu_first, facts(old)) == (since, mu_first, facts(&new))
            && old.field.or(field) == field
        {
            old.field = field;
            return old.shapes.append(new.shapes);
        }
        self.drafts.push(Draft { part: self.outline.open_part(), field, mu_first, since, ..new });
    }
}

fn is_numbered(target: &str) -> bool {
    target.ends_with(|last: char| last.is_ascii_digit() || last == ']')
}
