(** * A face above the threshold is no larger than the face of a ramified prime

    This file exports [large_face_bound]. Of admissibility it uses only that
    J ≥ 1 and 𝒥(J√|Δ|) ≤ J. *)

From Swancert Require Import Shadows RamifiedPlane.
Local Open Scope R_scope.

Section LargeFaces.
Context (D : Z) {HD : Imaginary D}.

(** A non-principal prime strikes out 0, the only integer between -1/2 and 1/2. *)
Lemma sieve_at_least_2 limit J p r : 1 <= IZR J -> big_J_at_most D limit (IZR J) ->
  non_principal D p r -> sqrt (IZR p) < limit -> 2 <= IZR J.
Proof.
  intros HJ%le_IZR Hsieve Hpr Hsmall. apply IZR_le. enough (J <> 1%Z) by lia. intros ->.
  pose proof (prime_not_unit p (proj1 Hpr)) as Hproper.
  pose proof (non_principal_ideal D p r Hpr) as HP.
  destruct (meet_sieving D _ _ p r (of_Z 1) (whole_ring_sieving D) Hpr I Hproper)
    as (HI & Hnorm & Hnone). rewrite Z.mul_1_r in Hnorm.
  destruct (Hsieve _ _ HI Hnorm Hnone Hsmall (of_Z 0)) with (start := - (1 / 2))
    as (j & Hj & Hcoprime).
  - intros Hsub. destruct (proj1 (divides_of_Z D 2 (- r, 1)%Z)) as [_ [k Hk]]; [|cbn in Hk; lia].
    apply Hsub. split; [easy|]. exists 0%Z. unfold residue. cbn [fst snd]. ring.
  - assert (-1 < j < 1)%Z by (split; apply lt_IZR; lra). replace j with 0%Z in Hcoprime by lia.
    apply Hproper. change (over p r (of_Z 1)). revert Hcoprime.
    apply adjoin_least; [easy | now intros x [_ ?] | exact (proj1 HP)].
Qed.

Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_at_most D (IZR J * root_D D) (IZR J)).

Lemma prime_is_small t p r : 0 < t -> t * formula_threshold D J <= 1 -> non_principal D p r ->
  13 * IZR p <= 4 * t * IZR (- D) -> 128 * (IZR p * IZR p) <= IZR (- D).
Proof.
  unfold formula_threshold. rewrite <- (root_D_square D). intros Ht Hlow Hpr Hp.
  pose proof (root_D_pos D) as Hroot. pose proof (IZR_le _ _ (prime_ge_2 p (proj1 Hpr))) as H2.
  assert (forall K, 0 <= K <= IZR J -> (K * K + 3) * (13 * IZR p) <= 8 * root_D D) as Hbound.
  { intros K HK. assert (0 <= K * K <= IZR J * IZR J) as HK2 by (clear - HK; nra).
    apply Rle_trans with ((IZR J * IZR J + 3) * (4 * t * (root_D D * root_D D)));
      [apply Rmult_le_compat | apply (Rmult_le_compat_r (root_D D)) in Hlow]; lra. }
  assert (2 <= IZR J) as HJ2.
  { apply (sieve_at_least_2 _ J p r HJ Hsieve Hpr). specialize (Hbound 1 ltac:(lra)).
    pose proof (sqrt_less (IZR p) ltac:(lra) ltac:(lra)). clear Hlow Hp. nra. }
  specialize (Hbound 2 ltac:(lra)). clear - Hbound H2. nra.
Qed.

Theorem large_face_bound lambda mu : face D (lambda, mu) ->
  formula_threshold D J <= magnitude D mu -> exists p, prime p /\ (p | D)%Z /\
  (4 * IZR p * magnitude D mu <= IZR (- D - 4 * p * p) \/
   exists z, magnitude D mu = IZR z /\ (4 * p * z <= - D - 3 * p * p)%Z).
Proof.
  intros Hface Hlarge. destruct (face_hemisphere D _ Hface) as [_ Hcoprime].
  destruct (point_of_face D _ Hface) as (zeta & t & Ht & Hfloor & Hone & Honly).
  destruct (reduced_exists D zeta t Ht) as (b1 & b2 & b3 & Hreduced).
  destruct (ramified_plane D zeta t Ht b1 b2 b3 Hreduced J HJ Hsieve Hfloor _ _ Hcoprime Hone)
    as (Hh & p & r & k & Hpr & Hdiv & H1 & H2 & Hk & Hdet); [easy|].
  pose proof Hpr as (Hp & Hr & _). exists p. do 2 (split; [easy|]).
  pose proof (height_at_most_radius D zeta t _ _ Hone) as Hheight.
  pose proof (determinant_by_height D zeta t Ht b1 b2 b3 Hreduced Hh) as Hplane.
  pose proof (prime_ge_2 p Hp) as Hpos. pose proof (IZR_le _ _ Hpos) as Hreal.
  rewrite Hdet, (magnitude_of_integer D), Z.abs_mul, (Z.abs_eq p), mult_IZR in Hplane by lia.
  assert (13 * IZR p <= 4 * t * IZR (- D)) as Hprime.
  { assert (1 <= IZR (Z.abs k)) as Hk1 by (apply IZR_le; clear - Hk; lia).
    clear - Hk1 Hplane Hreal. nra. }
  assert (128 * (IZR p * IZR p) <= IZR (- D)) as Hsmall.
  { apply (prime_is_small t p r); try easy. clear - Hlarge Hheight Ht. nra. }
  destruct (Rle_dec (4 * IZR p * magnitude D mu) (IZR (- D - 4 * p * p))) as [| Hnear%Rnot_le_lt];
    [now left | right].
  rewrite minus_IZR, !mult_IZR in Hnear.
  assert (31 * (t * IZR (- D)) < 128 * IZR p * (t * magnitude D mu)) as Hclose
    by (clear - Hnear Hsmall Ht; nra).
  assert (31 * (t * IZR (- D)) < 128 * IZR p) as Hlow by (clear - Hclose Hheight Hreal; nra).
  assert (Z.abs k < 2)%Z as Hunit by (apply lt_IZR; clear - Hplane Hlow Hreal; nra).
  destruct (two_minima D zeta t Ht b1 b2 b3 Hreduced Hh (lambda, mu) infinity Hone
              (form_infinity D zeta t) p r (k * p) Hp Hr) as [Hhalf | (z & Hz & Hbound)]; try easy.
  - clear - Hk Hunit. assert (k = 1 \/ k = -1)%Z as [-> | ->]; lia.
  - apply lt_IZR. rewrite !mult_IZR. clear - Hsmall Hreal. nra.
  - now apply (plane_small D zeta t b1 b2 b3).
  - replace (4 * t * _) with (4 * (t * IZR (- D))) in Hprime by ring. revert Hlow Hprime.
    generalize (t * IZR (- D)). clear - Hreal. intros. nra.
  - apply infinity_unimodular.
  - replace (det D infinity _) with mu in Hhalf by (unfold infinity; vector_identity).
    exfalso. apply (Rmult_le_compat_l (IZR p)) in Hhalf; lra.
  - exists (Z.abs z). split; [|easy]. rewrite <- (magnitude_of_integer D), <- Hz.
    rewrite <- (magnitude_opp D). f_equal. unfold infinity. vector_identity.
Qed.

End LargeFaces.
