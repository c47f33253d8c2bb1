(** * The upper bound for the extended group

    [extended_face_bound]: if 𝒥(J√|Δ|) ≤ J for the split primes, then every face
    has a curvature below (J² + 1)√|Δ|/2.

    Otherwise its points are low. [near_cusp] gives a short complex line far
    from (1, 0) and, seen from the face's cusp, a short line far from the face's
    pair u. Two such lines are one ([same_line]). So (1, 0) and u are nearly
    parallel, and their determinant μ is small after all. *)

From Swancert Require Import Neighbourhoods RamifiedPrime NearCusp OtherCusp LargestExtendedFace.
Local Open Scope R_scope.

Section Curvature.
Context (D : Z) {HD : Imaginary D} (Hfield : fundamental D).

Definition pairing (b1 b2 c1 c2 : vector) : Z :=
  skew D b1 c1 * skew D b2 c2 - skew D b1 c2 * skew D b2 c1.

(** Modulo 𝔭³, the identity between the four determinants reads π²·pairing = 0. *)
Lemma pairing_multiple k b1 b2 c1 c2 : (0 < k)%Z -> squarefree k -> (k | D)%Z ->
  det D b1 b2 = of_Z 0 -> inside (of_norm D k) c1 -> inside (of_norm D k) c2 ->
  (k | pairing b1 b2 c1 c2)%Z.
Proof.
  intros Hk Hfree Hramified Hline H1 H2. apply divides_by_primes; try easy. intros p Hp Hpk.
  destruct (uniformiser D p Hp Hfield) as (c & m & Htrace & Hnorm & Hm);
    [now apply (Z.divide_trans _ k)|].
  assert (p | 2 * c + e D)%Z as [i Hi] by (destruct Htrace; [exists 0%Z | exists 1%Z]; lia).
  assert (forall b v, inside (of_norm D k) v ->
            exists x, det D b v = (x * p + skew D b v * c, skew D b v)%Z) as Hbasis.
  { intros b v Hv%(inside_det D _ b); [|now apply of_norm_ideal].
    apply (Z.divide_trans _ _ _ Hpk) in Hv. unfold skew. destruct (det D b v) as [x y]. cbn [snd].
    assert (p | x - y * c)%Z as [z Hz]; [|exists z; f_equal; lia]. apply prime_square; [easy|].
    replace (_ * _)%Z
      with (norm D (x, y) - (x - y * c) * y * (2 * c + e D) - y * y * norm D (c, 1))%Z
      by (clear; identity).
    rewrite Hi, Hnorm.
    auto using Z.divide_sub_r, Z.divide_mul_r, Z.divide_factor_l, Z.divide_refl. }
  assert (fst (mul D (det D b1 c1) (det D b2 c2)) - c * snd (mul D (det D b1 c1) (det D b2 c2))
          - fst (mul D (det D b1 c2) (det D b2 c1)) + c * snd (mul D (det D b1 c2) (det D b2 c1))
          = residue (- c) (mul D (det D b1 b2) (det D c1 c2)))%Z as E
    by (unfold residue; vector_identity).
  rewrite Hline in E. revert E.
  destruct (Hbasis b1 c1 H1) as [x11 ->], (Hbasis b1 c2 H2) as [x12 ->].
  destruct (Hbasis b2 c1 H1) as [x21 ->], (Hbasis b2 c2 H2) as [x22 ->]. intros E.
  enough (p | m * pairing b1 b2 c1 c2)%Z as [|]%prime_mult by easy.
  exists (x11 * x22 - x12 * x21)%Z. apply (Z.mul_reg_l _ _ p); [apply prime_ge_2 in Hp; lia|].
  rewrite Z.mul_assoc, <- Hnorm. unfold pairing. revert E. destruct (det D c1 c2).
  cbv [residue mul norm of_Z fst snd]. clear. lia.
Qed.

Context (zeta : C) (t : R) (Ht : 0 < t).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Notation a := (t * root_D D).

Lemma same_line k b1 b2 c1 c2 : (0 < k)%Z -> (k | pairing b1 b2 c1 c2)%Z ->
  det D b1 b2 = of_Z 0 -> gauss_reduced [b1] [b2] ->
  det D c1 c2 = of_Z 0 -> gauss_reduced [c1] [c2] ->
  4 * (H b2 * H c2) < a * a * IZR k -> det2 [b1] [c1] = 0.
