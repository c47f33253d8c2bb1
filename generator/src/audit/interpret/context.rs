//! What the data is about. Options, titles, names, headers and cells can only agree or conflict.

use crate::arithmetic::{Discriminant, Group, class_number};
use crate::audit::claims::Subject;
use crate::audit::options::{AuditOptions, advised};
use crate::audit::remarks::Place;
use crate::audit::verdict::Caveats;
use crate::level::Level;
use crate::notation::{Fact, HomologyKind, Quantity, is_digits, quoted};

/// Some facts, and who says them. Several of one sort, as in "SL₂ and GL₂", allow any of them.
#[derive(Clone)]
pub(super) struct Saying {
    pub speaker: Speaker,
    pub reach: Reach,
    /// Whether it surely speaks of this data. Otherwise it cannot help to refute anything.
    pub is_certain: bool,
    pub facts: Vec<Fact>,
}

#[derive(Clone)]
pub(super) enum Speaker {
    Options,
    Text(Place),
    /// A part of the file, such as "the header".
    Part(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// It belongs to this data.
    Own,
    /// It belongs to the data beside this, and counts only where the file says nothing else.
    Nearby,
    /// It counts only where nothing else speaks, not even an option.
    Comment,
}

/// The function that takes the value out of a fact of this sort.
macro_rules! value_of {
    ($sort:ident) => {
        |fact: &Fact| if let Fact::$sort(value) = fact { Some(value.to_owned()) } else { None }
    };
}
pub(super) use value_of;

impl Saying {
    pub fn of(part: &'static str, facts: impl IntoIterator<Item = Fact>) -> Saying {
        let facts = facts.into_iter().collect();
        Saying { speaker: Speaker::Part(part), reach: Reach::Own, is_certain: true, facts }
    }

    pub fn of_options(options: &AuditOptions) -> Saying {
        let (field, group) =
            (options.discriminant.map(Fact::Field), options.group.map(Fact::Group));
        let facts = [field, group, options.homology.map(Fact::Homology)].into_iter().flatten();
        let facts = facts.chain(options.level.clone().map(Fact::Level));
        Saying { speaker: Speaker::Options, ..Saying::of("", facts) }
    }

    /// The same, said of the data beside this.
    pub fn nearby(self) -> Saying {
        let reach = if self.reach == Reach::Own { Reach::Nearby } else { self.reach };
        Saying { reach, is_certain: false, ..self }
    }

    /// A sentence such as "line 1 names GL2(O)", about those of its facts that pass the test.
    fn sentence(&self, test: impl Fn(&Fact) -> bool) -> String {
        let (names, options): (Vec<_>, Vec<_>) =
            self.facts.iter().filter(|fact| test(fact)).map(spelled).unzip();
        match &self.speaker {
            Speaker::Options => format!("{} is given", options.concat()),
            Speaker::Text(place) => format!("{place} names {}", names.join(" and ")),
            Speaker::Part(part) => format!("{part} names {}", names.join(" and ")),
        }
    }

