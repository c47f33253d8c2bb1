//! Which variables of a script hold lists, and which statements may change them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::identifiers;
use super::statements::Statement;
use super::text::holds_list;
use crate::arithmetic::Discriminant;

/// Functions that only show, count or measure a list or its entries.
const OBSERVERS: &str = "print Print printf pretty_print show Display latex save len length Length \
    Size max min sum sorted abs norm Norm";

#[derive(Default)]
pub(super) struct Variables {
    /// The drafts that each variable holds.
    lists: FxHashMap<String, Vec<usize>>,
    /// The targets of single entries, with their field and their section. None is set twice.
    pub slots: FxHashSet<(String, Option<Discriminant>, usize)>,
    /// The functions that the script defines, and the names in all their bodies.
    functions: FxHashSet<String>,
    in_bodies: FxHashSet<String>,
    is_in_function: bool,
}

pub(super) enum Use {
    /// It changes no list. The text names the statement for the report, as "a command" does.
    Harmless(&'static str),
    /// It may change the list in this variable.
    Changes(String),
}

impl Variables {
    pub fn assign(&mut self, name: &str, draft: usize) {
        self.lists.entry(name.into()).or_default().push(draft);
    }

    pub fn holds(&self, name: &str) -> bool {
        self.lists.contains_key(name)
    }

    pub fn last(&self, name: &str) -> Option<usize> {
        self.lists.get(name)?.last().copied()
    }

    /// Takes the drafts that a variable holds. Each is given only once, as one doubt about it is
    /// enough.
    pub fn take(&mut self, name: &str) -> Vec<usize> {
        self.lists.get_mut(name).map(std::mem::take).unwrap_or_default()
    }

    /// What the statement does with a list. Gives `None` if it, or the `value` that it assigns,
    /// names none.
    pub fn use_in(&mut self, statement: &Statement, value: Option<&str>) -> Option<Use> {
        let (text, code) = (&statement.text, value.unwrap_or(&statement.text));
        // The body of a function does nothing until it is called.
        let defined =
            text.trim_start().strip_prefix("def ").and_then(|rest| identifiers(rest).next());
        self.is_in_function =
            defined.is_some() || (self.is_in_function && text.starts_with([' ', '\t']));
        self.functions.extend(defined.map(String::from));
        if self.is_in_function && !holds_list(text) {
            self.in_bodies.extend(identifiers(text).map(String::from));
            return Some(Use::Harmless("part of a function"));
        }
        let is_code =
            statement.is_typed || text.contains(['(', '[', '=']) || text.starts_with("del ");
        let calls = identifiers(code).any(|name| self.functions.contains(name));
        let called = self.in_bodies.iter().take_while(|_| calls).map(String::as_str);
        let name =
            identifiers(code).chain(called).filter(|name| is_code && self.holds(name)).min()?;
        let body = code
            .trim_start()
            .strip_prefix("for ")
            .and_then(|rest| rest.split_once(&format!(" in {name}:")));
        let code = body.map_or(code, |parts| parts.1);
        let code: &str = &code.split('"').step_by(2).collect::<String>();
        let mut called = code.rsplit('(').skip(1).map(|before| identifiers(before).last());
        let is_observer = |name: &str| OBSERVERS.split(' ').any(|known| known == name);
        let is_call = identifiers(code).next().is_some_and(is_observer) && code.contains('(');
        let is_alone =
            value.is_none() && identifiers(code).all(|word| word == name || is_observer(word));
        let only_looks = (is_alone
            || (is_call && code.trim_end_matches([' ', ';']).ends_with(')')))
            && called.all(|name| name.is_some_and(is_observer))
            && !code.contains(|symbol: char| symbol.is_numeric() || "=+-*[~".contains(symbol));
        Some(if only_looks { Use::Harmless("a command") } else { Use::Changes(name.into()) })
    }
}