Proof.
  intros Hk [j Hj] Hb Hbreduced Hc Hcreduced Hshort.
  assert (forall u v, det D u v = of_Z 0 -> det2 [u] [v] = 0) as Hzero
    by (intros u v E; rewrite (det2_place D), E, norm_of_Z; apply Rmult_0_r).
  destruct (two_lines _ _ _ _ Hbreduced (Hzero _ _ Hb) Hcreduced (Hzero _ _ Hc)) as [Hsmall Hsame].
  replace (_ - _) with (a * a * IZR k / 4 * IZR j) in Hsmall, Hsame.
  2: transitivity (a * a / 4 * IZR (j * k)); [rewrite mult_IZR; field|];
    rewrite <- Hj, !(im_det_place D); unfold pairing; push_IZR; field.
  apply Hsame. enough (j = 0%Z) as -> by apply Rmult_0_r.
  pose proof (Rmult_le_pos _ _ (form_nonneg D zeta t b2) (form_nonneg D zeta t c2)).
  unfold form in *. rewrite Rabs_mult, Rabs_pos_eq, <- abs_IZR in Hsmall by lra.
  enough (Z.abs j < 1)%Z by lia. apply lt_IZR, Rmult_lt_reg_l with (a * a * IZR k / 4); lra.
Qed.

Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_prime_to D D (IZR J * root_D D) (IZR J)).
Context (Hfloor : above_extended_floor D zeta t) (Hlow : (IZR J * IZR J + 1) * a <= 2).
Context (u : vector) (Hu : extended_hemisphere D u) (Hon : H u = IZR (pair_norm D u)).
Notation k := (pair_norm D u).

Lemma near_cusp_from_face : exists c1 c2,
  inside (of_norm D k) c1 /\ inside (of_norm D k) c2 /\
  det D c1 c2 = of_Z 0 /\ gauss_reduced [c1] [c2] /\ 9 * H c2 < 4 * (a * a) * IZR k /\
  H c1 * (1 - 2 / 9 * (IZR J * IZR J * (a * a))) * IZR k <= det2 [c1] [u].
Proof.
  destruct (complement D Hfield u Hu) as (w & Hdet & Hw), Hu as (Hmu & Hfree & Hramified).
  pose proof (Index.pair_norm_pos D u Hmu) as Hk. pose proof (IZR_lt _ _ Hk) as Hpos.
  pose proof (inside_own_norm D u) as Hinside.
  destruct (image_form D zeta t u w k Hk Hdet Hon) as [zeta' E].
  destruct (near_cusp D zeta' t Ht J HJ Hsieve Hlow)
    as (b1 & b2 & Hline & Hreduced & Hshort & Hfar).
  { intros v Hv Hsieved. apply Rmult_le_reg_l with (IZR k); [easy|]. rewrite <- E, Rmult_1_r.
    now apply (image_floor D). }
  exists (image D u w b1), (image D u w b2). do 2 (split; [now apply (image_of_norm D)|]).
  split; [rewrite det_image, Hline; generalize (det D u w); clear; intros; identity|].
  split; [|split].
  - pose proof (E (step D b2 1 b1)) as Hsum.
    replace (image D u w _) with (step D (image D u w b2) 1 (image D u w b1)) in Hsum
      by (unfold image; vector_identity).
    unfold form in Hsum, E. rewrite !(place_step D), !length2_along in Hsum. unfold span2 in Hsum.
    unfold gauss_reduced. rewrite !E in *. destruct Hreduced as [[H0 H1] [H2 H3]].
    apply (Rmult_lt_compat_l _ _ _ Hpos) in H0.
    apply (Rmult_le_compat_l (IZR k)) in H1, H2, H3; lra.
  - rewrite E. apply (Rmult_lt_compat_l _ _ _ Hpos) in Hshort. lra.
  - rewrite E, (det2_place D) in *.
    replace (det D _ u) with (mul D (det D u w) (det D b1 (of_Z 1, of_Z 0)))
      by (unfold image; vector_identity).
    rewrite Hdet, norm_mul, norm_of_Z, !mult_IZR.
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (IZR k))) in Hfar. unfold Rsqr in Hfar. lra.
Qed.

