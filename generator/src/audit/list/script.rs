//! Reads lists as programs print them and people type them: bare, assigned or after prompts.

use super::definitions::Definitions;
use super::drafts::{Draft, Drafts};
use super::shapes::Shapes;
use super::statements::{self, Statement};
use super::walk::{Walk, inside, is_number};
use super::{List, words};
use crate::audit::claims::Heading;
use crate::audit::columns::Header;
use crate::audit::fields::FieldName;
use crate::audit::prose::{self, has_digit, holds_list};
use crate::audit::remarks::Remarks;
use crate::audit::{AuditOptions, on_line};
use crate::notation::{self, Kind, Node, ReadError, integer, quoted, without_latex};
use crate::outcome::Error;

struct Reader<'a> {
    options: &'a AuditOptions,
    remarks: &'a mut Remarks,
    definitions: Definitions<'a>,
    drafts: Drafts,
    /// What the last header and the last title said.
    mu_first: Option<bool>,
    is_singular: bool,
    /// The title just above, which may be a header that we do not know.
    title: Option<(usize, String)>,
    /// Whether the last statement was typed, so that this one is its answer.
    follows_prompt: bool,
    is_in_function: bool,
}

pub(in crate::audit) fn read_script(
    text: &str,
    options: &AuditOptions,
    remarks: &mut Remarks,
) -> Result<Vec<List>, Error> {
    let mut reader = Reader {
        options,
        remarks,
        definitions: Definitions::new(options)?,
        drafts: Drafts::default(),
        mu_first: None,
        is_singular: false,
        title: None,
        follows_prompt: false,
        is_in_function: false,
    };
    // A backslash before a space is LaTeX's, but two of them start PARI's comment.
    let text = without_latex(&text.replace("\\\\ ", "\\\\\t"));
    statements::for_each(&text, |statement| reader.read(statement))?;
    reader.definitions.report(reader.remarks);
    reader.drafts.finish(options, reader.remarks)
}