    fn advice(&self) -> Option<String> {
        let Speaker::Text(place) = &self.speaker else { return None };
        Some(format!("; as to {place}, {}", place.advice()))
    }
}

/// The fact in words, and the option that says the same.
fn spelled(fact: &Fact) -> (String, String) {
    let (words, name, value): (&str, _, &str) = match fact {
        Fact::Field(field) => (&format!("Δ = {field}"), "discriminant", &field.to_string()),
        Fact::Group(group) => (&group.to_string(), "group", group.key()),
        Fact::Homology(HomologyKind::Cuspidal) => ("the cuspidal homology", "homology", "cuspidal"),
        Fact::Homology(_) => ("the abelianisation", "homology", "abelianisation"),
        Fact::Level(level) => (&format!("the level {}", quoted(level)), "level", level),
        Fact::ClassNumber(h) => (&format!("class number {h}"), "", ""),
        Fact::Count(count) => (&format!("{count} faces"), "", ""),
        Fact::OtherHomology => ("what may be another kind of homology", "", ""),
        Fact::Subgroup => ("a subgroup", "", ""),
        Fact::Singular(true) => ("singular points", "", ""),
        Fact::Singular(false) => ("faces", "", ""),
        Fact::Symmetric => ("a symmetry", "", ""),
        Fact::Bounds => ("bounds", "", ""),
        Fact::Powers => ("a square or a reciprocal", "", ""),
        Fact::Euclidean => ("a Euclidean ring", "", ""),
    };
    (words.into(), if name.is_empty() { "a plainer title".into() } else { advised(name, value) })
}

/// The values of one sort that all speakers allow, or how two of them conflict. There are none if
/// nobody speaks. If only uncertain words lead away from the `usual` value, that is recorded.
pub(super) fn agreed<T: PartialEq>(
    sayings: &[&Saying],
    pick: impl Fn(&Fact) -> Option<T>,
    usual: Option<T>,
    caveats: &mut Caveats,
) -> Result<Vec<T>, String> {
    let is_picked = |fact: &Fact| pick(fact).is_some();
    let is_option = |saying: &&Saying| matches!(saying.speaker, Speaker::Options);
    let speaking = sayings.iter().copied().filter(|saying| saying.facts.iter().any(is_picked));
    let within = |reach| speaking.clone().filter(move |saying| saying.reach == reach);
    let mut speakers: Vec<&Saying> = within(Reach::Own).collect();
    speakers.extend(within(Reach::Nearby).next().filter(|_| speakers.iter().all(is_option)));
    speakers.extend(within(Reach::Comment).next().filter(|_| speakers.is_empty()));
    // The certain ones come first, so that the last to narrow the values shows what they rest on.
    speakers.sort_by_key(|saying| (!saying.is_certain, is_option(saying)));
    let (mut values, mut decider) = (Vec::new(), None::<&Saying>);
    for saying in speakers {
        let mut allowed = Vec::new();
        for value in saying.facts.iter().filter_map(&pick) {
            if !allowed.contains(&value) && (decider.is_none() || values.contains(&value)) {
                allowed.push(value);
            }
        }
        if let Some(other) = decider.filter(|_| allowed.is_empty()) {
            let [first, second] = [other, saying].map(|saying| saying.sentence(is_picked));
            let advice = saying.advice().or(other.advice()).unwrap_or_default();
            return Err(format!("{first}, but {second}{advice}"));
        } else if allowed.len() != values.len() {
            (values, decider) = (allowed, Some(saying));
        }
    }
    if let Some(saying) = decider.filter(|saying| !saying.is_certain && values != usual.as_slice())
        && let Some(fact) = saying.facts.iter().find(|fact| pick(fact).as_ref() == values.first())
    {
        let (said, cure) = (saying.sentence(is_picked), spelled(fact).1);
        caveats
            .assumed
            .get_or_insert(format!("{said}, perhaps of other data; if not, give {cure}"));
    }
    Ok(values)
}

/// The first of the data's own sayings that has this fact, as a sentence with advice.
pub(super) fn mention(sayings: &[&Saying], fact: Fact) -> Option<String> {
    let mut own = sayings.iter().filter(|saying| saying.reach == Reach::Own);
    let saying = own.find(|saying| saying.facts.contains(&fact))?;
    Some(saying.sentence(|other| *other == fact) + &saying.advice().unwrap_or_default())
}

pub(super) fn field(sayings: &[&Saying], caveats: &mut Caveats) -> Result<Discriminant, String> {
    let [field] = agreed(sayings, value_of!(Field), None, caveats)?[..] else {
        return Err("the file does not name one field for it; give ‹discriminant›".into());
    };
    // A title such as "Class number one" is a claim about each field under it.
    let own = sayings.iter().filter(|saying| saying.reach == Reach::Own);
    let mut facts = own.flat_map(|saying| &saying.facts);
    if let Some(count) = facts.clone().find_map(value_of!(Count)) {
        let mention = mention(sayings, Fact::Count(count));
        caveats.doubt =
            mention.map(|mention| format!("no list here has that length, but {mention}"));
    }
    if let Some(mention) = mention(sayings, Fact::Euclidean).filter(|_| field.size() > 11) {
        return Err(format!("Δ = {field} is not Euclidean, but {mention}"));
    }
    let is_class_number = |fact: &Fact| matches!(fact, Fact::ClassNumber(_));
    if facts.any(is_class_number) {
        if agreed(sayings, value_of!(ClassNumber), None, caveats)?.len() > 1 {
            let speaker = sayings.iter().find(|saying| saying.facts.iter().any(is_class_number));
            let advice = speaker.and_then(|saying| saying.advice()).unwrap_or_default();
            return Err(format!("several class numbers are named for the same data{advice}"));
        }
        let count = Saying::of("our count", [Fact::ClassNumber(class_number(field.size()))]);
        agreed(&[sayings, &[&count]].concat(), value_of!(ClassNumber), None, caveats)?;
    }
    Ok(field)
}

/// Reads a level. Level one is the whole group, and gives `None`.
fn level(field: Discriminant, text: &str) -> Result<Option<Level>, String> {
    let read = |text: &str| field.level(text).map_err(|error| error.to_string());
    let (label, generators) = text.split_once('=').unwrap_or((text, text));
    let level = read(label)?;
    if read(generators)? != level {
        return Err(format!("{} names two different levels", quoted(text)));
    }
    if level.norm() > 1 && is_digits(text) && field.level(&format!("{text}.1")).is_ok() {
        return Err(format!(
            "the level {text} may be a norm or a generator; write ({text}) or a label"
        ));
    }
    Ok((level.norm() > 1).then_some(level))
}

/// Settles whatever this quantity depends on. `usual` is the homology where nothing names one.
pub(super) fn subject(
    sayings: &[&Saying],
    field: Discriminant,
    quantity: Quantity,
    usual: Option<HomologyKind>,
) -> Result<Subject, String> {
    let mut subject = Subject::default();
    if matches!(quantity, Quantity::ClassNumber | Quantity::Delta(_)) {
        return Ok(subject);
    }
    // All but the extended group have the floor and the indices of PSL₂.
    let is_shared = !quantity.is_homological() && quantity != Quantity::Cusps;
    let (caveats, default) = (&mut subject.caveats, is_shared.then_some(Group::Psl2));
    let pick = |fact: &Fact| {
        value_of!(Group)(fact).map(|own| default.filter(|_| own != Group::Extended).unwrap_or(own))
    };
    subject.group = match agreed(sayings, pick, default, caveats)?[..] {
        [] if is_shared => default,
        [group] => Some(group),
        _ => return Err("the file does not name one group for it; give ‹group›".into()),
    };
    if quantity.has_kind() {
        mention(sayings, Fact::OtherHomology).map_or(Ok(()), Err)?;
        let kinds = agreed(sayings, value_of!(Homology), usual, caveats)?;
        subject.kind = if let [kind] = kinds[..] { Some(kind) } else { usual };
    }
    let own = sayings.iter().filter(|saying| saying.reach == Reach::Own);
    let texts = own.flat_map(|saying| &saying.facts).filter_map(value_of!(Level));
    for text in texts {
        level(field, &text)?;
        // A spreadsheet stores the label 73.10 as the number 73.1.
        if text.contains('.') && !text.contains('=') && field.level(&format!("{text}0")).is_ok() {
            caveats.assumed.get_or_insert(format!("the level {text} may have been {text}0"));
        }
    }
    let pick = |fact: &Fact| level(field, &value_of!(Level)(fact)?).ok();
    let is_of_subgroup = !is_shared || quantity == Quantity::Index;
    subject.level = match &agreed(sayings, pick, Some(None), caveats)?[..] {
        [] => match mention(sayings, Fact::Subgroup) {
            Some(mention) => return Err(format!("‹level› is not given, but {mention}")),
            None => None,
        },
        [level] if level.is_none() || is_of_subgroup => *level,
        [_] => return Err("only homology, the index and the cusps are judged at a level".into()),
        _ => return Err("the file does not name one level for it; give ‹level›".into()),
    };
    Ok(subject)
}
