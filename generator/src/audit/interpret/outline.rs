//! Which titles, captions and comments speak of which table or list.

use std::mem::take;

use super::context::{Reach, Saying, Speaker};
use super::neutral::{Meaning, Setting, meaning, neutral};
use super::text;
use crate::audit::options::AuditOptions;
use crate::audit::remarks::Remarks;
use crate::notation::{Fact, Usage, quoted, words};
use crate::tables::why_unreadable;

/// No real document has so many above one table. The limit matters, as each is weighed for each
/// claim.
const MOST_SAYINGS: usize = 100;

/// The texts of one sheet or script, and the parts between them: tables, sections and lists.
pub(super) struct Outline<'a> {
    pub options: &'a AuditOptions,
    pub remarks: &'a mut Remarks,
    /// What holds for every part: the options, the name of the sheet, and sheets of notes.
    shared: Vec<Saying>,
    parts: Vec<Vec<Saying>>,
    /// What was said since the last part, and what was said before it. The latest comes first, and
    /// each has one sort of fact.
    pub pending: Vec<Saying>,
    earlier: Vec<Saying>,
    /// The line after which loose entries start another list: that of the last title, new header,
    /// closed list, or comment that names a method or the like.
    pub last_break: usize,
}

/// Whether it says what a list holds, which it can do only for the list that follows.
fn is_role(saying: &Saying) -> bool {
    matches!(saying.facts[0], Fact::Singular(_))
}

fn is_like(one: &Saying, other: &Saying) -> bool {
    one.reach == other.reach && one.facts[0].is_like(&other.facts[0])
}

impl<'a> Outline<'a> {
    pub fn new(options: &'a AuditOptions, remarks: &'a mut Remarks, notes: &[Saying]) -> Self {
        let shared = [&[Saying::of_options(options)], notes].concat();
        let (parts, pending, earlier) = Default::default();
        Outline { options, remarks, shared, parts, pending, earlier, last_break: 0 }
    }

    /// Whether the options say to pass over this line, which is then named.
    pub fn ignores(&mut self, line: usize, text: impl FnOnce() -> String) -> bool {
        let (ignored, place) = (&self.options.ignored, self.remarks.place(line));
        let is_ignored = !ignored.is_empty() && ignored.contains(&place.key());
        if is_ignored {
            self.remarks.note(format!("As asked, {place} is passed over: {}.", quoted(&text())));
        }
        is_ignored
    }

    /// What a neutral text says. Any other is a doubt about the whole file.
    pub fn weigh(&mut self, line: usize, text: &str, setting: Setting) -> Option<Saying> {
        match (why_unreadable(text), neutral(text, setting)) {
            (Some(reason), _) => self.remarks.doubt(line, reason),
            (_, Err(word)) => {
                let fault = format!("may claim or qualify something, because of {word}");
                self.remarks.doubt_text(line, text, &fault);
            }
            (_, Ok(Meaning { facts, is_whole: is_certain })) => {
                let speaker = Speaker::Text(self.remarks.place(line));
                return Some(Saying { speaker, reach: Reach::Own, is_certain, facts });
            }
        }
        None
    }

    pub fn name_sheet(&mut self, name: &str) {
        // A bare number, unless it may count sheets or years, may be d or Δ.
        let is_field = name.parse().is_ok_and(|number: i64| !matches!(number, 0..10 | 1880..2100));
        let text = if is_field { &format!("d = {name}") } else { name };
        if !self.ignores(0, || name.into()) {
            let saying = self.weigh(0, text, Setting::Name);
            self.shared.extend(saying.map(|own| if is_field { own.nearby() } else { own }));
        }
    }

    /// Takes a title, a caption or a command. Returns its facts.
    pub fn text(&mut self, line: usize, text: &str, setting: Setting) -> Vec<Fact> {
        if setting != Setting::Command {
            self.last_break = line;
        }
        let Some(saying) = self.weigh(line, text, setting) else { return Vec::new() };
        let what = if setting == Setting::Command { "a command" } else { "a title" };
        self.remarks.pass_over(line, what, text);
        self.add(line, &saying);
        saying.facts
    }

    pub fn comment(&mut self, line: usize, text: &str) {
        let is_telling = text::is_record(text) || neutral(text, Setting::Title).is_err();
        self.remarks.hidden.extend(is_telling.then_some(line));
        let words = words(text);
        if words.iter().any(|word| word.is(Usage::Origin)) {
            self.last_break = line;
        }
        let Meaning { mut facts, is_whole } = meaning(&words);
        facts.retain(|fact| is_whole || !matches!(fact, Fact::Singular(_)));
        let is_certain = is_whole && matches!(facts[..], [Fact::Field(_)]);
        let speaker = Speaker::Text(self.remarks.place(line));
        self.add(line, &Saying { speaker, reach: Reach::Comment, is_certain, facts });
    }

    fn add(&mut self, line: usize, saying: &Saying) {
        for fact in &saying.facts {
            let mut new = saying.clone();
            new.facts.retain(|other| other.is_like(fact));
            // A later text says anew what a list holds, and a later comment replaces an earlier
            // one.
            let replaces = is_role(&new) || new.reach == Reach::Comment;
            let repeats =
                |old: &Saying| (&old.facts, old.is_certain) == (&new.facts, new.is_certain);
            self.pending.retain(|old| !(is_like(old, &new) && (replaces || repeats(old))));
            if self.pending.len() == MOST_SAYINGS {
                return self.remarks.doubt(line, "too many titles qualify the same data");
            }
            self.pending.insert(0, new);
        }
    }

    /// Starts a part, and returns its number. The texts since the last part are its own.
    pub fn open_part(&mut self) -> usize {
        let own = take(&mut self.pending);
        self.parts.push([&own[..], &self.earlier].concat());
        for saying in own.into_iter().rev().filter(|saying| !is_role(saying)) {
            // A sentence between two parts may be a note on the one above.
            if let ([.., above, _], false) = (&mut self.parts[..], saying.is_certain) {
                above.push(saying.clone().nearby());
            }
            let saying = saying.nearby();
            self.earlier.retain(|old| !is_like(old, &saying));
            self.earlier.push(saying);
        }
        self.parts.len() - 1
    }

    /// Gives the texts after the last part to that part.
    pub fn close(&mut self) {
        if let Some(last) = self.parts.last_mut() {
            last.extend(take(&mut self.pending).into_iter().filter(|saying| !is_role(saying)));
        }
    }

    pub fn sayings(&self, part: usize) -> Vec<Saying> {
        [&self.parts[part][..], &self.shared].concat()
    }
}
