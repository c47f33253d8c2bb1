(** * The data that the checker reads

    The part of a RON certificate that the theorems depend on, with no hints
    added. Nothing in it is trusted.

    Exports the records [certificate] and [extended_certificate], and their parts
    [covering_pair] and [witness]. *)

From Coq Require Import ZArith List.
From Swancert Require Import Statement.

(** A hemisphere (λ, μ) and the positions of its neighbours in the list. *)
Record covering_pair := Pair { pair_of : O_K * O_K; neighbours : list Z }.

(** Each of α, α + 1, ..., α + run - 1 lies in one of the prime ideals
    (p, ω - r), written [(p, r)]. *)
Record witness := Witness { factors : list (Z * Z); alpha : O_K; run : Z }.

Record certificate := {
  discriminant : Z;
  delta_squared : Z;
  claimed_j : Z;
  (** Each [(p, k)] says that [k] non-principal primes over [p] can sieve. *)
  primes : list (Z * Z);
  witnesses : list witness;
  (** Without a floor, [swan_squared] is 0 and [covering_pairs] is empty. *)
  swan_squared : Z;
  covering_pairs : list covering_pair;
}.

(** A certificate of the extended group has a type of its own, so that it
    cannot stand in for one of PSL₂. *)
Record extended_certificate := {
  extended_discriminant : Z;
  extended_swan_squared : Z;
  extended_pairs : list covering_pair;
}.
