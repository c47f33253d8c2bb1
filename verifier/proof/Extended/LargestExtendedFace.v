(** * The extended group has a largest face, if its curvatures are bounded

    [extended_swan_number_exists] is the counterpart of [swan_number_exists].
    By [curvature_is_root], the square of a curvature is a positive integer,
    and by [extended_swan_is_root] so is that of Swan's number. *)

From Swancert Require Import LargestFace Index.
Local Open Scope R_scope.

Section LargestExtendedFace.
Context (D : Z) {HD : Imaginary D}.

Lemma curvature_is_root p : snd p <> of_Z 0 ->
  exists m, (0 < m)%Z /\ norm D (snd p) = (m * pair_norm D p)%Z /\
    extended_curvature D p = sqrt (IZR m).
Proof.
  intros Hmu. pose proof (pair_norm_pos D p Hmu) as Hk. apply (norm_pos D) in Hmu.
  pose proof (Z.divide_refl (pair_norm D p)) as (_ & _ & _ & [m E])%divides_pair_norm.
  assert (0 < m)%Z as Hm by (apply (Z.mul_pos_cancel_r _ _ Hk); now rewrite <- E).
  exists m. do 2 (split; [easy|]). apply IZR_lt in Hm. apply IZR_lt, sqrt_lt_R0 in Hk.
  unfold extended_curvature. rewrite (magnitude_norm D), E, mult_IZR, sqrt_mult_alt by lra.
  field. lra.
Qed.

Lemma extended_swan_is_root S : extended_swan_number D S -> exists m, (0 < m)%Z /\ S = sqrt (IZR m).
Proof.
  intros [(p & c & Hface & <-) _].
  destruct (curvature_is_root p) as (m & ? & _ & ?); [apply Hface | eauto].
Qed.

Lemma extended_face_exists : exists p c, extended_face_at D p c.
Proof.
  assert (forall p z, extended_height2 D p z = widened D (IZR (pair_norm D p)) p z) as E
    by now intros [].
  assert (pair_norm D (of_Z 0, of_Z 1) = 1%Z) as Hone
    by (apply (coprime_pair_norm D); exists (of_Z 0), (of_Z 1); identity).
  destruct (under_a_highest (extended_hemisphere D) (extended_height2 D))
    with (p := (of_Z 0, of_Z 1)) (zeta := (0, 0)) as (p & c & Hp & Hhighest & _).
  - intros [lambda mu] c eps [Hmu _]. now apply (widened_continuous D _ (lambda, mu)).
  - intros c h [l Hl]%(widened_finite D (IZR (- D)) c). exists l. intros q z (Hmu & _ & Hdivides).
    rewrite E. apply Hl; [easy|]. pose proof negative.
    apply IZR_le, Z.divide_pos_le; [lia | now apply Z.divide_opp_r].
  - unfold extended_hemisphere. rewrite Hone. split; [easy | split; [|apply Z.divide_1_l]].
    intros k Hk ?%Z.divide_pos_le; nia.
  - rewrite E, Hone. apply (height2_pos D (of_Z 0, of_Z 1)).
    + split; [easy | now apply (coprime_pair_norm D)].
    + apply miss_at_centre. cbn. f_equal; field.
  - now exists p, c.
Qed.

Theorem extended_swan_number_exists B :
  (forall p c, extended_face_at D p c -> extended_curvature D p < B) ->
  exists S, extended_swan_number D S /\ 1 <= S < B.
Proof.
  intros HB. set (attained m := (0 < m)%Z /\
    exists p c, extended_face_at D p c /\ extended_curvature D p = sqrt (IZR m)).
  assert (forall p c, extended_face_at D p c ->
            exists m, attained m /\ extended_curvature D p = sqrt (IZR m)) as Hroot.
  { intros p c Hface. destruct (curvature_is_root p) as (m & ? & _ & ?); [apply Hface|].
    exists m. unfold attained. eauto 6. }
  destruct extended_face_exists as (p0 & c0 & (m0 & Hm0 & _)%Hroot).
  destruct (greatest_integer attained (up (B * B))) with (k := m0) as (m & [Hm Hface] & Hlargest).
  - intros m (Hm%IZR_lt & p & c & Hsmall%HB & E). rewrite E in Hsmall. apply le_IZR.
    pose proof (archimed (B * B)). pose proof (sqrt_pos (IZR m)).
    rewrite <- (sqrt_sqrt (IZR m)) by lra. nra.
  - easy.
  - exists (sqrt (IZR m)). split; split; [easy | | |].
    + intros p c (k & Hk & ->)%Hroot. auto using root_le.
    + rewrite <- sqrt_1. apply root_le. lia.
    + now destruct Hface as (p & c & ?%HB & <-).
Qed.

End LargestExtendedFace.
