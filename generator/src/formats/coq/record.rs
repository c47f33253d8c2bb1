//! A certificate's data as a Coq record.

use std::fmt::{self, Display, Formatter};

use swancert_verify::format::{
    Certificate, Derivation, Element, ExtendedCertificate, Matrix, MatrixGroup, Move, Presentation,
    Round, Sieve, Witness, Word,
};

/// The lines with which a file must open to read these records.
pub(super) const IMPORTS: &str = "From Coq Require Import ZArith Reals List.
From Swancert Require Import Checker.
Import ListNotations.
Local Open Scope Z_scope.
";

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
        let pairs = long_list(floor, |face| pair(&face.lambda, &face.mu, &face.neighbours));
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
        let pairs = long_list(floor, |face| pair(&face.lambda, &face.mu, &face.neighbours));
        writeln!(out, "  extended_pairs := {pairs};")?;
        write!(out, "|}}")
    }
}

/// The Coq term of type `presentation`.
pub(super) struct PresentationRecord<'a>(pub(super) &'a Presentation);

impl Display for PresentationRecord<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Presentation { group, derivation, generators, relators, .. } = self.0;
        writeln!(out, "{{|")?;
        writeln!(out, "  presented_group := {};", group_name(*group))?;
        if let Some(Derivation { raw_generators, raw_relators, rounds, .. }) = derivation {
            writeln!(out, "  derived_by := Some {{|")?;
            writeln!(out, "  raw_generators := {};", long_list(raw_generators, matrix))?;
            writeln!(out, "  raw_relators := {};", long_list(raw_relators, word))?;
            writeln!(out, "  rounds := {} |}};", long_list(rounds, round))?;
        } else {
            writeln!(out, "  derived_by := None;")?;
        }
        writeln!(out, "  claimed_generators := {};", long_list(generators, matrix))?;
        writeln!(out, "  claimed_relators := {};", long_list(relators, word))?;
        write!(out, "|}}")
    }
}

/// The group's name in `Statement.v`.
pub(super) fn group_name(group: MatrixGroup) -> String {
    match group {
        MatrixGroup::Extended => "Extended_Bianchi".into(),
        linear => linear.name().to_uppercase(),
    }
}

fn matrix((a, b, c, d): &Matrix) -> String {
    format!("Matrix {}", [a, b, c, d].map(couple).join(" "))
}

fn word(powers: &Word) -> String {
    if powers.len() <= ITEMS_PER_LIST {
        list(powers.iter().map(couple))
    } else {
        long_list(powers, couple)
    }
}

fn round(Round { moves, eliminated, .. }: &Round) -> String {
    format!("Round ({}) ({})", long_list(moves, tietze_move), long_list(eliminated, couple))
}

fn tietze_move(step: &Move) -> String {
    match step {
        Move::Multiply(i, a, j, b, is_inverse) => format!("Multiply {i} {a} {j} {b} {is_inverse}"),
        Move::Substitute(i, g, j) => format!("Substitute {i} {g} {j}"),
        // Coq refuses a name that it does not know, so no move is passed over.
        unknown => format!("{unknown:?}"),
    }
}

/// The last two arguments of `check_extended_sieve`.
pub(super) fn sieve_lists(Sieve { primes, witnesses, .. }: &Sieve) -> String {
    format!("{} {}", list(primes.iter().map(couple)), lines(witnesses.iter().map(witness)))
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
