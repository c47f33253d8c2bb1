//! Homology against published values, other programs and the table in `certs/`.

mod command;
mod reference;
mod smith;
mod table;

use swancert::{AbelianGroup, Certificate, Discriminant, Group, Homology, Options, Progress};

fn certified(discriminant: i64, group: Group) -> Certificate {
    let mut options = Options::default();
    options.group = group;
    let field = Discriminant::new(discriminant).unwrap();
    swancert::certify_with(field, &options, Progress::default()).unwrap()
}

fn homology(discriminant: i64, group: Group) -> Homology {
    certified(discriminant, group).homology(group, Progress::default()).unwrap()
}

/// From a rank and a list of orders, with any brackets and separators.
fn abelian(rank: &str, orders: &str) -> AbelianGroup {
    let orders = orders
        .split(|character: char| !character.is_ascii_digit())
        .filter(|order| !order.is_empty());
    AbelianGroup::new(rank.parse().unwrap(), orders.map(|order| order.parse().unwrap()))
}

/// The cells of each line under the header.
fn rows(text: &str, separator: char) -> Vec<Vec<&str>> {
    text.lines().skip(1).map(|line| line.split(separator).collect()).collect()
}
