(** * The data of a presentation

    Exports [presentation], which is the field of that name in a certificate of version 3, and
    [fault], which names the rule that one breaks. Nothing in the data is trusted. *)

From Coq Require Import ZArith List.
From Swancert Require Import Statement.

(** A word as it is written: each [(i, k)] is generator i to the power k. *)
Definition powers : Set := list (Z * Z).

Inductive move : Set := Multiply (i a j b : Z) (inverted : bool) | Substitute (i g j : Z).

Record round := Round { moves : list move; eliminated : list (Z * Z) }.

Record derivation := Derivation {
  raw_generators : list matrix;
  raw_relators : list powers;
  rounds : list round;
}.

Record presentation := Presentation {
  presented_group : matrix_group;
  derived_by : option derivation;
  claimed_generators : list matrix;
  claimed_relators : list powers;
}.

(** [Beyond_limits] is no verdict: a relator is too long to be multiplied or written out. *)
Inductive fault : Set :=
  | Bad_group | Bad_matrices | Bad_letters | Bad_products | Bad_stabiliser | Bad_squares | Bad_turns
  | Bad_edges | Bad_moves | Bad_eliminations | Bad_result | Beyond_limits.
