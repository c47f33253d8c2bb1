(** * The interval for S² that the theorems give without a floor

    Exports [check_interval] and [check_extended_interval], each with its theorem of soundness.
    They confirm the two ends that `swancert bounds` prints. S² is an integer, so it is enough to
    exclude the integer next to each end, with all beyond it. *)

From Swancert Require Import Magnitude Field Index Unique Martin LargestExtendedFace.
Local Open Scope Z_scope.

(** √a + √b ≤ √c, squared twice. *)
Definition roots_at_most (a b c : Z) : bool :=
  let gap := c - a - b in 0 <=? gap &&> 4 * a * b <=? gap * gap.

Lemma roots_at_most_sound a b c : 0 <= a -> 0 <= b -> roots_at_most a b c = true ->
  (sqrt (IZR a) + sqrt (IZR b) <= sqrt (IZR c))%R.
Proof.
  intros Ha%IZR_le Hb%IZR_le [Hgap%Z.leb_le%IZR_le Hsquare%Z.leb_le%IZR_le]%both.
  revert Hgap Hsquare. push_IZR. intros Hgap Hsquare.
  pose proof (sqrt_sqrt _ Ha) as Ea. pose proof (sqrt_sqrt _ Hb) as Eb.
  apply Rsqr_incr_0_var; [|apply sqrt_pos]. rewrite Rsqr_sqrt by lra. unfold Rsqr.
  enough (2 * sqrt (IZR a) * sqrt (IZR b) <= IZR c - IZR a - IZR b)%R by lra.
  apply Rsqr_incr_0_var; [|easy]. unfold Rsqr. rewrite <- Ea, <- Eb in Hsquare at 1. lra.
Qed.

Lemma scaled_roots j a k b : 0 <= j -> 0 <= k -> j * j * a <= k * k * b ->
  (IZR j * sqrt (IZR a) <= IZR k * sqrt (IZR b))%R.
Proof. intros Hj Hk H. rewrite !root_scale by easy. now apply root_le. Qed.

Lemma root_of_square k : 0 <= k -> sqrt (IZR (k * k)) = IZR k.
Proof. intros H%IZR_le. now rewrite mult_IZR, sqrt_square. Qed.

Lemma between_roots least s most :
  (sqrt (IZR (least - 1)) < sqrt (IZR s) < sqrt (IZR (most + 1)) ->
   sqrt (IZR least) <= sqrt (IZR s) <= sqrt (IZR most))%R.