impl Reader<'_> {
    fn read(&mut self, statement: &Statement) -> Result<(), Error> {
        let Statement { line, text, is_comment, is_typed, .. } = statement;
        // A comment in the middle of a list must not turn it round.
        let may_be_header = !is_comment || (self.mu_first.is_none() && !self.drafts.has_loose());
        let header = Header::new(&words::cells(text), self.options).filter(|_| may_be_header);
        if let Some(order) = header.and_then(|it| it.order()) {
            (self.mu_first, self.title) = (Some(order), None);
            return Ok(());
        }
        if *is_comment {
            self.remarks.comment(*line, text);
            return self.definitions.define_in_comment(text).map_err(|it| on_line(*line, it));
        }
        self.is_in_function =
            text.starts_with("def ") || (self.is_in_function && text.starts_with([' ', '\t']));
        if self.is_in_function && !holds_list(text) {
            self.remarks.pass_over(*line, "part of a function", text);
            return Ok(());
        }
        let is_answer = std::mem::replace(&mut self.follows_prompt, *is_typed);
        let title = self.title.take();
        // `Table 1: faces` and `Faces for d = 5` are titles.
        let is_sentence =
            |target: &str| (target.contains(' ') || !text.contains('=')) && prose::is_title(text);
        match statement.assignment().filter(|it| !is_sentence(it.0)) {
            Some((target, value)) => self.assignment(statement, target, value),
            None if words::is_command(statement, is_answer) => {
                self.remarks.pass_over(*line, "a command", text);
                Ok(())
            }
            None => self.bare(statement, title, is_answer || *is_typed),
        }
    }

    fn assignment(
        &mut self,
        statement: &Statement,
        target: &str,
        value: &str,
    ) -> Result<(), Error> {
        let (line, text) = (statement.line, statement.text.as_str());
        let tree = notation::list(value);
        let is_list = value.trim_start().starts_with(['[', '{'])
            || tree.as_ref().is_ok_and(|it| !is_number(it));
        // `alpha3 = w/2` is an entry, and `w = (1 + sqrt(-23))/2` is not.
        let is_numbered = target.ends_with(|it: char| it.is_ascii_digit() || it == ']');
        let is_data = tree.as_ref().is_ok_and(|it| self.could_be_data(it));
        let is_real = has_digit(value) && !value.contains(['w', '-']);
        let reason = match &tree {
            Ok(tree) if tree.parts.is_empty() => {
                return self.read_title(line, target);
            }
            _ if is_data && !is_list && is_real && Heading::new(target).is_some() => {
                "is a claim, and those are judged only in tables"
            }
            Ok(tree) if is_data && (is_list || is_numbered) => {
                return self.named(statement, target, tree);
            }
            _ if !is_list
                && self.definitions.define(target, value).map_err(|it| on_line(line, it))? =>
            {
                self.remarks.pass_over(line, "a definition", text);
                return Ok(());
            }
            _ if !is_list
                && value.contains(['(', '.'])
                && prose::has_prose(value)
                && words::is_harmless(value) =>
            {
                self.remarks.pass_over(line, "a command", text);
                return Ok(());
            }
            Ok(tree) if is_list => return self.named(statement, target, tree),
            Ok(_) => "is neither a list nor a definition",
            Err(error) => {
                self.leave_unjudged(statement, error);
                return Ok(());
            }
        };
        self.remarks.leave_unjudged(line, format!("{} {reason}", quoted(text)));
        Ok(())
    }

    /// Whether it is numbers in brackets, and not words or a program.
    fn could_be_data(&self, tree: &Node) -> bool {
        let is_cusp = |it: &Node| matches!(it.kind, Kind::Call(name) if name.contains("Cusp"));
        self.definitions.knows_names(tree) || tree.any(&mut |it| is_cusp(it))
    }

    fn named(&mut self, statement: &Statement, target: &str, tree: &Node) -> Result<(), Error> {
        let whole = inside(tree);
        let is_pair = whole.parts.len() == 2
            && whole.parts.iter().all(is_number)
            && !whole.text.contains('/');
        let is_entry = is_pair
            || whole.kind == Kind::Ratio
            || !tree.text.trim_start().starts_with(['[', '{', '(']);
        // `{5: [..]}` and `alphas[5] = [..]` give the lists of several fields, by d.
        let index = target.strip_suffix(']').and_then(|it| it.rsplit_once('['));
        let is_keyed = |it: &Node| it.kind == Kind::Ratio && it.parts[1].kind == Kind::List("[");
        let lists: Vec<(&str, Option<&str>, &Node)> = match (&tree.parts[..], index) {
            ([Node { kind: Kind::List("{"), parts, .. }], _)
                if parts.first().is_some_and(is_keyed) && parts.iter().all(is_keyed) =>
            {
                parts.iter().map(|it| (target, Some(it.parts[0].text), &it.parts[1])).collect()
            }
            (_, Some((name, d))) if !is_entry && integer(d).is_ok() => vec![(name, Some(d), tree)],
            _ => vec![(target, None, tree)],
        };
        for (name, d, node) in lists {
            if let Some(d) = d {
                let field = FieldName::D.read(d).and_then(|it| self.definitions.set_field(it));
                field.map_err(|it| on_line(statement.line, it))?;
            }
            let Some(shapes) = self.shapes(statement, node) else { continue };
            let is_loose =
                shapes.is_single() && d.is_none() && (is_entry || name.ends_with(char::is_numeric));
            let is_singular =
                words::announces_singular_points(name).unwrap_or(is_loose && self.is_singular);
            let name = d.map_or(name.into(), |d| format!("{name}[{d}]"));
            self.add((!is_loose).then_some(name), shapes, is_singular);
        }
        Ok(())
    }

    /// `title` stands just above. Each list that is typed or answered in a session is its own.
    fn bare(
        &mut self,
        statement: &Statement,
        title: Option<(usize, String)>,
        is_in_session: bool,
    ) -> Result<(), Error> {
        let Statement { line, text, .. } = statement;
        let decimal_commas = spreadsheet_row(text);
        let tree = notation::list(decimal_commas.as_deref().unwrap_or(text));
        let is_data =
            tree.as_ref().is_ok_and(|it| self.could_be_data(it)) && text.trim() != "alpha";
        if !is_data && prose::is_title(text) {
            return self.read_title(*line, text);
        }
        if self.drafts.is_empty()
            && words::is_header(text, is_data)
            && self.remarks.unjudged.is_empty()
        {
            return words::unknown_columns(*line, text);
        }
        if let Some((line, title)) = title.filter(|it| words::heads(&it.1, text)) {
            return words::unknown_columns(line, &title);
        }
        let tree = damaged_integer(text).filter(|_| decimal_commas.is_none()).map_or(tree, Err);
        let tree = tree.map_err(|error| self.leave_unjudged(statement, &error));
        if let Some(shapes) = tree.ok().and_then(|tree| self.shapes(statement, &tree)) {
            if is_in_session && !shapes.is_single() {
                self.drafts.close_loose();
            }
            self.add(None, shapes, self.is_singular);
        }
        Ok(())
    }

    /// A title is not judged, but it may say what the entries are, and of which field.
    fn read_title(&mut self, line: usize, text: &str) -> Result<(), Error> {
        self.remarks.pass_over(line, "a title", text);
        self.is_singular = words::announces_singular_points(text).unwrap_or(self.is_singular);
        self.title = Some((line, text.into()));
        self.definitions.define_in_title(text).map_err(|it| on_line(line, it))
    }

    fn leave_unjudged(&mut self, statement: &Statement, error: &ReadError) {
        let line = error.from_end.map_or(statement.line, |it| statement.line_of(it));
        self.remarks.leave_unjudged(line, error);
    }

    /// `None` after recording why they cannot be read.
    fn shapes(&mut self, statement: &Statement, tree: &Node) -> Option<Shapes> {
        let mut shapes = Shapes::default();
        let (definitions, has_header) = (&mut self.definitions, self.mu_first.is_some());
        let line_of = &|from_end| statement.line_of(from_end);
        let read = Walk { definitions, shapes: &mut shapes, line_of, has_header }.statement(tree);
        read.map_err(|error| self.leave_unjudged(statement, &error)).ok().map(|()| shapes)
    }

    fn add(&mut self, name: Option<String>, shapes: Shapes, is_singular: bool) {
        let (field, mu_first) = (self.definitions.field, self.mu_first);
        self.drafts.add(Draft { name, field, is_singular, mu_first, shapes });
    }
}

/// The fault in a row that would be four integers but for one.
fn damaged_integer(text: &str) -> Option<ReadError> {
    let is_row = !text.contains(['/', '(', '[', '{', '<']) && prose::words(text).count() == 4;
    let mut faults =
        prose::words(text).take(if is_row { 4 } else { 0 }).filter_map(|it| integer(it).err());
    faults.next().filter(|_| faults.next().is_none())
}

/// `1,0;0,0;2,0;0,0` with points for its decimal commas.
fn spreadsheet_row(text: &str) -> Option<String> {
    let cells = text.split([';', '\t']).map(|it| it.trim_matches([' ', '"']));
    let mut cells = cells.filter(|it| !it.is_empty());
    let is_row =
        text.contains(',') && cells.clone().count() == 4 && cells.all(|it| integer(it).is_ok());
    is_row.then(|| text.replace(',', "."))
}
