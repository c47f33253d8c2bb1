//! Reads John Cremona's `geodata` files, and warns where his own reader would read them otherwise.

use rustc_hash::FxHashMap;

use super::columns::Header;
use super::context::{self, Saying};
use super::definitions::{agreed_field, coordinate, on_line};
use super::drafts::list_about;
use super::neutral::Setting;
use super::outline::Outline;
use super::text::{self, runs};
use crate::arithmetic::{Discriminant, Number, Quotient};
use crate::audit::lists::{List, ListEntry, Misreadings, Record};
use crate::audit::options::AuditOptions;
use crate::audit::verdict::Caveats;
use crate::formats::geodata::Cell;
use crate::notation::{Fact, FieldName, integer, is_digits, is_value, quoted};
use crate::outcome::{Error, require};
use crate::tables::split_comment;

/// Each letter, and how many integers follow it.
const RECORDS: [(&str, usize); 7] =
    [("A", 6), ("S", 4), ("T", 5), ("U", 5), ("C", 1), ("Q", 10), ("H", 16)];

/// Whether the name or the contents show the format.
pub(super) fn is_recognised(text: &str, options: &AuditOptions) -> bool {
    let has_record = |line| {
        let has_numbers = || runs(line).skip(2).filter(|run| integer(run).is_ok()).count() > 3;
        (record(line).is_some() && has_numbers()) || d_of_comment(line).is_some()
    };
    // A table of pairs may have the columns d, kind and four coordinates.
    let is_header = |line| Header::new(&Vec::from_iter(runs(line)), options);
    let short = text.lines().take(100).filter(|line| line.len() < 1000);
    let has_header = short.filter_map(is_header).any(|header| header.is_list);
    let is_ended = || text.lines().any(|line| line == "-1 EOA" || line == "-1 EOF");
    !has_header
        && options.header.is_empty()
        && (d_of_name(options).is_some() || text.lines().any(has_record) || is_ended())
}

/// The d in a name such as `geodata_23.dat`.
fn d_of_name(options: &AuditOptions) -> Option<String> {
    let name = options.name.as_ref()?.rsplit(['/', '\\']).next()?.to_lowercase();
    let d = name.strip_prefix("geodata_")?.trim_end_matches(".gz").strip_suffix(".dat")?;
    is_digits(d).then(|| d.into())
}

/// The d in the comment `0 d=23`.
fn d_of_comment(line: &str) -> Option<&str> {
    let mut words = runs(line);
    words.next().filter(|&first| first == "0")?;
    let d = words.next()?.strip_prefix(['d', 'D'])?.strip_prefix('=')?;
    is_digits(d).then_some(d)
}

fn record(line: &str) -> Option<(&'static str, usize)> {
    let mut words = runs(line);
    let (first, second) = (words.next()?, words.next()?);
    let letter = RECORDS.into_iter().find(|record| record.0.eq_ignore_ascii_case(second));
    letter.filter(|_| integer(first).is_ok())
}

struct Geodata<'a> {
    options: &'a AuditOptions,
    lists: Vec<List>,
    /// The position of each field's list, by d as it is written.
    positions: FxHashMap<String, usize>,
    largest: u64,
    misreadings: Misreadings,
}

/// Reads the lists in `text`. `bytes` are the file before decoding, which is what bianchi-progs
/// would see.
pub(super) fn read(text: &str, bytes: &[u8], outline: &mut Outline) -> Result<Vec<List>, Error> {
    let (lists, positions, misreadings) = Default::default();
    let mut geodata =
        Geodata { options: outline.options, lists, positions, largest: 0, misreadings };
    let (mut commented, mut first_title, mut has_ended) = (Vec::new(), None, false);
    let mut raw_lines = bytes.split_inclusive(|&byte| byte == b'\n');
    for (line, whole) in (1..).zip(text.lines()) {
        let raw = raw_lines.next().unwrap_or_default();
        let (contents, mut comment) = split_comment(whole);
        let (first, is_record) = (runs(contents).next(), record(contents).is_some());
        let mut warn = |misreading| geodata.misreadings.add(line, misreading);
        match first.and_then(|first| i8::try_from(integer(first).ok()?).ok()) {
            _ if outline.ignores(line, || whole.into()) => {}
            Some(0) => {
                commented.extend(d_of_comment(contents));
                comment = Some(contents.trim_start().trim_start_matches('0'));
            }
            _ if has_ended && is_record => warn("is after the end mark -1, and is not judged"),
            _ if has_ended || (first.is_none() && comment.is_some()) => {}
            Some(-1) => has_ended = true,
            _ if first.is_none() => warn("is a blank line, on which bianchi-progs can abort"),
            _ if is_record => {
                geodata.record(line, contents, raw).map_err(|why| on_line(line, why))?
            }
            _ if text::has_prose(contents) && !is_value(contents) => {
                first_title.get_or_insert((line, quoted(contents)));
                outline.text(line, contents, Setting::Title);
            }
            _ => {
                let reason = "is not a record, which starts with d and one of A, S, T, U, C, Q, H";
                return Err(on_line(line, format_args!("{} {reason}", quoted(contents))));
            }
        }
        outline.remarks.hidden.extend(comment.is_some_and(text::is_record).then_some(line));
    }
    // Comments name the field only where no record does.
    if geodata.lists.is_empty() {
        commented.into_iter().try_for_each(|d| geodata.list(d).map(drop))?;
    }
    if let (true, Some((line, title))) = (geodata.lists.is_empty(), first_title) {
        return Err(on_line(line, format_args!("{title} is not a record, and none follows")));
    }
    geodata.finish(outline)
}

