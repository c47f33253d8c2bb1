//! What is known of one field. Each question about it is answered once.

use rustc_hash::FxHashMap;
use swancert_verify::limits::FLOOR_DISCRIMINANT;

use crate::arithmetic::{Discriminant, Group, class_number};
use crate::audit::claims::Claim;
use crate::bounds::{Bounds, bounds};
use crate::certificate::{Certificate, Options, certify_with, floor_cost};
use crate::homology::{Depth, Homology};
use crate::level::{Level, Subgroups};
use crate::notation::Quantity;
use crate::outcome::{Error, Progress, require};

type Work<'a> = &'a dyn Fn(Progress) -> Result<Homology, Error>;

/// Does the long work of an audit.
pub(crate) trait Source {
    fn certificate(&self, field: Discriminant, options: &Options) -> Result<Certificate, Error>;

    /// Runs `work` for the field, with somebody to watch it.
    fn watch(&self, _: Discriminant, work: Work) -> Result<Homology, Error> {
        work(Progress::default())
    }

    /// Hears that a field is finished, and what share of the whole work is now done.
    fn advance(&self, _: Discriminant, _: f64) {}
}

impl Source for Progress<'_> {
    fn certificate(&self, field: Discriminant, options: &Options) -> Result<Certificate, Error> {
        certify_with(field, options, *self)
    }

    fn watch(&self, _: Discriminant, work: Work) -> Result<Homology, Error> {
        work(*self)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::audit) enum Question {
    /// Nothing is asked about a claim that is in doubt.
    Nothing,
    SwanSquared(Group),
    /// What the theorems say of S² without a floor.
    Interval(Group),
    Faces(Group),
    Digest(Group),
    J(Group),
    DeltaSquared,
    ClassNumber,
    /// In these three, the level `None` is the whole group.
    Index(Group, Option<Level>),
    Cusps(Group, Option<Level>),
    Homology(Group, Option<Level>, Depth),
}

#[derive(Clone, Debug)]
pub(in crate::audit) enum Answer {
    Integer(u64),
    Interval(Box<Bounds>),
    Digest(Box<str>),
    Homology(Box<Homology>),
    /// Why there is no answer.
    Missing(Box<str>),
}

pub(in crate::audit) struct Facts<'a> {
    pub field: Discriminant,
    source: &'a dyn Source,
    /// The certificates so far, by their group and by whether they have a floor.
    certificates: FxHashMap<(Group, bool), Result<Certificate, Error>>,
    subgroups: Option<Subgroups>,
    /// The answers about all fields. `asked` has the positions of this field's.
    pub answers: &'a mut Vec<Answer>,
    asked: FxHashMap<Question, u32>,
}

impl Question {
    /// The question that settles the claim for certain, if any does.
    pub fn of(claim: Claim, field: Discriminant) -> Question {
        let (group, level) = (claim.subject.group.unwrap_or_default(), claim.subject.level);
        match claim.quantity {
            _ if claim.subject.caveats.doubt.is_some() => Question::Nothing,
            Quantity::Swan(_) | Quantity::SwanOrSquare if field.size() > FLOOR_DISCRIMINANT => {
                Question::Interval(group)
            }
            Quantity::Swan(_) | Quantity::SwanOrSquare => Question::SwanSquared(group),
            Quantity::Faces => Question::Faces(group),
            Quantity::FacesDigest => Question::Digest(group),
            Quantity::LeastJ | Quantity::AdmissibleJ => Question::J(group),
            Quantity::Delta(_) => Question::DeltaSquared,
            Quantity::ClassNumber => Question::ClassNumber,
            Quantity::Index => Question::Index(group, level),
            Quantity::Cusps => Question::Cusps(group, level),
            Quantity::Torsion | Quantity::Homology if !claim.value.contains("torsion") => {
                Question::Homology(group, level, Depth::Torsion)
            }
            _ => Question::Homology(group, level, Depth::Ranks),
        }
    }

    /// Roughly how long the answer takes, and nothing for work that will be refused.
    pub fn seconds(self, field: Discriminant) -> f64 {
        let thousands = field.size() as f64 / 1e3;
        match self {
            Question::SwanSquared(_) | Question::Faces(_) if field.size() <= FLOOR_DISCRIMINANT => {
                floor_cost(field) as f64 / 1e9
            }
            Question::Homology(_, Some(level), depth) if depth.check_level(level).is_ok() => {
                level.size() as f64 / 1e6
            }
            Question::Homology(_, None, depth) if depth.check(field).is_ok() => {
                thousands.powi(if depth == Depth::Torsion { 4 } else { 3 }) / 100.0
            }
            _ => thousands * 1e-6,
        }
    }
}

