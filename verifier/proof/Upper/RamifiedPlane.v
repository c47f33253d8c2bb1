(** * A small hemisphere reaches the floor only next to a ramified prime

    Let 𝒥(J√|Δ|) ≤ J, and let (ζ, t) with t > 0 lie on the hemisphere of (λ, μ)
    and under no other, where |μ| ≥ (J² + 3)√|Δ|/2. This file exports
    [ramified_plane]: h ≥ 47/50 in a reduced frame, and a ramified prime divides
    b₁ and b₂, whose determinant is not 0. For such an h, [plane_small] and
    [determinant_by_height] bound their area and their determinant. *)

From Swancert Require Export Cases_1_and_2 Case_4 Case_5.
Local Open Scope R_scope.

(** Here m is J², a is t√|Δ| and b is H(b₂). *)
Lemma third_near_one m a b h : 1 <= m -> 0 < a -> (m + 3) * a <= 2 ->
  0 < b <= 2 * h -> 3 * (b * h) <= a * a -> 1 <= h + m * b / 2 -> 47 / 50 <= h.
Proof.
  intros Hm Ha Hsmall Hb Hproduct Hsieved.
  assert (0 <= (m + 1) * a /\ 0 <= (m + 3) * a) as [Hpos1 Hpos3] by (clear - Hm Ha; nra).
  assert (1 / 3 <= h) as Hthird.
  { assert ((m + 1) * a * ((m + 1) * a) <= 2 * 2) as Hsquare by (apply Rmult_le_compat; lra).
    assert (1 <= (m + 1) * h) as Hh by (clear - Hm Hb Hsieved; nra).
    assert (0 <= (m + 1) * b) as Hpos by (clear - Hm Hb; nra).
    apply (Rmult_le_compat_l _ _ _ Hpos) in Hh.
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (m + 1))) in Hproduct. unfold Rsqr in *. lra. }
  assert (18 * (h * (1 - h)) <= 1) as Hgap; [|clear - Hthird Hgap; nra].
  assert ((m + 3) * a * ((m + 3) * a) <= 2 * 2) as Hsquare by now apply Rmult_le_compat.
  pose proof (Rle_0_sqr ((m - 3) * a)) as Hmean. unfold Rsqr in Hmean.
  apply (Rmult_le_compat_l m) in Hproduct; [|lra]. apply (Rmult_le_compat_l h) in Hsieved; lra.
Qed.

Section RamifiedPlane.
Context (D : Z) {HD : Imaginary D} (zeta : C) (t : R).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).

Lemma height_at_most_radius lambda mu : H (lambda, mu) = 1 -> t * magnitude D mu <= 1.
Proof.
  rewrite form_parts. intros Hone. apply Rsqr_incr_0_var; [|lra]. unfold Rsqr.
  pose proof (pow2_ge_0 (Cabs (Csub (Cmul (embed D mu) zeta) (embed D lambda)))). lra.
Qed.

Lemma magnitude_of_integer z : magnitude D (of_Z z) = IZR (Z.abs z).
Proof.
  rewrite <- (magnitude_of_Z D), !(magnitude_norm D), !norm_of_Z by lia.
  now rewrite Z.abs_square.
Qed.

Context (Ht : 0 < t) (b1 b2 b3 : vector) (Hreduced : reduced D zeta t b1 b2 b3).
Notation h := (distance2 [b1] [b2] [b3]).
Notation a := (t * root_D D).

Lemma plane_small : 47 / 50 <= h -> 169 * area2 [b1] [b2] <= 16 * a ^ 4.
Proof using HD Hreduced.
  intros Hh. pose proof (plane_area D zeta t _ _ _ Hreduced) as Hpos.
  pose proof (third_distance D zeta t _ _ _ Hreduced) as E.
  destruct Hreduced as (_ & Hgauss & _). pose proof (area2_large _ _ Hgauss) as Harea.
  destruct Hgauss as [Hlengths _]. unfold form in E. revert Hh Hpos E Harea Hlengths.
  generalize h (area2 [b1] [b2]) (length2 [b1]) (length2 [b2]) a. clear.
  intros far area first second scale Hh Hpos E Harea Hlengths.
  assert (3 * (first * first) <= 4 * area) as Hfirst by (clear - Harea Hlengths; nra).
  assert (0 <= 94 / 25 * area <= scale² * first) as Hle by (clear - Hh Hpos E; nra).
  pose proof (Rmult_le_compat _ _ _ _ (proj1 Hle) (proj1 Hle) (proj2 Hle) (proj2 Hle)) as Hsquare.
  apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr scale²)) in Hfirst.
  pose proof (Rle_0_sqr area). apply Rmult_le_reg_r with area; unfold Rsqr in *; lra.
Qed.

Lemma determinant_by_height :
  47 / 50 <= h -> 13 * magnitude D (det D b1 b2) <= 4 * t * IZR (- D).
Proof using HD Ht Hreduced.
  intros Harea%plane_small. unfold area2 in Harea.
  rewrite lagrange, (det2_place D), <- (magnitude_square D) in Harea.
  pose proof (Rle_0_sqr (cross [b1] [b2])). rewrite <- (root_D_square D).
  apply Rmult_le_reg_l with t; [easy|]. pose proof (Rle_0_sqr a).
  apply Rsqr_incr_0_var; unfold Rsqr in *; lra.