Theorem low_face_bound : 9 * IZR (norm D (snd u)) <= 8 * (IZR J * root_D D)² * IZR k.
Proof.
  destruct near_cusp_from_face as (c1 & c2 & H1 & H2 & Hc & Hcreduced & Hcshort & Hcfar).
  destruct (near_cusp D zeta t Ht J HJ Hsieve Hlow) as (b1 & b2 & Hb & Hbreduced & Hbshort & Hbfar).
  { intros v Hv Hsieved. eapply Rle_trans, (sieved_form D); try easy.
    apply IZR_le, (Zlt_le_succ 0), (pair_norm_positive D), Hv. }
  destruct Hu as (Hk%(Index.pair_norm_pos D) & Hfree & Hramified).
  pose proof (IZR_lt _ _ Hk) as Hpos. assert (det2 [b1] [c1] = 0) as Hsame.
  { apply (same_line k b1 b2 c1 c2); auto using pairing_multiple.
    assert (0 < a) as Ha by (apply Rmult_lt_0_compat; [easy | apply (root_D_pos D)]).
    assert (a * a <= 1) as Hsmall.
    { assert (1 <= IZR J * IZR J) as HJ2 by (clear - HJ; nra).
      apply (Rmult_le_compat_r a) in HJ2; [|lra]. rewrite <- (Rmult_1_r 1).
      apply Rmult_le_compat; lra. }
    pose proof (form_nonneg D zeta t c2) as Hc2. pose proof (form_nonneg D zeta t b2) as Hb2.
    enough (H b2 * H c2 <= 4 / 9 * H c2) by lra. apply Rmult_le_compat_r; lra. }
  pose proof (both_far_from_line _ _ _ _ _ _ (proj1 (proj1 Hbreduced)) (proj1 (proj1 Hcreduced))
                Hsame Hpos (form_infinity D zeta t) Hon Hbfar Hcfar) as Hparallel.
  rewrite (det2_place D) in Hparallel.
  replace (det D _ u) with (snd u) in Hparallel by vector_identity.
  apply Rmult_le_reg_l with (t * t); [now apply Rmult_lt_0_compat | unfold Rsqr; lra].
Qed.

End Curvature.

Theorem extended_face_bound D {HD : Imaginary D} J p c : fundamental D -> 1 <= IZR J ->
  big_J_prime_to D D (IZR J * root_D D) (IZR J) -> extended_face_at D p c ->
  extended_curvature D p < (IZR J * IZR J + 1) / 2 * root_D D.
Proof.
  intros Hfield HJ Hsieve [Hp [Hpos Hhighest]%around_centre]. apply Rnot_le_lt. intros Hlarge.
  pose proof (sqrt_sqrt _ (Rlt_le _ _ Hpos)) as Hheight. apply sqrt_lt_R0 in Hpos.
  set (t := sqrt _) in *. clearbody t. rewrite <- Hheight in Hhighest.
  assert (form D c t p = IZR (pair_norm D p)) as Hon.
  { apply Rminus_diag_uniq. rewrite (form_extended_height D), Hheight by apply Hp. ring. }
  destruct (curvature_is_root D p (proj1 Hp)) as (m & Hm%IZR_lt & Hnorm & E). rewrite E in Hlarge.
  pose proof (IZR_lt _ _ (Index.pair_norm_pos D p (proj1 Hp))) as Hk.
  apply (f_equal IZR) in Hnorm. rewrite mult_IZR, <- (sqrt_sqrt (IZR m)) in Hnorm by lra.
  set (kappa := sqrt _) in *. clearbody kappa. assert (t * kappa <= 1) as Hradius.
  { apply Rsqr_incr_0_var; [|lra]. apply Rmult_le_reg_r with (1 := Hk). destruct p as [lambda mu].
    rewrite form_parts, <- (Rsqr_pow2 (magnitude D mu)) in Hon. unfold Rsqr in *.
    cbn [snd] in Hnorm.
    rewrite (magnitude_square D), Hnorm in Hon.
    pose proof (pow2_ge_0 (Cabs (Csub (Cmul (embed D mu) c) (embed D lambda)))). lra. }
  assert (9 * IZR (norm D (snd p)) <= 8 * (IZR J * root_D D)² * IZR (pair_norm D p)) as Hsmall.
  { apply (low_face_bound D Hfield c t); try easy. apply (Rmult_le_compat_l t) in Hlarge; lra. }
  pose proof (root_D_pos D) as Hroot. assert (0 < IZR J * root_D D <= kappa) as Hkappa.
  { split; [apply Rmult_lt_0_compat; lra|]. eapply Rle_trans, Hlarge.
    apply Rmult_le_compat_r; [lra|]. pose proof (Rle_0_sqr (IZR J - 1)). unfold Rsqr in *. lra. }
  assert (9 * kappa² <= 8 * (IZR J * root_D D)²) as Hsquares
    by (apply Rmult_le_reg_r with (1 := Hk); unfold vector, Rsqr in *; lra).
  revert Hkappa Hsquares. generalize (IZR J * root_D D). clear. unfold Rsqr. intros. nra.
Qed.