impl<'a> Facts<'a> {
    pub fn new(field: Discriminant, source: &'a dyn Source, answers: &'a mut Vec<Answer>) -> Self {
        let (certificates, subgroups, asked) = Default::default();
        Facts { field, source, certificates, subgroups, answers, asked }
    }

    /// Answers the question, and returns the position of the answer. Only [`Error::Cancelled`] is
    /// an error.
    pub fn ask(&mut self, question: Question) -> Result<u32, Error> {
        // The ranks come with the torsion.
        if let Question::Homology(group, level, Depth::Ranks) = question
            && let Some(&at) = self.asked.get(&Question::Homology(group, level, Depth::Torsion))
            && let Answer::Homology(_) = self.answers[at as usize]
        {
            return Ok(at);
        }
        if !self.asked.contains_key(&question) {
            let answer = match self.answer(question) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                other => other.unwrap_or_else(|error| Answer::Missing(error.to_string().into())),
            };
            self.asked.insert(question, self.answers.len() as u32);
            self.answers.push(answer);
        }
        Ok(self.asked[&question])
    }

    fn answer(&mut self, question: Question) -> Result<Answer, Error> {
        let field = self.field;
        let inapplicable = || Error::NotApplicable("that does not apply to this group".into());
        let integer = |value: Option<u64>| value.map(Answer::Integer).ok_or_else(inapplicable);
        match question {
            Question::Nothing => integer(None),
            Question::SwanSquared(group) => {
                integer(Some(self.floor(group)?.floor()?.swan_squared()))
            }
            Question::Faces(group) => integer(Some(self.floor(group)?.floor()?.face_count())),
            Question::J(group) => integer(Some(self.bounds(group)?.j())),
            Question::DeltaSquared => {
                integer(self.certificate(Group::Psl2, false)?.delta_squared())
            }
            Question::ClassNumber => integer(Some(class_number(field.size()))),
            Question::Index(Group::Extended, _) | Question::Cusps(Group::Extended, _) => {
                integer(None)
            }
            Question::Index(_, level) => integer(Some(level.map_or(1, Level::index))),
            Question::Cusps(group, level) => integer(Some(
                level.map_or_else(|| class_number(field.size()), |level| level.cusps(group)),
            )),
            Question::Interval(group) => Ok(Answer::Interval(self.bounds(group)?.into())),
            Question::Digest(group) => {
                Ok(Answer::Digest(self.floor(group)?.faces_sha256().ok_or(Error::NoFloor)?.into()))
            }
            Question::Homology(group, Some(level), depth) => {
                group.check_has_levels().and_then(|()| depth.check_level(level))?;
                if self.subgroups.is_none() {
                    self.subgroups = Some(self.floor(group)?.subgroups()?);
                }
                let subgroups = self.subgroups.as_ref().expect("they were just made");
                let homology = self.source.watch(field, &|progress| {
                    Ok(subgroups.homologies(level, &[group], depth, progress)?.remove(0))
                });
                Ok(Answer::Homology(homology?.into()))
            }
            Question::Homology(group, None, depth) => {
                depth.check(field)?;
                let certificate = self.floor(group)?;
                let homology = self.source.watch(field, &|progress| match depth {
                    Depth::Torsion => certificate.homology(group, progress),
                    Depth::Ranks => certificate.homology_ranks(group, progress),
                });
                Ok(Answer::Homology(homology?.into()))
            }
        }
    }

    /// The bounds on S. They are computed directly for the extended group, which has no certificate
    /// without a floor.
    fn bounds(&mut self, group: Group) -> Result<Bounds, Error> {
        match group {
            Group::Extended => bounds(self.field, group),
            _ => self.certificate(Group::Psl2, false)?.bounds(),
        }
    }

    /// The certificate with the group's floor.
    pub fn floor(&mut self, group: Group) -> Result<Certificate, Error> {
        self.certificate(if group == Group::Extended { group } else { Group::Psl2 }, true)
    }

    fn certificate(&mut self, group: Group, needs_floor: bool) -> Result<Certificate, Error> {
        if let Some(Ok(with_floor)) = self.certificates.get(&(group, true)) {
            return Ok(with_floor.clone());
        }
        let (field, source) = (self.field, self.source);
        let ask = || {
            // No claim is about the coverings, so making them would be wasted work.
            let options = Options {
                bounds_only: !needs_floor,
                floor_only: true,
                group,
                ..Options::default()
            };
            let found = source.certificate(field, &options)?;
            // Nothing that was stored under the wrong name may stand in.
            let (its_field, its_group) = (found.discriminant(), found.group());
            let stored = format!("the stored certificate is about {its_group} for Δ = {its_field}");
            let is_right = (its_field, its_group) == (field, group);
            require!(is_right, NotApplicable, "{stored}, and not {group} for Δ = {field}");
            Ok(found)
        };
        self.certificates.entry((group, needs_floor)).or_insert_with(ask).clone()
    }
}