Proof. intros [H%sqrt_lt_0_alt%lt_IZR H'%sqrt_lt_0_alt%lt_IZR]. split; apply root_le; lia. Qed.

Lemma below_threshold D k t : 0 <= k -> k * k * - D <= 4 * t ->
  (IZR k * root_D D / 2 <= sqrt (IZR t))%R.
Proof. intros Hk H. pose proof (scaled_roots k (- D) 2 t Hk ltac:(easy) H). unfold root_D. lra. Qed.

Section Interval.
Context (D delta2 J p : Z).
Let F := swan_formula D p.

(** The formula, or one of Martin's two lower bounds, gives S² > t. *)
Definition is_too_small (t : Z) : bool :=
  0 <=? t &&>
  (0 <=? F &&> t <? F * F ||> 64 * t <=? delta2 ||> roots_at_most (3 * t) (2 * 2) (- D)).

(** Whether S is the formula's value or is below its threshold, S² < t. *)
Definition is_too_large (t : Z) : bool :=
  (F <=? 0 ||> F * F <? t) &&> (J * J + 3) * (J * J + 3) * - D <=? 4 * t.

(** [p] is the least prime of Δ. *)
Definition check_interval (least most : Z) : bool :=
  is_least_prime D p &&> is_too_small (least - 1) &&> is_too_large (most + 1).

Context (Hsieve : field_and_sieve D (sqrt (IZR delta2)) J) (Hp : is_least_prime D p = true).

Lemma theorems_apply S : swan_number D S ->
  (sqrt (IZR delta2) / 8 < S /\ (root_D D - 2) / sqrt 3 < S /\
   IZR F <= S /\ (S = IZR F \/ S < formula_threshold D J))%R.
Proof.
  intros Hswan.
  assert (forall P : R -> Prop, (exists S', swan_number D S' /\ P S') -> P S) as Hsame.
  { intros P (S' & Hother & HP). now rewrite (swan_number_unique D S S'). }
  pose proof (Hsame _ (proj1 (bounds_from_sieve _ _ _ Hsieve))) as [Hmartin%Rmax_Rlt _].
  pose proof (Hsame _ (formula_bounds_from_sieve _ _ _ _ Hsieve Hp)). cbv beta in *. tauto.
Qed.

Lemma is_too_small_sound S t : swan_number D S -> is_too_small t = true -> (sqrt (IZR t) < S)%R.
Proof.
  intros (Hdelta & Hroot & HF & _)%theorems_apply [Ht%Z.leb_le H]%both.
  pose proof (proj1 (proj1 Hsieve)) as HD. unfold root_D in *.
  rewrite !either, both in H. destruct H as [[Hsign Hsquare] | [H | H]].
  - pose proof (root_lt t (F * F) ltac:(lia)) as H. rewrite root_of_square in H by lia. lra.
  - pose proof (scaled_roots 8 t 1 delta2 ltac:(easy) ltac:(easy) ltac:(lia)). lra.
  - apply roots_at_most_sound in H; [|lia..].
    rewrite root_of_square, mult_IZR, sqrt_mult_alt in H by (easy || lra).
    assert (0 < sqrt 3)%R by (apply sqrt_lt_R0; lra).
    eapply Rle_lt_trans; [|exact Hroot]. apply Rmult_le_reg_l with (sqrt 3); [easy|].
    replace (sqrt 3 * (_ / _))%R with (sqrt (IZR (- D)) - 2)%R by (field; lra). lra.
Qed.

Lemma is_too_large_sound S t : swan_number D S -> is_too_large t = true -> (S < sqrt (IZR t))%R.
Proof.
  intros (Hdelta & _ & _ & Hformula)%theorems_apply [HF%either Hthreshold%Z.leb_le]%both.
  pose proof (Z.square_nonneg J) as HJ. apply below_threshold in Hthreshold; [|lia].
  rewrite plus_IZR, mult_IZR in Hthreshold.
  destruct Hformula as [-> | H]; [|unfold formula_threshold in H; lra].
  assert (0 < F) by (apply lt_IZR; pose proof (sqrt_pos (IZR delta2)); lra).
  rewrite <- (root_of_square F) by lia. apply root_lt. lia.
Qed.

End Interval.

Theorem check_interval_sound D delta2 J p least most :
  field_and_sieve D (sqrt (IZR delta2)) J -> check_interval D delta2 J p least most = true ->
  exists S, swan_number D S /\ (sqrt (IZR least) <= S <= sqrt (IZR most))%R.
Proof.
  intros Hsieve [Hp [Hsmall Hlarge]%both]%both.
  pose proof (fundamental_imaginary D (proj1 Hsieve)) as HD.
  destruct (proj1 (bounds_from_sieve _ _ _ Hsieve)) as (S & Hswan & _).
  apply (is_too_small_sound _ _ _ _ Hsieve Hp S) in Hsmall; [|easy].
  apply (is_too_large_sound _ _ _ _ Hsieve Hp S) in Hlarge; [|easy].
  exists S. split; [easy|]. destruct Hswan as [(lambda & mu & _ & <-) _].
  rewrite (magnitude_norm D) in *. now apply between_roots.
Qed.

Definition check_extended_interval (D J least most : Z) : bool :=
  least <=? 1 &&> (J * J + 1) * (J * J + 1) * - D <=? 4 * (most + 1).

Theorem check_extended_interval_sound D J least most :
  fundamental D -> least_extended_admissible D J -> check_extended_interval D J least most = true ->
  exists S, extended_swan_number D S /\ (sqrt (IZR least) <= S <= sqrt (IZR most))%R.
Proof.
  intros Hfield HJ [Hleast%Z.leb_le Hmost%Z.leb_le]%both.
  pose proof (fundamental_imaginary D Hfield) as HD. pose proof (Z.square_nonneg J).
  destruct (extended_bounds_from_sieve D J Hfield HJ) as (S & Hswan & _ & Hupper).
  exists S. split; [easy|]. destruct (extended_swan_is_root D S Hswan) as (m & Hm & ->).
  apply below_threshold in Hmost; [|lia]. rewrite plus_IZR, mult_IZR in Hmost.
  assert (m < most + 1) by (apply lt_IZR, sqrt_lt_0_alt; lra). split; apply root_le; lia.
Qed.

Lemma ends_meet (P : R -> Prop) x : (exists S, P S /\ (x <= S <= x)%R) -> P x.
Proof. intros (S & HP & H). now replace x with S by lra. Qed.

(** Neither end can be moved inward, at Δ = -23 and at Δ = -1999999995, where the two meet. *)
Example interval_near_misses :
  let near_misses (check : Z -> Z -> bool) least most :=
    (check least most, check (least + 1) most, check least (most - 1)) = (true, false, false) in
  near_misses (check_interval (-23) 23 18 23) 3 614841 /\
  near_misses (check_interval (-1999999995) 444444442222222225 39 3)
    27777776888888896 27777776888888896 /\
  near_misses (check_extended_interval (-23) 18) 1 607343.
Proof. now vm_compute. Qed.
