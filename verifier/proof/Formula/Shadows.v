(** * From a reduced frame to a basis that suits two minima

    The shadow of a pair w is ⟨w, b₂⟩b₁ + ⟨b₁, w⟩b₂, where ⟨ , ⟩ is [skew]. Its
    length measures the distance from w to the plane of b₁ and b₂. If h is near
    1, the shadows of two minima are nearly shortest in that plane. So they are
    equal up to sign, and then the minima are close, or they are a basis, to which
    [Bisector.v] applies. This file exports the result as [two_minima]. *)

From Swancert Require Export Bisector Reduction.
Local Open Scope R_scope.

Lemma span2_nonneg u v x y : 0 <= span2 u v x y.
Proof.
  replace (span2 u v x y) with (length2 (along (along (Point 0 0 0 0) x u) y v))
    by (components; ring).
  unfold length2, dot. rewrite Rplus_assoc. apply Rplus_le_le_0_compat; apply squares_nonneg.
Qed.

(** Two nearly shortest vectors of a plane lattice are equal up to sign, or are a basis. *)
Lemma nearly_shortest u v i j k l : gauss_reduced u v ->
  (i <> 0 \/ j <> 0)%Z -> (k <> 0 \/ l <> 0)%Z ->
  47 * span2 u v (IZR i) (IZR j) <= 50 * length2 u ->
  47 * span2 u v (IZR k) (IZR l) <= 50 * length2 u ->
  exists s, ((s = 1 \/ s = -1) /\ (i = s * k /\ j = s * l \/ i * l - j * k = s))%Z.
Proof.
  intros Hgauss Hij%(span2_large u v Hgauss) Hkl%(span2_large u v Hgauss) Hfirst Hsecond.
  destruct (classic (i - k <> 0 \/ j - l <> 0)%Z) as [Hminus%(span2_large u v Hgauss) |];
    [|exists 1%Z; lia].
  destruct (classic (i + k <> 0 \/ j + l <> 0)%Z) as [Hplus%(span2_large u v Hgauss) |];
    [|exists (-1)%Z; lia].
  exists (i * l - j * k)%Z. split; [|now right].
  enough (0 < IZR (i * l - j * k) * IZR (i * l - j * k) < 4) as [Hpos Hsmall].
  { rewrite <- mult_IZR in Hpos, Hsmall. apply lt_IZR in Hpos, Hsmall. revert Hpos Hsmall.
    generalize (i * l - j * k)%Z. clear. nia. }
  pose proof (area2_large u v Hgauss) as Harea. destruct Hgauss as [Hlength _].
  set (a := span2 u v (IZR i) (IZR j)) in *. set (b := span2 u v (IZR k) (IZR l)) in *.
  set (g := (span2 u v (IZR (i + k)) (IZR (j + l)) - a - b) / 2).
  assert (IZR (i * l - j * k) * IZR (i * l - j * k) * area2 u v = a * b - g * g) as E
    by (subst g a b; push_IZR; unfold span2, area2, Rsqr; field).
  assert (- (3 / 5 * length2 u) <= g <= 3 / 5 * length2 u) as Hg.
  { revert Hminus Hplus. subst g a b. push_IZR. unfold span2 in *. lra. }
  assert (3 * (length2 u * length2 u) <= 4 * area2 u v) as Hlarge by (clear - Harea Hlength; nra).
  clearbody a b g. destruct Hlength as [Hpos _]. set (c := length2 u) in *.
  assert (c * c <= a * b <= (50 / 47 * c) * (50 / 47 * c)) as Hab
    by (split; apply Rmult_le_compat; lra).
  assert (0 <= g * g <= 9 / 25 * (c * c)) as Hgg by (clear - Hg; nra).
  assert (0 < c * c) as Hcc by now apply Rmult_lt_0_compat.
  split; apply Rmult_lt_reg_r with (area2 u v); lra.
Qed.

