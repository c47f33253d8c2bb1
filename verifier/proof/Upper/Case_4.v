(** * Case 4: two short approximations that are different points

    Let b₁ and b₂ be short, with a determinant other than 0; it is a rational
    integer. One sieve gives a pair in their span with form at most
    (1 + J²)·H(b₂), whose non-principal primes divide both b₁ and b₂
    ([short_in_plane]). Above the floor there must be such a prime. It is
    ramified, and so at least |Δ|/|δ| ([ramified_large]). *)

From Swancert Require Export Good Content Reduction.
Local Open Scope R_scope.

Section Case_4.
Context (D : Z) {HD : Imaginary D}.

Lemma ramified_large d p : delta_magnitude D d -> prime p -> (p | D)%Z -> (root_D D)² <= d * IZR p.
Proof.
  intros [_ Hlargest] Hp%prime_ge_2 [q Hq]%Z.divide_opp_r. pose proof negative.
  unfold Rsqr. rewrite (root_D_square D), Hq, mult_IZR, <- (magnitude_of_Z D q) by nia.
  apply Rmult_le_compat_r; [apply IZR_le; lia|]. apply Hlargest. exists (of_Z (- p)). split.
  - cbv [mul of_Z]. f_equal; lia.
  - rewrite (unit_norm D), norm_of_Z. nia.
Qed.

Lemma halve p r u v alpha : non_principal D p r ->
  inside (divides D (of_Z 2)) (plus v (times D alpha u)) ->
  inside (over p r) u -> inside (over p r) (times D (of_Z 2) v) -> inside (over p r) v.
Proof.
  intros (Hp & Hr & _) [w E]%inside_principal Hu Hv. pose proof (over_prime D p r Hp Hr) as HP.
  apply (inside_prime D _ _ _ HP) in Hv as [Htwo|]; [|easy]. destruct HP as [HP _].
  apply (inside_combination D _ (times D (of_Z 2) w) u (of_Z 1) (opp alpha)); try easy.
  - now apply inside_multiple.
  - rewrite <- E. vector_identity.
Qed.

Context (J : Z) (HJ : 1 <= IZR J).
Context (excluded : Z) (Hsieve : big_J_prime_to D excluded (IZR J * root_D D) (IZR J)).
Context (zeta : C) (t : R) (Ht : 0 < t) (b1 b2 b3 : vector) (Hreduced : reduced D zeta t b1 b2 b3).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).

Context (Hdet : det D b1 b2 <> of_Z 0) (Hshort : 2 * H b2 < t * (IZR J * root_D D)).

Lemma plane_determinant : det2 [b1] [b2] <= H b2 * H b2.
Proof.
  eapply Rle_trans; [apply det2_le|]. destruct Hreduced as (_ & [? _] & _).
  unfold form. apply Rmult_le_compat_r; lra.
Qed.

Lemma sieve_line v w : det D v w <> of_Z 0 -> det2 [v] [w] <= 4 * (H b2 * H b2) ->
  (forall alpha, ~ inside (divides D (of_Z 2)) (plus w (times D alpha v))) ->
  exists j, H (step D w j v) <= H w + IZR J * IZR J / 4 * H v /\
    step D w j v <> (of_Z 0, of_Z 0) /\
    forall p r, non_principal D p r -> ~ (p | excluded) -> inside (over p r) (step D w j v) ->
      inside (over p r) v /\ inside (over p r) w.
Proof.
  intros Hzero Hsmall Htwo. pose proof (root_D_pos D) as Hroot.
  pose proof (form_nonneg D zeta t b2) as Hb2.
  destruct (span2_centred [w] [v] 1) as [centre Hcentred].
  { apply (form_pos D zeta t Ht). intros ->. apply Hzero. vector_identity. }
  destruct (lemma_3_3_prime_to D excluded _ J Hsieve (det D v w) Hzero)
    with (v := v) (w := w) (centre := centre) as (j & Hj & Hprimes); [|easy|].
  { apply (det_small D zeta t Ht); [apply Rmult_lt_0_compat; lra|].
    apply Rle_lt_trans with ((2 * H b2)²); [unfold Rsqr; lra | apply Rsqr_incrst_1; lra]. }
  exists j. split; [|split].
  - apply Hcentred in Hj. unfold form. rewrite (place_step D), length2_along, span2_swap. lra.
  - intros E. apply Hzero. rewrite <- (det_step D w j), E. vector_identity.
  - intros p r Hpr Hkept Hin. pose proof (non_principal_ideal D p r Hpr) as HP.
    enough (inside (over p r) v) by eauto using inside_base.
    apply Hprimes; try easy. rewrite <- (det_step D w j). now apply inside_det.
Qed.

(** If b₂ is a multiple of b₁ modulo 2, the line b₁ + 2jb₂ is sieved instead of b₂ + jb₁. *)
Lemma short_in_plane : exists w, w <> (of_Z 0, of_Z 0) /\ H w <= (1 + IZR J * IZR J) * H b2 /\
  forall p r, non_principal D p r -> ~ (p | excluded) -> inside (over p r) w ->
    inside (over p r) b1 /\ inside (over p r) b2.
Proof.
  pose proof plane_determinant as Hplane. pose proof (Rle_0_sqr (H b2)) as Hb2. unfold Rsqr in Hb2.
  assert (0 < H b1 <= H b2) as Hlengths by apply Hreduced.
  destruct Hreduced as ((_ & _ & _ & b4 & H14) & _).
  destruct (classic (exists alpha, inside (divides D (of_Z 2)) (plus b2 (times D alpha b1))))
    as [[alpha Heven] | Hodd].
  - destruct (sieve_line (times D (of_Z 2) b2) b1) as (j & Hj & Hzero & Hprimes).
    + replace (det D _ b1) with (mul D (of_Z (-2)) (det D b1 b2)) by vector_identity.
      intros E%(f_equal (norm D)). rewrite norm_mul, !norm_of_Z in E.
      apply (norm_pos D) in Hdet. lia.
    + replace (det2 _ [b1]) with (4 * det2 [b1] [b2]); [lra|]. rewrite !(det2_place D).
      replace (det D _ b1) with (mul D (of_Z (-2)) (det D b1 b2)) by vector_identity.
      rewrite norm_mul, norm_of_Z, !mult_IZR. ring.
    + intros beta [u E]%inside_principal.
      enough (skew D b1 b4 = 2 * (skew D u b4 - skew D (times D beta b2) b4))%Z by lia.
      transitivity (skew D (times D (of_Z 2) u) b4 - 2 * skew D (times D beta b2) b4)%Z;
        [rewrite <- E|]; vector_identity.
    + exists (step D b1 j (times D (of_Z 2) b2)). split; [easy | split].
      * rewrite (form_times D), norm_of_Z, mult_IZR in Hj. lra.
      * intros p r Hpr Hkept [H2 H1]%Hprimes; [|easy..]. split; [easy|].
        now apply (halve p r b1 b2 alpha).
  - destruct (sieve_line b1 b2) as (j & Hj & Hzero & Hprimes); [easy | lra | eauto |].
    exists (step D b2 j b1). split; [easy | split; [|easy]].
    clear - Hj Hlengths. pose proof (Rle_0_sqr (IZR J)). unfold Rsqr in *. nra.
Qed.

End Case_4.
