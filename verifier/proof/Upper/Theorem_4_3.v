(** * Theorem 4.3, at one point of the floor

    Let 𝒥(J√|Δ|) ≤ J, and let (ζ, t) with t > 0 lie on the hemisphere of (λ, μ)
    and under no other. Then |μ| < max(3|δ|/8, 2J²√|Δ|).

    Otherwise t ≤ 1/|μ| is small. Cases 1 and 2 then put h near 1, so that b₁
    and b₂ are very short, and Case 4 or Case 5 gives a contradiction. *)

From Swancert Require Export Cases_1_and_2 Case_4 Case_5.
Local Open Scope R_scope.

(** With b = H(b₂) and a = t√|Δ|, the inequalities so far give h > 8/9. *)
Lemma second_short J a b h : 1 <= J -> 0 < a -> 2 * J * J * a <= 1 ->
  0 < b <= 4 * h -> 3 * (b * h) <= a² -> 1 <= h + 3 / 4 * (J * J * b) -> 8 * b < 3 * a².
Proof.
  intros HJ Ha Hsmall Hb Hproduct Hsieved. unfold Rsqr in *.
  assert (1 <= J * J) as HJ2 by (clear - HJ; nra).
  assert (0 < J * J * b) as Hu by (apply Rmult_lt_0_compat; lra).
  assert (12 * (J * J * b * (J * J * h)) <= 1) as Hscaled.
  { apply (Rmult_le_compat_l (J * J * (J * J))) in Hproduct; [|apply Rle_0_sqr].
    enough (2 * J * J * a * (2 * J * J * a) <= 1 * 1) by lra.
    apply Rmult_le_compat; try easy; repeat apply Rmult_le_pos; lra. }
  assert (J * J * b <= 4 * (J * J * h)) as Hbelow by (clear - HJ2 Hb; nra).
  assert (h <= J * J * h) as Hh by (clear - HJ2 Hb; nra).
  enough (8 / 9 < h) as Hlarge by (clear - Hlarge Hb Hproduct; nra).
  revert Hu Hscaled Hbelow Hh Hsieved. generalize (J * J * b) (J * J * h). clear.
  intros u k Hu Hscaled Hbelow Hh Hsieved.
  assert (u < 3 / 5) by nra. assert (u < 1 / 6) by nra. assert (u < 1 / 10) by nra. lra.
Qed.

Section Theorem_4_3.
Context (D : Z) {HD : Imaginary D} (d : R) (Hd : delta_magnitude D d).
Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_at_most D (IZR J * root_D D) (IZR J)).
Context (zeta : C) (t : R) (Ht : 0 < t) (Hfloor : above_floor D zeta t).

Theorem theorem_4_3 lambda mu : coprime D lambda mu -> form D zeta t (lambda, mu) = 1 ->
  magnitude D mu < Rmax (3 * d / 8) (2 * IZR J * IZR J * root_D D).
Proof.
  intros Hcoprime Hone. apply Rnot_le_lt. intros Hlarge.
  pose proof (Rle_trans _ _ _ (Rmax_l _ _) Hlarge) as Hdelta.
  pose proof (Rle_trans _ _ _ (Rmax_r _ _) Hlarge) as Hroot. clear Hlarge.
  assert (t * magnitude D mu <= 1) as Hheight.
  { rewrite form_parts in Hone. apply Rsqr_incr_0_var; [|lra]. unfold Rsqr.
    pose proof (pow2_ge_0 (Cabs (Csub (Cmul (embed D mu) zeta) (embed D lambda)))). lra. }
  apply (Rmult_le_compat_l t) in Hdelta, Hroot; try lra.
  destruct (reduced_exists D zeta t Ht) as (b1 & b2 & b3 & Hreduced).
  pose proof (cases_1_and_2 D J HJ Hsieve zeta t Ht b1 b2 b3 Hreduced Hfloor) as Hsieved.
  assert (0 < form D zeta t b1 <= form D zeta t b2) as Hlengths by apply Hreduced.
  assert (0 < t * root_D D) as Ha by (apply Rmult_lt_0_compat; [easy | apply (root_D_pos D)]).
  assert (8 * form D zeta t b2 < 3 * (t * root_D D)²) as Hshort.
  { apply (second_short (IZR J)) with (6 := Hsieved); try lra.
    - split; [lra | now apply (second_below_third D)].
    - now apply (second_times_third D). }
  set (a := t * root_D D) in *. set (b := form D zeta t b2) in *. unfold Rsqr in Hshort.
  assert (0 < a <= IZR J * a) as HJa by (clear - Ha HJ; nra).
  assert (IZR J * a <= IZR J * IZR J * a) by (clear - HJa HJ; nra).
  assert (2 * (IZR J * a) <= t * magnitude D mu) as Hmu by (unfold a in *; lra).
  assert (a * a <= a / 2) by (apply Rmult_le_compat_l; lra).
  assert (8 * (IZR J * IZR J * b) <= 3 * (IZR J * a * (IZR J * a))) as Hscaled
    by (clear - Hshort; nra).
  destruct (zero_or_not (det D b1 b2)) as [Hdet | Hdet].
  - (* Case 5 gives |μ| < 2J√|Δ|. *)
    pose proof (case_5 D zeta t Ht b1 b2 b3 Hreduced Hdet ltac:(lra) (lambda, mu) Hcoprime Hone)
      as Hparallel. cbn [snd] in Hparallel.
    rewrite <- (magnitude_square D) in Hparallel.
    apply Rsqr_incr_1 in Hmu; try lra.
    assert (0 < (IZR J * a)²) by (apply Rmult_lt_0_compat; lra). unfold Rsqr in *. lra.
  - (* Case 4 gives |μ| < 3|δ|/8. *)
    assert (IZR J * a * (IZR J * a) <= 1 / 2 * (1 / 2)) by (apply Rmult_le_compat; lra).
    assert (t * (root_D D)² <= d * b) as Hramified.
    { apply (case_4 D J HJ Hsieve zeta t Ht b1 b2 b3); try easy; fold b; unfold a in *; lra. }
    apply (Rmult_le_compat_l t) in Hramified; [|lra].
    assert (3 * (t * d) * b <= 8 * b) by (apply Rmult_le_compat_r; lra).
    unfold a, Rsqr in *. lra.
Qed.

End Theorem_4_3.
