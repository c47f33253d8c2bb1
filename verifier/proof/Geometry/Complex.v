(** * Absolute values of complex numbers, and O as a lattice among them

    Exports [distance], the laws of [Cabs] and [magnitude], and the tactic [complex_identity].
    Only finitely many elements of O lie in a disc ([finitely_many_up_to]), and every point is
    within [reach] of one ([within_reach]). *)

From Swancert Require Export Magnitude.
Local Open Scope R_scope.

Definition Cadd '((a, b) : C) '((c, d) : C) : C := (a + c, b + d).
Definition distance (z w : C) : R := Cabs (Csub z w).

(** Proves an identity between complex numbers. *)
Ltac complex_identity :=
  repeat match goal with z : C |- _ => destruct z end;
  cbv [Cadd Csub Cmul]; f_equal; ring.

Lemma Cabs_nonneg z : 0 <= Cabs z.
Proof. destruct z. apply sqrt_pos. Qed.

Lemma Cabs_parts z : Cabs z * Cabs z = fst z * fst z + snd z * snd z.
Proof. destruct z. apply sqrt_sqrt. nra. Qed.

Lemma Cabs_mul z w : Cabs (Cmul z w) = Cabs z * Cabs w.
Proof. destruct z, w. cbv [Cabs Cmul]. rewrite <- sqrt_mult_alt by nra. f_equal. ring. Qed.

Lemma Cabs_triangle z w : Cabs (Cadd z w) <= Cabs z + Cabs w.
Proof.
  pose proof (Cabs_parts z). pose proof (Cabs_parts w). pose proof (Cabs_parts (Cadd z w)).
  pose proof (Cabs_nonneg z). pose proof (Cabs_nonneg w). destruct z as [a b], w as [c d].
  assert (a * c + b * d <= Cabs (a, b) * Cabs (c, d)) by apply sqrt_cauchy.
  cbn [Cadd fst snd] in *. apply Rsqr_incr_0_var; unfold Rsqr; lra.
Qed.

Lemma parts_at_most z : - Cabs z <= fst z <= Cabs z /\ - Cabs z <= snd z <= Cabs z.
Proof. pose proof (Cabs_parts z). pose proof (Cabs_nonneg z). repeat split; nra. Qed.

Lemma distance_same z : distance z z = 0.
Proof. destruct z. cbv [distance Cabs Csub]. rewrite <- sqrt_0. f_equal. ring. Qed.

Lemma distance_symmetric z w : distance z w = distance w z.
Proof. destruct z, w. cbv [distance Cabs Csub]. f_equal. ring. Qed.

Lemma distance_triangle z v w : distance z w <= distance z v + distance v w.
Proof.
  unfold distance. replace (Csub z w) with (Cadd (Csub z v) (Csub v w)) by complex_identity.
  apply Cabs_triangle.
Qed.

Lemma Cabs_by_distance z w : Cabs z <= Cabs w + distance z w.
Proof. replace z with (Cadd w (Csub z w)) at 1 by complex_identity. apply Cabs_triangle. Qed.

Lemma distance_scale k z w : distance (Cmul k z) (Cmul k w) = Cabs k * distance z w.
Proof. unfold distance. rewrite <- Cabs_mul. f_equal. complex_identity. Qed.

Lemma round_to_integer t : exists k, - (1 / 2) <= t - IZR k <= 1 / 2.
Proof. exists (up (t - 1 / 2)). pose proof (archimed (t - 1 / 2)). lra. Qed.

Section Lattice.
Context (D : Z) {HD : Imaginary D}.

Lemma root_D_square : root_D D * root_D D = IZR (- D).
Proof. apply sqrt_sqrt, IZR_le. pose proof negative. lia. Qed.

Lemma embed_add x y : embed D (add x y) = Cadd (embed D x) (embed D y).
Proof. coordinates. cbv [embed Cadd]. push_IZR. f_equal; field. Qed.

Lemma embed_sub x y : embed D (sub x y) = Csub (embed D x) (embed D y).
Proof. coordinates. cbv [embed Csub]. push_IZR. f_equal; field. Qed.