Section Shadows.
Context (D : Z) {HD : Imaginary D} (zeta : C) (t : R) (Ht : 0 < t).
Context (b1 b2 b3 : vector) (Hreduced : reduced D zeta t b1 b2 b3).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).
Notation h := (distance2 [b1] [b2] [b3]).
Notation shadow2 w := (span2 [b1] [b2] (IZR (skew D w b2)) (IZR (skew D b1 w))).

Lemma shadow_short w : h * shadow2 w <= H b1 * H w.
Proof.
  pose proof (plane_area D zeta t _ _ _ Hreduced) as Hplane.
  pose proof (distance_by_skew D zeta t _ _ _ Hreduced w) as Ew.
  pose proof (third_distance D zeta t _ _ _ Hreduced) as Eh.
  replace (span2 _ _ _ _) with (shadow2 w) in Ew
    by (rewrite (skew_swap D w b2), !opp_IZR; unfold span2; ring).
  assert (distance2 [b1] [b2] [w] * area2 [b1] [b2] <= H w * area2 [b1] [b2]) as Hnear.
  { pose proof (span2_nonneg [b1] [b2] (dot [b2] [w]) (- dot [b1] [w])).
    replace (distance2 _ _ _ * _) with (volume2 [b1] [b2] [w]) by (unfold distance2; field; lra).
    unfold volume2, form. lra. }
  apply (Rmult_le_compat_l _ _ _ (form_nonneg D zeta t b1)) in Hnear.
  apply (f_equal (Rmult (H b1))) in Ew. apply (f_equal (Rmult (shadow2 w))) in Eh.
  apply Rmult_le_reg_r with (area2 [b1] [b2]); lra.
Qed.

Context (Hh : 47 / 50 <= h) (u v : vector) (Hu1 : H u = 1) (Hv1 : H v = 1).

Lemma equal_shadows s : (s = 1 \/ s = -1)%Z -> (skew D u b2 <> 0 \/ skew D b1 u <> 0)%Z ->
  skew D u b2 = (s * skew D v b2)%Z -> skew D b1 u = (s * skew D b1 v)%Z ->
  2 * (t * magnitude D (det D v u)) <= 1.
Proof.
  intros Hs Hlong%(span2_large [b1] [b2]) E2 E1; [|apply Hreduced].
  pose proof (shadow_short (step D u s v)) as Hsum.
  rewrite skew_step, skew_step_left, <- E1, <- E2, !plus_IZR in Hsum.
  assert (0 < H b1) as Hpos by apply Hreduced.
  assert (4 * h <= H (step D u s v)) as Hfar.
  { apply (Rmult_le_compat_l h) in Hlong; [|lra]. apply Rmult_le_reg_l with (H b1); [easy|].
    unfold span2, form in *. lra. }
  assert (H (step D u (- s) v) <= 1 / 4) as Hclose.
  { revert Hfar. unfold form in *. rewrite !(place_step D), !length2_along, opp_IZR. unfold span2.
    rewrite Hu1, Hv1. destruct Hs as [-> | ->]; lra. }
  pose proof (det2_le [v] [step D u (- s) v]) as Hdet. fold (H v) (H (step D u (- s) v)) in Hdet.
  rewrite (det2_place D), det_step, Hv1, <- (magnitude_square D) in Hdet.
  apply Rsqr_incr_0_var; unfold Rsqr; lra.
Qed.

Let combine (i j : Z) : vector := step D (step D (of_Z 0, of_Z 0) i b1) j b2.

Lemma combine_area i j k l :
  area2 [combine i j] [combine k l] = (IZR (i * l - j * k))² * area2 [b1] [b2].
Proof.
  unfold combine. rewrite !(place_step D).
  replace [(of_Z 0, of_Z 0)] with (Point 0 0 0 0)
    by (destruct zeta; cbv [place embed of_Z Cmul Csub fst snd]; f_equal; field).
  generalize [b1] [b2]. intros. push_IZR. components. ring.
Qed.

