(** * Cases 1 and 2: two sieves on a third approximation

    Choose j so that b₃ + jb₁ shares no non-principal prime with b₂, and then k
    so that b₃ + jb₁ + kb₂ has none at all. Each window is centred where the form
    is least, so this pair has form at most h + ½J²·H(b₂) ([short_in_coset]).

    The determinants that are sieved have ω-coefficient 1, so they are neither
    zero nor even. *)

From Swancert Require Export Good Content Reduction.
Local Open Scope R_scope.

Section Cases_1_and_2.
Context (D : Z) {HD : Imaginary D} (J : Z) (HJ : 1 <= IZR J).
Context (excluded : Z) (Hsieve : big_J_prime_to D excluded (IZR J * root_D D) (IZR J)).
Context (zeta : C) (t : R) (Ht : 0 < t) (b1 b2 b3 : vector) (Hreduced : reduced D zeta t b1 b2 b3).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Notation h := (distance2 [b1] [b2] [b3]).
Notation in_window j x := (- (IZR J / 2) <= IZR j - x <= IZR J / 2).

Lemma skew_second j : skew D b2 (step D b3 j b1) = 1%Z.
Proof.
  destruct Hreduced as ((H12 & _ & H23 & _) & _). rewrite skew_step, (skew_swap D b1 b2). lia.
Qed.

Section Foot.
Context (x y : R).
Context (Hfoot : forall j k,
  length2 (along (along [b3] j [b1]) k [b2]) = h + span2 [b1] [b2] (j - x) (k - y)).

Lemma determinant_small j :
  in_window j x -> magnitude D (det D b2 (step D b3 j b1)) < IZR J * root_D D.
Proof.
  intros Hj. pose proof (root_D_pos D).
  apply (det_small D zeta t Ht); [apply Rmult_lt_0_compat; lra|].
  rewrite (place_step D), <- (det2_along _ y). eapply Rle_lt_trans; [apply det2_le|]. rewrite Hfoot.
  pose proof (second_below_third D zeta t _ _ _ Hreduced) as Hbelow.
  pose proof (second_times_third D zeta t _ _ _ Hreduced) as Hproduct.
  destruct Hreduced as (_ & [Hlength _] & _). unfold form, span2 in *.
  assert ((IZR j - x) * (IZR j - x) <= IZR J * IZR J / 4) by (clear - Hj; nra).
  assert (1 <= IZR J * IZR J) as HJ2 by (clear - HJ; nra).
  assert ((IZR j - x) * (IZR j - x) * length2 [b1] <= IZR J * IZR J / 4 * (4 * h))
    by (apply Rmult_le_compat; [apply Rle_0_sqr | lra..]).
  apply (Rmult_le_compat_r h) in HJ2; [|lra].
  apply Rle_lt_trans with (length2 [b2] * (2 * (IZR J * IZR J * h)));
    [apply Rmult_le_compat_l; lra|].
  apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (IZR J))) in Hproduct.
  assert (0 < (t * (IZR J * root_D D))²) by (repeat apply Rmult_lt_0_compat; lra).
  unfold Rsqr in *. lra.
Qed.

Lemma sieve_by_determinant i v w centre : in_window i x ->
  exists j, in_window j centre /\
    forall p r, non_principal D p r -> ~ (p | excluded) -> over p r (det D b2 (step D b3 i b1)) ->
      inside (over p r) (step D w j v) -> inside (over p r) v.
Proof.
  intros Hi%determinant_small. pose proof (skew_second i) as Hone. unfold skew in Hone.
  apply (lemma_3_3_prime_to D excluded _ J Hsieve); [now intros E; rewrite E in Hone | easy |].
  intros [_ [k Hk]]%divides_of_Z. lia.
Qed.

Lemma good_in_coset :
  exists j, in_window j x /\ forall centre,
    exists k, in_window k centre /\ sieved D excluded (step D (step D b3 j b1) k b2).
Proof.
  destruct (round_to_integer x) as [i Hi].
  destruct (sieve_by_determinant i b1 b3 x) as (j & Hj & Hfirst); [lra|].
  exists j. split; [easy|]. intros centre.
  destruct (sieve_by_determinant j b2 (step D b3 j b1) centre Hj) as (k & Hk & Hsecond).
  exists k. split; [easy|]. intros p r Hpr Hkept Hall.
  pose proof (non_principal_ideal D p r Hpr) as HP.
  assert (inside (over p r) b2) as H2.
  { apply Hsecond; try easy. rewrite <- (det_step D _ k). now apply inside_det. }
  pose proof (inside_base D _ _ _ _ HP Hall H2) as H31.
  assert (inside (over p r) b1) as H1.
  { apply Hfirst; try easy. rewrite det_swap. now apply HP, inside_det. }
  apply (frame_coprime D p r (proj1 Hpr) b1 b2 b3 (proj1 Hreduced) H1 H2).
  now apply (inside_base D _ b3 j b1).
Qed.

End Foot.

Theorem short_in_coset :
  exists w, w <> (of_Z 0, of_Z 0) /\ sieved D excluded w /\ H w <= h + IZR J * IZR J * H b2 / 2.
Proof.
  destruct (foot [b1] [b2] [b3] (plane_area D zeta t _ _ _ Hreduced)) as (x & y & Hfoot).
  destruct (good_in_coset x y Hfoot) as (j & Hj & Hsecond).
  assert (0 < length2 [b1] <= length2 [b2]) as Hlengths by apply Hreduced.
  destruct (span2_centred [b1] [b2] (IZR j - x)) as [y0 Hcentred]; [lra|].
  destruct (Hsecond (y + y0)) as (k & Hk & Hsieved).
  exists (step D (step D b3 j b1) k b2). split; [|split; [easy|]].
  - apply (skew_nonzero D b2). rewrite skew_step, skew_second, skew_self. ring.
  - unfold form. rewrite !(place_step D), Hfoot.
    specialize (Hcentred (IZR k - y) (IZR J / 2) ltac:(lra)).
    enough ((IZR j - x) * (IZR j - x) * length2 [b1] <= IZR J * IZR J / 4 * length2 [b2]) by lra.
    apply Rmult_le_compat; [apply Rle_0_sqr | lra | clear - Hj; nra | lra].
Qed.

End Cases_1_and_2.