Lemma magnitude_nonneg x : 0 <= magnitude D x.
Proof. apply Cabs_nonneg. Qed.

Lemma magnitude_square x : magnitude D x * magnitude D x = IZR (norm D x).
Proof. rewrite (magnitude_norm D). apply sqrt_sqrt, IZR_le, (norm_nonneg D). Qed.

Lemma magnitude_mul x y : magnitude D (mul D x y) = magnitude D x * magnitude D y.
Proof. unfold magnitude. now rewrite (embed_mul D), Cabs_mul. Qed.

Lemma magnitude_add x y : magnitude D (add x y) <= magnitude D x + magnitude D y.
Proof. unfold magnitude. rewrite embed_add. apply Cabs_triangle. Qed.

Lemma magnitude_opp x : magnitude D (opp x) = magnitude D x.
Proof. now rewrite !(magnitude_norm D), norm_opp. Qed.

Lemma magnitude_of_Z a : (0 <= a)%Z -> magnitude D (of_Z a) = IZR a.
Proof. intros H%IZR_le. now rewrite (magnitude_norm D), norm_of_Z, mult_IZR, sqrt_square. Qed.

Lemma magnitude_at_least_1 x : x <> of_Z 0 -> 1 <= magnitude D x.
Proof. intros H%(norm_pos D). rewrite (magnitude_norm D), <- sqrt_1. apply root_le. lia. Qed.

Lemma magnitude_lt x y : magnitude D x < magnitude D y <-> (norm D x < norm D y)%Z.
Proof.
  rewrite !(magnitude_norm D). split; [now intros ?%sqrt_lt_0_alt%lt_IZR|].
  intros. apply root_lt. pose proof (norm_nonneg D x). lia.
Qed.

Lemma finitely_many_up_to B : exists l, forall x, magnitude D x <= B -> In x l.
Proof.
  exists (disc D (up (B * B))). intros x H. apply (in_disc D), le_IZR.
  rewrite <- magnitude_square. pose proof (archimed (B * B)). pose proof (magnitude_nonneg x). nra.
Qed.

Lemma quotient_exists x y : y <> of_Z 0 -> exists z, Cmul (embed D y) z = embed D x.
Proof.
  intros H%magnitude_at_least_1. unfold magnitude in H. pose proof (Cabs_parts (embed D y)) as E.
  destruct (embed D x) as [a b], (embed D y) as [c d]. cbn [fst snd] in E.
  exists ((a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)).
  unfold Cmul. f_equal; field; nra.
Qed.

(** Translates of the rectangle |Re| ≤ 1/2, |Im| ≤ √|Δ|/4 by O cover the plane. *)
Lemma nearest_lattice_point z : exists t,
  - (1 / 2) <= fst (Csub z (embed D t)) <= 1 / 2 /\
  - (root_D D / 4) <= snd (Csub z (embed D t)) <= root_D D / 4.
Proof.
  destruct z as [re im]. pose proof (root_D_pos D).
  destruct (round_to_integer (2 * im / root_D D)) as [b Hb].
  destruct (round_to_integer (re - IZR b * IZR (e D) / 2)) as [a Ha].
  exists (a, b). cbn. split; [lra|].
  replace (im - _) with ((2 * im / root_D D - IZR b) * root_D D / 2) by (field; lra). nra.
Qed.

(** No point is further than this from O. *)
Definition reach : R := sqrt (1 / 4 + IZR (- D) / 16).

Lemma reach_square : reach * reach = 1 / 4 + IZR (- D) / 16.
Proof. apply sqrt_sqrt. rewrite <- root_D_square. nra. Qed.

Lemma within_reach z : exists t, distance z (embed D t) <= reach.
Proof.
  destruct (nearest_lattice_point z) as [t H]. exists t. unfold distance.
  destruct (Csub _ _). apply sqrt_le_1_alt. rewrite <- root_D_square. cbn in H. nra.
Qed.

End Lattice.
