//! Reads John Cremona's `geodata` files, and warns where his own reader would read them otherwise.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cells::Record;
use super::{Entry, List, coordinate};
use crate::arithmetic::{Discriminant, Number, Quotient};
use crate::audit::columns::Header;
use crate::audit::fields::{self, FieldName};
use crate::audit::prose::{self, words};
use crate::audit::remarks::Remarks;
use crate::audit::{AuditOptions, on_line, refuse};
use crate::formats::geodata::Cell;
use crate::notation::{integer, is_digits, quoted};
use crate::outcome::Error;
use crate::tables::split_comment;

/// Each letter, and how many integers follow it.
const RECORDS: [(&str, usize); 7] =
    [("A", 6), ("S", 4), ("T", 5), ("U", 5), ("C", 1), ("Q", 10), ("H", 16)];

/// What bianchi-progs would do with a line, where that is not what the line says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Misreading {
    NoFinalNewline,
    BlankLine,
    SmallLetter,
    Obsolete,
    NotPlain,
    OutOfOrder,
    AfterTheEnd,
    Repeated,
    OnlyCongruent,
}

/// The first line of each kind, and how many there are.
#[derive(Default)]
pub(super) struct Misreadings(BTreeMap<Misreading, (usize, usize)>);

impl Misreadings {
    pub fn add(&mut self, kind: Misreading, line: usize) {
        self.0.entry(kind).or_insert((line, 0)).1 += 1;
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(kind, (line, count))| {
            let what = match kind {
                Misreading::NoFinalNewline => "has no final newline, so bianchi-progs loses it",
                Misreading::BlankLine => "is a blank line, on which bianchi-progs can abort",
                Misreading::SmallLetter => "has a small letter, so bianchi-progs skips it",
                Misreading::Obsolete => "is an obsolete C line, which bianchi-progs skips",
                Misreading::NotPlain => "is not plain ASCII integers between blanks, which bianchi-progs needs",
                Misreading::OutOfOrder => "follows a larger d, at which bianchi-progs stops reading",
                Misreading::AfterTheEnd => "is after the end mark -1, and is neither read nor judged",
                Misreading::Repeated => "is a repeated orbit, or an implied one, which bianchi-progs would number again",
                Misreading::OnlyCongruent => {
                    "has r2 only congruent to ±r1, not equal, so bianchi-progs would number its faces twice"
                }
            };
            let more = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            format!("line {line}{more} {what}.")
        })
    }
}

/// Whether the name or the contents show the format.
pub(in crate::audit) fn is_recognised(text: &str, options: &AuditOptions) -> bool {
    let has_record = |line| {
        let has_numbers = || words(line).skip(2).filter(|it| integer(it).is_ok()).count() > 3;
        (record(line).is_some() && has_numbers()) || d_of_comment(line).is_some()
    };
    // A table of pairs may have the columns d, kind and four coordinates.
    let is_header = |line| Header::new(&words(line).map(String::from).collect::<Vec<_>>(), options);
    let has_header = text
        .lines()
        .take(100)
        .filter(|it| it.len() < 1000)
        .filter_map(is_header)
        .any(|it| it.is_list);
    let is_ended = || text.lines().any(|it| it == "-1 EOA" || it == "-1 EOF");
    !has_header && (d_of_name(options).is_some() || text.lines().any(has_record) || is_ended())
}

/// The d in a name such as `geodata_23.dat`.
fn d_of_name(options: &AuditOptions) -> Option<String> {
    let name = options.name.as_ref()?.rsplit(['/', '\\']).next()?.to_lowercase();
    let d = name.strip_prefix("geodata_")?.trim_end_matches(".gz").strip_suffix(".dat")?;
    is_digits(d).then(|| d.into())
}

/// The d in the comment `0 d=23`.
fn d_of_comment(line: &str) -> Option<&str> {
    let mut words = words(line);
    words.next().filter(|&first| first == "0")?;
    let d = words.next()?.strip_prefix(['d', 'D'])?.strip_prefix('=')?;
    is_digits(d).then_some(d)
}

fn record(line: &str) -> Option<(&'static str, usize)> {
    let mut words = words(line);
    let (first, second) = (words.next()?, words.next()?);
    RECORDS
        .into_iter()
        .find(|it| it.0.eq_ignore_ascii_case(second))
        .filter(|_| integer(first).is_ok())
}

struct Reader<'a> {
    options: &'a AuditOptions,
    lists: Vec<List>,
    /// By d as it is written.
    positions: FxHashMap<String, usize>,
    largest: u64,
    misreadings: Misreadings,
}