impl Geodata<'_> {
    fn list(&mut self, d: &str) -> Result<&mut List, Error> {
        if !self.positions.contains_key(d) {
            let field = agreed_field(Some(field(d)?), self.options)?;
            let position = self.lists.iter().position(|list| list.field == field);
            self.positions.insert(d.into(), position.unwrap_or(self.lists.len()));
            self.lists.extend(position.is_none().then(|| List::new(field, true)));
        }
        Ok(&mut self.lists[self.positions[d]])
    }

    fn record(&mut self, line: usize, contents: &str, raw: &[u8]) -> Result<(), Error> {
        let (letter, count) = record(contents).expect("the caller has looked");
        let words: Vec<&str> = runs(contents).collect();
        // Words may follow the last integer, but more integers would be a slip.
        let length = (2 + count..words.len()).find(|&at| !is_value(words[at]));
        let length = length.filter(|&at| !text::is_record(&words[at..].join(" ")));
        let length = length.unwrap_or(words.len());
        let integers = words[2..length].iter().map(|word| coordinate(word));
        let (integers, found) = (integers.collect::<Result<Vec<i128>, _>>()?, length - 2);
        require!(found == count, Input, "{letter} takes {count} integers, not {found}");
        let list = self.list(words[0])?;
        let number = |at: usize| Number(integers[at], integers[at + 1]);
        let matched = || ListEntry::Matched { mu: number(0), lambdas: [number(2), number(4)] };
        let point = || ListEntry::Singular(Quotient { lambda: number(0), mu: number(2) });
        let cell = || Cell::new(letter, &integers).map(Record::Cell).map_err(Error::Input);
        match letter {
            "A" => list.entries.push((line, matched())),
            "S" => list.entries.push((line, point())),
            "C" => list.cells.push((line, Record::Cyclic(integers[0]))),
            _ => list.cells.push((line, cell()?)),
        }
        let d = list.field.squarefree();

        let raw_words = raw.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let is_plain =
            raw_words.take(length).eq(words[..length].iter().map(|word| word.as_bytes()))
                && !words[..length].iter().any(|word| word.contains(['.', 'e', 'E']));
        self.largest = self.largest.max(d);
        for (is_so, misreading) in [
            (is_plain && !raw.ends_with(b"\n"), "has no final newline, so bianchi-progs loses it"),
            (words[1] != letter, "has a small letter, so bianchi-progs skips it"),
            (letter == "C", "is an obsolete C line, which bianchi-progs skips"),
            (!is_plain, "is not plain ASCII integers between blanks, which bianchi-progs needs"),
            (d < self.largest, "follows a larger d, at which bianchi-progs stops reading"),
        ] {
            if is_so {
                self.misreadings.add(line, misreading);
            }
        }
        Ok(())
    }

    fn finish(mut self, outline: &mut Outline) -> Result<Vec<List>, Error> {
        let named = d_of_name(self.options).filter(|_| self.options.discriminant.is_none());
        let named = named.map(|d| field(&d)).transpose();
        let named = named.map_err(|error| Error::Input(format!("the file's name: {error}")))?;
        if self.lists.is_empty() {
            self.lists.push(List::new(agreed_field(named, self.options)?, true));
        }
        let (part, is_alone) = (outline.open_part(), self.lists.len() == 1);
        let mut sayings = outline.sayings(part);
        // The format itself says what is singular and what is symmetric. In a file of several
        // fields, each may have its own title.
        let counts = |fact: &Fact| match fact {
            Fact::Field(_) => is_alone,
            _ => !matches!(fact, Fact::Singular(_) | Fact::Symmetric),
        };
        sayings.iter_mut().for_each(|saying| saying.facts.retain(counts));
        for list in &mut self.lists {
            let (d, other) = (list.field.squarefree(), named.unwrap_or(list.field).squarefree());
            let cure = "rename it or give ‹discriminant›";
            require!(
                d == other,
                Input,
                "the name says d = {other}, but the file has d = {d}; {cure}"
            );
            let own = Saying::of("a record", [Fact::Field(list.field)]);
            let sayings: Vec<&Saying> = sayings.iter().chain([&own]).collect();
            let about = list_about(&sayings, list.field, self.options).0;
            (list.group, list.caveats) = (about.group, about.caveats);
            let doubt = context::field(&sayings, &mut list.caveats).err();
            list.caveats.add(&Caveats { doubt, assumed: None });
        }
        outline.remarks.warnings.extend(self.misreadings.warnings());
        Ok(self.lists)
    }
}

fn field(word: &str) -> Result<Discriminant, Error> {
    let field = FieldName::D.read(word)?;
    let d = field.squarefree();
    require!(integer(word)? == d.into(), Input, "d is positive and squarefree: {d}, not {word}");
    Ok(field)
}