Context (p r m : Z) (Hp : prime p) (Hr : root D p r) (Hm : m = p \/ m = (- p)%Z).
Context (H1 : inside (over p r) b1) (H2 : inside (over p r) b2) (Hdet : det D b1 b2 = of_Z m).
Context (Hfield : (4 * (p * p) < - D)%Z) (Harea : 169 * area2 [b1] [b2] <= 16 * (t * root_D D) ^ 4).
Context (Hlow : 3 * (t * IZR (- D)) ^ 2 < 52 * (IZR p * IZR p)).
Context (Hu : unimodular D u) (Hv : unimodular D v) (Honly : only_minima D zeta t u v).

Theorem two_minima : 2 * (t * magnitude D (det D v u)) <= 1 \/
  exists z, det D u v = of_Z z /\ (4 * p * Z.abs z <= - D - 3 * p * p)%Z.
Proof.
  pose proof (irrational_coordinate D p r m Hp Hr Hm b1 b2 H1 H2 Hdet) as Hoff.
  assert (forall w, H w = 1 -> 47 * shadow2 w <= 50 * H b1) as Hshort.
  { intros w Hone. pose proof (shadow_short w) as Hw. rewrite Hone in Hw.
    assert (47 / 50 * shadow2 w <= h * shadow2 w) as Hle
      by now apply Rmult_le_compat_r; [apply span2_nonneg|].
    clear - Hw Hle. lra. }
  destruct (nearly_shortest [b1] [b2] _ _ _ _ (proj1 (proj2 Hreduced)) (Hoff u Hu) (Hoff v Hv)
              (Hshort u Hu1) (Hshort v Hv1)) as (s & Hs & [[E2 E1] | Hbasis]).
  { left. apply (equal_shadows s); auto. }
  right. set (c w := combine (s * skew D w b2) (s * skew D b1 w)).
  assert (forall w, inside (over p r) (c w)) as Hinside.
  { intros w.
    apply (inside_combination D _ b1 b2 (of_Z (s * skew D w b2)) (of_Z (s * skew D b1 w)));
      try easy; [now apply over_ideal|].
    unfold c, combine. generalize (s * skew D w b2)%Z (s * skew D b1 w)%Z. intros.
    vector_identity. }
  assert (forall w z : vector, skew D (c w) z =
            s * (skew D w b2 * skew D b1 z - skew D b1 w * skew D z b2))%Z as Eskew.
  { intros w z. unfold c, combine. rewrite !skew_step_left, (skew_swap D z b2).
    replace (skew D (of_Z 0, of_Z 0) z) with 0%Z by vector_identity. ring. }
  assert (forall w z i, skew D w z = i -> det D w z = (fst (det D w z), i)) as Hsplit
    by (intros w z i <-; apply surjective_pairing).
  set (i := skew D u b2) in *. set (j := skew D b1 u) in *.
  set (k := skew D v b2) in *. set (l := skew D b1 v) in *.
  assert (s * i * (s * l) - s * j * (s * k) = s)%Z as Esign
    by (clear - Hs Hbasis; destruct Hs as [-> | ->]; lia).
  eapply (bisector D p r (s * m) Hp Hr) with (c1 := c u) (c2 := c v) (zeta := zeta) (t := t);
    try easy; try apply Hsplit.
  - clear - Hs Hm. destruct Hs as [-> | ->]; lia.
  - transitivity (mul D (of_Z (s * i * (s * l) - s * j * (s * k))) (det D b1 b2));
      [|rewrite Esign, Hdet; vector_identity].
    unfold c, combine. fold i j k l. generalize (s * i)%Z (s * j)%Z (s * k)%Z (s * l)%Z. intros.
    vector_identity.
  - unfold c. fold i j k l. rewrite combine_area, Esign. clear - Hs Harea. unfold Rsqr.
    destruct Hs as [-> | ->]; lra.
  - rewrite skew_swap, Eskew. fold i j k l. clear - Hs Hbasis. destruct Hs as [-> | ->]; lia.
  - rewrite Eskew. fold i j. ring.
  - rewrite skew_swap, Eskew. fold k l. ring.
  - rewrite Eskew. fold i j k l. clear - Hs Hbasis. destruct Hs as [-> | ->]; lia.
Qed.

End Shadows.