/// `bytes` are the file as it is, and `text` is what they say.
pub(in crate::audit) fn read(
    text: &str,
    bytes: &[u8],
    options: &AuditOptions,
    remarks: &mut Remarks,
) -> Result<Vec<List>, Error> {
    let (lists, positions, misreadings) = Default::default();
    let mut reader = Reader { options, lists, positions, largest: 0, misreadings };
    let (mut commented, mut first_title, mut has_ended) = (Vec::new(), None, false);
    let mut raw_lines = bytes.split_inclusive(|&byte| byte == b'\n');
    for (line, whole) in (1..).zip(text.lines()) {
        let raw = raw_lines.next().unwrap_or_default();
        let (contents, comment) = split_comment(whole);
        comment.into_iter().for_each(|comment| remarks.comment(line, comment));
        let first = words(contents).next();
        match first.and_then(|it| integer(it).ok()).and_then(|it| i8::try_from(it).ok()) {
            Some(0) => {
                commented.extend(d_of_comment(contents));
                remarks.comment(line, contents.trim_start().trim_start_matches('0'));
            }
            _ if has_ended => record(contents)
                .into_iter()
                .for_each(|_| reader.misreadings.add(Misreading::AfterTheEnd, line)),
            Some(-1) => has_ended = true,
            _ if first.is_none() && comment.is_none() => {
                reader.misreadings.add(Misreading::BlankLine, line)
            }
            _ if first.is_none() => {}
            _ if record(contents).is_some() => {
                reader.record(line, contents, raw).map_err(|it| on_line(line, it))?
            }
            _ if prose::is_title(contents) => {
                first_title.get_or_insert((line, contents));
                remarks.pass_over(line, "a title", contents);
            }
            _ => {
                let reason = "is not a record, which starts with d and one of A, S, T, U, C, Q, H";
                return Err(on_line(line, format_args!("{} {reason}", quoted(contents))));
            }
        }
    }
    // Comments name the field only where no record does.
    if reader.lists.is_empty() {
        commented.into_iter().try_for_each(|d| reader.list(d).map(drop))?;
    }
    if let (true, Some((line, title))) = (reader.lists.is_empty(), first_title) {
        return Err(on_line(
            line,
            format_args!("{} is not a record, and none follows", quoted(title)),
        ));
    }
    reader.finish(remarks)
}

impl Reader<'_> {
    fn list(&mut self, d: &str) -> Result<&mut List, Error> {
        if !self.positions.contains_key(d) {
            let field = fields::choose(Some(field(d)?), self.options.discriminant)?;
            let canonical = self.positions.get(&field.squarefree().to_string()).copied();
            let position = canonical.unwrap_or(self.lists.len());
            if canonical.is_none() {
                self.add_list(field);
            }
            self.positions
                .extend([(d.into(), position), (field.squarefree().to_string(), position)]);
        }
        Ok(&mut self.lists[self.positions[d]])
    }

    fn add_list(&mut self, field: Discriminant) {
        let list = List::new(field, self.options.group, None);
        self.lists.push(List { is_geodata: true, has_singular_points: true, ..list });
    }

    fn record(&mut self, line: usize, contents: &str, raw: &[u8]) -> Result<(), Error> {
        let (letter, count) = record(contents).expect("the caller has looked");
        let words: Vec<&str> = words(contents).collect();
        // Words may follow the last integer, but more integers would be a slip.
        let length = words
            .iter()
            .skip(2 + count)
            .position(|it| !prose::is_value(it))
            .map_or(words.len(), |it| 2 + count + it);
        let length =
            if prose::is_record(&words[length..].join(" ")) { words.len() } else { length };
        let integers: Vec<i128> =
            words[2..length].iter().map(|it| coordinate(it)).collect::<Result<_, _>>()?;
        if integers.len() != count {
            return refuse(format!(
                "a line with {letter} has {count} integers after the letter, not {}",
                integers.len()
            ));
        }
        let list = self.list(words[0])?;
        let number = |at: usize| Number(integers[at], integers[at + 1]);
        match letter {
            "A" => {
                list.push(line, Entry::Matched { mu: number(0), lambdas: [number(2), number(4)] })
            }
            "S" => list.push(line, Entry::Singular(Quotient { lambda: number(0), mu: number(2) })),
            "C" => list.cells.push((line, Record::Cyclic(integers[0]))),
            _ => list
                .cells
                .push((line, Record::Cell(Cell::new(letter, &integers).map_err(Error::Input)?))),
        }
        let d = list.field.squarefree();

        let raw_words = raw.split(u8::is_ascii_whitespace).filter(|it| !it.is_empty());
        let is_plain = raw_words.take(length).eq(words[..length].iter().map(|it| it.as_bytes()))
            && !words[..length].iter().any(|it| it.contains(['.', 'e', 'E']));
        self.largest = self.largest.max(d);
        for (is_so, misreading) in [
            (is_plain && !raw.ends_with(b"\n"), Misreading::NoFinalNewline),
            (words[1] != letter, Misreading::SmallLetter),
            (letter == "C", Misreading::Obsolete),
            (!is_plain, Misreading::NotPlain),
            (d < self.largest, Misreading::OutOfOrder),
        ] {
            if is_so {
                self.misreadings.add(misreading, line);
            }
        }
        Ok(())
    }

    fn finish(mut self, remarks: &mut Remarks) -> Result<Vec<List>, Error> {
        let given = self.options.discriminant;
        let named = d_of_name(self.options).filter(|_| given.is_none()).map(|d| field(&d));
        let named =
            named.transpose().or_else(|error| refuse(format!("the file's name: {error}")))?;
        if self.lists.is_empty() {
            self.add_list(fields::choose(named, given)?);
        }
        if let Some((named, list)) =
            named.and_then(|named| Some((named, self.lists.iter().find(|it| it.field != named)?)))
        {
            return refuse(format!(
                "the name says d = {}, but the file has d = {}; rename it or give --discriminant",
                named.squarefree(),
                list.field.squarefree()
            ));
        }
        remarks.warnings.extend(self.misreadings.warnings());
        Ok(self.lists)
    }
}

fn field(word: &str) -> Result<Discriminant, Error> {
    let field = FieldName::D.read(word)?;
    match field.squarefree() {
        d if integer(word)? == d.into() => Ok(field),
        d => refuse(format!("d is positive and squarefree: {d}, not {word}")),
    }
}
