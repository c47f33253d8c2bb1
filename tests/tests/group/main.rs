//! Presentations and words.

mod arithmetic;
mod certificates;
mod commands;
mod polyhedron;
mod programs;
mod words;

use swancert::{Certificate, Group, Options, Presentation, Progress};

const FOUR_GROUPS: [Group; 4] = [Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2];

fn certified(discriminant: i64, group: Group) -> Certificate {
    let mut options = Options::default();
    options.group = group;
    let field = swancert::Discriminant::new(discriminant).unwrap();
    swancert::certify_with(field, &options, Progress::default()).unwrap()
}

fn presentation(discriminant: i64, group: Group) -> Presentation {
    certified(discriminant, group).presentation(group, Progress::default()).unwrap()
}

fn raw_and_simplified(discriminant: i64, group: Group) -> [Presentation; 2] {
    let raw = presentation(discriminant, group);
    let simplified = raw.simplified(Progress::default()).unwrap();
    [raw, simplified]
}