Qed.

Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_at_most D (IZR J * root_D D) (IZR J)).
Context (Hfloor : above_floor D zeta t).

Lemma sieved_form w : w <> (of_Z 0, of_Z 0) -> sieved D 1 w -> 1 <= H w.
Proof using HD Ht Hfloor.
  intros Hw Hsieved. apply (good_form D); try easy.
  intros p r Hpr. apply Hsieved, prime_not_unit, Hpr. easy.
Qed.

Lemma third_in_coset : 1 <= h + IZR J * IZR J * H b2 / 2.
Proof.
  destruct (short_in_coset D J HJ 1 (proj2 (prime_to_one D _ _) Hsieve) zeta t Ht _ _ _ Hreduced)
    as (w & Hw & Hsieved & Hshort).
  pose proof (sieved_form w Hw Hsieved). lra.
Qed.

Lemma common_prime_of_plane : det D b1 b2 <> of_Z 0 ->
  2 * H b2 < t * (IZR J * root_D D) -> (1 + IZR J * IZR J) * H b2 < 1 ->
  exists p r, non_principal D p r /\ inside (over p r) b1 /\ inside (over p r) b2.
Proof.
  intros Hdet Hshort Htiny.
  destruct (short_in_plane D J HJ 1 (proj2 (prime_to_one D _ _) Hsieve) zeta t Ht b1 b2 b3)
    as (w & Hw & Hsmall & Hprimes); try easy.
  apply NNPP. intros Hnone. enough (1 <= H w) by lra. apply sieved_form; [easy|].
  intros p r Hpr Hkept Hin. apply Hnone. exists p, r. auto.
Qed.

Theorem ramified_plane lambda mu :
  coprime D lambda mu -> H (lambda, mu) = 1 -> formula_threshold D J <= magnitude D mu ->
  47 / 50 <= h /\ exists p r k, non_principal D p r /\ (p | D)%Z /\
    inside (over p r) b1 /\ inside (over p r) b2 /\ k <> 0%Z /\ det D b1 b2 = of_Z (k * p).
Proof.
  unfold formula_threshold. intros Hcoprime Hone Hlarge.
  pose proof (height_at_most_radius _ _ Hone) as Hheight. pose proof third_in_coset as Hsieved.
  apply (Rmult_le_compat_l t) in Hlarge; [|lra].
  assert (0 < H b1 <= H b2) as Hlengths by apply Hreduced.
  assert (0 < a) as Ha by (apply Rmult_lt_0_compat; [easy | apply (root_D_pos D)]).
  assert (1 <= IZR J * IZR J) as Hm by (clear - HJ; nra).
  assert (3 * (H b2 * h) <= a * a) as Hproduct by now apply (second_times_third D).
  assert ((IZR J * IZR J + 3) * a <= 2) as Hlow by lra.
  assert (47 / 50 <= h) as Hh.
  { apply (third_near_one (IZR J * IZR J) a (H b2)); try easy.
    split; [lra | now apply (second_below_twice_third D)]. }
  split; [easy|].
  assert (2 * H b2 < a * a) as Hshort by (clear - Hh Hproduct Hlengths; nra).
  pose proof (Rmult_le_compat_r a _ _ (Rlt_le _ _ Ha) Hm) as Hma.
  assert (a * a <= a * (1 / 2)) as Hsquare by (apply Rmult_le_compat_l; lra).
  assert (det D b1 b2 <> of_Z 0) as Hdet.
  { (* Case 5 would give |μ| < J√|Δ|. *)
    intros Hdet.
    pose proof (case_5 D zeta t Ht b1 b2 b3 Hreduced Hdet ltac:(lra) (lambda, mu) Hcoprime Hone)
      as Hparallel. cbn [snd] in Hparallel. rewrite <- (magnitude_square D) in Hparallel.
    assert (0 <= IZR J * a <= t * magnitude D mu) as [Hpos Hmu].
    { pose proof (Rmult_le_pos _ _ (Rle_0_sqr (IZR J - 1)) (Rlt_le _ _ Ha)). unfold Rsqr in *.
      split; [apply Rmult_le_pos|]; lra. }
    pose proof (Rmult_le_compat _ _ _ _ Hpos Hpos Hmu Hmu).
    apply (Rmult_lt_compat_l (IZR J * IZR J)) in Hshort; lra. }
  destruct (common_prime_of_plane Hdet) as (p & r & Hpr & H1 & H2).
  { apply (Rmult_le_compat_r a) in HJ; lra. }
  { assert (H b2 <= a / 4) as Hb by lra.
    apply (Rmult_le_compat_l (1 + IZR J * IZR J)) in Hb; lra. }
  pose proof (inside_det D _ b1 _ (non_principal_ideal D p r Hpr) H2) as [k Hk].
  assert (det D b1 b2 = of_Z (k * p)) as E.
  { destruct Hreduced as ((H12 & _) & _). revert H12 Hk. unfold skew, residue.
    destruct (det D b1 b2). cbn [fst snd]. intros -> <-. unfold of_Z. f_equal. ring. }
  exists p, r, k. split; [easy|]. destruct Hpr as (Hp & Hr & _).
  split; [now apply (frame_ramified D p r b1 b2 b3 (proj1 Hreduced))|].
  do 2 (split; [easy|]). split; [now intros -> | easy].
Qed.

End RamifiedPlane.
