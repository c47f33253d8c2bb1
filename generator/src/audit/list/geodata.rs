//! Reads John Cremona's `geodata` files.

use anyhow::{Context, Result, bail, ensure};

use super::{Entry, List, Lists};
use crate::arithmetic::Discriminant;
use crate::arithmetic::{Number, Quotient};
use crate::audit::text::{self, quoted};

/// The records of the dual tessellation.
const CELLS: [&str; 5] = ["T", "U", "C", "Q", "H"];

/// Whether the contents alone show the format.
pub(in crate::audit) fn is_recognised(text: &str) -> bool {
    let has_numbers =
        |line| text::words(line).skip(2).filter(|it| text::is_integer(it)).count() > 3;
    text.lines().any(|line| {
        (record_kind(line).is_some() && has_numbers(line)) || d_of_comment(line).is_some()
    })
}

/// The d in a name such as `geodata_23.dat`.
pub(in crate::audit) fn d_of_name(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let d = name.strip_prefix("geodata_")?.strip_suffix(".dat")?;
    text::is_digits(d).then(|| d.into())
}

/// The d in the comment `0 d=23`.
fn d_of_comment(line: &str) -> Option<&str> {
    let mut words = text::words(line);
    words.next().filter(|&first| first == "0")?;
    let d = words.next()?.strip_prefix(['d', 'D'])?.strip_prefix('=')?;
    text::is_digits(d).then_some(d)
}

fn record_kind(line: &str) -> Option<&'static str> {
    let mut words = text::words(line);
    words.next().filter(|first| text::is_integer(first))?;
    let second = words.next()?;
    ["A", "S"].into_iter().chain(CELLS).find(|kind| kind.eq_ignore_ascii_case(second))
}

pub(in crate::audit) fn read(
    text: &str,
    name: &str,
    given: Option<Discriminant>,
    notes: &mut Vec<String>,
) -> Result<Vec<List>> {
    let mut lists = Lists::new(given);
    let (mut titles, mut commented) = (Vec::new(), Vec::new());
    let (mut has_records, mut cells) = (false, 0);
    let mut lines = (1..).zip(text.lines());
    for (line, contents) in lines.by_ref() {
        let contents = text::split_comment(contents).0;
        let words: Vec<&str> = text::words(contents).collect();
        let mut read_line = || -> Result<()> {
            if words[0] == "0" {
                commented.extend(d_of_comment(contents));
                return Ok(());
            }
            let Some(kind) = record_kind(contents) else {
                ensure!(
                    !has_records && !text::is_record(contents),
                    "{} is not a record, which starts with d and one of A, S, T, U, C, Q, H",
                    quoted(contents)
                );
                titles.push((line, contents));
                return Ok(());
            };
            has_records = true;
            let list = lists.of(Some(field(words[0])?))?;
            match entry(kind, &words[2..])? {
                Some(entry) => list.entries.push((line, entry)),
                None => cells += 1,
            }
            Ok(())
        };
        match words.first() {
            None => {}
            Some(&"-1") => break,
            Some(_) => read_line().with_context(|| format!("line {line}"))?,
        }
    }
    // Comments name the field only where no record does.
    for d in commented.into_iter().filter(|_| !has_records) {
        lists.of(Some(field(d)?))?;
    }
    if let (true, Some((line, title))) = (lists.is_empty(), titles.first()) {
        bail!("line {line}: {} is not a record, and none follows", quoted(title));
    }
    text::note_titles(&titles, notes);
    if let Some((line, _)) = lines.find(|(_, contents)| record_kind(contents).is_some()) {
        notes.push(format!("Records from line {line} on are after the end mark -1, and not read."));
    }
    if cells > 0 {
        notes.push(format!("Lines of the tessellation (T, U, C, Q, H), not judged: {cells}."));
    }

    let named = d_of_name(name).filter(|_| given.is_none());
    let named = named.map(|d| field(&d).context("the file's name")).transpose()?;
    if lists.is_empty() {
        lists.of(named)?;
    }
    let mut lists = lists.finish();
    for list in &mut lists {
        if let Some(named) = named.filter(|&named| named != list.field) {
            bail!(
                "the name says d = {}, but the file has d = {}; rename it or give --discriminant",
                named.squarefree(),
                list.field.squarefree()
            );
        }
        (list.is_geodata, list.has_singular_points) = (true, true);
    }
    Ok(lists)
}

fn field(word: &str) -> Result<Discriminant> {
    let field = text::field_of_d(word)?;
    let d = field.squarefree();
    ensure!(text::integer(word)? == d.into(), "d is positive and squarefree: {d}, not {word}");
    Ok(field)
}

/// `None` for a cell of the tessellation.
fn entry(kind: &str, words: &[&str]) -> Result<Option<Entry>> {
    let integers: Vec<i128> = words.iter().map(|it| text::integer(it)).collect::<Result<_>>()?;
    Ok(match (kind, integers.as_slice()) {
        ("A", &[a, b, c, d, e, f]) => {
            Some(Entry::Matched { mu: Number(a, b), lambdas: [Number(c, d), Number(e, f)] })
        }
        ("S", &[a, b, c, d]) => {
            Some(Entry::Singular(Quotient { lambda: Number(a, b), mu: Number(c, d) }))
        }
        ("A", _) => bail!("an A line has 6 integers after the letter, not {}", words.len()),
        ("S", _) => bail!("an S line has 4 integers after the letter, not {}", words.len()),
        _ => None,
    })
}
