//! A certificate as a Coq file that ends in its theorems.
//!
//! Nothing here is trusted: the checker in `verifier/proof` derives the cells itself, and Coq
//! accepts the theorems only if that checker returns true.

#[cfg(test)]
mod agreement;
#[cfg(test)]
mod forgeries;

use std::fmt::{self, Display, Formatter};

use swancert_verify::Verified;
use swancert_verify::format::{Certificate, Claims, Pair, Witness};

const IMPORTS: &str = "From Coq Require Import ZArith Reals List.
From Swancert Require Import Checker.
Import ListNotations.
Local Open Scope Z_scope.
";

/// Coq reads a list by recursion, so a long floor is written as a list of short lists.
const PAIRS_PER_LIST: usize = 100;

pub(crate) fn write(verified: &Verified) -> anyhow::Result<String> {
    let certificate = verified.certificate();
    let Claims { discriminant, delta_squared, j, swan_squared, .. } = certificate.claims;
    let data = Record(certificate);
    let ending = match swan_squared {
        Some(swan_squared) => format!(
            "Lemma accepted : check data = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

(** The listed pairs are exactly the faces over the rectangle Q. *)
Theorem faces : faces_over_Q ({discriminant}) (map pair_of (covering_pairs data)).
Proof. exact (proj2 (check_sound data accepted)). Qed.

(** |δ|² = {delta_squared}, the least admissible J is {j}, and both of Martin's inequalities hold. *)
Theorem martin : martin_theorem ({discriminant}) (sqrt {delta_squared}) {j} (sqrt {swan_squared}).
Proof. exact (proj1 (check_sound data accepted)). Qed.

(** Swan's number of Δ = {discriminant} has square {swan_squared}. *)
Theorem swan : swan_number ({discriminant}) (sqrt {swan_squared}).
Proof. exact (proj1 (proj2 martin)). Qed.
"
        ),
        None => format!(
            "Lemma accepted : check_without_floor data = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

(** |δ|² = {delta_squared}, and the least admissible J is {j}. The certificate has no floor,
    so nothing is proved about Swan's number. *)
Theorem sieve : field_and_sieve ({discriminant}) (sqrt {delta_squared}) {j}.
Proof. exact (check_without_floor_sound data accepted). Qed.
"
        ),
    };
    Ok(format!(
        "(* The certificate of Δ = {discriminant}, written by swancert export.
   verifier/proof/Statement.v defines what the theorems at the end say. *)

{IMPORTS}
Definition data : certificate := {data}.

{ending}"
    ))
}

/// The Coq term of type `certificate`.
struct Record<'a>(&'a Certificate);

impl Display for Record<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Certificate { claims, sieve, floor, .. } = self.0;
        let lists = floor.as_deref().unwrap_or_default().chunks(PAIRS_PER_LIST);
        writeln!(out, "{{|")?;
        writeln!(out, "  discriminant := {};", claims.discriminant)?;
        writeln!(out, "  delta_squared := {};", claims.delta_squared)?;
        writeln!(out, "  claimed_j := {};", claims.j)?;
        writeln!(out, "  primes := {};", list(sieve.primes.iter().map(couple)))?;
        writeln!(out, "  witnesses := {};", lines(sieve.witnesses.iter().map(witness)))?;
        writeln!(out, "  swan_squared := {};", claims.swan_squared.unwrap_or(0))?;
        let lists = lists.map(|pairs| lines(pairs.iter().map(pair)));
        writeln!(out, "  covering_pairs := concat {};", list(lists))?;
        write!(out, "|}}")
    }
}

fn witness(Witness { ideal, alpha, run, .. }: &Witness) -> String {
    format!("Witness {} {} {run}", list(ideal.iter().map(couple)), couple(alpha))
}

fn pair(Pair { lambda, mu, neighbours, .. }: &Pair) -> String {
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
