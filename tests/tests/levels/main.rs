//! Congruence subgroups and Hecke operators, against published values and other programs.

mod command;
mod forms;
mod gap;
mod ideals;
mod published;
mod subgroups;

use swancert::{Discriminant, Group, Level, Presentation, Progress};

const FOUR_GROUPS: [Group; 4] = [Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2];

fn field(discriminant: i64) -> Discriminant {
    Discriminant::new(discriminant).unwrap()
}

fn level(discriminant: i64, text: &str) -> Level {
    field(discriminant).level(text).unwrap()
}

fn whole(discriminant: i64, group: Group) -> Presentation {
    swancert::certify(field(discriminant)).unwrap().presentation(group, quiet()).unwrap()
}

fn quiet() -> Progress<'static> {
    Progress::default()
}

/// Whether the ideal holds x + yω.
fn contains(level: Level, swancert::Number(x, y): swancert::Number) -> bool {
    let [first, second] = level.generators();
    y % second.1 == 0 && (x - y / second.1 * second.0) % first.0 == 0
}

fn divides(divisor: Level, level: Level) -> bool {
    level.generators().iter().all(|&element| contains(divisor, element))
}

/// Lists the divisors in the order of their labels.
fn divisors(level: Level) -> Vec<Level> {
    let labelled = |norm: u64| {
        (1..).map_while(move |place| level.discriminant().level(&format!("{norm}.{place}")).ok())
    };
    let norms = (1..=level.norm()).filter(|&norm| level.norm().is_multiple_of(norm));
    norms.flat_map(labelled).filter(|&divisor| divides(divisor, level)).collect()
}
