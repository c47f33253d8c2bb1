//! A certificate's data as a Coq record.

use std::fmt::{self, Display, Formatter};

use swancert_verify::format::{Certificate, Element, ExtendedCertificate, Witness};

const ITEMS_PER_LIST: usize = 100;

/// The Coq term of type `certificate`.
pub(super) struct Record<'a>(pub(super) &'a Certificate);

impl Display for Record<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Certificate { claims, sieve, floor, .. } = self.0;
        writeln!(out, "{{|")?;
        writeln!(out, "  discriminant := {};", claims.discriminant)?;
        writeln!(out, "  delta_squared := {};", claims.delta_squared)?;
        writeln!(out, "  claimed_j := {};", claims.j)?;
        writeln!(out, "  primes := {};", list(sieve.primes.iter().map(couple)))?;
        writeln!(out, "  witnesses := {};", lines(sieve.witnesses.iter().map(witness)))?;
        writeln!(out, "  swan_squared := {};", claims.swan_squared.unwrap_or(0))?;
        let floor = floor.as_deref().unwrap_or_default();
        let pairs = long_list(floor, |it| pair(&it.lambda, &it.mu, &it.neighbours));
        writeln!(out, "  covering_pairs := {pairs};")?;
        write!(out, "|}}")
    }
}

/// The Coq term of type `extended_certificate`. The checker derives the norms of the ideals.
pub(super) struct ExtendedRecord<'a>(pub(super) &'a ExtendedCertificate);

impl Display for ExtendedRecord<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let ExtendedCertificate { claims, floor, .. } = self.0;
        writeln!(out, "{{|")?;
        writeln!(out, "  extended_discriminant := {};", claims.discriminant)?;
        writeln!(out, "  extended_swan_squared := {};", claims.extended_swan_squared)?;
        let pairs = long_list(floor, |it| pair(&it.lambda, &it.mu, &it.neighbours));
        writeln!(out, "  extended_pairs := {pairs};")?;
        write!(out, "|}}")
    }
}

fn witness(Witness { ideal, alpha, run, .. }: &Witness) -> String {
    format!("Witness {} {} {run}", list(ideal.iter().map(couple)), couple(alpha))
}

fn pair(lambda: &Element, mu: &Element, neighbours: &[u32]) -> String {
    let neighbours = list(neighbours.iter().map(u32::to_string));
    format!("Pair ({}, {}) {neighbours}", couple(lambda), couple(mu))
}

fn couple((first, second): &(impl Display, impl Display)) -> String {
    format!("({first}, {second})")
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join("; "))
}

/// A list with one item on each line.
fn lines(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.map(|item| format!("\n    {item}")).collect::<Vec<_>>().join(";"))
}

/// Coq reads a list by recursion, so a long one is written as a list of short ones.
fn long_list<T>(items: &[T], term: impl Fn(&T) -> String) -> String {
    let parts = items.chunks(ITEMS_PER_LIST).map(|part| lines(part.iter().map(&term)));
    format!("concat {}", list(parts))
}
