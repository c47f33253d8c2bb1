(** * Martin's theorem, for every imaginary quadratic field

    Theorem 1.4 of the paper: if J is admissible, then Swan's number S exists and

        max(|δ|/8, (√|Δ| - 2)/√3) < S < 14J·max(|δ|, J√|Δ|).

    [Statement.v] has the definitions, and docs/martin-proof.md maps the paper's
    statements to the files.

    Exports the main theorems, each of which holds for all fields:

    - [martin_for_every_field] is the theorem above, and [sharper_bounds_for_every_field]
      narrows it. [generators_for_every_field] bounds the entries of generators. By
      [every_field_is_covered], the hypotheses can always be met.
    - [formula_lower_bound], [formula_or_below_threshold] and [swan_number_formula] compare S
      with a closed form.
    - [sharper_extended_bound] and [extended_bound_for_every_field] bound the extended group's
      S, and [every_extended_group_is_covered] meets their hypotheses.
    - [swan_number_exponent] and [swan_exponent_limits] say how S grows with |Δ|.
    - [bounds_from_sieve], [formula_bounds_from_sieve], [formula_from_sieve] and
      [extended_bounds_from_sieve] apply these to a J that the checker has accepted. *)

From Swancert Require Import Field LargestFace Proposition_2_4 Theorem_2_5 BoundedEntries.
From Swancert Require Import Upper.Bound Upper.Existence.
From Swancert Require Import SplitPrimes LargestExtendedFace Curvature Exponent.
From Swancert Require Export Formula.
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

(** ** A closed form for Swan's number, which is not in the paper

    F is [swan_formula]. docs/proof-of-formula.md has the proofs in prose. *)

Theorem formula_lower_bound : forall D p S,
  fundamental D -> least_prime D p -> swan_number D S -> IZR (swan_formula D p) <= S.
Proof. intros D p S Hfield Hp. now apply formula_at_most_swan. Qed.

(** Every admissible J meets the hypotheses on J, and often a smaller one does. *)
Theorem formula_or_below_threshold : forall D p J,
  fundamental D -> least_prime D p -> (1 <= J)%Z -> big_J_at_most D (IZR J * root_D D) (IZR J) ->
  exists S, swan_number D S /\ IZR (swan_formula D p) <= S /\
    (S = IZR (swan_formula D p) \/ S < formula_threshold D J).
Proof. intros D p J Hfield Hp HJ%IZR_le. now apply swan_by_formula. Qed.

Theorem swan_number_formula : forall D p J,
  fundamental D -> least_prime D p -> (1 <= J)%Z -> big_J_at_most D (IZR J * root_D D) (IZR J) ->
  formula_threshold D J <= IZR (swan_formula D p) -> swan_number D (IZR (swan_formula D p)).
Proof.
  intros D p J Hfield Hp HJ Hsieve Hlarge.
  destruct (formula_or_below_threshold D p J) as (S & Hswan & Hlower & [<- | Hupper]); easy || lra.
Qed.

(** The same from a certificate without a floor, with hypotheses that Coq can compute. *)
Corollary formula_bounds_from_sieve D d J p : field_and_sieve D d J -> is_least_prime D p = true ->
  exists S, swan_number D S /\ IZR (swan_formula D p) <= S /\
    (S = IZR (swan_formula D p) \/ S < formula_threshold D J).
Proof.
  intros (Hfield & Hd & HJ & _) Hp%is_least_prime_sound.
  pose proof (fundamental_imaginary D Hfield) as HD. apply swan_by_formula; try easy.
  - now apply (admissible_at_least_1 D d).
  - now apply (admissible_sieve D d).
Qed.

Corollary formula_from_sieve D d J p : field_and_sieve D d J -> is_least_prime D p = true ->
  formula_applies D J p = true -> swan_number D (IZR (swan_formula D p)).
Proof.
  intros Hsieve Hp Hlarge%formula_applies_sound.
  destruct (formula_bounds_from_sieve D d J p) as (S & Hswan & Hlower & [<- | Hupper]); easy || lra.
Qed.

(** ** The extended group

    The paper ends by claiming S < cJ²√|Δ| for some c. It holds with c = 1.
    docs/proof-of-extended-bound.md has the proof in prose. *)

Theorem sharper_extended_bound : forall D J,
  fundamental D -> (1 <= J)%Z -> extended_J_at_most D (IZR J * root_D D) (IZR J) ->
  exists S, extended_swan_number D S /\ 1 <= S < (IZR J * IZR J + 1) * root_D D / 2.
Proof.
  intros D J Hfield HJ%IZR_le Hsieve. pose proof (fundamental_imaginary D Hfield) as HD.
  apply (extended_J_prime_to D Hfield) in Hsieve. apply (extended_swan_number_exists D).
  intros p c Hface. pose proof (extended_face_bound D J p c Hfield HJ Hsieve Hface). lra.
Qed.

Theorem extended_bound_for_every_field : forall D J,
  fundamental D -> extended_admissible D J ->
  exists S, extended_swan_number D S /\ S < IZR J * IZR J * root_D D.
Proof.
  intros D J Hfield HJ. pose proof (fundamental_imaginary D Hfield) as HD.
  apply (extended_admissible_sieve D) in HJ as [HJ Hsieve].
  destruct (sharper_extended_bound D J Hfield HJ Hsieve) as (S & Hswan & _ & Hupper).
  exists S. split; [easy|]. assert (1 <= J * J)%Z as Hone%IZR_le by nia. rewrite mult_IZR in Hone.
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ (root_D_pos D))) in Hone. lra.
Qed.

(** A J that is admissible for PSL₂ will do, so this theorem too leaves out no field. *)
Theorem every_extended_group_is_covered : forall D, fundamental D ->
  exists J, extended_admissible D J.
Proof.
  intros D Hfield. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (every_field_is_covered D Hfield) as (d & J & _ & Hd & HJ & _). exists J. split.
  - apply (admissible_at_least_1 D), le_IZR in HJ; [lia | easy].
  - intros I m HI Hm Hnone _ Hsmall. apply (HJ I m); try easy.
    pose proof (Rmax_r d (IZR J * root_D D)). lra.
Qed.

(** What follows from the J in a certificate of the extended group. *)
Corollary extended_bounds_from_sieve D J : fundamental D -> least_extended_admissible D J ->
  exists S, extended_swan_number D S /\ 1 <= S < (IZR J * IZR J + 1) * root_D D / 2.
Proof.
  intros Hfield [HJ _]. pose proof (fundamental_imaginary D Hfield) as HD.
  apply (extended_admissible_sieve D) in HJ as []. now apply sharper_extended_bound.
Qed.

(** ** The growth of Swan's number

    The paper derives its two limits from a deep sieve, and Legendre's is enough.
    docs/proof-of-growth.md has the proofs in prose. *)

Theorem swan_number_exponent : forall eps, 0 < eps -> exists C, forall D d S,
  fundamental D -> delta_magnitude D d -> swan_number D S -> S <= C * d * Rpower (IZR (- D)) eps.
Proof. exact swan_below_power. Qed.

(** As Δ → -∞, log S / log |Δ| has the lower limit 1/2 and the upper limit 1. *)
Theorem swan_exponent_limits : exponent_lim_inf (1 / 2) /\ exponent_lim_sup 1.
Proof. exact (conj lower_limit upper_limit). Qed.
