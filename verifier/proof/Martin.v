(** * Martin's theorem, for every imaginary quadratic field

    Theorem 1.4 of the paper: if J is admissible, then Swan's number S exists and

        max(|δ|/8, (√|Δ| - 2)/√3) < S < 14J·max(|δ|, J√|Δ|).

    [Statement.v] has the definitions, and docs/martin-proof.md maps the paper's
    statements to the files. *)

From Swancert Require Import Field LargestFace Proposition_2_4 Theorem_2_5 BoundedEntries.
From Swancert Require Import Upper.Bound Upper.Existence.
Local Open Scope R_scope.

Theorem martin_for_every_field : forall D d J,
  fundamental D -> delta_magnitude D d -> admissible D d J ->
  exists S, swan_number D S /\ martin_bounds D d J S.
Proof.
  intros D d J Hfield Hd HJ. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (swan_number_exists D _ (upper_bound D d J Hfield Hd HJ)) as (S & Hswan & Hupper).
  exists S. split; [easy|]. split; [apply Rmax_lub_lt | easy].
  - now apply (theorem_2_5 D).
  - now apply (proposition_2_4 D).
Qed.

(** The proofs give more: where |δ| is large, S is between about |δ|/4 and 3|δ|/8. *)
Theorem sharper_bounds_for_every_field : forall D d J,
  fundamental D -> delta_magnitude D d -> admissible D d J ->
  exists S, swan_number D S /\
    d / 4 - root_D D / 2 < S < Rmax (3 * d / 8) (2 * IZR J * IZR J * root_D D).
Proof.
  intros D d J Hfield Hd HJ. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (swan_number_exists D _ (sharper_upper_bound D d J Hfield Hd HJ))
    as (S & Hswan & Hupper).
  exists S. auto using sharper_lower_bound.
Qed.

(** The result in the paper's title: a bound on the entries of generators of SL₂(O). *)
Theorem generators_for_every_field : forall D d J,
  fundamental D -> delta_magnitude D d -> admissible D d J ->
  bounded_generators D (14 * IZR J * Rmax d (IZR J * root_D D)).
Proof.
  intros D d J Hfield Hd HJ.
  destruct (martin_for_every_field D d J Hfield Hd HJ) as (S & Hswan & _ & Hupper%Rlt_le).
  now apply (entries_are_bounded D S).
Qed.

(** Every field has a |δ| and an admissible J, so these theorems leave out no field. *)
Theorem every_field_is_covered : forall D, fundamental D ->
  exists d J S, delta_magnitude D d /\ admissible D d J /\
    swan_number D S /\ martin_bounds D d J S /\ bounded_generators D S.
Proof.
  intros D Hfield. destruct (delta_exists D Hfield) as [d Hd].
  destruct (admissible_exists D d Hfield Hd) as [J HJ].
  destruct (martin_for_every_field D d J Hfield Hd HJ) as (S & Hswan & Hbounds).
  exists d, J, S. eauto 7 using entries_are_bounded, Rle_refl.
Qed.

(** What follows from a certificate without a floor. *)
Corollary bounds_from_sieve D d J : field_and_sieve D d J ->
  (exists S, swan_number D S /\ martin_bounds D d J S) /\
  bounded_generators D (14 * IZR J * Rmax d (IZR J * root_D D)).
Proof. intros (? & ? & ? & _). auto using martin_for_every_field, generators_for_every_field. Qed.
